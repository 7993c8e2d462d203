//! Four-player riichi mahjong. [`mahjong`] describes the types.

use crate::mahjong;
// The types below hide the generic ones of the same name, and the rest are the same in both games.
pub use crate::mahjong::*;

pub type BySeat<T> = mahjong::BySeat<T, 4>;
pub type Choice<'a> = mahjong::Choice<'a, 4>;
pub type Event = mahjong::Event<4>;
pub type Game = mahjong::Game<4>;
pub type KnownTiles<'a> = mahjong::KnownTiles<'a, 4>;
pub type Kyoku = mahjong::Kyoku<4>;
pub type NextStep = mahjong::NextStep<4>;
pub type Position = mahjong::Position<4>;
pub type Rules = mahjong::Rules<4>;
pub type Ryukyoku = mahjong::Ryukyoku<4>;
pub type SeatView = mahjong::SeatView<4>;
pub type Setup = mahjong::Setup<4>;
pub type Standings = mahjong::Standings<4>;
pub type Table = mahjong::Table<4>;
pub type Wall = mahjong::Wall<4>;
pub type Win = mahjong::Win<4>;

// Released names.
#[doc(hidden)]
pub type Sequel = NextStep;
#[doc(hidden)]
pub use mahjong::TurnStart as Entry;
