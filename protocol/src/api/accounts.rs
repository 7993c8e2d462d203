//! People and bots.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

/// `POST /api/guests`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct NewGuest {
    pub name: String,
}

/// `POST /api/members` and `POST /api/sessions`
#[derive(Clone, Serialize, Deserialize, TS, ToSchema)]
pub struct NameAndPassword {
    pub name: String,
    pub password: String,
}

/// `PUT /api/me/password`
#[derive(Clone, Serialize, Deserialize, TS, ToSchema)]
pub struct PasswordChange {
    pub current: String,
    pub new: String,
}

/// `DELETE /api/me`
#[derive(Clone, Serialize, Deserialize, TS, ToSchema)]
pub struct Confirmation {
    /// A guest has none.
    #[serde(default)]
    pub password: String,
}

/// What an account signs in with: nothing, a password or an issued token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum AccountKind {
    Guest,
    /// A person with a password.
    Member,
    Bot,
}

/// A new session. Browsers also get the token as a cookie.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Credentials {
    pub token: String,
    pub name: String,
}

/// `GET /api/me`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Me {
    #[ts(type = "number")]
    pub id: i64,
    pub kind: AccountKind,
    pub admin: bool,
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
