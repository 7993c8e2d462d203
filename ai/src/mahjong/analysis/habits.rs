//! How far each candidate move shows each of the habits in [`MOVES`].

use crate::mahjong::others;
use yomi_engine::mahjong::{Action, Kind, SeatView};

use super::breadth::Route;
use super::{Analysis, Candidate};
use crate::mahjong::style::MOVES;

pub(crate) type MoveHabits = [f32; MOVES.len()];

/// How much each candidate shows each habit. `logits` are the population's.
pub(crate) fn of_moves<const N: usize>(
    view: &SeatView<N>,
    analysis: &Analysis,
    logits: &[f32],
) -> Vec<MoveHabits> {
    let (table, unseen) = (&view.table, view.unseen());
    let top = logits.iter().copied().fold(f32::MIN, f32::max);
    let threats =
        || others::<N>(view.seat).into_iter().map(|seat| table.seat(seat)).filter(|seat| seat.in_riichi());
    let habits = |(candidate, logit): (&Candidate, &f32)| {
        let tile = candidate.action.discarded();
        let discards = |is: &dyn Fn(Kind) -> bool| f32::from(tile.is_some_and(|tile| is(tile.kind())));
        let yakuhai = table.yakuhai(view.seat);
        let riichi = candidate.action == Action::Riichi;
        let breadth = candidate.breadth.log_total();
        [
            (logit - top).max(-8.0),
            f32::from(candidate.is_call()),
            f32::from(matches!(candidate.action, Action::Chi(_))),
            f32::from(matches!(candidate.action, Action::Pon([tile, _]) if yakuhai.contains(tile.kind()))),
            f32::from(candidate.is_kan()),
            f32::from(riichi),
            f32::from(riichi && candidate.acceptance <= 4),
            (60.0 * candidate.risk).ln_1p(),
            discards(&|kind| {
                threats().next().is_some() && threats().all(|seat| seat.genbutsu().contains(kind))
            }),
            f32::from(tile.is_some() && tile == view.own.drawn),
            discards(&|kind| kind.is_honor()),
            discards(&|kind| yakuhai.contains(kind)),
            discards(&|kind| kind.is_honor() && unseen.of_kind(kind) <= 2),
            discards(&|kind| kind.is_orphan() && !kind.is_honor()),
            tile.map_or(0.0, |tile| f32::from(table.dora_in(tile))),
            f32::from(tile.is_some() && candidate.shanten > view.hand().shanten().max(0)),
            if tile.is_some() { breadth } else { analysis.candidates[0].breadth.log_total() },
            (candidate.outlook.points.max(1_000.0) / 4_000.0).ln(),
            3.0 * ((candidate.breadth.log(Route::Flush) - breadth) / 4.0).exp(),
            candidate.hand.at_least(2).len() as f32,
        ]
    };
    analysis.candidates.iter().zip(logits).map(habits).collect()
}
