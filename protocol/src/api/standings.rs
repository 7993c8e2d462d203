//! A league's results, and the standings that come of them. Points have uma and oka, and are in thousands.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::ImportFault;

/// `POST /api/leagues/{id}/results`, and `PUT /api/leagues/{id}/results/{number}` to correct one.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScoreSheet {
    /// From the first dealer on, since that may settle a tie.
    pub seats: Vec<SheetSeat>,
    /// Riichi sticks left on the table, which are in nobody's score yet.
    #[serde(default)]
    pub deposits: u8,
    /// Now if left out, or for a correction as it was.
    #[serde(default)]
    #[ts(type = "number | null")]
    pub played_at: Option<i64>,
    /// Why a result is corrected.
    #[serde(default)]
    pub reason: String,
}

/// A line of a score sheet.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct SheetSeat {
    /// A member's name stands for that member. Any other is a player of its own.
    pub name: String,
    pub score: i32,
}

/// A final score, as the log keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
pub struct SeatScore {
    #[ts(type = "number")]
    pub player: i64,
    pub score: i32,
}

/// `PUT /api/leagues/{id}/results/{number}/void`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct Voiding {
    pub reason: String,
}

/// `GET /api/leagues/{id}/results`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueResults {
    /// Newest first.
    pub items: Vec<LeagueResult>,
    pub more: bool,
}

/// One game of a league.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueResult {
    /// From 1, in the order in which the league got its results.
    pub number: u32,
    #[ts(type = "number")]
    pub played_at: i64,
    pub source: ResultSource,
    /// The game that can be replayed, if there is one.
    pub game: Option<String>,
    /// A tournament's round, from 1.
    pub round: Option<u32>,
    /// What its rules make the scores add up to.
    pub total_score: Option<i32>,
    pub corrected: bool,
    /// Why it does not count, if it was voided.
    pub void: Option<String>,
    pub seats: Vec<ResultSeat>,
}

/// How a league came by a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ResultSource {
    Played,
    Imported,
    Typed,
}

/// How one player ended a game.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ResultSeat {
    #[ts(type = "number")]
    pub player: i64,
    pub name: String,
    pub score: i32,
    pub rank: u8,
    pub points: f64,
}

/// `POST /api/leagues/{id}/uploads`
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueUpload {
    pub added: u32,
    /// Games that the league had already.
    pub duplicates: u32,
    pub faults: Vec<ImportFault>,
}

/// `GET /api/leagues/{id}/standings`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeagueStandings {
    /// Everybody with a game or a penalty, best first. AI is left out.
    pub rows: Vec<StandingRow>,
    /// How many results count.
    pub games: u32,
    pub penalties: Vec<Penalty>,
}

/// One player's season.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct StandingRow {
    #[ts(type = "number")]
    pub player: i64,
    pub name: String,
    /// `null` with too few games. Players with equal points share a place.
    pub place: Option<u32>,
    /// What the league ranks by, less penalties.
    pub points: f64,
    /// The sum of the player's results.
    pub total: f64,
    pub penalty: f64,
    pub games: u32,
    /// How many games they ended in each rank.
    pub placings: Vec<u32>,
    pub mean_rank: Option<f64>,
    /// A tournament's finalists come before all others.
    pub finalist: bool,
}

/// `POST /api/leagues/{id}/penalties`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct NewPenalty {
    #[ts(type = "number")]
    pub player: i64,
    /// How many are taken off.
    pub points: f64,
    pub reason: String,
}

/// Points that an organiser has taken off.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Penalty {
    #[ts(type = "number")]
    pub id: i64,
    #[ts(type = "number")]
    pub player: i64,
    pub points: f64,
    pub reason: String,
    #[ts(type = "number")]
    pub given_at: i64,
}

/// An entry of `GET /api/leagues/{id}/progress`: the running total of a player's results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Progress {
    #[ts(type = "number")]
    pub player: i64,
    pub name: String,
    pub steps: Vec<ProgressStep>,
}

/// A total, after so many of the league's games.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ProgressStep {
    pub games: u32,
    #[ts(type = "number")]
    pub at: i64,
    pub total: f64,
}

/// `GET /api/leagues/{id}/players/{player}`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct PlayerSeason {
    pub standing: StandingRow,
    pub mean_score: Option<f64>,
    pub best_score: Option<i32>,
    /// Over the games that have a record.
    pub hands: Option<HandRates>,
    pub progress: Progress,
    /// Those met most often first.
    pub head_to_head: Vec<HeadToHead>,
}

/// Shares of the hands played.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct HandRates {
    pub hands: u32,
    pub win_rate: f64,
    pub deal_in_rate: f64,
    pub riichi_rate: f64,
    pub call_rate: f64,
}

/// A player's record against one other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct HeadToHead {
    #[ts(type = "number")]
    pub player: i64,
    pub name: String,
    pub games: u32,
    pub above: u32,
    pub below: u32,
    /// The player's points in those games, less the other's.
    pub difference: f64,
}
