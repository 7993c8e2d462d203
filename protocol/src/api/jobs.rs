//! Admins' background jobs: imports, training and arena matches.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::riichi::{Length, Preset};

use super::{Mean, VersionStatus};

/// What a job is to do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum JobTask {
    Import {
        files: u32,
        first_file: String,
        /// `null` works each game's rules out.
        #[schema(value_type = Option<String>)]
        rules: Option<Preset>,
    },
    Retrain {
        spec: String,
    },
    Arena(NewMatch),
    /// Learns styles afresh after an imported name was linked to the account, or unlinked, or its
    /// games were corrected. The account is 0 if there is none.
    Relearn {
        name: String,
        #[ts(type = "number")]
        account: i64,
    },
}

/// `POST /api/admin/jobs/retrain`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct NewTraining {
    /// `MODEL[:key=value,...]`
    pub spec: String,
}

/// `POST /api/admin/jobs/arena`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct NewMatch {
    /// Four specs of built-in players.
    pub players: Vec<String>,
    pub games: u32,
    #[serde(default)]
    pub seed: u32,
    #[serde(default)]
    #[schema(value_type = String, example = "south")]
    pub length: Length,
}

/// How far a job has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum JobStatus {
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// `GET /api/admin/jobs/{id}`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Job {
    #[ts(type = "number")]
    pub id: i64,
    pub task: JobTask,
    pub status: JobStatus,
    /// From 0 to 1.
    pub progress: f64,
    /// Set when the job ends. An import updates it as it goes.
    pub outcome: Option<JobOutcome>,
    /// In milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub created_at: i64,
    #[ts(type = "number | null")]
    pub finished_at: Option<i64>,
}

/// What a job produced, or why it failed.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum JobOutcome {
    Imported(ImportReport),
    Trained { version: u32, status: VersionStatus },
    Played(MatchReport),
    Relearned { games: u32 },
    TooFewGames { needed: u32, found: u32 },
    Failed { message: String },
}

/// The games of an upload, counted by what became of them.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS, ToSchema)]
pub struct ImportReport {
    pub imported: u32,
    pub duplicates: u32,
    pub refused: u32,
    /// The first of those refused.
    pub faults: Vec<ImportFault>,
}

/// A refused game, and the cause.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS, ToSchema)]
pub struct ImportFault {
    pub file: String,
    /// From 0.
    pub hand: Option<u32>,
    pub message: String,
}

/// The result of an arena match.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct MatchReport {
    pub games: u32,
    pub hands: u32,
    /// In the order entered.
    pub players: Vec<MatchPlayer>,
}

/// One player's figures in an arena match. Rates are per hand.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct MatchPlayer {
    pub spec: String,
    pub rank: Mean,
    pub rank_shares: Vec<f64>,
    pub win_rate: f64,
    pub deal_in_rate: f64,
    pub riichi_rate: f64,
    pub call_rate: f64,
    pub win_points: f64,
    pub thinking_ms: f64,
}
