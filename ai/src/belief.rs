//! A Gaussian belief about a few weights, updated one game at a time.

use serde::{Deserialize, Serialize};

use crate::network::loss::{log_loss, softmax};

/// A habit's name, and the standard deviation expected of it among players.
pub(crate) type Habit = (&'static str, f32);

/// The share of its evidence that a belief keeps from one game to the next, as people change.
const MEMORY: f32 = 0.995;

/// It starts at zero, which is the population, and moves only as far as the evidence outweighs
/// the spread expected among players. That is why one game can do no harm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Belief<const N: usize> {
    mean: Vec<f32>,
    /// The precision that the games have added, row by row.
    evidence: Vec<f32>,
}

impl<const N: usize> Default for Belief<N> {
    fn default() -> Self {
        Belief { mean: vec![0.0; N], evidence: vec![0.0; N * N] }
    }
}

/// One habit of a player. Above zero it shows more than in the population.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct HabitEstimate {
    pub habit: &'static str,
    /// A shift in log odds, or for the `_value` habits in log points.
    pub shift: f32,
    pub uncertainty: f32,
    /// The standard deviation expected among players.
    pub usual_spread: f32,
}

impl HabitEstimate {
    /// From 0 to 1: how far the shift rests on the player's games.
    fn certainty(&self) -> f32 {
        1.0 - (self.uncertainty / self.usual_spread).powi(2)
    }

    /// One player's habits, measured from the mean of the `others` rather than from a model. Each
    /// person counts once, however many games they have. All the lists are of one game's habits.
    pub fn among(mut own: Vec<HabitEstimate>, others: &[Vec<HabitEstimate>]) -> Vec<HabitEstimate> {
        for (index, habit) in own.iter_mut().enumerate() {
            let others = || others.iter().filter_map(|habits| habits.get(index));
            let people: f32 = others().map(HabitEstimate::certainty).sum();
            let usual = others().map(|other| other.shift).sum::<f32>() / people.max(1e-3);
            habit.shift -= habit.certainty() * usual;
        }
        own
    }
}

/// How well one game's moves were foreseen, by the style as it stood before that game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PredictionMetrics {
    pub positions: u32,
    pub top1: f32,
    pub log_loss: f32,
    /// Of the population's model alone.
    pub baseline_log_loss: f32,
}

/// One decision, reduced to what a style learns from.
#[derive(Clone)]
pub(crate) struct Observation<const N: usize> {
    pub logits: Vec<f32>,
    pub options: Vec<[f32; N]>,
    pub chosen: usize,
}

/// One game's likelihood on a belief: the log likelihood's gradient, and its curvature.
pub(crate) struct Likelihood<const N: usize> {
    gradient: [f32; N],
    curvature: [[f32; N]; N],
}

impl<const N: usize> Default for Likelihood<N> {
    fn default() -> Self {
        Likelihood { gradient: [0.0; N], curvature: [[0.0; N]; N] }
    }
}

impl<const N: usize> Likelihood<N> {
    pub fn add(&mut self, habits: &[f32; N], residual: f32, information: f32) {
        for (row, habit) in habits.iter().enumerate() {
            self.gradient[row] += residual * habit;
            self.curvature[row]
                .iter_mut()
                .zip(habits)
                .for_each(|(cell, other)| *cell += information * habit * other);
        }
    }

    /// A choice among options that had these chances.
    pub fn add_choice(&mut self, options: &[[f32; N]], chances: &[f32], chosen: usize) {
        for (index, habits) in centred(options, chances).enumerate() {
            self.add(&habits, f32::from(index == chosen), chances[index]);
        }
    }
}

fn centred<const N: usize>(options: &[[f32; N]], chances: &[f32]) -> impl Iterator<Item = [f32; N]> {
    let mean: [f32; N] = std::array::from_fn(|habit| {
        options.iter().zip(chances).map(|(option, chance)| option[habit] * chance).sum()
    });
    options.iter().map(move |option| std::array::from_fn(|habit| option[habit] - mean[habit]))
}

