//! The linear features of the papers: table 1 of the tree-kernel paper and table 5 of the UCT paper.

use yomi_engine::riichi::{Hand, Kind, KindSet, Meld, Seat, Suit};

use super::blocks::{Block, Group, Shape};
use super::discards::Discard;
use super::scene::{Scene, calls};
use super::sparse::{Features, Key, key};

/// The hand that a discard leaves, read as `blocks`.
pub fn hand(scene: &Scene<'_>, discard: &Discard, blocks: &[Block], features: &mut Features) {
    let (hand, melds) = (&discard.hand, scene.view.melds());
    for block in blocks.iter().filter(|block| block.shape != Shape::Isolated) {
        features.flag(key!("holds block", block.shape as u8, block.lowest.index()));
    }
    let count = |shape| blocks.iter().filter(|block| block.shape == shape).count();
    features.flag(key!("sets", blocks.iter().filter(|block| block.shape.group() == Group::Set).count()));
    for shape in [Shape::Pair, Shape::Ryanmen, Shape::Kanchan, Shape::Penchan] {
        features.flag(key!("partials", shape as u8, count(shape)));
    }
    features.flag(key!("narrow partials", count(Shape::Kanchan) + count(Shape::Penchan)));
    features.flag(key!("off honitsu", strays(hand, melds, KindSet::HONORS).1, melds.len()));
    features.flag(key!("off chinitsu", strays(hand, melds, KindSet::EMPTY).1, melds.len()));

    features.flag(key!("shanten", discard.shanten, melds.is_empty()));
    features.flag(key!("dora held", scene.dora_held(hand)));
    features.flag(key!("beside dora", hand.counts().count_in(scene.dora.with_neighbours() - scene.dora)));
    features.flag(key!("sure yaku", (hand.at_least(3) & scene.yakuhai).len()));
    if discard.shanten == 0 {
        features.flag(key!("winning tiles", discard.acceptance.min(12)));
    }

    let kind = discard.tile.kind();
    features.flag(key!("unseen", kind.index(), scene.unseen.of_kind(kind)));
    if scene.table().seat(scene.view.seat).discarded.contains(kind) {
        features.flag(key!("discarded before", kind.index()));
    }
}

/// The kinds of the nearest flush that also allows `extra`, and how many tiles stand in its way.
pub fn strays(hand: &Hand, melds: &[Meld], extra: KindSet) -> (KindSet, usize) {
    let count = |kinds: KindSet| {
        let blocked = melds.iter().any(|meld| !meld.kinds().is_subset(kinds));
        (kinds, if blocked { 14 } else { hand.counts().count_in(KindSet::ALL - kinds) })
    };
    let flushes = Suit::NUMBERED.map(|suit| count(KindSet::suit(suit) | extra));
    flushes.into_iter().min_by_key(|flush| flush.1).unwrap_or_default()
}

/// The combinations of one, two and three tiles, with tiles of `partners`. The moves of one decision
/// differ only in those that the discard breaks up, so just these are listed, as losses.
pub fn combinations(discard: &Discard, partners: KindSet, features: &mut Features) {
    let (kind, hand) = (discard.tile.kind(), &discard.hand);
    let mut lose = |kinds: &mut [Kind]| {
        kinds.sort_unstable();
        features.add(kinds.iter().fold(key!("holds"), |key, kind| key.and(kind.index())), -1.0f32);
    };
    let others = (hand.kinds() & partners) - KindSet::of(kind);
    match hand.count(kind) {
        0 => {
            lose(&mut [kind]);
            for first in others {
                lose(&mut [kind, first]);
                let follows = |second: &Kind| *second > first || *second == first && hand.count(first) > 1;
                others.iter().filter(follows).for_each(|second| lose(&mut [kind, first, second]));
            }
        }
        1 => {
            lose(&mut [kind; 2]);
            others.iter().for_each(|other| lose(&mut [kind, kind, other]));
        }
        2 => lose(&mut [kind; 3]),
        _ => {}
    }
}

