//! Guests, members and bots, and how they sign in.

mod admins;
mod bots;
mod clients;
mod members;
mod moderation;
mod names;
mod own_data;
mod passwords;
mod sessions;

pub use admins::Admins;
pub use bots::Bots;
pub(crate) use clients::Client;
pub(crate) use members::Members;
pub(crate) use moderation::Moderator;
pub(crate) use own_data::{Eraser, export};
pub(crate) use sessions::{Caller, Revocations};
