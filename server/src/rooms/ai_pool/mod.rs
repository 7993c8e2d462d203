//! The bounded pool on which AI thinks, away from the async threads.

mod schedule;

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::available_parallelism;
use std::time::{Duration, Instant};

use tokio::sync::oneshot;
use tokio::task::spawn_blocking;
use tokio::time::timeout_at;

pub(super) use schedule::Share;
use schedule::{Schedule, Thread};

/// How long an unrated AI may think on a spare thread, for which others may be waiting.
const SPARE_THINKING: Duration = Duration::from_millis(100);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum AiFailure {
    #[error("it was late")]
    Late,
    #[error("it panicked")]
    Panicked,
}

/// How long an AI may think, and when it is no longer waited for.
///
/// At an unrated table both include the wait for a thread, so under load the AI thinks less. At a rated
/// one they do not, and the table waits: else a player could weaken the AI by keeping it busy.
#[derive(Clone, Copy)]
pub(super) struct TimeLimit {
    pub thinking: Duration,
    pub cutoff: Duration,
}

#[derive(Clone)]
pub(super) struct AiPool(Arc<Mutex<Schedule<oneshot::Sender<Turn>>>>);

/// The use of a thread. Dropping it lets the next job start.
struct Turn {
    /// `None` once the schedule has it back.
    pool: Option<AiPool>,
    share: Share,
    thread: Thread,
    started: Instant,
}

impl Drop for Turn {
    fn drop(&mut self) {
        if let Some(pool) = self.pool.take() {
            pool.update(|schedule, now| schedule.finish(self.share, self.thread, now - self.started, now));
        }
    }
}

impl AiPool {
    pub fn new(threads: Option<NonZeroUsize>) -> AiPool {
        let threads = threads.or_else(|| available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        AiPool(Arc::new(Mutex::new(Schedule::new(threads))))
    }

    /// Gives the job its deadline, and returns by the cutoff whatever the job does.
    pub async fn run<T: Send + 'static>(
        self,
        share: Share,
        limit: TimeLimit,
        job: impl FnOnce(Instant) -> T + Send + 'static,
    ) -> Result<T, AiFailure> {
        let (asked, (sender, turn)) = (Instant::now(), oneshot::channel());
        self.update(|schedule, now| schedule.push(share, sender, now));
        let turn = match share.is_rated {
            true => turn.await.ok(),
            false => timeout_at((asked + limit.cutoff).into(), turn).await.ok().and_then(Result::ok),
        };
        let (turn, now) = (turn.ok_or(AiFailure::Late)?, Instant::now());
        let from = if share.is_rated { now } else { asked };
        let deadline = match turn.thread {
            Thread::Spare if !share.is_rated => (from + limit.thinking).min(now + SPARE_THINKING),
            _ => from + limit.thinking,
        };
        // The job keeps its thread even when nobody waits for it any more.
        let thinking = spawn_blocking(move || (job(deadline), turn).0);
        let outcome =
            timeout_at((from + limit.cutoff).into(), thinking).await.map_err(|_| AiFailure::Late)?;
        outcome.map_err(|_| AiFailure::Panicked)
    }

    /// Changes the schedule, and starts the jobs that then may.
    fn update(&self, change: impl FnOnce(&mut Schedule<oneshot::Sender<Turn>>, Instant)) {
        let mut schedule = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let now = Instant::now();
        change(&mut schedule, now);
        while let Some((waiter, share, thread)) = schedule.start(now) {
            if let Err(mut unwanted) =
                waiter.send(Turn { pool: Some(self.clone()), share, thread, started: now })
            {
                unwanted.pool = None;
                schedule.finish(share, thread, Duration::ZERO, now);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::schedule::tests::share;
    use super::*;

    const MINUTE: Duration = Duration::from_secs(60);
    const LONG: TimeLimit = TimeLimit { thinking: MINUTE, cutoff: MINUTE };
    const SHORT: TimeLimit = TimeLimit { thinking: Duration::ZERO, cutoff: Duration::from_millis(20) };

    #[tokio::test]
    async fn a_panic_is_reported_and_frees_its_thread() {
        let (pool, share) = (AiPool::new(NonZeroUsize::new(1)), share(1, 1, false));
        assert_eq!(
            pool.clone().run::<()>(share, LONG, |_| panic!("on purpose")).await,
            Err(AiFailure::Panicked)
        );
        assert_eq!(pool.run(share, LONG, |_| 7).await, Ok(7));
    }

    #[tokio::test]
    async fn a_job_that_hangs_keeps_nobody_waiting_and_the_pool_bounded() {
        let (pool, hog) = (AiPool::new(NonZeroUsize::new(1)), share(1, 1, false));
        let (release, hang) = mpsc::channel::<()>();
        assert_eq!(pool.clone().run(hog, SHORT, move |_| hang.recv().ok()).await, Err(AiFailure::Late));
        assert_eq!(pool.clone().run(hog, SHORT, |_| 7).await, Err(AiFailure::Late));

        let time_left = |deadline| deadline - Instant::now();
        assert!(pool.clone().run(share(1, 2, false), LONG, time_left).await.unwrap() <= SPARE_THINKING);
        assert!(pool.clone().run(share(1, 3, true), LONG, time_left).await.unwrap() > MINUTE / 2);
        drop(release);
        assert_eq!(pool.run(hog, LONG, |_| 7).await, Ok(7));
    }

    #[tokio::test]
    async fn the_time_of_a_rated_ai_starts_when_it_has_a_thread() {
        let (pool, rated) = (AiPool::new(NonZeroUsize::new(1)), share(1, 1, true));
        let (release, hang) = mpsc::channel::<()>();
        assert_eq!(pool.clone().run(rated, SHORT, move |_| hang.recv().ok()).await, Err(AiFailure::Late));
        let freed = async {
            tokio::time::sleep(SHORT.cutoff).await;
            (Instant::now(), drop(release)).0
        };
        let (deadline, freed) = tokio::join!(pool.run(rated, LONG, |deadline| deadline), freed);
        assert!(deadline.unwrap() >= freed + MINUTE);
    }
}
