//! `/api/admin/models` and `/api/admin/styles`

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use jiff::Timestamp;
use serde::Serialize;
use utoipa_axum::routes;
use yomi_ai::models::{Goal, MODELS, Metrics, ModelKind, Reason, Verdict};
use yomi_ai::stats::Estimate;
use yomi_protocol::api::{
    CalibrationPoint, Mean, ModelInfo, Promotion, StyleGain, StyleStats, VerdictReason, VersionInfo,
    VersionStatus, VersionVerdict,
};

use super::Filter;
use crate::http::Routes;
use crate::http::csv::Csv;
use crate::http::extract::{Admin, Body, Id, Params};
use crate::learning::Learning;
use crate::store::{ModelVersion, Store, StoreError};
use crate::{Refusal, figures};

const MOST_VERSIONS: u32 = 100;
const PLAYERS_SHOWN: u32 = 30;
const PLAYERS_DOWNLOADED: u32 = 10_000;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_models))
        .routes(routes!(versions))
        .routes(routes!(versions_csv))
        .routes(routes!(promote))
        .routes(routes!(roll_back))
        .routes(routes!(style_stats))
        .routes(routes!(style_stats_csv))
}

/// A server learns `opponent` as a style for each player, which has no versions.
pub(super) fn has_versions(kind: &ModelKind) -> bool {
    kind.name != figures::STYLES_SUBJECT
}

fn mean(Estimate { mean, ci95 }: Estimate) -> Mean {
    Mean { mean, ci95 }
}

fn describe_verdict(verdict: Verdict) -> VersionVerdict {
    VersionVerdict {
        reason: match verdict.reason {
            Reason::ClearGain => VerdictReason::ClearGain,
            Reason::LossOnReference => VerdictReason::LossOnReference,
            _ => VerdictReason::NoClearGain,
        },
        gain: mean(verdict.gain),
        reference_gain: verdict.reference_gain.map(mean),
        allowed_loss: verdict.allowed_loss,
    }
}

fn named(model: &str) -> Result<&'static ModelKind, Refusal> {
    ModelKind::named(model).map_err(|_| Refusal::not_found("model"))
}

/// Lists the models that have versions.
#[utoipa::path(get, path = "/api/admin/models", responses((status = OK, body = Vec<ModelInfo>)))]
async fn list_models(State(store): State<Store>, _: Admin) -> Result<Json<Vec<ModelInfo>>, Refusal> {
    let (live, trainings) = (store.live_versions().await?, store.running_trainings().await?);
    let describe = |kind: &ModelKind| ModelInfo {
        name: kind.name.to_owned(),
        metric: kind.goal.metric().to_owned(),
        lower_is_better: matches!(kind.goal, Goal::Lower(_)),
        live: live.iter().find(|live| live.model == kind.name).map(|live| live.version),
        training: trainings.get(kind.name).copied(),
    };
    Ok(Json(MODELS.iter().filter(|kind| has_versions(kind)).map(describe).collect()))
}

async fn versions_in(store: &Store, model: &str, filter: &Filter) -> Result<Vec<ModelVersion>, Refusal> {
    Ok(store.versions_of(named(model)?, filter.scope()?.days, MOST_VERSIONS).await?)
}

/// Lists the latest versions of a model that were made on the filter's days, newest first.
#[utoipa::path(get, path = "/api/admin/models/{model}/versions", params(("model" = String, Path), Filter), responses((status = OK, body = Vec<VersionInfo>)))]
async fn versions(
    State(store): State<Store>,
    _: Admin,
    Id(model): Id<String>,
    Params(filter): Params<Filter>,
) -> Result<Json<Vec<VersionInfo>>, Refusal> {
    let values = |metrics: Metrics| -> BTreeMap<String, Mean> {
        metrics.values.into_iter().map(|(name, value)| (name, mean(value))).collect()
    };
    let describe = |mut made: ModelVersion| {
        let calibration = made.metrics.curves.remove("calibration").into_iter().flatten();
        VersionInfo {
            version: made.version,
            status: made.status,
            spec: made.spec,
            created_at: made.created_at.as_millisecond(),
            training_games: made.training_games as u32,
            held_out_games: made.held_out_games as u32,
            metrics: values(made.metrics),
            rival: made.rival,
            verdict: made.verdict.map(describe_verdict),
            rival_metrics: values(made.rival_metrics),
            calibration: calibration
                .map(|(said, seen)| CalibrationPoint { said, seen: mean(seen) })
                .collect(),
        }
    };
    Ok(Json(versions_in(&store, &model, &filter).await?.into_iter().map(describe).collect()))
}

