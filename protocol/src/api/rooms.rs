//! Rooms, and who may sit in them.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::gomoku;
use yomi_engine::riichi::{HouseRules, Length, Preset};

/// An entry of `GET /api/players`: an AI that can be given a seat.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct AiPlayer {
    pub name: String,
    pub description_en: String,
    pub description_ja: String,
    /// Whether this is the one that fills open seats.
    pub default: bool,
}

/// The games that a server plays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum GameKind {
    #[default]
    Riichi,
    Gomoku,
    /// Three-player riichi.
    Sanma,
}

impl GameKind {
    /// The games of the first release. [`GameKind::all`] has every one.
    #[doc(hidden)]
    pub const ALL: [GameKind; 2] = [GameKind::Riichi, GameKind::Gomoku];

    /// Every game, the default first.
    pub const fn all() -> &'static [GameKind] {
        &[GameKind::Riichi, GameKind::Gomoku, GameKind::Sanma]
    }
}

impl std::str::FromStr for GameKind {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<GameKind, Self::Err> {
        match name {
            "riichi" => Ok(GameKind::Riichi),
            "gomoku" => Ok(GameKind::Gomoku),
            "sanma" => Ok(GameKind::Sanma),
            _ => Err("the games are riichi, sanma and gomoku"),
        }
    }
}

/// Whether a table pauses between moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Pace {
    /// With pauses in which people can follow the play.
    #[default]
    Human,
    Instant,
}

/// Time for each decision, and a bank for the long ones that is refilled every hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
pub struct Clock {
    pub turn_ms: u32,
    pub bank_ms: u32,
}

impl Clock {
    /// 10 seconds a turn, and a bank of 30.
    pub const STANDARD: Clock = Clock { turn_ms: 10_000, bank_ms: 30_000 };
}

/// `POST /api/rooms`, which answers with the [`RoomInfo`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct NewRoom {
    #[serde(default)]
    pub game: GameKind,
    #[serde(default)]
    #[schema(value_type = String, example = "south")]
    pub length: Length,
    #[serde(default)]
    #[schema(value_type = String, example = "tenhou")]
    pub rules: Preset,
    /// Fields of the engine's `Rules`, laid over the preset. A table that has any is never rated.
    #[serde(default, skip_serializing_if = "HouseRules::is_empty")]
    #[schema(value_type = Object, example = json!({"red_fives": false}))]
    #[ts(as = "Option<HouseRules>", optional)]
    pub house_rules: HouseRules,
    /// Which rows win at gomoku. `length` and the rules above are for riichi.
    #[serde(default)]
    #[schema(value_type = String, example = "standard")]
    pub variant: gomoku::Rules,
    #[serde(default)]
    pub pace: Pace,
    /// `null` turns the clock off.
    #[serde(default = "standard_clock")]
    pub clock: Option<Clock>,
    /// In seat order: `"me"`, `"open"`, an AI's spec, `"double"` or `"double:ACCOUNT"`.
    pub seats: Vec<String>,
    /// Draw lots for the seats when play starts.
    #[serde(default)]
    pub shuffle_seats: bool,
    /// Show the table in the lobby.
    #[serde(default)]
    pub listed: bool,
    /// Count the game on the ladder. It needs a clock, and AI with no options in every other seat.
    #[serde(default)]
    pub rated: bool,
    /// Let the players ask the AI for help. Such a table is never rated.
    #[serde(default)]
    pub practice: bool,
}

fn standard_clock() -> Option<Clock> {
    Some(Clock::STANDARD)
}

/// `GET /api/rooms/{id}`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct RoomInfo {
    pub id: String,
    pub status: RoomStatus,
    pub game: GameKind,
    #[schema(value_type = String, example = "south")]
    pub length: Length,
    #[schema(value_type = String, example = "tenhou")]
    pub rules: Preset,
    /// What differs from the preset, if anything does.
    #[serde(default, skip_serializing_if = "HouseRules::is_empty")]
    #[schema(value_type = Object)]
    #[ts(as = "Option<HouseRules>", optional)]
    pub house_rules: HouseRules,
    #[schema(value_type = String, example = "standard")]
    pub variant: gomoku::Rules,
    pub pace: Pace,
    pub clock: Option<Clock>,
    pub listed: bool,
    pub rated: bool,
    pub practice: bool,
    pub seats: Vec<SeatInfo>,
    /// The caller's seat.
    pub you: Option<u8>,
    /// Whether the caller made the room, and so may `POST /api/rooms/{id}/start` to give the open seats to AI.
    pub host: bool,
    /// The room that `POST /api/rooms/{id}/rematch` has opened for the same players. Only they are told.
    pub rematch: Option<String>,
    /// No seat may be open, but a newcomer would get that of a player who has been away for a while.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub has_lapsed_seat: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub league: Option<RoomLeague>,
}

/// The league or tournament in which a room's game counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct RoomLeague {
    pub id: String,
    /// Whether the host may give the open seats to AI.
    pub allows_ai: bool,
    /// A tournament's, from 1.
    pub round: Option<u32>,
    pub is_final: bool,
    /// Until the hand in play is the last, counted from when this was sent.
    pub time_left_ms: Option<u32>,
}

/// How far a room's game has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum RoomStatus {
    Waiting,
    Playing,
    Finished,
    /// Closed before the game's end.
    Abandoned,
}

/// Who has a seat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum SeatInfo {
    Open,
    Human { name: String, connected: bool },
    Bot { name: String, connected: bool },
    Ai { name: String },
}
