//! The table rules on which sites and leagues differ.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use serde_big_array::BigArray;
use ts_rs::TS;

use super::{Kind, KindSet, Points, Suit, Tile};

/// The last round that is always played.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Length {
    East,
    /// A hanchan.
    #[default]
    South,
}

impl Length {
    /// How many times the deal passes in a game of four with no extension.
    pub const fn deals(self) -> u8 {
        match self {
            Length::East => 4,
            Length::South => 8,
        }
    }
}

/// What happens when several seats call ron on one tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MultipleRon {
    /// Only the seat next in turn wins.
    HeadBump,
    /// Two may win; three abort the hand.
    Double,
    Triple,
}

/// How many of the four fives are red in man, pin and sou.
///
/// ```
/// use yomi_engine::riichi::{RedFiveCounts, Rules, Suit};
///
/// let rules = Rules { red_five_counts: RedFiveCounts::try_from([1, 2, 1])?, ..Rules::TENHOU };
/// assert_eq!(rules.red_fives_in(Suit::Pin), 2);
/// # Ok::<(), yomi_engine::riichi::TooManyRedFives>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "[u8; 3]")]
pub struct RedFiveCounts([u8; 3]);

impl RedFiveCounts {
    /// The usual table.
    pub const ONE_EACH: RedFiveCounts = RedFiveCounts([1; 3]);

    pub(super) const NONE: RedFiveCounts = RedFiveCounts([0; 3]);

    fn is_default(&self) -> bool {
        *self == RedFiveCounts::default()
    }
}

impl Default for RedFiveCounts {
    fn default() -> RedFiveCounts {
        RedFiveCounts::ONE_EACH
    }
}

/// A count of red fives above four.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a suit has at most four red fives")]
#[non_exhaustive]
pub struct TooManyRedFives;

impl TryFrom<[u8; 3]> for RedFiveCounts {
    type Error = TooManyRedFives;

    fn try_from(counts: [u8; 3]) -> Result<RedFiveCounts, TooManyRedFives> {
        if counts.iter().all(|count| *count <= 4) { Ok(RedFiveCounts(counts)) } else { Err(TooManyRedFives) }
    }
}

