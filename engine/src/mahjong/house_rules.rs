//! A table's changes to a preset.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use tinyvec::ArrayVec;
use ts_rs::TS;

use super::{Length, MultipleRon, Points, RedFiveCounts, Rules};

const POINTS: RangeInclusive<Points> = 1_000..=250_000;
const TENPAI_PAYMENTS: RangeInclusive<Points> = 0..=12_000;
const BONUS: RangeInclusive<Points> = -250_000..=250_000;

macro_rules! house_rules {
    ($($rule:ident: $type:ty,)*) => {
        /// The fields of [`Rules`] that a table sets for itself.
        ///
        /// ```
        /// use yomi_engine::riichi::{HouseRules, Rules};
        ///
        /// let mut house_rules = HouseRules::default();
        /// house_rules.open_tanyao = Some(false);
        /// let rules = house_rules.apply(Rules::EMA)?;
        /// assert_eq!(HouseRules::between(&Rules::EMA, &rules), house_rules);
        /// # Ok::<(), yomi_engine::riichi::InvalidRules>(())
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
        #[serde(deny_unknown_fields)]
        #[ts(type = "Partial<Rules>")]
        #[non_exhaustive]
        pub struct HouseRules {
            /// One for each seat.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub uma: Option<ArrayVec<[Points; 4]>>,
            $(#[serde(default, skip_serializing_if = "Option::is_none")] pub $rule: Option<$type>,)*
        }

        impl HouseRules {
            /// What has to change for `base` to become `rules`.
            pub fn between<const N: usize>(base: &Rules<N>, rules: &Rules<N>) -> HouseRules {
                let uma = (rules.uma != base.uma).then(|| rules.uma.into_iter().collect());
                HouseRules { uma, $($rule: (rules.$rule != base.$rule).then_some(rules.$rule),)* }
            }

            fn over<const N: usize>(&self, base: Rules<N>, uma: [Points; N]) -> Rules<N> {
                Rules { uma, $($rule: self.$rule.unwrap_or(base.$rule),)* }
            }
        }

        impl<const N: usize> Rules<N> {
            /// The same rules for a table of `M`.
            pub(super) const fn with_uma<const M: usize>(self, uma: [Points; M]) -> Rules<M> {
                Rules { uma, $($rule: self.$rule,)* }
            }
        }
    };
}

house_rules! {
    length: Length,
    starting_points: Points,
    target_points: Points,
    return_points: Points,
    red_fives: bool,
    red_five_counts: RedFiveCounts,
    open_tanyao: bool,
    kiriage_mangan: bool,
    counted_yakuman: bool,
    double_yakuman: bool,
    double_wind_fu: bool,
    multiple_ron: MultipleRon,
    abortive_draws: bool,
    nagashi_mangan: bool,
    bankruptcy: bool,
    extension: bool,
    strict_sudden_death: bool,
    agari_yame: bool,
    tenpai_yame: bool,
    melded_wait_is_tenpai: bool,
    yakuless_pass_is_furiten: bool,
    calls_after_four_kans: bool,
    late_riichi: bool,
    immediate_kan_dora: bool,
    kokushi_robs_closed_kan: bool,
    liability_covers_stacked: bool,
    four_kans_liability: bool,
    shared_ties: bool,
    counters_to_every_winner: bool,
    winners_keep_deposits: bool,
    forfeit_last_deposits: bool,
    single_yakuman: bool,
    renhou: bool,
    riichi_kan_keeps_sets: bool,
    dealer_picks_winning_tile: bool,
    tenpai_payments: Points,
}

/// Why no table could play by some house rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidRules {
    #[error("{0} must be a multiple of 100, from 1,000 to 250,000")]
    Points(&'static str),
    #[error("{0} must be at least starting_points")]
    BelowStart(&'static str),
    #[error("uma is in points, such as 15000, each a multiple of 100 and at most 250,000 either way")]
    UmaSize,
    #[error("uma must have {0} places")]
    UmaCount(usize),
    #[error("tenpai_payments must be a multiple of {0}, from 0 to 12,000")]
    TenpaiPayments(Points),
    #[error("uma must add up to zero")]
    UmaSum,
    #[error("uma must not pay a lower place more than a higher one")]
    UmaOrder,
    #[error("{rule} needs {needs}")]
    Contradiction { rule: &'static str, needs: &'static str },
}

impl HouseRules {
    /// Whether they change nothing.
    pub fn is_empty(&self) -> bool {
        *self == HouseRules::default()
    }

    /// Lays them over a preset's rules. So that one rule can be changed alone, the return and the
    /// target rise to the starting points, and `red_fives` follows the counts, unless they are set too.
    pub fn apply<const N: usize>(&self, mut base: Rules<N>) -> Result<Rules<N>, InvalidRules> {
        self.check_contradictions()?;
        if let Some(start) = self.starting_points {
            base.return_points = base.return_points.max(start);
            base.target_points = base.target_points.max(start);
        }
        if let Some(counts) = self.red_five_counts {
            base.red_fives = counts != RedFiveCounts::NONE;
        }
        let uma =
            self.uma.map_or(Ok(base.uma), |uma| uma[..].try_into().map_err(|_| InvalidRules::UmaCount(N)))?;
        let mut rules = self.over(base, uma);
        if !rules.red_fives {
            rules.red_five_counts = RedFiveCounts::default();
        }
        check_points(&rules)?;
        check_uma(&rules.uma)?;
        Ok(rules)
    }

    /// A rule that is asked for, and that another of them leaves no room for.
    fn check_contradictions(&self) -> Result<(), InvalidRules> {
        let (on, off) = (Some(true), Some(false));
        let has_red_fives = self.red_five_counts.map(|counts| counts != RedFiveCounts::NONE);
        let one_winner = self.multiple_ron == Some(MultipleRon::HeadBump);
        let several_winners = "a multiple_ron other than head_bump";
        let cases = [
            (self.red_fives == on && has_red_fives == off, "red_fives", "a count above zero"),
            (has_red_fives == on && self.red_fives == off, "red_five_counts", "red_fives"),
            (self.strict_sudden_death == on && self.extension == off, "strict_sudden_death", "extension"),
            (
                self.calls_after_four_kans == on && self.abortive_draws == off,
                "calls_after_four_kans",
                "abortive_draws",
            ),
            (self.counters_to_every_winner == on && one_winner, "counters_to_every_winner", several_winners),
            (self.winners_keep_deposits == on && one_winner, "winners_keep_deposits", several_winners),
        ];
        match cases.into_iter().find(|(contradicts, ..)| *contradicts) {
            Some((_, rule, needs)) => Err(InvalidRules::Contradiction { rule, needs }),
            None => Ok(()),
        }
    }
}

fn check_points<const N: usize>(rules: &Rules<N>) -> Result<(), InvalidRules> {
    for (name, points) in [
        ("starting_points", rules.starting_points),
        ("return_points", rules.return_points),
        ("target_points", rules.target_points),
    ] {
        if !POINTS.contains(&points) || points % 100 != 0 {
            return Err(InvalidRules::Points(name));
        }
        if points < rules.starting_points {
            return Err(InvalidRules::BelowStart(name));
        }
    }
    // So that any number of seats can share them in hundreds.
    let unit = 100 * (1..N as Points).product::<Points>();
    if !TENPAI_PAYMENTS.contains(&rules.tenpai_payments) || rules.tenpai_payments % unit != 0 {
        return Err(InvalidRules::TenpaiPayments(unit));
    }
    Ok(())
}

fn check_uma(uma: &[Points]) -> Result<(), InvalidRules> {
    if !uma.iter().all(|bonus| BONUS.contains(bonus) && bonus % 100 == 0) {
        Err(InvalidRules::UmaSize)
    } else if uma.iter().sum::<Points>() != 0 {
        Err(InvalidRules::UmaSum)
    } else if !uma.iter().rev().is_sorted() {
        Err(InvalidRules::UmaOrder)
    } else {
        Ok(())
    }
}
