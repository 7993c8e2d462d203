//! Fitting a network to games: streamed, stoppable, and able to resume from its last epoch.

use std::borrow::Cow;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::learning::{ModelError, Training};
use crate::network::{Examples, Network, Optimizer, Step};
use crate::rng::Rng;

const MOST_VALIDATION_GAMES: usize = 200;

/// How many examples a fit has at hand. Those of one game can take more than a megabyte.
struct Memory {
    /// Games whose examples are worked out, and shuffled, together.
    chunk: usize,
    /// Examples are kept between epochs up to this size; the rest are worked out again each time.
    cache_bytes: usize,
}

const CACHED: Memory = Memory { chunk: 128, cache_bytes: 900 << 20 };
const STREAMED: Memory = Memory { chunk: 24, cache_bytes: 0 };

/// What a network is to learn from each game.
pub(crate) struct TrainingTask<'a, L, G> {
    pub model: &'static str,
    pub examples: &'a (dyn Fn(&G, &mut Examples<L>) + Sync),
    /// Of one example, from the outputs for its rows. See [`super::loss`].
    pub loss: fn(&L, &[f32], &mut [f32]) -> f32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub epochs: usize,
    /// Examples in each step.
    pub batch: usize,
    /// The rate falls in a straight line from this step's to zero.
    pub step: Step,
}

#[derive(Serialize, Deserialize)]
struct Checkpoint {
    epochs_done: usize,
    optimizer: Optimizer,
    best: Network,
    best_loss: f64,
}

impl<L: Clone + Send + Sync, G: Sync> TrainingTask<'_, L, G> {
    /// Every tenth game is kept back, and the epoch that does best on those is returned.
    pub fn fit(
        &self,
        start: Network,
        games: &[G],
        schedule: Schedule,
        training: &Training<'_>,
    ) -> Result<Network, ModelError> {
        let mut games: Vec<&G> = games.iter().collect();
        games.shuffle(&mut Rng::seed_from_u64(training.seed));
        let (held_out, games) = games.split_at((games.len() / 10).min(MOST_VALIDATION_GAMES));
        if held_out.iter().all(|game| self.examples_of(game).len() == 0) {
            return Err(ModelError::NoPositions(self.model));
        }
        let memory = if training.supervisor.spares_memory() { STREAMED } else { CACHED };
        let kept = if memory.cache_bytes > 0 { self.compute_examples(held_out) } else { Vec::new() };
        let validate = |network: &Network| self.mean_loss(network, held_out, &kept);

        let saved = training
            .supervisor
            .last_checkpoint()
            .and_then(|bytes| postcard::from_bytes::<Checkpoint>(&bytes).ok());
        let mut state = saved
            .filter(|saved| saved.best.is_valid(start.inputs(), start.outputs()))
            .unwrap_or_else(|| Checkpoint {
                epochs_done: 0,
                best_loss: validate(&start),
                best: start.clone(),
                optimizer: Optimizer::new(start),
            });
        let chunks = games.len().div_ceil(memory.chunk);
        let (mut cache, mut cached_bytes) = (Vec::new(), 0);
        for epoch in state.epochs_done..schedule.epochs {
            let mut rng = Rng::seed_from_u64(training.seed.wrapping_add(epoch as u64 + 1));
            for (index, chunk) in games.chunks(memory.chunk).enumerate() {
                let done = |share: f32| {
                    ((epoch * chunks + index) as f32 + share) / (schedule.epochs * chunks) as f32
                };
                training.progress(done(0.0))?;
                if index == cache.len() && cached_bytes < memory.cache_bytes {
                    let mut examples = self.compute_examples(chunk);
                    cached_bytes += examples.iter_mut().map(Examples::settle).sum::<usize>();
                    cache.push(examples);
                }
                let examples =
                    cache.get(index).map_or_else(|| Cow::Owned(self.compute_examples(chunk)), Cow::Borrowed);
                let step = |share| Step { rate: schedule.step.rate * (1.0 - done(share)), ..schedule.step };
                state.optimizer.pass(&examples, schedule.batch, step, &mut rng, self.loss);
            }
            let loss = validate(&state.optimizer.network);
            if loss < state.best_loss {
                (state.best, state.best_loss) = (state.optimizer.network.clone(), loss);
            }
            state.epochs_done = epoch + 1;
            training
                .supervisor
                .save_checkpoint(&postcard::to_allocvec(&state).expect("a checkpoint is plain data"));
        }
        training.progress(1.0).map(|()| state.best)
    }

    fn examples_of(&self, game: &G) -> Examples<L> {
        let mut examples = Examples::default();
        (self.examples)(game, &mut examples);
        examples
    }

    fn compute_examples(&self, games: &[&G]) -> Vec<Examples<L>> {
        games.par_iter().map(|game| self.examples_of(game)).collect()
    }

    /// `kept` has the examples of the first games, or of none.
    fn mean_loss(&self, network: &Network, games: &[&G], kept: &[Examples<L>]) -> f64 {
        let of_game = |(index, game): (usize, &&G)| {
            let examples = kept.get(index).map_or_else(|| Cow::Owned(self.examples_of(game)), Cow::Borrowed);
            let mut rows = Vec::new();
            let labels: Vec<_> = (0..examples.len()).map(|index| examples.unpack(index, &mut rows)).collect();
            let outputs = network.forward(&rows);
            let gradient = &mut outputs.clone();
            (score(network.inputs(), network.outputs(), &labels, &outputs, gradient, self.loss), labels.len())
        };
        let (losses, counts): (Vec<f64>, Vec<usize>) = games.par_iter().enumerate().map(of_game).unzip();
        losses.iter().sum::<f64>() / counts.iter().sum::<usize>() as f64
    }
}

impl Optimizer {
    /// Learns once from every example, in random order. `step` is told the share done so far.
    pub fn pass<L>(
        &mut self,
        games: &[Examples<L>],
        batch: usize,
        step: impl Fn(f32) -> Step,
        rng: &mut Rng,
        loss: impl Fn(&L, &[f32], &mut [f32]) -> f32,
    ) {
        let mut order: Vec<_> =
            games.iter().flat_map(|game| (0..game.len()).map(move |index| (game, index))).collect();
        order.shuffle(rng);
        let (inputs, outputs) = (self.network.inputs(), self.network.outputs());
        let mut rows = Vec::new();
        for (number, examples) in order.chunks(batch).enumerate() {
            rows.clear();
            let labels: Vec<_> =
                examples.iter().map(|(game, index)| game.unpack(*index, &mut rows)).collect();
            self.step(&rows, step((number * batch) as f32 / order.len() as f32), rng, |values, gradient| {
                score(inputs, outputs, &labels, values, gradient, &loss);
                gradient.iter_mut().for_each(|gradient| *gradient /= batch as f32);
            });
        }
    }
}

/// The summed loss of consecutive examples, each given as its count of features and its label.
fn score<L>(
    inputs: usize,
    outputs: usize,
    labels: &[(usize, &L)],
    values: &[f32],
    gradient: &mut [f32],
    loss: impl Fn(&L, &[f32], &mut [f32]) -> f32,
) -> f64 {
    let mut start = 0;
    let of_example = |(features, label): &(usize, &L)| {
        let range = start..start + features / inputs * outputs;
        start = range.end;
        f64::from(loss(label, &values[range.clone()], &mut gradient[range]))
    };
    labels.iter().map(of_example).sum()
}
