//! Backpropagation, with AdamW or with plain momentum.

use ndarray::{Array, Array2, Axis, Dimension, Zip};
use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::{Layer, Network, Unit};
use crate::rng::Rng;

const MOMENTUM: f32 = 0.9;
const SMOOTHING: f32 = 0.995;

/// A network in training, with the optimiser's state.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Optimizer {
    pub network: Network,
    means: Vec<Layer>,
    squares: Vec<Layer>,
    steps: i32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    pub rate: f32,
    pub weight_decay: f32,
    /// The share of hidden units left out.
    pub dropout: f32,
}

impl Optimizer {
    pub fn new(network: Network) -> Optimizer {
        let zeros: Vec<Layer> = network
            .layers
            .iter()
            .map(|layer| Layer::zeros(layer.weights.nrows(), layer.bias.len()))
            .collect();
        Optimizer { network, means: zeros.clone(), squares: zeros, steps: 0 }
    }

    /// One update. `gradient` is given the outputs for `rows`, and fills in the loss's gradient.
    pub fn step(
        &mut self,
        rows: &[f32],
        step: Step,
        rng: &mut Rng,
        gradient: impl FnOnce(&[f32], &mut [f32]),
    ) {
        let gradients = self.network.gradients(rows, step.dropout, rng, gradient);
        self.steps = self.steps.saturating_add(1);
        let rate = step.rate * (1.0 - SMOOTHING.powi(self.steps)).sqrt() / (1.0 - MOMENTUM.powi(self.steps));
        let moments = self.means.iter_mut().zip(&mut self.squares);
        for ((layer, gradient), (mean, square)) in self.network.layers.iter_mut().zip(&gradients).zip(moments)
        {
            let kept = 1.0 - step.rate * step.weight_decay;
            adam(&mut layer.weights, &gradient.weights, &mut mean.weights, &mut square.weights, rate, kept);
            adam(&mut layer.bias, &gradient.bias, &mut mean.bias, &mut square.bias, rate, 1.0);
        }
    }

    /// One update by the textbook rule: `rate` times the gradient, plus `momentum` times the last update.
    pub fn descend(
        &mut self,
        rows: &[f32],
        (rate, momentum): (f32, f32),
        rng: &mut Rng,
        gradient: impl FnOnce(&[f32], &mut [f32]),
    ) {
        let gradients = self.network.gradients(rows, 0.0, rng, gradient);
        // The tiny term is there for the same reason as in `adam`.
        let update = |value: &mut f32, gradient: &f32, last: &mut f32| {
            *last = momentum * *last - rate * gradient + 1e-20;
            *value += *last;
        };
        for ((layer, gradient), last) in self.network.layers.iter_mut().zip(&gradients).zip(&mut self.means) {
            Zip::from(&mut layer.weights).and(&gradient.weights).and(&mut last.weights).for_each(update);
            Zip::from(&mut layer.bias).and(&gradient.bias).and(&mut last.bias).for_each(update);
        }
    }
}

fn adam<D: Dimension>(
    values: &mut Array<f32, D>,
    gradients: &Array<f32, D>,
    means: &mut Array<f32, D>,
    squares: &mut Array<f32, D>,
    rate: f32,
    kept: f32,
) {
    Zip::from(values).and(gradients).and(means).and(squares).for_each(|value, &gradient, mean, square| {
        // The tiny terms keep a dead unit's moments out of the subnormal range, where arithmetic crawls.
        *mean = MOMENTUM * *mean + (1.0 - MOMENTUM) * gradient + 1e-20;
        *square = SMOOTHING * *square + (1.0 - SMOOTHING) * gradient * gradient + 1e-20;
        *value = kept * *value - rate * *mean / (square.sqrt() + 1e-8);
    });
}

impl Network {
    fn gradients(
        &self,
        rows: &[f32],
        dropout: f32,
        rng: &mut Rng,
        gradient: impl FnOnce(&[f32], &mut [f32]),
    ) -> Vec<Layer> {
        let inputs = self.as_matrix(rows);
        let boost = 1.0 / (1.0 - dropout);
        let mut activations: Vec<Array2<f32>> = Vec::new();
        for (index, layer) in self.layers.iter().enumerate() {
            let hidden = (index + 1 < self.layers.len()).then_some(self.hidden);
            let mut values = layer.apply(activations.last().map_or(inputs, |below| below.view()), hidden);
            if hidden.is_some() && dropout > 0.0 {
                values.mapv_inplace(|value| value * boost * f32::from(rng.random::<f32>() >= dropout));
            }
            activations.push(values);
        }

        let outputs = activations.pop().expect("a network has a layer");
        let mut delta = Array2::zeros(outputs.raw_dim());
        gradient(
            outputs.as_slice().expect("outputs are contiguous"),
            delta.as_slice_mut().expect("so are zeros"),
        );
        let mut gradients = Vec::with_capacity(self.layers.len());
        for layer in self.layers.iter().rev() {
            let below = activations.pop();
            let weights = below.as_ref().map_or(inputs, |below| below.view()).t().dot(&delta);
            gradients.push(Layer { weights, bias: delta.sum_axis(Axis(0)) });
            if let Some(below) = below {
                delta = delta.dot(&layer.weights.t());
                match self.hidden {
                    Unit::Rectified => delta.zip_mut_with(&below, |delta, value| {
                        *delta *= if *value > 0.0 { boost } else { 0.0 }
                    }),
                    Unit::Sigmoid => {
                        delta.zip_mut_with(&below, |delta, value| *delta *= value * (1.0 - value / boost))
                    }
                }
            }
        }
        gradients.reverse();
        gradients
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn gradients_agree_with_finite_differences() {
        check_gradients(Network::new);
        check_gradients(Network::sigmoid);
    }

    fn check_gradients(network: fn(&[usize], &mut Rng) -> Network) {
        let mut rng = Rng::seed_from_u64(1);
        let mut network = network(&[3, 5, 4, 2], &mut rng);
        network.layers[2].weights.mapv_inplace(|_| rng.random_range(-1.0..1.0));
        let rows = [0.5, -1.0, 0.3, 0.9, 0.2, -0.7];
        let loss = |network: &Network| {
            network.forward(&rows).iter().map(|output| output * output / 2.0).sum::<f32>()
        };
        let gradients =
            network.gradients(&rows, 0.0, &mut rng, |outputs, gradient| gradient.copy_from_slice(outputs));

        for (index, gradient) in gradients.iter().enumerate() {
            assert!(gradient.weights.iter().any(|value| value.abs() > 0.005));
            for (place, expected) in gradient.weights.indexed_iter() {
                let nudged = |by: f32| {
                    let mut network = network.clone();
                    network.layers[index].weights[place] += by;
                    loss(&network)
                };
                assert!(
                    ((nudged(1e-3) - nudged(-1e-3)) / 2e-3 - expected).abs() < 2e-3,
                    "layer {index} at {place:?}"
                );
            }
        }
    }
}
