//! Finished games, as the replay viewer needs them described.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{GameKind, PastSeat};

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
    pub seats: Vec<PastSeat>,
    /// The caller's seat.
    pub you: Option<u8>,
}
