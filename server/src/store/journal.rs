//! Group commits: whatever the rooms write while one transaction is being synced shares the next.

use tokio::sync::{mpsc, oneshot};

use super::{EventBatch, RoomRecord, Store, StoreError, Thinking, Writer};

const LARGEST_GROUP: usize = 1024;

/// What one room writes at once. It is stored whole or not at all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub room: Option<RoomRecord>,
    pub events: Option<EventBatch>,
    /// By seat. It is stored with the room.
    pub thinking: Vec<Thinking>,
}

type Request = (Entry, oneshot::Sender<Result<(), StoreError>>);

#[derive(Clone)]
pub(super) struct Journal(mpsc::Sender<Request>);

impl Journal {
    pub fn start(writer: Writer) -> Journal {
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

async fn write(writer: &Writer, group: &[Request]) -> Result<(), StoreError> {
    let mut transaction = writer.begin_beside_others().await?;
    for (entry, _) in group {
        if let Some(room) = &entry.room {
            room.save(&mut transaction).await?;
            for (seat, thinking) in entry.thinking.iter().enumerate() {
                thinking.save(&mut transaction, &room.id, seat).await?;
            }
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
        self.commit(Entry { room: Some(room.clone()), ..Entry::default() }).await
    }
}

#[cfg(test)]
mod tests {
    use futures_util::future::join_all;

    use super::*;
    use crate::store::GameId;

    async fn store_with_game(folder: &tempfile::TempDir) -> (Store, GameId) {
        let store =
            Store::open(&format!("sqlite://{}", folder.path().join("test.db").display())).await.unwrap();
        let game = GameId::random();
        let insert =
            "INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ($1, '', '', '', '', 0)";
        sqlx::query(insert).bind(&game).execute(&store.writer.pool).await.unwrap();
        (store, game)
    }

    #[tokio::test]
    async fn a_second_writer_is_refused_and_the_rest_of_its_group_goes_in() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_game(&folder).await;
        let commits = [(0, [1, 2]), (0, [8, 9]), (2, [3, 4])].map(|(seq, events)| {
            store.commit(Entry {
                events: Some(EventBatch::new(game.clone(), seq, &events)),
                ..Entry::default()
            })
        });
        assert!(matches!(join_all(commits).await[..], [Ok(()), Err(StoreError::Duplicate), Ok(())]));
        assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2, 3, 4]);
    }

    #[tokio::test]
    async fn events_of_a_later_format_are_not_misread() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_game(&folder).await;
        sqlx::query("INSERT INTO events VALUES ($1, 0, 99, '1')")
            .bind(&game)
            .execute(&store.writer.pool)
            .await
            .unwrap();
        assert!(matches!(store.events::<u8>(&game).await, Err(StoreError::Unreadable(_))));
    }
}
