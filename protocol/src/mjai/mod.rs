//! mjai, the JSON vocabulary in which games are sent to players, stored and exported.

mod convert;
mod event;
mod moves;
mod replay;
pub mod riichienv;
mod tracker;

#[doc(hidden)]
pub use convert::game_log as narrate;
pub use convert::{game_log, to_lines};
pub use event::{DrawReason, EndGame, Event, Face, Hora, Ryukyoku, StartGame, StartKyoku};
pub use moves::{Move, MoveError, MoveKind};
pub(crate) use replay::{Attempt, Extent, attempt, revealed_seed};
pub use replay::{Cause, Fault, replay, resume};
#[doc(hidden)]
pub use tracker::{InconsistentEvent as Unfollowable, ViewTracker as Follower};
pub use tracker::{InconsistentEvent, ViewTracker};
