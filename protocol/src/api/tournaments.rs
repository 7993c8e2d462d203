//! Tournaments. Each is a league with rounds, and has that league's id, members, standings and log.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{LeagueSettings, LeagueSummary, PlayerKind, RoomStatus};

/// `POST /api/tournaments`, which answers with the [`Tournament`].
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct NewTournament {
    pub league: LeagueSettings,
    #[serde(default)]
    pub format: TournamentFormat,
}

/// `PUT /api/tournaments/{id}/format`. A change holds from the round in play on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct TournamentFormat {
    pub entrants: Entrants,
    /// Not counting a final.
    pub rounds: u32,
    pub seating: Seating,
    /// The leaders play one more game, and keep their points.
    pub has_final: bool,
    /// From a round's start, after which the hand in play is the last.
    pub time_limit_seconds: Option<u32>,
    /// How long a table waits for a player who has not come.
    pub wait_seconds: u32,
    /// Between a round's end and the next one's start.
    pub break_seconds: u32,
}

impl Default for TournamentFormat {
    fn default() -> TournamentFormat {
        TournamentFormat {
            entrants: Entrants::Anybody,
            rounds: 4,
            seating: Seating::Mixed,
            has_final: false,
            time_limit_seconds: None,
            wait_seconds: 300,
            break_seconds: 60,
        }
    }
}

/// Who may enter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Entrants {
    People,
    Bots,
    Anybody,
}

/// How a round's tables are made up. Either way the winds are spread evenly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Seating {
    /// With as few repeat meetings as can be found.
    Mixed,
    /// After the first round, neighbours in the standings play each other.
    ByStanding,
}

/// How far a tournament has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum TournamentStatus {
    Entry,
    /// Entrants confirm that they are there. Only those who do are seated.
    CheckIn,
    Running,
    /// Play and every clock stand still.
    Paused,
    Finished,
}

/// `PUT /api/tournaments/{id}/status`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct StatusChange {
    pub status: TournamentStatus,
}

/// `PUT /api/tournaments/{id}/entries/{account}`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct EntryChange {
    #[serde(default)]
    pub checked_in: bool,
}

/// `POST /api/tournaments/{id}/replacements`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct Replacement {
    /// An account whose table is still waiting for it. It is seated no more, unless it is checked in again.
    #[ts(type = "number")]
    pub absent: i64,
    /// An entrant with no seat in this round, or `null` for an AI.
    #[serde(default)]
    #[ts(type = "number | null")]
    pub substitute: Option<i64>,
}

/// `GET /api/tournaments`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Tournaments {
    pub items: Vec<TournamentSummary>,
}

/// A tournament in a list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct TournamentSummary {
    #[serde(flatten)]
    pub league: LeagueSummary,
    pub status: TournamentStatus,
}

/// `GET /api/tournaments/{id}`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Tournament {
    pub id: String,
    pub format: TournamentFormat,
    pub status: TournamentStatus,
    /// The latest to have started, from 1. A final is the one after the last.
    pub round: u32,
    pub is_final: bool,
    /// What is left of this round's time limit.
    pub time_left_ms: Option<u32>,
    /// What is left of the break, once this round is over.
    pub break_left_ms: Option<u32>,
    pub entries: Vec<Entry>,
    /// This round's.
    pub tables: Vec<TournamentTable>,
}

/// Somebody who has entered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Entry {
    #[ts(type = "number")]
    pub account: i64,
    pub name: String,
    pub kind: PlayerKind,
    pub checked_in: bool,
}

/// One table of a round.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct TournamentTable {
    pub room: String,
    pub status: RoomStatus,
    /// From the first dealer on.
    pub seats: Vec<TournamentSeat>,
}

/// One seat of such a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct TournamentSeat {
    #[ts(type = "number | null")]
    pub account: Option<i64>,
    pub name: String,
    pub kind: PlayerKind,
    /// The table is waiting for this player.
    pub absent: bool,
    /// At the game's end.
    pub score: Option<i32>,
}

/// `GET /api/tournaments/{id}/call`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct TableCall {
    /// Where the caller is to play now.
    pub room: Option<String>,
    /// Whether they may yet be called to a table.
    pub is_entered: bool,
}
