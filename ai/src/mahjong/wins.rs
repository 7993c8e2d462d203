//! The wins that the score models learn from, and how all of them are judged.

use rayon::prelude::*;
use yomi_engine::mahjong::{Event, Kind, Outcome, Phase, Points, Position, Seat, SeatView, Seats};

use crate::learning::Metrics;
use crate::mahjong::played::PlayedGame;
use crate::stats::{Cluster, Estimate};

/// A hand's worth, seen by the seat before the winner just before the winning tile appears.
pub(crate) struct Case<const N: usize = 4> {
    pub view: SeatView<N>,
    pub winner: Seat,
    /// Without counters and deposits.
    pub points: Points,
}

impl<const N: usize> Case<N> {
    pub fn log_points(&self) -> f32 {
        (self.points as f32).ln()
    }
}

/// Every win of a game.
pub(crate) fn wins<const N: usize>(game: &PlayedGame<N>) -> Vec<Case<N>> {
    let (mut cases, mut current, mut before_tile) = (Vec::new(), None::<Position<N>>, None::<Position<N>>);
    game.for_each_position(|position, event| {
        match *event {
            Event::Draw { .. } | Event::Discard { .. } | Event::Call { .. } | Event::Kita { .. } => {
                before_tile = current
            }
            Event::Win(win) if game.teaches(win.seat) => {
                let case = |before: Position<N>| Case {
                    view: before.view(Seats::<N>::after(win.seat, N as u8 - 1)),
                    winner: win.seat,
                    points: win.points,
                };
                cases.extend(before_tile.map(case));
            }
            _ => {}
        }
        current = Some(*position);
    });
    cases
}

/// The ready hands that did not win, each at what a ron on its first wait would have paid. Wins
/// alone favour the hands that win easily.
pub(crate) fn near_wins<const N: usize>(game: &PlayedGame<N>) -> Vec<Case<N>> {
    let mut cases = Vec::new();
    game.for_each_position(|position, event| {
        let (Event::EndKyoku, Phase::Over(outcome)) = (event, position.table.phase()) else { return };
        let lost = |seat: &Seat| {
            game.teaches(*seat) && !matches!(outcome, Outcome::Won(winners) if winners.contains(*seat))
        };
        for winner in Seats::<N>::ALL.into_iter().filter(lost) {
            let own = position.view(winner);
            let value = |kind: Kind| own.value_of(*own.hand(), kind.plain(), false);
            if let Some(score) = own.own.waits.iter().filter(|_| own.hand().len() % 3 == 1).find_map(value) {
                let points = score.base.ron(winner == position.table.dealer());
                cases.push(Case {
                    view: position.view(Seats::<N>::after(winner, N as u8 - 1)),
                    winner,
                    points,
                });
            }
        }
    });
    cases
}

/// The wins that the paper predicts: by a seat that had declared riichi or called.
pub(crate) fn declared_wins<const N: usize>(game: &PlayedGame<N>) -> impl Iterator<Item = Case<N>> + use<N> {
    wins(game).into_iter().filter(|case| {
        let exposed = case.view.table.seat(case.winner);
        exposed.in_riichi() || !exposed.is_closed()
    })
}

/// The mean of some measure of each declared win, where it applies.
pub(crate) fn mean_over_wins<const N: usize>(
    games: &[PlayedGame<N>],
    measure: impl Fn(&Case<N>) -> Option<f32> + Sync,
) -> (Estimate, u64) {
    let of_game = |game| {
        declared_wins(game).filter_map(|case| measure(&case)).map(|value| Cluster::of(value.into())).sum()
    };
    let games: Vec<Cluster> = games.par_iter().map(of_game).collect();
    (Estimate::of(games.iter().copied()), games.iter().map(|game| game.count).sum())
}

/// What a model that knew nothing would predict.
pub(crate) fn baseline<const N: usize>(games: &[PlayedGame<N>]) -> f32 {
    mean_over_wins(games, |case| Some(case.log_points())).0.mean as f32
}

/// `predict` gives the natural log of the points.
pub(crate) fn judge<const N: usize>(
    games: &[PlayedGame<N>],
    baseline: f32,
    predict: impl Fn(&Case<N>) -> f32 + Sync,
) -> Metrics {
    let error = |case: &Case<N>| (predict(case) - case.log_points()).powi(2);
    let (all, positions) = mean_over_wins(games, |case| Some(error(case)));
    let (riichi, _) =
        mean_over_wins(games, |case| case.view.table.seat(case.winner).in_riichi().then(|| error(case)));
    let (baseline, _) = mean_over_wins(games, |case| Some((baseline - case.log_points()).powi(2)));
    Metrics::new(
        positions,
        [("rmse", all.sqrt()), ("riichi_rmse", riichi.sqrt()), ("baseline_rmse", baseline.sqrt())],
    )
}
