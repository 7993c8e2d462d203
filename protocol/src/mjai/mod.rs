//! mjai, the JSON vocabulary in which games are sent to players, stored and exported.

mod event;
mod follower;
mod moves;
mod narrate;
mod replay;

pub use event::{DrawReason, EndGame, Event, Face, Hora, Ryukyoku, StartGame, StartKyoku};
pub use follower::{Follower, Unfollowable};
pub use moves::{Move, MoveError, MoveKind};
pub use narrate::{narrate, to_lines};
pub(crate) use replay::{Attempt, attempt, revealed_seed};
pub use replay::{Cause, Fault, replay, resume};
