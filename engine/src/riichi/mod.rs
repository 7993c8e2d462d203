//! Four-player riichi mahjong.
#![allow(dead_code)]

mod rules;
mod scoring;
mod seat;
mod sets;
mod tile;

pub use rules::*;
pub use scoring::*;
pub use seat::*;
pub use sets::*;
pub use tile::*;

/// Points as on the table, such as 25,000.
pub type Points = i32;
