//! The ways to read a hand as sets, partial sets and isolated tiles.

use tinyvec::ArrayVec;
use yomi_engine::riichi::{Hand, Kind, KindSet, Meld, MeldKind, Suit};

use super::sparse::Map;

/// In the order in which a decomposition prefers them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Chi,
    Pon,
    OpenKan,
    ClosedKan,
    Triplet,
    Run,
    Pair,
    Ryanmen,
    Penchan,
    Kanchan,
    #[default]
    Isolated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Set,
    Partial,
    Isolated,
}

impl Shape {
    pub const fn group(self) -> Group {
        match self {
            Shape::Isolated => Group::Isolated,
            Shape::Pair | Shape::Ryanmen | Shape::Penchan | Shape::Kanchan => Group::Partial,
            _ => Group::Set,
        }
    }

    /// Its tiles, as steps up from the lowest.
    pub const fn steps(self) -> &'static [u8] {
        match self {
            Shape::Chi | Shape::Run => &[0, 1, 2],
            Shape::Pon | Shape::Triplet => &[0; 3],
            Shape::OpenKan | Shape::ClosedKan => &[0; 4],
            Shape::Pair => &[0; 2],
            Shape::Ryanmen | Shape::Penchan => &[0, 1],
            Shape::Kanchan => &[0, 2],
            Shape::Isolated => &[0],
        }
    }

    fn can_start_at(self, kind: Kind) -> bool {
        let at_edge = matches!(kind.number(), 1 | 8);
        let fits = self.steps().last().is_some_and(|&top| top == 0 || kind.offset(top as i8).is_some());
        fits && !(self == Shape::Ryanmen && at_edge || self == Shape::Penchan && !at_edge)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    pub shape: Shape,
    pub lowest: Kind,
}

impl Block {
    pub fn kinds(&self) -> KindSet {
        let lowest = KindSet::of(self.lowest).bits();
        KindSet::from_bits(self.shape.steps().iter().fold(0, |bits, step| bits | lowest << step))
    }
}

impl From<&Meld> for Block {
    fn from(meld: &Meld) -> Block {
        let shape = match meld.kind() {
            MeldKind::Chi => Shape::Chi,
            MeldKind::Pon => Shape::Pon,
            MeldKind::OpenKan | MeldKind::AddedKan => Shape::OpenKan,
            MeldKind::ClosedKan => Shape::ClosedKan,
        };
        Block { shape, lowest: meld.lowest() }
    }
}

pub type Blocks = ArrayVec<[Block; 14]>;

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    sets: i8,
    partials: i8,
    paired: bool,
}

impl Tally {
    fn of(blocks: &[Block]) -> Tally {
        let count = |group| blocks.iter().filter(|block| block.shape.group() == group).count() as i8;
        let paired = blocks.iter().any(|block| block.shape == Shape::Pair);
        Tally { sets: count(Group::Set), partials: count(Group::Partial), paired }
    }

    fn plus(self, other: Tally) -> Tally {
        let paired = self.paired || other.paired;
        Tally { sets: self.sets + other.sets, partials: self.partials + other.partials, paired }
    }

    fn progress(self) -> i8 {
        2 * self.sets + self.partials
    }

    /// What `progress` cannot exceed, as a hand has room for only four sets and a pair.
    fn room(self) -> i8 {
        4 + self.sets + i8::from(self.paired)
    }

    fn shanten(self) -> i8 {
        8 - self.progress().min(self.room())
    }

    /// Whether `other` is never needed. A pair read as a partial run is kept as a second opinion.
    fn outdoes(self, other: Tally) -> bool {
        let ahead = self.progress() > other.progress() || self.sets > other.sets;
        ahead && self.progress() >= other.progress() && self.sets >= other.sets && self.room() >= other.room()
    }
}

/// Splits hands, and remembers the suits that it has seen.
#[derive(Default)]
pub struct Splitter {
    known: Map<(Suit, [u8; 9]), (usize, usize)>,
    splits: Vec<(Tally, Blocks)>,
}

impl Splitter {
    /// Up to `most` decompositions of least shanten, each sorted. Those with more sets come first.
    pub fn decompose(&mut self, hand: &Hand, melds: &[Meld], most: usize) -> Vec<Blocks> {
        let (mut least, mut found) = (i8::MAX, Vec::<Blocks>::new());
        self.for_each_reading(hand, melds.len(), |shanten, suits| {
            if shanten < least {
                least = shanten;
                found.clear();
            }
            if shanten == least && found.len() < most {
                let concealed = suits.into_iter().flatten().copied();
                let mut blocks: Blocks = melds.iter().map(Block::from).chain(concealed).collect();
                blocks.sort_unstable();
                found.push(blocks);
            }
        });
        found
    }

