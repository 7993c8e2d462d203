//! The bodies of the HTTP API.

mod accounts;
mod history;
mod lobby;
mod problem;
mod ratings;
mod rooms;

pub use accounts::*;
pub use history::*;
pub use lobby::*;
pub use problem::*;
pub use ratings::*;
pub use rooms::*;
