//! "What is this hand worth?"
//!
//! It is fair because three things agree on the range: the han that the melds show, the flagship's
//! estimate, and what every wait of the hand would really be paid.

use yomi_ai::riichi::reading::Reading;
use yomi_engine::riichi::{BasePoints, KindSet, Meld, MeldKind, Points, Position, Score, Seat, Suit, Table};
use yomi_protocol::api::{Explanation, Guess, ValueClue};

use super::scene::Scene;

/// The least of each range. A non-dealer's hands of 1 or 2, 3, and 4 or 5 han fall in the first three.
pub(super) const RANGES: [Points; 4] = [1_000, 3_000, 7_000, 11_000];
/// The share of a river that may be of the suit which its owner seems to collect.
const FLUSH_DISCARDS: f32 = 0.15;
const USUAL_FU: u8 = 30;

pub(super) struct ValuePuzzle {
    pub of: Seat,
    pub answer: Guess,
    /// How many things there are to notice.
    pub clues: usize,
}

pub(super) fn find(position: &Position, viewer: Seat, reading: &Reading) -> Option<ValuePuzzle> {
    let table = &position.table;
    viewer.others().into_iter().find_map(|of| {
        let clues = clues(table, of);
        let shows_yaku = clues.iter().any(|clue| !matches!(clue, ValueClue::Dora { .. }));
        let shown = BasePoints::new(clues.iter().map(han_of).sum(), USUAL_FU, table.rules());
        let range = range_of(shown.ron(of == table.dealer()));
        let ranges: Vec<usize> = scores(position, of).map(|score| range_of(ron(table, of, &score))).collect();
        let agrees =
            range_of(reading.0[of].points as Points) == range && ranges.iter().all(|real| *real == range);
        let is_open = table.seat(of).melds.iter().filter(|meld| meld.is_open()).count() >= 2;
        let answer = Guess { option: range as u8, seat: None };
        (is_open && shows_yaku && !ranges.is_empty() && agrees).then_some(ValuePuzzle {
            of,
            answer,
            clues: clues.len(),
        })
    })
}

pub(super) fn explain(scene: &Scene, of: Seat, reading: &Reading) -> Explanation {
    let table = &scene.position.table;
    let best = scores(&scene.position, of).max_by_key(|score| score.base).unwrap_or_default();
    Explanation::Value {
        events: scene.log(),
        clues: clues(table, of),
        estimate: (reading.0[of].points / 100.0).round() as Points * 100,
        points: ron(table, of, &best),
        yakus: best.lines().collect(),
    }
}

fn range_of(points: Points) -> usize {
    RANGES.iter().rposition(|least| points >= *least).unwrap_or(0)
}

fn ron(table: &Table, seat: Seat, score: &Score) -> Points {
    score.base.ron(seat == table.dealer())
}

/// For a ron on each wait that has a yaku.
fn scores(position: &Position, seat: Seat) -> impl Iterator<Item = Score> {
    let view = position.view(seat);
    view.own.waits.iter().filter_map(move |wait| view.value_of(*view.hand(), wait.plain(), false))
}

fn clues(table: &Table, seat: Seat) -> Vec<ValueClue> {
    let (melds, setup) = (&table.seat(seat).melds, table.setup());
    let triplets = || melds.iter().filter(|meld| meld.kind() != MeldKind::Chi).map(Meld::lowest);
    let winds = [setup.round_wind(), setup.seat_wind(seat)];
    let mut clues = Vec::from_iter(triplets().map(|kind| {
        let han =
            u8::from(kind.is_dragon()) + winds.iter().filter(|wind| kind == (**wind).into()).count() as u8;
        ValueClue::Yakuhai { tile: kind.plain(), han }
    }));
    clues.extend(flush_suit(table, seat).map(|_| ValueClue::Flush { han: 2 }));
    let are_all_triplets = melds.len() >= 3 && triplets().count() == melds.len();
    clues.extend(are_all_triplets.then_some(ValueClue::Triplets { han: 2 }));
    let are_simples = melds.iter().all(|meld| !meld.kinds().intersects(KindSet::ORPHANS));
    clues.extend(are_simples.then_some(ValueClue::Simples { han: 1 }));
    let dora = melds.iter().flat_map(Meld::tiles).map(|tile| table.dora_in(*tile));
    clues.push(ValueClue::Dora { han: dora.sum() });
    clues.retain(|clue| han_of(clue) > 0);
    clues
}

fn han_of(clue: &ValueClue) -> u8 {
    use ValueClue::*;
    let (Yakuhai { han, .. } | Flush { han } | Triplets { han } | Simples { han } | Dora { han }) = *clue
    else {
        return 0;
    };
    han
}

/// The suit that a seat seems to collect: it has two melds, all of that suit or honors, and hardly discards it.
pub(super) fn flush_suit(table: &Table, seat: Seat) -> Option<Suit> {
    let melds = &table.seat(seat).melds;
    let mut suits = melds.iter().map(|meld| meld.lowest().suit()).filter(|suit| *suit != Suit::Honor);
    let suit = suits.next().filter(|first| melds.len() >= 2 && suits.all(|suit| suit == *first))?;
    let discarded = table.river(seat).filter(|discard| discard.tile.kind().suit() == suit).count();
    (discarded as f32 <= FLUSH_DISCARDS * table.river(seat).count() as f32).then_some(suit)
}
