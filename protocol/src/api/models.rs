//! The dashboard of the models.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{Mean, TrendPoint};

/// Whether a trained version plays, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum VersionStatus {
    Live,
    /// It was live until another took its place.
    Replaced,
    /// It did not beat the live one.
    Rejected,
    RolledBack,
}

/// An entry of `GET /api/admin/models`.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct ModelInfo {
    pub name: String,
    /// The metric by which one version is better than another.
    pub metric: String,
    pub lower_is_better: bool,
    /// `null` for the shipped weights.
    pub live: Option<u32>,
    /// From 0 to 1 while a new version is being trained, whoever started that.
    #[serde(default)]
    pub training: Option<f64>,
}

/// An entry of `GET /api/admin/models/{model}/versions`.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct VersionInfo {
    pub version: u32,
    pub status: VersionStatus,
    pub spec: String,
    /// In milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub created_at: i64,
    pub training_games: u32,
    pub held_out_games: u32,
    /// On the held-out games.
    pub metrics: BTreeMap<String, Mean>,
    /// The version that was live, or `null` for the shipped weights.
    pub rival: Option<u32>,
    /// On the same games.
    pub rival_metrics: BTreeMap<String, Mean>,
    /// Each chance given, with how often it came true. Empty for a model that gives no chances.
    pub calibration: Vec<CalibrationPoint>,
    /// `null` for a version from before verdicts were kept.
    #[serde(default)]
    pub verdict: Option<VersionVerdict>,
}

/// How a new version was judged. Gains are in the model's metric, paired by game; above zero is better.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct VersionVerdict {
    pub reason: VerdictReason,
    /// Over the live version, on the held-out games.
    pub gain: Mean,
    /// Over the shipped version, on the project's own games. Measured only after a clear gain.
    pub reference_gain: Option<Mean>,
    /// The loss that is allowed there.
    pub allowed_loss: Option<f64>,
}

/// Why a version was promoted or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum VerdictReason {
    ClearGain,
    NoClearGain,
    LossOnReference,
}

/// A predicted chance (`said`), and how often the event then happened (`seen`).
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct CalibrationPoint {
    pub said: f64,
    pub seen: Mean,
}

/// `POST /api/admin/models/{model}/promote`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Promotion {
    pub version: u32,
}

/// `GET /api/admin/styles`: how well the players' moves were predicted, each game before it was learned from.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct StyleStats {
    /// How many days each point of a trend covers.
    pub trend_days: u32,
    pub log_loss: Vec<TrendPoint>,
    /// Without the styles.
    pub baseline_log_loss: Vec<TrendPoint>,
    /// `baseline_log_loss` less `log_loss`, over the whole range.
    pub gain: Option<Mean>,
    /// The players with the most games, over all of their games.
    pub players: Vec<StyleGain>,
    /// Whether the styles are being learned again. Until that is done, these figures stand still.
    #[serde(default)]
    pub relearning: bool,
}

/// How much a player's style lowers the log loss of predicting their moves.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct StyleGain {
    /// An account's id, or `name:NAME`.
    pub player: String,
    pub name: String,
    pub games: u32,
    pub gain: Mean,
}
