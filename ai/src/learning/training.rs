//! What a training run is given beside its games.

use rand::SeedableRng;

use super::{Model, ModelError, Models};
use crate::network::Network;
use crate::options::{Options, SpecError};
use crate::rng::Rng;

/// Whoever runs a training: a progress bar, or the server's job table.
pub trait TrainingObserver: Sync {
    /// `done` is from 0 to 1. Returns whether to go on.
    fn progress(&self, _done: f32) -> bool {
        true
    }

    /// Whether a network's examples are to be worked out again for each epoch, a few games at a time.
    fn spares_memory(&self) -> bool {
        false
    }

    /// Keeps a state from which this same run can be taken up if it is killed.
    fn save_checkpoint(&self, _state: &[u8]) {}

    fn last_checkpoint(&self) -> Option<Vec<u8>> {
        None
    }
}

pub struct NoObserver;

impl TrainingObserver for NoObserver {}

#[derive(Clone)]
pub struct Training<'a> {
    pub seed: u64,
    /// The models that this one may start from, or compute its features with.
    pub models: Models,
    pub supervisor: &'a dyn TrainingObserver,
}

impl Default for Training<'_> {
    fn default() -> Self {
        Training { seed: 0, models: Models::default(), supervisor: &NoObserver }
    }
}

impl Training<'_> {
    pub(crate) fn progress(&self, done: f32) -> Result<(), ModelError> {
        if self.supervisor.progress(done) { Ok(()) } else { Err(ModelError::Stopped) }
    }
}

/// Where a network's training begins. By default that is the live version, which on a new server
/// was learned from self-play: a club's few hundred games then only have to correct it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Start {
    pretrained: bool,
    epochs: Option<usize>,
}

impl Start {
    pub fn read(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Ok(Start {
            pretrained: options.flag("pretrained")?.unwrap_or(true),
            epochs: options.number("epochs", 1..=1_000)?,
        })
    }

    pub fn network<M: Model>(
        self,
        training: &Training<'_>,
        widths: &[usize],
        of: fn(&M) -> &Network,
    ) -> Network {
        match self.pretrained {
            true => of(&training.models.get()).clone(),
            false => Network::new(widths, &mut Rng::seed_from_u64(training.seed)),
        }
    }

    /// Unless told otherwise, about `game_passes` games are seen in all, in at most `most_epochs` rounds.
    pub fn epochs(self, games: usize, game_passes: usize, most_epochs: usize) -> usize {
        self.epochs.unwrap_or((game_passes / games.max(1)).clamp(1, most_epochs))
    }

    /// Fine-tuning takes smaller steps, so as not to lose what is known.
    pub fn rate(self, from_scratch: f32) -> f32 {
        if self.pretrained { from_scratch / 3.0 } else { from_scratch }
    }
}
