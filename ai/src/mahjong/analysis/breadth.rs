//! A smooth shanten, for hands too far out to search.
//!
//! A hand's *breadth* sums over every complete hand, each weighted by a small factor for every
//! tile still missing and by the copies that could supply it. The nearest hands dominate, but wide
//! shapes and useful spare tiles count too. Summing only over the hands that have some yaku gives
//! the breadth of that route.

use std::cell::RefCell;

use yomi_engine::riichi::{Hand, Kind, KindSet, Meld, MeldKind, Suit};

/// The factor for each copy of a missing tile.
const MISSING: f32 = 0.01;
const CACHE_BITS: u32 = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Any,
    Tanyao,
    Chanta,
    Toitoi,
    Yakuhai,
    Flush,
    Chiitoitsu,
}

impl Route {
    pub const ALL: [Route; 7] = [
        Route::Any,
        Route::Tanyao,
        Route::Chanta,
        Route::Toitoi,
        Route::Yakuhai,
        Route::Flush,
        Route::Chiitoitsu,
    ];
}

/// For the first four routes: the numbers that may start a run, and that may be a pair or triplet.
const ALLOWED: [(u16, u16); 4] = [(0x7f, 0x1ff), (0x3e, 0xfe), (0x41, 0x101), (0, 0x1ff)];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Breadth([f32; Route::ALL.len()]);

/// The summed weight of the ways to make some tiles into 0 to 4 sets, without and with the pair.
#[derive(Clone, Copy, Default)]
struct Ways([[f32; 2]; 5]);

impl Ways {
    const NOTHING: Ways = Ways([[1.0, 0.0], [0.0; 2], [0.0; 2], [0.0; 2], [0.0; 2]]);

    /// Adds `other`, extended by so many sets and perhaps the pair.
    #[inline]
    fn add(&mut self, other: &Ways, weight: f32, sets: usize, pair: bool) {
        for (sum, [unpaired, paired]) in self.0[sets..].iter_mut().zip(other.0) {
            sum[usize::from(pair)] += weight * unpaired;
            sum[1] += if pair { 0.0 } else { weight * paired };
        }
    }

    fn times(&self, other: &Ways) -> Ways {
        let mut product = Ways::default();
        for (sets, [unpaired, paired]) in other.0.into_iter().enumerate() {
            product.add(self, unpaired, sets, false);
            product.add(self, paired, sets, true);
        }
        product
    }

    /// The ways in which these tiles and `other` make exactly so many sets and the pair.
    fn complete(&self, other: &Ways, sets: usize) -> f32 {
        (0..=sets)
            .map(|own| self.0[own][0] * other.0[sets - own][1] + self.0[own][1] * other.0[sets - own][0])
            .sum()
    }
}

/// The weight of needing 0 to 4 copies of a kind.
fn weights(held: u8, left: u8) -> [f32; 5] {
    let mut weights = [1.0; 5];
    for needed in usize::from(held) + 1..5 {
        let missing = (needed - usize::from(held)) as f32;
        weights[needed] =
            weights[needed - 1] * MISSING * (f32::from(left) + 1.0 - missing).max(0.0) / missing;
    }
    weights
}

/// Walks up the suit, keeping the ways for each number of runs begun two tiles ago and one ago.
fn suit_ways(weights: &[[f32; 5]; 9], (runs, groups): (u16, u16)) -> Ways {
    let mut states = [[None; 3]; 3];
    states[0][0] = Some(Ways::NOTHING);
    for (number, weights) in weights.iter().enumerate() {
        let mut next: [[Option<Ways>; 3]; 3] = [[None; 3]; 3];
        let most_begun = 2 * usize::from(runs >> number & 1);
        for (older, newer) in (0..9).map(|index| (index / 3, index % 3)) {
            let Some(ways) = &states[older][newer] else { continue };
            for (begun, sum) in next[newer][..=most_begun.min(4 - older - newer)].iter_mut().enumerate() {
                let (sum, used) = (sum.get_or_insert_default(), older + newer + begun);
                sum.add(ways, weights[used], begun, false);
                if groups >> number & 1 != 0 {
                    weights.get(used + 2).into_iter().for_each(|weight| sum.add(ways, *weight, begun, true));
                    weights
                        .get(used + 3)
                        .into_iter()
                        .for_each(|weight| sum.add(ways, *weight, begun + 1, false));
                }
            }
        }
        states = next;
    }
    states[0][0].unwrap_or_default()
}

/// Numbered suits ignore what is visible elsewhere, so that their results can be remembered.
fn numbered(hand: &Hand, suit: Suit, set: KindSet) -> [Ways; 4] {
    thread_local! {
        static CACHE: RefCell<Vec<(u64, [Ways; 4])>> = RefCell::new(vec![(u64::MAX, Default::default()); 1 << CACHE_BITS]);
    }
    let of_suit = |kinds: KindSet| kinds.bits() >> (9 * suit as u8) & 0x1ff;
    let key = (1..=4).fold(of_suit(set), |key, copies| key << 9 | of_suit(hand.at_least(copies)));
    CACHE.with_borrow_mut(|cache| {
        let slot = &mut cache[(key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS)) as usize];
        if slot.0 != key {
            let held = |number: usize| (key >> number & 0x804_0201).count_ones() as u8;
            let copies = |number: usize| 4 * (of_suit(set) >> number & 1) as u8;
            let weights = std::array::from_fn(|number| weights(held(number), copies(number) - held(number)));
            *slot = (key, ALLOWED.map(|allowed| suit_ways(&weights, allowed)));
        }
        slot.1
    })
}

