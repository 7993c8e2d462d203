//! The network that self-play trains: it corrects the analysis's own reckoning of each candidate.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use crate::Dice;
use crate::analysis::{self, Analysis};
use crate::network::Network;
use crate::network::loss::sigmoid;

/// For each candidate: corrections to its logit and to its value, and the logit of winning the hand.
pub(crate) const HEADS: usize = 3;
/// The value head works in thirds of a place, which brings its targets near to one.
pub(crate) const VALUE_SCALE: f32 = 3.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Instinct(pub Network);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    pub logit: f32,
    /// Places gained from the deal to the end of this hand.
    pub value: f32,
    pub win: f32,
}

impl Instinct {
    /// It corrects nothing, and so plays by the hand-written values.
    pub fn untrained(dice: &mut Dice) -> Instinct {
        Instinct(Network::new(&[analysis::WIDTH, 128, 64, HEADS], dice))
    }

    pub fn shipped() -> Arc<Instinct> {
        static SHIPPED: LazyLock<Arc<Instinct>> = LazyLock::new(|| {
            postcard::from_bytes(include_bytes!("../../../weights/yomi.bin"))
                .expect("a test reads the shipped weights")
        });
        SHIPPED.clone()
    }

    pub fn verdicts(&self, analysis: &Analysis) -> Vec<Verdict> {
        let outputs = self.0.forward(&analysis.rows);
        let verdict = |(index, [logit, value, win]): (usize, &[f32; HEADS])| Verdict {
            logit: analysis.priors[index] + logit,
            value: reckoned_value(analysis, index) + value / VALUE_SCALE,
            win: sigmoid(*win),
        };
        outputs.as_chunks().0.iter().enumerate().map(verdict).collect()
    }
}

/// [`Verdict::value`] before the network's correction.
pub(crate) fn reckoned_value(analysis: &Analysis, index: usize) -> f32 {
    analysis.rank_at_deal - analysis.rank_standing_by + 0.6 * analysis.candidates[index].value
}
