//! The results of a match.

use std::collections::BTreeMap;

use serde::Serialize;

use super::tally::{Tally, band_edge};
use crate::stats::{Cluster, Estimate};

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub games: u64,
    pub hands: u64,
    /// In the order entered.
    pub players: Vec<PlayerReport>,
}

/// Rates are per hand, and every `_ci95` is the half-width of a 95% interval over whole sets.
#[derive(Clone, Debug, Serialize)]
pub struct PlayerReport {
    pub spec: String,
    pub mean_rank: f64,
    pub mean_rank_ci95: f64,
    /// First place first. With three players the last is 0.
    pub rank_shares: [f64; 4],
    pub mean_score: f64,
    pub win_rate: f64,
    pub win_rate_ci95: Option<f64>,
    pub deal_in_rate: f64,
    pub deal_in_rate_ci95: Option<f64>,
    pub riichi_rate: f64,
    pub call_rate: f64,
    /// Without counters and deposits. 0 if it never won, as is the turn.
    pub mean_win_points: f64,
    pub mean_win_points_ci95: Option<f64>,
    pub mean_win_turn: f64,
    pub mean_win_turn_ci95: Option<f64>,
    /// Wall-clock time, over the decisions that offered a choice.
    pub ms_per_decision: f64,
    pub p99_ms_per_decision: f64,
    /// Anything but 0 means that the figures are not this player's alone.
    pub moves_made_for_it: u64,
    /// The rank in each game.
    #[serde(skip)]
    pub ranks: Vec<f64>,
    /// How many games share their walls.
    #[serde(skip)]
    set: usize,
}

impl Report {
    pub(super) fn new<const N: usize>(labels: [String; N], games: &[[Tally; N]]) -> Report {
        let player = |(index, spec)| {
            PlayerReport::new(spec, N, &games.iter().map(|game| &game[index]).collect::<Vec<_>>())
        };
        Report {
            games: games.len() as u64,
            hands: games.iter().map(|game| game[0].hands).sum(),
            players: labels.into_iter().enumerate().map(player).collect(),
        }
    }
}

impl PlayerReport {
    fn new(spec: String, set: usize, games: &[&Tally]) -> PlayerReport {
        let estimate = |of: &dyn Fn(&Tally) -> Cluster| {
            over_sets(set, &games.iter().map(|game| of(game)).collect::<Vec<_>>())
        };
        let rate =
            |of: fn(&Tally) -> u64| estimate(&|game| Cluster { sum: of(game) as f64, count: game.hands });
        let share = |rank| estimate(&|game| Cluster::of(f64::from(game.rank == rank))).mean;
        let rank = estimate(&|game| Cluster::of(game.place));
        let (wins, deal_ins) = (rate(|game| game.win_points.count), rate(|game| game.deal_ins));
        let (points, turn) = (estimate(&|game| game.win_points), estimate(&|game| game.win_turns));
        PlayerReport {
            spec,
            set,
            mean_rank: rank.mean,
            // With a single set nothing is known, and the interval covers every rank.
            mean_rank_ci95: rank.ci95.unwrap_or(set as f64 - 1.0),
            rank_shares: [1, 2, 3, 4].map(share),
            mean_score: estimate(&|game| Cluster::of(game.score.into())).mean,
            win_rate: wins.mean,
            win_rate_ci95: wins.ci95,
            deal_in_rate: deal_ins.mean,
            deal_in_rate_ci95: deal_ins.ci95,
            riichi_rate: rate(|game| game.riichis).mean,
            call_rate: rate(|game| game.open_hands).mean,
            mean_win_points: points.mean,
            mean_win_points_ci95: points.ci95,
            mean_win_turn: turn.mean,
            mean_win_turn_ci95: turn.ci95,
            ms_per_decision: estimate(&|game| game.thinking).mean,
            p99_ms_per_decision: slowest_percent(games),
            moves_made_for_it: games.iter().map(|game| game.moves_made_for_it).sum(),
            ranks: games.iter().map(|game| game.place).collect(),
        }
    }

    /// This mean rank less another's, paired set by set. The other may be of the same match, or of
    /// one with the same seed and length. Below zero, this player is the better.
    pub fn rank_minus(&self, other: &PlayerReport) -> Estimate {
        let games = self.ranks.iter().zip(&other.ranks).map(|(own, other)| Cluster::of(own - other));
        over_sets(self.set, &games.collect::<Vec<_>>())
    }
}

/// Games on the same walls are not independent, so the set is the unit.
fn over_sets(set: usize, games: &[Cluster]) -> Estimate {
    Estimate::of(games.chunks(set).map(|set| set.iter().copied().sum()))
}

fn slowest_percent(games: &[&Tally]) -> f64 {
    let mut bands = BTreeMap::new();
    for (band, count) in games.iter().flat_map(|game| &game.bands) {
        *bands.entry(*band).or_insert(0) += u64::from(*count);
    }
    let mut slower = bands.values().sum::<u64>() / 100;
    for (band, count) in bands.into_iter().rev() {
        if count > slower {
            return band_edge(band);
        }
        slower -= count;
    }
    0.0
}
