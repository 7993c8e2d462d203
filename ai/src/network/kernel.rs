//! The matrix product of a forward pass over a few rows.
//!
//! A general library first copies the weights into its own layout, which for one decision's ten
//! rows costs as much as the product. This reads them where they lie.

use pulp::{Arch, Simd, WithSimd};

/// Above this many rows the copy pays for itself.
const MOST_ROWS: usize = 128;

/// `outputs = inputs × weights + bias`, each matrix laid row after row.
pub(super) struct Affine<'a> {
    pub inputs: &'a [f32],
    pub weights: &'a [f32],
    pub bias: &'a [f32],
    pub outputs: &'a mut [f32],
}

impl Affine<'_> {
    /// Does nothing and returns false for many rows, or on a processor with no fused multiply-add.
    pub fn try_run(self) -> bool {
        let arch = Arch::new();
        let suits = !matches!(arch, Arch::Scalar) && self.outputs.len() <= MOST_ROWS * self.bias.len();
        if suits {
            arch.dispatch(self);
        }
        suits
    }

    #[inline(always)]
    fn rows<const ROWS: usize>(&mut self, row: usize) {
        let mut column = 0;
        while column < self.bias.len() {
            column += match self.bias.len() - column {
                64.. if ROWS == 1 => self.block::<ROWS, 64>(row, column),
                32.. if ROWS <= 3 => self.block::<ROWS, 32>(row, column),
                16.. => self.block::<ROWS, 16>(row, column),
                8.. => self.block::<ROWS, 8>(row, column),
                4.. => self.block::<ROWS, 4>(row, column),
                _ => self.block::<ROWS, 1>(row, column),
            };
        }
    }

    /// The block's sums stay in registers, so it is at most twelve vectors of eight.
    #[inline(always)]
    fn block<const ROWS: usize, const COLUMNS: usize>(&mut self, row: usize, column: usize) -> usize {
        let width = self.bias.len();
        let depth = self.weights.len() / width;
        let inputs: [&[f32]; ROWS] =
            std::array::from_fn(|index| &self.inputs[(row + index) * depth..][..depth]);
        let mut sums = [[0.0f32; COLUMNS]; ROWS];
        for (step, weights) in (0..depth).zip(self.weights.chunks_exact(width)) {
            let weights: [f32; COLUMNS] = *weights[column..].first_chunk().expect("the block fits");
            for index in 0..ROWS {
                let input = inputs[index][step];
                for lane in 0..COLUMNS {
                    sums[index][lane] = input.mul_add(weights[lane], sums[index][lane]);
                }
            }
        }
        for (index, sums) in sums.into_iter().enumerate() {
            self.outputs[(row + index) * width + column..][..COLUMNS].copy_from_slice(&sums);
        }
        COLUMNS
    }
}

impl WithSimd for Affine<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) {
        let (rows, mut row) = (self.outputs.len() / self.bias.len(), 0);
        while row < rows {
            let taken = match rows - row {
                7 | 8 => 4,
                left => left.min(6),
            };
            match taken {
                1 => self.rows::<1>(row),
                2 => self.rows::<2>(row),
                3 => self.rows::<3>(row),
                4 => self.rows::<4>(row),
                5 => self.rows::<5>(row),
                _ => self.rows::<6>(row),
            }
            row += taken;
        }
        for outputs in self.outputs.chunks_exact_mut(self.bias.len()) {
            outputs.iter_mut().zip(self.bias).for_each(|(output, bias)| *output += bias);
        }
    }
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;
    use rand::{RngExt, SeedableRng};

    use crate::network::Layer;
    use crate::rng::Rng;

    #[test]
    fn every_block_size_gives_the_plain_product() {
        let mut rng = Rng::seed_from_u64(0);
        for (rows, width) in (0..15).flat_map(|rows| [1, 7, 16, 125].map(|width| (rows, width))) {
            let mut layer = Layer::zeros(11, width);
            layer.weights.iter_mut().chain(&mut layer.bias).for_each(|value| *value = rng.random());
            let inputs = Array2::from_shape_simple_fn((rows, 11), || rng.random::<f32>());
            let errors = layer.apply(inputs.view(), None) - (inputs.dot(&layer.weights) + &layer.bias);
            assert!(errors.iter().all(|error| error.abs() < 1e-5), "{rows} by {width}");
        }
    }
}
