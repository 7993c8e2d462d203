//! The database. Queries keep to the SQL that SQLite and PostgreSQL share, and bind and read only
//! `i64`, `f64`, text and bytes. It reads and writes rows: what they mean is for its callers to work out.

mod accounts;
mod activity;
mod address;
mod audit;
mod backend;
mod columns;
mod compaction;
mod corrections;
mod doubles;
mod erasure;
mod export;
mod fencing;
mod figures;
mod games;
mod history;
mod importer;
mod imports;
mod invitations;
mod jobs;
mod journal;
mod known_clients;
mod leagues;
mod markers;
mod members;
mod mistakes;
mod models;
mod names;
mod people;
mod periods;
mod permissions;
mod player;
mod populations;
mod postgres;
mod privacy;
mod puzzles;
mod ratings;
mod registration;
mod rooms;
mod server_lock;
mod styles;
mod tallies;
mod tokens;
pub mod transfer;
mod uploads;

use std::path::PathBuf;
use std::time::Duration;

use sqlx::{AnyConnection as Connection, AnyPool};

pub(crate) use accounts::{
    Account, AccountId, AccountKind, BotRow, DELETED_NAME, Name, OwnedAccount, disturbs_text,
};
pub(crate) use activity::OpenedRoom;
pub(crate) use address::Address;
pub(crate) use audit::AdminActionRow;
use backend::{Location, Schema, Writer};
use columns::{EnumColumn, JsonColumn, from_column, to_column};
pub(crate) use compaction::{PACKED_FORMAT, PackedLog};
pub(crate) use doubles::DOUBLE_SPEC;
pub(crate) use erasure::without_name;
pub(crate) use fencing::FencingToken;
pub(crate) use figures::{FinishedSeat, GameFiguresRow, GameResult, HandCounts, SeatFigures, Thinking};
pub use games::GameId;
pub(crate) use games::{EventBatch, Standing, random_code};
pub(crate) use history::{Cursor, SeatRow};
pub use importer::{ImportCounts, Importer};
pub(crate) use imports::{Import, ImportedGame, ImportedSeat};
pub(crate) use invitations::InvitationRow;
pub(crate) use jobs::{JobClaim, JobFile, JobRow};
use journal::Journal;
pub(crate) use journal::{Entry, SLOW_COMMIT};
pub(crate) use leagues::{
    EntryRow, LeagueChange, LeagueId, LeaguePlayerRow, LeagueRow, LogRow, NewResult, NewSeat, Outcome,
    PenaltyRow, PlayerId, ResultRow, RoundProgress, ScoredSeat, SeatingPlan, Stage, TableRow, TournamentRow,
};
pub(crate) use markers::{Marker, PendingGame, StepTransaction};
pub(crate) use members::Member;
pub(crate) use mistakes::{Findings, Mistake, MistakeRow, OwnGame};
pub use models::ModelVersion;
pub(crate) use models::{DatasetSplit, Judgement, LiveVersion, TrainingRun};
pub(crate) use names::{ImportedNameRow, LinkChange, LinkError};
pub(crate) use people::{Group, PersonRow};
pub(crate) use periods::Day;
pub(crate) use player::{Player, PlayerColumns};
pub(crate) use populations::{PopulationRow, Relearned, StoredPopulation};
pub(crate) use privacy::Viewer;
pub(crate) use puzzles::Attempt;
pub(crate) use ratings::{RatingChangeRow, RatingUpdate, Skill};
pub(crate) use registration::Registration;
pub(crate) use rooms::{
    GameOptions, JoinedRoom, LeagueTie, Occupant, Purpose, RoomRecord, Settings, UnfinishedRoom,
};
pub(crate) use server_lock::{ServerLock, Sharing};
pub(crate) use styles::{LearnedPlayer, Prediction, StoredStyle, StyleUpdate};
pub(crate) use tallies::{Additions, Aspect, Measure, Scope, Tallies};
pub(crate) use uploads::{NewUpload, UploadRow, UploadedSeat};
pub use yomi_protocol::api::VersionStatus;

/// Where the store is unless another place is named.
pub const DEFAULT_URL: &str = "sqlite://yomi.db";

