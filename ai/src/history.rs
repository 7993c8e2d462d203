//! Finished games, for callers that handle every kind alike.

use crate::learning::GameRecord;
use crate::{gomoku, riichi};

/// A finished game of any kind. Each model learns from one kind.
pub trait Played: Sized + Send + Sync + 'static {
    /// The game's name, as rooms and the store spell it.
    const GAME: &'static str;

    fn history(games: &[Self]) -> History<'_>;

    /// `None` if they are games of another kind.
    fn games(history: History<'_>) -> Option<&[Self]>;
}

/// Games with their kind left open.
#[derive(Clone, Copy, Debug)]
pub enum History<'a> {
    Riichi(&'a [riichi::PlayedGame]),
    Gomoku(&'a [gomoku::PlayedGame]),
}

macro_rules! played {
    ($game:ty, $variant:ident) => {
        impl Played for $game {
            const GAME: &'static str = Self::GAME_NAME;

            fn history(games: &[Self]) -> History<'_> {
                History::$variant(games)
            }

            fn games(history: History<'_>) -> Option<&[Self]> {
                if let History::$variant(games) = history { Some(games) } else { None }
            }
        }
    };
}

played!(riichi::PlayedGame, Riichi);
played!(gomoku::PlayedGame, Gomoku);
