//! Four-player riichi: its players, the models that they use, its arena and its self-play.

pub(crate) mod analysis;
pub mod arena;
pub(crate) mod first_network;
pub(crate) mod opponent;
pub(crate) mod placement;
pub(crate) mod played;
pub(crate) mod player;
pub mod players;
pub mod policy;
pub(crate) mod rates;
pub mod reading;
pub(crate) mod score;
pub mod selfplay;
pub(crate) mod style;
pub(crate) mod svm;

pub use opponent::Population;
pub use played::PlayedGame;
pub use player::{Decision, Player};
pub use players::{REGISTRY, Riichi, Spec};
pub use style::{Comparison, Finding, Moment, Style, Styles, Tendency};
