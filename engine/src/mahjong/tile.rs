//! Tiles, and the kinds that they are copies of.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use ts_rs::TS;

use super::Wind;

const NAMES: [&str; Tile::COUNT] = [
    "1m", "2m", "3m", "4m", "5m", "6m", "7m", "8m", "9m", "1p", "2p", "3p", "4p", "5p", "6p", "7p", "8p",
    "9p", "1s", "2s", "3s", "4s", "5s", "6s", "7s", "8s", "9s", "E", "S", "W", "N", "P", "F", "C", "5mr",
    "5pr", "5sr",
];

/// Characters, circles, bamboo, and the honors as a fourth suit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Suit {
    Man,
    Pin,
    Sou,
    Honor,
}

impl Suit {
    /// In hand order.
    pub const ALL: [Suit; 4] = [Suit::Man, Suit::Pin, Suit::Sou, Suit::Honor];
    /// The three suits that make runs.
    pub const NUMBERED: [Suit; 3] = [Suit::Man, Suit::Pin, Suit::Sou];
}

/// One of the 34 faces, with red fives counted as fives: 1m-9m, 1p-9p, 1s-9s, the winds, then the dragons.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind(pub(super) u8);

impl Kind {
    /// The number of kinds.
    pub const COUNT: usize = 34;
    /// The wind that three players may set aside.
    pub const NORTH: Kind = Kind(30);
    /// The white dragon.
    pub const HAKU: Kind = Kind(31);
    /// The green dragon.
    pub const HATSU: Kind = Kind(32);
    /// The red dragon.
    pub const CHUN: Kind = Kind(33);

    /// `None` from [`Kind::COUNT`] on.
    #[inline]
    pub const fn from_index(index: usize) -> Option<Kind> {
        if index < Kind::COUNT { Some(Kind(index as u8)) } else { None }
    }

    /// `number` counts from 1. Honors are numbered 1 to 7.
    #[inline]
    pub const fn new(suit: Suit, number: u8) -> Option<Kind> {
        if number == 0 || number > 9 {
            return None;
        }
        Kind::from_index(suit as usize * 9 + number as usize - 1)
    }

    /// Every kind, in hand order.
    pub fn all() -> impl DoubleEndedIterator<Item = Kind> + Clone {
        (0..Kind::COUNT as u8).map(Kind)
    }

    /// From 0 for 1m to 33 for the red dragon.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// [`Suit::Honor`] for a wind or a dragon.
    #[inline]
    pub const fn suit(self) -> Suit {
        Suit::ALL[(self.0 / 9) as usize & 3]
    }

    /// From 1 to 9, or for honors from 1 to 7.
    #[inline]
    pub const fn number(self) -> u8 {
        self.0 % 9 + 1
    }

    /// A wind or a dragon.
    #[inline]
    pub const fn is_honor(self) -> bool {
        self.0 >= 27
    }

    /// White, green or red.
    #[inline]
    pub const fn is_dragon(self) -> bool {
        self.0 >= 31
    }

    /// East, south, west or north.
    #[inline]
    pub const fn is_wind(self) -> bool {
        self.is_honor() && !self.is_dragon()
    }

    /// A terminal or an honor.
    #[inline]
    pub const fn is_orphan(self) -> bool {
        super::KindSet::ORPHANS.contains(self)
    }

    /// The kind `steps` further along the same suit. Honors have no neighbours.
    #[inline]
    pub const fn offset(self, steps: i8) -> Option<Kind> {
        let number = self.number() as i16 + steps as i16;
        if self.is_honor() || number < 1 || number > 9 {
            return None;
        }
        Some(Kind(self.0.wrapping_add_signed(steps)))
    }

    /// The dora that this kind points to as an indicator.
    #[inline]
    pub const fn indicated(self) -> Kind {
        match self.0 {
            8 | 17 | 26 => Kind(self.0 - 8),
            30 => Kind(27),
            33 => Kind::HAKU,
            index => Kind(index + 1),
        }
    }

    /// The copy that is not red.
    #[inline]
    pub const fn plain(self) -> Tile {
        Tile(self.0)
    }

    /// The red copy, which only fives have.
    #[inline]
    pub const fn red(self) -> Option<Tile> {
        match self.0 {
            4 => Some(Tile(34)),
            13 => Some(Tile(35)),
            22 => Some(Tile(36)),
            _ => None,
        }
    }
}

impl From<Wind> for Kind {
    #[inline]
    fn from(wind: Wind) -> Kind {
        Kind(27 + wind as u8)
    }
}

