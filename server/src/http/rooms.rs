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
        .routes(routes!(describe, close))
        .routes(routes!(vacate))
        .routes(routes!(resign))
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

/// Closes a table that is still waiting.
#[utoipa::path(delete, path = "/api/rooms/{id}", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn close(State(rooms): State<Arc<Rooms>>, caller: Caller, Id(room): Id<GameId>) -> Answer {
    rooms.cancel(&room, caller.account.id).await.map(Json)
}

/// Opens a seat of a waiting table again: the caller's own, or for the host anybody's.
#[utoipa::path(delete, path = "/api/rooms/{id}/seats/{seat}", params(("id" = String, Path), ("seat" = u8, Path)), responses((status = OK, body = RoomInfo)))]
async fn vacate(State(rooms): State<Arc<Rooms>>, caller: Caller, Id(place): Id<(GameId, u8)>) -> Answer {
    let (room, seat) = place;
    rooms.vacate(&room, caller.account.id, seat.into()).await.map(Json)
}

/// Gives a game up for good. It goes on without the caller if others play, or if its result counts.
#[utoipa::path(post, path = "/api/rooms/{id}/resign", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn resign(State(rooms): State<Arc<Rooms>>, caller: Caller, Id(room): Id<GameId>) -> Answer {
    rooms.resign(&room, caller.account.id).await.map(Json)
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
