//! The models of every game by name, and how to train, judge and store them.

use std::str::FromStr;

pub use crate::belief::{HabitEstimate, PredictionMetrics};
pub use crate::learning::{
    Curve, Goal, Metrics, ModelError, ModelKind, ModelSpec, Models, NoObserver, Training, TrainingObserver,
    Weights,
};
pub use crate::promotion::{Reason, Verdict};
use crate::{gomoku, mahjong, riichi};

/// To add a model, implement `Model` in its game's folder and name it in this list.
pub static MODELS: &[ModelKind] = &[
    ModelKind::of::<mahjong::reading::tenpai::Tenpai>(),
    ModelKind::of::<mahjong::reading::danger::Danger>(),
    ModelKind::of::<riichi::score::Linear>(),
    ModelKind::of::<riichi::score::Grouped>(),
    ModelKind::of::<riichi::score::PaperNetwork>(),
    ModelKind::of::<mahjong::reading::value::Value>(),
    ModelKind::of::<mahjong::placement::Placement>(),
    ModelKind::of::<mahjong::policy::Policy>(),
    ModelKind::of::<mahjong::opponent::Opponent>(),
    ModelKind::of::<riichi::svm::SvmLinear>(),
    ModelKind::of::<riichi::svm::SvmTree>(),
    ModelKind::of::<mahjong::reading::tenpai::Tenpai<3>>(),
    ModelKind::of::<mahjong::reading::danger::Danger<3>>(),
    ModelKind::of::<mahjong::reading::value::Value<3>>(),
    ModelKind::of::<mahjong::placement::Placement<3>>(),
    ModelKind::of::<mahjong::policy::Policy<3>>(),
    ModelKind::of::<mahjong::opponent::Opponent<3>>(),
    ModelKind::of::<gomoku::Opponent>(),
];

impl ModelKind {
    /// Looks a model up in [`MODELS`].
    pub fn named(name: &str) -> Result<&'static ModelKind, ModelError> {
        MODELS.iter().find(|kind| kind.name == name).ok_or_else(|| ModelError::Unknown(name.to_owned()))
    }

    pub(crate) fn names() -> String {
        MODELS.iter().map(|kind| kind.name).collect::<Vec<_>>().join(", ")
    }
}

impl FromStr for ModelSpec {
    type Err = ModelError;

    fn from_str(text: &str) -> Result<ModelSpec, ModelError> {
        let (name, options) = text.split_once(':').unwrap_or((text, ""));
        ModelSpec::new(ModelKind::named(name)?, options)
    }
}

// The paths and names of the first release.
#[doc(hidden)]
pub use crate::learning::{NoObserver as Unsupervised, TrainingObserver as Supervisor};
#[doc(hidden)]
pub use crate::riichi::{policy, reading};

#[doc(hidden)]
pub mod opponent {
    pub use crate::belief::{HabitEstimate as Leaning, PredictionMetrics as Foresight};
    pub use crate::riichi::{Style, Styles};
}
