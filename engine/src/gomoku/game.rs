//! The referee.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{ByColor, Color, DIRECTIONS, POINTS, Point, PointSet};

/// Which rows win. Neither has forbidden moves or an opening rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "GomokuRules")]
pub enum Rules {
    /// Exactly five.
    #[default]
    Standard,
    /// Five or more.
    Freestyle,
}

impl Rules {
    /// Every variant, the default first.
    pub const ALL: [Rules; 2] = [Rules::Standard, Rules::Freestyle];

    /// Whether an unbroken row of this many stones wins.
    pub const fn wins(self, stones: usize) -> bool {
        match self {
            Rules::Standard => stones == 5,
            Rules::Freestyle => stones >= 5,
        }
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["standard", "freestyle"][*self as usize])
    }
}

/// A name that is neither `standard` nor `freestyle`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("gomoku has no rules {0:?}: choose standard (exactly five) or freestyle (five or more)")]
pub struct UnknownRules(String);

impl FromStr for Rules {
    type Err = UnknownRules;

    fn from_str(name: &str) -> Result<Rules, UnknownRules> {
        let named = Rules::ALL.into_iter().find(|rules| rules.to_string() == name);
        named.ok_or_else(|| UnknownRules(name.to_owned()))
    }
}

/// How a game ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The row has every stone that won, which can be more than five.
    Five {
        winner: Color,
        row: PointSet,
    },
    /// The other side resigned, or lost on time or by a fault.
    Forfeit {
        winner: Color,
    },
    Draw,
}

impl Outcome {
    /// `None` for a draw.
    pub const fn winner(self) -> Option<Color> {
        match self {
            Outcome::Five { winner, .. } | Outcome::Forfeit { winner } => Some(winner),
            Outcome::Draw => None,
        }
    }
}

/// Why a move was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Illegal {
    #[error("{0} already has a stone")]
    Taken(Point),
    #[error("the game is already over")]
    Over,
}

/// A game in progress or finished. It accepts only legal moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    rules: Rules,
    moves: Vec<Point>,
    stones: ByColor<PointSet>,
    outcome: Option<Outcome>,
}

impl Game {
    /// An empty board, with black to move.
    pub fn new(rules: Rules) -> Game {
        Game { rules, moves: Vec::new(), stones: ByColor::default(), outcome: None }
    }

    /// The game after these moves, or the error of the first that is illegal.
    pub fn replay(rules: Rules, moves: impl IntoIterator<Item = Point>) -> Result<Game, Illegal> {
        let mut game = Game::new(rules);
        moves.into_iter().try_for_each(|point| game.place(point)).map(|()| game)
    }

    /// The variant being played.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The stones in the order of play.
    pub fn moves(&self) -> &[Point] {
        &self.moves
    }

    /// `None` while the game goes on.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// Whose turn it is, or would be if the game went on.
    pub fn to_move(&self) -> Color {
        Color::after(self.moves.len())
    }

    /// The points that can be played: none once the game is over.
    pub fn legal(&self) -> PointSet {
        match self.outcome {
            None => PointSet::ALL - self.stones[Color::Black] - self.stones[Color::White],
            Some(_) => PointSet::default(),
        }
    }

    /// Puts down a stone of the side to move.
    pub fn place(&mut self, point: Point) -> Result<(), Illegal> {
        if !self.legal().contains(point) {
            return Err(if self.outcome.is_some() { Illegal::Over } else { Illegal::Taken(point) });
        }
        let color = self.to_move();
        self.stones[color].toggle(point);
        self.moves.push(point);
        let rows = DIRECTIONS.into_iter().map(|direction| self.row_through(point, direction, color));
        self.outcome = match rows.filter(|row| self.rules.wins(row.len())).reduce(|a, b| a | b) {
            Some(row) => Some(Outcome::Five { winner: color, row }),
            None => (self.moves.len() == POINTS).then_some(Outcome::Draw),
        };
        Ok(())
    }

    /// Ends the game with no row: as a win by forfeit, or as an agreed draw.
    pub fn stop(&mut self, winner: Option<Color>) -> Result<(), Illegal> {
        if self.outcome.is_some() {
            return Err(Illegal::Over);
        }
        self.outcome = Some(winner.map_or(Outcome::Draw, |winner| Outcome::Forfeit { winner }));
        Ok(())
    }

    fn row_through(&self, point: Point, direction: (i32, i32), color: Color) -> PointSet {
        let arm = |sign: i32| {
            (0..).map_while(move |steps| {
                point.shifted(direction, sign * steps).filter(|next| self.stones[color].contains(*next))
            })
        };
        arm(1).chain(arm(-1)).collect()
    }
}
