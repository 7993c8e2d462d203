//! What the AI expected of each move of a gomoku game.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

/// `GET /api/games/{id}/expectations`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Expectations {
    /// The caller's seat, if its moves were predicted from the caller's earlier games. All other
    /// moves are predicted as a stranger's would be.
    pub personal: Option<u8>,
    /// One for each stone, in the order of play.
    pub moves: Vec<ExpectedMove>,
}

/// Where the AI expected one stone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ExpectedMove {
    /// A five or an open four was there to be made or stopped.
    pub forced: bool,
    /// The likeliest first. Points with less than 1% are left out.
    pub points: Vec<ExpectedPoint>,
}

/// A point, and the chance that the stone goes there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ExpectedPoint {
    pub x: u8,
    pub y: u8,
    pub chance: f32,
}