/// Stored with every game, so a field added later needs a `#[serde(default)]` that keeps old games
/// as they were played.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct Rules<const N: usize> {
    pub length: Length,
    pub starting_points: Points,
    /// What the leader needs for the game to end, where there is an extension.
    pub target_points: Points,
    /// Results count from here. What that leaves over (the oka) goes to first place.
    pub return_points: Points,
    /// Placement bonuses, first place first.
    #[serde(with = "BigArray")]
    #[ts(as = "Vec<Points>")]
    pub uma: [Points; N],
    /// Whether some fives are red.
    pub red_fives: bool,
    /// How many fives are red in man, pin and sou, if `red_fives` is set. One each unless stated.
    #[serde(default, skip_serializing_if = "RedFiveCounts::is_default")]
    #[ts(as = "Option<[u8; 3]>", optional)]
    pub red_five_counts: RedFiveCounts,
    pub open_tanyao: bool,
    /// 4 han 30 fu and 3 han 60 fu are rounded up to a mangan.
    pub kiriage_mangan: bool,
    /// 13 han is a yakuman rather than a sanbaiman.
    pub counted_yakuman: bool,
    /// Big four winds and the three perfect waits count twice.
    pub double_yakuman: bool,
    /// A pair of a wind that is both the seat's and the round's earns 4 fu rather than 2.
    pub double_wind_fu: bool,
    pub multiple_ron: MultipleRon,
    /// Nine terminals, four winds, four riichi and four kans end a hand.
    pub abortive_draws: bool,
    pub nagashi_mangan: bool,
    /// A score below zero ends the game, and riichi needs 1,000 points.
    pub bankruptcy: bool,
    /// One more round of sudden death is played while nobody has the target.
    pub extension: bool,
    /// The extension ends as soon as anybody has the target, even if the dealer would deal again.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub strict_sudden_death: bool,
    /// A last dealer who wins, and then leads with the target, ends the game.
    pub agari_yame: bool,
    /// The same for a last dealer who is tenpai at a draw.
    pub tenpai_yame: bool,
    /// At a draw, a hand is tenpai even if its own melds hold the rest of every tile that it waits on.
    pub melded_wait_is_tenpai: bool,
    /// Letting a winning tile pass causes furiten even if a ron on it would have had no yaku.
    pub yakuless_pass_is_furiten: bool,
    /// The discard after a fourth kan may be called, which puts the abortive draw off.
    pub calls_after_four_kans: bool,
    /// Riichi may be declared by a seat that will not draw again, except on the last tile.
    pub late_riichi: bool,
    /// An open or added kan shows its indicator before the replacement draw, as a closed kan does.
    pub immediate_kan_dora: bool,
    pub kokushi_robs_closed_kan: bool,
    /// A liable seat answers for every yakuman in the hand, not just the one that it fed.
    pub liability_covers_stacked: bool,
    /// Feeding a fourth kan makes a seat liable.
    pub four_kans_liability: bool,
    /// Tied seats share a rank and split its bonuses. Otherwise the earlier seat is ahead.
    pub shared_ties: bool,
    /// Each of several winners is paid the counters. Otherwise only the next in turn is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub counters_to_every_winner: bool,
    /// Each of several winners takes their own deposit back, and the next in turn takes only the rest.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub winners_keep_deposits: bool,
    /// Deposits left at the end go to nobody. Otherwise they go to first place.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub forfeit_last_deposits: bool,
    /// Of several yakuman in one hand, only the greatest is paid.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub single_yakuman: bool,
    /// A ron before the seat's first draw and any call is worth at least a mangan, and needs no other yaku.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub renhou: bool,
    /// A closed kan in riichi needs a triplet that is one in every reading of the hand, as well as the same wait.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub riichi_kan_keeps_sets: bool,
    /// A dealer who wins on the first draw is scored as if any of the 14 tiles had been the winning one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub dealer_picks_winning_tile: bool,
    /// What the seats that are not ready at a draw pay together to those that are.
    #[serde(default = "usual_tenpai_payments", skip_serializing_if = "are_usual_tenpai_payments")]
    #[ts(as = "Option<Points>", optional)]
    pub tenpai_payments: Points,
}

pub(super) const USUAL_TENPAI_PAYMENTS: Points = 3_000;

fn usual_tenpai_payments() -> Points {
    USUAL_TENPAI_PAYMENTS
}

fn are_usual_tenpai_payments(points: &Points) -> bool {
    *points == USUAL_TENPAI_PAYMENTS
}

impl<const N: usize> Rules<N> {
    /// The kinds in the set. Three players do without 2m to 8m.
    pub const KINDS: KindSet =
        KindSet::from_bits(KindSet::ALL.bits() & if N == 3 { !0b1111_1110 } else { !0 });
    /// Whether a run may be called.
    pub const HAS_CHI: bool = N == 4;
    /// Whether a north may be set aside.
    pub const HAS_KITA: bool = N == 3;

    pub const fn with_length(self, length: Length) -> Rules<N> {
        Rules { length, ..self }
    }

    /// How many times the deal passes in a game with no extension.
    #[inline]
    pub const fn deals(&self) -> u8 {
        self.length.deals() / 4 * N as u8
    }

    /// The dora that an indicator points to: the next kind of its family that is in the set.
    #[inline]
    pub fn dora_for(&self, indicator: Tile) -> Kind {
        let mut dora = indicator.kind().indicated();
        while !Self::KINDS.contains(dora) {
            dora = dora.indicated();
        }
        dora
    }

    /// How many of a suit's fives are red at this table.
    pub const fn red_fives_in(&self, suit: Suit) -> u8 {
        match Kind::new(suit, 5) {
            Some(five) if self.red_fives && !five.is_honor() && Self::KINDS.contains(five) => {
                self.red_five_counts.0[suit as usize]
            }
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the lengths are east and south")]
pub struct UnknownLength;

impl FromStr for Length {
    type Err = UnknownLength;

    fn from_str(name: &str) -> Result<Length, UnknownLength> {
        match name {
            "east" => Ok(Length::East),
            "south" => Ok(Length::South),
            _ => Err(UnknownLength),
        }
    }
}
