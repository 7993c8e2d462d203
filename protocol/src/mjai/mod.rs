//! mjai, the JSON vocabulary in which games are sent to players, stored and exported.
//!
//! The types here are for four players. [`generic`] has them for a table of any size.

mod convert;
mod event;
mod moves;
mod replay;
mod resizing;
pub mod riichienv;
mod tracker;

/// For a table of `N` seats, as in [`yomi_engine::mahjong`].
pub mod generic {
    pub use super::convert::{game_log, to_lines};
    pub use super::event::{DrawReason, EndGame, Event, Face, Hora, Ryukyoku, StartGame, StartKyoku};
    pub use super::moves::{Move, MoveError, MoveKind};
    pub(crate) use super::replay::{Attempt, Extent, attempt, revealed_seed};
    pub use super::replay::{Cause, Fault, replay, resume};
    pub(crate) use super::resizing::resized;
    pub use super::tracker::{InconsistentEvent, ViewTracker};
}

pub use generic::{Cause, DrawReason, Face, Fault, InconsistentEvent, Move, MoveError, MoveKind};
use yomi_engine::riichi::{self, Game, Rules, Seed};

pub type EndGame = generic::EndGame<4>;
pub type Event = generic::Event<4>;
pub type Hora = generic::Hora<4>;
pub type Ryukyoku = generic::Ryukyoku<4>;
pub type StartGame = generic::StartGame<4>;
pub type StartKyoku = generic::StartKyoku<4>;
pub type ViewTracker = generic::ViewTracker<4>;

// Not re-exports: a caller who parses the arguments in place relies on their types being known.

/// See [`generic::game_log`].
pub fn game_log(
    names: Vec<String>,
    rules: Rules,
    seed: Option<Seed>,
    events: &[riichi::Event],
) -> Vec<Event> {
    generic::game_log(names, rules, seed, events)
}

/// See [`generic::to_lines`].
pub fn to_lines(events: &[Event]) -> String {
    generic::to_lines(events)
}

/// See [`generic::replay`].
pub fn replay(rules: Rules, record: &[Event]) -> Result<Vec<riichi::Event>, Fault> {
    generic::replay(rules, record)
}

/// See [`generic::resume`].
pub fn resume(rules: Rules, seed: Seed, log: &[Event]) -> Result<Game, Fault> {
    generic::resume(rules, seed, log)
}

// Released names.
#[doc(hidden)]
pub use {game_log as narrate, generic::InconsistentEvent as Unfollowable};
#[doc(hidden)]
pub type Follower = ViewTracker;
