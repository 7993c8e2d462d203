//! The two ends of the channel between a room and a socket, whatever the socket speaks.

use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};
use tokio::sync::mpsc;
use yomi_protocol::api::RoomInfo;

use super::{Inbox, Reply};
use crate::store::{Account, AccountId, Address};

/// A client that falls this many batches behind is dropped, so that its table never waits on a write.
const BACKLOG: usize = 1024;

pub(super) enum Command {
    Enter {
        join_as: JoinAs,
        reply: Reply<Connection>,
    },
    Message {
        from: LinkId,
        text: String,
    },
    Leave {
        from: LinkId,
    },
    Ask {
        request: Request,
        reply: Reply<RoomInfo>,
    },
    /// End now as after `--abandon-after`, unless somebody is connected.
    GiveUp,
}

/// What a connection joins a room as.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum JoinAs {
    Seat {
        account: Account,
        dialect: Dialect,
    },
    #[serde(rename = "Gallery")]
    Watcher,
}

/// What a room is asked other than over a connection. It answers with how it then stands.
/// This is plain data because the room may be on another node.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Request {
    Describe { viewer: Option<AccountId> },
    Start { by: AccountId },
    Rematch { by: AccountId, address: Option<Address> },
    Vacate { by: AccountId, seat: usize },
    Cancel { by: AccountId },
    Resign { by: AccountId },
    Substitute { absent: AccountId, substitute: Option<Account> },
    Close,
    Forget { account: AccountId },
}

/// What a connection gets beside events, prompts and errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Dialect {
    Plain,
    /// Acknowledgements.
    Bot,
    /// All that a page needs.
    Web,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LinkId(u64);

/// The room's end. Dropping it closes the socket, after what was sent.
pub(super) struct Link {
    pub id: LinkId,
    pub dialect: Dialect,
    unsent: Vec<String>,
    outbox: mpsc::Sender<Vec<String>>,
}

/// The socket's end. Dropping it leaves the room.
pub(crate) struct Connection {
    id: LinkId,
    inbox: Inbox,
    batches: mpsc::Receiver<Vec<String>>,
}

pub(super) fn pair(inbox: Inbox, dialect: Dialect) -> (Link, Connection) {
    static NEXT_ID: AtomicU64 = AtomicU64::new(0);
    let id = LinkId(NEXT_ID.fetch_add(1, Ordering::Relaxed));
    let (outbox, batches) = mpsc::channel(BACKLOG);
    (Link { id, dialect, unsent: Vec::new(), outbox }, Connection { id, inbox, batches })
}

pub(crate) fn frame_text(frame: &impl Serialize) -> String {
    serde_json::to_string(frame).expect("frames are plain data")
}

impl Link {
    pub fn send(&mut self, frame: &impl Serialize) {
        self.send_text(frame_text(frame));
    }

    pub fn send_text(&mut self, text: String) {
        self.unsent.push(text);
    }

    /// Hands over what was sent, as one batch. Returns whether the link still works.
    pub fn flush(&mut self) -> bool {
        self.unsent.is_empty() || self.outbox.try_send(std::mem::take(&mut self.unsent)).is_ok()
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.flush();
    }
}

impl Connection {
    /// The next frames, or nothing once the room has closed the link. A prompt is always in the same
    /// batch as the event that it follows.
    pub async fn receive(&mut self) -> Option<Vec<String>> {
        self.batches.recv().await
    }

    pub async fn send(&self, text: String) {
        let _ = self.inbox.send(Command::Message { from: self.id, text }).await;
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let (inbox, from) = (self.inbox.clone(), self.id);
        tokio::spawn(async move { inbox.send(Command::Leave { from }).await.ok() });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_link_that_is_not_read_fails_rather_than_waits() {
        let (mut link, _unread) = pair(mpsc::channel(1).0, Dialect::Web);
        let delivered = (0..2 * BACKLOG).take_while(|frame| {
            link.send(frame);
            link.flush()
        });
        assert_eq!(delivered.count(), BACKLOG);
    }
}
