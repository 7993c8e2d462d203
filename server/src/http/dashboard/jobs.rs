//! `/api/admin/jobs`

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_ai::models::ModelSpec;
use yomi_protocol::api::{Job, JobOutcome, JobTask, MatchPlayer, NewMatch, NewTraining};

use super::models::has_versions;
use super::upload::Upload;
use crate::Refusal;
use crate::games::{ArenaMatch, RulePreset};
use crate::http::Routes;
use crate::http::csv::Csv;
use crate::http::extract::{Admin, Body, Id, Params};
use crate::jobs::Jobs;
use crate::store::{Account, JobFile, JobRow, Store};

const PAGE: u32 = 10;
const MOST_UNFINISHED: u32 = 20;
const LONGEST_SPEC: usize = 200;

type Answer = Result<Json<Job>, Refusal>;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_jobs))
        .routes(routes!(start_import))
        .routes(routes!(start_training))
        .routes(routes!(start_match))
        .routes(routes!(describe_job))
        .routes(routes!(job_csv))
        .routes(routes!(cancel_job))
}

fn describe(JobRow { id, task, status, progress, outcome, created_at, finished_at }: JobRow) -> Job {
    Job { id, task, status, progress, outcome, created_at, finished_at }
}

pub(super) async fn find(store: &Store, id: i64) -> Answer {
    store.job(id).await?.map(describe).map(Json).ok_or_else(|| Refusal::not_found("job"))
}

