//! `/api/games/{id}` and its review

use axum::Json;
use axum::extract::State;
use axum::http::{HeaderMap, header};
use axum::response::IntoResponse;
use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Deserialize;
use std::io::Write;
use std::sync::Arc;
use utoipa_axum::routes;
use yomi_ai::models::Models;
use yomi_protocol::api::{ReplayInfo, Review, Upload};

use super::Routes;
use super::assets::accepts_gzip;
use super::extract::{Id, Params, RateLimits};
use super::history::past_seats;
use super::records::require_finished;
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::{Game, with_game};
use crate::learning::Learning;
use crate::records::StoredLog;
use crate::review_pool::ReviewPool;
use crate::store::{GameId, Player, Store, StoreError};
use crate::throttle::Rate;
use crate::uploads;

#[derive(Deserialize)]
struct Wanted {
    seat: u8,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(describe_game)).routes(routes!(review_game))
}

/// Describes a finished game, or an upload.
#[utoipa::path(get, path = "/api/games/{id}", security(()), params(("id" = String, Path)), responses((status = OK, body = ReplayInfo)))]
async fn describe_game(
    State(store): State<Store>,
    caller: Option<Caller>,
    Id(game): Id<GameId>,
) -> Result<Json<ReplayInfo>, Refusal> {
    require_finished(&store, &game).await?;
    let Some(summary) = store.game_summary(&game).await? else {
        return describe_upload(&store, &game, caller).await.map(Json);
    };
    let seats = past_seats(&store, &game).await?;
    let viewer = caller.map(|caller| Player::Account(caller.account.id).to_string());
    let you = seats.iter().position(|seat| viewer.is_some() && seat.player == viewer);
    Ok(Json(ReplayInfo {
        id: game.to_string(),
        game: summary.kind,
        imported: summary.is_imported(),
        played_at: summary.played_at,
        you: you.map(|seat| seat as u8),
        seats,
    }))
}

async fn describe_upload(store: &Store, id: &GameId, caller: Option<Caller>) -> Result<ReplayInfo, Refusal> {
    let row = store.upload(id).await?.ok_or_else(|| Refusal::not_found("game"))?;
    let Upload { id, game, seats, seat, .. } = uploads::describe(&row)?;
    let you = seat.filter(|_| caller.is_some_and(|caller| caller.account.id == row.owner));
    Ok(ReplayInfo { id, game, imported: true, played_at: row.played_at, seats, you })
}

/// Sets the flagship's choice beside each of one seat's in a finished riichi game.
#[utoipa::path(get, path = "/api/games/{id}/review", security(()), params(("id" = String, Path), ("seat" = u8, Query, maximum = 3)), responses((status = OK, body = Review)))]
async fn review_game(
    State(store): State<Store>,
    State(review_pool): State<Arc<ReviewPool>>,
    State(learning): State<Arc<Learning>>,
    limits: RateLimits,
    Id(game): Id<GameId>,
    Params(Wanted { seat }): Params<Wanted>,
    headers: HeaderMap,
) -> Result<impl IntoResponse, Refusal> {
    let review = with_game!(require_finished(&store, &game).await?, G => reviewer::<G>(seat)?);
    limits.check(Rate::Reviews).await?;
    let slot = review_pool.queue()?;
    let log = StoredLog::read(&store, &game).await?.ok_or_else(|| Refusal::not_found("game"))?;
    let (models, gzip) = (learning.live_models().await?, accepts_gzip(&headers));
    // A review is half a megabyte of JSON, so even writing it is too much for the async threads.
    let body = slot.run(move || {
        let json = serde_json::to_vec(&review(&log, &models)?)?;
        Ok::<_, StoreError>(if gzip { compress(&json) } else { json })
    });
    let encoding = gzip.then_some([(header::CONTENT_ENCODING, "gzip")]);
    let headers = [(header::CONTENT_TYPE, "application/json"), (header::VARY, "accept-encoding")];
    Ok((headers, encoding, body.await??))
}

type Reviewer = Box<dyn FnOnce(&StoredLog, &Models) -> Result<Review, StoreError> + Send>;

fn reviewer<G: Game>(seat: u8) -> Result<Reviewer, Refusal> {
    let (review, seat) = (G::REVIEW.map_err(Refusal::conflict)?, usize::from(seat));
    if seat >= G::SEATS {
        return Err(Refusal::malformed(format!("seat is from 0 to {}", G::SEATS - 1)));
    }
    Ok(Box::new(move |log, models| log.with_record::<G, _>(|record| Some(review(record, seat, models)))))
}

fn compress(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("memory takes any bytes")
}
