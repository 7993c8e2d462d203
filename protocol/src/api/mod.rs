//! The bodies of the HTTP API.

mod accounts;
mod problem;
mod rooms;

pub use accounts::*;
pub use problem::*;
pub use rooms::*;
