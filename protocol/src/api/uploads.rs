//! Games that people bring from elsewhere to review.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{GameKind, PastSeat};

/// A game that is its uploader's alone. The routes under `/api/games/{id}` serve it to whoever has its id.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Upload {
    pub id: String,
    pub game: GameKind,
    /// In milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub uploaded_at: i64,
    pub seats: Vec<PastSeat>,
    /// The uploader's seat, once it is known.
    pub seat: Option<u8>,
}

/// `GET /api/uploads`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Uploads {
    /// Newest first.
    pub items: Vec<Upload>,
    /// How many an account may keep.
    pub limit: u32,
}

/// `PUT /api/uploads/{id}/seat`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
pub struct OwnSeat {
    /// `null` if the uploader did not play in the game.
    pub seat: Option<u8>,
}
