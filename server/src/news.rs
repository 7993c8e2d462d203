//! What one part of the server tells all the others, on every node.

use serde::{Deserialize, Serialize};
use tokio::sync::broadcast;

use crate::store::AccountId;

const BACKLOG: usize = 256;

/// A hint to look in the database again. It can be lost, so it is never the only copy of a fact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum News {
    /// Some of the account's tokens no longer sign it in.
    SignedOut(AccountId),
    /// A table has opened, filled, started or ended.
    Tables,
}

#[derive(Clone)]
pub(crate) struct Newsroom(broadcast::Sender<News>);

impl Default for Newsroom {
    fn default() -> Newsroom {
        Newsroom(broadcast::Sender::new(BACKLOG))
    }
}

impl Newsroom {
    pub fn publish(&self, news: News) {
        let _ = self.0.send(news);
    }

    pub fn subscribe(&self) -> broadcast::Receiver<News> {
        self.0.subscribe()
    }
}
