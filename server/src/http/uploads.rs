//! `/api/uploads`

use std::sync::Arc;
use std::time::Duration;

use axum::Json;
use axum::body::to_bytes;
use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{ErrorCode, OwnSeat, Upload, Uploads};
use yomi_protocol::records::ReadOptions;

use super::Routes;
use super::extract::{Body, Id, Params, RateLimits};
use crate::accounts::Caller;
use crate::games::RulePreset;
use crate::review_pool::ReviewPool;
use crate::store::{GameId, Store};
use crate::throttle::Rate;
use crate::{Config, Refusal, uploads};

const LARGEST_MEBIBYTES: usize = 2;
const TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct About {
    /// The caller's seat, from 0 for the first dealer. If left out, it is guessed from the names.
    seat: Option<u8>,
    /// The preset of a record that does not state its rules. If left out, they are worked out.
    #[param(value_type = Option<String>)]
    rules: Option<RulePreset>,
    /// The code page of a file that is not Unicode, such as `shift_jis`.
    encoding: Option<String>,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list, upload)).routes(routes!(delete)).routes(routes!(choose_seat))
}

/// Keeps one game for the caller to replay and review under `/api/games/{id}`. The body is a record in any
/// format that `yomi import` reads, or a viewer link that holds one: up to 2 MiB, and gzipped or not.
#[utoipa::path(post, path = "/api/uploads", params(About), request_body(content = String, content_type = "application/octet-stream"), responses((status = OK, body = Upload)))]
async fn upload(
    State(store): State<Store>,
    State(config): State<Arc<Config>>,
    State(review_pool): State<Arc<ReviewPool>>,
    caller: Caller,
    limits: RateLimits,
    Params(about): Params<About>,
    body: axum::body::Body,
) -> Result<Json<Upload>, Refusal> {
    limits.check(Rate::Uploads).await?;
    let encoding = about.encoding.map(|name| name.parse()).transpose().map_err(Refusal::malformed)?;
    let options = ReadOptions::new(about.rules).with_encoding(encoding);
    let file = receive(body).await?;
    let upload = review_pool.queue()?.run(move || uploads::read(file, options)).await??;
    let most = config.limits.max_uploads_per_account;
    uploads::add(&store, &caller.account, &upload, about.seat, most).await.map(Json)
}

async fn receive(body: axum::body::Body) -> Result<Vec<u8>, Refusal> {
    let arrival = tokio::time::timeout(TIMEOUT, to_bytes(body, LARGEST_MEBIBYTES << 20)).await;
    let bytes = arrival.map_err(|_| Refusal::malformed("the body did not arrive"))?;
    let too_large =
        |_| Refusal::new(ErrorCode::TooLarge, format!("an upload may have {LARGEST_MEBIBYTES} MiB"));
    bytes.map(Vec::from).map_err(too_large)
}

/// Lists the caller's uploads.
#[utoipa::path(get, path = "/api/uploads", responses((status = OK, body = Uploads)))]
async fn list(
    State(store): State<Store>,
    State(config): State<Arc<Config>>,
    caller: Caller,
) -> Result<Json<Uploads>, Refusal> {
    let items =
        store.uploads(caller.account.id).await?.iter().map(uploads::describe).collect::<Result<_, _>>()?;
    Ok(Json(Uploads { items, limit: config.limits.max_uploads_per_account }))
}

/// Says which seat of an upload was the caller's. That seat's mistakes count among their leaks and puzzles.
#[utoipa::path(put, path = "/api/uploads/{id}/seat", params(("id" = String, Path)), request_body = OwnSeat, responses((status = NO_CONTENT)))]
async fn choose_seat(
    State(store): State<Store>,
    caller: Caller,
    Id(id): Id<GameId>,
    Body(OwnSeat { seat }): Body<OwnSeat>,
) -> Result<StatusCode, Refusal> {
    uploads::choose_seat(&store, caller.account.id, &id, seat).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Deletes one of the caller's uploads, with the mistakes that were found in it. Its links stop working.
#[utoipa::path(delete, path = "/api/uploads/{id}", params(("id" = String, Path)), responses((status = NO_CONTENT)))]
async fn delete(
    State(store): State<Store>,
    caller: Caller,
    Id(id): Id<GameId>,
) -> Result<StatusCode, Refusal> {
    store.delete_upload(&uploads::owned(&store, caller.account.id, &id).await?).await?;
    Ok(StatusCode::NO_CONTENT)
}
