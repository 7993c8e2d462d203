//! Oshima and Grimbergen's system: for each opponent and colour, a network that has learned that
//! player's moves by heart.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::SeedableRng;
use rustc_hash::FxHashMap;
use yomi_engine::gomoku::{Color, POINTS, Point};

use super::search::{Branch, Branches, Guide, PLY};
use super::{PlayedGame, Position};
use crate::network::loss::sigmoid;
use crate::network::{Network, Optimizer};
use crate::rng::Rng;

/// The player that uses these networks. Only the arena trains them.
pub const NAME: &str = "gomoku-paper";

const INPUTS: usize = 2 * POINTS;
const HIDDEN: usize = 25;
/// What the output for the move played is taught, and every other.
const TARGETS: (f32, f32) = (0.9, 0.1);
/// The paper prints its rate as 0.
const RATE: f32 = 0.1;
const MOMENTUM: f32 = 0.8;
/// The paper updates after each position. A few at a time are several times faster.
const BATCH: usize = 8;
/// Training stops at this mean of half a position's squared error, or after the last epoch.
const GOOD_ENOUGH: f32 = 0.08;
pub(crate) const EPOCHS: usize = 1_000;
/// In a known position only this many moves are searched.
const KEPT: usize = 10;

#[derive(Debug)]
pub(crate) struct OpponentNetwork {
    network: Network,
    /// The sums of outputs that mark a position as known. The paper gives no threshold, so this is
    /// the range of the middle nine tenths of the positions learned.
    known: RangeInclusive<f32>,
    /// Where training stopped.
    pub error: f32,
}

pub(crate) struct MemorizedReplies {
    pub outputs: Vec<f32>,
    pub known: bool,
}

impl MemorizedReplies {
    /// The empty points, by falling output.
    pub fn ranking(&self, position: &Position) -> Vec<Point> {
        let mut points: Vec<Point> = position.empty().iter().collect();
        points.sort_by(|a, b| self.outputs[b.index()].total_cmp(&self.outputs[a.index()]));
        points
    }
}

fn encode(position: &Position) -> [f32; INPUTS] {
    let mut inputs = [0.0; INPUTS];
    for color in Color::ALL {
        position.stones(color).iter().for_each(|point| inputs[2 * point.index() + color.index()] = 1.0);
    }
    inputs
}

/// One position, with every reply seen in it.
struct Case {
    stones: usize,
    inputs: [f32; INPUTS],
    replies: [f32; POINTS],
}

impl Case {
    /// The commonest reply has the high target, and the others a share of it.
    fn targets(&self) -> [f32; POINTS] {
        let most = self.replies.into_iter().fold(1.0, f32::max);
        self.replies.map(|count| TARGETS.1 + (TARGETS.0 - TARGETS.1) * count / most)
    }
}

/// In the order of play, as the paper has them.
fn cases<'a>(games: impl IntoIterator<Item = &'a PlayedGame>, color: Color) -> Vec<Case> {
    let (mut cases, mut indices) = (Vec::new(), FxHashMap::default());
    for game in games {
        game.for_each_choice(|position, reply| {
            if position.to_move() == color {
                let index = *indices.entry(position.hash()).or_insert_with(|| {
                    cases.push(Case {
                        stones: position.stone_count(),
                        inputs: encode(position),
                        replies: [0.0; POINTS],
                    });
                    cases.len() - 1
                });
                cases[index].replies[reply.index()] += 1.0;
            }
        });
    }
    cases.sort_by_key(|case| case.stones);
    cases
}

impl OpponentNetwork {
    /// Learns the moves of one colour. `None` if the games have no free move of it.
    pub fn learn<'a>(
        games: impl IntoIterator<Item = &'a PlayedGame>,
        color: Color,
        epochs: usize,
    ) -> Option<OpponentNetwork> {
        let cases = Some(cases(games, color)).filter(|cases| !cases.is_empty())?;
        let inputs: Vec<f32> = cases.iter().flat_map(|case| case.inputs).collect();
        let targets: Vec<f32> = cases.iter().flat_map(Case::targets).collect();
        let mut rng = Rng::seed_from_u64(0);
        let (mut optimizer, mut error) =
            (Optimizer::new(Network::sigmoid(&[INPUTS, HIDDEN, POINTS], &mut rng)), 0.0);
        for _ in 0..epochs {
            error = 0.0;
            for (inputs, targets) in inputs.chunks(BATCH * INPUTS).zip(targets.chunks(BATCH * POINTS)) {
                optimizer.descend(inputs, (RATE, MOMENTUM), &mut rng, |logits, slopes| {
                    for ((logit, target), gradient) in logits.iter().zip(targets).zip(slopes) {
                        let output = sigmoid(*logit);
                        *gradient = (output - target) * output * (1.0 - output);
                        error += (output - target).powi(2) / 2.0;
                    }
                });
            }
            error /= cases.len() as f32;
            if error <= GOOD_ENOUGH {
                break;
            }
        }
        let logits = optimizer.network.forward(&inputs);
        let mut sums: Vec<f32> =
            logits.chunks(POINTS).map(|row| row.iter().copied().map(sigmoid).sum()).collect();
        sums.sort_by(f32::total_cmp);
        let tail = sums.len() / 20;
        Some(OpponentNetwork {
            network: optimizer.network,
            known: sums[tail]..=sums[sums.len() - 1 - tail],
            error,
        })
    }

    pub fn recall(&self, position: &Position) -> MemorizedReplies {
        let outputs: Vec<f32> = self.network.forward(&encode(position)).into_iter().map(sigmoid).collect();
        MemorizedReplies { known: self.known.contains(&outputs.iter().sum()), outputs }
    }
}

impl Guide for Arc<OpponentNetwork> {
    fn steer(&mut self, position: &Position, branches: &mut Branches) {
        let recall = self.recall(position);
        if recall.known {
            let cost =
                |point| branches.iter().find(|usual| usual.point == point).map_or(PLY, |usual| usual.cost);
            let kept = recall.ranking(position).into_iter().take(KEPT);
            *branches = kept.map(|point| Branch { point, cost: cost(point), ..Branch::default() }).collect();
        } else {
            // The order changes, and which moves are searched does not.
            let output = |branch: &Branch| recall.outputs[branch.point.index()];
            branches.sort_by(|a, b| a.spare.cmp(&b.spare).then(output(b).total_cmp(&output(a))));
        }
    }
}
