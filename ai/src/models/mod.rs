//! What the AI learns. Every model trains, judges itself and is stored in the same way, so the
//! command line and the server's learning loop need know none of them by name.

mod forecasts;
mod kind;
mod metrics;
pub mod opponent;
pub(crate) mod placement;
pub mod policy;
pub mod reading;
pub(crate) mod score;
mod shelf;
pub(crate) mod svm;
mod training;

pub use kind::{ModelKind, ModelSpec, Weights};
pub use metrics::{Curve, Goal, Metrics};
use serde::Serialize;
use serde::de::DeserializeOwned;
pub use shelf::Models;
pub(crate) use training::Start;
pub use training::{Supervisor, Training, Unsupervised};

use crate::spec::Options;
use crate::{Played, SpecError};

/// To add a model, implement [`Model`] in a file here and name it in this list.
pub static MODELS: &[ModelKind] = &[
    ModelKind::of::<reading::tenpai::Tenpai>(),
    ModelKind::of::<reading::danger::Danger>(),
    ModelKind::of::<score::Linear>(),
    ModelKind::of::<score::Grouped>(),
    ModelKind::of::<score::PaperNetwork>(),
    ModelKind::of::<reading::value::Value>(),
    ModelKind::of::<placement::Placement>(),
    ModelKind::of::<policy::Policy>(),
    ModelKind::of::<opponent::Opponent>(),
    ModelKind::of::<svm::SvmLinear>(),
    ModelKind::of::<svm::SvmTree>(),
    ModelKind::of::<crate::gomoku::Opponent>(),
];

pub(crate) trait Model: Serialize + DeserializeOwned + Send + Sync + 'static {
    const NAME: &'static str;
    /// Learned from the project's own games.
    const SHIPPED: &'static [u8];
    /// The metric by which one version is better than another.
    const GOAL: Goal;
    const MIN_GAMES: usize = 10;

    type Game: Played;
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
    fn is_sound(&self) -> bool;
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelError {
    #[error("there is no model {0:?}; the models are {names}", names = names())]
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

fn names() -> String {
    MODELS.iter().map(|kind| kind.name).collect::<Vec<_>>().join(", ")
}
