//! Copying a whole database: backups, restores, and the move from SQLite to PostgreSQL.

use std::path::Path;
use std::{fs, io};

use futures_util::TryStreamExt;
use sqlx::any::AnyRow;
use sqlx::{AssertSqlSafe, Row};
use tempfile::TempDir;

use super::backend::{self, Schema};
use super::{Connection, StoreError};

/// Rows in one statement, unless they hold weights or the like.
const BATCH: usize = 64;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TransferError {
    #[error("cannot open the database to copy from: {0}")]
    Source(StoreError),
    #[error("the database to copy into already has accounts or games; name an empty one")]
    NotEmpty,
    #[error("the backup's file exists already; name a new one")]
    Exists,
    #[error("the backup could not be finished; its disk needs room for twice its size")]
    Unfinished,
    #[error("the copy of table {0} does not have as many rows as the original")]
    Miscounted(String),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    File(#[from] io::Error),
}

impl From<sqlx::Error> for TransferError {
    fn from(error: sqlx::Error) -> TransferError {
        TransferError::Store(error.into())
    }
}

/// How many rows each table had.
pub type Copied = Vec<(String, u64)>;

/// Writes the database as it stood at one moment to a new SQLite file, while servers go on using it.
pub async fn back_up(url: &str, file: &Path) -> Result<Copied, TransferError> {
    if file.exists() {
        return Err(TransferError::Exists);
    }
    // A backup that was cut short must not pass for a whole one.
    let folder = private_folder(std::path::absolute(file)?.parent().unwrap_or(file))?;
    let draft = folder.path().join("draft");
    let copied = copy(url, Schema::Current, &sqlite_url(&draft)).await?;
    // SQLite says nothing if, on closing, it has no room to move its log into the file.
    if folder.path().join("draft-wal").metadata().is_ok_and(|log| log.len() > 0) {
        return Err(TransferError::Unfinished);
    }
    fs::rename(draft, file)?;
    Ok(copied)
}

/// Fills an empty database from a backup made by this version or an earlier one.
pub async fn restore(file: &Path, url: &str) -> Result<Copied, TransferError> {
    // It is a copy that is brought up to date, so that the backup still suits the version that made it.
    let folder = private_folder(&std::env::temp_dir())?;
    let draft = folder.path().join("draft");
    io::copy(&mut fs::File::open(file)?, &mut fs::File::create(&draft)?)?;
    copy(&sqlite_url(&draft), Schema::Upgraded, url).await
}

/// Fills an empty database from another, which is left as it is.
pub async fn migrate(from: &str, to: &str) -> Result<Copied, TransferError> {
    copy(from, Schema::Current, to).await
}

/// A database holds password hashes, and the walls of games in progress.
fn private_folder(parent: &Path) -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.tempdir_in(parent)
}

fn sqlite_url(file: &Path) -> String {
    format!(
        "sqlite://{}",
        file.display().to_string().replace('%', "%25").replace('?', "%3F").replace('#', "%23")
    )
}

/// All or nothing.
async fn copy(from: &str, schema: Schema, to: &str) -> Result<Copied, TransferError> {
    let (source, source_writer) = backend::connect(from, schema).await.map_err(TransferError::Source)?;
    let (target_readers, target) = backend::connect(to, Schema::Made).await?;
    let mut snapshot = source_writer.begin_snapshot(&source).await?;
    let mut db = target.begin_long().await?;
    if count(&mut db, "accounts").await? + count(&mut db, "games").await? > 0 {
        return Err(TransferError::NotEmpty);
    }

    let mut copied = Copied::new();
    for table in TableSchema::all().await? {
        let rows = table.copy(&mut snapshot, &mut db).await?;
        if count(&mut db, &table.name).await? != rows {
            return Err(TransferError::Miscounted(table.name));
        }
        for column in table.columns.iter().filter(|column| column.kind == "INTEGER") {
            target.advance_sequence(&mut db, &table.name, &column.name).await?;
        }
        copied.push((table.name, rows));
    }
    db.commit().await?;
    snapshot.rollback().await?;
    backend::close(&source, &source_writer).await;
    backend::close(&target_readers, &target).await;
    Ok(copied)
}

