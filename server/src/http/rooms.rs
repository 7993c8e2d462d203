//! `/api/rooms` and `/api/players`

use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use utoipa_axum::routes;
use yomi_protocol::api::{AiPlayer, GameKind, NewRoom, RoomInfo};

use super::extract::{Body, Id, Params, WhichGame};
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::{Game, Gomoku, Riichi};
use crate::store::GameId;
use crate::throttle::Rate;

type Answer = Result<Json<RoomInfo>, Refusal>;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(players))
        .routes(routes!(create))
        .routes(routes!(describe))
        .routes(routes!(start))
        .routes(routes!(rematch))
}

/// Lists the AI players.
#[utoipa::path(get, path = "/api/players", security(()), params(("game" = Option<GameKind>, Query)), responses((status = OK, body = Vec<AiPlayer>)))]
async fn players(Params(WhichGame { game }): Params<WhichGame>) -> Json<Vec<AiPlayer>> {
    Json(match game {
        GameKind::Riichi => Riichi::players(),
        GameKind::Gomoku => Gomoku::players(),
    })
}

/// Opens a room.
#[utoipa::path(post, path = "/api/rooms", request_body = NewRoom, responses((status = OK, body = RoomInfo)))]
async fn create(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    caller: Caller,
    Body(request): Body<NewRoom>,
) -> Answer {
    app.throttle.check(Rate::Rooms, peer.ip()).await?;
    app.rooms.create(&caller.account, &request).await.map(Json)
}

/// Describes a room.
#[utoipa::path(get, path = "/api/rooms/{id}", security(()), params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn describe(State(app): Shared, caller: Option<Caller>, Id(room): Id<GameId>) -> Answer {
    app.rooms.info(&room, caller.map(|caller| caller.account.id)).await.map(Json)
}

/// Gives the open seats to AI, and starts without whoever is absent.
#[utoipa::path(post, path = "/api/rooms/{id}/start", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn start(State(app): Shared, caller: Caller, Id(room): Id<GameId>) -> Answer {
    app.rooms.start(&room, caller.account.id).await.map(Json)
}

/// Opens a room with the same players and settings.
#[utoipa::path(post, path = "/api/rooms/{id}/rematch", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn rematch(State(app): Shared, caller: Caller, Id(room): Id<GameId>) -> Answer {
    app.rooms.rematch(&room, caller.account.id).await.map(Json)
}
