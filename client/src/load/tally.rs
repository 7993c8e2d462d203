//! What a load run counts and times.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Serialize;

use super::Load;

/// Errors are counted without end, but only so many kinds are kept.
const CAUSES: usize = 20;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    pub tables: usize,
    pub seconds: f64,
    pub actions: u64,
    /// Finished ones. Each is followed by a new one.
    pub games: u64,
    /// Refusals, lost events, and tables that could not go on.
    pub errors: u64,
    pub causes: BTreeMap<String, u64>,
    /// From sending a move on one's own turn until every socket of the table has its event.
    pub p50_ms: Option<f64>,
    pub p99_ms: Option<f64>,
    pub max_ms: Option<f64>,
    /// From a seat's answer to its next prompt. Against AI, this is the pace of the table.
    pub round_p50_ms: Option<f64>,
    pub round_p99_ms: Option<f64>,
    /// Sockets that closed in mid-game.
    pub reconnects: u64,
    /// The longest from such a close until the seat had caught up again.
    pub longest_rejoin_ms: f64,
}

#[derive(Default)]
struct Counts {
    actions: u64,
    games: u64,
    errors: u64,
    causes: BTreeMap<String, u64>,
    broadcasts: Times,
    rounds: Times,
    reconnects: u64,
    longest_rejoin: Duration,
}

/// How often each time was seen, rounded up to a tenth of a millisecond.
#[derive(Default)]
struct Times(BTreeMap<u128, u64>);

impl Times {
    fn add(&mut self, time: Duration) {
        *self.0.entry(time.as_micros().div_ceil(100)).or_default() += 1;
    }

    fn quantile_ms(&self, share: f64) -> Option<f64> {
        let mut left = share * self.0.values().sum::<u64>() as f64;
        let (tenths, _) = self.0.iter().find(|(_, count)| {
            left -= **count as f64;
            left <= 0.0
        })?;
        Some(*tenths as f64 / 10.0)
    }
}

#[derive(Default)]
pub(super) struct Tally(Mutex<Counts>);

impl Tally {
    fn counts(&self) -> MutexGuard<'_, Counts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Forgets the play from while tables were still opening, but not what went wrong.
    pub fn start(&self) {
        let mut counts = self.counts();
        (counts.actions, counts.games, counts.broadcasts, counts.rounds) = Default::default();
    }

    pub fn action(&self) {
        self.counts().actions += 1;
    }

    pub fn game(&self) {
        self.counts().games += 1;
    }

    pub fn broadcast(&self, time: Duration) {
        self.counts().broadcasts.add(time);
    }

    pub fn round(&self, time: Duration) {
        self.counts().rounds.add(time);
    }

    pub fn reconnect(&self) {
        self.counts().reconnects += 1;
    }

    pub fn rejoin(&self, time: Duration) {
        let mut counts = self.counts();
        counts.longest_rejoin = counts.longest_rejoin.max(time);
    }

    pub fn error(&self, cause: impl ToString) {
        let (mut counts, cause) = (self.counts(), cause.to_string());
        counts.errors += 1;
        if counts.causes.len() < CAUSES || counts.causes.contains_key(&cause) {
            *counts.causes.entry(cause).or_default() += 1;
        }
    }

    pub fn report(&self, load: &Load) -> Report {
        let counts = self.counts();
        Report {
            tables: load.tables,
            seconds: load.duration.as_secs_f64(),
            actions: counts.actions,
            games: counts.games,
            errors: counts.errors,
            causes: counts.causes.clone(),
            p50_ms: counts.broadcasts.quantile_ms(0.5),
            p99_ms: counts.broadcasts.quantile_ms(0.99),
            max_ms: counts.broadcasts.quantile_ms(1.0),
            round_p50_ms: counts.rounds.quantile_ms(0.5),
            round_p99_ms: counts.rounds.quantile_ms(0.99),
            reconnects: counts.reconnects,
            longest_rejoin_ms: counts.longest_rejoin.as_millis() as f64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_are_times_that_were_seen_rounded_up() {
        let mut times = Times::default();
        assert_eq!(times.quantile_ms(0.5), None);
        (1..=200).for_each(|millis| times.add(Duration::from_micros(millis * 1_000 - 30)));
        assert_eq!([0.5, 0.99, 1.0].map(|share| times.quantile_ms(share)), [100.0, 198.0, 200.0].map(Some));
    }
}
