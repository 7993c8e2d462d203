//! The figures that a game keeps beside the ranks, which every game has.

use std::collections::BTreeMap;

use yomi_ai::stats::{Cluster, Estimate, Moments};
use yomi_protocol::api::{AlphaUse, Figures, Mean};

use super::records::Recorded;
use crate::store::{Aspect, HandCounts, Measure, Player, Tallies};

/// Over fewer games an interval is wider than the range of its figure, or by luck has no width at all.
const LEAST_FOR_INTERVAL: u64 = 5;

/// A way for a seat to end a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finish {
    /// From 1.
    Place(usize),
    Draw,
}

pub(crate) trait Tallied: Recorded {
    /// Best first. They are stored by index. Without a draw, seats that tie share the better place.
    const FINISHES: &'static [Finish];
    /// Those that [`Tallied::tally`] adds to.
    const MEASURES: &'static [Measure] = &[];

    /// Adds what one seat did to its player's tally.
    fn tally(_: &Self::Record, _seat: usize, _: &Player, _: &mut GameTally) -> HandCounts {
        HandCounts::default()
    }

    /// Fills in the game's own part of a player's figures.
    fn report(_: &Tallies, _: &mut Figures) {}

    /// How an adaptive AI set its α, if the game has one.
    fn alpha_use(_: &Tallies) -> Vec<AlphaUse> {
        Vec::new()
    }
}

/// What one player did in one game. An AI's seats are summed, as they are not independent.
#[derive(Default)]
pub(crate) struct GameTally {
    /// For the player's profile, and for an AI also for the dashboard.
    pub career: BTreeMap<Aspect, Cluster>,
    /// For an AI on the dashboard alone.
    pub dashboard: BTreeMap<Aspect, Cluster>,
}

impl GameTally {
    pub fn add(&mut self, measure: Measure, facet: impl ToString, seen: Cluster) {
        add_to(&mut self.career, (measure, facet.to_string()), seen);
    }

    pub fn add_for_dashboard(&mut self, measure: Measure, facet: impl ToString, seen: Cluster) {
        add_to(&mut self.dashboard, (measure, facet.to_string()), seen);
    }
}

fn add_to(sums: &mut BTreeMap<Aspect, Cluster>, aspect: Aspect, seen: Cluster) {
    if seen.count > 0 {
        let sum = sums.entry(aspect).or_default();
        *sum = [*sum, seen].into_iter().sum();
    }
}

pub(crate) fn mean_of(moments: &Moments) -> Mean {
    let Estimate { mean, ci95 } = moments.estimate();
    Mean { mean, ci95: ci95.filter(|_| moments.clusters >= LEAST_FOR_INTERVAL) }
}
