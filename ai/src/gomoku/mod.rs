//! Gomoku: an alpha-beta search, and two ways to make it predict its opponent.

pub mod arena;
pub(crate) mod paper;
mod played;
mod players;
mod position;
mod prediction;
mod search;
pub mod selfplay;
mod shapes;
#[cfg(test)]
mod tests;

pub use paper::NAME as ARENA_ONLY;
pub use played::PlayedGame;
#[doc(hidden)]
pub use players::quick_move as reflex;
pub use players::{Gomoku, Player, REGISTRY, Rival, Spec, quick_move};
pub(crate) use position::Position;
pub(crate) use prediction::Opponent;
pub use prediction::{Expectation, Style};
