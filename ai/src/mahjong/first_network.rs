//! The network of the first release's flagship. It never changes, so it serves as a fixed point: for
//! the strength of later flagships, and for sorting people's decisions by how obvious they were.

use std::sync::LazyLock;

use super::analysis::Analysis;
use crate::network::Network;

static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    postcard::from_bytes(include_bytes!("../../weights/first-release/yomi.bin"))
        .expect("a test reads these weights")
});

pub(crate) struct Evaluation {
    pub logit: f32,
    /// The final rank to expect.
    pub rank: f32,
}

/// One for each candidate of an analysis that is not a detailed one.
pub(crate) fn evaluate(analysis: &Analysis) -> Vec<Evaluation> {
    let evaluation = |(index, [logit, value, _win]): (usize, &[f32; 3])| Evaluation {
        logit: analysis.priors[index] + logit,
        rank: analysis.cost_standing_by - 0.6 * analysis.candidates[index].value - value / 3.0,
    };
    NETWORK.forward(&analysis.rows).as_chunks().0.iter().enumerate().map(evaluation).collect()
}
