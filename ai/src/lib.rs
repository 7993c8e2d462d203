//! Players, models and the arena.

mod analysis;
pub mod arena;
pub mod gomoku;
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

pub use history::{History, Played, PlayedGame};
pub use player::{Decision, Dice, Knowledge, Player};
pub use registry::{Entry, REGISTRY, Riichi, Roster, Spec};
pub use spec::{SpecError, SpecOf};
