//! What one part of the server tells all the others, on every node.

use serde::{Deserialize, Serialize};
use tokio::sync::broadcast;

use crate::store::{AccountId, Address};

const BACKLOG: usize = 256;

/// Names one wait of one account in a queue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Ticket(pub u64);

/// A hint to look in the database again. It can be lost, so it is never the only copy of a fact.
/// Nodes of different versions exchange these during an upgrade, so their serialised names are fixed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ServerEvent {
    /// Some of the account's tokens no longer sign it in.
    SignedOut(AccountId),
    /// A table has opened, filled, started or ended.
    #[serde(rename = "Tables")]
    TablesChanged,
    /// These waiters are off a queue's list, and have a table unless none could be opened.
    #[serde(rename = "Called")]
    Matched(Vec<Ticket>),
    /// This waiter is off the list because the same account has queued again.
    Displaced(Ticket),
    /// The address was refused a room, because it has too many with nobody connected.
    TooManyDesertedRooms(Address),
}

#[derive(Clone)]
pub(crate) struct EventBus {
    all: broadcast::Sender<ServerEvent>,
    /// What began on this node, and so is to be passed on to the others.
    own: broadcast::Sender<ServerEvent>,
}

impl Default for EventBus {
    fn default() -> EventBus {
        EventBus { all: broadcast::Sender::new(BACKLOG), own: broadcast::Sender::new(BACKLOG) }
    }
}

impl EventBus {
    pub fn publish(&self, event: ServerEvent) {
        let _ = self.own.send(event.clone());
        self.publish_locally(event);
    }

    pub fn publish_locally(&self, event: ServerEvent) {
        let _ = self.all.send(event);
    }

    pub fn subscribe(&self) -> broadcast::Receiver<ServerEvent> {
        self.all.subscribe()
    }

    pub fn subscribe_to_own(&self) -> broadcast::Receiver<ServerEvent> {
        self.own.subscribe()
    }
}

/// Returns when the tables have changed, or some events have been missed.
pub(crate) async fn tables_changed(events: &mut broadcast::Receiver<ServerEvent>) {
    while events.recv().await.is_ok_and(|event| event != ServerEvent::TablesChanged) {}
}
