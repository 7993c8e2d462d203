//! Connections, transactions and error codes, which differ between SQLite and PostgreSQL. No other
//! module asks which one is in use.

use std::fmt::Write;
use std::sync::Arc;
use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::migrate::{MigrateError, Migrator};
use sqlx::{Any, AnyConnection, AnyPool, AssertSqlSafe, Connection, Transaction};
use tokio::time::timeout;

use super::StoreError;
use super::postgres::Tunnel;

/// Each number of rows is a statement of its own, and the database keeps only so many prepared.
pub(super) const ROWS_AT_ONCE: usize = 32;

const READERS: u32 = 4;
const POSTGRES_WRITERS: u32 = 3;

/// The timeout is how long to wait for another process, such as an import, to finish writing. A server
/// makes its own checkpoints long before the log has so many pages. Without `fullfsync`, a sync on macOS
/// gets only as far as the drive's cache.
const SQLITE_SESSION: &str = "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL;
                              PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA wal_autocheckpoint = 16000";
/// In KiB. Every game in play has a page of its own in the index of events.
const SQLITE_WRITER_CACHE: &str = "PRAGMA cache_size = -16384";
/// A node that is paused in mid-transaction must not keep its locks from the others. Every level of
/// `synchronous_commit` but `off` waits for the disk, so any other is the operator's to choose.
const POSTGRES_SESSION: &str = "SET idle_in_transaction_session_timeout = '3s';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";
/// Writes go by key. A plan made while a table was nearly empty would scan it until it is next analysed.
/// A scan that cannot be avoided then looks costly enough to compile, which it is not.
const POSTGRES_WRITER_PLANS: &str = "SET enable_seqscan = off; SET jit = off";
/// The number spells "yomi".
const POSTGRES_BEGIN_ALONE: &str = "BEGIN; SELECT 1 FROM pg_advisory_xact_lock(2037345641)";
/// How long a query waits for PostgreSQL to come back.
const POSTGRES_TIMEOUT: Duration = Duration::from_secs(5);
/// A connection that has been idle for this long may be to a PostgreSQL that has since restarted.
const POSTGRES_PING_AFTER: Duration = Duration::from_millis(250);
const POSTGRES_PING_TIMEOUT: Duration = Duration::from_secs(2);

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
    Moves,
}

/// The connections that write.
#[derive(Clone)]
pub(super) struct Writer {
    pub pool: AnyPool,
    /// On PostgreSQL moves have a connection of their own, since all the others can be waiting for one lock.
    moves: AnyPool,
    backend: Backend,
}

/// A database, and the way to it.
#[derive(Clone)]
pub(super) struct Location {
    backend: Backend,
    /// As sqlx takes it.
    url: String,
    schema: Schema,
    tunnel: Option<Arc<Tunnel>>,
}

/// Returns the readers and the writer.
pub(super) async fn connect(url: &str, schema: Schema) -> Result<(AnyPool, Writer), StoreError> {
    Location::of(url, schema).await?.open().await
}

impl Location {
    pub async fn of(url: &str, schema: Schema) -> Result<Location, StoreError> {
        sqlx::any::install_default_drivers();
        match url.split_once("://") {
            Some(("sqlite", file)) if !file.is_empty() && !file.starts_with(":memory:") => {
                // Without the slashes, the file's name need not be a valid host.
                let joint = if file.contains('?') { '&' } else { '?' };
                let mode = if schema == Schema::Made { "rwc" } else { "rw" };
                let url = format!("sqlite:{file}{joint}mode={mode}");
                if schema == Schema::Made {
                    super::permissions::keep_private(&url).map_err(sqlx::Error::Io)?;
                }
                let path = url.parse::<sqlx::sqlite::SqliteConnectOptions>()?.get_filename().to_owned();
                if schema != Schema::Made && matches!(path.try_exists(), Ok(false)) {
                    return Err(StoreError::Missing(std::path::absolute(&path).unwrap_or(path)));
                }
                Ok(Location { backend: Backend::Sqlite, url, schema, tunnel: None })
            }
            Some(("postgres" | "postgresql", _)) => {
                let tunnel = Arc::new(Tunnel::open(url).await?);
                Ok(Location {
                    backend: Backend::Postgres,
                    url: tunnel.url().into(),
                    schema,
                    tunnel: Some(tunnel),
                })
            }
            _ => Err(StoreError::BadUrl),
        }
    }

    /// A connection outside the pools. A pool would keep trying, and then report only that it had timed out.
    pub async fn connect(&self) -> Result<AnyConnection, StoreError> {
        Ok(AnyConnection::connect(&self.url).await?)
    }

    pub fn is_sqlite(&self) -> bool {
        self.backend == Backend::Sqlite
    }

    /// SQLite's file, by its one real path.
    pub async fn sqlite_file(&self, db: &mut AnyConnection) -> sqlx::Result<Option<String>> {
        match self.backend {
            Backend::Sqlite => {
                sqlx::query_scalar("SELECT file FROM pragma_database_list").fetch_optional(db).await
            }
            Backend::Postgres => Ok(None),
        }
    }

