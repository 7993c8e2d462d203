//! The version of each model that players use.

use std::sync::{Arc, LazyLock, OnceLock};

use super::{MODELS, Model, ModelKind, Weights};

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

    pub fn weights(&self, kind: &'static ModelKind) -> Weights {
        let replaced = self.replaced.iter().find(|weights| weights.kind().name == kind.name);
        replaced.cloned().unwrap_or_else(|| shipped(kind))
    }

    pub(crate) fn get<M: Model>(&self) -> Arc<M> {
        let kind = ModelKind::named(M::NAME).expect("every model is in the list");
        self.weights(kind).downcast().expect("a name belongs to one type")
    }
}

fn shipped(kind: &'static ModelKind) -> Weights {
    static READ: LazyLock<Vec<OnceLock<Weights>>> = LazyLock::new(|| vec![OnceLock::new(); MODELS.len()]);
    let index =
        MODELS.iter().position(|listed| listed.name == kind.name).expect("every model is in the list");
    READ[index].get_or_init(|| kind.read(kind.shipped).expect("a test reads the shipped weights")).clone()
}
