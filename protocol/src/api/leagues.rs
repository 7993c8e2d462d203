//! Leagues: their settings, their people and their log.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::gomoku;
use yomi_engine::riichi::{HouseRules, Length, Preset};

#[cfg(doc)]
use super::NewRoom;
use super::{Clock, GameKind, Pace, PlayerKind, RoomInfo, SeatScore, TournamentStatus};

/// `POST /api/leagues` and `PUT /api/leagues/{id}`, which answer with the [`League`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LeagueSettings {
    pub name: String,
    pub description: String,
    /// Keep the league and its games from all but its members.
    pub members_only: bool,
    /// Only games from then on count. Times are in milliseconds since the Unix epoch.
    #[ts(type = "number | null")]
    pub starts_at: Option<i64>,
    /// Only games before then count.
    #[ts(type = "number | null")]
    pub ends_at: Option<i64>,
    pub table: LeagueTable,
    pub ranking: Ranking,
    /// A player with fewer games has no place.
    pub least_games: u32,
}

impl LeagueSettings {
    /// Whether a game played at this time counts.
    pub fn is_in_season(&self, time: i64) -> bool {
        self.starts_at.is_none_or(|start| start <= time) && self.ends_at.is_none_or(|end| time < end)
    }
}

/// How a league's games are played. The fields are those of [`NewRoom`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LeagueTable {
    pub game: GameKind,
    #[schema(value_type = String, example = "south")]
    pub length: Length,
    #[schema(value_type = String, example = "tenhou")]
    pub rules: Preset,
    #[schema(value_type = Object)]
    pub house_rules: HouseRules,
    #[schema(value_type = String, example = "standard")]
    pub variant: gomoku::Rules,
    pub pace: Pace,
    pub clock: Option<Clock>,
    /// The AI that fills a table. Without one a league's table waits for people, and a tournament's gets the default.
    pub ai: Option<String>,
}

impl Default for LeagueTable {
    fn default() -> LeagueTable {
        LeagueTable {
            game: GameKind::default(),
            length: Length::default(),
            rules: Preset::default(),
            house_rules: HouseRules::default(),
            variant: gomoku::Rules::default(),
            pace: Pace::default(),
            clock: Some(Clock::STANDARD),
            ai: None,
        }
    }
}

/// What the standings are ordered by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "by", rename_all = "snake_case")]
pub enum Ranking {
    #[default]
    Total,
    Average,
    /// The best sum of so many games in a row.
    BestRun {
        games: u32,
    },
}

/// `GET /api/leagues`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Leagues {
    /// The caller's own first, then the newest.
    pub items: Vec<LeagueSummary>,
}

/// A league or a tournament in a list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueSummary {
    pub id: String,
    pub name: String,
    pub game: GameKind,
    pub members_only: bool,
    pub games: u32,
    /// The caller's.
    pub role: Option<LeagueRole>,
}

/// What a member may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum LeagueRole {
    /// Plays, and reports results.
    Member,
    Organiser,
}

/// `GET /api/leagues/{id}`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct League {
    pub id: String,
    pub settings: LeagueSettings,
    /// Whether `/api/tournaments/{id}` has more to say of it.
    pub is_tournament: bool,
    pub seats: u8,
    /// What a game's final scores add up to, if they must.
    pub total_score: Option<i32>,
    /// The caller's.
    pub role: Option<LeagueRole>,
    /// Organisers may, and so may the server's admins.
    pub may_organise: bool,
    /// The code that lets its holder join. Only those who may organise are told.
    pub invitation: Option<String>,
    pub players: Vec<LeaguePlayer>,
    /// Those that are waiting or playing.
    pub tables: Vec<RoomInfo>,
}

/// Somebody whom a league knows: a member, a name in its results, or an AI that filled a seat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeaguePlayer {
    #[ts(type = "number")]
    pub id: i64,
    pub name: String,
    pub kind: PlayerKind,
    /// A bare name has none.
    #[ts(type = "number | null")]
    pub account: Option<i64>,
    pub role: Option<LeagueRole>,
    /// The player who gets this name's results.
    #[ts(type = "number | null")]
    pub linked_to: Option<i64>,
}

/// `POST /api/leagues/{id}/members`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct Joining {
    pub invitation: String,
}

/// `PUT /api/leagues/{id}/members/{player}`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct RoleChange {
    pub role: LeagueRole,
}

/// `PUT /api/leagues/{id}/players/{player}/link`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct PlayerLink {
    /// A member's id as a player, or `null` to undo the link.
    #[ts(type = "number | null")]
    pub to: Option<i64>,
}

/// `GET /api/leagues/{id}/log`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueLog {
    /// Newest first.
    pub items: Vec<LeagueLogEntry>,
    pub more: bool,
}

/// Who did what, and when.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueLogEntry {
    #[ts(type = "number")]
    pub done_at: i64,
    /// A player's id, or `null` for the command line.
    #[ts(type = "number | null")]
    pub by: Option<i64>,
    pub action: LeagueAction,
}

/// A change to a league. People are given by their ids as players, so that no name outlives its account.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum LeagueAction {
    Founded,
    ChangedSettings,
    RenewedInvitation,
    Joined,
    /// With no role, the player is a member no longer.
    SetRole {
        #[ts(type = "number")]
        player: i64,
        role: Option<LeagueRole>,
    },
    Linked {
        #[ts(type = "number")]
        player: i64,
        #[ts(type = "number | null")]
        to: Option<i64>,
    },
    Imported {
        games: u32,
    },
    Reported {
        number: u32,
        seats: Vec<SeatScore>,
    },
    Corrected {
        number: u32,
        before: Vec<SeatScore>,
        after: Vec<SeatScore>,
        reason: String,
    },
    Voided {
        number: u32,
        reason: String,
    },
    Restored {
        number: u32,
    },
    Penalised {
        #[ts(type = "number")]
        player: i64,
        points: f64,
        reason: String,
    },
    LiftedPenalty {
        #[ts(type = "number")]
        player: i64,
        points: f64,
    },
    SetStatus {
        status: TournamentStatus,
    },
    /// With no substitute, an AI took the seat.
    Replaced {
        #[ts(type = "number")]
        player: i64,
        #[ts(type = "number | null")]
        substitute: Option<i64>,
    },
}
