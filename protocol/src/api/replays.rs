//! Finished games, as the replay viewer needs them described.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::GameKind;

/// `GET /api/games/{id}`. The events are at `/api/games/{id}/record`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ReplayInfo {
    pub id: String,
    pub game: GameKind,
    /// Whether it came from a file, and was not played on this server.
    pub imported: bool,
    /// In milliseconds since the Unix epoch. A file may not say.
    #[ts(type = "number | null")]
    pub played_at: Option<i64>,
    pub seats: Vec<ReplaySeat>,
    /// The caller's seat.
    pub you: Option<u8>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ReplaySeat {
    pub name: String,
    /// Set unless a person played, or it is not known who did.
    pub program: Option<ProgramKind>,
    /// Names the player's profile: an account's id, or `ai:SPEC`.
    pub player: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ProgramKind {
    Ai,
    Bot,
}
