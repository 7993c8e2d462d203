//! `/api/games/{id}` and its review

use std::io::Write;
use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use axum::http::{HeaderMap, header};
use axum::response::IntoResponse;
use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Deserialize;
use utoipa_axum::routes;
use yomi_engine::riichi::Seat;
use yomi_protocol::api::{GameKind, ReplayInfo, Review};
use yomi_protocol::mjai;
use yomi_protocol::records::Record;

use super::assets::accepts_gzip;
use super::extract::{Id, Params};
use super::records::require_finished;
use super::{Routes, Shared};
use crate::accounts::Caller;
use crate::app::App;
use crate::store::{AccountId, GameId, StoreError};
use crate::throttle::Rate;
use crate::{Refusal, review};

#[derive(Deserialize)]
struct Wanted {
    seat: Seat,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(describe_game)).routes(routes!(review_game))
}

async fn finished(app: &App, game: &GameId, viewer: Option<AccountId>) -> Result<ReplayInfo, Refusal> {
    require_finished(app, game).await?;
    app.store.replay_info(game, viewer).await?.ok_or_else(|| Refusal::not_found("game"))
}

/// Describes a finished game.
#[utoipa::path(get, path = "/api/games/{id}", security(()), params(("id" = String, Path)), responses((status = OK, body = ReplayInfo)))]
async fn describe_game(
    State(app): Shared,
    caller: Option<Caller>,
    Id(game): Id<GameId>,
) -> Result<Json<ReplayInfo>, Refusal> {
    finished(&app, &game, caller.map(|caller| caller.account.id)).await.map(Json)
}

/// Sets the flagship's choice beside each of one seat's in a finished riichi game.
#[utoipa::path(get, path = "/api/games/{id}/review", security(()), params(("id" = String, Path), ("seat" = u8, Query, maximum = 3)), responses((status = OK, body = Review)))]
async fn review_game(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    Id(game): Id<GameId>,
    Params(Wanted { seat }): Params<Wanted>,
    headers: HeaderMap,
) -> Result<impl IntoResponse, Refusal> {
    if finished(&app, &game, None).await?.game != GameKind::Riichi {
        return Err(Refusal::conflict("only riichi games are reviewed"));
    }
    app.throttle.check(Rate::Reviews, peer.ip()).await?;
    let place = app.reviewers.queue()?;
    let (lines, models) = (app.store.event_lines(&game).await?, app.learning.live_models().await?);
    let gzip = accepts_gzip(&headers);
    // A review is half a megabyte of JSON, so even writing it is too much for the async threads.
    let body = place.run(move || {
        let json = serde_json::to_vec(&review::review(&record_of(&lines)?, seat, &models))?;
        Ok::<_, StoreError>(if gzip { compress(&json) } else { json })
    });
    let encoding = gzip.then_some([(header::CONTENT_ENCODING, "gzip")]);
    let headers = [(header::CONTENT_TYPE, "application/json"), (header::VARY, "accept-encoding")];
    Ok((headers, encoding, body.await??))
}

fn record_of(lines: &str) -> Result<Record, StoreError> {
    let events = lines.lines().map(serde_json::from_str).collect::<Result<Vec<mjai::Event>, _>>()?;
    Record::from_mjai(&events).map_err(|fault| StoreError::Unreadable(fault.to_string()))
}

fn compress(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("memory takes any bytes")
}
