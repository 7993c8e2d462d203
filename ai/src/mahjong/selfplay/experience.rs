//! What the flagship learns from one decision.
//!
//! The logits stand for costs, so they are right when every move's return plus its cost is the same.
//! The gradient raises the moves for which that sum is above the rest, as a policy gradient would.

use tinyvec::ArrayVec;

use crate::mahjong::analysis::CostScale;
use crate::mahjong::players::yomi::network::{Baseline, head};
use crate::network::loss::binary_cross_entropy;

/// The side tasks' weights beside the choice itself. They keep their gradients a little below its own.
const VALUE_WEIGHT: f32 = 0.25;
const RANK_WEIGHT: f32 = 0.03;
const ENDING_WEIGHT: f32 = 0.07;
const ANCHOR_WEIGHT: f32 = 0.001;
const SPREAD_WEIGHT: f32 = 0.02;
/// The squared error, in variances, past which an outlier teaches the spread no more.
const OUTLIER: f32 = 16.0;

/// A candidate that self-play was likely to choose, or did.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Alternative {
    pub baseline: Baseline,
    /// The chance that it had of being played.
    pub chance: f32,
    /// The critic's value. A move that was played against the odds has none, as the moves that were
    /// as unlikely and not played have none, and treating it otherwise would bias the gradient.
    pub value: Option<f32>,
}

/// How the hand ended for the seat.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct HandResult {
    pub won: bool,
    pub dealt_in: bool,
    pub ready: bool,
    pub lost_to_tsumo: bool,
    /// How much more the plain rank rose than the cost by its objective did.
    pub rank_excess: f32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Experience {
    /// The best by the player's own lights comes first.
    pub alternatives: ArrayVec<[Alternative; Experience::MOST_ALTERNATIVES]>,
    pub chosen: usize,
    pub scale: CostScale,
    pub stake: f32,
    pub spread: f32,
    /// The λ-returns of the chosen move, with luck taken out: a long one, and a shorter one for the logits.
    pub outcome: f32,
    pub choice_outcome: f32,
    pub result: HandResult,
}

impl Experience {
    pub const MOST_ALTERNATIVES: usize = 8;

    /// `outputs` has a row for each alternative. Returns the squared surprise, in variances.
    pub fn loss(&self, outputs: &[f32], gradient: &mut [f32]) -> f32 {
        let logit = |index: usize| {
            self.alternatives[index].baseline.logit + outputs[index * head::COUNT + head::LOGIT]
        };
        let top = (0..self.alternatives.len()).map(logit).fold(f32::MIN, f32::max);
        let cost = |index: usize| self.scale.cost(top - logit(index));

        // The critic speaks for every move, and the outcome corrects it on the one that was played.
        let best = self.alternatives[0].value.unwrap_or_default() + cost(0);
        let lead =
            |index: usize| self.alternatives[index].value.map_or(0.0, |value| value + cost(index) - best);
        let mean_lead: f32 =
            self.alternatives.iter().enumerate().map(|(index, each)| each.chance * lead(index)).sum();
        let surprise = self.choice_outcome + cost(self.chosen) - best - lead(self.chosen);
        for (index, each) in self.alternatives.iter().enumerate() {
            let played = f32::from(index == self.chosen) - each.chance;
            gradient[index * head::COUNT + head::LOGIT] =
                -(each.chance * (lead(index) - mean_lead) + surprise * played) / self.spread;
        }

        self.anchor_logits(outputs, gradient);

        let variances = (surprise / (self.stake * outputs[head::SPREAD].exp())).powi(2);
        gradient[head::SPREAD] = SPREAD_WEIGHT * (1.0 - variances.min(OUTLIER));
        let chosen = self.chosen * head::COUNT..(self.chosen + 1) * head::COUNT;
        self.side_tasks(&outputs[chosen.clone()], &mut gradient[chosen]);
        (surprise / self.spread).powi(2)
    }

    /// Only the gaps between logits matter, so nothing else stops them all from drifting together.
    fn anchor_logits(&self, outputs: &[f32], gradient: &mut [f32]) {
        let logit = |index: usize| index * head::COUNT + head::LOGIT;
        let indices = 0..self.alternatives.len();
        let total: f32 = self.alternatives.iter().map(|each| each.chance).sum();
        let share = |index: usize| self.alternatives[index].chance / total;
        let drift: f32 = indices.clone().map(|index| gradient[logit(index)]).sum();
        let level: f32 = indices.clone().map(|index| share(index) * outputs[logit(index)]).sum();
        indices.for_each(|index| gradient[logit(index)] += share(index) * (ANCHOR_WEIGHT * level - drift));
    }

    fn side_tasks(&self, outputs: &[f32], gradient: &mut [f32]) {
        let excess = (self.outcome - self.alternatives[self.chosen].baseline.value) / self.stake;
        gradient[head::VALUE] = VALUE_WEIGHT * (outputs[head::VALUE] - excess);
        gradient[head::RANK] = RANK_WEIGHT * (outputs[head::RANK] - self.result.rank_excess / self.stake);
        let HandResult { won, dealt_in, ready, lost_to_tsumo, .. } = self.result;
        for (head, happened) in [
            (head::WIN, won),
            (head::DEAL_IN, dealt_in),
            (head::READY, ready),
            (head::LOST_TO_TSUMO, lost_to_tsumo),
        ] {
            binary_cross_entropy(&happened, &outputs[head..], &mut gradient[head..]);
            gradient[head] *= ENDING_WEIGHT;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected push on the second of two moves, which is truly `worse` places worse.
    fn push(gap: f32, worse: f32, critic_error: f32) -> f32 {
        let (chances, values) = ([0.7, 0.3], [0.2, 0.2 - worse]);
        let alternative = |index: usize| Alternative {
            baseline: Baseline { logit: -gap * index as f32, value: 0.0 },
            chance: chances[index],
            value: Some(values[index] + critic_error * index as f32),
        };
        let of_move = |chosen: usize| {
            let alternatives = (0..2).map(alternative).collect();
            let (scale, choice_outcome) = (CostScale::with_unit(0.01), values[chosen]);
            let experience = Experience {
                alternatives,
                chosen,
                scale,
                stake: 0.3,
                spread: 0.1,
                choice_outcome,
                ..Experience::default()
            };
            let mut gradient = [0.0; 2 * head::COUNT];
            experience.loss(&[0.0; 2 * head::COUNT], &mut gradient);
            -chances[chosen] * gradient[head::COUNT + head::LOGIT]
        };
        of_move(0) + of_move(1)
    }

    #[test]
    fn a_logit_comes_to_rest_at_the_true_cost_however_wrong_the_critic_is() {
        let gap = CostScale::with_unit(0.01).gap(0.03);
        for critic_error in [0.0, 0.2, -0.1] {
            assert!(push(gap, 0.03, critic_error).abs() < 1e-4);
            assert!(
                push(gap + 1.0, 0.03, critic_error) > 0.01 && push(gap - 1.0, 0.03, critic_error) < -0.01
            );
        }
    }
}
