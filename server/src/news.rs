//! What one part of the server tells all the others, on every node.

use serde::{Deserialize, Serialize};
use tokio::sync::broadcast;

use crate::rooms::Ticket;
use crate::store::AccountId;

const BACKLOG: usize = 256;

/// A hint to look in the database again. It can be lost, so it is never the only copy of a fact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum News {
    /// Some of the account's tokens no longer sign it in.
    SignedOut(AccountId),
    /// A table has opened, filled, started or ended.
    Tables,
    /// These waiters are off a queue's list, and have a table unless none could be opened.
    Called(Vec<Ticket>),
    /// This waiter is off the list because the same account has queued again.
    Displaced(Ticket),
}

#[derive(Clone)]
pub(crate) struct Newsroom {
    all: broadcast::Sender<News>,
    /// What began on this node, and so is to be passed on to the others.
    own: broadcast::Sender<News>,
}

impl Default for Newsroom {
    fn default() -> Newsroom {
        Newsroom { all: broadcast::Sender::new(BACKLOG), own: broadcast::Sender::new(BACKLOG) }
    }
}

impl Newsroom {
    pub fn publish(&self, news: News) {
        let _ = self.own.send(news.clone());
        self.repeat(news);
    }

    /// Tells this node alone.
    pub fn repeat(&self, news: News) {
        let _ = self.all.send(news);
    }

    pub fn subscribe(&self) -> broadcast::Receiver<News> {
        self.all.subscribe()
    }

    pub fn subscribe_to_own(&self) -> broadcast::Receiver<News> {
        self.own.subscribe()
    }
}

/// Returns when there is news of the tables, or some news has been missed.
pub(crate) async fn tables(news: &mut broadcast::Receiver<News>) {
    while news.recv().await.is_ok_and(|news| news != News::Tables) {}
}
