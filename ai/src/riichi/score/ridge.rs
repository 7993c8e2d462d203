//! Ridge regression on bits, cross-validated.
//!
//! The positions are read once, into each fold's normal equations. Merging two bits or adding one
//! then only edits those, so a step of the local search costs the same at any number of positions.

use ndarray::{Array1, Array2};

use super::bits::Bits;

const FOLDS: usize = 4;
const MOST_STEPS: usize = 60;

/// A position: its game's number, its bits, and its log points less their mean.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub game: usize,
    pub bits: Bits,
    pub target: f32,
}

/// XᵀX and Xᵀy.
#[derive(Clone)]
struct Equations {
    gram: Array2<f32>,
    moments: Array1<f32>,
}

impl Equations {
    /// Conjugate gradients, starting from `weights`. Bits differ hugely in how often they are set,
    /// which dividing by the diagonal evens out.
    fn solve(&self, penalty: f32, weights: &mut Array1<f32>) {
        let times = |vector: &Array1<f32>| self.gram.dot(vector) + vector * penalty;
        let diagonal = &self.gram.diag() + penalty;
        let mut residual = &self.moments - times(weights);
        let mut direction = &residual / &diagonal;
        let mut size = residual.dot(&direction);
        for _ in 0..MOST_STEPS {
            if size < 1e-5 {
                break;
            }
            let moved = times(&direction);
            let step = size / direction.dot(&moved);
            weights.scaled_add(step, &direction);
            residual.scaled_add(-step, &moved);
            let scaled = &residual / &diagonal;
            let before = std::mem::replace(&mut size, residual.dot(&scaled));
            direction = scaled + direction * (size / before);
        }
    }

    /// The summed squared error, less the constant yᵀy.
    fn error(&self, weights: &Array1<f32>) -> f64 {
        let fitted = self.gram.dot(weights) - &self.moments * 2.0;
        weights.iter().zip(fitted).map(|(weight, fitted)| f64::from(*weight) * f64::from(fitted)).sum()
    }

    fn merge(&mut self, from: usize, into: usize) {
        for _ in 0..2 {
            let row = self.gram.row(from).to_owned();
            self.gram.row_mut(into).scaled_add(1.0, &row);
            self.gram.row_mut(from).fill(0.0);
            self.gram.swap_axes(0, 1);
        }
        self.moments[into] += std::mem::take(&mut self.moments[from]);
    }
}

#[derive(Clone)]
struct Fold {
    training: Equations,
    held_out: Equations,
    weights: Array1<f32>,
}

#[derive(Clone)]
pub(super) struct Ridge {
    folds: Vec<Fold>,
    pub penalty: f32,
}

impl Ridge {
    /// With the penalty that does best on held-out games.
    pub fn new(samples: &[Sample], width: usize) -> Ridge {
        let empty = Equations { gram: Array2::zeros((width, width)), moments: Array1::zeros(width) };
        let mut parts = vec![empty; FOLDS];
        for sample in samples {
            let part = &mut parts[sample.game % FOLDS];
            for row in sample.bits.iter().map(|bit| usize::from(*bit)) {
                part.moments[row] += sample.target;
                sample.bits.iter().for_each(|column| part.gram[[row, usize::from(*column)]] += 1.0);
            }
        }
        let total = parts.iter().skip(1).fold(parts[0].clone(), |sum, part| Equations {
            gram: sum.gram + &part.gram,
            moments: sum.moments + &part.moments,
        });
        let fold = |held_out: Equations| {
            let training =
                Equations { gram: &total.gram - &held_out.gram, moments: &total.moments - &held_out.moments };
            Fold { training, held_out, weights: Array1::zeros(width) }
        };
        let mut ridge = Ridge { folds: parts.into_iter().map(fold).collect(), penalty: 0.0 };
        let errors = [300.0, 100.0, 30.0, 10.0, 3.0, 1.0].map(|penalty| {
            ridge.penalty = penalty;
            (penalty, ridge.cross_validate())
        });
        ridge.penalty = errors.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(1.0, |best| best.0);
        ridge
    }

    /// Lower is better. It differs from the summed squared error by a constant.
    pub fn cross_validate(&mut self) -> f64 {
        let refit = |fold: &mut Fold| {
            fold.training.solve(self.penalty, &mut fold.weights);
            fold.held_out.error(&fold.weights)
        };
        self.folds.iter_mut().map(refit).sum()
    }

    /// How many positions have this bit.
    pub fn occurrences(&self, bit: usize) -> f32 {
        self.folds[0].training.gram[[bit, bit]] + self.folds[0].held_out.gram[[bit, bit]]
    }

    pub fn merge(&mut self, from: usize, into: usize) {
        for fold in &mut self.folds {
            fold.training.merge(from, into);
            fold.held_out.merge(from, into);
            fold.weights[from] = 0.0;
        }
    }

    /// Sets a bit, so far unused, in these positions.
    pub fn add_bit<'a>(&mut self, bit: usize, samples: impl Iterator<Item = &'a Sample>) {
        for sample in samples {
            for (index, fold) in self.folds.iter_mut().enumerate() {
                let part = if sample.game % FOLDS == index { &mut fold.held_out } else { &mut fold.training };
                part.moments[bit] += sample.target;
                part.gram[[bit, bit]] += 1.0;
                for other in sample.bits.iter().map(|other| usize::from(*other)) {
                    part.gram[[bit, other]] += 1.0;
                    part.gram[[other, bit]] += 1.0;
                }
            }
        }
    }

    /// The weights fitted to every position.
    pub fn weights(&self) -> Vec<f32> {
        let Fold { training, held_out, mut weights } = self.folds[0].clone();
        let all =
            Equations { gram: training.gram + held_out.gram, moments: training.moments + held_out.moments };
        // The steps of one call suit a warm start; the final fit gets more.
        (0..4).for_each(|_| all.solve(self.penalty, &mut weights));
        weights.to_vec()
    }
}
