//! Players, models and the arena.

mod player;
pub mod players;
mod registry;
mod spec;

pub use player::{Decision, Dice, Player};
pub use registry::{Entry, REGISTRY};
pub use spec::{Spec, SpecError};
