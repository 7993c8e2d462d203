//! What a server's people have in common, and how much they differ.
//!
//! `policy` may have been trained on other players, or on none but the AI. Without this, all that it
//! has wrong about people would be taken for each person's style.

use std::sync::Arc;

use ndarray::ArrayView2;
use serde::{Deserialize, Serialize};

use super::observation::Observation;
use crate::learning::{ModelError, Models};
use crate::mahjong::policy::Policy;
use crate::mahjong::style::Style;
use crate::mahjong::style::preferences::{self, Evidence, Preferences, TRAITS};
use crate::network::loss::softmax;

/// The first byte of a stored population.
const FORMAT: u8 = 1;
/// The share of its evidence that it keeps from one game to the next.
const MEMORY: f32 = 0.999;
/// A player's games count in full up to this many, and for ever less after that.
const FULL_GAMES: f32 = 100.0;
/// Moves less likely than this add next to nothing to the curvature.
const NEGLIGIBLE: f32 = 0.01;

// A weight's variance is stated as a multiple of what one game of one player could tell of it. These
// were chosen on the earlier games of a league.
/// Of the population about `policy`, and of a player about the population: at first, and at most.
const SHARED_VARIANCE: f32 = 0.2;
const PERSONAL_VARIANCE: f32 = 0.015;
const MOST_PERSONAL_VARIANCE: f32 = 0.1;
/// The first guess counts as this many players.
const GUESS_PLAYERS: f32 = 2.0;
/// Added to a game's curvature, so that a trait that is seldom seen does not get a vast variance.
const LEAST_CURVATURE: f32 = 0.3;

/// All the people of a server as one player. The default knows nobody.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Population {
    /// The version of `policy` that `weights` correct.
    policy: u64,
    weights: Arc<Vec<f32>>,
    /// The lower triangle, row by row. Traits overlap too much to be fitted one at a time.
    precision: Vec<f32>,
    /// The seats behind those, as they are weighted.
    seats: f32,
    /// For each trait, sums over players: of their weights squared, and of how sure those are.
    squares: Vec<f32>,
    certainties: Vec<f32>,
}

impl Default for Population {
    fn default() -> Population {
        let zeros = vec![0.0; TRAITS];
        Population {
            policy: 0,
            weights: zeros.clone().into(),
            precision: vec![0.0; cell(TRAITS, 0)],
            seats: 0.0,
            squares: zeros.clone(),
            certainties: zeros,
        }
    }
}

const fn cell(row: usize, column: usize) -> usize {
    row * (row + 1) / 2 + column
}

impl Population {
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(self, vec![FORMAT]).expect("a population is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Population, ModelError> {
        let population = bytes.strip_prefix(&[FORMAT]).and_then(|body| postcard::from_bytes(body).ok());
        population.filter(Population::is_valid).ok_or(ModelError::Unreadable("opponent"))
    }

    pub(super) fn is_valid(&self) -> bool {
        let lists = [&*self.weights, &self.squares, &self.certainties];
        lists.iter().all(|list| list.len() == TRAITS)
            && self.precision.len() == cell(TRAITS, 0)
            && lists
                .into_iter()
                .flatten()
                .chain(&self.precision)
                .chain([&self.seats])
                .all(|value| value.abs() < 1e12)
    }

    pub(super) fn weights(&self) -> &[f32] {
        &self.weights
    }

    /// Forgets its correction if that was of another policy. How much people differ still holds.
    pub(super) fn follow(&mut self, policy: u64) {
        if self.policy != policy {
            let (squares, certainties) =
                (std::mem::take(&mut self.squares), std::mem::take(&mut self.certainties));
            *self = Population { policy, squares, certainties, ..Population::default() };
        }
    }

    /// Of each weight among players. `evidence` is one more game's, so that there is always one.
    pub(super) fn variances(&self, evidence: &Evidence) -> Vec<f32> {
        let variance = |index: usize| {
            let curvature =
                (self.precision[cell(index, index)] + evidence.curvatures[index]) / (self.seats + 1.0);
            let unit = 1.0 / (curvature + LEAST_CURVATURE);
            let squares = self.squares[index] + GUESS_PLAYERS * PERSONAL_VARIANCE * unit;
            (squares / (self.certainties[index] + GUESS_PLAYERS)).min(MOST_PERSONAL_VARIANCE * unit)
        };
        (0..TRAITS).map(variance).collect()
    }

