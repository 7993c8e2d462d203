//! Group commits: whatever the rooms write while one transaction is being synced shares the next.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use futures_util::FutureExt;
use sqlx::error::ErrorKind;
use tokio::sync::{Mutex, mpsc, oneshot, watch};
use tokio::time::{Instant, sleep, sleep_until, timeout};
use yomi_protocol::api::RoomStatus;

use super::backend::{self, ROWS_AT_ONCE};
use super::games::EVENT_FORMAT;
use super::staging::{Move, Staging};
use super::{Connection, EventBatch, FencingToken, GameId, RoomRecord, Store, StoreError, Thinking, Writer};

const LARGEST_GROUP: usize = 1024;
/// A commit costs far more than a move. So after a commit that was shared the next is not begun at once, but
/// this much later for each write that it had, up to a limit. A quiet server never waits.
const SPACING_PER_WRITE: Duration = Duration::from_micros(500);
const SPACING_FROM_WRITES: usize = 2;
const LONGEST_SPACING: Duration = Duration::from_millis(6);
/// Between two filings of staged moves, and after one that failed.
const FILING_INTERVAL: Duration = Duration::from_millis(100);
const AFTER_FAILED_FILING: Duration = Duration::from_secs(5);
/// For a database that is alive and never gets to the write. SQLite gives up on its lock before this.
const TIMEOUT: Duration = Duration::from_secs(40);
/// A commit that takes longer has paused its tables.
pub(crate) const SLOW_COMMIT: Duration = Duration::from_secs(3);
/// Paused tables try again well within this time, so an older failure holds up nobody.
const FAILURE_LASTS: Duration = Duration::from_secs(3);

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

enum Write {
    Open(Box<RoomRecord>),
    Acquire(FencingToken),
    Append(FencingToken, Entry),
}

type Request = (Write, oneshot::Sender<Result<(), StoreError>>);

/// A room's record takes many statements, so moves have a queue of their own and do not queue behind those.
#[derive(Clone)]
pub(super) struct Journal {
    moves: Queue,
    records: Queue,
    staging: Option<Arc<Mutex<Staging>>>,
}

#[derive(Clone)]
struct Queue {
    /// A room waits for its write before it makes another, so their number is the bound.
    requests: mpsc::UnboundedSender<Request>,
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

    fn is_move(&self) -> bool {
        matches!(self, Write::Append(_, Entry { room: None, events: Some(_), .. }))
    }
}

impl Journal {
    pub fn start(writer: &Writer) -> Journal {
        Journal::with(writer, None)
    }

    /// Only for a process that has the database's rooms to itself.
    pub fn start_staged(writer: &Writer) -> Journal {
        Journal::with(writer, Some(Arc::default()))
    }

    fn with(writer: &Writer, staging: Option<Arc<Mutex<Staging>>>) -> Journal {
        let queue = |writer| start_queue(Committer { writer, staging: staging.clone() });
        Journal { moves: queue(writer.for_moves()), records: queue(writer.clone()), staging }
    }

