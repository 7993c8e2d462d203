//! Three-player riichi: no 2m to 8m, no chi, and north set aside as dora. [`mahjong`] describes the types.
//!
//! ```
//! use yomi_engine::sanma::{Game, Rules, Seed};
//!
//! let mut game = Game::start(Rules::TENHOU, Seed::numbered(1, 0), &mut ());
//! while !game.is_over() {
//!     match game.to_act().first() {
//!         Some(seat) => game.act(seat, game.legal(seat)[0], &mut ())?,
//!         None => game.next_kyoku(&mut ()),
//!     }
//! }
//! assert_eq!(game.standings().unwrap().scores.iter().sum::<i32>(), 105_000);
//! # Ok::<(), yomi_engine::sanma::IllegalAction>(())
//! ```

use crate::mahjong;
// The types below hide the generic ones of the same name, and the rest are the same in both games.
pub use crate::mahjong::*;

pub type BySeat<T> = mahjong::BySeat<T, 3>;
pub type Choice<'a> = mahjong::Choice<'a, 3>;
pub type Event = mahjong::Event<3>;
pub type Game = mahjong::Game<3>;
pub type KnownTiles<'a> = mahjong::KnownTiles<'a, 3>;
pub type Kyoku = mahjong::Kyoku<3>;
pub type NextStep = mahjong::NextStep<3>;
pub type Position = mahjong::Position<3>;
pub type Rules = mahjong::Rules<3>;
pub type Ryukyoku = mahjong::Ryukyoku<3>;
pub type SeatView = mahjong::SeatView<3>;
pub type Setup = mahjong::Setup<3>;
pub type Standings = mahjong::Standings<3>;
pub type Table = mahjong::Table<3>;
pub type Wall = mahjong::Wall<3>;
pub type Win = mahjong::Win<3>;