    /// Learns how much people differ from one player's preferences, after that many `games`.
    pub(super) fn note_spread(&mut self, preferences: &Preferences, variances: &[f32], games: u32) {
        // A player is noted after each game, and should add up to little more than one.
        let share = 1.0 / (games as f32).max(10.0);
        for (index, certainty) in preferences.certainties(variances).enumerate() {
            self.squares[index] += share * preferences.weights[index].powi(2);
            self.certainties[index] += share * certainty;
        }
    }

    /// One Newton step, from the seats of one game. Each comes with its player's count of games.
    pub(super) fn absorb(&mut self, seats: &[(&[Observation], u32)]) {
        let (mut slopes, mut deviations) = (vec![0.0; TRAITS], Vec::new());
        self.precision
            .iter_mut()
            .chain(&mut self.squares)
            .chain(&mut self.certainties)
            .for_each(|sum| *sum *= MEMORY);
        self.seats *= MEMORY;
        for (observations, games) in seats {
            let share = (FULL_GAMES / *games as f32).min(1.0);
            self.seats += share;
            for seen in *observations {
                let mut chances = seen.shifted(&self.weights);
                softmax(&mut chances);
                let mean = preferences::mean_row(&seen.traits, &chances);
                let chosen = &seen.traits[seen.chosen * TRAITS..][..TRAITS];
                slopes
                    .iter_mut()
                    .zip(chosen)
                    .zip(mean)
                    .for_each(|((slope, value), mean)| *slope += f64::from(share * (value - mean)));
                for (row, chance) in
                    seen.traits.chunks(TRAITS).zip(chances).filter(|(_, chance)| *chance > NEGLIGIBLE)
                {
                    let scale = (share * chance).sqrt();
                    deviations.extend(row.iter().zip(mean).map(|(value, mean)| scale * (value - mean)));
                }
            }
        }
        let deviations =
            ArrayView2::from_shape((deviations.len() / TRAITS, TRAITS), &deviations).expect("rows are whole");
        for ((row, column), product) in
            deviations.t().dot(&deviations).indexed_iter().filter(|((row, column), _)| column <= row)
        {
            self.precision[cell(row, column)] += product;
        }

        let mut matrix: Vec<f64> = self.precision.iter().copied().map(f64::from).collect();
        for index in 0..TRAITS {
            let curvature = self.precision[cell(index, index)] / self.seats.max(1.0);
            matrix[cell(index, index)] += f64::from((curvature + LEAST_CURVATURE) / SHARED_VARIANCE);
        }
        let steps = solve(matrix, slopes);
        for (weight, step) in Arc::make_mut(&mut self.weights).iter_mut().zip(steps) {
            *weight = (*weight + (step as f32).clamp(-1.0, 1.0)).clamp(-8.0, 8.0);
        }
    }
}

/// By Cholesky's method, for a positive definite matrix given as its lower triangle.
fn solve(mut lower: Vec<f64>, mut values: Vec<f64>) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for row in 0..values.len() {
        for column in 0..=row {
            let rest = lower[cell(row, column)]
                - dot(&lower[cell(row, 0)..][..column], &lower[cell(column, 0)..][..column]);
            lower[cell(row, column)] =
                if column == row { rest.max(1e-9).sqrt() } else { rest / lower[cell(column, column)] };
        }
        values[row] = (values[row] - dot(&lower[cell(row, 0)..][..row], &values)) / lower[cell(row, row)];
    }
    for row in (0..values.len()).rev() {
        values[row] /= lower[cell(row, row)];
        (0..row).for_each(|column| values[column] -= lower[cell(row, column)] * values[row]);
    }
    values
}

impl Style {
    /// The style with what everybody shares put back, for predicting or imitating the player. A
    /// population that was learned under another `policy` adds nothing.
    #[must_use]
    pub fn among<const N: usize>(self, population: &Population, models: &Models) -> Style {
        let fits = population.policy == models.version_of::<Policy<N>>();
        Style { shared: if fits { population.weights.clone() } else { Arc::default() }, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_system_of_equations_is_solved() {
        let solution = solve(vec![4.0, 2.0, 5.0, -2.0, 1.0, 6.0], vec![2.0, 15.0, 18.0]);
        assert!(
            solution.iter().zip([1.0, 2.0, 3.0]).all(|(found, truth)| (found - truth).abs() < 1e-9),
            "{solution:?}"
        );
    }
}
