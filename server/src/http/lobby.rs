//! `/ws/lobby`, `/ws/watch/{id}` and `/api/quick-match`

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::response::Response;
use futures_util::{TryStreamExt, stream};
use utoipa_axum::routes;
use yomi_protocol::api::{LobbyNotice, QuickMatch, RoomInfo};

use super::Routes;
use super::extract::{Body, Id, RateLimits};
use super::sockets::{Sockets, Upgrade};
use crate::Refusal;
use crate::accounts::Caller;
use crate::lobby::LobbyFeed;
use crate::rooms::{Connection, Rooms, frame_text};
use crate::store::{Address, GameId};
use crate::tasks::Tasks;
use crate::throttle::{Holding, Rate, SocketLimits};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(feed)).routes(routes!(watch)).routes(routes!(quick_match))
}

/// A websocket that sends the lobby whenever it changes.
#[utoipa::path(get, path = "/ws/lobby", security(()), responses((status = SWITCHING_PROTOCOLS)))]
async fn feed(
    sockets: Sockets,
    State(lobby): State<Arc<LobbyFeed>>,
    caller: Option<Caller>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    let visitor = caller.as_ref().map(|caller| caller.account.id);
    let open = move || {
        stream::unfold(lobby.view(visitor), |mut view| async move {
            let frame = frame_text(&LobbyNotice::Lobby(view.next().await?));
            Some((Ok(vec![frame]), view))
        })
    };
    sockets.broadcast(caller, upgrade, open).await
}

/// A websocket of a game as somebody with no seat may see it.
#[utoipa::path(get, path = "/ws/watch/{id}", security(()), params(("id" = String, Path)), responses((status = SWITCHING_PROTOCOLS)))]
async fn watch(
    sockets: Sockets,
    State(rooms): State<Arc<Rooms>>,
    State(socket_limits): State<Arc<SocketLimits>>,
    address: Address,
    caller: Option<Caller>,
    Id(room): Id<GameId>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    let open = move || {
        let frames = |watching: (Holding, Connection)| {
            stream::unfold(watching, |(place, mut connection)| async move {
                Some((Ok(connection.receive().await?), (place, connection)))
            })
        };
        stream::once(async move {
            Ok::<_, Refusal>(frames((
                socket_limits.watcher(address, &room).await?,
                rooms.watch(&room).await?,
            )))
        })
        .try_flatten()
    };
    sockets.broadcast(caller, upgrade, open).await
}

/// Waits for a rated table with other people, which AI fills after a while. Hanging up leaves the queue.
#[utoipa::path(post, path = "/api/quick-match", request_body = QuickMatch, responses((status = OK, body = RoomInfo)))]
async fn quick_match(
    State(tasks): State<Tasks>,
    State(socket_limits): State<Arc<SocketLimits>>,
    State(rooms): State<Arc<Rooms>>,
    limits: RateLimits,
    address: Address,
    caller: Caller,
    Body(wish): Body<QuickMatch>,
) -> Result<Json<RoomInfo>, Refusal> {
    limits.check(Rate::Rooms).await?;
    let _held = socket_limits.socket(address)?;
    let found = tasks.shutdown.run_until_cancelled(rooms.quick_match(&caller.account, address, wish)).await;
    found.unwrap_or_else(|| Err(Refusal::unavailable("the server is restarting; try again"))).map(Json)
}
