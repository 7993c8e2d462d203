//! A player's finished games.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::riichi::Length;

use super::{GameKind, RatingChange};

/// Who had a seat: a person, an outside bot or a built-in AI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum PlayerKind {
    Human,
    Bot,
    Ai,
}

/// `GET /api/games`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct History {
    /// Newest first.
    pub games: Vec<PastGame>,
    /// The `before` that asks for the next page, if there is one.
    pub next: Option<String>,
}

/// A finished game, as one player's history lists it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct PastGame {
    pub id: String,
    pub game: GameKind,
    #[schema(value_type = Option<String>, example = "south")]
    pub length: Option<Length>,
    /// When play began, or else when the record was imported, in milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub at: i64,
    pub imported: bool,
    pub rated: bool,
    pub practice: bool,
    pub seats: Vec<PastSeat>,
    /// The seat of the player asked about: the first, if they had several.
    pub seat: u8,
    /// What the game did to that player's rating.
    pub rating: Option<RatingChange>,
}

/// One seat of a finished game.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct PastSeat {
    pub name: String,
    pub kind: PlayerKind,
    /// An account's id, or `ai:SPEC`. An unlinked imported name has none, nor has a deleted account.
    pub player: Option<String>,
    /// A record that stops short of the game's end has no score or rank.
    pub score: Option<i32>,
    pub rank: Option<u8>,
}
