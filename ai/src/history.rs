//! Finished games, for callers that handle every kind alike.

use std::sync::LazyLock;

use crate::learning::GameRecord;
use crate::{gomoku, riichi, sanma};

/// A finished game of any kind. Each model learns from one kind.
pub trait Played: Sized + Send + Sync + 'static {
    /// The game's name, as rooms and the store spell it.
    const GAME: &'static str;

    fn history(games: &[Self]) -> History<'_>;

    /// `None` if they are games of another kind.
    fn games(history: History<'_>) -> Option<&[Self]>;

    /// A fixed set of the project's own games, on which no version of a model may do badly.
    fn reference_games() -> &'static [Self] {
        &[]
    }
}

/// Games with their kind left open.
#[derive(Clone, Copy, Debug)]
pub enum History<'a> {
    Riichi(&'a [riichi::PlayedGame]),
    Gomoku(&'a [gomoku::PlayedGame]),
    Sanma(&'a [sanma::PlayedGame]),
}

/// A pool's thread that waits takes up other work, which could ask for the same games and never get them.
fn on_own_thread<T: Send>(work: fn() -> T) -> T {
    let pool =
        || rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("one more thread can be started");
    std::thread::scope(|scope| scope.spawn(|| pool().install(work)).join()).expect("self-play does not panic")
}

macro_rules! played {
    ($game:ty, $variant:ident, $reference:expr) => {
        impl Played for $game {
            const GAME: &'static str = Self::GAME_NAME;

            fn history(games: &[Self]) -> History<'_> {
                History::$variant(games)
            }

            fn games(history: History<'_>) -> Option<&[Self]> {
                if let History::$variant(games) = history { Some(games) } else { None }
            }

            fn reference_games() -> &'static [Self] {
                static GAMES: LazyLock<Vec<$game>> = LazyLock::new(|| on_own_thread($reference));
                &GAMES
            }
        }
    };
}

played!(riichi::PlayedGame, Riichi, || riichi::RECIPE.reference_games());
played!(sanma::PlayedGame, Sanma, || sanma::RECIPE.reference_games());
played!(gomoku::PlayedGame, Gomoku, gomoku::selfplay::reference_games);
