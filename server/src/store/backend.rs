//! All that differs between SQLite and PostgreSQL.

use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::{Any, AnyPool, Transaction};

use super::StoreError;

const READERS: u32 = 4;
const POSTGRES_WRITERS: u32 = 4;

/// The timeout is how long to wait for another process, such as an import, to finish writing.
const SQLITE_SESSION: &str =
    "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL";
/// A node that is paused in mid-transaction must not keep its locks from the others.
const POSTGRES_SESSION: &str = "SET idle_in_transaction_session_timeout = '3s'";
/// The number spells "yomi".
const POSTGRES_BEGIN_ALONE: &str = "BEGIN; SELECT 1 FROM pg_advisory_xact_lock(2037345641)";
/// How long a query waits for PostgreSQL to come back.
const POSTGRES_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Backend {
    Sqlite,
    Postgres,
}

/// The connections that write.
#[derive(Clone)]
pub(super) struct Writer {
    pub pool: AnyPool,
    pub backend: Backend,
}

/// Creates the tables or brings them up to date, and returns the readers and the writer.
pub(super) async fn connect(url: &str) -> Result<(AnyPool, Writer), StoreError> {
    sqlx::any::install_default_drivers();
    let (backend, url) = match url.split_once("://") {
        Some(("sqlite", file)) if !file.is_empty() && !file.starts_with(":memory:") => {
            // Without the slashes, the file's name need not be a valid host.
            let joint = if file.contains('?') { '&' } else { '?' };
            (Backend::Sqlite, format!("sqlite:{file}{joint}mode=rwc"))
        }
        Some(("postgres" | "postgresql", _)) => (Backend::Postgres, url.to_owned()),
        _ => return Err(StoreError::BadUrl),
    };
    let (writers, migrations) = match backend {
        // SQLite takes one writer at a time, and a queue is fairer than its lock.
        Backend::Sqlite => (1, sqlx::migrate!("../migrations/sqlite")),
        Backend::Postgres => (POSTGRES_WRITERS, sqlx::migrate!("../migrations/postgres")),
    };
    let pool = backend.pool(writers).connect(&url).await?;
    migrations.run(&pool).await.map_err(StoreError::Migration)?;
    Ok((backend.pool(READERS).connect(&url).await?, Writer { pool, backend }))
}

impl Backend {
    fn pool(self, size: u32) -> AnyPoolOptions {
        let options = AnyPoolOptions::new().max_connections(size).test_before_acquire(false);
        let (options, session) = match self {
            Backend::Sqlite => (options, SQLITE_SESSION),
            Backend::Postgres => (options.acquire_timeout(POSTGRES_PATIENCE), POSTGRES_SESSION),
        };
        options.after_connect(move |db, _| {
            Box::pin(async move { sqlx::raw_sql(session).execute(db).await.map(drop) })
        })
    }
}

impl Writer {
    /// A transaction that no other of its kind overlaps, in any process, so it may read and then write.
    pub async fn begin(&self) -> Result<Transaction<'static, Any>, StoreError> {
        let statement = match self.backend {
            Backend::Sqlite => "BEGIN IMMEDIATE",
            Backend::Postgres => POSTGRES_BEGIN_ALONE,
        };
        Ok(self.pool.begin_with(statement).await?)
    }

    /// A transaction that waits for no other unless it must, for writes that keys keep in order.
    pub async fn begin_beside_others(&self) -> Result<Transaction<'static, Any>, StoreError> {
        match self.backend {
            Backend::Sqlite => self.begin().await,
            Backend::Postgres => Ok(self.pool.begin().await?),
        }
    }
}
