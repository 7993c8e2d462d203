//! Finished games, as the models learn from them.

use yomi_engine::gomoku::{ByColor, Color, Game, Point};

use super::Position;
use crate::learning::{BUILT_IN, GameRecord};

#[derive(Clone, Debug)]
pub struct PlayedGame {
    pub game: Game,
    /// What tells each player from all others, across games. An empty one is nobody in particular.
    pub players: ByColor<String>,
    /// How many of the first moves were set, and not chosen by the players.
    pub opening: usize,
}

impl GameRecord for PlayedGame {
    const GAME_NAME: &'static str = "gomoku";
}

impl PlayedGame {
    /// A model of people leaves out the moves of a server's own AI.
    pub(crate) fn teaches(&self, color: Color) -> bool {
        !self.players[color].starts_with(BUILT_IN)
    }

    /// As [`PlayedGame::for_each_move`], without making or stopping a five or an open four.
    pub(crate) fn for_each_choice(&self, mut visit: impl FnMut(&Position, Point)) {
        self.for_each_move(|position, point| {
            if position.forced().is_none() {
                visit(position, point);
            }
        });
    }

    /// Visits each move after the opening and the first stone, with the position before it.
    pub(crate) fn for_each_move(&self, mut visit: impl FnMut(&Position, Point)) {
        let mut position = Position::new(self.game.rules(), &[]);
        for (number, point) in self.game.moves().iter().enumerate() {
            if number >= self.opening.max(1) {
                visit(&position, *point);
            }
            position.play(*point);
        }
    }
}
