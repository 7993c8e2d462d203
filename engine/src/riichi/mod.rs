//! Four-player riichi mahjong.
//!
//! Each type here adds a little to the one before:
//!
//! - [`Table`]: what everybody sees of a hand in progress.
//! - [`SeatView`]: the table and one seat's tiles. Players get this, and legal actions follow from it.
//! - [`Position`]: the table and all four seats' tiles. A fold over [`Event`]s.
//! - [`Kyoku`]: a position and its wall. The referee, which turns [`Action`]s into events.
//! - [`Game`]: one hand after another, dealt from a [`Seed`].

mod action;
mod claims;
mod counts;
mod event;
mod game;
mod hand;
mod kyoku;
mod legal;
mod meld;
mod payments;
mod position;
mod progress;
mod rules;
mod scoring;
mod seat;
mod sets;
mod shanten;
mod table;
mod tile;
mod view;
mod wall;

pub use action::*;
pub use counts::*;
pub use event::*;
pub use game::*;
pub use hand::*;
pub use kyoku::*;
pub use meld::*;
pub use position::*;
pub use progress::*;
pub use rules::*;
pub use scoring::*;
pub use seat::*;
pub use sets::*;
pub use table::*;
pub use tile::*;
pub use view::*;
pub use wall::*;

/// Points as on the table, such as 25,000.
pub type Points = i32;