    /// Never returns.
    pub async fn keep_filing(&self, writer: &Writer) {
        let Some(staging) = &self.staging else { return std::future::pending().await };
        loop {
            let due = staging.lock().await.next_due();
            sleep_until(due + FILING_INTERVAL).await;
            let filed = staging.lock().await.file_oldest(writer, Instant::now()).await;
            if let Err(error) = filed {
                tracing::error!(%error, "staged moves cannot be filed, and stay where they are");
                sleep(AFTER_FAILED_FILING).await;
            }
        }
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

    /// The write is queued at once, and goes ahead even if the future is dropped.
    fn write(&self, write: Write) -> impl Future<Output = Result<(), StoreError>> + Unpin + use<> {
        let (queue, (reply, outcome)) =
            (if write.is_move() { &self.moves } else { &self.records }, oneshot::channel());
        // If it cannot be sent, its reply is dropped with it.
        let _ = queue.requests.send((write, reply));
        outcome.map(|outcome| outcome.unwrap_or(Err(StoreError::Closed)))
    }
}

fn start_queue(committer: Committer) -> Queue {
    let (requests, mut queue) = mpsc::unbounded_channel();
    let (progress, state) = watch::channel(QueueState::default());
    tokio::spawn(async move {
        let mut group: Vec<Request> = Vec::new();
        while queue.recv_many(&mut group, LARGEST_GROUP).await > 0 {
            let ((writes, replies), began): ((Vec<_>, Vec<_>), _) = (group.drain(..).unzip(), Instant::now());
            progress.send_modify(|state| state.busy_since = Some(began));
            let outcomes = AssertUnwindSafe(committer.outcomes(&writes)).catch_unwind().await;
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
            if writes.len() >= SPACING_FROM_WRITES {
                sleep_until(began + LONGEST_SPACING.min(SPACING_PER_WRITE * writes.len() as u32)).await;
            }
        }
    });
    Queue { requests, state }
}

#[derive(Clone)]
struct Committer {
    writer: Writer,
    staging: Option<Arc<Mutex<Staging>>>,
}

impl Committer {
    async fn outcomes(&self, writes: &[Write]) -> Vec<Result<(), StoreError>> {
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

/// Each of these returns once its write is on disk.
impl Store {
    /// For a room that no task runs yet.
    pub(crate) async fn save_room(&self, room: &RoomRecord) -> Result<(), StoreError> {
        self.journal.write(Write::Open(room.clone().into())).await
    }

    /// Invalidates every earlier fencing token of the room. Read the room only after this.
    pub(crate) async fn acquire(&self, game: &GameId) -> Result<FencingToken, StoreError> {
        let token = FencingToken { game: game.clone(), holder: rand::random() };
        self.journal.write(Write::Acquire(token.clone())).await.map(|()| token)
    }

    /// Fails with [`StoreError::Fenced`] if the token is no longer valid, or the log has gone on without it.
    pub(crate) fn commit_as(
        &self,
        token: FencingToken,
        entry: Entry,
    ) -> impl Future<Output = Result<(), StoreError>> + Unpin + use<> {
        self.journal.write(Write::Append(token, entry))
    }
}

#[cfg(test)]
mod tests {
    use futures_util::future::join_all;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::store::Sharing;
    use crate::store::staging::STAY;

    async fn store_with_room(folder: &tempfile::TempDir) -> (Store, GameId) {
        let store = Store::in_folder(folder).await;
        let game = add_room(&store).await;
        (store, game)
    }

    async fn add_room(store: &Store) -> GameId {
        let game = GameId::random();
        for insert in [
            "INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ($1, '', '', 'playing', '', 0)",
            "INSERT INTO rooms (game, purpose, settings, seed) VALUES ($1, '', '', '')",
        ] {
            sqlx::query(insert).bind(&game).execute(&store.writer.pool).await.unwrap();
        }
        game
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
        sqlx::query("INSERT INTO events (game, seq, format, lines) VALUES ($1, 0, 99, '1')")
            .bind(&game)
            .execute(&store.writer.pool)
            .await
            .unwrap();
        assert!(matches!(store.events::<u8>(&game).await, Err(StoreError::Unreadable(_))));
    }

    /// As a server starts. Dropping the store is a crash, since nothing is written on the way out.
    async fn serve(folder: &tempfile::TempDir) -> Store {
        let url = format!("sqlite://{}", folder.path().join("yomi.db").display());
        Store::open_to_serve(&url, Sharing::Alone).await.unwrap().0
    }

    async fn file_all_staged_before(store: &Store, moment: Instant) {
        let mut staging = store.journal.staging.as_ref().unwrap().lock().await;
        staging.file_oldest(&store.writer, moment + STAY).await.unwrap();
    }

    #[tokio::test]
    async fn staged_moves_are_fenced_as_others_are() {
        let folder = tempfile::tempdir().unwrap();
        let store = serve(&folder).await;
        let game = add_room(&store).await;
        let old = store.acquire(&game).await.unwrap();
        append(&store, &old, 0, [1, 2]).await.unwrap();
        let commits = [(0, [8, 9]), (2, [3, 4]), (2, [8, 9]), (6, [8, 9])];
        let outcomes = join_all(commits.map(|(seq, events)| append(&store, &old, seq, events))).await;
        assert_eq!(Vec::from_iter(outcomes.iter().map(Result::is_ok)), [false, true, false, false]);
        assert_eq!(store.count("SELECT count(*) FROM staged_moves").await, 1);

        let new = store.acquire(&game).await.unwrap();
        assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2, 3, 4]);
        assert!(matches!(append(&store, &old, 4, [8, 9]).await, Err(StoreError::Fenced)));
        append(&store, &new, 4, [5, 6]).await.unwrap();
        assert!(matches!(append(&store, &old, 6, [8, 9]).await, Err(StoreError::Fenced)));
    }

    #[tokio::test]
    async fn no_order_of_moves_filings_takeovers_and_crashes_loses_or_doubles_an_event() {
        let (folder, mut rng) = (tempfile::tempdir().unwrap(), StdRng::seed_from_u64(17));
        let (mut store, mut games, mut mark) = (serve(&folder).await, Vec::new(), Instant::now());
        for _ in 0..3 {
            games.push((store.acquire(&add_room(&store).await).await.unwrap(), Vec::<u8>::new()));
        }
        for _ in 0..400 {
            let (chosen, step) = (rng.random_range(0..games.len()), rng.random_range(0..40));
            let (token, log) = &mut games[chosen];
            match step {
                0..30 => {
                    let events = rng.random();
                    append(&store, token, log.len(), events).await.unwrap();
                    log.extend(events);
                }
                30..36 => file_all_staged_before(&store, std::mem::replace(&mut mark, Instant::now())).await,
                36..38 => {
                    *token = store.acquire(&token.game).await.unwrap();
                    assert_eq!(store.events::<u8>(&token.game).await.unwrap(), *log);
                }
                _ => {
                    store = serve(&folder).await;
                    for (token, log) in &games {
                        assert_eq!(store.events::<u8>(&token.game).await.unwrap(), *log);
                    }
                }
            }
        }
        file_all_staged_before(&store, Instant::now()).await;
        assert_eq!(store.count("SELECT count(*) FROM staged_moves").await, 0);
    }

    #[tokio::test]
    async fn a_staged_move_that_was_never_acknowledged_gives_way_to_the_one_that_was() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_room(&folder).await;
        append(&store, &store.acquire(&game).await.unwrap(), 0, [1, 2]).await.unwrap();
        let rows = format!("(1, 1, '{game} 2 2\n8\n9\n'), (2, 1, '{game} 2 1\n3\n')");
        store.execute(&format!("INSERT INTO staged_moves VALUES {rows}")).await;
        assert_eq!(serve(&folder).await.events::<u8>(&game).await.unwrap(), [1, 2, 3]);
    }
}
