//! The Yomi server: HTTP and websockets, rooms, accounts and the store.

mod accounts;
mod app;
pub mod bot;
mod cluster;
mod config;
mod figures;
mod games;
mod http;
mod jobs;
pub mod learning;
mod listen;
pub mod load;
mod lobby;
mod mjsonp;
mod monitoring;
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
