//! The ways in which one player may differ from the rest. Each has a plain meaning, so a style
//! outlives any version of the population's networks, and can be told to its owner in words.

use yomi_engine::riichi::{Action, Exposed, Kind, SeatView};

use crate::analysis::breadth::Route;
use crate::analysis::{Analysis, Candidate};
use crate::models::reading::waits::Waits;

/// A habit's name, and the standard deviation expected of it among players.
pub(crate) type Habit = (&'static str, f32);

/// Each adds to the logit of the moves that show it.
pub(crate) const MOVES: [Habit; 20] = [
    ("predictability", 0.1),
    ("calls", 0.7),
    ("chi", 0.4),
    ("yakuhai_pon", 0.5),
    ("kans", 0.8),
    ("riichi", 0.8),
    ("narrow_riichi", 0.5),
    ("pushing", 0.3),
    ("genbutsu", 0.3),
    ("tsumogiri", 0.2),
    ("honors_first", 0.35),
    ("yakuhai_first", 0.3),
    ("spent_honors_first", 0.3),
    ("terminals_first", 0.2),
    ("parting_with_dora", 0.25),
    ("stepping_back", 0.3),
    ("width", 0.15),
    ("value", 0.25),
    ("flushes", 0.3),
    ("pairs", 0.15),
];
/// Each adds to the logit of being ready.
pub(super) const TENPAI: [Habit; 3] =
    [("silent_tenpai", 0.4), ("ready_after_one_call", 0.25), ("ready_after_more_calls", 0.25)];
/// Each adds to the logit of a tile's dealing in.
pub(super) const DANGER: [Habit; 3] = [("honor_waits", 0.2), ("suji_waits", 0.15), ("open_waits", 0.1)];
/// Each adds to the log of a win's points.
pub(super) const VALUE: [Habit; 3] = [("riichi_value", 0.07), ("open_value", 0.15), ("silent_value", 0.2)];

pub(crate) type MoveHabits = [f32; MOVES.len()];

/// How much each candidate shows each habit. `logits` are the population's.
pub(crate) fn of_moves(view: &SeatView, analysis: &Analysis, logits: &[f32]) -> Vec<MoveHabits> {
    let (table, unseen) = (&view.table, view.unseen());
    let top = logits.iter().copied().fold(f32::MIN, f32::max);
    let threats =
        || view.seat.others().into_iter().map(|seat| table.seat(seat)).filter(|seat| seat.in_riichi());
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

fn calls(seat: &Exposed) -> usize {
    seat.melds.iter().filter(|meld| meld.is_open()).count()
}

pub(crate) fn of_tenpai(seat: &Exposed) -> [f32; TENPAI.len()] {
    [calls(seat) == 0, calls(seat) == 1, calls(seat) > 1].map(f32::from)
}

pub(crate) fn of_danger(waits: &Waits<'_>, kind: Kind) -> [f32; DANGER.len()] {
    [kind.is_honor(), waits.is_suji(kind), !kind.is_honor() && !waits.is_suji(kind)].map(f32::from)
}

pub(crate) fn of_value(seat: &Exposed) -> [f32; VALUE.len()] {
    [seat.in_riichi(), !seat.is_closed(), !seat.in_riichi() && seat.is_closed()].map(f32::from)
}
