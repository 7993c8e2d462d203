//! The rules of the sites and leagues that tables start from.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::rules::USUAL_TENPAI_PAYMENTS;
use super::{Length, MultipleRon, RedFiveCounts, Rules};

impl Rules<4> {
    pub const TENHOU: Rules<4> = Rules {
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
        tenpai_payments: USUAL_TENPAI_PAYMENTS,
        counters_to_every_winner: false,
        winners_keep_deposits: false,
        forfeit_last_deposits: false,
        single_yakuman: false,
        renhou: false,
        riichi_kan_keeps_sets: false,
        dealer_picks_winning_tile: false,
    };

    pub const MAHJONG_SOUL: Rules<4> = Rules {
        return_points: 25_000,
        uma: [15_000, 5_000, -5_000, -15_000],
        double_yakuman: true,
        multiple_ron: MultipleRon::Triple,
        kokushi_robs_closed_kan: true,
        liability_covers_stacked: false,
        dealer_picks_winning_tile: true,
        ..Self::TENHOU
    };

    pub const M_LEAGUE: Rules<4> = Rules {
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
        ..Self::TENHOU
    };

    /// After the European Mahjong Association's rules of 2025.
    pub const EMA: Rules<4> = Rules {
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
        ..Self::M_LEAGUE
    };

    /// After the World Riichi Championship's rules of 2025.
    pub const WRC: Rules<4> = Rules {
        starting_points: 30_000,
        uma: [15_000, 5_000, -5_000, -15_000],
        red_fives: false,
        counted_yakuman: true,
        immediate_kan_dora: false,
        forfeit_last_deposits: true,
        renhou: true,
        ..Self::M_LEAGUE
    };
}

impl Rules<3> {
    pub const TENHOU: Rules<3> = Rules {
        starting_points: 35_000,
        target_points: 40_000,
        return_points: 40_000,
        tenpai_payments: 2_000,
        ..Rules::<4>::TENHOU.with_uma([20_000, 0, -20_000])
    };

    pub const MAHJONG_SOUL: Rules<3> = Rules {
        starting_points: 35_000,
        target_points: 40_000,
        return_points: 35_000,
        tenpai_payments: 2_000,
        ..Rules::<4>::MAHJONG_SOUL.with_uma([15_000, 0, -15_000])
    };
}

impl<const N: usize> Rules<N> {
    /// `None` if the preset has no game for `N` players.
    pub fn of(preset: Preset) -> Option<Rules<N>> {
        match (N, preset) {
            (3, Preset::Tenhou) => Rules::<3>::TENHOU.for_seats(),
            (3, Preset::MahjongSoul) => Rules::<3>::MAHJONG_SOUL.for_seats(),
            _ => preset.rules().for_seats(),
        }
    }

    /// The same rules, if `M` is `N`.
    fn for_seats<const M: usize>(self) -> Option<Rules<M>> {
        self.uma[..].try_into().ok().map(|uma| self.with_uma(uma))
    }
}

impl<const N: usize> Default for Rules<N> {
    fn default() -> Rules<N> {
        Rules::of(Preset::Tenhou).expect("a table has three or four seats")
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

    /// For four players. [`Rules::of`] has the rest.
    pub const fn rules(self) -> Rules<4> {
        match self {
            Preset::Tenhou => Rules::<4>::TENHOU,
            Preset::MahjongSoul => Rules::<4>::MAHJONG_SOUL,
            Preset::MLeague => Rules::<4>::M_LEAGUE,
            Preset::Ema => Rules::<4>::EMA,
            Preset::Wrc => Rules::<4>::WRC,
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
