//! Connections, transactions and error codes, which differ between SQLite and PostgreSQL. No other
//! module asks which one is in use.

use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::migrate::Migrator;
use sqlx::{Any, AnyConnection, AnyPool, AssertSqlSafe, Connection, Transaction};

use super::StoreError;

const READERS: u32 = 4;
const POSTGRES_WRITERS: u32 = 4;

/// The timeout is how long to wait for another process, such as an import, to finish writing. A server
/// makes its own checkpoints long before the log has so many pages.
const SQLITE_SESSION: &str = "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL;
                              PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 16000";
/// In KiB. Every game in play writes to a page of its own in the index of events.
const SQLITE_WRITER_CACHE: &str = "PRAGMA cache_size = -16384";
/// A node that is paused in mid-transaction must not keep its locks from the others.
const POSTGRES_SESSION: &str = "SET idle_in_transaction_session_timeout = '3s'";
/// Writes go by key. A plan made while a table was nearly empty would scan it until it is next analysed.
/// A scan that cannot be avoided then looks costly enough to compile, which it is not.
const POSTGRES_WRITER_PLANS: &str = "SET enable_seqscan = off; SET jit = off";
/// The number spells "yomi".
const POSTGRES_BEGIN_ALONE: &str = "BEGIN; SELECT 1 FROM pg_advisory_xact_lock(2037345641)";
/// How long a query waits for PostgreSQL to come back.
const POSTGRES_TIMEOUT: Duration = Duration::from_secs(5);
/// A connection that has been idle for this long may be to a PostgreSQL that has since restarted.
const POSTGRES_PING_AFTER: Duration = Duration::from_millis(250);

const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(2);

static SQLITE_MIGRATIONS: Migrator = sqlx::migrate!("../migrations/sqlite");
static POSTGRES_MIGRATIONS: Migrator = sqlx::migrate!("../migrations/postgres");

/// What to do about the tables of a database that is opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Schema {
    /// Create them, or bring them up to date.
    Made,
    /// They must exist, and are brought up to date.
    Upgraded,
    /// They must be up to date already.
    Current,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Backend {
    Sqlite,
    Postgres,
}

#[derive(Clone, Copy)]
enum Role {
    Reader,
    Writer,
}

/// The connections that write.
#[derive(Clone)]
pub(super) struct Writer {
    pub pool: AnyPool,
    backend: Backend,
}

/// Returns the readers and the writer.
pub(super) async fn connect(url: &str, schema: Schema) -> Result<(AnyPool, Writer), StoreError> {
    sqlx::any::install_default_drivers();
    let (backend, url) = match url.split_once("://") {
        Some(("sqlite", file)) if !file.is_empty() && !file.starts_with(":memory:") => {
            // Without the slashes, the file's name need not be a valid host.
            let joint = if file.contains('?') { '&' } else { '?' };
            let mode = if schema == Schema::Made { "rwc" } else { "rw" };
            (Backend::Sqlite, format!("sqlite:{file}{joint}mode={mode}"))
        }
        Some(("postgres" | "postgresql", _)) => (Backend::Postgres, url.to_owned()),
        _ => return Err(StoreError::BadUrl),
    };
    let migrations = match backend {
        Backend::Sqlite => &SQLITE_MIGRATIONS,
        Backend::Postgres => &POSTGRES_MIGRATIONS,
    };
    if backend == Backend::Sqlite && schema == Schema::Made {
        super::permissions::keep_private(&url).map_err(sqlx::Error::Io)?;
    }
    // A pool would keep trying, and then report only that it had timed out.
    let mut db = AnyConnection::connect(&url).await?;
    if backend == Backend::Sqlite {
        sqlx::raw_sql(SQLITE_SESSION).execute(&mut db).await?;
    }
    if schema != Schema::Made {
        let applied = sqlx::query_scalar::<_, i64>("SELECT count(*) FROM _sqlx_migrations");
        let applied = applied.fetch_one(&mut db).await.map_err(StoreError::Foreign)?;
        if schema == Schema::Current && applied as usize != migrations.iter().count() {
            return Err(StoreError::OtherVersion);
        }
    }
    migrations.run(&mut db).await.map_err(StoreError::Migration)?;
    db.close().await?;
    let pool = backend.pool(Role::Writer).connect(&url).await?;
    Ok((backend.pool(Role::Reader).connect(&url).await?, Writer { pool, backend }))
}

/// Waits for the queries under way, and leaves a SQLite database as a single file.
pub(super) async fn close(readers: &AnyPool, writer: &Writer) {
    readers.close().await;
    writer.pool.close().await;
}

