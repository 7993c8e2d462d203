//! How many there are of each kind, or of each tile.

use std::ops::Index;

use super::{Kind, KindSet, Rules, Tile, TileSet};

/// Up to four of each kind, as four nested sets: the kinds held at least once, twice, and so on.
/// Questions such as "which kinds could I pon?" are then answered by one `u64`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct KindCounts([KindSet; 4]);

impl KindCounts {
    /// The kinds held `copies` times or more, for `copies` from 1 to 4.
    #[inline]
    pub const fn at_least(&self, copies: u8) -> KindSet {
        self.0[copies as usize - 1]
    }

    /// From 0 to 4.
    #[inline]
    pub fn count(&self, kind: Kind) -> u8 {
        self.0.iter().map(|layer| u8::from(layer.contains(kind))).sum()
    }

    /// How many tiles are of these kinds.
    #[inline]
    pub fn count_in(&self, kinds: KindSet) -> usize {
        self.0.iter().map(|layer| (*layer & kinds).len()).sum()
    }

    /// Adds one of each kind, up to the fourth.
    #[inline]
    pub fn add(&mut self, kinds: KindSet) {
        let [one, two, three, four] = self.0;
        self.0 = [one | kinds, two | (one & kinds), three | (two & kinds), four | (three & kinds)];
    }

    /// Removes one of each kind that is there.
    #[inline]
    pub fn remove(&mut self, kinds: KindSet) {
        let [one, two, three, four] = self.0;
        self.0 = [(one - kinds) | two, (two - kinds) | three, (three - kinds) | four, four - kinds];
    }

    /// Takes `copies` of each kind out.
    #[inline]
    pub fn without(mut self, kinds: KindSet, copies: u8) -> KindCounts {
        (0..copies).for_each(|_| self.remove(kinds));
        self
    }
}

/// A part of the set, such as those that a seat cannot see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TileCounts([u8; Tile::COUNT]);

impl TileCounts {
    /// The whole set, with red fives if the rules have them.
    pub fn full<const N: usize>(rules: &Rules<N>) -> TileCounts {
        let mut counts = [0; Tile::COUNT];
        Rules::<N>::KINDS.iter().for_each(|kind| counts[kind.index()] = 4);
        for red in Kind::all().filter_map(Kind::red) {
            counts[red.index()] = rules.red_fives_in(red.kind().suit());
            counts[red.kind().index()] -= counts[red.index()];
        }
        TileCounts(counts)
    }

    /// Takes one out, and says whether there was one.
    #[inline]
    pub fn take(&mut self, tile: Tile) -> bool {
        let count = &mut self.0[tile.index()];
        let present = *count > 0;
        *count -= u8::from(present);
        present
    }

    /// The copies of a kind, red and plain together.
    #[inline]
    pub fn of_kind(&self, kind: Kind) -> u8 {
        self[kind.plain()] + kind.red().map_or(0, |red| self[red])
    }

    /// The copies of all these kinds, such as the tiles left for a wait.
    #[inline]
    pub fn of_kinds(&self, kinds: KindSet) -> u8 {
        kinds.tiles().iter().map(|tile| self[tile]).sum()
    }

    /// Each copy in turn: the plain tiles by kind, then the red fives.
    pub fn iter(&self) -> impl Iterator<Item = Tile> + use<> {
        let counts = *self;
        TileSet::ALL.iter().flat_map(move |tile| std::iter::repeat_n(tile, counts[tile].into()))
    }
}

impl Index<Tile> for TileCounts {
    type Output = u8;

    #[inline]
    fn index(&self, tile: Tile) -> &u8 {
        &self.0[tile.index()]
    }
}
