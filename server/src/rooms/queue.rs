//! Finding a table for a bot or a person who names no room.
//!
//! Whoever completes a table, or has waited long enough, opens the room for all who were taken off the
//! list. They may be on other nodes, so they are told by [`ServerEvent`] and find the room in the store.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::broadcast::Receiver;
use tokio::sync::broadcast::error::RecvError;
use tokio::time::{sleep, timeout};
use yomi_protocol::api::{ErrorCode, GameKind, QuickMatch, RoomInfo};

use super::census::Owner;
use super::waiters::Waiter;
use super::{Connection, Dialect, Rooms, setup};
use crate::Refusal;
use crate::event_bus::{ServerEvent, Ticket};
use crate::games::{Queue, RuleOptions, Setup, with_game};
use crate::store::{
    Account, AccountId, Address, GameId, JoinedRoom, LeagueId, Occupant, Purpose, RoomRecord,
};

/// How long a waiter who is off the list waits to hear of the table, before looking for it anyway.
const SEATING_TIMEOUT: Duration = Duration::from_secs(10);
const TOURNAMENT_POLL: Duration = Duration::from_millis(500);

/// Where a connection asks to play.
#[derive(Clone, Debug)]
pub(crate) enum Destination {
    Room(GameId),
    Ranked(GameKind),
    Validation(GameKind),
    /// The entrant's next table there.
    Tournament(LeagueId),
}

impl Destination {
    pub fn admit(&self, account: &Account) -> Result<(), Refusal> {
        if account.is_bot() || matches!(self, Destination::Room(_) | Destination::Tournament(_)) {
            return Ok(());
        }
        Err(Refusal::forbidden("only a bot's token can queue; POST /api/bots makes one"))
    }
}

/// Those who want the same kind of table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pool {
    pub purpose: Purpose,
    pub game: GameKind,
    pub options: RuleOptions,
}

impl Pool {
    fn new(game: GameKind, queue: Queue<'_>) -> Pool {
        let purpose = match queue {
            Queue::Quick(_) => Purpose::Quick,
            Queue::Ranked => Purpose::Ranked,
            Queue::Validation => Purpose::Validation,
        };
        Pool { purpose, game, options: with_game!(game, G => G::queue_options(queue)) }
    }

    fn name(self) -> String {
        format!("{:?}:{:?}:{}", self.purpose, self.game, self.options.queue_key()).to_lowercase()
    }

    /// A new table of this kind, with AI in every seat.
    fn table(self) -> RoomRecord {
        with_game!(self.game, G => setup::queued::<G>(self))
    }
}

/// A place on a pool's list, which is given up however the wait ends.
struct QueueEntry {
    rooms: Arc<Rooms>,
    pool: Pool,
    ticket: Ticket,
}

impl Drop for QueueEntry {
    fn drop(&mut self) {
        let (rooms, pool, ticket) = (self.rooms.clone(), self.pool.name(), self.ticket);
        tokio::spawn(async move { rooms.waiters.remove(&pool, ticket).await });
    }
}

impl Rooms {
    /// Dropping the future leaves the queue.
    pub async fn connect(
        self: &Arc<Self>,
        destination: &Destination,
        account: &Account,
        address: Address,
        dialect: Dialect,
    ) -> Result<Connection, Refusal> {
        destination.admit(account)?;
        let id = match destination {
            Destination::Room(id) => id.clone(),
            Destination::Ranked(game) => {
                self.table_in(Pool::new(*game, Queue::Ranked), account, address).await?
            }
            Destination::Validation(game) => self.validation_table(*game, account, address).await?,
            Destination::Tournament(league) => self.next_table_in(league, account.id).await?,
        };
        self.join(&id, account, dialect).await
    }

    pub async fn game_at(&self, destination: &Destination) -> Result<GameKind, Refusal> {
        match destination {
            Destination::Room(id) => {
                Ok(self.store.game(id).await?.ok_or_else(|| Refusal::not_found("room"))?.kind)
            }
            Destination::Ranked(game) | Destination::Validation(game) => Ok(*game),
            Destination::Tournament(id) => {
                Ok(self.store.league(id, None).await?.ok_or_else(not_entered)?.settings.table.game)
            }
        }
    }

    pub async fn check_entered(&self, tournament: &LeagueId, account: AccountId) -> Result<(), Refusal> {
        self.store.is_entered(tournament, account).await?.then_some(()).ok_or_else(not_entered)
    }

    async fn next_table_in(&self, tournament: &LeagueId, account: AccountId) -> Result<GameId, Refusal> {
        loop {
            if let Some(room) = self.store.table_of(tournament, account).await? {
                return Ok(room);
            }
            self.check_entered(tournament, account).await?;
            sleep(TOURNAMENT_POLL).await;
        }
    }

