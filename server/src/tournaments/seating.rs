//! Who sits with whom, and in which wind.
//!
//! All the rounds that are left are planned together. One at a time is not enough: sixteen players can have
//! three rounds with no repeat after which no fourth exists. The search is simulated annealing over swaps of
//! two seats, first between tables for the meetings, and then within tables for the winds.

use std::collections::HashMap;

use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::store::{AccountId, SeatingPlan};

/// The most swaps that each search tries. It stops as soon as nothing repeats.
const STEPS: usize = 1_500_000;
/// The chance of taking a swap that adds one repeat.
const UPHILL_FOR_MEETINGS: f64 = 0.02;
const UPHILL_FOR_WINDS: f64 = 0.002;

/// Plans rounds in which as few players as possible meet again, or sit with AI again.
pub(super) fn mixed(
    players: &[AccountId],
    seats: usize,
    past: &SeatingPlan,
    rounds: usize,
    seed: u64,
) -> SeatingPlan {
    let mut search = Search::new(players, seats, past, seed);
    for _ in 0..rounds {
        let mut round = search.in_order();
        round[..players.len()].shuffle(&mut search.rng);
        search.rounds.push(round);
    }
    search.avoid_repeat_meetings();
    search.balance_winds();
    search.plan()
}

/// Plans one round in which neighbours in the list share a table.
pub(super) fn in_order(players: &[AccountId], seats: usize, past: &SeatingPlan, seed: u64) -> SeatingPlan {
    let mut search = Search::new(players, seats, past, seed);
    let mut round = search.in_order();
    round.chunks_mut(seats).for_each(|table| table.shuffle(&mut search.rng));
    search.rounds.push(round);
    search.balance_winds();
    search.plan()
}

/// How often each pair of things has come together.
struct Pairs {
    counts: Vec<u8>,
    width: usize,
    /// A pair that is there `n` times adds `n (n - 1) / 2`, so that repeats are spread evenly.
    repeats: i32,
}

impl Pairs {
    fn new(height: usize, width: usize) -> Pairs {
        Pairs { counts: vec![0; height * width], width, repeats: 0 }
    }

    fn add(&mut self, row: usize, column: usize) {
        let count = &mut self.counts[row * self.width + column];
        self.repeats += i32::from(*count);
        *count += 1;
    }

    fn remove(&mut self, row: usize, column: usize) {
        let count = &mut self.counts[row * self.width + column];
        *count -= 1;
        self.repeats -= i32::from(*count);
    }
}

/// Players are indices into `players`. Those past its end are the AI that fills the last table.
struct Search<'a> {
    players: &'a [AccountId],
    seats: usize,
    /// Seats, table after table.
    rounds: Vec<Vec<usize>>,
    meetings: Pairs,
    winds: Pairs,
    rng: StdRng,
}

/// Swaps two seats of a round, and returns how many repeats there then are.
type Swap<'a> = fn(&mut Search<'a>, usize, usize, usize) -> i32;

