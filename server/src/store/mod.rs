//! The database. Queries keep to the SQL that SQLite and PostgreSQL share.

mod accounts;
mod games;
mod journal;
mod models;
mod records;
mod rooms;
mod styles;

use std::str::FromStr;
use std::time::Duration;

use serde::Serialize;
use serde::de::{DeserializeOwned, IntoDeserializer};
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{Sqlite, SqliteConnection as Connection, SqlitePool, Transaction};

pub(crate) use accounts::{Account, AccountId, AccountKind};
pub use games::GameId;
pub(crate) use games::{EventBatch, Standing};
pub(crate) use journal::Entry;
use journal::Journal;
pub(crate) use models::{Course, Syllabus};
pub use models::{ModelVersion, VersionStatus};
pub use records::Importer;
pub(crate) use rooms::{Occupant, Purpose, RoomRecord, Settings};
pub(crate) use styles::{Player, Study};

/// Where the store is unless another place is named.
pub const DEFAULT_URL: &str = "sqlite://yomi.db";

const READERS: u32 = 4;
/// How long to wait for another process, such as an import, to finish writing.
const BUSY_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("PostgreSQL is not supported by this version; use a sqlite://FILE URL")]
    PostgresUnsupported,
    #[error("the database URL must have the form sqlite://FILE")]
    BadUrl,
    /// A unique key refused the write.
    #[error("that is already stored")]
    Duplicate,
    #[error("stored data cannot be read: {0}")]
    Unreadable(String),
    #[error("the store is closed")]
    Closed,
    #[error("the database's tables cannot be brought up to date: {0}")]
    Migration(sqlx::migrate::MigrateError),
    #[error("{0}")]
    Database(sqlx::Error),
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> StoreError {
        match error.as_database_error() {
            Some(cause) if cause.is_unique_violation() => StoreError::Duplicate,
            _ => StoreError::Database(error),
        }
    }
}

impl From<serde_json::Error> for StoreError {
    fn from(error: serde_json::Error) -> StoreError {
        StoreError::Unreadable(error.to_string())
    }
}

impl From<yomi_ai::models::ModelError> for StoreError {
    fn from(error: yomi_ai::models::ModelError) -> StoreError {
        StoreError::Unreadable(error.to_string())
    }
}

/// A handle to the database, cheap to clone.
#[derive(Clone)]
pub struct Store {
    readers: SqlitePool,
    /// One connection: SQLite takes one writer at a time, and a queue is fairer than its lock.
    writer: SqlitePool,
    journal: Journal,
}

impl Store {
    /// Opens the database at `sqlite://FILE`, creating it or bringing its tables up to date.
    pub async fn open(url: &str) -> Result<Store, StoreError> {
        match url.split_once("://") {
            Some(("sqlite", file)) if !file.is_empty() && !file.starts_with(":memory:") => {}
            Some(("postgres" | "postgresql", _)) => return Err(StoreError::PostgresUnsupported),
            _ => return Err(StoreError::BadUrl),
        }
        let options = SqliteConnectOptions::from_str(url)?
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full)
            .busy_timeout(BUSY_TIMEOUT);
        let pool = |size| SqlitePoolOptions::new().max_connections(size).test_before_acquire(false);

        let writer = pool(1).connect_with(options.clone()).await?;
        sqlx::migrate!("../migrations/sqlite").run(&writer).await.map_err(StoreError::Migration)?;
        let readers = pool(READERS).connect_with(options).await?;
        Ok(Store { readers, journal: Journal::start(writer.clone()), writer })
    }

    /// Waits for the queries under way, and leaves the database as a single file.
    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
    }

    pub(crate) async fn ping(&self) -> Result<(), StoreError> {
        sqlx::query("SELECT 1 FROM games LIMIT 1").execute(&self.readers).await?;
        Ok(())
    }
}

/// Takes the write lock at once, since a transaction that reads first cannot wait for it later.
async fn begin(writer: &SqlitePool) -> Result<Transaction<'static, Sqlite>, StoreError> {
    Ok(writer.begin_with("BEGIN IMMEDIATE").await?)
}

fn now_ms() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}

/// An enum's variant as a column holds it, which is as JSON spells it.
fn word(variant: impl Serialize) -> String {
    match serde_json::to_value(variant) {
        Ok(serde_json::Value::String(word)) => word,
        _ => unreachable!("only variants without fields are stored as words"),
    }
}

fn from_word<T: DeserializeOwned>(word: &str) -> Result<T, StoreError> {
    T::deserialize(word.into_deserializer()).map_err(|error: serde_json::Error| error.into())
}