/// A supervisor gets its answer within this time.
const HEALTH_TIMEOUT: Duration = Duration::from_secs(5);

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    #[error("the database URL must have the form sqlite://FILE or postgres://USER@HOST/NAME")]
    BadUrl,
    /// An option in the URL that is wrong, or cannot be honoured.
    #[error("{0}")]
    BadOption(String),
    #[error("{} does not exist; run this in the server's folder, or name the database with --database", .0.display())]
    Missing(PathBuf),
    /// No session could be opened, for this reason.
    #[error("{0}")]
    Unreachable(String),
    #[error(
        "another server is using it; servers can share a database only if all of them have the same --redis"
    )]
    InUse,
    /// A unique key refused the write.
    #[error("that is already stored")]
    Duplicate,
    #[error("stored data cannot be read: {0}")]
    Unreadable(String),
    /// The writer's fencing token is no longer the room's.
    #[error("another task is writing this game")]
    Fenced,
    /// The first release's name for [`StoreError::Fenced`]. It is never returned.
    #[doc(hidden)]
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
    #[error(
        "it belongs to a newer version of Yomi; use that version, or restore a backup that this one made"
    )]
    Newer,
    #[error("the store is closed")]
    Closed,
    #[error("the database's tables cannot be brought up to date: {0}")]
    Migration(sqlx::migrate::MigrateError),
    #[error("{0}")]
    Database(sqlx::Error),
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> StoreError {
        if let sqlx::Error::ColumnDecode { source, .. } = &error
            && source.is::<serde_json::Error>()
        {
            return StoreError::Unreadable(source.to_string());
        }
        match error.as_database_error() {
            Some(cause) if cause.is_unique_violation() => StoreError::Duplicate,
            Some(cause) if backend::is_disk_full(cause) => StoreError::DiskFull,
            Some(cause) if backend::is_failure_to_connect(cause) => {
                StoreError::Unreachable(cause.message().into())
            }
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
    pub(crate) fn is_transient(&self) -> bool {
        match self {
            StoreError::Database(sqlx::Error::Database(cause)) => backend::is_interruption(&**cause),
            StoreError::Database(sqlx::Error::Io(_) | sqlx::Error::PoolTimedOut) => true,
            other => matches!(other, StoreError::Away | StoreError::Unreachable(_)),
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
        Store::at(&Location::of(url, Schema::Made).await?).await
    }

    /// As [`Store::open`], but refuses to make a database where there is none.
    pub async fn open_existing(url: &str) -> Result<Store, StoreError> {
        Store::at(&Location::of(url, Schema::Upgraded).await?).await
    }

    /// The lock comes first, so that a server which is refused has not migrated another's tables.
    pub(crate) async fn open_to_serve(
        url: &str,
        sharing: Sharing,
    ) -> Result<(Store, ServerLock), StoreError> {
        let location = Location::of(url, Schema::Made).await?;
        let lock = ServerLock::take(location.clone(), sharing).await?;
        let (readers, writer) = location.open().await?;
        journal::recover(&writer).await?;
        let journal = match location.is_sqlite() && sharing == Sharing::Alone {
            true => Journal::start_staged(&writer),
            false => Journal::start(&writer),
        };
        Ok((Store { readers, writer, journal }, lock))
    }

    async fn at(location: &Location) -> Result<Store, StoreError> {
        let (readers, writer) = location.open().await?;
        Ok(Store { readers, journal: Journal::start(&writer), writer })
    }

    /// Waits for the queries under way, and leaves the database as a single file.
    pub async fn close(&self) {
        self.journal.file_all(&self.writer).await;
        backend::close(&self.readers, &self.writer).await;
    }

    /// Keeps the write-ahead log short, if the database needs help with that. Never returns.
    pub(crate) async fn keep_checkpointing(&self) {
        backend::keep_checkpointing(&self.readers, &self.writer).await;
    }

    /// Never returns.
    pub(crate) async fn keep_filing_moves(&self) {
        self.journal.keep_filing(&self.writer).await;
    }

    /// Fails unless tables can play.
    pub(crate) async fn ping(&self) -> Result<(), StoreError> {
        let probe = tokio::time::timeout(HEALTH_TIMEOUT, backend::probe(&self.readers, &self.writer));
        probe.await.map_err(|_| StoreError::Away)??;
        self.journal.check()
    }
}

fn now_ms() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}

#[cfg(test)]
impl Store {
    pub(crate) async fn in_folder(folder: &tempfile::TempDir) -> Store {
        Store::open(&format!("sqlite://{}", folder.path().join("yomi.db").display())).await.unwrap()
    }

    pub(crate) async fn execute(&self, sql: &str) {
        sqlx::raw_sql(sqlx::AssertSqlSafe(sql.to_owned())).execute(&self.writer.pool).await.unwrap();
    }

    pub(crate) async fn count(&self, sql: &'static str) -> i64 {
        sqlx::query_scalar(sql).fetch_one(&self.readers).await.unwrap()
    }
}
