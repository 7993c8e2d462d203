//! Judging forecasts of a yes or a no.

use super::Metrics;
use crate::network::loss::log_loss;
use crate::stats::{Cluster, Estimate};

/// The chances given in one game, each with what happened.
pub(crate) type Forecasts = Vec<(f32, bool)>;

/// The upper ends of the calibration curve's bins: finer where most forecasts fall.
const BINS: [f32; 14] = [0.005, 0.01, 0.02, 0.04, 0.06, 0.09, 0.13, 0.2, 0.3, 0.4, 0.55, 0.7, 0.85, 1.0];
/// A bin with fewer forecasts says too little to plot.
const LEAST_IN_BIN: u64 = 50;

pub(crate) fn judge(games: &[Forecasts]) -> Metrics {
    let log_loss =
        over_games(games, |chance, happened| Some(log_loss(if happened { chance } else { 1.0 - chance })));
    let positions = games.iter().map(Vec::len).sum::<usize>() as u64;
    let mut metrics = Metrics::new(positions, [("auc", auc(games)), ("log_loss", Estimate::of(log_loss))]);
    let point = |bin: usize| {
        let within = |chance: f32| BINS.iter().position(|end| chance <= *end) == Some(bin);
        let said = over_games(games, |chance, _| within(chance).then_some(chance));
        let seen = over_games(games, |chance, happened| within(chance).then_some(f32::from(happened)));
        let count: u64 = said.iter().map(|game| game.count).sum();
        (count >= LEAST_IN_BIN).then(|| (Estimate::of(said).mean, Estimate::of(seen)))
    };
    metrics.curves.insert("calibration".to_owned(), (0..BINS.len()).filter_map(point).collect());
    metrics
}

fn over_games(games: &[Forecasts], value: impl Fn(f32, bool) -> Option<f32>) -> Vec<Cluster> {
    let of_game = |game: &Forecasts| {
        game.iter()
            .filter_map(|&(chance, happened)| value(chance, happened))
            .map(|value| Cluster::of(value.into()))
            .sum()
    };
    games.iter().map(of_game).collect()
}

/// The chance that a yes was rated above a no. The interval adds the two sides' errors in squares,
/// as DeLong's does, with games as the independent units.
pub(crate) fn auc(games: &[Forecasts]) -> Estimate {
    let side = |yes: bool| {
        let mut others: Vec<f32> =
            games.iter().flatten().filter(|other| other.1 != yes).map(|other| other.0).collect();
        others.sort_unstable_by(f32::total_cmp);
        let share_below = |chance: f32| {
            let doubled = others.partition_point(|other| *other < chance)
                + others.partition_point(|other| *other <= chance);
            if others.is_empty() { 0.5 } else { doubled as f32 / (2 * others.len()) as f32 }
        };
        Estimate::of(over_games(games, |chance, happened| (happened == yes).then(|| share_below(chance))))
    };
    let (yes, no) = (side(true), side(false));
    Estimate { mean: yes.mean, ci95: yes.ci95.zip(no.ci95).map(|(yes, no)| yes.hypot(no)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn auc_counts_ordered_pairs_and_half_of_the_ties() {
        let games = [vec![(0.9, true), (0.4, false)], vec![(0.4, true), (0.1, false)]];
        assert_eq!(auc(&games).mean, 3.5 / 4.0);
    }
}