impl<'a> Search<'a> {
    fn new(players: &'a [AccountId], seats: usize, past: &SeatingPlan, seed: u64) -> Search<'a> {
        let size = players.len().next_multiple_of(seats);
        let (meetings, winds) = (Pairs::new(size, size), Pairs::new(size, seats));
        let mut search =
            Search { players, seats, rounds: Vec::new(), meetings, winds, rng: StdRng::seed_from_u64(seed) };

        let index: HashMap<_, _> = players.iter().copied().zip(0..).collect();
        for table in past.iter().flat_map(|round| round.chunks(seats)) {
            let known = |account: &Option<AccountId>| index.get(account.as_ref()?).copied();
            for (wind, player) in table.iter().map(known).enumerate() {
                player.inspect(|player| search.winds.add(*player, wind));
            }
            let ai = (players.len()..size).filter(|_| table.contains(&None));
            search.count_meetings(&Vec::from_iter(table.iter().filter_map(known).chain(ai)));
        }
        // What is past cannot be helped.
        (search.meetings.repeats, search.winds.repeats) = (0, 0);
        search
    }

    fn in_order(&self) -> Vec<usize> {
        (0..self.players.len().next_multiple_of(self.seats)).collect()
    }

    fn count_meetings(&mut self, table: &[usize]) {
        for (seat, &one) in table.iter().enumerate() {
            for &other in table[..seat].iter().filter(|&&other| one.min(other) < self.players.len()) {
                self.meetings.add(one.min(other), one.max(other));
            }
        }
    }

    fn avoid_repeat_meetings(&mut self) {
        for table in self.rounds.concat().chunks(self.seats) {
            self.count_meetings(table);
        }
        // The AI stays at the last table.
        let (people, seats) = (self.players.len(), self.seats);
        let pick = |rng: &mut StdRng| (rng.random_range(0..people), rng.random_range(0..people));
        if people > seats {
            self.anneal(self.meetings.repeats, UPHILL_FOR_MEETINGS, pick, Search::swap_tables);
        }
    }

    fn balance_winds(&mut self) {
        for (place, player) in self.rounds.concat().into_iter().enumerate() {
            self.winds.add(player, place % self.seats);
        }
        let (size, seats) = (self.in_order().len(), self.seats);
        let pick = |rng: &mut StdRng| {
            let one = rng.random_range(0..size);
            (one, one - one % seats + rng.random_range(0..seats))
        };
        self.anneal(self.winds.repeats, UPHILL_FOR_WINDS, pick, Search::swap_winds);
    }

    /// Leaves the best rounds that it came across.
    fn anneal(
        &mut self,
        mut repeats: i32,
        uphill: f64,
        pick: impl Fn(&mut StdRng) -> (usize, usize),
        swap: Swap<'a>,
    ) {
        let mut best = (repeats, self.rounds.clone());
        for _ in 0..STEPS {
            if repeats == 0 {
                return;
            }
            let (round, (one, other)) = (self.rng.random_range(0..self.rounds.len()), pick(&mut self.rng));
            let after = swap(self, round, one, other);
            if after > repeats && !self.rng.random_bool(uphill.powi(after - repeats)) {
                swap(self, round, one, other);
                continue;
            }
            repeats = after;
            if repeats < best.0 {
                best.0 = repeats;
                best.1.clone_from(&self.rounds);
            }
        }
        self.rounds = best.1;
    }

    fn swap_tables(&mut self, round: usize, one: usize, other: usize) -> i32 {
        let places = &mut self.rounds[round];
        if one / self.seats != other / self.seats {
            for (place, leaver, comer) in
                [(one, places[one], places[other]), (other, places[other], places[one])]
            {
                for &stayer in &places[place - place % self.seats..][..self.seats] {
                    if stayer != leaver {
                        self.meetings.remove(leaver.min(stayer), leaver.max(stayer));
                        self.meetings.add(comer.min(stayer), comer.max(stayer));
                    }
                }
            }
            places.swap(one, other);
        }
        self.meetings.repeats
    }

    fn swap_winds(&mut self, round: usize, one: usize, other: usize) -> i32 {
        let places = &mut self.rounds[round];
        for (from, to) in [(one, other), (other, one)] {
            self.winds.remove(places[from], from % self.seats);
            self.winds.add(places[from], to % self.seats);
        }
        places.swap(one, other);
        self.winds.repeats
    }

    fn plan(&self) -> SeatingPlan {
        let accounts =
            |round: &Vec<usize>| round.iter().map(|player| self.players.get(*player).copied()).collect();
        self.rounds.iter().map(accounts).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn accounts(count: i64) -> Vec<AccountId> {
        (0..count).map(AccountId).collect()
    }

    /// How many meetings, and how many winds, are a player's second or later.
    fn repeats(plan: &SeatingPlan, seats: usize) -> (usize, usize) {
        let (mut meetings, mut winds) = (Vec::new(), Vec::new());
        for table in plan.iter().flat_map(|round| round.chunks(seats)) {
            for (wind, one) in
                table.iter().enumerate().filter_map(|(wind, one)| Some((wind, one.as_ref()?.0)))
            {
                winds.push((one, wind as i64));
                meetings
                    .extend(table.iter().flatten().filter(|other| one < other.0).map(|other| (one, other.0)));
            }
        }
        let beyond_first = |pairs: Vec<(i64, i64)>| pairs.len() - HashSet::<_>::from_iter(&pairs).len();
        (beyond_first(meetings), beyond_first(winds))
    }

    #[test]
    fn nobody_meets_twice_or_has_a_wind_twice_where_that_is_possible() {
        for (players, seats, rounds, seeds) in [(16, 4, 4, 20), (9, 3, 3, 5), (30, 4, 4, 2), (200, 4, 4, 1)] {
            for seed in 0..seeds {
                let plan = mixed(&accounts(players), seats, &Vec::new(), rounds, seed);
                assert_eq!(repeats(&plan, seats), (0, 0), "{players} players, seed {seed}");
                for round in &plan {
                    assert_eq!(HashSet::<_>::from_iter(round.iter().flatten()).len(), players as usize);
                    assert!(
                        round[..round.len() - seats].iter().all(Option::is_some),
                        "AI is at the last table"
                    );
                }
            }
        }
    }

    #[test]
    fn a_new_plan_after_a_withdrawal_minds_the_rounds_played() {
        let mut plan = mixed(&accounts(25), 4, &Vec::new(), 2, 0);
        plan.extend(mixed(&accounts(24), 4, &plan, 2, 0));
        assert_eq!(repeats(&plan, 4).0, 0);
    }

    #[test]
    fn by_standing_neighbours_share_a_table_and_change_winds() {
        let mut plan = in_order(&accounts(6), 4, &Vec::new(), 0);
        plan.extend(in_order(&accounts(6), 4, &plan, 0));
        assert_eq!(repeats(&plan, 4), (6 + 1, 0));
        assert!(plan[1][..4].iter().all(|seat| seat.is_some_and(|account| account.0 < 4)));
    }
}
