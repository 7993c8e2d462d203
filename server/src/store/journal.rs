//! Group commits: whatever the rooms write while one transaction is being synced shares the next.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures_util::FutureExt;
use sqlx::error::ErrorKind;
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::{Instant, timeout};

use super::games::EVENT_FORMAT;
use super::{
    Connection, EventBatch, FencingToken, GameId, RoomRecord, Store, StoreError, Thinking, Writer, backend,
};

const LARGEST_GROUP: usize = 1024;
/// Each number of rows is a statement of its own, and the database keeps only so many prepared.
const ROWS_AT_ONCE: usize = 32;
/// For a database that is alive and never gets to the write. SQLite gives up on its lock before this.
const TIMEOUT: Duration = Duration::from_secs(40);
/// A commit that takes longer has paused its tables.
pub(crate) const SLOW_COMMIT: Duration = Duration::from_secs(3);
/// Paused tables try again well within this time, so an older failure holds up nobody.
const FAILURE_LASTS: Duration = Duration::from_secs(3);

/// What one room writes at once. It is stored whole or not at all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub room: Option<RoomRecord>,
    pub events: Option<EventBatch>,
    /// By seat. It is stored with the room.
    pub thinking: Vec<Thinking>,
    /// The seats whose accounts missed many of their moves. It is stored with the room.
    pub absent: Vec<usize>,
}

enum Write {
    Open(RoomRecord),
    Acquire(FencingToken),
    Append(FencingToken, Entry),
}

type Request = (Write, oneshot::Sender<Result<(), StoreError>>);

/// A room's record takes many statements, so moves have a queue of their own and do not queue behind those.
#[derive(Clone)]
pub(super) struct Journal {
    moves: Queue,
    records: Queue,
}

#[derive(Clone)]
struct Queue {
    requests: mpsc::Sender<Request>,
    state: watch::Receiver<QueueState>,
}

#[derive(Clone, Copy, Default)]
struct QueueState {
    /// When the commit that is under way began.
    busy_since: Option<Instant>,
    /// When the last commit failed for the database's sake, if it did.
    failed_at: Option<Instant>,
}

impl Write {
    fn events(&self) -> Option<(&FencingToken, &EventBatch)> {
        if let Write::Append(token, entry) = self { Some((token, entry.events.as_ref()?)) } else { None }
    }

    fn is_move(&self) -> bool {
        matches!(self, Write::Append(_, Entry { room: None, events: Some(_), .. }))
    }
}

impl Journal {
    pub fn start(writer: Writer) -> Journal {
        Journal { moves: start_queue(writer.clone()), records: start_queue(writer) }
    }

    /// Fails while tables are paused.
    pub fn check(&self) -> Result<(), StoreError> {
        let is_stuck = |queue: &Queue| {
            let QueueState { busy_since, failed_at } = *queue.state.borrow();
            busy_since.is_some_and(|since| since.elapsed() > SLOW_COMMIT)
                || failed_at.is_some_and(|at| at.elapsed() < FAILURE_LASTS)
        };
        if is_stuck(&self.moves) || is_stuck(&self.records) { Err(StoreError::Away) } else { Ok(()) }
    }

    async fn write(&self, write: Write) -> Result<(), StoreError> {
        let (queue, (reply, outcome)) =
            (if write.is_move() { &self.moves } else { &self.records }, oneshot::channel());
        queue.requests.send((write, reply)).await.map_err(|_| StoreError::Closed)?;
        outcome.await.map_err(|_| StoreError::Closed)?
    }
}