/// How safe the tile is against `seat`: 0 for genbutsu, 1 for suji, 2 behind a wall, 3 for half
/// suji, and 4 for none of these.
pub fn exposure(scene: &Scene<'_>, seat: Seat, kind: Kind) -> u8 {
    let genbutsu = scene.table().seat(seat).genbutsu();
    let sides = || [-1, 1].into_iter().filter(|side| kind.offset(3 * side).is_some());
    let is_suji = |side: i8| kind.offset(3 * side).is_some_and(|far| genbutsu.contains(far));
    let is_walled = |side: i8| {
        [side, 2 * side]
            .iter()
            .filter_map(|step| kind.offset(*step))
            .any(|near| scene.unseen.of_kind(near) == 0)
    };
    match () {
        () if genbutsu.contains(kind) => 0,
        () if sides().all(is_suji) => 1,
        () if sides().all(|side| is_suji(side) || is_walled(side)) => 2,
        () if sides().any(is_suji) => 3,
        () => 4,
    }
}

/// The opponents. What holds for every move cancels in a ranking, so each fact about an opponent
/// is joined with how safe the tile is against that opponent.
pub fn opponents(scene: &Scene<'_>, kind: Kind, features: &mut Features) {
    let table = scene.table();
    for seat in scene.view.seat.others() {
        let other = table.seat(seat);
        let risk = key!("exposure", exposure(scene, seat, kind), kind.is_honor(), other.in_riichi());
        features.flag(risk.and(key!("calls", calls(table, seat))));
        if other.in_riichi() {
            let turn = table.river(seat).position(|discard| discard.riichi).unwrap_or_default();
            features.flag(risk.and(key!("riichi turn", turn / 4)));
            features.flag(risk.and(key!("ippatsu", other.ippatsu)));
            features.flag(risk.and(key!("dealer", table.dealer() == seat)));
        } else if other.melds.len() >= 2 {
            let melded = other.melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
            let dora: u8 = other.melds.iter().flat_map(Meld::tiles).map(|tile| table.dora_in(*tile)).sum();
            let flush = melded.is_subset(KindSet::suit(kind.suit()) | KindSet::HONORS);
            features.flag(risk.and(key!("melded dora", dora.min(3))));
            features.flag(risk.and(key!("melded yaku", (melded & table.yakuhai(seat)).len())));
            features.flag(risk.and(key!("feeds flush", flush)));
        }
    }
}

/// The state of the game. It too would cancel, so it is given to the discards that keep shanten.
pub fn standing(scene: &Scene<'_>) -> [Key; 9] {
    let (table, seat, place) = (scene.table(), scene.view.seat, scene.place());
    let scores = yomi_engine::riichi::placing(table.scores()).map(|seat| table.scores()[seat]);
    let gap = |other: usize| ((scores[other] - scores[place]).abs() / 4_000).min(5);
    let riichi = seat.others().into_iter().filter(|other| table.seat(*other).in_riichi()).count();
    [
        key!("is dealer", table.dealer() == seat),
        key!("riichi players", riichi),
        key!("deal", table.setup().deal.min(8)),
        key!("sticks", table.setup().honba.min(2), table.setup().deposits.min(2)),
        key!("standing", place, scene.is_last_hand()),
        key!("to top", gap(0)),
        key!("to next up", gap(place.saturating_sub(1))),
        key!("to next down", gap((place + 1).min(3))),
        key!("to last", gap(3)),
    ]
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::blocks::tests::random_hands;
    use super::*;

    fn every_combination(hand: &Hand) -> BTreeSet<Key> {
        let kinds: Vec<usize> = hand.iter().map(|tile| tile.kind().index()).collect();
        let subsets = (1..1u32 << kinds.len()).filter(|subset| subset.count_ones() <= 3);
        let name = |subset: u32| {
            (0..kinds.len())
                .filter(|bit| subset >> bit & 1 == 1)
                .fold(key!("holds"), |key, bit| key.and(kinds[bit]))
        };
        subsets.map(name).collect()
    }

    #[test]
    fn the_losses_are_the_combinations_that_the_discard_breaks_up() {
        for before in random_hands(10) {
            for tile in before.tiles() {
                let hand = before.without(tile);
                let mut features = Features::default();
                let discard = Discard { tile, hand, shanten: 0, acceptance: 0, yaku_distance: 0 };
                combinations(&discard, KindSet::ALL, &mut features);
                let mut lost: Vec<Key> = features.0.iter().map(|(key, _)| *key).collect();
                lost.sort_unstable();
                assert_eq!(lost, Vec::from_iter(&every_combination(&before) - &every_combination(&hand)));
            }
        }
    }
}
