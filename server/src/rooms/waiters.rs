//! Who is waiting for a table. Each method is one atomic step on plain data, so that several nodes
//! can share the lists.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use tokio::sync::Mutex;

use super::frame_text;
use crate::Refusal;
use crate::cluster::{Cluster, QueueStep};
use crate::event_bus::Ticket;
use crate::store::{Account, Address};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Waiter {
    pub ticket: Ticket,
    pub account: Account,
    /// A node of the first release gives none.
    pub address: Option<Address>,
}

impl Waiter {
    pub fn new(account: Account, address: Address) -> Waiter {
        Waiter { ticket: Ticket(rand::random()), account, address: Some(address) }
    }
}

/// The lists are in Redis for a cluster, and here for a server on its own.
#[derive(Default)]
pub(super) struct Waiters {
    cluster: Cluster,
    /// By the pool's name, longest waiting first.
    own: Mutex<HashMap<String, Vec<Waiter>>>,
}

impl Waiters {
    pub fn new(cluster: Cluster) -> Waiters {
        Waiters { cluster, own: Mutex::default() }
    }

    /// An account waits once in a pool, so this returns the ticket that it no longer holds, if any.
    pub async fn add(&self, pool: &str, waiter: Waiter) -> Result<Option<Ticket>, Refusal> {
        let step = QueueStep::Add {
            ticket: waiter.ticket.0,
            account: waiter.account.id.0,
            data: &frame_text(&waiter),
        };
        if let Some(older) = self.shared(pool, step).await? {
            return Ok(older.first().map(|older| older.ticket));
        }
        let mut pools = self.own.lock().await;
        let list = pools.entry(pool.to_owned()).or_default();
        let older = list.iter().position(|older| older.account.id == waiter.account.id);
        list.push(waiter);
        Ok(older.map(|older| list.remove(older).ticket))
    }

    pub async fn remove(&self, pool: &str, ticket: Ticket) {
        // If Redis fails, this node's waiters are all removed anyway.
        let _ = self.shared(pool, QueueStep::Remove { ticket: ticket.0 }).await;
        if let Some(list) = self.own.lock().await.get_mut(pool) {
            list.retain(|waiter| waiter.ticket != ticket);
        }
    }

    /// Takes the first `seats` waiters. If there are fewer it takes none, unless `overdue` is among them.
    pub async fn take(&self, pool: &str, seats: usize, overdue: Option<Ticket>) -> Vec<Waiter> {
        let step = QueueStep::Take { seats, overdue: overdue.map(|ticket| ticket.0) };
        if let Ok(Some(taken)) = self.shared(pool, step).await {
            return taken;
        }
        match self.own.lock().await.get_mut(pool) {
            Some(list) if list.len() >= seats => list.drain(..seats).collect(),
            Some(list) if list.iter().any(|waiter| Some(waiter.ticket) == overdue) => std::mem::take(list),
            _ => Vec::new(),
        }
    }

    /// Those whom the step took off the cluster's list, if there is a cluster.
    async fn shared(&self, pool: &str, step: QueueStep<'_>) -> Result<Option<Vec<Waiter>>, Refusal> {
        let Some(membership) = self.cluster.membership()? else { return Ok(None) };
        let taken = membership.queue(pool, step).await?;
        Ok(Some(taken.iter().filter_map(|waiter| serde_json::from_str(waiter).ok()).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::{AccountId, AccountKind};

    fn waiter(id: i64) -> Waiter {
        let account = Account { id: AccountId(id), kind: AccountKind::Guest, name: id.to_string() };
        Waiter::new(account, std::net::IpAddr::from([192, 0, 2, 1]).into())
    }

    #[tokio::test]
    async fn a_table_is_taken_when_it_is_full_or_somebody_is_overdue() {
        let (waiters, [a, b, c, elsewhere]) = (Waiters::default(), [1, 2, 3, 4].map(waiter));
        waiters.add("other", elsewhere.clone()).await.unwrap();
        for waiter in [&a, &b, &c] {
            waiters.add("pool", waiter.clone()).await.unwrap();
        }
        assert_eq!(waiters.take("pool", 2, None).await, [a.clone(), b]);
        for overdue in [None, Some(a.ticket), Some(elsewhere.ticket)] {
            assert_eq!(waiters.take("pool", 2, overdue).await, []);
        }
        assert_eq!(waiters.take("pool", 2, Some(c.ticket)).await, [c]);
    }

    #[tokio::test]
    async fn an_older_wait_that_ends_leaves_the_newer_one_in_place() {
        let (waiters, older, newer) = (Waiters::default(), waiter(1), waiter(1));
        assert_eq!(waiters.add("pool", older.clone()).await, Ok(None));
        assert_eq!(waiters.add("pool", newer.clone()).await, Ok(Some(older.ticket)));
        waiters.remove("pool", older.ticket).await;
        assert_eq!(waiters.take("pool", 4, Some(newer.ticket)).await, [newer]);
    }
}
