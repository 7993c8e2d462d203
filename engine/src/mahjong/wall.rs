//! The wall, and the seed from which a game's walls are shuffled.

use std::fmt;
use std::str::FromStr;

use sha2::{Digest, Sha256};

use super::{BySeat, Rules, Seat, Seats, Setup, Table, Tile, TileCounts};

const LARGEST: usize = 136;
const DEAD: usize = 14;
/// Further replacement tiles, which only norths can call for, come from the end of the draws.
const DEAD_REPLACEMENTS: usize = 4;

/// All the tiles in the order of use: 13 for each seat from the dealer on, the draws, 4 replacement
/// tiles, 5 dora indicators and 5 ura indicators. The table says how far play has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wall<const N: usize>([Tile; LARGEST]);

/// The tiles of a wall that a record shows.
#[derive(Clone, Copy, Debug)]
pub struct KnownTiles<'a, const N: usize> {
    /// The dealer's first.
    pub hands: [&'a [Tile]; N],
    pub draws: &'a [Tile],
    pub replacements: &'a [Tile],
    pub indicators: &'a [Tile],
    pub ura_indicators: &'a [Tile],
}

impl<const N: usize> Default for KnownTiles<'_, N> {
    fn default() -> Self {
        KnownTiles { hands: [&[]; N], draws: &[], replacements: &[], indicators: &[], ura_indicators: &[] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImpossibleWall {
    #[error("{0} appears more often than the set has it")]
    TooManyCopies(Tile),
    #[error("there are more {0} than a wall has")]
    TooLong(&'static str),
}

impl<const N: usize> Wall<N> {
    /// 136 for four players, and 108 for three.
    pub const SIZE: usize = 4 * Rules::<N>::KINDS.len();
    /// The draws in a hand, with those of replacement tiles.
    pub const DRAWS: u8 = (Self::REPLACEMENTS - Self::LIVE) as u8;

    const LIVE: usize = 13 * N;
    const REPLACEMENTS: usize = Self::SIZE - DEAD;
    const INDICATORS: usize = Self::REPLACEMENTS + DEAD_REPLACEMENTS;
    const URA: usize = Self::INDICATORS + 5;

    /// A wall with the known tiles in their places, and the rest of the set in order around them.
    pub fn around(known: &KnownTiles<'_, N>, rules: &Rules<N>) -> Result<Wall<N>, ImpossibleWall> {
        let (mut rest, mut places) = (TileCounts::full(rules), [None; LARGEST]);
        let mut put = |name, tiles: &[Tile], room: &mut dyn Iterator<Item = usize>| {
            for &tile in tiles {
                let place = room.next().filter(|place| places[*place].is_none());
                places[place.ok_or(ImpossibleWall::TooLong(name))?] = Some(tile);
                rest.take(tile).then_some(()).ok_or(ImpossibleWall::TooManyCopies(tile))?;
            }
            Ok(())
        };
        for (turns, hand) in known.hands.into_iter().enumerate() {
            put("dealt tiles", hand, &mut (13 * turns..13 * (turns + 1)))?;
        }
        let replacements = DEAD_REPLACEMENTS + if Rules::<N>::HAS_KITA { 4 } else { 0 };
        put("draws", known.draws, &mut (Self::LIVE..Self::REPLACEMENTS))?;
        put("replacement tiles", known.replacements, &mut (0..replacements).map(Self::replacement))?;
        put("dora indicators", known.indicators, &mut (Self::INDICATORS..Self::URA))?;
        put("ura indicators", known.ura_indicators, &mut (Self::URA..Self::SIZE))?;
        let mut rest = rest.iter();
        Ok(Wall(places.map(|place| place.or_else(|| rest.next()).unwrap_or_default())))
    }

    /// A wall for a hand in progress: `unseen` fills the places not yet reached, next draw first.
    ///
    /// # Panics
    ///
    /// Unless there are exactly [`Table::tiles_in_wall`] tiles.
    pub fn continuing(table: &Table<N>, unseen: &[Tile]) -> Wall<N> {
        let (mut wall, drawn) = ([Tile::default(); LARGEST], usize::from(table.replacements_drawn));
        let live_end = Self::REPLACEMENTS - drawn.saturating_sub(DEAD_REPLACEMENTS);
        let (live, dead) = unseen.split_at(live_end - Self::next_live(table));
        let (replacements, indicators) = dead.split_at(DEAD_REPLACEMENTS.saturating_sub(drawn));
        wall[live_end - live.len()..live_end].copy_from_slice(live);
        wall[Self::INDICATORS - replacements.len()..Self::INDICATORS].copy_from_slice(replacements);
        wall[Self::INDICATORS + table.dora_indicators().len()..Self::SIZE].copy_from_slice(indicators);
        Wall(wall)
    }

    /// All [`Wall::SIZE`] tiles.
    pub fn as_slice(&self) -> &[Tile] {
        &self.0[..Self::SIZE]
    }

    pub(super) fn hands(&self, dealer: Seat) -> BySeat<[Tile; 13], N> {
        BySeat::from_fn(|seat| {
            std::array::from_fn(|i| self.0[usize::from(Seats::<N>::turns_after(seat, dealer)) * 13 + i])
        })
    }

    #[inline]
    pub(super) fn next_draw(&self, table: &Table<N>) -> Tile {
        let replacement = || Self::replacement(table.replacements_drawn.into());
        self.0[if table.replacement_due() { replacement() } else { Self::next_live(table) }]
    }

    #[inline]
    fn replacement(index: usize) -> usize {
        match index.checked_sub(DEAD_REPLACEMENTS) {
            None => Self::REPLACEMENTS + index,
            Some(beyond) => Self::REPLACEMENTS - 1 - beyond,
        }
    }

    /// A replacement draw costs the live wall its last tile, not its next.
    #[inline]
    fn next_live(table: &Table<N>) -> usize {
        Self::REPLACEMENTS - usize::from(table.tiles_left() + table.replacements_drawn)
    }

    pub(super) fn indicator(&self, index: usize) -> Tile {
        self.0[Self::INDICATORS + index]
    }

    pub(super) fn ura_indicators(&self, count: usize) -> &[Tile] {
        &self.0[Self::URA..][..count]
    }
}

impl Wall<4> {
    pub fn tiles(&self) -> &[Tile; 136] {
        &self.0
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
    pub fn wall<const N: usize>(&self, setup: &Setup<N>, rules: &Rules<N>) -> Wall<N> {
        let prefix = Sha256::new().chain_update(self.0).chain_update([setup.deal, setup.honba]);
        let mut tiles = [Tile::default(); LARGEST];
        tiles.iter_mut().zip(TileCounts::full(rules).iter()).for_each(|(place, tile)| *place = tile);
        let (mut last, mut block) = (Wall::<N>::SIZE - 1, 0u16);
        while last > 0 {
            let digest = prefix.clone().chain_update(block.to_be_bytes()).finalize();
            for word in digest.as_chunks().0.iter().copied().map(u32::from_be_bytes) {
                let choices = last as u32 + 1;
                // Words in the ragged end of the range would favour the low places.
                if last > 0 && word < u32::MAX - u32::MAX % choices {
                    tiles.swap(last, (word % choices) as usize);
                    last -= 1;
                }
            }
            block += 1;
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
