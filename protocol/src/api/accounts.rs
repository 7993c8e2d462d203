//! People and bots.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

/// `POST /api/guests`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct NewGuest {
    pub name: String,
}

/// The answer to [`NewGuest`]. Browsers also get the token as a cookie.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Credentials {
    pub token: String,
    pub name: String,
}

/// `GET /api/me`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Me {
    pub name: String,
    /// The unfinished rooms in which the caller has a seat.
    pub rooms: Vec<String>,
}

/// `POST /api/bots`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct NewBot {
    pub name: String,
}

/// A bot and its new token, which is never shown again.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct BotCredentials {
    #[ts(type = "number")]
    pub id: i64,
    pub name: String,
    pub token: String,
}

/// An entry of `GET /api/bots`.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct BotInfo {
    #[ts(type = "number")]
    pub id: i64,
    pub name: String,
    /// False once its token has been revoked.
    pub has_token: bool,
}
