//! The wall, and the seed from which a game's walls are shuffled.

use std::fmt;
use std::str::FromStr;

use sha2::{Digest, Sha256};

use super::{BySeat, Rules, Seat, Setup, Table, Tile, TileCounts};

const LIVE: usize = 52;
const REPLACEMENTS: usize = 122;
const INDICATORS: usize = 126;
const URA: usize = 131;

/// All 136 tiles in the order of use: 13 for each seat from the dealer on, 70 draws, 4 replacement
/// tiles, 5 dora indicators and 5 ura indicators. The table says how far play has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wall([Tile; Wall::SIZE]);

/// The tiles of a wall that a record shows.
#[derive(Clone, Copy, Debug, Default)]
pub struct KnownTiles<'a> {
    /// The dealer's first.
    pub hands: [&'a [Tile]; 4],
    pub draws: &'a [Tile],
    pub replacements: &'a [Tile],
    pub indicators: &'a [Tile],
    pub ura_indicators: &'a [Tile],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImpossibleWall {
    #[error("{0} appears more often than the set has it")]
    TooManyCopies(Tile),
    #[error("there are more {0} than a wall has")]
    TooLong(&'static str),
}

impl Wall {
    pub const SIZE: usize = 136;
    /// The draws in a hand.
    pub const DRAWS: u8 = 70;

    /// A wall with the known tiles in their places, and the rest of the set in order around them.
    pub fn around(known: &KnownTiles<'_>, rules: &Rules) -> Result<Wall, ImpossibleWall> {
        let hands = known.hands.map(|hand| ("dealt tiles", hand, 13));
        let parts = hands.into_iter().chain([
            ("draws", known.draws, REPLACEMENTS - LIVE),
            ("replacement tiles", known.replacements, INDICATORS - REPLACEMENTS),
            ("dora indicators", known.indicators, URA - INDICATORS),
            ("ura indicators", known.ura_indicators, Wall::SIZE - URA),
        ]);
        let mut rest = TileCounts::full(rules);
        let mut places = [None; Wall::SIZE];
        let mut start = 0;
        for (name, tiles, room) in parts {
            if tiles.len() > room {
                return Err(ImpossibleWall::TooLong(name));
            }
            for (place, &tile) in places[start..].iter_mut().zip(tiles) {
                if !rest.take(tile) {
                    return Err(ImpossibleWall::TooManyCopies(tile));
                }
                *place = Some(tile);
            }
            start += room;
        }
        let mut rest = rest.iter();
        Ok(Wall(places.map(|place| place.or_else(|| rest.next()).expect("a set has a tile for every place"))))
    }

    /// A wall for a hand in progress: `unseen` fills the places not yet reached, next draw first.
    ///
    /// # Panics
    ///
    /// Unless there are exactly [`Table::tiles_in_wall`] tiles.
    pub fn continuing(table: &Table, unseen: &[Tile]) -> Wall {
        let mut wall = [Tile::default(); Wall::SIZE];
        let (live, dead) = unseen.split_at(REPLACEMENTS - Wall::next_live(table));
        let (replacements, indicators) = dead.split_at(4 - usize::from(table.replacements_drawn));
        wall[REPLACEMENTS - live.len()..REPLACEMENTS].copy_from_slice(live);
        wall[INDICATORS - replacements.len()..INDICATORS].copy_from_slice(replacements);
        wall[INDICATORS + table.dora_indicators().len()..].copy_from_slice(indicators);
        Wall(wall)
    }

    pub fn tiles(&self) -> &[Tile; Wall::SIZE] {
        &self.0
    }

    pub(super) fn hands(&self, dealer: Seat) -> BySeat<[Tile; 13]> {
        BySeat::from_fn(|seat| {
            std::array::from_fn(|i| self.0[usize::from(seat.turns_after(dealer)) * 13 + i])
        })
    }

    #[inline]
    pub(super) fn next_draw(&self, table: &Table) -> Tile {
        let replacement = REPLACEMENTS + usize::from(table.replacements_drawn);
        self.0[if table.replacement_due() { replacement } else { Wall::next_live(table) }]
    }

    /// A replacement draw costs the live wall its last tile, not its next.
    #[inline]
    fn next_live(table: &Table) -> usize {
        REPLACEMENTS - usize::from(table.tiles_left() + table.replacements_drawn)
    }

    pub(super) fn indicator(&self, index: usize) -> Tile {
        self.0[INDICATORS + index]
    }

    pub(super) fn ura_indicators(&self, count: usize) -> &[Tile] {
        &self.0[URA..URA + count]
    }
}

/// The secret that decides every wall of a game. Written as 64 hex digits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Seed(pub [u8; 32]);

impl Seed {
    /// A seed that anyone can work out, for matches that must be repeatable.
    pub fn numbered(series: u64, number: u64) -> Seed {
        Seed(
            Sha256::new()
                .chain_update(series.to_be_bytes())
                .chain_update(number.to_be_bytes())
                .finalize()
                .into(),
        )
    }

    /// SHA-256 of the seed, in hex. Shown before play, it binds the server to every deal.
    pub fn commitment(&self) -> String {
        hex::encode(Sha256::digest(self.0))
    }

    /// The wall for one hand: a Fisher-Yates shuffle fed by SHA-256 in counter mode. Players check
    /// it and stored games depend on it, so it can never change. `examples/deal.py` spells it out.
    pub fn wall(&self, setup: &Setup, rules: &Rules) -> Wall {
        let mut words = (0u16..).flat_map(|block| {
            let hasher = Sha256::new().chain_update(self.0).chain_update([setup.deal, setup.honba]);
            let digest = hasher.chain_update(block.to_be_bytes()).finalize();
            let word =
                |i: usize| u32::from_be_bytes([digest[i], digest[i + 1], digest[i + 2], digest[i + 3]]);
            std::array::from_fn::<u32, 8, _>(|index| word(4 * index))
        });
        let mut tiles = [Tile::default(); Wall::SIZE];
        tiles.iter_mut().zip(TileCounts::full(rules).iter()).for_each(|(place, tile)| *place = tile);
        for last in (1..Wall::SIZE).rev() {
            let choices = last as u32 + 1;
            // Words in the ragged end of the range would favour the low places.
            let fair =
                words.find(|word| *word < u32::MAX - u32::MAX % choices).expect("words do not run out");
            tiles.swap(last, (fair % choices) as usize);
        }
        Wall(tiles)
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}

/// Keeps a live game's secret out of logs.
impl fmt::Debug for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Seed(..)")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a seed is 64 hex digits")]
pub struct InvalidSeed;

impl FromStr for Seed {
    type Err = InvalidSeed;

    fn from_str(text: &str) -> Result<Seed, InvalidSeed> {
        let mut bytes = [0; 32];
        hex::decode_to_slice(text, &mut bytes).map_err(|_| InvalidSeed)?;
        Ok(Seed(bytes))
    }
}
