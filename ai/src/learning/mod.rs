//! What the models of every game share. Each trains, judges itself and is stored in the same way, so
//! the command line and the server's learning loop need know none of them by name.

mod fit;
pub(crate) mod forecasts;
mod kind;
mod metrics;
mod training;
mod versions;

pub(crate) use fit::{Schedule, TrainingTask};
pub use kind::{ModelKind, ModelSpec, Weights};
pub use metrics::{Curve, Goal, Metrics};
use serde::Serialize;
use serde::de::DeserializeOwned;
pub(crate) use training::Start;
pub use training::{NoObserver, Training, TrainingObserver};
pub use versions::Models;

use crate::options::{Options, SpecError};

/// A player whose name starts so is a server's own AI, which a model of people leaves out.
pub(crate) const BUILT_IN: &str = "ai:";

/// A finished game, as a model learns from it.
pub(crate) trait GameRecord: Send + Sync + 'static {
    /// As rooms and the store spell it.
    const GAME_NAME: &'static str;
}

pub(crate) trait Model: Serialize + DeserializeOwned + Send + Sync + 'static {
    const NAME: &'static str;
    /// Learned from the project's own games.
    const SHIPPED: &'static [u8];
    /// The metric by which one version is better than another.
    const GOAL: Goal;
    const MIN_GAMES: usize = 10;
    /// How much worse than the shipped version one may be on the project's own games, as a share of the metric.
    const ALLOWED_DRIFT: f64 = 0.06;

    type Game: GameRecord;
    type Settings;

    /// Reads the options of `NAME:key=value,...`.
    fn settings(options: &mut Options<'_>) -> Result<Self::Settings, SpecError>;

    fn train(
        games: &[Self::Game],
        settings: &Self::Settings,
        training: &Training<'_>,
    ) -> Result<Self, ModelError>;

    fn evaluate(&self, games: &[Self::Game]) -> Metrics;

    /// Whether weights just read have the sizes that the code relies on, and only finite numbers.
    fn is_valid(&self) -> bool;
}

/// Why a model could not be named, trained, judged or read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelError {
    #[error("there is no model {0:?}; the models are {names}", names = ModelKind::names())]
    Unknown(String),
    #[error(transparent)]
    Options(#[from] SpecError),
    #[error("{model} needs at least {needed} games to learn from, and there are {found}")]
    TooFewGames { model: &'static str, needed: usize, found: usize },
    #[error("these games have no position of the kind that {0} predicts")]
    NoPositions(&'static str),
    #[error("{model} is a model of {game}, and these are games of another kind")]
    WrongGame { model: &'static str, game: &'static str },
    #[error("these are not weights of {0} that this version can read")]
    Unreadable(&'static str),
    #[error("training was stopped")]
    Stopped,
}
