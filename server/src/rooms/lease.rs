//! Which node runs which room, and claiming the rooms that no node runs.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::mpsc;
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use super::connection::Command;
use super::{INBOX, Inbox, Rooms, room};
use crate::Refusal;
use crate::cluster::{Membership, NodeId};
use crate::store::GameId;

/// A room that somebody wants is claimed at once. This is for the others, which must still end.
const SWEEP: Duration = Duration::from_secs(60);
/// After a Redis outage every node needs a moment to claim again what it never stopped running.
const RECLAIM_DELAY: Duration = Duration::from_secs(2);
/// Small, so that the nodes which sweep at the same time each get a share.
const CLAIMS_AT_ONCE: usize = 64;

pub(super) enum Location {
    Local,
    Remote(Arc<Membership>, NodeId),
}

/// A handle to a room's task.
pub(super) struct Handle {
    pub inbox: Inbox,
    revoked: CancellationToken,
}

/// The right to run a room. It is given up however the task ends, even by a panic.
pub(super) struct Lease {
    pub rooms: Arc<Rooms>,
    pub id: GameId,
    pub inbox: Inbox,
    pub commands: mpsc::Receiver<Command>,
    /// The server is shutting down, or another node has the room.
    pub revoked: CancellationToken,
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.rooms.census().remove(&self.id);
        self.rooms.live.remove(&self.id);
        self.rooms.release(self.id.clone());
    }
}

impl Rooms {
    /// A room that no node runs becomes this one's.
    pub(super) async fn location(&self, id: &GameId) -> Result<Location, Refusal> {
        if self.live.contains_key(id) {
            return Ok(Location::Local);
        }
        if !self.store.has_room(id).await? {
            return Err(Refusal::not_found("room"));
        }
        self.claim(id).await
    }

    pub(super) async fn claim(&self, id: &GameId) -> Result<Location, Refusal> {
        Ok(self.claim_all(std::slice::from_ref(id)).await?.pop().unwrap_or(Location::Local))
    }

    pub(super) fn release(&self, id: GameId) {
        if let Ok(Some(membership)) = self.cluster.membership() {
            tokio::spawn(async move { membership.release(id.as_str()).await });
        }
    }

    /// The inbox of the room's task, which is started from the store if it is not running.
    pub(super) fn wake(self: &Arc<Self>, id: &GameId) -> Inbox {
        let vacancy = match self.live.entry(id.clone()) {
            dashmap::Entry::Occupied(entry) => return entry.get().inbox.clone(),
            dashmap::Entry::Vacant(vacancy) => vacancy,
        };
        let ((inbox, commands), revoked) = (mpsc::channel(INBOX), self.tasks.shutdown.child_token());
        vacancy.insert(Handle { inbox: inbox.clone(), revoked: revoked.clone() });
        let lease = Lease { rooms: self.clone(), id: id.clone(), inbox: inbox.clone(), commands, revoked };
        self.tasks.spawn(room::run(lease).instrument(tracing::info_span!(parent: None, "room", %id)));
        inbox
    }

    /// To be called when nodes have come or gone.
    pub fn recheck_leases(&self) {
        self.census().restart_clocks();
        self.nodes_changed.notify_one();
    }

    /// Never returns.
    pub async fn keep_leases(self: &Arc<Self>) {
        loop {
            let swept = async {
                self.renew().await?;
                if self.cluster.membership()?.is_some() {
                    sleep(RECLAIM_DELAY).await;
                }
                self.claim_unowned().await
            };
            tokio::select! {
                () = async { sleep(if swept.await.is_ok() { SWEEP } else { RECLAIM_DELAY }).await } => {}
                () = self.nodes_changed.notified() => {}
            }
        }
    }

    /// Claims the rooms that run here, and stops those that another node has by now.
    async fn renew(&self) -> Result<(), Refusal> {
        let running: Vec<_> = self.live.iter().map(|room| room.key().clone()).collect();
        for ids in running.chunks(CLAIMS_AT_ONCE) {
            for (id, location) in ids.iter().zip(self.claim_all(ids).await?) {
                if let Location::Remote(..) = location {
                    tracing::warn!(room = %id, "another node has claimed this room");
                    self.live.get(id).inspect(|room| room.revoked.cancel());
                }
            }
        }
        Ok(())
    }

    async fn claim_unowned(self: &Arc<Self>) -> Result<(), Refusal> {
        let mut unfinished = self.store.unfinished_rooms().await?;
        unfinished.retain(|id| !self.live.contains_key(id));
        for ids in unfinished.chunks(CLAIMS_AT_ONCE) {
            for (id, location) in ids.iter().zip(self.claim_all(ids).await?) {
                if let Location::Local = location {
                    self.wake(id);
                }
            }
        }
        Ok(())
    }

    /// Takes those of the rooms that no node runs, and returns where each then is.
    async fn claim_all(&self, ids: &[GameId]) -> Result<Vec<Location>, Refusal> {
        let Some(membership) = self.cluster.membership()? else {
            return Ok(ids.iter().map(|_| Location::Local).collect());
        };
        let holders = membership.claim(&Vec::from_iter(ids.iter().map(GameId::as_str))).await?;
        let location = |holder| match holder == membership.node {
            true => Location::Local,
            false => Location::Remote(membership.clone(), holder),
        };
        Ok(holders.into_iter().map(location).collect())
    }
}
