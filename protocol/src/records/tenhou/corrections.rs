//! Known errors of the converters of Mahjong Soul's logs. The replay still checks the corrected
//! payments against the scores that follow.

use yomi_engine::riichi::{Points, Tile};

use crate::mjai::{Event, Hora};

/// `hand` runs from `start_kyoku` to the result, and has its wins in turn.
pub(super) fn apply(hand: &mut [Event], seats: usize) {
    (0..hand.len()).for_each(|at| recolor_kan_of_fives(&mut hand[..=at]));
    let Some(first_win) = hand.iter().position(|event| matches!(event, Event::Hora(_))) else { return };
    let (play, wins) = hand.split_at_mut(first_win);
    let [Event::StartKyoku(start), ..] = &*play else { return };
    let mut wins =
        wins.iter_mut().filter_map(|event| if let Event::Hora(win) = event { Some(win) } else { None });

    if let (Some(first), [.., Event::Reach { .. }, Event::Dahai { .. }]) = (wins.next(), &*play) {
        let declared = play.iter().filter(|event| matches!(event, Event::Reach { .. })).count();
        drop_unpaid_deposit(first, i64::from(start.kyotaku.unwrap_or(0)) + declared as i64);
    }
    wins.for_each(|later| {
        drop_repeated_counters(later, 100 * (seats as Points - 1) * Points::from(start.honba))
    });
}

/// One shows a single red five in every closed kan of fives, whatever the table has. The kan is the
/// last event, and the seat's deal and draws show its true tiles.
fn recolor_kan_of_fives(hand: &mut [Event]) {
    let [Event::StartKyoku(start), play @ .., Event::Ankan { actor, consumed }] = hand else { return };
    let (seat, kind) = (*actor, consumed[0].kind());
    if consumed.iter().filter(|tile| tile.is_red()).count() != 1
        || consumed.iter().any(|tile| tile.kind() != kind)
    {
        return;
    }
    let draws = play.iter().filter_map(|event| match event {
        Event::Tsumo { actor, pai } if *actor == seat => Some(*pai),
        _ => None,
    });
    let held = start.tehais[seat].into_iter().chain(draws).filter_map(|face| face.0);
    if let Ok(fives) = held.filter(|tile| tile.kind() == kind).collect::<Vec<Tile>>().try_into() {
        *consumed = fives;
    }
}

/// One gives the winner the deposit of a riichi whose discard dealt in, which was never paid.
fn drop_unpaid_deposit(win: &mut Hora, deposits_with_it: i64) {
    let Some(deltas) = &mut win.deltas else { return };
    if deltas.iter().copied().map(i64::from).sum::<i64>() == 1_000 * deposits_with_it {
        deltas[win.actor] = deltas[win.actor].saturating_sub(1_000);
    }
}

/// One shows the counters in every win of a double ron, though only the first winner got them.
fn drop_repeated_counters(win: &mut Hora, counters: Points) {
    let (Some(value), Some(deltas)) = (win.hora_points, &mut win.deltas) else { return };
    let shown = value + counters;
    if (deltas[win.actor], deltas[win.target]) == (shown, -shown) {
        (deltas[win.actor], deltas[win.target]) = (value, -value);
    }
}