    /// Returns the readers and the writer.
    pub async fn open(&self) -> Result<(AnyPool, Writer), StoreError> {
        let mut db = self.connect().await?;
        match self.backend {
            Backend::Sqlite => sqlx::raw_sql(SQLITE_SESSION).execute(&mut db).await.map(drop)?,
            Backend::Postgres => warn_of_lost_commits(&mut db).await?,
        }
        self.prepare_tables(&mut db).await?;
        db.close().await?;
        let pool = self.pool(Role::Writer).connect(&self.url).await?;
        let moves = match self.backend {
            Backend::Sqlite => pool.clone(),
            Backend::Postgres => self.pool(Role::Moves).connect_lazy(&self.url)?,
        };
        Ok((self.pool(Role::Reader).connect(&self.url).await?, Writer { pool, moves, backend: self.backend }))
    }

    async fn prepare_tables(&self, db: &mut AnyConnection) -> Result<(), StoreError> {
        let migrations = match self.backend {
            Backend::Sqlite => &SQLITE_MIGRATIONS,
            Backend::Postgres => &POSTGRES_MIGRATIONS,
        };
        if self.schema != Schema::Made {
            let applied = sqlx::query_scalar::<_, i64>("SELECT version FROM _sqlx_migrations");
            let applied = applied.fetch_all(&mut *db).await.map_err(StoreError::Foreign)?;
            if applied.iter().any(|version| !migrations.version_exists(*version)) {
                return Err(StoreError::Newer);
            }
            // With nothing written, a standby can be read.
            if applied.len() == migrations.iter().count() {
                return Ok(());
            }
            if self.schema == Schema::Current {
                return Err(StoreError::OtherVersion);
            }
        }
        migrations.run(db).await.map_err(|error| match error {
            MigrateError::VersionMissing(_) => StoreError::Newer,
            error => StoreError::Migration(error),
        })
    }

    fn pool(&self, role: Role) -> AnyPoolOptions {
        let (size, session): (_, &[&str]) = match (self.backend, role) {
            (Backend::Sqlite, Role::Reader) => (READERS, &[SQLITE_SESSION]),
            // SQLite takes one writer at a time, and a queue is fairer than its lock.
            (Backend::Sqlite, Role::Writer | Role::Moves) => (1, &[SQLITE_SESSION, SQLITE_WRITER_CACHE]),
            (Backend::Postgres, Role::Reader) => (READERS, &[POSTGRES_SESSION]),
            (Backend::Postgres, Role::Moves) => (1, &[POSTGRES_SESSION, POSTGRES_WRITER_PLANS]),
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
        let Some(tunnel) = self.tunnel.clone() else { return options };
        options.acquire_timeout(POSTGRES_TIMEOUT).before_acquire(move |db, about| {
            let is_suspect = tunnel.is_suspect(about.age);
            Box::pin(async move {
                Ok(!is_suspect && (about.idle_for < POSTGRES_PING_AFTER || answers_ping(db).await))
            })
        })
    }
}

async fn answers_ping(db: &mut AnyConnection) -> bool {
    let Ok(answer) = timeout(POSTGRES_PING_TIMEOUT, db.ping()).await else {
        tracing::warn!("an idle connection to PostgreSQL has gone silent, and is closed");
        return false;
    };
    answer.is_ok()
}

async fn warn_of_lost_commits(db: &mut AnyConnection) -> sqlx::Result<()> {
    for (setting, consequence) in [
        ("synchronous_commit", "Yomi turns it on for its own sessions"),
        ("fsync", "a power cut can lose moves that were shown"),
    ] {
        let value = sqlx::query_scalar::<_, String>("SELECT current_setting($1)").bind(setting);
        if value.fetch_one(&mut *db).await? == "off" {
            tracing::warn!("PostgreSQL has {setting} off; {consequence}");
        }
    }
    Ok(())
}

/// Fails unless the database answers, and PostgreSQL also unless it would take a write. On SQLite that
/// question would wait for the one lock.
pub(super) async fn probe(readers: &AnyPool, writer: &Writer) -> sqlx::Result<()> {
    let sql = match writer.backend {
        Backend::Sqlite => "SELECT 1 FROM games LIMIT 1",
        Backend::Postgres => "DELETE FROM events WHERE FALSE",
    };
    sqlx::query(sql).execute(readers).await.map(drop)
}

/// Waits for the queries under way, and leaves a SQLite database as a single file.
pub(super) async fn close(readers: &AnyPool, writer: &Writer) {
    readers.close().await;
    writer.moves.close().await;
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
    let mut text = String::new();
    for cell in 0..rows * columns {
        let before = match (cell, cell % columns) {
            (0, _) => "(",
            (_, 0) => "), (",
            _ => ", ",
        };
        write!(text, "{before}${}", cell + 1).expect("a string takes every write");
    }
    text + ")"
}

pub(super) fn is_disk_full(error: &dyn sqlx::error::DatabaseError) -> bool {
    // SQLite's code, and PostgreSQL's.
    matches!(error.code().as_deref(), Some("13" | "53100"))
}

pub(super) fn is_interruption(error: &dyn sqlx::error::DatabaseError) -> bool {
    // SQLite's lock being held. PostgreSQL's being read-only, its ending of a silent session, and its shutdowns.
    matches!(error.code().as_deref(), Some("5" | "25006" | "25P03" | "57P01" | "57P02"))
}

pub(super) fn is_failure_to_connect(error: &dyn sqlx::error::DatabaseError) -> bool {
    matches!(error.code().as_deref(), Some(Tunnel::UNREACHABLE | Tunnel::UNFIT))
}

impl Writer {
    /// The same database, through the connection that is kept for moves.
    pub fn for_moves(&self) -> Writer {
        Writer { pool: self.moves.clone(), ..self.clone() }
    }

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
