//! What a training run is given beside its games.

use super::{ModelError, Models};

/// Whoever runs a training: a progress bar, or the server's job table.
pub trait Supervisor: Sync {
    /// `done` is from 0 to 1. Returns whether to go on.
    fn progress(&self, _done: f32) -> bool {
        true
    }

    /// Keeps a state from which this same run can be taken up if it is killed.
    fn save_checkpoint(&self, _state: &[u8]) {}

    fn last_checkpoint(&self) -> Option<Vec<u8>> {
        None
    }
}

pub struct Unsupervised;

impl Supervisor for Unsupervised {}

#[derive(Clone)]
pub struct Training<'a> {
    pub seed: u64,
    /// The models that this one may start from, or compute its features with.
    pub models: Models,
    pub supervisor: &'a dyn Supervisor,
}

impl Default for Training<'_> {
    fn default() -> Self {
        Training { seed: 0, models: Models::default(), supervisor: &Unsupervised }
    }
}

impl Training<'_> {
    pub(crate) fn progress(&self, done: f32) -> Result<(), ModelError> {
        if self.supervisor.progress(done) { Ok(()) } else { Err(ModelError::Stopped) }
    }
}