fn start_queue(writer: Writer) -> Queue {
    let (requests, mut queue) = mpsc::channel(LARGEST_GROUP);
    let (progress, state) = watch::channel(QueueState::default());
    tokio::spawn(async move {
        let mut group: Vec<Request> = Vec::new();
        while queue.recv_many(&mut group, LARGEST_GROUP).await > 0 {
            let (writes, replies): (Vec<_>, Vec<_>) = group.drain(..).unzip();
            progress.send_modify(|state| state.busy_since = Some(Instant::now()));
            let outcomes = AssertUnwindSafe(outcomes(&writer, &writes)).catch_unwind().await;
            let has_failed = matches!(
                outcomes.as_deref(),
                Err(_) | Ok([Err(StoreError::Away | StoreError::DiskFull), ..])
            );
            progress.send_replace(QueueState { busy_since: None, failed_at: has_failed.then(Instant::now) });
            // After a panic the rooms get no reply and write again, so the queue must go on.
            let Ok(outcomes) = outcomes else {
                tracing::error!(rooms = writes.len(), "a group commit panicked");
                continue;
            };
            for (outcome, reply) in outcomes.into_iter().zip(replies) {
                let _ = reply.send(outcome);
            }
        }
    });
    Queue { requests, state }
}

async fn outcomes(writer: &Writer, writes: &[Write]) -> Vec<Result<(), StoreError>> {
    match commit(writer, writes).await {
        Ok(()) => writes.iter().map(|_| Ok(())).collect(),
        Err(error) if is_one_writes_fault(&error) => {
            // Going one by one keeps a bad entry from failing the other rooms.
            let mut outcomes = Vec::new();
            for write in writes.chunks(1) {
                outcomes.push(commit(writer, write).await);
            }
            outcomes
        }
        Err(error) => {
            tracing::error!(%error, rooms = writes.len(), "play is paused until the database takes writes");
            let is_full = matches!(error, StoreError::DiskFull);
            writes
                .iter()
                .map(|_| Err(if is_full { StoreError::DiskFull } else { StoreError::Away }))
                .collect()
        }
    }
}

fn is_one_writes_fault(error: &StoreError) -> bool {
    match error {
        StoreError::Database(sqlx::Error::Database(cause)) => cause.kind() != ErrorKind::Other,
        StoreError::Database(_) | StoreError::DiskFull | StoreError::Away | StoreError::Unreachable(_) => {
            false
        }
        _ => true,
    }
}

async fn commit(writer: &Writer, writes: &[Write]) -> Result<(), StoreError> {
    let transaction = async {
        let moves = Vec::from_iter(writes.iter().filter_map(Write::events));
        if writes.len() <= ROWS_AT_ONCE && writes.iter().all(Write::is_move) {
            // One statement needs no transaction. If it refuses a row, the others can be written again.
            return insert_fenced(&mut *writer.pool.acquire().await?, &moves).await;
        }
        let mut db = writer.begin_beside_others().await?;
        for write in writes {
            match write {
                Write::Open(room) => room.save(&mut db).await?,
                Write::Acquire(token) => token.acquire(&mut db).await?,
                Write::Append(token, Entry { room: Some(room), thinking, absent, .. }) => {
                    token.hold(&mut db).await?;
                    room.save(&mut db).await?;
                    for (seat, thinking) in thinking.iter().enumerate() {
                        thinking.save(&mut db, &room.id, seat).await?;
                    }
                    for seat in absent {
                        room.mark_absent(&mut db, *seat).await?;
                    }
                }
                Write::Append(..) => {}
            }
        }
        for rows in moves.chunks(ROWS_AT_ONCE) {
            insert_fenced(&mut db, rows).await?;
        }
        Ok(db.commit().await?)
    };
    timeout(TIMEOUT, transaction).await.map_err(|_| StoreError::Away)?
}

/// Fails unless every batch's token still holds and its place is free. A place that has the very
/// same events counts as free, since a commit can succeed without its answer getting through.
async fn insert_fenced(db: &mut Connection, rows: &[(&FencingToken, &EventBatch)]) -> Result<(), StoreError> {
    let mut query = sqlx::query(sqlx::AssertSqlSafe(format!(
            "INSERT INTO events (game, seq, format, lines)
             SELECT column1, column2, {EVENT_FORMAT}, column3 FROM (VALUES {}) AS batches
             WHERE column4 = (SELECT holder FROM rooms WHERE game = column1)
             ON CONFLICT (game, seq) DO UPDATE SET format = excluded.format WHERE events.lines = excluded.lines",
            backend::placeholders(rows.len(), 4)
        )));
    for (token, batch) in rows {
        query = query.bind(&batch.game).bind(batch.seq as i64).bind(&batch.lines).bind(token.holder);
    }
    let stored = query.execute(db).await?.rows_affected();
    if stored == rows.len() as u64 { Ok(()) } else { Err(StoreError::Fenced) }
}