/// `logged` is the action and its subject, for the admins' log.
async fn queue(
    store: &Store,
    jobs: &Jobs,
    admin: &Account,
    task: JobTask,
    files: Vec<JobFile>,
    logged: (&'static str, &str),
) -> Answer {
    let id = store.queue_job(&task, files, MOST_UNFINISHED).await?.ok_or_else(|| {
        Refusal::conflict(format!("{MOST_UNFINISHED} jobs are unfinished; wait for one, or cancel one"))
    })?;
    jobs.wake();
    store.log_admin_action(admin, logged.0, &format!("#{id} {}", logged.1)).await?;
    find(store, id).await
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Page {
    /// Only the jobs with a lower id.
    before: Option<i64>,
}

/// Lists ten jobs, newest first.
#[utoipa::path(get, path = "/api/admin/jobs", params(Page), responses((status = OK, body = Vec<Job>)))]
async fn list_jobs(
    State(store): State<Store>,
    _: Admin,
    Params(page): Params<Page>,
) -> Result<Json<Vec<Job>>, Refusal> {
    Ok(Json(store.jobs(page.before.unwrap_or(i64::MAX), PAGE).await?.into_iter().map(describe).collect()))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct ImportOptions {
    /// Without it, each game's rules are worked out.
    #[param(value_type = Option<String>, example = "tenhou")]
    rules: Option<RulePreset>,
}

/// Uploads files of records, plain, gzipped or zipped, and queues their import.
#[utoipa::path(post, path = "/api/admin/jobs/import", params(ImportOptions), request_body(content = Object, content_type = "multipart/form-data"), responses((status = OK, body = Job)))]
async fn start_import(
    State(store): State<Store>,
    State(jobs): State<Arc<Jobs>>,
    Admin(admin): Admin,
    Params(options): Params<ImportOptions>,
    Upload(files): Upload,
) -> Answer {
    let first_file = files[0].name.clone();
    let subject =
        if files.len() > 1 { format!("{first_file} +{}", files.len() - 1) } else { first_file.clone() };
    let task = JobTask::Import { files: files.len() as u32, first_file, rules: options.rules };
    queue(&store, &jobs, &admin, task, files, ("upload", &subject)).await
}

/// Queues a model's retraining. The new version goes live if it beats the live one.
#[utoipa::path(post, path = "/api/admin/jobs/retrain", request_body = NewTraining, responses((status = OK, body = Job)))]
async fn start_training(
    State(store): State<Store>,
    State(jobs): State<Arc<Jobs>>,
    Admin(admin): Admin,
    Body(NewTraining { spec }): Body<NewTraining>,
) -> Answer {
    if spec.len() > LONGEST_SPEC {
        return Err(Refusal::malformed(format!("a model's spec has at most {LONGEST_SPEC} bytes")));
    }
    if !has_versions(spec.parse::<ModelSpec>().map_err(Refusal::malformed)?.kind) {
        return Err(Refusal::malformed("the players' styles learn after every game, and are not retrained"));
    }
    queue(&store, &jobs, &admin, JobTask::Retrain { spec: spec.clone() }, Vec::new(), ("retrain", &spec))
        .await
}

/// Queues a duplicate match between four built-in players.
#[utoipa::path(post, path = "/api/admin/jobs/arena", request_body = NewMatch, responses((status = OK, body = Job)))]
async fn start_match(
    State(store): State<Store>,
    State(jobs): State<Arc<Jobs>>,
    Admin(admin): Admin,
    Body(wanted): Body<NewMatch>,
) -> Answer {
    ArenaMatch::new(&wanted).map_err(Refusal::malformed)?;
    let subject = wanted.players.join(" ");
    queue(&store, &jobs, &admin, JobTask::Arena(wanted), Vec::new(), ("arena", &subject)).await
}

/// Tells how a job stands.
#[utoipa::path(get, path = "/api/admin/jobs/{id}", params(("id" = i64, Path)), responses((status = OK, body = Job)))]
async fn describe_job(State(store): State<Store>, _: Admin, Id(id): Id<i64>) -> Answer {
    find(&store, id).await
}

/// Stops a job. The games that an import has stored stay.
#[utoipa::path(post, path = "/api/admin/jobs/{id}/cancel", params(("id" = i64, Path)), responses((status = OK, body = Job)))]
async fn cancel_job(State(store): State<Store>, Admin(admin): Admin, Id(id): Id<i64>) -> Answer {
    if let JobTask::Relearn { .. } = find(&store, id).await?.task {
        return Err(Refusal::conflict("the styles must follow the link; undo the link instead"));
    }
    if !store.cancel_job(id).await? {
        return Err(Refusal::conflict("the job is over"));
    }
    store.log_admin_action(&admin, "cancel_job", &format!("#{id}")).await?;
    find(&store, id).await
}

#[derive(Default, Serialize)]
struct MatchRow {
    ai: String,
    games: u32,
    mean_rank: f64,
    mean_rank_ci95: Option<f64>,
    win_rate: f64,
    deal_in_rate: f64,
    riichi_rate: f64,
    call_rate: f64,
    mean_win_points: f64,
    ms_per_decision: f64,
}

/// Downloads a match's report, or the files that an import refused.
#[utoipa::path(get, path = "/api/admin/jobs/{id}/csv", params(("id" = i64, Path)), responses((status = OK, body = String, content_type = "text/csv")))]
async fn job_csv(State(store): State<Store>, _: Admin, Id(id): Id<i64>) -> Result<Response, Refusal> {
    match find(&store, id).await?.0.outcome {
        Some(JobOutcome::Imported(report)) => Ok(Csv("refused", report.faults).into_response()),
        Some(JobOutcome::Played(report)) => {
            let row = |player: MatchPlayer| MatchRow {
                ai: player.spec,
                games: report.games,
                mean_rank: player.rank.mean,
                mean_rank_ci95: player.rank.ci95,
                win_rate: player.win_rate,
                deal_in_rate: player.deal_in_rate,
                riichi_rate: player.riichi_rate,
                call_rate: player.call_rate,
                mean_win_points: player.win_points,
                ms_per_decision: player.thinking_ms,
            };
            Ok(Csv("match", report.players.into_iter().map(row).collect()).into_response())
        }
        _ => Err(Refusal::conflict("the job has no table to download")),
    }
}
