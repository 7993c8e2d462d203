//! What a player's mistakes cost, by kind. Costs are in expected places, as in a review.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::riichi::Tile;

use super::Candidate;
use crate::mjai::Move;

/// The part of the game in which a mistake lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LeakKind {
    /// A discard that left a slower or cheaper hand.
    Efficiency,
    /// A risk that the hand was not worth.
    Pushing,
    /// Safety for which too much was given up.
    Folding,
    /// A call, kan or win that was wrongly made or passed.
    Calls,
    Riichi,
    /// A judgement in the final hand, where the places decide.
    LastHands,
}

impl LeakKind {
    pub const ALL: &[LeakKind] = &[
        LeakKind::Efficiency,
        LeakKind::Pushing,
        LeakKind::Folding,
        LeakKind::Calls,
        LeakKind::Riichi,
        LeakKind::LastHands,
    ];
}

/// `GET /api/me/leaks`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Leaks {
    /// The games that have been reviewed, oldest first.
    pub games: Vec<ReviewedGame>,
    /// How many more are to be. Each request reviews a few, so ask again until there are none.
    pub pending: u32,
    /// Every kind, the costliest first.
    pub leaks: Vec<Leak>,
}

/// One reviewed game.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ReviewedGame {
    pub id: String,
    pub hands: u32,
    /// In the order of `leaks`.
    pub costs: Vec<f64>,
}

/// A player's mistakes of one kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Leak {
    pub kind: LeakKind,
    pub mistakes: u32,
    pub cost: f64,
    /// `null` unless the later half of the games differs from the earlier by more than chance would explain.
    pub trend: Option<LeakTrend>,
    /// The costliest first.
    pub worst: Vec<LeakExample>,
}

/// Which way a leak's cost for each hand has gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum LeakTrend {
    Better,
    Worse,
}

/// A mistake, and where it is in its game's review.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeakExample {
    pub game: String,
    pub seat: u8,
    pub at: u32,
    pub cost: f64,
    pub moves: MoveComparison,
}

/// A hand, with the move that was played from it and the flagship's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct MoveComparison {
    #[schema(value_type = Vec<String>)]
    pub hand: Vec<Tile>,
    pub played: PlannedMove,
    pub best: PlannedMove,
}

/// A move, with the discard that it is or that follows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
pub struct PlannedMove {
    #[schema(value_type = Object)]
    pub action: Move,
    #[schema(value_type = Option<String>)]
    pub discard: Option<Tile>,
}

impl From<&Candidate> for PlannedMove {
    fn from(candidate: &Candidate) -> PlannedMove {
        PlannedMove { action: candidate.action.clone(), discard: candidate.discard }
    }
}
