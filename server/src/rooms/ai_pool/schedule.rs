//! Whose AI thinks next. A move cannot be interrupted, so fairness lies in who is let in, and for how long.

use std::collections::{HashMap, VecDeque};
use std::time::{Duration, Instant};

use crate::rooms::census::Owner;

/// The time in which past use fades to 1/e.
const MEMORY: Duration = Duration::from_secs(10);
/// In seconds of faded use. Below the first a share has hardly used the pool, and below the second it is forgotten.
const LIGHT_USE: f64 = 0.1;
const NO_USE: f64 = 0.001;

/// The tables whose AI wait in one line. An account's rated tables do not wait behind its others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::rooms) struct Share {
    pub owner: Owner,
    pub is_rated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Thread {
    Main,
    /// For a share that has no thread while all the main ones are taken, perhaps for a long time.
    Spare,
}

struct Line<J> {
    jobs: VecDeque<J>,
    used: f64,
    used_at: Instant,
}

impl<J> Line<J> {
    fn used(&self, now: Instant) -> f64 {
        self.used * (-(now - self.used_at).div_duration_f64(MEMORY)).exp()
    }
}

pub(super) struct Schedule<J> {
    main_threads: usize,
    lines: HashMap<Share, Line<J>>,
    running: Vec<(Share, Thread)>,
}

impl<J> Schedule<J> {
    pub fn new(main_threads: usize) -> Schedule<J> {
        Schedule { main_threads, lines: HashMap::new(), running: Vec::new() }
    }

    pub fn push(&mut self, share: Share, job: J, now: Instant) {
        let line = || Line { jobs: VecDeque::new(), used: 0.0, used_at: now };
        self.lines.entry(share).or_insert_with(line).jobs.push_back(job);
    }

    /// The job that may start now, if any. It has its thread until [`Schedule::finish`].
    ///
    /// First come the addresses that have the fewest threads, then rated tables and light users, then
    /// whoever has used least.
    pub fn start(&mut self, now: Instant) -> Option<(J, Share, Thread)> {
        let waiting = self.lines.iter().filter(|(_, line)| !line.jobs.is_empty());
        let ready = waiting.filter_map(|(&share, line)| {
            let (thread, used) = (self.thread_for(share)?, line.used(now));
            let at_address = self.count(|other, _| other.owner.address == share.owner.address);
            let can_wait = !share.is_rated && used >= LIGHT_USE;
            Some(((at_address, can_wait, Duration::from_secs_f64(used)), share, thread))
        });
        let (_, share, thread) = ready.min_by_key(|(order, ..)| *order)?;
        let job = self.lines.get_mut(&share)?.jobs.pop_front()?;
        self.running.push((share, thread));
        Some((job, share, thread))
    }

    pub fn finish(&mut self, share: Share, thread: Thread, took: Duration, now: Instant) {
        if let Some(index) = self.running.iter().position(|running| *running == (share, thread)) {
            self.running.swap_remove(index);
        }
        if let Some(line) = self.lines.get_mut(&share) {
            (line.used, line.used_at) = (line.used(now) + took.as_secs_f64(), now);
        }
        // Only when the map would otherwise grow, which keeps the cost of a move constant.
        if self.lines.len() == self.lines.capacity() {
            let is_running = |share: &Share| self.running.iter().any(|(running, _)| running == share);
            self.lines
                .retain(|share, line| !line.jobs.is_empty() || is_running(share) || line.used(now) > NO_USE);
            self.lines.reserve(self.lines.len());
        }
    }

    /// A share may have half of the main threads, and an address half of the spare ones.
    fn thread_for(&self, share: Share) -> Option<Thread> {
        let (own, spare_threads) = (self.count(|other, _| other == share), self.main_threads.max(2));
        if self.count(|_, thread| thread == Thread::Main) < self.main_threads {
            return (own < self.main_threads.div_ceil(2)).then_some(Thread::Main);
        }
        let spares = self.count(|_, thread| thread == Thread::Spare);
        let at_address =
            self.count(|other, thread| thread == Thread::Spare && other.owner.address == share.owner.address);
        (own == 0 && spares < spare_threads && at_address < spare_threads / 2).then_some(Thread::Spare)
    }

    fn count(&self, is_counted: impl Fn(Share, Thread) -> bool) -> usize {
        self.running.iter().filter(|(share, thread)| is_counted(*share, *thread)).count()
    }
}

#[cfg(test)]
pub(super) mod tests {
    use std::net::IpAddr;

    use super::*;
    use crate::store::AccountId;

    const SECOND: Duration = Duration::from_secs(1);

    pub fn share(address: u8, account: i64, is_rated: bool) -> Share {
        let address = Some(IpAddr::from([192, 0, 2, address]).into());
        Share { owner: Owner { address, account: Some(AccountId(account)) }, is_rated }
    }

    fn start_all(schedule: &mut Schedule<&'static str>) -> Vec<(&'static str, Thread)> {
        std::iter::from_fn(|| schedule.start(Instant::now())).map(|(job, _, thread)| (job, thread)).collect()
    }

    #[test]
    fn one_account_gets_half_of_the_threads_however_many_tables_it_has() {
        let mut schedule = Schedule::new(4);
        (0..20).for_each(|_| schedule.push(share(1, 1, false), "hog", Instant::now()));
        assert_eq!(start_all(&mut schedule), [("hog", Thread::Main); 2]);
        schedule.push(share(1, 2, false), "neighbour", Instant::now());
        assert_eq!(start_all(&mut schedule), [("neighbour", Thread::Main)]);
    }

    #[test]
    fn one_address_leaves_a_thread_free_however_many_accounts_it_has() {
        let mut schedule = Schedule::new(2);
        (0..20).for_each(|account| schedule.push(share(1, account, true), "hog", Instant::now()));
        assert_eq!(
            start_all(&mut schedule),
            [("hog", Thread::Main), ("hog", Thread::Main), ("hog", Thread::Spare)]
        );
        schedule.push(share(2, 99, false), "innocent", Instant::now());
        assert_eq!(start_all(&mut schedule), [("innocent", Thread::Spare)]);
    }

    #[test]
    fn rated_tables_and_light_users_go_first_and_then_whoever_has_used_least() {
        let (mut schedule, now) = (Schedule::new(1), Instant::now());
        let jobs = [("heavy", false, 3), ("moderate", false, 1), ("rated", true, 5), ("light", false, 0)];
        for (account, (name, is_rated, seconds)) in (0..).zip(jobs) {
            schedule.push(share(1, account, is_rated), name, now);
            schedule.finish(share(1, account, is_rated), Thread::Main, SECOND * seconds, now);
        }
        let order = std::iter::from_fn(|| {
            let (name, share, thread) = schedule.start(now)?;
            schedule.finish(share, thread, Duration::ZERO, now);
            Some(name)
        });
        assert_eq!(Vec::from_iter(order), ["light", "rated", "moderate", "heavy"]);
    }

    #[test]
    fn those_who_have_left_are_forgotten() {
        let (mut schedule, mut now) = (Schedule::new(1), Instant::now());
        for account in 0..10_000 {
            schedule.push(share(1, account, false), (), now);
            let ((), share, thread) = schedule.start(now).unwrap();
            schedule.finish(share, thread, SECOND, now);
            now += SECOND;
        }
        assert!(schedule.lines.len() < 500, "{}", schedule.lines.len());
    }
}
