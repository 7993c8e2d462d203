//! The bodies of the HTTP API.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use yomi_engine::riichi::{Length, Preset};

/// `POST /api/guests`
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct NewGuest {
    pub name: String,
}

/// The answer to [`NewGuest`]. Browsers also get the token as a cookie.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Credentials {
    pub token: String,
    pub name: String,
}

/// `GET /api/me`
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Me {
    pub name: String,
    /// The unfinished rooms in which the caller has a seat.
    pub rooms: Vec<String>,
}

/// `POST /api/bots`
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct NewBot {
    pub name: String,
}

/// A bot and its new token, which is never shown again.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct BotCredentials {
    #[ts(type = "number")]
    pub id: i64,
    pub name: String,
    pub token: String,
}

/// An entry of `GET /api/bots`.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct BotInfo {
    #[ts(type = "number")]
    pub id: i64,
    pub name: String,
    /// False once its token has been revoked.
    pub has_token: bool,
}

/// An entry of `GET /api/players`: an AI that can be given a seat.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct AiPlayer {
    pub name: String,
    pub description_en: String,
    pub description_ja: String,
    /// Whether this is the one that fills open seats.
    pub default: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum GameKind {
    #[default]
    Riichi,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Pace {
    /// With pauses in which people can follow the play.
    #[default]
    Human,
    Instant,
}

/// Time for each decision, and a bank for the long ones that is refilled every hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Clock {
    pub turn_ms: u32,
    pub bank_ms: u32,
}

impl Clock {
    pub const STANDARD: Clock = Clock { turn_ms: 10_000, bank_ms: 30_000 };
}

/// `POST /api/rooms`, which answers with the [`RoomInfo`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct NewRoom {
    #[serde(default)]
    pub game: GameKind,
    #[serde(default)]
    pub length: Length,
    #[serde(default)]
    pub rules: Preset,
    #[serde(default)]
    pub pace: Pace,
    /// `null` turns the clock off.
    #[serde(default = "standard_clock")]
    pub clock: Option<Clock>,
    /// In seat order: `"me"`, `"open"` or an AI's spec.
    pub seats: Vec<String>,
    /// Draw lots for the seats when play starts.
    #[serde(default)]
    pub shuffle_seats: bool,
}

fn standard_clock() -> Option<Clock> {
    Some(Clock::STANDARD)
}

/// `GET /api/rooms/{id}`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct RoomInfo {
    pub id: String,
    pub status: RoomStatus,
    pub game: GameKind,
    pub length: Length,
    pub rules: Preset,
    pub pace: Pace,
    pub clock: Option<Clock>,
    pub seats: Vec<SeatInfo>,
    /// The caller's seat.
    pub you: Option<u8>,
    /// Whether the caller made the room, and so may `POST /api/rooms/{id}/start` to give the open seats to AI.
    pub host: bool,
    /// The room that `POST /api/rooms/{id}/rematch` has opened for the same players.
    pub rematch: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum RoomStatus {
    Waiting,
    Playing,
    Finished,
    /// Closed before the game's end.
    Abandoned,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum SeatInfo {
    Open,
    Human { name: String, connected: bool },
    Bot { name: String, connected: bool },
    Ai { name: String },
}

/// The body of every HTTP error, and of an `error` frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Problem {
    pub code: ErrorCode,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ErrorCode {
    Malformed,
    InvalidName,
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
