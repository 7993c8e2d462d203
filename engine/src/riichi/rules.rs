//! The table rules on which sites and leagues differ.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Points, Suit};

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
    /// How many times the deal passes in a game with no extension.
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
pub struct Rules {
    pub length: Length,
    pub starting_points: Points,
    /// What the leader needs for the game to end, where there is an extension.
    pub target_points: Points,
    /// Results count from here. What that leaves over (the oka) goes to first place.
    pub return_points: Points,
    /// Placement bonuses, first place first.
    pub uma: [Points; 4],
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
}

impl Rules {
    pub const TENHOU: Rules = Rules {
        length: Length::South,
        starting_points: 25_000,
        target_points: 30_000,
        return_points: 30_000,
        uma: [20_000, 10_000, -10_000, -20_000],
        red_fives: true,
        red_five_counts: RedFiveCounts::ONE_EACH,
        open_tanyao: true,
        kiriage_mangan: false,
        counted_yakuman: true,
        double_yakuman: false,
        double_wind_fu: true,
        multiple_ron: MultipleRon::Double,
        abortive_draws: true,
        nagashi_mangan: true,
        bankruptcy: true,
        extension: true,
        strict_sudden_death: false,
        agari_yame: true,
        tenpai_yame: true,
        melded_wait_is_tenpai: true,
        yakuless_pass_is_furiten: true,
        calls_after_four_kans: false,
        late_riichi: false,
        immediate_kan_dora: false,
        kokushi_robs_closed_kan: false,
        liability_covers_stacked: true,
        four_kans_liability: false,
        shared_ties: false,
        counters_to_every_winner: false,
        winners_keep_deposits: false,
        forfeit_last_deposits: false,
        single_yakuman: false,
        renhou: false,
        riichi_kan_keeps_sets: false,
        dealer_picks_winning_tile: false,
    };

    pub const MAHJONG_SOUL: Rules = Rules {
        return_points: 25_000,
        uma: [15_000, 5_000, -5_000, -15_000],
        double_yakuman: true,
        multiple_ron: MultipleRon::Triple,
        kokushi_robs_closed_kan: true,
        liability_covers_stacked: false,
        dealer_picks_winning_tile: true,
        ..Rules::TENHOU
    };

    pub const M_LEAGUE: Rules = Rules {
        uma: [30_000, 10_000, -10_000, -30_000],
        kiriage_mangan: true,
        counted_yakuman: false,
        double_wind_fu: false,
        multiple_ron: MultipleRon::HeadBump,
        abortive_draws: false,
        nagashi_mangan: false,
        bankruptcy: false,
        extension: false,
        agari_yame: false,
        tenpai_yame: false,
        melded_wait_is_tenpai: false,
        late_riichi: true,
        immediate_kan_dora: true,
        liability_covers_stacked: false,
        four_kans_liability: true,
        shared_ties: true,
        riichi_kan_keeps_sets: true,
        ..Rules::TENHOU
    };

    /// After the European Mahjong Association's rules of 2025.
    pub const EMA: Rules = Rules {
        starting_points: 30_000,
        uma: [15_000, 5_000, -5_000, -15_000],
        red_fives: false,
        multiple_ron: MultipleRon::Triple,
        kokushi_robs_closed_kan: true,
        four_kans_liability: false,
        counters_to_every_winner: true,
        winners_keep_deposits: true,
        single_yakuman: true,
        renhou: true,
        ..Rules::M_LEAGUE
    };

    /// After the World Riichi Championship's rules of 2025.
    pub const WRC: Rules = Rules {
        starting_points: 30_000,
        uma: [15_000, 5_000, -5_000, -15_000],
        red_fives: false,
        counted_yakuman: true,
        immediate_kan_dora: false,
        forfeit_last_deposits: true,
        renhou: true,
        ..Rules::M_LEAGUE
    };

    pub const fn with_length(self, length: Length) -> Rules {
        Rules { length, ..self }
    }

    /// How many of a suit's fives are red at this table.
    pub const fn red_fives_in(&self, suit: Suit) -> u8 {
        match suit {
            Suit::Man | Suit::Pin | Suit::Sou if self.red_fives => self.red_five_counts.0[suit as usize],
            _ => 0,
        }
    }
}

impl Default for Rules {
    fn default() -> Rules {
        Rules::TENHOU
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Preset {
    #[default]
    Tenhou,
    MahjongSoul,
    MLeague,
    Ema,
    Wrc,
}

impl Preset {
    /// The presets of online play. The length is part of a released type, so [`Preset::all`] has the rest.
    pub const ALL: [Preset; 3] = [Preset::Tenhou, Preset::MahjongSoul, Preset::MLeague];

    /// Every preset, the default first.
    pub const fn all() -> &'static [Preset] {
        &[Preset::Tenhou, Preset::MahjongSoul, Preset::MLeague, Preset::Ema, Preset::Wrc]
    }

    pub const fn rules(self) -> Rules {
        match self {
            Preset::Tenhou => Rules::TENHOU,
            Preset::MahjongSoul => Rules::MAHJONG_SOUL,
            Preset::MLeague => Rules::M_LEAGUE,
            Preset::Ema => Rules::EMA,
            Preset::Wrc => Rules::WRC,
        }
    }

    pub const fn name(self) -> &'static str {
        match self {
            Preset::Tenhou => "tenhou",
            Preset::MahjongSoul => "mahjong-soul",
            Preset::MLeague => "m-league",
            Preset::Ema => "ema",
            Preset::Wrc => "wrc",
        }
    }
}

impl fmt::Display for Preset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the presets are tenhou, mahjong-soul, m-league, ema and wrc")]
pub struct UnknownPreset;

impl FromStr for Preset {
    type Err = UnknownPreset;

    fn from_str(name: &str) -> Result<Preset, UnknownPreset> {
        Preset::all().iter().copied().find(|preset| preset.name() == name).ok_or(UnknownPreset)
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