/// Each of these returns once its write is on disk.
impl Store {
    /// For a room that no task runs yet.
    pub(crate) async fn save_room(&self, room: &RoomRecord) -> Result<(), StoreError> {
        self.journal.write(Write::Open(room.clone())).await
    }

    /// Invalidates every earlier fencing token of the room. Read the room only after this.
    pub(crate) async fn acquire(&self, game: &GameId) -> Result<FencingToken, StoreError> {
        let token = FencingToken { game: game.clone(), holder: rand::random() };
        self.journal.write(Write::Acquire(token.clone())).await.map(|()| token)
    }

    /// Fails with [`StoreError::Fenced`] if the token is no longer valid, or the log has gone on without it.
    pub(crate) async fn commit_as(&self, token: FencingToken, entry: Entry) -> Result<(), StoreError> {
        self.journal.write(Write::Append(token, entry)).await
    }
}

#[cfg(test)]
mod tests {
    use futures_util::future::join_all;

    use super::*;

    async fn store_with_room(folder: &tempfile::TempDir) -> (Store, GameId) {
        let store = Store::in_folder(folder).await;
        let game = GameId::random();
        for insert in [
            "INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ($1, '', '', '', '', 0)",
            "INSERT INTO rooms (game, purpose, settings, seed) VALUES ($1, '', '', '')",
        ] {
            sqlx::query(insert).bind(&game).execute(&store.writer.pool).await.unwrap();
        }
        (store, game)
    }

    async fn append(
        store: &Store,
        token: &FencingToken,
        seq: usize,
        events: [u8; 2],
    ) -> Result<(), StoreError> {
        let events = Some(EventBatch::new(token.game.clone(), seq, events));
        store.commit_as(token.clone(), Entry { events, ..Entry::default() }).await
    }

    #[tokio::test]
    async fn other_events_in_a_taken_place_are_refused_and_the_rest_of_the_group_goes_in() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_room(&folder).await;
        let token = store.acquire(&game).await.unwrap();
        append(&store, &token, 0, [1, 2]).await.unwrap();
        let commits = [(0, [8, 9]), (2, [3, 4])].map(|(seq, events)| append(&store, &token, seq, events));
        assert!(matches!(join_all(commits).await[..], [Err(StoreError::Fenced), Ok(())]));
        assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2, 3, 4]);
    }

    #[tokio::test]
    async fn a_write_whose_answer_was_lost_can_be_made_again() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_room(&folder).await;
        let token = store.acquire(&game).await.unwrap();
        append(&store, &token, 0, [1, 2]).await.unwrap();
        append(&store, &token, 0, [1, 2]).await.unwrap();
        assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2]);
    }

    #[tokio::test]
    async fn an_old_token_cannot_write_even_in_a_free_place() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_room(&folder).await;
        let (old, new) = (store.acquire(&game).await.unwrap(), store.acquire(&game).await.unwrap());
        assert!(matches!(append(&store, &old, 0, [8, 9]).await, Err(StoreError::Fenced)));
        append(&store, &new, 0, [1, 2]).await.unwrap();
        assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2]);
    }

    #[tokio::test]
    async fn events_of_a_later_format_are_not_misread() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_room(&folder).await;
        sqlx::query("INSERT INTO events VALUES ($1, 0, 99, '1')")
            .bind(&game)
            .execute(&store.writer.pool)
            .await
            .unwrap();
        assert!(matches!(store.events::<u8>(&game).await, Err(StoreError::Unreadable(_))));
    }
}