/// Moves SQLite's write-ahead log into the database. Left to itself, SQLite does that in whichever commit
/// fills the log, and every table waits for it. Never returns.
pub(super) async fn keep_checkpointing(readers: &AnyPool, writer: &Writer) {
    if writer.backend != Backend::Sqlite {
        return std::future::pending().await;
    }
    loop {
        tokio::time::sleep(CHECKPOINT_INTERVAL).await;
        // The log starts over only when a pass has caught up with it. The first two run beside the
        // commits and leave little for the last, which holds them up.
        for pool in [readers, readers, &writer.pool] {
            if let Err(error) = sqlx::raw_sql("PRAGMA wal_checkpoint(PASSIVE)").execute(pool).await {
                tracing::debug!(%error, "the write-ahead log goes on growing");
            }
        }
    }
}

/// The tables of this version, empty and in memory.
pub(super) async fn blank() -> Result<AnyConnection, StoreError> {
    let mut db = AnyConnection::connect("sqlite::memory:").await?;
    SQLITE_MIGRATIONS.run(&mut db).await.map_err(StoreError::Migration)?;
    Ok(db)
}

/// `($1, $2), ($3, $4)` for two rows of two columns.
pub(super) fn placeholders(rows: usize, columns: usize) -> String {
    let row =
        |row: usize| (1..=columns).map(|column| format!("${}", row * columns + column)).collect::<Vec<_>>();
    (0..rows).map(|index| format!("({})", row(index).join(", "))).collect::<Vec<_>>().join(", ")
}

pub(super) fn is_disk_full(error: &dyn sqlx::error::DatabaseError) -> bool {
    // SQLite's code, and PostgreSQL's.
    matches!(error.code().as_deref(), Some("13" | "53100"))
}

pub(super) fn is_interruption(error: &dyn sqlx::error::DatabaseError) -> bool {
    // SQLite's lock being held. PostgreSQL's ending of a silent session, and its shutdowns and starts.
    matches!(error.code().as_deref(), Some("5" | "25P03" | "57P01" | "57P02" | "57P03"))
}

impl Backend {
    fn pool(self, role: Role) -> AnyPoolOptions {
        let (size, session): (_, &[&str]) = match (self, role) {
            (Backend::Sqlite, Role::Reader) => (READERS, &[SQLITE_SESSION]),
            // SQLite takes one writer at a time, and a queue is fairer than its lock.
            (Backend::Sqlite, Role::Writer) => (1, &[SQLITE_SESSION, SQLITE_WRITER_CACHE]),
            (Backend::Postgres, Role::Reader) => (READERS, &[POSTGRES_SESSION]),
            (Backend::Postgres, Role::Writer) => {
                (POSTGRES_WRITERS, &[POSTGRES_SESSION, POSTGRES_WRITER_PLANS])
            }
        };
        let options = AnyPoolOptions::new().max_connections(size).test_before_acquire(false);
        let options = options.after_connect(move |db, _| {
            Box::pin(
                async move { sqlx::raw_sql(AssertSqlSafe(session.join("; "))).execute(db).await.map(drop) },
            )
        });
        match self {
            Backend::Sqlite => options,
            Backend::Postgres => options.acquire_timeout(POSTGRES_TIMEOUT).before_acquire(|db, about| {
                Box::pin(async move { Ok(about.idle_for < POSTGRES_PING_AFTER || db.ping().await.is_ok()) })
            }),
        }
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

    /// Like [`Writer::begin`], for a transaction that may wait long for its input.
    pub async fn begin_long(&self) -> Result<Transaction<'static, Any>, StoreError> {
        let mut db = self.begin().await?;
        if self.backend == Backend::Postgres {
            sqlx::query("SET LOCAL idle_in_transaction_session_timeout = 0").execute(&mut *db).await?;
        }
        Ok(db)
    }

    /// A transaction that sees the database as it stands now, for however long it reads.
    pub async fn begin_snapshot(&self, readers: &AnyPool) -> Result<Transaction<'static, Any>, StoreError> {
        let statement = match self.backend {
            Backend::Sqlite => "BEGIN",
            Backend::Postgres => {
                "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL idle_in_transaction_session_timeout = 0"
            }
        };
        Ok(readers.begin_with(statement).await?)
    }

    /// Makes new ids follow those that were copied into a column. Both names must be safe in SQL.
    pub async fn advance_sequence(
        &self,
        db: &mut AnyConnection,
        table: &str,
        column: &str,
    ) -> sqlx::Result<()> {
        if self.backend == Backend::Postgres {
            let sql = format!("SELECT setval(pg_get_serial_sequence($1, $2), max({column})) FROM {table}");
            sqlx::query(AssertSqlSafe(sql)).bind(table).bind(column).execute(db).await?;
        }
        Ok(())
    }

    /// A transaction that waits for no other unless it must, for writes that keys keep in order.
    pub async fn begin_beside_others(&self) -> Result<Transaction<'static, Any>, StoreError> {
        match self.backend {
            Backend::Sqlite => self.begin().await,
            Backend::Postgres => Ok(self.pool.begin().await?),
        }
    }
}
