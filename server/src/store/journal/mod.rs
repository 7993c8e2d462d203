//! Group commits: whatever the rooms write while one transaction is being synced shares the next.

mod commit;
mod staging;
#[cfg(test)]
mod tests;

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use futures_util::FutureExt;
use tokio::sync::{Mutex, mpsc, oneshot, watch};
use tokio::time::{Instant, sleep, sleep_until};

use super::{FencingToken, GameId, RoomRecord, Store, StoreError, Writer};
pub(crate) use commit::Entry;
use commit::{Committer, Write};
pub(super) use staging::recover;
use staging::{STAY, Staging};

const LARGEST_GROUP: usize = 1024;
/// A commit costs far more than a move. So after a commit that was shared the next is not begun at once, but
/// this much later for each write that it had, up to a limit. A quiet server never waits.
const SPACING_PER_WRITE: Duration = Duration::from_micros(500);
const SPACING_FROM_WRITES: usize = 2;
const LONGEST_SPACING: Duration = Duration::from_millis(6);
/// Between two filings of staged moves, while there are none, and after one that failed.
const FILING_INTERVAL: Duration = Duration::from_millis(100);
const IDLE_FILING_INTERVAL: Duration = Duration::from_secs(1);
const AFTER_FAILED_FILING: Duration = Duration::from_secs(5);
/// A commit that takes longer has paused its tables.
pub(crate) const SLOW_COMMIT: Duration = Duration::from_secs(3);
/// Paused tables try again well within this time, so an older failure holds up nobody.
const FAILURE_LASTS: Duration = Duration::from_secs(3);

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
            let is_idle = staging.lock().await.is_empty();
            sleep(if is_idle { IDLE_FILING_INTERVAL } else { FILING_INTERVAL }).await;
            let filed = staging.lock().await.file_oldest(writer, Instant::now()).await;
            if let Err(error) = filed {
                tracing::error!(%error, "staged moves cannot be filed, and stay where they are");
                sleep(AFTER_FAILED_FILING).await;
            }
        }
    }

    /// Leaves nothing staged. If that fails, the next start does it.
    pub async fn file_all(&self, writer: &Writer) {
        let Some(staging) = &self.staging else { return };
        let mut staging = staging.lock().await;
        while !staging.is_empty() && staging.file_oldest(writer, Instant::now() + STAY).await.is_ok() {}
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
