//! Reporting, correcting and voiding a league's results, and its penalties.

use std::sync::Arc;

use axum::Json;
use axum::extract::{FromRequest, Request, State};
use tokio::sync::Semaphore;
use utoipa_axum::routes;
use yomi_protocol::api::{LeagueResult, LeagueUpload, NewPenalty, ScoreSheet, Voiding};

use super::{Done, done};
use crate::Refusal;
use crate::http::Routes;
use crate::http::dashboard::upload::Upload;
use crate::http::extract::{Body, Item, RateLimits};
use crate::leagues::{LeagueAccess, Organiser};
use crate::review_pool::ReviewPool;
use crate::throttle::Rate;

/// Each is held in memory.
static UPLOADS_AT_ONCE: Semaphore = Semaphore::const_new(4);

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(report))
        .routes(routes!(upload))
        .routes(routes!(correct))
        .routes(routes!(void, restore))
        .routes(routes!(penalise))
        .routes(routes!(lift_penalty))
}

/// Reports a game that was played with real tiles. Its scores must add up.
#[utoipa::path(post, path = "/api/leagues/{id}/results", params(("id" = String, Path)), request_body = ScoreSheet, responses((status = OK, body = LeagueResult)))]
async fn report(access: LeagueAccess, Body(sheet): Body<ScoreSheet>) -> Result<Json<LeagueResult>, Refusal> {
    let number = access.report(&sheet).await?;
    let reported = access.season().await?.results(None).find(|result| result.number == number);
    reported.map(Json).ok_or_else(|| Refusal::not_found("league"))
}

/// Adds the games in files of records, or archives of them: `multipart/form-data` of up to 32 MiB.
#[utoipa::path(post, path = "/api/leagues/{id}/uploads", params(("id" = String, Path)), request_body(content_type = "multipart/form-data"), responses((status = OK, body = LeagueUpload)))]
async fn upload(
    State(review_pool): State<Arc<ReviewPool>>,
    limits: RateLimits,
    organiser: Organiser,
    body: Request,
) -> Result<Json<LeagueUpload>, Refusal> {
    limits.check(Rate::Reviews).await?;
    let busy = |_| Refusal::unavailable("other uploads are under way; try again");
    let _permit = UPLOADS_AT_ONCE.try_acquire().map_err(busy)?;
    let Upload(files) = Upload::from_request(body, &()).await?;
    organiser.upload(files, review_pool.queue()?).await.map(Json)
}

/// Corrects a result's names, scores or time, with a reason.
#[utoipa::path(put, path = "/api/leagues/{id}/results/{number}", params(("id" = String, Path), ("number" = u32, Path)), request_body = ScoreSheet, responses((status = NO_CONTENT)))]
async fn correct(organiser: Organiser, Item(number): Item<u32>, Body(sheet): Body<ScoreSheet>) -> Done {
    done(organiser.correct(number, &sheet).await)
}

/// Stops a result from counting.
#[utoipa::path(put, path = "/api/leagues/{id}/results/{number}/void", params(("id" = String, Path), ("number" = u32, Path)), request_body = Voiding, responses((status = NO_CONTENT)))]
async fn void(organiser: Organiser, Item(number): Item<u32>, Body(voiding): Body<Voiding>) -> Done {
    done(organiser.set_void(number, Some(&voiding.reason)).await)
}

/// Lets a voided result count again.
#[utoipa::path(delete, path = "/api/leagues/{id}/results/{number}/void", params(("id" = String, Path), ("number" = u32, Path)), responses((status = NO_CONTENT)))]
async fn restore(organiser: Organiser, Item(number): Item<u32>) -> Done {
    done(organiser.set_void(number, None).await)
}

/// Takes points off a player, with a reason.
#[utoipa::path(post, path = "/api/leagues/{id}/penalties", params(("id" = String, Path)), request_body = NewPenalty, responses((status = NO_CONTENT)))]
async fn penalise(organiser: Organiser, Body(penalty): Body<NewPenalty>) -> Done {
    done(organiser.penalise(&penalty).await)
}

/// Lifts a penalty.
#[utoipa::path(delete, path = "/api/leagues/{id}/penalties/{penalty}", params(("id" = String, Path), ("penalty" = i64, Path)), responses((status = NO_CONTENT)))]
async fn lift_penalty(organiser: Organiser, Item(penalty): Item<i64>) -> Done {
    done(organiser.lift_penalty(penalty).await)
}
