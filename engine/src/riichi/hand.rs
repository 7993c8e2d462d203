//! A seat's concealed tiles.

use std::fmt;
use std::str::FromStr;

use super::{Kind, KindCounts, KindSet, Suit, Tile, TileSet, UnknownTile};

/// What one tile adds to each part of a hand. Looking it up saves a branch and a division.
#[derive(Clone, Copy)]
struct TileDelta {
    kind: KindSet,
    red: KindSet,
    keys: u128,
}

static DELTAS: [TileDelta; Tile::COUNT] = {
    let mut deltas = [TileDelta { kind: KindSet::EMPTY, red: KindSet::EMPTY, keys: 0 }; Tile::COUNT];
    let mut index = 0;
    while let Some(tile) = Tile::from_index(index) {
        let kind = tile.kind();
        deltas[index] = TileDelta {
            kind: KindSet::of(kind),
            red: if tile.is_red() { KindSet::of(kind) } else { KindSet::EMPTY },
            keys: 5u128.pow(kind.number() as u32 - 1) << (32 * kind.suit() as u32),
        };
        index += 1;
    }
    deltas
};

/// Up to 14 concealed tiles, in no order. The number of melds follows from how many there are.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Hand {
    counts: KindCounts,
    /// The fives of which the red copy is here.
    reds: KindSet,
    /// The four [`Hand::key`]s, 32 bits each. Unlike an array, this can stay in registers.
    keys: u128,
    len: u8,
}

/// Why some tiles are not a hand.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InvalidHand {
    #[error("a hand has at most 14 tiles")]
    TooLong,
    #[error("there are too many copies of {0}")]
    TooMany(Tile),
    #[error(transparent)]
    Tile(#[from] UnknownTile),
}

impl Hand {
    /// Checks each tile with [`Hand::can_add`].
    pub fn from_tiles(tiles: impl IntoIterator<Item = Tile>) -> Result<Hand, InvalidHand> {
        let mut hand = Hand::default();
        for tile in tiles {
            match hand.can_add(tile) {
                true => hand.add(tile),
                false if hand.len == 14 => return Err(InvalidHand::TooLong),
                false => return Err(InvalidHand::TooMany(tile)),
            }
        }
        Ok(hand)
    }

    /// False for a 15th tile, a fifth copy, or a second red five of one suit.
    #[inline]
    pub fn can_add(&self, tile: Tile) -> bool {
        let second_red = tile.is_red() && self.reds.contains(tile.kind());
        self.len < 14 && !self.at_least(4).contains(tile.kind()) && !second_red
    }

    /// Adds a tile. The caller must ensure [`Hand::can_add`], which only debug builds check.
    #[inline]
    pub fn add(&mut self, tile: Tile) {
        debug_assert!(self.can_add(tile), "{self:?} has no room for {tile}");
        let delta = &DELTAS[tile.index()];
        self.counts.add(delta.kind);
        self.reds |= delta.red;
        self.keys += delta.keys;
        self.len += 1;
    }

    /// Removes a tile. The caller must ensure [`Hand::contains`], which only debug builds check.
    #[inline]
    pub fn remove(&mut self, tile: Tile) {
        debug_assert!(self.contains(tile), "{self:?} has no {tile}");
        let delta = &DELTAS[tile.index()];
        self.counts.remove(delta.kind);
        self.reds = self.reds - delta.red;
        self.keys -= delta.keys;
        self.len -= 1;
    }

    /// A suit's counts as a number in base 5, for the shanten tables.
    #[inline]
    pub(super) const fn key(&self, suit: Suit) -> u32 {
        (self.keys >> (32 * suit as u32)) as u32
    }

    /// A copy after [`Hand::add`].
    #[inline]
    #[must_use]
    pub fn with(mut self, tile: Tile) -> Hand {
        self.add(tile);
        self
    }

    /// A copy after [`Hand::remove`].
    #[inline]
    #[must_use]
    pub fn without(mut self, tile: Tile) -> Hand {
        self.remove(tile);
        self
    }

    /// The number of tiles.
    #[inline]
    pub const fn len(&self) -> usize {
        self.len as usize
    }

    /// Whether it has no tile.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The copies of every kind.
    #[inline]
    pub const fn counts(&self) -> &KindCounts {
        &self.counts
    }

    /// The copies of one kind, red and plain together.
    #[inline]
    pub fn count(&self, kind: Kind) -> u8 {
        self.counts.count(kind)
    }

    /// The kinds held `copies` times or more, for `copies` from 1 to 4.
    #[inline]
    pub const fn at_least(&self, copies: u8) -> KindSet {
        self.counts.at_least(copies)
    }

    /// The kinds held at least once.
    #[inline]
    pub const fn kinds(&self) -> KindSet {
        self.at_least(1)
    }

    /// The fives of which the red copy is held.
    #[inline]
    pub const fn reds(&self) -> KindSet {
        self.reds
    }

    /// The distinct tiles.
    #[inline]
    pub fn tiles(&self) -> TileSet {
        let plain = self.kinds() - (self.reds - self.at_least(2));
        TileSet(plain.bits() | (self.reds.tiles().bits() & !KindSet::ALL.bits()))
    }

    /// Whether this very tile is held: a red five is not a plain one.
    #[inline]
    pub fn contains(&self, tile: Tile) -> bool {
        self.tiles().contains(tile)
    }

    #[doc(hidden)]
    #[inline]
    pub fn plainest(&self, kind: Kind) -> Tile {
        self.plain_first(kind)
    }

    /// The copy of a held kind that a player would part with first: red only if there is no other.
    #[inline]
    pub fn plain_first(&self, kind: Kind) -> Tile {
        kind.red().filter(|_| (self.reds - self.at_least(2)).contains(kind)).unwrap_or(kind.plain())
    }

    /// Every copy of one kind, the red one last.
    pub fn copies(&self, kind: Kind) -> impl Iterator<Item = Tile> + use<> {
        let red = kind.red().filter(|_| self.reds.contains(kind));
        let plain = usize::from(self.count(kind)) - usize::from(red.is_some());
        std::iter::repeat_n(kind.plain(), plain).chain(red)
    }

    /// Every tile, sorted.
    pub fn iter(&self) -> impl Iterator<Item = Tile> + use<> {
        let hand = *self;
        hand.kinds().iter().flat_map(move |kind| hand.copies(kind))
    }
}

/// Reads the notation of [`Tile::parse_many`].
impl FromStr for Hand {
    type Err = InvalidHand;

    fn from_str(text: &str) -> Result<Hand, InvalidHand> {
        Hand::from_tiles(Tile::parse_many(text)?)
    }
}

impl fmt::Debug for Hand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
