//! Group commits: whatever the rooms write while one transaction is being synced shares the next.

use sqlx::SqlitePool;
use tokio::sync::{mpsc, oneshot};

use super::{EventBatch, RoomRecord, Store, StoreError, begin};

const LARGEST_GROUP: usize = 1024;

/// What one room writes at once. It is stored whole or not at all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub room: Option<RoomRecord>,
    pub events: Option<EventBatch>,
}

type Request = (Entry, oneshot::Sender<Result<(), StoreError>>);

#[derive(Clone)]
pub(super) struct Journal(mpsc::Sender<Request>);

impl Journal {
    pub fn start(writer: SqlitePool) -> Journal {
        let (requests, mut queue) = mpsc::channel(LARGEST_GROUP);
        tokio::spawn(async move {
            let mut group: Vec<Request> = Vec::new();
            while queue.recv_many(&mut group, LARGEST_GROUP).await > 0 {
                let together = group.len() > 1 && write(&writer, &group).await.is_ok();
                for request in group.drain(..) {
                    // Going one by one keeps a bad entry from failing the other rooms.
                    let outcome =
                        if together { Ok(()) } else { write(&writer, std::slice::from_ref(&request)).await };
                    let _ = request.1.send(outcome);
                }
            }
        });
        Journal(requests)
    }
}

async fn write(writer: &SqlitePool, group: &[Request]) -> Result<(), StoreError> {
    let mut transaction = begin(writer).await?;
    for (entry, _) in group {
        if let Some(room) = &entry.room {
            room.save(&mut transaction).await?;
        }
        if let Some(events) = &entry.events {
            events.insert(&mut transaction).await?;
        }
    }
    Ok(transaction.commit().await?)
}

impl Store {
    /// Returns once the entry is on disk.
    pub(crate) async fn commit(&self, entry: Entry) -> Result<(), StoreError> {
        let (reply, outcome) = oneshot::channel();
        self.journal.0.send((entry, reply)).await.map_err(|_| StoreError::Closed)?;
        outcome.await.map_err(|_| StoreError::Closed)?
    }

    pub(crate) async fn save_room(&self, room: &RoomRecord) -> Result<(), StoreError> {
        self.commit(Entry { room: Some(room.clone()), events: None }).await
    }
}
