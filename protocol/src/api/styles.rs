//! A player beside the other people of a server, and the doubles that imitate players.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

/// What can be said of a player beside the others.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS, ToSchema)]
pub struct StyleComparison {
    /// The other people who have `games_needed` games or more.
    pub people: u32,
    /// With fewer people than this, nothing is claimed.
    pub people_needed: u32,
    pub games_needed: u32,
    /// The clearest first. Only riichi has them.
    pub findings: Vec<StyleFinding>,
}

/// A habit that shows in both halves of a player's games, with its evidence.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct StyleFinding {
    pub tendency: String,
    /// The decisions in which it could show. Older games count for less.
    pub spots: u32,
    /// The share of those in which it did.
    pub rate: f32,
    /// The other people's share, in spots of the same kinds.
    pub others_rate: f32,
    /// The size of the difference, in standard errors.
    pub clarity: f32,
    /// Up to three examples, newest first.
    pub moments: Vec<GameMoment>,
}

/// A decision in a finished game.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct GameMoment {
    pub game: String,
    pub seat: u8,
    /// How many of the record's events came before it.
    pub at: u32,
}

/// `GET /api/doubles`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Doubles {
    /// Whether others may seat the caller's double.
    pub shared: bool,
    /// Those that the caller may seat: their own first, and then by games.
    pub doubles: Vec<DoubleInfo>,
}

/// An AI that plays as one person does.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct DoubleInfo {
    /// What seats it in a new room.
    pub spec: String,
    /// The person's.
    pub name: String,
    /// How many games it has learned from.
    pub games: u32,
    pub own: bool,
}

/// `PUT /api/me/double`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct DoubleSharing {
    pub shared: bool,
}