    /// Dropping the future leaves the queue.
    pub async fn quick_match(
        self: &Arc<Self>,
        person: &Account,
        address: Address,
        wish: QuickMatch,
    ) -> Result<RoomInfo, Refusal> {
        if person.is_bot() {
            return Err(Refusal::forbidden("a quick match is for people; a bot queues at /ws/ranked"));
        }
        let pool = Pool::new(wish.game, Queue::Quick(&wish));
        self.info(&self.table_in(pool, person, address).await?, Some(person.id)).await
    }

    async fn validation_table(
        self: &Arc<Self>,
        game: GameKind,
        bot: &Account,
        address: Address,
    ) -> Result<GameId, Refusal> {
        let pool = Pool::new(game, Queue::Validation);
        let record =
            RoomRecord { address: Some(address), ..with_game!(game, G => setup::validation::<G>(pool, bot)) };
        if let Some(id) = self.seated_in(pool, bot).await? {
            return Ok(id);
        }
        self.open(&record, Some(self.reserve(address).await?)).await?;
        Ok(record.id)
    }

    /// Whoever left a game of this pool unfinished goes back to it.
    async fn table_in(
        self: &Arc<Self>,
        pool: Pool,
        account: &Account,
        address: Address,
    ) -> Result<GameId, Refusal> {
        if let Some(id) = self.seated_in(pool, account).await? {
            return Ok(id);
        }
        // Checked before queueing, or a refusal would fall on the others at the table too.
        let (_reservation, asker) =
            (self.reserve(address).await?, Owner { address: Some(address), account: Some(account.id) });
        match self.check_space(asker) {
            // In a cluster the table may well be opened by a node that has room.
            Err(full) if full.code == ErrorCode::Unavailable && self.cluster.membership()?.is_some() => {}
            outcome => outcome?,
        }
        self.wait_in(pool, Waiter::new(account.clone(), address)).await?;
        match self.seated_in(pool, account).await? {
            Some(id) => Ok(id),
            None => {
                self.check_space(asker).and(Err(Refusal::unavailable("no table could be opened; try again")))
            }
        }
    }

    async fn seated_in(&self, pool: Pool, account: &Account) -> Result<Option<GameId>, Refusal> {
        for JoinedRoom { id, purpose } in self.store.rooms_seating(account.id).await? {
            if purpose == pool.purpose {
                let settings = self.stored(&id).await?.settings;
                if settings.game == pool.game && RuleOptions::of(&settings).ok() == Some(pool.options) {
                    return Ok(Some(id));
                }
            }
        }
        Ok(None)
    }

    /// Returns when there should be a table for the account.
    async fn wait_in(self: &Arc<Self>, pool: Pool, waiter: Waiter) -> Result<(), Refusal> {
        let mut events = self.events.subscribe();
        let place = QueueEntry { rooms: self.clone(), pool, ticket: waiter.ticket };
        if let Some(older) = self.waiters.add(&pool.name(), waiter).await? {
            self.events.publish(ServerEvent::Displaced(older));
        }
        self.seat_waiters(pool, None);
        if let Ok(outcome) = timeout(self.config.timing.queue_wait, matched(&mut events, place.ticket)).await
        {
            return outcome;
        }
        self.seat_waiters(pool, Some(place.ticket));
        timeout(SEATING_TIMEOUT, matched(&mut events, place.ticket)).await.unwrap_or(Ok(()))
    }

    /// In a task of its own, so that the others get their table even if the caller hangs up.
    fn seat_waiters(self: &Arc<Self>, pool: Pool, overdue: Option<Ticket>) {
        let rooms = self.clone();
        self.tasks.spawn(async move {
            loop {
                let mut record = pool.table();
                let waiters = rooms.waiters.take(&pool.name(), record.settings.seats, overdue).await;
                let Some(first) = waiters.first() else { return };
                record.address = first.address;
                for (occupant, waiter) in record.occupants.iter_mut().zip(&waiters) {
                    *occupant = Occupant::Account(waiter.account.clone());
                }
                if let Err(cause) = rooms.open(&record, None).await {
                    tracing::warn!(%cause, "a queue's table could not be opened");
                }
                rooms
                    .events
                    .publish(ServerEvent::Matched(waiters.iter().map(|waiter| waiter.ticket).collect()));
            }
        });
    }
}

fn not_entered() -> Refusal {
    Refusal::conflict("you are not entered in that tournament, or it is over")
}

async fn matched(events: &mut Receiver<ServerEvent>, ticket: Ticket) -> Result<(), Refusal> {
    loop {
        match events.recv().await {
            Ok(ServerEvent::Matched(tickets)) if tickets.contains(&ticket) => return Ok(()),
            Ok(ServerEvent::Displaced(older)) if older == ticket => {
                return Err(Refusal::new(ErrorCode::Replaced, "a newer connection is queueing"));
            }
            Ok(_) | Err(RecvError::Lagged(_)) => {}
            Err(RecvError::Closed) => return Ok(()),
        }
    }
}
