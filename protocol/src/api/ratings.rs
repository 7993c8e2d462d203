//! Ratings and ladders.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{GameKind, PlayerKind};

/// A player's rating at one game, on Elo's scale.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Rating {
    pub rating: f64,
    /// One standard deviation.
    pub deviation: f64,
    pub games: u32,
    /// Too few games for a place on the ladder.
    pub provisional: bool,
}

/// `GET /api/leaderboard`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Leaderboard {
    /// Best first, and the provisional after all the others.
    pub rows: Vec<LadderRow>,
    /// Whether there is a later page.
    pub more: bool,
    /// A rating is provisional until it has this many games.
    pub games_to_place: u32,
}

/// One player on the leaderboard.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LadderRow {
    /// From 1, among the kind of player asked for. A provisional rating has none.
    pub place: Option<u32>,
    /// An account's id, or `ai:SPEC`.
    pub player: String,
    pub name: String,
    pub kind: PlayerKind,
    #[serde(flatten)]
    pub rating: Rating,
}

/// An entry of `GET /api/players/{player}/ratings`: one for each game in which the player is rated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct RatingHistory {
    pub game: GameKind,
    #[serde(flatten)]
    pub rating: Rating,
    /// After each of the latest games, oldest first.
    pub history: Vec<RatingPoint>,
}

/// A rating just after one game.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct RatingPoint {
    /// The game's id.
    pub id: String,
    /// In milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub at: i64,
    pub rating: f64,
    pub deviation: f64,
}

/// `GET /api/games/{id}/ratings`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct GameRatingReport {
    #[serde(flatten)]
    pub ratings: GameRatings,
    /// The table was rated, but its AI was short of time, so the game counts for nobody.
    #[serde(default)]
    pub ai_starved: bool,
}

impl GameRatingReport {
    pub fn new(ratings: GameRatings, ai_starved: bool) -> GameRatingReport {
        GameRatingReport { ratings, ai_starved }
    }
}

/// What one game did to its players' ratings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct GameRatings {
    /// The game is rated, and has not been counted yet.
    pub pending: bool,
    /// By seat. `null` where the game moved no rating.
    pub seats: Vec<Option<RatingChange>>,
}

/// What one game did to a rating.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct RatingChange {
    pub before: f64,
    pub after: f64,
    pub provisional: bool,
}
