//! The paper's local search: merge neighbouring values of a feature, then combine pairs of bits,
//! keeping each change that lowers the cross-validated error.

use rand::RngExt;
use rand::seq::IndexedRandom;
use serde::{Deserialize, Serialize};

use super::bits::{Bits, SIZES, WIDTH};
use super::ridge::{Ridge, Sample};
use crate::learning::ModelError;
use crate::rng::Rng;

pub(super) const MOST_COMBINATIONS: usize = 32;
/// A group seen fewer times than this takes in its next neighbour too.
const RARE: f32 = 20.0;

/// How the paper's bits become the model's.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Grouping {
    /// Each bit's group, named by its first bit.
    groups: Vec<u16>,
    /// Pairs of groups, each of which sets one more bit when both are set.
    combinations: Vec<[u16; 2]>,
}

impl Grouping {
    pub fn none() -> Grouping {
        Grouping { groups: (0..WIDTH as u16).collect(), combinations: Vec::new() }
    }

    pub fn apply(&self, bits: &Bits) -> Bits {
        let mut grouped: Bits = bits.iter().map(|bit| self.groups[usize::from(*bit)]).collect();
        for (index, pair) in self.combinations.iter().enumerate() {
            if pair.iter().all(|group| grouped.contains(group)) {
                grouped.push((WIDTH + index) as u16);
            }
        }
        grouped
    }

    pub fn dimensions(&self) -> usize {
        self.groups.chunk_by(|a, b| a == b).count() + self.combinations.len()
    }

    pub fn is_valid(&self) -> bool {
        self.groups.len() == WIDTH
            && self.groups.iter().all(|group| usize::from(*group) < WIDTH)
            && self.combinations.len() <= MOST_COMBINATIONS
    }

    /// Merges a random group with the one after it.
    fn merge_some(&mut self, ridge: &mut Ridge, rng: &mut Rng) {
        let feature = rng.random_range(..SIZES.len());
        let start = usize::from(SIZES[..feature].iter().sum::<u16>());
        let end = start + usize::from(SIZES[feature]);
        let into = self.groups[rng.random_range(start..end - 1)];
        while let Some(from) = self.groups[start..end].iter().copied().find(|group| *group > into) {
            ridge.merge(from.into(), into.into());
            self.groups[start..end]
                .iter_mut()
                .filter(|group| **group == from)
                .for_each(|group| *group = into);
            if ridge.occurrences(into.into()) >= RARE {
                break;
            }
        }
    }
}

/// How many neighbours each stage of the search tries.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trials {
    pub merges: usize,
    pub combinations: usize,
}

/// Leaves `ridge` as the regression on the grouping returned.
pub(super) fn search(
    ridge: &mut Ridge,
    samples: &[Sample],
    trials: Trials,
    rng: &mut Rng,
    progress: impl Fn(f32) -> Result<(), ModelError>,
) -> Result<Grouping, ModelError> {
    let (mut grouping, mut error) = (Grouping::none(), ridge.cross_validate());
    let mut accept = |mut trial: Ridge, ridge: &mut Ridge| {
        let new_error = trial.cross_validate();
        (new_error < error).then(|| (*ridge, error) = (trial, new_error)).is_some()
    };
    let done = |trial: usize| progress(trial as f32 / (trials.merges + trials.combinations) as f32);

    for trial in 0..trials.merges {
        done(trial)?;
        let (mut neighbour, mut merged) = (grouping.clone(), ridge.clone());
        neighbour.merge_some(&mut merged, rng);
        if accept(merged, ridge) {
            grouping = neighbour;
        }
    }

    let mut samples: Vec<Sample> =
        samples.iter().map(|sample| Sample { bits: grouping.apply(&sample.bits), ..*sample }).collect();
    for trial in 0..trials.combinations {
        done(trials.merges + trial)?;
        // Taking both from one position makes sure that they occur together.
        let Some(source) = samples.choose(rng).filter(|_| grouping.combinations.len() < MOST_COMBINATIONS)
        else {
            break;
        };
        let groups = source.bits.iter().filter(|bit| usize::from(**bit) < WIDTH).count();
        let pair = [(); 2].map(|()| source.bits[rng.random_range(..groups)]);
        let has_both = |sample: &Sample| pair.iter().all(|group| sample.bits.contains(group));
        let (bit, mut combined) = (WIDTH + grouping.combinations.len(), ridge.clone());
        combined.add_bit(bit, samples.iter().filter(|sample| has_both(sample)));
        if pair[0] != pair[1] && accept(combined, ridge) {
            grouping.combinations.push(pair);
            samples
                .iter_mut()
                .filter(|sample| has_both(sample))
                .for_each(|sample| sample.bits.push(bit as u16));
        }
    }
    Ok(grouping)
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    /// Bits 2 to 9 are the values of one feature, and 0 and 1 of another.
    fn searched(effect: impl Fn(u16, u16) -> f32, trials: Trials) -> (Grouping, Vec<f32>) {
        let mut rng = Rng::seed_from_u64(2);
        let sample = |game| {
            let (first, second) = (rng.random_range(0..2), rng.random_range(2..10));
            Sample {
                game,
                bits: [first, second].into_iter().collect(),
                target: effect(first, second) + rng.random_range(-0.3..0.3),
            }
        };
        let samples: Vec<Sample> = (0..1_200).map(sample).collect();
        let mut ridge = Ridge::new(&samples, WIDTH + MOST_COMBINATIONS);
        let grouping = search(&mut ridge, &samples, trials, &mut rng, |_| Ok(())).unwrap();
        (grouping, ridge.weights())
    }

    #[test]
    fn it_merges_values_that_act_alike_and_no_others() {
        let (grouping, weights) =
            searched(|_, value| f32::from(value >= 6), Trials { merges: 400, combinations: 0 });
        let groups = &grouping.groups[2..10];
        assert_ne!(groups[3], groups[4]);
        assert!(groups.chunk_by(|a, b| a == b).count() < 7, "{groups:?}");
        assert!((weights[usize::from(groups[7])] - weights[usize::from(groups[0])] - 1.0).abs() < 0.1);
    }

    #[test]
    fn it_finds_two_bits_that_matter_only_together() {
        let effect = |first, second| f32::from(first == 1 && second == 4);
        let (grouping, weights) = searched(effect, Trials { merges: 0, combinations: 80 });
        for (first, second) in [(1, 4), (0, 4), (1, 5)] {
            let bits = grouping.apply(&[first, second].into_iter().collect());
            let predicted: f32 = bits.iter().map(|bit| weights[usize::from(*bit)]).sum();
            assert!((predicted - effect(first, second)).abs() < 0.12, "{predicted} for {first} and {second}");
        }
    }
}
