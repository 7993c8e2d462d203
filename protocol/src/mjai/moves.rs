//! A player's move, as offered in a prompt and as answered.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use yomi_engine::riichi::{Seat, Tile};

use super::DrawReason;

/// A move has the shape of the event that it would cause. Offered moves have every field that
/// applies; an answer may leave out whatever is not needed to tell it from the others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Move {
    #[serde(rename = "type")]
    pub kind: MoveKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub actor: Option<Seat>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<Seat>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pai: Option<Tile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub consumed: Option<Vec<Tile>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tsumogiri: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<DrawReason>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MoveKind {
    Dahai,
    Reach,
    Chi,
    Pon,
    Daiminkan,
    Ankan,
    Kakan,
    Hora,
    /// Showing nine terminals.
    Ryukyoku,
    /// Passing on a call.
    None,
}
