//! What [`riichi`](crate::riichi) and [`sanma`](crate::sanma) share, for a table of `N` seats. Use those modules
//! for one game, and this one for code that plays both.
//!
//! Each type here adds a little to the one before:
//!
//! - [`Table`]: what everybody sees of a hand in progress.
//! - [`SeatView`]: the table and one seat's tiles. Players get this, and legal actions follow from it.
//! - [`Position`]: the table and all seats' tiles. A fold over [`Event`]s.
//! - [`Kyoku`]: a position and its wall. The referee, which turns [`Action`]s into events.
//! - [`Game`]: one hand after another, dealt from a [`Seed`].

mod action;
mod claims;
mod counts;
mod event;
mod game;
mod hand;
mod house_rules;
mod kyoku;
mod legal;
mod meld;
mod payments;
mod position;
mod presets;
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

pub use action::{Action, Actions, IllegalAction};
pub use counts::{KindCounts, TileCounts};
pub use event::{Event, EventSink, Ryukyoku, RyukyokuReason, Shown, Win};
pub use game::Game;
pub use hand::{Hand, InvalidHand};
pub use house_rules::{HouseRules, InvalidRules};
pub use kyoku::Kyoku;
pub use meld::{Meld, MeldKind};
pub use position::{Choice, Position, for_each_choice};
pub use presets::{Preset, UnknownPreset};
pub use progress::{NextStep, Setup, Standings, ends_game, placing};
pub use rules::{Length, MultipleRon, RedFiveCounts, Rules, TooManyRedFives, UnknownLength};
pub use scoring::{BasePoints, FuSource, Limit, Score, Situation, WinningHand, Yaku, YakuSet};
pub use seat::{BySeat, Seat, Seats, UnknownSeat, Wind};
pub use sets::{KindSet, Members, SeatSet, TileSet};
pub use table::{Discard, Exposed, Outcome, Phase, Riichi, Source, Table, TurnStart};
pub use tile::{Kind, Suit, Tile, UnknownTile};
pub use view::{Concealed, SeatView};
pub use wall::{ImpossibleWall, InvalidSeed, KnownTiles, Seed, Wall};

/// Points as on the table, such as 25,000.
pub type Points = i32;
