//! Rooms. Each is one task that owns its game, and is reached through its inbox.

mod ai_pool;
mod census;
mod connection;
mod doubles;
mod lease;
mod moderation;
mod opening;
mod pacing;
mod queue;
mod relay;
mod room;
mod setup;
mod waiters;

use std::num::NonZeroU32;
use std::sync::{Arc, Mutex};

use dashmap::DashMap;
use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use jiff::Timestamp;
use tokio::sync::{Notify, mpsc, oneshot};
use yomi_protocol::api::{NewRoom, RoomInfo, RoomStatus};

use ai_pool::AiPool;
use census::Census;
use connection::{Command, JoinAs, Request};
pub(crate) use connection::{Connection, Dialect, frame_text};
use lease::{Handle, Location};
pub(crate) use queue::Destination;
use relay::RelayRequest;
pub(crate) use setup::{describe, tournament_table};
use waiters::Waiters;

use crate::cluster::Cluster;
use crate::event_bus::EventBus;
use crate::games::with_game;
use crate::learning::Learning;
use crate::store::{Account, AccountId, Address, GameId, LeagueRow, RoomRecord, Store};
use crate::tasks::Tasks;
use crate::throttle::Holdings;
use crate::{Config, Refusal};

const INBOX: usize = 64;

type Inbox = mpsc::Sender<Command>;
type Reply<T> = oneshot::Sender<Result<T, Refusal>>;

pub(crate) struct Rooms {
    store: Store,
    learning: Arc<Learning>,
    events: EventBus,
    cluster: Cluster,
    config: Arc<Config>,
    /// This node's share of the unfinished rooms, and of the finished ones that somebody is looking at.
    live: DashMap<GameId, Handle>,
    census: Mutex<Census>,
    holdings: Arc<Holdings>,
    /// How often the other nodes may be asked to give up deserted games.
    trim_requests: DefaultDirectRateLimiter,
    started_at: Timestamp,
    /// Nodes have come or gone.
    nodes_changed: Notify,
    waiters: Waiters,
    ai_pool: AiPool,
    tasks: Tasks,
}

impl Rooms {
    /// [`Rooms::keep_leases`] then resumes the rooms that are unfinished.
    pub fn new(
        store: Store,
        learning: Arc<Learning>,
        events: EventBus,
        cluster: Cluster,
        holdings: Arc<Holdings>,
        config: Arc<Config>,
        tasks: Tasks,
    ) -> Arc<Rooms> {
        let (ai_pool, waiters) = (AiPool::new(config.limits.ai_threads), Waiters::new(cluster.clone()));
        let (live, nodes_changed) = Default::default();
        Arc::new(Rooms {
            census: Census::new(holdings.clone(), config.limits.max_rooms).into(),
            holdings,
            trim_requests: RateLimiter::direct(Quota::per_second(NonZeroU32::MIN)),
            started_at: Timestamp::now(),
            store,
            learning,
            events,
            cluster,
            config,
            live,
            nodes_changed,
            waiters,
            ai_pool,
            tasks,
        })
    }

    pub async fn create(
        self: &Arc<Self>,
        host: &Account,
        address: Address,
        request: &NewRoom,
    ) -> Result<RoomInfo, Refusal> {
        let record = with_game!(request.game, G => {
            let doubles = doubles::requested::<G>(&self.store, host.id, request).await?;
            setup::custom::<G>(host, request, doubles)?
        });
        self.open_for(address, record).await
    }

    pub async fn create_in_league(
        self: &Arc<Self>,
        host: &Account,
        address: Address,
        league: &LeagueRow,
    ) -> Result<RoomInfo, Refusal> {
        self.open_for(address, setup::league_table(host, league)?).await
    }

    async fn open_for(self: &Arc<Self>, address: Address, record: RoomRecord) -> Result<RoomInfo, Refusal> {
        let record = RoomRecord { address: Some(address), ..record };
        self.open(&record, Some(self.reserve(address).await?)).await?;
        Ok(setup::describe(&record, record.host, |_| false))
    }

    pub async fn info(self: &Arc<Self>, id: &GameId, viewer: Option<AccountId>) -> Result<RoomInfo, Refusal> {
        if !self.live.contains_key(id) {
            let record = self.stored(id).await?;
            if matches!(record.status, RoomStatus::Finished | RoomStatus::Abandoned) {
                return Ok(setup::describe(&record, viewer, |_| false));
            }
        }
        self.ask(id, Request::Describe { viewer }).await
    }

