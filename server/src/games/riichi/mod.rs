//! Four-player riichi mahjong.

mod arena;
mod dialects;
mod figures;
mod learning;
mod mjsonp;
mod play;
pub mod puzzles;
mod records;
mod review;
mod scoring;
mod setup;

pub(crate) use arena::ArenaMatch;
pub(crate) use dialects::{ForeignDialect, Translator};
pub(crate) use mjsonp::MjsonpSeat;
pub use review::{leak_of, position_at, review};

pub(crate) struct Riichi(Box<yomi_engine::riichi::Game>);
