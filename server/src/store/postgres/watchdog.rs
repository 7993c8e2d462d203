//! Telling a slow query from a dead connection, by asking PostgreSQL over a new one. So no query has a
//! time limit, and a dead connection is still given up within seconds.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use sqlx::{AnyConnection, AssertSqlSafe, Connection};
use tokio::time::{Instant, sleep, timeout};

use super::wire;

/// How long an answer is waited for before PostgreSQL is asked about it.
const PATIENCE: Duration = Duration::from_secs(3);
/// Shorter than that, or the question would be asked about in turn.
const QUESTION_TIMEOUT: Duration = Duration::from_millis(2500);
/// How long an answer is waited for while PostgreSQL cannot be asked.
const LONGEST_DOUBT: Duration = Duration::from_secs(12);
const POLL: Duration = Duration::from_secs(1);

/// A [`SessionId`] from a row of `pg_stat_activity`. After a failover the process id alone could be another's.
pub const SESSION_ID: &str = "pid || '@' || extract(epoch FROM backend_start)";

pub struct SessionId(pub String);

/// The requests on one connection that PostgreSQL has not finished answering.
#[derive(Default)]
pub struct Unanswered(Mutex<Requests>);

#[derive(Default)]
struct Requests {
    count: usize,
    /// The last of them has not been sent to its end.
    is_open: bool,
    sent_at: Option<Instant>,
}

impl Unanswered {
    fn lock(&self) -> MutexGuard<'_, Requests> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes a piece of what the client sends.
    pub fn sending(&self, framing: &mut wire::Framing, piece: &[u8]) {
        let mut requests = self.lock();
        requests.sent_at = Some(Instant::now());
        framing.scan(piece, |tag| {
            requests.count += usize::from(!requests.is_open);
            requests.is_open = !matches!(tag, wire::QUERY | wire::SYNC);
        });
    }

    pub fn answered(&self) {
        let mut requests = self.lock();
        requests.count = requests.count.saturating_sub(1);
    }

    fn since(&self) -> Option<Instant> {
        let requests = self.lock();
        requests.sent_at.filter(|_| requests.count > 0)
    }
}

/// Returns once the session owes an answer that will never come. Drop it when anything is heard.
pub async fn until_dead(session: &SessionId, unanswered: &Unanswered, url: &str) {
    let mut alive_at = Instant::now();
    loop {
        sleep(POLL).await;
        let Some(since) = unanswered.since().map(|sent_at| sent_at.max(alive_at)) else { continue };
        if since.elapsed() < PATIENCE {
            continue;
        }
        match timeout(QUESTION_TIMEOUT, is_working(session, url)).await {
            Ok(Ok(true)) => alive_at = Instant::now(),
            Ok(Ok(false)) => return,
            _ if since.elapsed() >= LONGEST_DOUBT => return,
            _ => {}
        }
    }
}

/// A session that waits for us while we wait for it is ended too, since it may hold locks.
async fn is_working(session: &SessionId, url: &str) -> sqlx::Result<bool> {
    let mut db = AnyConnection::connect(url).await?;
    let query = sqlx::query_scalar(AssertSqlSafe(format!(
        "SELECT CASE WHEN wait_event_type = 'Client' AND state_change < now() - interval '1 second'
                     THEN NOT pg_terminate_backend(pid) ELSE TRUE END
         FROM pg_stat_activity WHERE {SESSION_ID} = $1"
    )));
    let is_working = query.bind(&session.0).fetch_optional(&mut db).await?;
    db.close().await?;
    Ok(is_working == Some(true))
}
