//! What players in general do: a network that scores each move on a shortlist by its local patterns.

use serde::{Deserialize, Serialize};
use yomi_engine::gomoku::{ByColor, Point};

use super::book::CanonicalPosition;
use super::features;
use super::style::{Habits, habits};
use crate::belief;
use crate::gomoku::search::shortlist;
use crate::gomoku::{PlayedGame, Position};
use crate::network::{Examples, Network, Rows};

pub(super) const WIDTHS: [usize; 4] = [features::WIDTH, 48, 24, 1];
/// About this many moves are scored one by one. All other empty points share one score.
const SHORTLIST: usize = 40;

/// The moves that are scored one by one, and how many other empty points there are.
#[derive(Clone)]
pub(super) struct Shortlist {
    pub moves: Vec<Point>,
    pub rest: usize,
}

impl Shortlist {
    pub fn of(position: &Position) -> Shortlist {
        if let Some(points) = position.forced() {
            return Shortlist { moves: points.iter().collect(), rest: 0 };
        }
        let mut moves = shortlist(position, position.nearby(), usize::MAX);
        // Moves that tie go in or out together, or the cut would favour one side of the board.
        if let Some(least) = moves.get(SHORTLIST - 1).map(|point| position.promise(*point)) {
            moves.retain(|point| position.promise(*point) >= least);
        }
        Shortlist { rest: position.empty().len() - moves.len(), moves }
    }

    /// The rest come last.
    pub fn index_of(&self, point: Point) -> usize {
        self.moves.iter().position(|listed| *listed == point).unwrap_or(self.moves.len())
    }

    fn rows(&self, position: &Position) -> Rows {
        let mut rows = Rows::default();
        features::write(position, &self.moves, &mut rows);
        if self.rest > 0 {
            features::write_rest(position, &mut rows);
        }
        rows
    }
}

/// What the population would do in one position, in the terms that a style corrects.
#[derive(Clone)]
pub(super) struct Forecast {
    pub menu: Shortlist,
    pub page: Option<CanonicalPosition>,
    /// For each option on the menu.
    pub logits: Vec<f32>,
    pub options: Vec<Habits>,
}

/// One free move, with its forecast.
#[derive(Clone)]
pub(super) struct Observation {
    pub forecast: Forecast,
    pub played: Point,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Population(pub Network);

impl Population {
    pub fn examples(game: &PlayedGame, examples: &mut Examples<u8>) {
        game.for_each_move(|position, point| {
            let menu = Shortlist::of(position);
            let (chosen, options) = (menu.index_of(point), menu.moves.len() + menu.rest.min(1));
            // Which way a three is stopped is a choice too, though it is not one that is measured.
            if game.teaches(position.to_move()) && options > 1 && chosen < options {
                examples.push(&menu.rows(position), chosen as u8);
            }
        });
    }

    pub fn forecast(&self, position: &Position, menu: Shortlist) -> Forecast {
        let logits = self.0.forward(&menu.rows(position));
        let top = logits.iter().copied().fold(f32::MIN, f32::max);
        let habits =
            |(index, logit): (usize, &f32)| habits(position, menu.moves.get(index).copied(), logit - top);
        let options = logits.iter().enumerate().map(habits).collect();
        Forecast { menu, page: CanonicalPosition::of(position), logits, options }
    }

    pub fn observe(&self, game: &PlayedGame) -> ByColor<Vec<Observation>> {
        let mut seen: ByColor<Vec<Observation>> = ByColor::default();
        game.for_each_choice(|position, point| {
            let forecast = self.forecast(position, Shortlist::of(position));
            seen[position.to_move()].push(Observation { forecast, played: point });
        });
        seen
    }
}

impl Observation {
    /// With these logits: the log loss of the very point played, and how many points were rated at least as likely.
    pub fn judge(&self, logits: Vec<f32>) -> (f32, usize) {
        let menu = &self.forecast.menu;
        let (chosen, listed) = (menu.index_of(self.played), menu.moves.len());
        let (chances, loss, _) = belief::judge(logits, chosen);
        match chosen < listed {
            true => (loss, chances[..listed].iter().filter(|chance| **chance >= chances[chosen]).count()),
            false => (loss + (menu.rest as f32).ln(), listed + menu.rest),
        }
    }
}
