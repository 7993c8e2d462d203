//! Gomoku on the wire and in the store. Black has seat 0, and `x` and `y` count from 0 at the top left.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use yomi_engine::gomoku::{Color, Game, Illegal, Outcome, Point, Rules};

/// One line of a gomoku log, and one frame of its websocket.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
#[ts(rename = "GomokuEvent")]
pub enum Event {
    StartGame {
        /// The receiver's seat. Absent for a watcher and in a record.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        id: Option<u8>,
        names: [String; 2],
        rules: Rules,
        /// How many of the first stones were set beforehand, in an imported game.
        #[serde(default)]
        opening: u8,
    },
    Place {
        actor: u8,
        x: u8,
        y: u8,
    },
    EndGame {
        winner: Option<u8>,
        reason: Ending,
        /// The stones that won, as `[x, y]`.
        row: Vec<[u8; 2]>,
        /// 1 for a win, and otherwise 0.
        scores: [i32; 2],
        /// In a draw both are first.
        ranks: [u8; 2],
    },
}

/// Why a game ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "GomokuEnding")]
pub enum Ending {
    Five,
    Resignation,
    Time,
    /// A record names a winner, and does not say why.
    Forfeit,
    Draw,
}

/// An answer to a prompt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
#[ts(rename = "GomokuMove")]
pub enum Move {
    Place { x: u8, y: u8 },
    Resign,
}

/// Why events do not make a legal game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReplayError {
    #[error("({0}, {1}) is off the board: x and y are from 0 to 14")]
    OffBoard(u8, u8),
    #[error("the events do not begin with start_game")]
    NoStart,
    #[error(transparent)]
    Illegal(#[from] Illegal),
}

#[doc(hidden)]
pub use ReplayError as Misplay;

/// The point at the wire's coordinates.
pub fn point(x: u8, y: u8) -> Result<Point, ReplayError> {
    Point::at(x.into(), y.into()).ok_or(ReplayError::OffBoard(x, y))
}

/// The wire's `[x, y]` for a point.
pub fn coordinates(point: Point) -> [u8; 2] {
    [point.x() as u8, point.y() as u8]
}

impl From<Point> for Move {
    fn from(point: Point) -> Move {
        let [x, y] = coordinates(point);
        Move::Place { x, y }
    }
}

impl Event {
    /// The event of one stone.
    pub fn place(color: Color, point: Point) -> Event {
        let [x, y] = coordinates(point);
        Event::Place { actor: color.index() as u8, x, y }
    }

    /// `forfeit` is the reason that is given if the game was won with no five.
    pub fn end(outcome: Outcome, forfeit: Ending) -> Event {
        let (reason, row) = match outcome {
            Outcome::Five { row, .. } => (Ending::Five, row.iter().map(coordinates).collect()),
            Outcome::Forfeit { .. } => (forfeit, Vec::new()),
            Outcome::Draw => (Ending::Draw, Vec::new()),
        };
        let winner = outcome.winner();
        Event::EndGame {
            winner: winner.map(|color| color.index() as u8),
            reason,
            row,
            scores: Color::ALL.map(|color| (winner == Some(color)).into()),
            ranks: Color::ALL.map(|color| 1 + u8::from(winner == Some(!color))),
        }
    }

    /// Brings a game up to date with this event.
    pub fn apply(&self, game: &mut Game) -> Result<(), ReplayError> {
        match *self {
            Event::StartGame { rules, .. } => *game = Game::new(rules),
            Event::Place { x, y, .. } => game.place(point(x, y)?)?,
            Event::EndGame { .. } if game.outcome().is_some() => {}
            Event::EndGame { winner, .. } => game.stop(winner.map(|seat| Color::after(seat.into())))?,
        }
        Ok(())
    }
}

/// The game as it stands after these events.
pub fn replay(log: &[Event]) -> Result<Game, ReplayError> {
    let Some(Event::StartGame { rules, .. }) = log.first() else { return Err(ReplayError::NoStart) };
    let mut game = Game::new(*rules);
    log.iter().try_for_each(|event| event.apply(&mut game)).map(|()| game)
}
