//! Gomoku on a board of 15 by 15.
//!
//! ```
//! use yomi_engine::gomoku::{Color, Game, Rules};
//!
//! let moves = "h8 a1 i8 a2 j8 a3 k8 a4 l8".split(' ').map(|name| name.parse().unwrap());
//! let game = Game::replay(Rules::Standard, moves).unwrap();
//! assert_eq!(game.outcome().unwrap().winner(), Some(Color::Black));
//! ```

mod color;
mod game;
mod point;

pub use color::{ByColor, Color};
pub use game::{Game, Illegal, Outcome, Rules, UnknownRules};
pub use point::{DIRECTIONS, POINTS, Point, PointSet, SIZE, UnknownPoint};