/// All the ways for the honors, and those of them with a yakuhai triplet.
fn honors(hand: &Hand, unseen: &[u8; Kind::COUNT], yakuhai: KindSet) -> (Ways, Ways) {
    let (mut all, mut valued) = (Ways::NOTHING, Ways::default());
    for kind in KindSet::HONORS {
        let weights = weights(hand.count(kind), unseen[kind.index()]);
        let (all_before, valued_before) = (all, valued);
        all.add(&all_before, weights[2], 0, true);
        all.add(&all_before, weights[3], 1, false);
        valued.add(&valued_before, weights[2], 0, true);
        valued.add(if yakuhai.contains(kind) { &all_before } else { &valued_before }, weights[3], 1, false);
    }
    (all, valued)
}

fn seven_pairs(hand: &Hand, unseen: &[u8; Kind::COUNT]) -> f32 {
    let wanted = 7usize.saturating_sub(hand.at_least(2).len());
    // By how many more pairs are made: first from the kinds not held, of which there are many.
    let mut ways = [1.0; 8];
    (1..8).for_each(|pairs| ways[pairs] = ways[pairs - 1] * 100.0 * MISSING * MISSING / pairs as f32);
    for single in hand.kinds() - hand.at_least(2) {
        (1..=wanted)
            .rev()
            .for_each(|pairs| ways[pairs] += ways[pairs - 1] * MISSING * f32::from(unseen[single.index()]));
    }
    ways[wanted]
}

impl Breadth {
    /// `set` has the kinds that the game is played with.
    pub fn of(
        hand: &Hand,
        melds: &[Meld],
        unseen: &[u8; Kind::COUNT],
        yakuhai: KindSet,
        set: KindSet,
    ) -> Breadth {
        let sets = 4 - melds.len();
        let melded = melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
        let suits = Suit::NUMBERED.map(|suit| numbered(hand, suit, set));
        let (honors, valued) = honors(hand, unseen, yakuhai);
        let numbers = |route: Route| {
            suits[0][route as usize].times(&suits[1][route as usize]).times(&suits[2][route as usize])
        };
        let any = numbers(Route::Any);
        let flush = |suit: &Suit| melded.is_subset(KindSet::suit(*suit) | KindSet::HONORS);
        Breadth(Route::ALL.map(|route| {
            match route {
                Route::Any => any.complete(&honors, sets),
                Route::Tanyao if !melded.intersects(KindSet::ORPHANS) => {
                    numbers(route).complete(&Ways::NOTHING, sets)
                }
                Route::Chanta if melds.iter().all(|meld| meld.kinds().intersects(KindSet::ORPHANS)) => {
                    numbers(route).complete(&honors, sets)
                }
                Route::Toitoi if melds.iter().all(|meld| meld.kind() != MeldKind::Chi) => {
                    numbers(route).complete(&honors, sets)
                }
                Route::Yakuhai => {
                    any.complete(if melded.intersects(yakuhai) { &honors } else { &valued }, sets)
                }
                Route::Flush => Suit::NUMBERED
                    .iter()
                    .filter(|suit| flush(suit))
                    .map(|suit| suits[*suit as usize][0].complete(&honors, sets))
                    .sum(),
                Route::Chiitoitsu if melds.is_empty() => seven_pairs(hand, unseen),
                _ => 0.0,
            }
        }))
    }

    /// The natural log, which falls by about 2 for each step of shanten.
    pub fn log(&self, route: Route) -> f32 {
        (self.0[route as usize] + 1e-13).ln()
    }

    /// Of any complete hand, seven pairs included.
    pub fn log_total(&self) -> f32 {
        (self.0[Route::Any as usize] + self.0[Route::Chiitoitsu as usize] + 1e-13).ln()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn breadth(tiles: &str) -> Breadth {
        let hand: Hand = tiles.parse().unwrap();
        let unseen = std::array::from_fn(|index| 4 - hand.count(Kind::from_index(index).unwrap()));
        Breadth::of(&hand, &[], &unseen, KindSet::DRAGONS, KindSet::ALL)
    }

    #[test]
    fn better_shapes_are_broader() {
        let best_first =
            ["123m456p789s11z45m", "123m456p789s11z46m", "123m456p789s11z59m", "123m456p789s11z9m2z"];
        let logs = best_first.map(|tiles| breadth(tiles).log_total());
        assert!(logs.is_sorted_by(|better, worse| better > worse), "{logs:?}");
    }

    #[test]
    fn a_route_holds_nearly_all_the_breadth_of_a_hand_that_is_on_it() {
        let on_route = [
            (Route::Tanyao, "234m456p678s55s45m"),
            (Route::Flush, "123456789m1122z"),
            (Route::Yakuhai, "123m456p45s11555z"),
        ];
        for (route, tiles) in on_route {
            let gap = |tiles| breadth(tiles).log(Route::Any) - breadth(tiles).log(route);
            assert!(gap(tiles) < 0.5 && gap("123m789p789s11z45m") > 3.0, "{route:?}");
        }
    }
}
