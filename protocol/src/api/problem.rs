//! Errors.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

/// The body of every HTTP error, and of an `error` frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Problem {
    pub code: ErrorCode,
    pub message: String,
}

/// The kind of an error, for programs to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ErrorCode {
    Malformed,
    InvalidName,
    /// A member, a bot or an AI has that name.
    NameTaken,
    /// A new password is too short or too long, or is the account's name.
    InvalidPassword,
    /// The password that was to confirm a change is not the caller's.
    WrongPassword,
    Banned,
    TooLarge,
    RateLimited,
    Unauthorized,
    Forbidden,
    NotFound,
    /// The request does not fit the state of the room or game.
    Conflict,
    RoomFull,
    /// The move is not one of those offered.
    Illegal,
    /// The prompt that was answered is no longer open.
    Stale,
    /// A newer connection has this seat. Do not reconnect.
    Replaced,
    Unavailable,
    Internal,
}