    /// Towards four sets and a pair. Unlike [`Hand::shanten`] it can judge a part of a hand.
    pub fn shanten(&mut self, tiles: &Hand, melds: usize) -> i8 {
        let mut least = i8::MAX;
        self.for_each_reading(tiles, melds, |shanten, _| least = least.min(shanten));
        least
    }

    fn for_each_reading(&mut self, hand: &Hand, melds: usize, mut visit: impl FnMut(i8, [&Blocks; 4])) {
        let [man, pin, sou, honors] =
            Suit::ALL.map(|suit| self.span(hand, suit)).map(|(start, end)| &self.splits[start..end]);
        let melded = Tally { sets: melds as i8, ..Tally::default() };
        for man in man {
            for pin in pin {
                for sou in sou {
                    for honors in honors {
                        let suits = [man, pin, sou, honors];
                        let tally = suits.iter().fold(melded, |tally, suit| tally.plus(suit.0));
                        visit(tally.shanten(), suits.map(|suit| &suit.1));
                    }
                }
            }
        }
    }

    fn span(&mut self, hand: &Hand, suit: Suit) -> (usize, usize) {
        let counts = suit_counts(hand, suit);
        *self.known.entry((suit, counts)).or_insert_with(|| {
            let mut all = Vec::new();
            split(suit, counts, Blocks::new(), &mut all);
            all.sort_by_key(|(tally, _)| (-tally.sets, -tally.partials));
            let start = self.splits.len();
            for (tally, blocks) in all {
                if !self.splits[start..].iter().any(|(kept, _)| kept.outdoes(tally)) {
                    self.splits.push((tally, blocks));
                }
            }
            (start, self.splits.len())
        })
    }
}

pub fn suit_counts(hand: &Hand, suit: Suit) -> [u8; 9] {
    std::array::from_fn(|index| Kind::new(suit, index as u8 + 1).map_or(0, |kind| hand.count(kind)))
}

/// Finds each split once, by taking the blocks of the lowest tile in the order of their shapes.
fn split(suit: Suit, counts: [u8; 9], taken: Blocks, found: &mut Vec<(Tally, Blocks)>) {
    use Shape::{Isolated, Kanchan, Pair, Penchan, Run, Ryanmen, Triplet};
    let first = counts.iter().position(|count| *count > 0);
    let Some(lowest) = first.and_then(|index| Kind::new(suit, index as u8 + 1)) else {
        return found.push((Tally::of(&taken), taken));
    };
    for shape in [Triplet, Run, Pair, Ryanmen, Penchan, Kanchan, Isolated] {
        let in_order = taken.last().is_none_or(|last| last.lowest < lowest || last.shape <= shape);
        let mut rest = counts;
        let take = |step: &u8| {
            let count = &mut rest[usize::from(lowest.number() - 1 + step)];
            count.checked_sub(1).map(|left| *count = left).is_some()
        };
        if in_order && shape.can_start_at(lowest) && shape.steps().iter().all(take) {
            let mut taken = taken;
            taken.push(Block { shape, lowest });
            split(suit, rest, taken, found);
        }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use rand::SeedableRng;
    use rand::seq::IndexedRandom;
    use yomi_engine::riichi::Tile;

    use super::*;
    use crate::Rng;

    /// Half of them from two suits, which makes for tangled shapes.
    pub fn random_hands(count: usize) -> impl Iterator<Item = Hand> {
        let wall: Vec<Tile> = Kind::all().flat_map(|kind| [kind.plain(); 3]).collect();
        let mut rng = Rng::seed_from_u64(1);
        (0..count)
            .map(move |index| Hand::from_tiles(wall[index % 2 * 54..].sample(&mut rng, 13).copied()).unwrap())
    }

    #[test]
    fn decompositions_use_every_tile_and_have_the_least_shanten() {
        let mut splitter = Splitter::default();
        for hand in random_hands(3_000) {
            let readings = splitter.decompose(&hand, &[], 8);
            assert!(!readings.is_empty());
            for blocks in readings {
                let tiles = blocks.iter().flat_map(|block| {
                    let tile = |step: &u8| Tile::from_index(block.lowest.index() + usize::from(*step));
                    block.shape.steps().iter().filter_map(tile)
                });
                assert_eq!(Hand::from_tiles(tiles), Ok(hand));
                assert_eq!(Tally::of(&blocks).shanten(), hand.standard_shanten(), "{hand:?}");
            }
        }
    }

    #[test]
    fn a_pair_with_a_neighbour_has_two_readings() {
        let readings = Splitter::default().decompose(&"334m123456p789s1z".parse().unwrap(), &[], 8);
        let partials: Vec<Shape> = readings.iter().map(|blocks| blocks[3].shape).collect();
        assert_eq!(partials, [Shape::Pair, Shape::Ryanmen]);
    }
}
