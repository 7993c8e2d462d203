//! The server's shared parts. A handler names those that it uses, as in `State(store): State<Store>`.

use std::sync::Arc;

use axum::extract::FromRef;

use crate::accounts::{Eraser, Members, Revocations};
use crate::cluster::Cluster;
use crate::coaching::Coach;
use crate::config::Config;
use crate::event_bus::EventBus;
use crate::jobs::Jobs;
use crate::learning::Learning;
use crate::lobby::LobbyFeed;
use crate::presence::Presence;
use crate::review_pool::ReviewPool;
use crate::rooms::Rooms;
use crate::store::Store;
use crate::tasks::Tasks;
use crate::throttle::{Connections, Holdings, SocketLimits, Throttle};
use crate::tournaments::Tournaments;

/// Declares [`AppState`], with a `FromRef` for each field.
macro_rules! app_state {
    ($($field:ident: $part:ty,)*) => {
        #[derive(Clone)]
        pub(crate) struct AppState {
            $(pub $field: $part,)*
        }

        $(impl FromRef<AppState> for $part {
            fn from_ref(state: &AppState) -> $part {
                state.$field.clone()
            }
        })*
    };
}

app_state! {
    config: Arc<Config>,
    store: Store,
    cluster: Cluster,
    events: EventBus,
    tasks: Tasks,
    throttle: Arc<Throttle>,
    holdings: Arc<Holdings>,
    connections: Arc<Connections>,
    socket_limits: Arc<SocketLimits>,
    presence: Arc<Presence>,
    review_pool: Arc<ReviewPool>,
    coach: Arc<Coach>,
    learning: Arc<Learning>,
    jobs: Arc<Jobs>,
    rooms: Arc<Rooms>,
    tournaments: Arc<Tournaments>,
    lobby: Arc<LobbyFeed>,
    members: Arc<Members>,
    eraser: Arc<Eraser>,
    revocations: Arc<Revocations>,
}
