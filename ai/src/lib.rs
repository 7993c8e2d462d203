//! Players, models and the arena.

mod analysis;
pub mod arena;
mod history;
pub mod models;
mod network;
mod player;
pub mod players;
mod registry;
pub mod research;
pub mod selfplay;
mod spec;
pub mod stats;

pub use history::PlayedGame;
pub use player::{Decision, Dice, Knowledge, Player};
pub use registry::{Entry, REGISTRY};
pub use spec::{Spec, SpecError};
