//! `/api/rooms` and `/api/players`

use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use yomi_protocol::api::{AiPlayer, NewRoom, RoomInfo};

use super::Shared;
use super::extract::{Body, Id};
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::Riichi;
use crate::store::GameId;
use crate::throttle::Rate;

type Answer = Result<Json<RoomInfo>, Refusal>;

pub(super) async fn players() -> Json<Vec<AiPlayer>> {
    Json(Riichi::players())
}

pub(super) async fn create(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    caller: Caller,
    Body(request): Body<NewRoom>,
) -> Answer {
    app.throttle.check(Rate::Rooms, peer.ip())?;
    app.rooms.create(&caller.account, &request).await.map(Json)
}

pub(super) async fn describe(State(app): Shared, caller: Option<Caller>, Id(room): Id<GameId>) -> Answer {
    app.rooms.info(&room, caller.map(|caller| caller.account.id)).await.map(Json)
}

pub(super) async fn start(State(app): Shared, caller: Caller, Id(room): Id<GameId>) -> Answer {
    app.rooms.start(&room, caller.account.id).await.map(Json)
}

pub(super) async fn rematch(State(app): Shared, caller: Caller, Id(room): Id<GameId>) -> Answer {
    app.rooms.rematch(&room, caller.account.id).await.map(Json)
}
