//! The lobby, and the queue that finds people a table.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::riichi::Length;

use super::{GameKind, RoomInfo};

/// A frame of `/ws/lobby`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum LobbyNotice {
    /// Sent first, and again whenever any of it changes.
    Lobby(Lobby),
    Pong,
}

/// What one visitor sees of the lobby.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Lobby {
    /// People and bots who are connected.
    pub online: u32,
    /// Games in progress, listed or not.
    pub games: u32,
    /// Listed tables with an open seat, newest first.
    pub open: Vec<RoomInfo>,
    /// Listed games in progress, those with the most people first.
    pub playing: Vec<RoomInfo>,
    /// The visitor's unfinished games, newest first.
    pub yours: Vec<RoomInfo>,
}

/// `POST /api/quick-match`, which answers with the [`RoomInfo`] once there is a table.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct QuickMatch {
    #[serde(default)]
    pub game: GameKind,
    #[serde(default)]
    #[schema(value_type = String, example = "south")]
    pub length: Length,
}
