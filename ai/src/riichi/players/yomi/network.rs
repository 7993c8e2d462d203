//! The network that self-play trains: it corrects the analysis's own reckoning of each candidate.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use crate::network::Network;
use crate::network::loss::sigmoid;
use crate::riichi::analysis::{self, Analysis};
use crate::rng::Rng;

/// For each candidate: corrections to its logit and to its value, and the logit of winning the hand.
pub(crate) const HEADS: usize = 3;
/// The value head works in thirds of a place, which brings its targets near to one.
pub(crate) const VALUE_SCALE: f32 = 3.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PolicyNetwork(pub Network);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Evaluation {
    pub logit: f32,
    /// Places gained from the deal to the end of this hand.
    pub value: f32,
    pub win: f32,
}

impl PolicyNetwork {
    /// It corrects nothing, and so plays by the hand-written values.
    pub fn untrained(rng: &mut Rng) -> PolicyNetwork {
        PolicyNetwork(Network::new(&[analysis::WIDTH, 128, 64, HEADS], rng))
    }

    pub fn shipped() -> Arc<PolicyNetwork> {
        static SHIPPED: LazyLock<Arc<PolicyNetwork>> = LazyLock::new(|| {
            postcard::from_bytes(include_bytes!("../../../../weights/yomi.bin"))
                .expect("a test reads the shipped weights")
        });
        SHIPPED.clone()
    }

    pub fn evaluations(&self, analysis: &Analysis) -> Vec<Evaluation> {
        let outputs = self.0.forward(&analysis.rows);
        let evaluation = |(index, [logit, value, win]): (usize, &[f32; HEADS])| Evaluation {
            logit: analysis.priors[index] + logit,
            value: heuristic_value(analysis, index) + value / VALUE_SCALE,
            win: sigmoid(*win),
        };
        outputs.as_chunks().0.iter().enumerate().map(evaluation).collect()
    }
}

/// [`Evaluation::value`] before the network's correction.
pub(crate) fn heuristic_value(analysis: &Analysis, index: usize) -> f32 {
    analysis.rank_at_deal - analysis.rank_standing_by + 0.6 * analysis.candidates[index].value
}