    /// Gives the open seats to AI, and starts without whoever is absent.
    pub async fn start(self: &Arc<Self>, id: &GameId, by: AccountId) -> Result<RoomInfo, Refusal> {
        self.ask(id, Request::Start { by }).await
    }

    pub async fn vacate(
        self: &Arc<Self>,
        id: &GameId,
        by: AccountId,
        seat: usize,
    ) -> Result<RoomInfo, Refusal> {
        self.ask(id, Request::Vacate { by, seat }).await
    }

    /// Closes a waiting table for its host.
    pub async fn cancel(self: &Arc<Self>, id: &GameId, by: AccountId) -> Result<RoomInfo, Refusal> {
        self.ask(id, Request::Cancel { by }).await
    }

    pub async fn resign(self: &Arc<Self>, id: &GameId, by: AccountId) -> Result<RoomInfo, Refusal> {
        self.ask(id, Request::Resign { by }).await
    }

    /// At a tournament's table that is still waiting. With no substitute, the AI gets the seat.
    pub async fn substitute(
        self: &Arc<Self>,
        id: &GameId,
        absent: AccountId,
        substitute: Option<Account>,
    ) -> Result<(), Refusal> {
        self.ask(id, Request::Substitute { absent, substitute }).await.map(drop)
    }

    pub async fn rematch(
        self: &Arc<Self>,
        id: &GameId,
        by: AccountId,
        address: Address,
    ) -> Result<RoomInfo, Refusal> {
        let rematch = self.ask(id, Request::Rematch { by, address: Some(address) }).await?.rematch;
        self.info(&GameId(rematch.unwrap_or_default()), Some(by)).await
    }

    /// Tells the room that the account is being deleted.
    pub async fn forget(self: &Arc<Self>, id: &GameId, account: AccountId) -> Result<(), Refusal> {
        self.ask(id, Request::Forget { account }).await.map(drop)
    }

    /// Connects to the game as somebody with no seat may see it.
    pub async fn watch(self: &Arc<Self>, id: &GameId) -> Result<Connection, Refusal> {
        self.ask(id, JoinAs::Watcher).await
    }

    /// Connects to the account's seat, or else to an open one, which becomes the account's.
    async fn join(
        self: &Arc<Self>,
        id: &GameId,
        account: &Account,
        dialect: Dialect,
    ) -> Result<Connection, Refusal> {
        self.ask(id, JoinAs::Seat { account: account.clone(), dialect }).await
    }

    async fn stored(&self, id: &GameId) -> Result<RoomRecord, Refusal> {
        self.store.room(id).await?.ok_or_else(|| Refusal::not_found("room"))
    }

    pub fn running(&self) -> usize {
        self.live.len()
    }

    async fn ask<E: RelayRequest>(self: &Arc<Self>, id: &GameId, request: E) -> Result<E::Outcome, Refusal> {
        let outcome = self.try_ask(id, request).await?;
        outcome.ok_or_else(|| Refusal::unavailable("the room cannot be opened now; try again"))
    }

    /// Nothing, if no task stays up to answer.
    async fn try_ask<E: RelayRequest>(
        self: &Arc<Self>,
        id: &GameId,
        request: E,
    ) -> Result<Option<E::Outcome>, Refusal> {
        // A task or a node that is just ending drops its requests, and the next attempt finds another.
        for _ in 0..3 {
            let outcome = match self.location(id).await? {
                Location::Local => self.run_here(id, request.clone()).await,
                Location::Remote(membership, node) => {
                    relay::send(membership.open_channel(node).await, id, request.clone()).await
                }
            };
            if let Some(outcome) = outcome {
                return outcome.map(Some);
            }
        }
        Ok(None)
    }

    async fn run_here<E: RelayRequest>(
        self: &Arc<Self>,
        id: &GameId,
        request: E,
    ) -> Option<Result<E::Outcome, Refusal>> {
        let (reply, outcome) = oneshot::channel();
        self.wake(id).send(request.command(reply)).await.ok()?;
        outcome.await.ok()
    }
}
