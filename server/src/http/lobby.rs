//! `/ws/lobby`, `/ws/watch/{id}` and `/api/quick-match`

use std::net::SocketAddr;
use std::sync::Arc;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use axum::response::Response;
use futures_util::{TryStreamExt, stream};
use utoipa_axum::routes;
use yomi_protocol::api::{LobbyNotice, QuickMatch, RoomInfo};

use super::extract::{Body, Id};
use super::sockets::{Upgrade, broadcast};
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::Caller;
use crate::app::App;
use crate::rooms::{Connection, frame_text};
use crate::store::GameId;
use crate::throttle::Rate;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(lobby)).routes(routes!(watch)).routes(routes!(quick_match))
}

/// A websocket that sends the lobby whenever it changes.
#[utoipa::path(get, path = "/ws/lobby", security(()), responses((status = SWITCHING_PROTOCOLS)))]
async fn lobby(State(app): Shared, caller: Option<Caller>, upgrade: Upgrade) -> Result<Response, Refusal> {
    let visitor = caller.as_ref().map(|caller| caller.account.id);
    let open = move |app: Arc<App>| {
        stream::unfold(app.lobby.view(visitor), |mut view| async move {
            let frame = frame_text(&LobbyNotice::Lobby(view.next().await?));
            Some((Ok(vec![frame]), view))
        })
    };
    broadcast(app, caller, upgrade, open)
}

/// A websocket of a game as somebody with no seat may see it.
#[utoipa::path(get, path = "/ws/watch/{id}", security(()), params(("id" = String, Path)), responses((status = SWITCHING_PROTOCOLS)))]
async fn watch(
    State(app): Shared,
    caller: Option<Caller>,
    Id(room): Id<GameId>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    let open = move |app: Arc<App>| {
        let frames = |connection: Connection| {
            stream::unfold(connection, |mut connection| async move {
                Some((Ok(connection.receive().await?), connection))
            })
        };
        stream::once(async move { app.rooms.watch(&room).await.map(frames) }).try_flatten()
    };
    broadcast(app, caller, upgrade, open)
}

/// Waits for a rated table with other people, which AI fills after a while. Hanging up leaves the queue.
#[utoipa::path(post, path = "/api/quick-match", request_body = QuickMatch, responses((status = OK, body = RoomInfo)))]
async fn quick_match(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    caller: Caller,
    Body(wish): Body<QuickMatch>,
) -> Result<Json<RoomInfo>, Refusal> {
    app.throttle.check(Rate::Rooms, peer.ip()).await?;
    let _held = app.throttle.socket()?;
    let found = app.shutdown.run_until_cancelled(app.rooms.quick_match(&caller.account, wish)).await;
    found.unwrap_or_else(|| Err(Refusal::unavailable("the server is restarting; try again"))).map(Json)
}
