//! The Yomi server: HTTP and websockets, rooms, accounts and the store.
//!
//! Modules depend one way. They are listed here in layers from the bottom up, and `tests/modules.rs`
//! refuses a cycle.

// Storage, settings and plumbing. None of these knows a game.
mod cluster;
mod config;
mod event_bus;
mod listen;
mod presence;
mod refusal;
mod review_pool;
pub mod store;
mod tasks;
mod threads;
mod throttle;

// All that differs from game to game.
pub mod games;

// What is done with finished games.
mod coaching;
mod figures;
mod jobs;
mod leagues;
pub mod learning;
mod pipeline;
mod ratings;
mod records;
mod uploads;

// Live play, and who plays.
mod accounts;
mod lobby;
mod rooms;
mod tournaments;

// The ways in, and the start-up.
mod http;
mod mjsonp;
mod monitoring;
mod server;
mod state;

pub use accounts::{Admins, Bots};
pub use config::Config;
pub use leagues::LeagueImport;
pub use refusal::Refusal;
pub use server::{Server, StartError};

// The paths of the first release.
#[doc(hidden)]
pub use yomi_client::{bot, load};
#[doc(hidden)]
pub mod review {
    pub use crate::games::riichi::review;
}
