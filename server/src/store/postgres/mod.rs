//! The connections to PostgreSQL.
//!
//! sqlx opens its own sockets and TLS, and gives no say over either: it waits for ever on a silent
//! connection, trusts the system's roots beside any that are named, and ignores the options that it does
//! not know. So sqlx connects to a [`Tunnel`] in this process, which makes the real connection as `psql`
//! would, and watches over it.

mod handshake;
mod settings;
mod tls;
mod tunnel;
mod watchdog;
mod wire;

pub(super) use tunnel::Tunnel;
