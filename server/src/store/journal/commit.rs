//! What one group of writes does in the database.

use std::sync::Arc;
use std::time::Duration;

use sqlx::error::ErrorKind;
use tokio::sync::Mutex;
use tokio::time::timeout;
use yomi_protocol::api::RoomStatus;

use super::staging::{Move, Staging};
use crate::store::backend::{self, ROWS_AT_ONCE};
use crate::store::games::EVENT_FORMAT;
use crate::store::{Connection, EventBatch, FencingToken, GameId, RoomRecord, StoreError, Thinking, Writer};

/// For a database that is alive and never gets to the write. SQLite gives up on its lock before this.
const TIMEOUT: Duration = Duration::from_secs(40);

/// What one room writes at once. It is stored whole or not at all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    /// Boxed, since most entries are moves and have none.
    pub room: Option<Box<RoomRecord>>,
    pub events: Option<EventBatch>,
    /// By seat. It is stored with the room.
    pub thinking: Vec<Thinking>,
    /// The seats whose accounts missed many of their moves. It is stored with the room.
    pub absent: Vec<usize>,
}

pub(super) enum Write {
    Open(Box<RoomRecord>),
    Acquire(FencingToken),
    Append(FencingToken, Entry),
}

impl Write {
    fn game(&self) -> &GameId {
        match self {
            Write::Open(room) => &room.id,
            Write::Acquire(token) | Write::Append(token, _) => &token.game,
        }
    }

    /// Whether more moves are to follow.
    fn is_in_play(&self) -> bool {
        matches!(self, Write::Append(_, entry) if entry.room.as_ref().is_none_or(|room| room.status == RoomStatus::Playing))
    }

    fn events(&self) -> Option<Move<'_>> {
        if let Write::Append(token, entry) = self { Some((token, entry.events.as_ref()?)) } else { None }
    }

    pub fn is_move(&self) -> bool {
        matches!(self, Write::Append(_, Entry { room: None, events: Some(_), .. }))
    }
}

#[derive(Clone)]
pub(super) struct Committer {
    pub writer: Writer,
    pub staging: Option<Arc<Mutex<Staging>>>,
}

impl Committer {
    pub async fn outcomes(&self, writes: &[Write]) -> Vec<Result<(), StoreError>> {
        match self.commit(writes).await {
            Ok(()) => writes.iter().map(|_| Ok(())).collect(),
            Err(error) if is_one_writes_fault(&error) => {
                // Going one by one keeps a bad entry from failing the other rooms.
                let mut outcomes = Vec::new();
                for write in writes.chunks(1) {
                    outcomes.push(self.commit(write).await);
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

    async fn commit(&self, writes: &[Write]) -> Result<(), StoreError> {
        let commit = async {
            match &self.staging {
                Some(staging) => commit_staged(&self.writer, &mut *staging.lock().await, writes).await,
                None => commit_directly(&self.writer, writes).await,
            }
        };
        timeout(TIMEOUT, commit).await.map_err(|_| StoreError::Away)?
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

async fn commit_directly(writer: &Writer, writes: &[Write]) -> Result<(), StoreError> {
    let writes = Vec::from_iter(writes);
    if writes.len() <= ROWS_AT_ONCE && writes.iter().all(|write| write.is_move()) {
        // One statement needs no transaction. If it refuses a row, the others can be written again.
        return apply(&mut *writer.pool.acquire().await?, &writes).await;
    }
    let mut db = writer.begin_beside_others().await?;
    apply(&mut db, &writes).await?;
    Ok(db.commit().await?)
}

/// Stages the moves of the games that are followed. Any other write has its game's moves filed first.
async fn commit_staged(writer: &Writer, staging: &mut Staging, writes: &[Write]) -> Result<(), StoreError> {
    let (moves, others): (Vec<_>, Vec<_>) =
        writes.iter().partition(|write| write.is_move() && staging.follows(write.game()));
    let moves = Vec::from_iter(moves.into_iter().filter_map(Write::events));
    if others.is_empty() {
        staging.stage(&mut *writer.pool.acquire().await?, &moves).await?;
    } else {
        let mut db = writer.begin_beside_others().await?;
        staging.stage(&mut db, &moves).await?;
        staging.file(&mut db, &Vec::from_iter(others.iter().map(|write| write.game()))).await?;
        apply(&mut db, &others).await?;
        db.commit().await?;
    }
    staging.keep(&moves);
    for write in others {
        match write.events().filter(|_| write.is_in_play()) {
            Some(stored) => staging.follow(stored),
            None => staging.forget(write.game()),
        }
    }
    Ok(())
}

async fn apply(db: &mut Connection, writes: &[&Write]) -> Result<(), StoreError> {
    for write in writes {
        match write {
            Write::Open(room) => room.save(db).await?,
            Write::Acquire(token) => token.acquire(db).await?,
            Write::Append(token, Entry { room: Some(room), thinking, absent, .. }) => {
                token.hold(db).await?;
                room.save(db).await?;
                for (seat, thinking) in thinking.iter().enumerate() {
                    thinking.save(db, &room.id, seat).await?;
                }
                for seat in absent {
                    room.mark_absent(db, *seat).await?;
                }
            }
            Write::Append(..) => {}
        }
    }
    for rows in Vec::from_iter(writes.iter().filter_map(|write| write.events())).chunks(ROWS_AT_ONCE) {
        insert_fenced(db, rows).await?;
    }
    Ok(())
}

/// Fails unless every batch's token still holds and its place is free. A place that has the very
/// same events counts as free, since a commit can succeed without its answer getting through.
async fn insert_fenced(db: &mut Connection, rows: &[Move<'_>]) -> Result<(), StoreError> {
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
