//! What admins see of people and rooms, and of what admins have done. Times are in milliseconds since the Unix epoch.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{AccountKind, RoomInfo};

/// One page of a list, newest first.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct AdminList<T> {
    pub items: Vec<T>,
    /// Whether the next page has any.
    pub more: bool,
}

/// An entry of `GET /api/admin/people`: a guest, a member or a bot.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Person {
    #[ts(type = "number")]
    pub id: i64,
    pub kind: AccountKind,
    pub name: String,
    pub admin: bool,
    pub banned: bool,
    /// The name of whoever made this bot, unless the operator did.
    pub owner: Option<String>,
    /// A bot cannot sign in while its owner is banned.
    pub owner_banned: bool,
    #[ts(type = "number")]
    pub created_at: i64,
    pub tokens: u32,
    /// Finished games.
    pub games: u32,
}

/// The answer to `POST /api/admin/people/{id}/password`, which is never shown again.
#[derive(Clone, Serialize, Deserialize, TS, ToSchema)]
pub struct NewPassword {
    pub password: String,
}

/// An entry of `GET /api/admin/rooms`.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct LiveRoom {
    pub room: RoomInfo,
    #[ts(type = "number")]
    pub opened_at: i64,
}

/// `GET /api/admin/activity`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Activity {
    pub waiting_rooms: u32,
    pub playing_rooms: u32,
    /// Websockets and mjsonp connections, on all nodes.
    pub connections: u32,
}

/// An entry of `GET /api/admin/log`.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct LoggedAction {
    #[ts(type = "number")]
    pub done_at: i64,
    /// The admin's name, or `null` if it was done on the command line.
    pub admin: Option<String>,
    /// A fixed word, such as `ban`.
    pub action: String,
    /// What it was done to. An account is `account:ID`.
    pub subject: String,
    /// The name of that account, while it exists.
    pub subject_name: Option<String>,
}
