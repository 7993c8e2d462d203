//! mjai, the JSON vocabulary in which games are sent to players, stored and exported.

mod event;
mod moves;

pub use event::{DrawReason, EndGame, Event, Face, Hora, Ryukyoku, StartGame, StartKyoku};
pub use moves::{Move, MoveKind};
