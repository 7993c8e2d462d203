//! The scoring drill: a hand that has just won, and what it is paid.

use std::collections::BTreeSet;

use yomi_engine::riichi::{BasePoints, Event, Score, Table, Win, WinningHand, Yaku};
use yomi_protocol::api::{Explanation, Guess, Payment, Question};
use yomi_protocol::mjai;

use super::scene::Scene;

const OPTIONS: usize = 6;
/// The yaku that the tiles do not show.
const CIRCUMSTANCES: [Yaku; 7] = [
    Yaku::Riichi,
    Yaku::DoubleRiichi,
    Yaku::Ippatsu,
    Yaku::Chankan,
    Yaku::Rinshan,
    Yaku::Haitei,
    Yaku::Houtei,
];

pub(super) fn ask(table: &Table, win: &Win) -> Question {
    Question::Scoring {
        tile: win.tile,
        circumstances: CIRCUMSTANCES.into_iter().filter(|yaku| win.score.yaku.contains(*yaku)).collect(),
        ura_markers: win.ura_indicators.to_vec(),
        options: options(table, win).0,
    }
}

/// Some payments from the least up, and which of them is right.
pub(super) fn options(table: &Table, win: &Win) -> (Vec<Payment>, Guess) {
    let (all, right) = (likely_slips(table, win), payment(table, win, win.score.base));
    let place = all.range(..right).count();
    // The answer's place among the options must say nothing, so it goes by the winning tile.
    let first = place.saturating_sub(win.tile.index() % OPTIONS).min(all.len().saturating_sub(OPTIONS));
    (all.into_iter().skip(first).take(OPTIONS).collect(), Guess { option: (place - first) as u8, seat: None })
}

/// What the hand would be paid if its han or fu were miscounted a little, or not at all.
fn likely_slips(table: &Table, win: &Win) -> BTreeSet<Payment> {
    let Score { han, fu, base, .. } = win.score;
    let hans = han.saturating_sub(3).max(1)..=han + 4;
    let counts = hans.flat_map(|han| [fu, 30, 40, 50].map(|fu| (han, fu)));
    let bases = counts
        .filter(|(han, fu)| *han > 1 || *fu >= 30)
        .map(|(han, fu)| BasePoints::new(han, fu, table.rules()));
    bases.chain([base]).map(|base| payment(table, win, base)).collect()
}

fn payment(table: &Table, win: &Win, base: BasePoints) -> Payment {
    let is_dealer = win.seat == table.dealer();
    match win.from == win.seat {
        true => Payment::Tsumo {
            each: base.tsumo_share(is_dealer),
            dealer: (!is_dealer).then(|| base.tsumo_share(true)),
        },
        false => Payment::Ron { points: base.ron(is_dealer) },
    }
}

pub(super) fn explain(scene: &Scene, win: &Win) -> Explanation {
    let view = scene.view();
    let hand = WinningHand {
        hand: if win.from == win.seat { *view.hand() } else { view.hand().with(win.tile) },
        melds: view.melds(),
        tile: win.tile,
        situation: view.table.situation(win.seat),
        dora_indicators: view.table.dora_indicators(),
        ura_indicators: &win.ura_indicators,
    };
    let mjai::Event::Hora(hora) = mjai::Event::from(&Event::Win(*win)) else {
        unreachable!("a win is a hora")
    };
    Explanation::Scoring { win: hora, fu: hand.fu_lines(view.table.rules()) }
}
