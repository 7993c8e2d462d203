//! Two slips in the payments that a converter of Mahjong Soul's logs shows. The scores that follow
//! are right in both cases, and the replay still holds the mended payments against them.

use yomi_engine::riichi::Points;

use crate::mjai::{Event, Hora};

/// `hand` runs from `start_kyoku` to the last win, and has its wins in turn.
pub(super) fn mend(hand: &mut [Event]) {
    let Some(first_win) = hand.iter().position(|event| matches!(event, Event::Hora(_))) else { return };
    let (play, wins) = hand.split_at_mut(first_win);
    let [Event::StartKyoku(start), ..] = &*play else { return };
    let mut wins =
        wins.iter_mut().filter_map(|event| if let Event::Hora(win) = event { Some(win) } else { None });

    if let (Some(first), [.., Event::Reach { .. }, Event::Dahai { .. }]) = (wins.next(), &*play) {
        let declared = play.iter().filter(|event| matches!(event, Event::Reach { .. })).count();
        drop_unpaid_deposit(first, i64::from(start.kyotaku.unwrap_or(0)) + declared as i64);
    }
    wins.for_each(|later| drop_repeated_counters(later, start.honba));
}

/// It gives the winner the deposit of a riichi whose discard dealt in, which was never paid.
fn drop_unpaid_deposit(win: &mut Hora, deposits_with_it: i64) {
    let Some(deltas) = &mut win.deltas else { return };
    if deltas.iter().copied().map(i64::from).sum::<i64>() == 1_000 * deposits_with_it {
        deltas[win.actor] = deltas[win.actor].saturating_sub(1_000);
    }
}

/// It shows the counters in every win of a double ron, though only the first winner got them.
fn drop_repeated_counters(win: &mut Hora, honba: u8) {
    let (Some(value), Some(deltas)) = (win.hora_points, &mut win.deltas) else { return };
    let shown = value + 300 * Points::from(honba);
    if (deltas[win.actor], deltas[win.target]) == (shown, -shown) {
        (deltas[win.actor], deltas[win.target]) = (value, -value);
    }
}