/// A tile as players tell it apart: a kind, or one of the three red fives. Written as in mjai.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, TS)]
#[ts(type = "string")]
pub struct Tile(pub(super) u8);

impl Tile {
    /// The 34 kinds and three red fives.
    pub const COUNT: usize = 37;

    /// `None` from [`Tile::COUNT`] on.
    #[inline]
    pub const fn from_index(index: usize) -> Option<Tile> {
        if index < Tile::COUNT { Some(Tile(index as u8)) } else { None }
    }

    /// The plain tiles share their kind's index, and the red fives follow.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The same for a red five and a plain one.
    #[inline]
    pub const fn kind(self) -> Kind {
        if self.is_red() { Kind((self.0 - 34) * 9 + 4) } else { Kind(self.0) }
    }

    /// Whether it is a red five. The red dragon is not.
    #[inline]
    pub const fn is_red(self) -> bool {
        self.0 >= 34
    }

    /// As in mjai: `3p`, `5sr` or `E`.
    pub const fn name(self) -> &'static str {
        NAMES[self.index()]
    }

    /// Reads the short notation of books and tests, such as `123m406p77z`: 0 is a red five, and
    /// `1z` to `7z` are the honors. Spaces are skipped.
    pub fn parse_many(text: &str) -> Result<Vec<Tile>, UnknownTile> {
        let unknown = || UnknownTile::new(text);
        let mut tiles = Vec::new();
        let mut numbers = Vec::new();
        for symbol in text.chars().filter(|symbol| *symbol != ' ') {
            if let Some(number) = symbol.to_digit(10) {
                numbers.push(number as u8);
                continue;
            }
            let suit = Suit::ALL["mpsz".find(symbol).ok_or_else(unknown)?];
            for number in numbers.drain(..) {
                let tile = match number {
                    0 => Kind::new(suit, 5).and_then(Kind::red),
                    _ => Kind::new(suit, number).map(Kind::plain),
                };
                tiles.push(tile.ok_or_else(unknown)?);
            }
        }
        if numbers.is_empty() { Ok(tiles) } else { Err(unknown()) }
    }
}

/// Hand order: by kind, with a red five just after the plain ones.
impl Ord for Tile {
    fn cmp(&self, other: &Tile) -> std::cmp::Ordering {
        (self.kind(), self.0).cmp(&(other.kind(), other.0))
    }
}

impl PartialOrd for Tile {
    fn partial_cmp(&self, other: &Tile) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// Text that names no tile.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a tile")]
pub struct UnknownTile(String);

impl UnknownTile {
    /// The text may come from the network, so only its start is kept.
    fn new(text: &str) -> UnknownTile {
        UnknownTile(text.chars().take(40).collect())
    }
}

impl FromStr for Tile {
    type Err = UnknownTile;

    fn from_str(text: &str) -> Result<Tile, UnknownTile> {
        let suit_start =
            |suit: &u8| b"mps".iter().position(|known| known == suit).map(|index| index as u8 * 9);
        let tile = match text.as_bytes() {
            [number @ b'1'..=b'9', suit] => suit_start(suit).map(|start| Tile(start + number - b'1')),
            [b'5', suit, b'r'] => suit_start(suit).and_then(|start| Kind(start + 4).red()),
            [honor] => b"ESWNPFC".iter().position(|known| known == honor).map(|index| Tile(27 + index as u8)),
            _ => None,
        };
        tile.ok_or_else(|| UnknownTile::new(text))
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plain().fmt(f)
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Tile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Tile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Tile, D::Error> {
        struct Name;

        impl de::Visitor<'_> for Name {
            type Value = Tile;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a tile such as \"3p\", \"5sr\" or \"E\"")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Tile, E> {
                text.parse().map_err(E::custom)
            }
        }

        deserializer.deserialize_str(Name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_reads_back() {
        for index in 0..Tile::COUNT {
            let tile = Tile::from_index(index).unwrap();
            assert_eq!(tile.name().parse(), Ok(tile));
        }
    }

    #[test]
    fn other_names_are_refused() {
        for text in ["", "0m", "1z", "4mr", "5zr", "?", "EE", "東"] {
            assert!(text.parse::<Tile>().is_err(), "{text}");
        }
        for text in ["123", "8z", "0z", "1x"] {
            assert!(Tile::parse_many(text).is_err(), "{text}");
        }
    }

    #[test]
    fn indicators_wrap_within_their_family() {
        let kinds = |text| Tile::parse_many(text).unwrap().into_iter().map(Tile::kind);
        assert!(kinds("09m9s47z").map(Kind::indicated).eq(kinds("61m1s15z")));
    }
}
