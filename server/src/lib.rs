//! The Yomi server: HTTP and websockets, rooms, accounts and the store.

mod accounts;
mod app;
pub mod bot;
mod config;
mod figures;
mod games;
mod http;
mod jobs;
pub mod learning;
mod listen;
mod lobby;
mod mjsonp;
mod news;
mod presence;
mod ratings;
mod refusal;
pub mod review;
mod rooms;
pub mod store;
mod throttle;

pub use accounts::{Admins, Bots};
pub use app::{Server, StartError};
pub use config::Config;
pub use refusal::Refusal;
