//! Rooms. Each is one task that owns its game, and is reached through its inbox.

mod connection;
mod pacing;
mod queue;
mod room;
mod setup;
mod thinkers;
mod waiters;

use std::sync::Arc;

use dashmap::DashMap;
use tokio::sync::{mpsc, oneshot};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;
use tracing::Instrument;
use yomi_protocol::api::{ErrorCode, GameKind, NewRoom, RoomInfo};

use connection::{Command, Request};
pub(crate) use connection::{Connection, Dialect, LARGEST_MESSAGE, frame_text};
pub(crate) use queue::Destination;
pub(crate) use setup::describe;
use thinkers::Thinkers;
pub(crate) use waiters::Ticket;
use waiters::Waiters;

use crate::games::Riichi;
use crate::learning::Learning;
use crate::news::{News, Newsroom};
use crate::store::{Account, AccountId, GameId, RoomRecord, Store, StoreError};
use crate::{Config, Refusal};

const INBOX: usize = 64;

type Inbox = mpsc::Sender<Command>;
type Reply<T> = oneshot::Sender<Result<T, Refusal>>;

pub(crate) struct Rooms {
    store: Store,
    learning: Arc<Learning>,
    news: Newsroom,
    config: Arc<Config>,
    /// Every unfinished room, and the finished ones that somebody is looking at.
    live: DashMap<GameId, Inbox>,
    waiters: Waiters,
    thinkers: Thinkers,
    shutdown: CancellationToken,
    tasks: TaskTracker,
}

impl Rooms {
    /// Takes up the rooms that were unfinished when the server last stopped.
    pub async fn recover(
        store: Store,
        learning: Arc<Learning>,
        news: Newsroom,
        config: Arc<Config>,
        shutdown: CancellationToken,
        tasks: TaskTracker,
    ) -> Result<Arc<Rooms>, StoreError> {
        let unfinished = store.unfinished_rooms().await?;
        let thinkers = Thinkers::new(config.limits.ai_threads);
        let (live, waiters) = Default::default();
        let rooms =
            Arc::new(Rooms { store, learning, news, config, live, waiters, thinkers, shutdown, tasks });
        for id in &unfinished {
            rooms.wake(id);
        }
        Ok(rooms)
    }

    pub async fn create(self: &Arc<Self>, host: &Account, request: &NewRoom) -> Result<RoomInfo, Refusal> {
        let record = match request.game {
            GameKind::Riichi => setup::custom::<Riichi>(host, request)?,
        };
        self.open(&record).await?;
        Ok(setup::describe(&record, Some(host.id), |_| false))
    }

    pub async fn info(self: &Arc<Self>, id: &GameId, viewer: Option<AccountId>) -> Result<RoomInfo, Refusal> {
        if self.live.contains_key(id) {
            return self.ask(id, Request::Describe { viewer }).await;
        }
        Ok(setup::describe(&self.stored(id).await?, viewer, |_| false))
    }

    /// Gives the open seats to AI, and starts without whoever is absent.
    pub async fn start(self: &Arc<Self>, id: &GameId, by: AccountId) -> Result<RoomInfo, Refusal> {
        self.ask(id, Request::Start { by }).await
    }

    pub async fn rematch(self: &Arc<Self>, id: &GameId, by: AccountId) -> Result<RoomInfo, Refusal> {
        let rematch = self.ask(id, Request::Rematch { by }).await?.rematch;
        self.info(&GameId(rematch.unwrap_or_default()), Some(by)).await
    }

    /// Abandons the room's game.
    pub async fn close(self: &Arc<Self>, id: &GameId) -> Result<(), Refusal> {
        self.ask(id, Request::Close).await.map(drop)
    }

    /// Tells the room that the account is being deleted.
    pub async fn forget(self: &Arc<Self>, id: &GameId, account: AccountId) -> Result<(), Refusal> {
        self.ask(id, Request::Forget { account }).await.map(drop)
    }

    /// Connects to the game as somebody with no seat may see it.
    pub async fn watch(self: &Arc<Self>, id: &GameId) -> Result<Connection, Refusal> {
        self.send(id, |reply| Command::Watch { reply }).await
    }

    /// Connects to the account's seat, or else to an open one, which becomes the account's.
    async fn join(
        self: &Arc<Self>,
        id: &GameId,
        account: &Account,
        dialect: Dialect,
    ) -> Result<Connection, Refusal> {
        self.send(id, |reply| Command::Join { account: account.clone(), dialect, reply }).await
    }

    async fn open(self: &Arc<Self>, record: &RoomRecord) -> Result<(), Refusal> {
        let limits = &self.config.limits;
        if let Some(host) = record.host
            && self.store.rooms_hosted(host).await? >= limits.max_rooms_per_account
        {
            let message = format!("an account may have {} unfinished rooms", limits.max_rooms_per_account);
            return Err(Refusal::new(ErrorCode::RateLimited, message));
        }
        if self.live.len() >= limits.max_rooms {
            return Err(Refusal::unavailable("the server has as many rooms as it can hold; try again later"));
        }
        self.store.save_room(record).await?;
        self.wake(&record.id);
        self.news.publish(News::Tables);
        Ok(())
    }

    async fn stored(&self, id: &GameId) -> Result<RoomRecord, Refusal> {
        self.store.room(id).await?.ok_or_else(|| Refusal::not_found("room"))
    }

    async fn ask(self: &Arc<Self>, id: &GameId, request: Request) -> Result<RoomInfo, Refusal> {
        self.send(id, |reply| Command::Ask { request: request.clone(), reply }).await
    }

    async fn send<T>(
        self: &Arc<Self>,
        id: &GameId,
        command: impl Fn(Reply<T>) -> Command,
    ) -> Result<T, Refusal> {
        // A task that is just ending drops its commands, and the next attempt starts another.
        for _ in 0..3 {
            if !self.live.contains_key(id) {
                self.stored(id).await?;
            }
            let (reply, answer) = oneshot::channel();
            let _ = self.wake(id).send(command(reply)).await;
            if let Ok(answer) = answer.await {
                return answer;
            }
        }
        Err(Refusal::unavailable("the room cannot be opened now; try again"))
    }

    /// The inbox of the room's task, which is started from the store if it is not running.
    fn wake(self: &Arc<Self>, id: &GameId) -> Inbox {
        let (inbox, commands) = match self.live.entry(id.clone()) {
            dashmap::Entry::Occupied(entry) => return entry.get().clone(),
            dashmap::Entry::Vacant(entry) => {
                let (inbox, commands) = mpsc::channel(INBOX);
                (entry.insert(inbox).clone(), commands)
            }
        };
        let lease = Lease { rooms: self.clone(), id: id.clone(), inbox: inbox.clone(), commands };
        self.tasks.spawn(room::run(lease).instrument(tracing::info_span!(parent: None, "room", %id)));
        inbox
    }
}

/// The right to run a room. It is given up however the task ends, even by a panic.
struct Lease {
    rooms: Arc<Rooms>,
    id: GameId,
    inbox: Inbox,
    commands: mpsc::Receiver<Command>,
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.rooms.live.remove(&self.id);
    }
}
