//! The one neural network that every model uses: dense layers with ReLU or sigmoid units between them.
//! `ndarray` does the matrix products, with vector instructions chosen at run time.

mod examples;
mod kernel;
pub(crate) mod loss;
mod optimizer;

pub(crate) use examples::{Examples, Rows};
use kernel::Affine;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array1, Array2, ArrayView2};
pub(crate) use optimizer::{Optimizer, Step};
use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::rng::Rng;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Network {
    layers: Vec<Layer>,
    /// Not stored: every network that is has rectified units.
    #[serde(skip)]
    hidden: Unit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Unit {
    #[default]
    Rectified,
    Sigmoid,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Layer {
    /// Inputs by outputs.
    weights: Array2<f32>,
    bias: Array1<f32>,
}

impl Layer {
    fn zeros(inputs: usize, outputs: usize) -> Layer {
        Layer { weights: Array2::zeros((inputs, outputs)), bias: Array1::zeros(outputs) }
    }

    fn apply(&self, inputs: ArrayView2<'_, f32>, unit: Option<Unit>) -> Array2<f32> {
        let bias = self.bias.as_slice().expect("a bias is contiguous");
        let mut outputs = Array2::from_shape_vec((inputs.nrows(), bias.len()), bias.repeat(inputs.nrows()))
            .expect("there is one bias for each row");
        let slices = inputs.as_slice().zip(self.weights.as_slice()).zip(outputs.as_slice_mut());
        if !slices
            .is_some_and(|((inputs, weights), outputs)| Affine { inputs, weights, bias, outputs }.try_run())
        {
            general_mat_mul(1.0, &inputs, &self.weights, 1.0, &mut outputs);
        }
        match unit {
            Some(Unit::Rectified) => outputs.mapv_inplace(|value| value.max(0.0)),
            Some(Unit::Sigmoid) => outputs.mapv_inplace(loss::sigmoid),
            None => {}
        }
        outputs
    }
}

impl Network {
    /// `widths` runs from the inputs to the outputs. The last layer starts at zero, and so does every output.
    pub fn new(widths: &[usize], rng: &mut Rng) -> Network {
        let mut layers: Vec<Layer> = widths.windows(2).map(|pair| Layer::zeros(pair[0], pair[1])).collect();
        for layer in layers.iter_mut().rev().skip(1) {
            let bound = (6.0 / layer.weights.nrows() as f32).sqrt();
            layer.weights.mapv_inplace(|_| rng.random_range(-bound..bound));
        }
        Network { layers, hidden: Unit::Rectified }
    }

    /// As [`Network::new`], with the sigmoid hidden units of the older papers.
    pub fn sigmoid(widths: &[usize], rng: &mut Rng) -> Network {
        Network { hidden: Unit::Sigmoid, ..Network::new(widths, rng) }
    }

    pub fn inputs(&self) -> usize {
        self.layers[0].weights.nrows()
    }

    pub fn outputs(&self) -> usize {
        self.layers[self.layers.len() - 1].bias.len()
    }

    /// Rows in, rows out, each laid end to end.
    pub fn forward(&self, rows: &[f32]) -> Vec<f32> {
        let last = self.layers.len() - 1;
        let mut values = self.layers[0].apply(self.as_matrix(rows), (last > 0).then_some(self.hidden));
        for (index, layer) in self.layers.iter().enumerate().skip(1) {
            values = layer.apply(values.view(), (index < last).then_some(self.hidden));
        }
        values.into_raw_vec_and_offset().0
    }

    /// Moves every parameter a share of the way to `other`'s, to keep a running average.
    pub fn blend(&mut self, other: &Network, share: f32) {
        for (own, other) in self.layers.iter_mut().zip(&other.layers) {
            own.weights.zip_mut_with(&other.weights, |own, other| *own += share * (other - *own));
            own.bias.zip_mut_with(&other.bias, |own, other| *own += share * (other - *own));
        }
    }

    /// Whether a network just read has these ends, layers that join up, and numbers of a sane size.
    pub fn is_valid(&self, inputs: usize, outputs: usize) -> bool {
        let mut width = inputs;
        let joins = |layer: &Layer| {
            let fits =
                layer.weights.dim() == (std::mem::replace(&mut width, layer.bias.len()), layer.bias.len());
            fits && !layer.bias.is_empty()
                && layer.weights.iter().chain(&layer.bias).all(|value| value.abs() < 1e3)
        };
        (1..=8).contains(&self.layers.len()) && self.layers.iter().all(joins) && width == outputs
    }

    fn as_matrix<'a>(&self, rows: &'a [f32]) -> ArrayView2<'a, f32> {
        ArrayView2::from_shape((rows.len() / self.inputs(), self.inputs()), rows)
            .expect("whole rows fill a matrix")
    }
}
