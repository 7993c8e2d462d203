//! Guests, members and bots, and how they sign in.

mod admins;
mod bots;
mod members;
mod names;
mod passwords;
mod sessions;

pub use admins::Admins;
pub use bots::Bots;
pub(crate) use members::Members;
pub(crate) use sessions::{Caller, SignOuts};