#[derive(Default, Serialize)]
struct MetricRow {
    spec: String,
    version: u32,
    status: Option<VersionStatus>,
    created_at: Timestamp,
    training_games: usize,
    held_out_games: usize,
    metric: String,
    value: f64,
    ci95: Option<f64>,
    rival_version: Option<u32>,
    rival_value: Option<f64>,
}

/// Downloads the same versions, with a row for each metric.
#[utoipa::path(get, path = "/api/admin/models/{model}/csv", params(("model" = String, Path), Filter), responses((status = OK, body = String, content_type = "text/csv")))]
async fn versions_csv(
    State(store): State<Store>,
    _: Admin,
    Id(model): Id<String>,
    Params(filter): Params<Filter>,
) -> Result<Csv<MetricRow>, Refusal> {
    let versions = versions_in(&store, &model, &filter).await?;
    let rows = versions.iter().flat_map(|made| {
        made.metrics.values.iter().map(|(metric, value)| MetricRow {
            spec: made.spec.clone(),
            version: made.version,
            status: Some(made.status),
            created_at: made.created_at,
            training_games: made.training_games,
            held_out_games: made.held_out_games,
            metric: metric.clone(),
            value: value.mean,
            ci95: value.ci95,
            rival_version: made.rival,
            rival_value: made.rival_metrics.values.get(metric).map(|value| value.mean),
        })
    });
    Ok(Csv(named(&model)?.name, rows.collect()))
}

/// Makes a stored version the live one, whatever its metrics.
#[utoipa::path(post, path = "/api/admin/models/{model}/promote", params(("model" = String, Path)), request_body = Promotion, responses((status = NO_CONTENT)))]
async fn promote(
    State(store): State<Store>,
    Admin(admin): Admin,
    Id(model): Id<String>,
    Body(Promotion { version }): Body<Promotion>,
) -> Result<StatusCode, Refusal> {
    match store.promote(named(&model)?, version).await {
        Ok(true) => {}
        Ok(false) => return Err(Refusal::not_found("version")),
        Err(StoreError::Unreadable(cause)) => return Err(Refusal::conflict(cause)),
        Err(error) => return Err(error.into()),
    }
    store.log_admin_action(&admin, "promote", &format!("{model} v{version}")).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Withdraws the live version, and puts back the one that it replaced.
#[utoipa::path(post, path = "/api/admin/models/{model}/roll-back", params(("model" = String, Path)), responses((status = NO_CONTENT)))]
async fn roll_back(
    State(store): State<Store>,
    Admin(admin): Admin,
    Id(model): Id<String>,
) -> Result<StatusCode, Refusal> {
    let change = store.roll_back(named(&model)?).await?;
    let (withdrawn, _) =
        change.ok_or_else(|| Refusal::conflict(format!("{model} is at its shipped weights already")))?;
    store.log_admin_action(&admin, "roll_back", &format!("{model} v{withdrawn}")).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Tells how much the players' styles help in predicting their moves.
#[utoipa::path(get, path = "/api/admin/styles", params(Filter), responses((status = OK, body = StyleStats)))]
async fn style_stats(
    State(store): State<Store>,
    State(learning): State<Arc<Learning>>,
    _: Admin,
    Params(filter): Params<Filter>,
) -> Result<Json<StyleStats>, Refusal> {
    let scope = filter.scope()?;
    let relearning = learning.is_relearning(scope.game).await?;
    Ok(Json(figures::style_stats(&store, &scope, PLAYERS_SHOWN, relearning).await?))
}

#[derive(Default, Serialize)]
struct GainRow {
    player: String,
    name: String,
    games: u32,
    gain: f64,
    gain_ci95: Option<f64>,
}

/// Downloads the gain for each player.
#[utoipa::path(get, path = "/api/admin/styles/csv", params(Filter), responses((status = OK, body = String, content_type = "text/csv")))]
async fn style_stats_csv(
    State(store): State<Store>,
    _: Admin,
    Params(filter): Params<Filter>,
) -> Result<Csv<GainRow>, Refusal> {
    let row = |StyleGain { player, name, games, gain }| GainRow {
        player,
        name,
        games,
        gain: gain.mean,
        gain_ci95: gain.ci95,
    };
    let gains = figures::style_gains(&store, &filter.scope()?, PLAYERS_DOWNLOADED).await?;
    Ok(Csv("styles", gains.into_iter().map(row).collect()))
}
