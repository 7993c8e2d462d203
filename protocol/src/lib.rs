//! What Yomi says to the outside: wire messages, the mjai dialects and record formats.

pub mod api;
pub mod gomoku;
mod hints;
pub mod mjai;
pub mod mjsonp;
pub mod records;
pub mod socket;