async fn count(db: &mut Connection, table: &str) -> Result<u64, sqlx::Error> {
    let query = sqlx::query_scalar::<_, i64>(AssertSqlSafe(format!("SELECT count(*) FROM {table}")));
    Ok(query.fetch_one(db).await? as u64)
}

/// Its names come from our own migrations, never from the database being copied, so they are safe in SQL.
struct TableSchema {
    name: String,
    columns: Vec<Column>,
    refers_to_itself: bool,
}

#[derive(sqlx::FromRow)]
struct Column {
    name: String,
    /// As SQLite's migrations declare it.
    kind: String,
}

impl TableSchema {
    /// Each after the tables that it refers to. Read from a new database, so that none can be forgotten.
    async fn all() -> Result<Vec<TableSchema>, StoreError> {
        let mut db = backend::blank().await?;
        let names = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE '%sql%'";
        let mut waiting = Vec::new();
        for name in sqlx::query_scalar::<_, String>(names).fetch_all(&mut db).await? {
            let columns = sqlx::query_as("SELECT name, type AS kind FROM pragma_table_info($1)").bind(&name);
            let parents =
                sqlx::query_scalar(r#"SELECT "table" FROM pragma_foreign_key_list($1)"#).bind(&name);
            let (columns, parents): (_, Vec<String>) =
                (columns.fetch_all(&mut db).await?, parents.fetch_all(&mut db).await?);
            waiting.push((TableSchema { refers_to_itself: parents.contains(&name), name, columns }, parents));
        }
        let mut tables: Vec<TableSchema> = Vec::new();
        while !waiting.is_empty() {
            let is_ready = |(table, parents): &(TableSchema, Vec<String>)| {
                parents.iter().all(|parent| tables.iter().chain([table]).any(|done| done.name == *parent))
            };
            let next = waiting.iter().position(is_ready).expect("no tables refer to each other in a cycle");
            tables.push(waiting.remove(next).0);
        }
        Ok(tables)
    }

    fn column_list(&self) -> String {
        self.columns.iter().map(|column| column.name.as_str()).collect::<Vec<_>>().join(", ")
    }

    async fn copy(&self, from: &mut Connection, to: &mut Connection) -> Result<u64, sqlx::Error> {
        let order = if self.refers_to_itself { "ORDER BY 1" } else { "" };
        let select = format!("SELECT {} FROM {} {order}", self.column_list(), self.name);
        let batch = if self.columns.iter().any(|column| column.kind == "BLOB") { 4 } else { BATCH };
        let mut batches = sqlx::query(AssertSqlSafe(select)).fetch(from).try_chunks(batch);
        let mut copied = 0;
        while let Some(rows) = batches.try_next().await.map_err(|error| error.1)? {
            self.insert(&rows, to).await?;
            copied += rows.len() as u64;
        }
        Ok(copied)
    }

    async fn insert(&self, rows: &[AnyRow], db: &mut Connection) -> Result<(), sqlx::Error> {
        let values = backend::placeholders(rows.len(), self.columns.len());
        let sql = format!("INSERT INTO {} ({}) VALUES {values}", self.name, self.column_list());
        let mut insert = sqlx::query(AssertSqlSafe(sql));
        for row in rows {
            for (index, column) in self.columns.iter().enumerate() {
                insert = match column.kind.as_str() {
                    "TEXT" => insert.bind(row.try_get::<Option<String>, _>(index)?),
                    "BLOB" => insert.bind(row.try_get::<Option<Vec<u8>>, _>(index)?),
                    "DOUBLE PRECISION" => insert.bind(row.try_get::<Option<f64>, _>(index)?),
                    _ => insert.bind(row.try_get::<Option<i64>, _>(index)?),
                };
            }
        }
        insert.execute(db).await.map(drop)
    }
}
