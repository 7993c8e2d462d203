//! Finding a table for a bot that names no room.

use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::oneshot;
use tokio::time::timeout;
use yomi_protocol::api::ErrorCode;

use super::{Connection, Dialect, Reply, Rooms, setup};
use crate::Refusal;
use crate::games::{Game, Riichi};
use crate::store::{Account, GameId, Purpose};

/// Where a connection asks to play.
#[derive(Clone, Debug)]
pub(crate) enum Destination {
    Room(GameId),
    Ranked,
    Validation,
}

impl Destination {
    pub fn admit(&self, account: &Account) -> Result<(), Refusal> {
        if account.is_bot() || matches!(self, Destination::Room(_)) {
            return Ok(());
        }
        Err(Refusal::forbidden("only a bot's token can queue; POST /api/bots makes one"))
    }
}

struct Waiter {
    bot: Account,
    table: Reply<GameId>,
}

#[derive(Default)]
pub(super) struct Queue(Mutex<Vec<Waiter>>);

impl Queue {
    fn with<T>(&self, change: impl FnOnce(&mut Vec<Waiter>) -> T) -> T {
        let mut waiters = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        waiters.retain(|waiter| !waiter.table.is_closed());
        change(&mut waiters)
    }
}

impl Rooms {
    /// Dropping the future leaves the queue.
    pub async fn connect(
        self: &Arc<Self>,
        destination: &Destination,
        account: &Account,
        dialect: Dialect,
    ) -> Result<Connection, Refusal> {
        destination.admit(account)?;
        let id = match destination {
            Destination::Room(id) => id.clone(),
            Destination::Ranked => self.table_for(account, Purpose::Ranked).await?,
            Destination::Validation => self.table_for(account, Purpose::Validation).await?,
        };
        self.join(&id, account, dialect).await
    }

    /// A bot that left a game unfinished goes back to it.
    async fn table_for(self: &Arc<Self>, bot: &Account, purpose: Purpose) -> Result<GameId, Refusal> {
        let unfinished = self.store.rooms_seating(bot.id).await?;
        if let Some((id, _)) = unfinished.into_iter().find(|(_, of_room)| *of_room == purpose) {
            return Ok(id);
        }
        if purpose == Purpose::Ranked {
            return self.wait_in_queue(bot).await;
        }
        let record = setup::validation(bot);
        self.open(&record).await?;
        Ok(record.id)
    }

    async fn wait_in_queue(self: &Arc<Self>, bot: &Account) -> Result<GameId, Refusal> {
        let (table, mut found) = oneshot::channel();
        self.queue.with(|waiters| {
            for older in waiters.extract_if(.., |waiter| waiter.bot.id == bot.id) {
                let _ = older
                    .table
                    .send(Err(Refusal::new(ErrorCode::Replaced, "a newer connection is queueing")));
            }
            waiters.push(Waiter { bot: bot.clone(), table });
            if waiters.len() == Riichi::SEATS {
                self.seat_together(std::mem::take(waiters));
            }
        });
        let found = match timeout(self.config.timing.queue_wait, &mut found).await {
            Ok(found) => found,
            Err(_) => {
                self.queue.with(|waiters| {
                    if waiters.iter().any(|waiter| waiter.bot.id == bot.id) {
                        self.seat_together(std::mem::take(waiters));
                    }
                });
                found.await
            }
        };
        found.map_err(|_| Refusal::unavailable("no table could be opened; try again"))?
    }

    /// In a task of its own, so that the others get their table even if the caller hangs up.
    fn seat_together(self: &Arc<Self>, waiters: Vec<Waiter>) {
        let rooms = self.clone();
        self.tasks.spawn(async move {
            let record = setup::ranked(waiters.iter().map(|waiter| waiter.bot.clone()));
            let table = rooms.open(&record).await.map(|()| record.id);
            for waiter in waiters {
                let _ = waiter.table.send(table.clone());
            }
        });
    }
}
