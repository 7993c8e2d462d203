//! What Yomi says to the outside: wire messages, the mjai dialects and record formats.

pub mod api;
pub mod mjai;
pub mod socket;
