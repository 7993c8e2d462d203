//! How the flagship's logits stand for costs in places.
//!
//! It plays the move with the greatest logit, and a review shows the cost that each other logit stands
//! for, so the two cannot disagree. Close calls need a fine scale and blunders a coarse one, so cost
//! grows exponentially with the gap between logits, and then in a straight line.

use super::{Candidate, Context};

/// The gap over which cost grows by a factor of e, and the gap at which it turns straight.
const GROWTH_GAP: f32 = 2.5;
const STRAIGHT_GAP: f32 = 7.5;

/// The scale of one decision.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CostScale {
    /// In places.
    unit: f32,
}

impl CostScale {
    /// The unit follows what a slip would cost here: some of the hand's worth, or of a push's risk.
    /// These shares set only how widely self-play explores, since the logits are fitted to outcomes.
    pub(super) fn new<const N: usize>(context: &Context<'_, N>, candidates: &[Candidate]) -> CostScale {
        let gain = candidates.iter().map(|candidate| candidate.outlook.gain).fold(0.0, f32::max);
        CostScale {
            unit: 0.02 * gain + 0.1 * context.push_cost().max(0.0) + 0.003 * context.stakes.swing + 1e-4,
        }
    }

    #[cfg(test)]
    pub fn with_unit(unit: f32) -> CostScale {
        CostScale { unit }
    }

    /// The places lost by a move whose logit is this far below the greatest.
    pub fn cost(self, gap: f32) -> f32 {
        let curved = (gap.min(STRAIGHT_GAP) / GROWTH_GAP).exp();
        self.unit * (curved * (1.0 + (gap - STRAIGHT_GAP).max(0.0) / GROWTH_GAP) - 1.0)
    }

    /// The inverse of [`CostScale::cost`].
    pub fn gap(self, cost: f32) -> f32 {
        let (grown, turn) = (cost / self.unit + 1.0, (STRAIGHT_GAP / GROWTH_GAP).exp());
        GROWTH_GAP * (grown.min(turn).ln() + (grown / turn - 1.0).max(0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_move_costs_nothing_and_a_cost_gives_back_its_gap() {
        let scale = CostScale { unit: 0.005 };
        assert_eq!(scale.cost(0.0), 0.0);
        for gap in [0.1, 3.0, 7.5, 9.0, 30.0] {
            assert!((scale.gap(scale.cost(gap)) - gap).abs() < 1e-3, "{gap}");
        }
    }
}
