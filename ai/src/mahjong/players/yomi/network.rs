//! The networks that self-play trains. One corrects the analysis's own value of each candidate, and
//! the other reads where the unseen tiles are.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use crate::mahjong::analysis::{Aim, Analysis, AnalysisModels, Analyst, DETAILED_WIDTH};
use crate::mahjong::reading::tiles::TileModel;
use crate::mahjong::shipped;
use crate::mahjong::style::Styles;
use crate::network::Network;
use crate::network::loss::sigmoid;
use crate::rng::Rng;

/// The outputs for one candidate. All but the first are side tasks, which also help it to learn.
pub(crate) mod head {
    /// Corrections to [`super::Baseline`]'s figures.
    pub const LOGIT: usize = 0;
    pub const VALUE: usize = 1;
    pub const RANK: usize = 2;
    /// The logits of how the hand ends for the seat.
    pub const WIN: usize = 3;
    pub const DEAL_IN: usize = 4;
    pub const READY: usize = 5;
    pub const LOST_TO_TSUMO: usize = 6;
    /// The log of the standard deviation of the return, in stakes.
    pub const SPREAD: usize = 7;
    pub const COUNT: usize = 8;
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PolicyNetwork {
    pub moves: Network,
    pub tiles: Arc<TileModel>,
    /// The games of self-play behind it.
    pub games: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Evaluation {
    pub logit: f32,
    /// The places that it loses beside the best move.
    pub cost: f32,
    /// Places gained from the deal to the end of this hand, by the seat's objective.
    pub value: f32,
    /// The plain final rank to expect.
    pub rank: f32,
    /// The chances that it wins the hand, and that it ends it ready.
    pub win: f32,
    pub ready: f32,
    /// The standard deviation of what self-play would judge the move by, in places.
    pub spread: f32,
}

/// A candidate's figures before the network's corrections.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Baseline {
    pub logit: f32,
    pub value: f32,
}

/// Outputs that stand for places are in this unit, which brings their targets near to one in any hand.
pub(crate) fn stake(analysis: &Analysis) -> f32 {
    0.4 * analysis.swing + 0.04
}

pub(crate) fn baselines(analysis: &Analysis) -> impl Iterator<Item = Baseline> {
    // A regression of outcomes on the hand-written value has about this slope.
    const TRUST: f32 = 0.6;
    let top = analysis.candidates.iter().map(|candidate| candidate.value).fold(f32::MIN, f32::max);
    analysis.candidates.iter().map(move |candidate| Baseline {
        logit: -analysis.scale.gap(top - candidate.value),
        value: analysis.cost_at_deal - analysis.cost_standing_by + TRUST * candidate.value,
    })
}

impl PolicyNetwork {
    /// It corrects nothing, and so plays by the hand-written values.
    pub fn untrained(rng: &mut Rng) -> PolicyNetwork {
        let moves = Network::new(&[DETAILED_WIDTH, 256, 128, 64, head::COUNT], rng);
        PolicyNetwork { moves, tiles: Arc::new(TileModel::untrained(rng)), games: 0 }
    }

    pub fn shipped<const N: usize>() -> Arc<PolicyNetwork> {
        static SHIPPED: [OnceLock<Arc<PolicyNetwork>>; 2] = [const { OnceLock::new() }; 2];
        let read = || postcard::from_bytes(shipped!(N, "yomi").1).expect("a test reads the shipped weights");
        SHIPPED[N - 3].get_or_init(read).clone()
    }

    pub fn is_valid(&self) -> bool {
        self.moves.is_valid(DETAILED_WIDTH, head::COUNT) && self.tiles.is_valid()
    }

    /// An analyst whose rows this network takes.
    pub fn analyst<const N: usize>(&self, models: AnalysisModels<N>, styles: Styles, aim: Aim) -> Analyst<N> {
        Analyst::detailed(models, styles, self.tiles.clone(), aim)
    }

    /// The network's own opinion, which is what self-play explores by and corrects.
    pub fn evaluations(&self, analysis: &Analysis) -> Vec<Evaluation> {
        let (outputs, stake) = (self.moves.forward(&analysis.rows), stake(analysis));
        let evaluation = |(baseline, outputs): (Baseline, &[f32])| {
            let value = baseline.value + stake * outputs[head::VALUE];
            Evaluation {
                logit: baseline.logit + outputs[head::LOGIT],
                cost: 0.0,
                value,
                rank: analysis.rank_at_deal - value + stake * outputs[head::RANK],
                win: sigmoid(outputs[head::WIN]),
                ready: sigmoid(outputs[head::READY]),
                spread: stake * outputs[head::SPREAD].clamp(-2.5, 1.0).exp(),
            }
        };
        baselines(analysis).zip(outputs.chunks(head::COUNT)).map(evaluation).collect()
    }

    /// As [`PolicyNetwork::evaluations`], with plain errors overruled and the costs filled in.
    pub fn judge(&self, analysis: &Analysis) -> Vec<Evaluation> {
        let mut all = self.evaluations(analysis);
        super::dominance::apply(analysis, &mut all);
        let top = all.iter().map(|each| each.logit).fold(f32::MIN, f32::max);
        all.iter_mut().for_each(|each| each.cost = analysis.scale.cost(top - each.logit));
        all
    }
}

/// The index of the move to play.
pub(crate) fn best(evaluations: &[Evaluation]) -> usize {
    (0..evaluations.len()).max_by(|a, b| evaluations[*a].logit.total_cmp(&evaluations[*b].logit)).unwrap_or(0)
}
