//! A seat's concealed tiles.

use std::fmt;
use std::str::FromStr;

use super::{Kind, KindCounts, KindSet, Rules, Suit, Tile, TileSet, UnknownTile};

const FIVES: u64 = KindSet::in_every_suit(1 << 4).bits();
/// In [`Hand::fives`], how far a red five's counter lies above the plain five's.
const RED_SHIFT: usize = 32;

/// What one tile adds to each part of a hand. Looking it up saves a branch and a division.
#[derive(Clone, Copy)]
struct TileDelta {
    kind: KindSet,
    five: u64,
    keys: u128,
}

static DELTAS: [TileDelta; Tile::COUNT] = {
    let mut deltas = [TileDelta { kind: KindSet::EMPTY, five: 0, keys: 0 }; Tile::COUNT];
    let mut index = 0;
    while let Some(tile) = Tile::from_index(index) {
        let kind = tile.kind();
        deltas[index] = TileDelta {
            kind: KindSet::of(kind),
            five: (KindSet::of(kind).bits() & FIVES) << if tile.is_red() { RED_SHIFT } else { 0 },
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
    /// Six counters of three bits: each suit's plain fives at the bit of their kind, and its red
    /// ones [`RED_SHIFT`] higher.
    fives: u64,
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
        self.can_add_under(&Rules::<4>::TENHOU, tile)
    }

    /// As [`Hand::can_add`], with as many red fives as these rules have.
    #[inline]
    pub fn can_add_under<const N: usize>(&self, rules: &Rules<N>, tile: Tile) -> bool {
        let kind = tile.kind();
        self.has_room_for(kind) && (!tile.is_red() || self.reds_of(kind) < rules.red_fives_in(kind.suit()))
    }

    #[inline]
    fn has_room_for(&self, kind: Kind) -> bool {
        self.len < 14 && !self.at_least(4).contains(kind)
    }

    /// Adds a tile. The hand must have fewer than 14 tiles and fewer than four of this kind, which
    /// only debug builds check.
    #[inline]
    pub fn add(&mut self, tile: Tile) {
        debug_assert!(self.has_room_for(tile.kind()), "{self:?} has no room for {tile}");
        let delta = &DELTAS[tile.index()];
        self.counts.add(delta.kind);
        self.fives += delta.five;
        self.keys += delta.keys;
        self.len += 1;
    }

    /// Removes a tile. The caller must ensure [`Hand::contains`], which only debug builds check.
    #[inline]
    pub fn remove(&mut self, tile: Tile) {
        debug_assert!(self.contains(tile), "{self:?} has no {tile}");
        let delta = &DELTAS[tile.index()];
        self.counts.remove(delta.kind);
        self.fives -= delta.five;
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

    /// The lowest bit of each counter in `fives` that is not zero.
    #[inline]
    const fn fives_held(&self) -> u64 {
        const ONES: u64 = FIVES | FIVES << RED_SHIFT;
        // Adding 3 carries any count from 1 to 4 into the counter's top bit.
        (self.fives + 3 * ONES) >> 2 & ONES
    }

    /// The fives of which a red copy is held.
    #[inline]
    pub const fn reds(&self) -> KindSet {
        KindSet(self.fives_held() >> RED_SHIFT)
    }

    /// How many of the copies of a kind are red.
    #[inline]
    pub const fn reds_of(&self, kind: Kind) -> u8 {
        if FIVES >> kind.index() & 1 == 0 { 0 } else { (self.fives >> (RED_SHIFT + kind.index()) & 7) as u8 }
    }

    /// How many red fives are held.
    #[inline]
    pub const fn red_count(&self) -> u8 {
        let reds = self.fives >> RED_SHIFT;
        ((reds >> 4 & 7) + (reds >> 13 & 7) + (reds >> 22 & 7)) as u8
    }

    /// The kinds of which a plain copy is held.
    #[inline]
    const fn plain_kinds(&self) -> KindSet {
        KindSet(self.kinds().bits() & (!FIVES | self.fives_held()))
    }

    /// The distinct tiles.
    #[inline]
    pub fn tiles(&self) -> TileSet {
        TileSet(self.plain_kinds().bits() | (self.reds().tiles().bits() & !KindSet::ALL.bits()))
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
        kind.red().filter(|_| (self.kinds() - self.plain_kinds()).contains(kind)).unwrap_or(kind.plain())
    }

    /// Every copy of one kind, the red ones last.
    pub fn copies(&self, kind: Kind) -> impl Iterator<Item = Tile> + use<> {
        let (count, red) = (self.count(kind), kind.red().unwrap_or(kind.plain()));
        let plain = count - self.reds_of(kind);
        (0..count).map(move |copy| if copy < plain { kind.plain() } else { red })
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
