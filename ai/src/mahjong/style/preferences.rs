//! A player's many small preferences, which together predict their moves.
//!
//! Each is a weight on one trait of a move, with a Gaussian belief of its own. It starts at zero, which
//! is the population, and moves as far as the evidence outweighs the spread among players.

use serde::{Deserialize, Serialize};

use crate::network::loss::softmax;

/// The traits of one move.
pub(crate) const TRAITS: usize = 268;
/// The share of its evidence that a style keeps from one game to the next, as people change.
const MEMORY: f32 = 0.99;

/// What some decisions say of each trait's weight: the log likelihood's slope and its curvature.
pub(crate) struct Evidence {
    slopes: Vec<f32>,
    pub curvatures: Vec<f32>,
}

impl Default for Evidence {
    fn default() -> Evidence {
        Evidence { slopes: vec![0.0; TRAITS], curvatures: vec![0.0; TRAITS] }
    }
}

impl Evidence {
    /// `traits` has a row for each logit.
    pub fn add(&mut self, traits: &[f32], mut logits: Vec<f32>, chosen: usize) {
        softmax(&mut logits);
        let mean = mean_row(traits, &logits);
        for (index, (row, chance)) in traits.chunks(TRAITS).zip(logits).enumerate() {
            let played = f32::from(index == chosen);
            for (((slope, curvature), value), mean) in
                self.slopes.iter_mut().zip(&mut self.curvatures).zip(row).zip(mean)
            {
                *slope += played * (value - mean);
                *curvature += chance * (value - mean) * (value - mean);
            }
        }
    }
}

pub(crate) fn mean_row(traits: &[f32], chances: &[f32]) -> [f32; TRAITS] {
    let mut mean = [0.0; TRAITS];
    for (row, chance) in traits.chunks(TRAITS).zip(chances) {
        mean.iter_mut().zip(row).for_each(|(mean, value)| *mean += chance * value);
    }
    mean
}

/// Adds to each logit what these weights make of its row. No weights add nothing.
pub(crate) fn shift_logits(logits: &mut [f32], weights: &[f32], traits: &[f32]) {
    for (logit, row) in logits.iter_mut().zip(traits.chunks(TRAITS)) {
        *logit += weights.iter().zip(row).map(|(weight, value)| weight * value).sum::<f32>();
    }
}

/// The lists are empty until the first game.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preferences {
    pub weights: Vec<f32>,
    /// The games' precision on each weight, and their estimate of it times that.
    precisions: Vec<f32>,
    pulls: Vec<f32>,
}

impl Preferences {
    /// `evidence` was found with the present weights. `variances` are of each weight among players.
    pub fn absorb(&mut self, evidence: &Evidence, variances: &[f32]) {
        [&mut self.weights, &mut self.precisions, &mut self.pulls]
            .into_iter()
            .for_each(|list| list.resize(TRAITS, 0.0));
        for (index, variance) in variances.iter().enumerate() {
            let curvature = evidence.curvatures[index];
            self.pulls[index] =
                MEMORY * self.pulls[index] + evidence.slopes[index] + curvature * self.weights[index];
            self.precisions[index] = MEMORY * self.precisions[index] + curvature;
            self.weights[index] =
                (self.pulls[index] / (self.precisions[index] + 1.0 / variance)).clamp(-8.0, 8.0);
        }
    }

    /// For each weight, from 0 to 1: how far it rests on the games rather than on the population.
    pub fn certainties(&self, variances: &[f32]) -> impl Iterator<Item = f32> {
        self.precisions
            .iter()
            .zip(variances)
            .map(|(precision, variance)| precision / (precision + 1.0 / variance))
    }

    pub fn is_valid(&self) -> bool {
        let lists = [&self.weights, &self.precisions, &self.pulls];
        [0, TRAITS].iter().any(|len| lists.iter().all(|list| list.len() == *len))
            && lists.into_iter().flatten().all(|value| value.abs() < 1e9)
            && self.precisions.iter().all(|precision| *precision >= 0.0)
    }
}
