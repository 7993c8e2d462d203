//! The database. Queries keep to the SQL that SQLite and PostgreSQL share, and bind and read only
//! `i64`, `f64`, text and bytes.

mod accounts;
mod activity;
mod audit;
mod backend;
mod checkpoints;
mod erasure;
mod export;
mod figures;
mod gains;
mod games;
mod history;
mod jobs;
mod journal;
mod members;
mod models;
mod names;
mod people;
mod periods;
mod player;
mod ratings;
mod records;
mod replays;
mod rooms;
mod styles;
mod tallies;
mod tokens;
pub mod transfer;

use serde::Serialize;
use serde::de::{DeserializeOwned, IntoDeserializer};
use sqlx::{AnyConnection as Connection, AnyPool};

pub(crate) use accounts::{Account, AccountId, AccountKind, DELETED_NAME, Name};
use backend::{Schema, Writer};
pub(crate) use erasure::without_name;
pub(crate) use figures::{FinishedSeat, SeatFigures, Thinking, Uncounted};
pub(crate) use gains::STYLES_SUBJECT;
pub use games::GameId;
pub(crate) use games::{EventBatch, Standing};
pub(crate) use history::Cursor;
pub(crate) use jobs::{Claim, JobFile};
use journal::Journal;
pub(crate) use journal::{Entry, Tenure};
pub(crate) use members::Member;
pub use models::ModelVersion;
pub(crate) use models::{Course, Syllabus};
pub(crate) use names::LinkError;
pub(crate) use people::Group;
pub(crate) use periods::Day;
pub use records::Importer;
pub(crate) use rooms::{Occupant, Purpose, RoomRecord, Settings};
pub(crate) use styles::{Player, StoredStyle, Study};
pub(crate) use tallies::{Additions, Aspect, Measure, Scope, Tallies, mean_of};
pub use yomi_protocol::api::VersionStatus;

/// Where the store is unless another place is named.
pub const DEFAULT_URL: &str = "sqlite://yomi.db";

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    #[error("the database URL must have the form sqlite://FILE or postgres://USER@HOST/NAME")]
    BadUrl,
    /// A unique key refused the write.
    #[error("that is already stored")]
    Duplicate,
    #[error("stored data cannot be read: {0}")]
    Unreadable(String),
    #[error("another task is writing this game")]
    Usurped,
    #[error("the database's disk is full")]
    DiskFull,
    #[error("the database is away")]
    Away,
    #[error("it is not a Yomi database: {0}")]
    Foreign(sqlx::Error),
    #[error("it belongs to another version of Yomi; use the version that serves it")]
    OtherVersion,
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
            Some(cause) if backend::is_disk_full(cause) => StoreError::DiskFull,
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

impl StoreError {
    /// Whether the same thing may well work when the database is back.
    pub(crate) fn is_passing(&self) -> bool {
        match self {
            StoreError::Database(sqlx::Error::Database(cause)) => backend::is_interruption(&**cause),
            StoreError::Database(sqlx::Error::Io(_) | sqlx::Error::PoolTimedOut) => true,
            other => matches!(other, StoreError::Away),
        }
    }
}

/// Which rows of a long list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window {
    pub skip: i64,
    pub take: i64,
}

/// A handle to the database, cheap to clone.
#[derive(Clone)]
pub struct Store {
    readers: AnyPool,
    writer: Writer,
    journal: Journal,
}

impl Store {
    /// Opens the database at `sqlite://FILE` or `postgres://...`, creating its tables or bringing them up to date.
    pub async fn open(url: &str) -> Result<Store, StoreError> {
        let (readers, writer) = backend::connect(url, Schema::Made).await?;
        Ok(Store { readers, journal: Journal::start(writer.clone()), writer })
    }

    /// Waits for the queries under way, and leaves the database as a single file.
    pub async fn close(&self) {
        backend::close(&self.readers, &self.writer).await;
    }

    pub(crate) async fn ping(&self) -> Result<(), StoreError> {
        sqlx::query("SELECT 1 FROM games LIMIT 1").execute(&self.readers).await?;
        Ok(())
    }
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
