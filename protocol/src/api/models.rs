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
