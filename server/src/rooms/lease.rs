//! Which node runs which room, and the taking up of rooms that nobody runs.

use std::collections::HashSet;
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

/// A room that somebody wants is taken up at once. This is for the others, which must still end.
const SWEEP: Duration = Duration::from_secs(60);
/// After a break in Redis every node needs a moment to claim again what it never stopped running.
const SETTLING: Duration = Duration::from_secs(2);
/// Small, so that the nodes which sweep at the same time each get a share.
const CLAIMS_AT_ONCE: usize = 64;

pub(super) enum Whereabouts {
    Here,
    There(Arc<Membership>, NodeId),
}

/// The way to a room's task.
pub(super) struct Handle {
    inbox: Inbox,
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
        self.rooms.live.remove(&self.id);
        if let Ok(Some(membership)) = self.rooms.cluster.membership() {
            let id = self.id.clone();
            tokio::spawn(async move { membership.release(id.as_str()).await });
        }
    }
}

impl Rooms {
    /// A room that no node runs becomes this one's.
    pub(super) async fn whereabouts(&self, id: &GameId) -> Result<Whereabouts, Refusal> {
        if self.live.contains_key(id) {
            return Ok(Whereabouts::Here);
        }
        self.stored(id).await?;
        self.claim(id).await
    }

    pub(super) async fn claim(&self, id: &GameId) -> Result<Whereabouts, Refusal> {
        let Some(membership) = self.cluster.membership()? else { return Ok(Whereabouts::Here) };
        Ok(match membership.claim(&[id.as_str()]).await?[..] {
            [holder] if holder != membership.node => Whereabouts::There(membership, holder),
            _ => Whereabouts::Here,
        })
    }

    /// The inbox of the room's task, which is started from the store if it is not running.
    pub(super) fn wake(self: &Arc<Self>, id: &GameId) -> Inbox {
        let vacancy = match self.live.entry(id.clone()) {
            dashmap::Entry::Occupied(entry) => return entry.get().inbox.clone(),
            dashmap::Entry::Vacant(vacancy) => vacancy,
        };
        let ((inbox, commands), revoked) = (mpsc::channel(INBOX), self.shutdown.child_token());
        vacancy.insert(Handle { inbox: inbox.clone(), revoked: revoked.clone() });
        let lease = Lease { rooms: self.clone(), id: id.clone(), inbox: inbox.clone(), commands, revoked };
        self.tasks.spawn(room::run(lease).instrument(tracing::info_span!(parent: None, "room", %id)));
        inbox
    }

    /// To be called when nodes have come or gone.
    pub fn reconsider(&self) {
        self.unsettled.notify_one();
    }

    /// Never returns.
    pub async fn keep_leases(self: &Arc<Self>) {
        loop {
            let swept = async {
                self.renew().await?;
                if self.cluster.membership()?.is_some() {
                    sleep(SETTLING).await;
                }
                self.take_up_strays().await
            };
            tokio::select! {
                () = async { sleep(if swept.await.is_ok() { SWEEP } else { SETTLING }).await } => {}
                () = self.unsettled.notified() => {}
            }
        }
    }

    /// Claims the rooms that run here, and stops those that another node has by now.
    async fn renew(&self) -> Result<(), Refusal> {
        let running: Vec<_> = self.live.iter().map(|room| room.key().clone()).collect();
        for ids in running.chunks(CLAIMS_AT_ONCE) {
            let held = self.claim_all(ids).await?;
            for id in ids.iter().filter(|id| !held.contains(id)) {
                tracing::warn!(room = %id, "another node has taken up this room");
                self.live.get(id).inspect(|room| room.revoked.cancel());
            }
        }
        Ok(())
    }

    async fn take_up_strays(self: &Arc<Self>) -> Result<(), Refusal> {
        let mut unfinished = self.store.unfinished_rooms().await?;
        unfinished.retain(|id| !self.live.contains_key(id));
        for ids in unfinished.chunks(CLAIMS_AT_ONCE) {
            self.claim_all(ids).await?.into_iter().for_each(|id| drop(self.wake(id)));
        }
        Ok(())
    }

    /// Those of the rooms that this node then holds.
    async fn claim_all<'a>(&self, ids: &'a [GameId]) -> Result<HashSet<&'a GameId>, Refusal> {
        let Some(membership) = self.cluster.membership()? else { return Ok(ids.iter().collect()) };
        let holders = membership.claim(&ids.iter().map(GameId::as_str).collect::<Vec<_>>()).await?;
        Ok(ids
            .iter()
            .zip(holders)
            .filter(|(_, holder)| *holder == membership.node)
            .map(|(id, _)| id)
            .collect())
    }
}