impl<const N: usize> Belief<N> {
    pub fn shift(&self, habits: &[f32; N]) -> f32 {
        self.mean.iter().zip(habits).map(|(weight, habit)| weight * habit).sum()
    }

    pub fn shifted(&self, logits: &[f32], options: &[[f32; N]]) -> Vec<f32> {
        logits.iter().zip(options).map(|(logit, habits)| logit + self.shift(habits)).collect()
    }

    /// Learns from one game's decisions.
    pub fn learn(&mut self, observations: &[Observation<N>], habits: &[Habit; N]) -> PredictionMetrics {
        let mut likelihood = Likelihood::default();
        let mut metrics =
            PredictionMetrics { positions: observations.len() as u32, ..PredictionMetrics::default() };
        let share = 1.0 / observations.len() as f32;
        for seen in observations {
            let (chances, loss, hit) = judge(self.shifted(&seen.logits, &seen.options), seen.chosen);
            likelihood.add_choice(&seen.options, &chances, seen.chosen);
            metrics.top1 += share * f32::from(hit);
            metrics.log_loss += share * loss;
            metrics.baseline_log_loss += share * judge(seen.logits.clone(), seen.chosen).1;
        }
        self.absorb(&likelihood, habits);
        metrics
    }

    /// One Newton step on the posterior, solved by Gauss-Seidel.
    pub(crate) fn absorb(&mut self, likelihood: &Likelihood<N>, habits: &[Habit; N]) {
        self.evidence
            .iter_mut()
            .zip(likelihood.curvature.as_flattened())
            .for_each(|(cell, new)| *cell = MEMORY * *cell + new);
        let mut step = [0.0; N];
        for row in (0..N).cycle().take(60 * N) {
            let precision = self.precision(row, habits);
            let cells = &self.evidence[row * N..][..N];
            let others: f32 =
                (0..N).filter(|column| *column != row).map(|column| cells[column] * step[column]).sum();
            step[row] = (likelihood.gradient[row] - others) / precision;
        }
        // Far from the truth the curvature says little, and a full step could overshoot.
        self.mean
            .iter_mut()
            .zip(step)
            .for_each(|(mean, step)| *mean = (*mean + step.clamp(-1.5, 1.5)).clamp(-12.0, 12.0));
    }

    fn precision(&self, index: usize, habits: &[Habit; N]) -> f32 {
        self.evidence[index * N + index] + habits[index].1.powi(-2)
    }

    /// Each weight, with its standard deviation were the others known.
    pub fn estimates(&self, habits: &[Habit; N]) -> impl Iterator<Item = HabitEstimate> {
        habits.iter().enumerate().map(|(index, &(habit, usual_spread))| HabitEstimate {
            habit,
            shift: self.mean[index],
            uncertainty: self.precision(index, habits).powf(-0.5),
            usual_spread,
        })
    }

    /// From 0 to 1: the share of the first doubt about this choice that the games have removed.
    pub(crate) fn familiarity(&self, options: &[[f32; N]], chances: &[f32], habits: &[Habit; N]) -> f32 {
        let (mut before, mut now) = (1e-9, 1e-9);
        for (option, chance) in centred(options, chances).zip(chances) {
            for (index, habit) in option.iter().enumerate() {
                before += chance * (habit * habits[index].1).powi(2);
                now += chance * habit * habit / self.precision(index, habits);
            }
        }
        1.0 - now / before
    }

    pub fn is_valid(&self) -> bool {
        let sizes = self.mean.len() == N && self.evidence.len() == N * N;
        sizes
            && self.mean.iter().chain(&self.evidence).all(|value| value.abs() < 1e9)
            && self.evidence.iter().step_by(N + 1).all(|cell| *cell >= 0.0)
    }
}

/// The chances that logits give, and the log loss and the hit of the one chosen.
pub(crate) fn judge(mut logits: Vec<f32>, chosen: usize) -> (Vec<f32>, f32, bool) {
    softmax(&mut logits);
    let hit = logits.iter().filter(|chance| **chance >= logits[chosen]).count() == 1;
    let loss = log_loss(logits[chosen]);
    (logits, loss, hit)
}
