//! The bodies of the HTTP API.

mod accounts;
mod expectations;
mod figures;
mod history;
mod jobs;
mod lobby;
mod models;
mod moderation;
mod problem;
mod ratings;
mod replays;
mod reviews;
mod rooms;

pub use accounts::*;
pub use expectations::*;
pub use figures::*;
pub use history::*;
pub use jobs::*;
pub use lobby::*;
pub use models::*;
pub use moderation::*;
pub use problem::*;
pub use ratings::*;
pub use replays::*;
pub use reviews::*;
pub use rooms::*;
