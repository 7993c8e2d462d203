//! `/api/rooms` and `/api/players`

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use utoipa_axum::routes;
use yomi_protocol::api::{AiPlayer, GameKind, NewRoom, RoomInfo};

use super::Routes;
use super::extract::{Body, Id, Params, RateLimits, WhichGame};
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::{Setup, with_game};
use crate::rooms::Rooms;
use crate::store::{Address, GameId};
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
    Json(with_game!(game, G => G::players()))
}

/// Opens a room.
#[utoipa::path(post, path = "/api/rooms", request_body = NewRoom, responses((status = OK, body = RoomInfo)))]
async fn create(
    State(rooms): State<Arc<Rooms>>,
    limits: RateLimits,
    address: Address,
    caller: Caller,
    Body(request): Body<NewRoom>,
) -> Answer {
    limits.check(Rate::Rooms).await?;
    rooms.create(&caller.account, address, &request).await.map(Json)
}

/// Describes a room.
#[utoipa::path(get, path = "/api/rooms/{id}", security(()), params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn describe(State(rooms): State<Arc<Rooms>>, caller: Option<Caller>, Id(room): Id<GameId>) -> Answer {
    rooms.info(&room, caller.map(|caller| caller.account.id)).await.map(Json)
}

/// Gives the open seats to AI, and starts without whoever is absent.
#[utoipa::path(post, path = "/api/rooms/{id}/start", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn start(State(rooms): State<Arc<Rooms>>, caller: Caller, Id(room): Id<GameId>) -> Answer {
    rooms.start(&room, caller.account.id).await.map(Json)
}

/// Opens a room with the same players and settings.
#[utoipa::path(post, path = "/api/rooms/{id}/rematch", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn rematch(
    State(rooms): State<Arc<Rooms>>,
    limits: RateLimits,
    address: Address,
    caller: Caller,
    Id(room): Id<GameId>,
) -> Answer {
    limits.check(Rate::Rooms).await?;
    rooms.rematch(&room, caller.account.id, address).await.map(Json)
}
