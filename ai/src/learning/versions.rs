//! The version of each model that players use.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Model, ModelKind, Weights};

/// One version of every model: the shipped one, unless another is put in its place. A game keeps
/// the `Models` that it began with, so no promotion changes a player in mid-game.
#[derive(Clone, Debug, Default)]
pub struct Models {
    replaced: Vec<Weights>,
}

impl Models {
    pub fn replace(&mut self, weights: Weights) {
        self.replaced.retain(|old| old.kind().name != weights.kind().name);
        self.replaced.push(weights);
    }

    pub(crate) fn version_of<M: Model>(&self) -> u64 {
        self.weights(ModelKind::get::<M>()).digest()
    }

    pub fn weights(&self, kind: &'static ModelKind) -> Weights {
        let replaced = self.replaced.iter().find(|weights| weights.kind().name == kind.name);
        replaced.cloned().unwrap_or_else(|| shipped(kind))
    }

    pub(crate) fn get<M: Model>(&self) -> Arc<M> {
        self.weights(ModelKind::get::<M>()).downcast().expect("a name belongs to one type")
    }
}

fn shipped(kind: &'static ModelKind) -> Weights {
    static READ: Mutex<BTreeMap<&str, Weights>> = Mutex::new(BTreeMap::new());
    let read = || kind.read(kind.shipped).expect("a test reads the shipped weights");
    READ.lock().unwrap_or_else(PoisonError::into_inner).entry(kind.name).or_insert_with(read).clone()
}
