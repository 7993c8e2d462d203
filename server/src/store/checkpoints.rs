//! Moving SQLite's write-ahead log into the database, out of the way of play.
//!
//! Left to itself, SQLite does that in whichever commit fills the log, and every table waits for it.

use std::time::Duration;

use super::Store;
use super::backend::Backend;

const REST: Duration = Duration::from_secs(2);

impl Store {
    /// Never returns.
    pub(crate) async fn keep_checkpointing(&self) {
        if self.writer.backend != Backend::Sqlite {
            return std::future::pending().await;
        }
        loop {
            tokio::time::sleep(REST).await;
            // The log starts over only when a pass has caught up with it. The first two run beside the
            // commits and leave little for the last, which holds them up.
            for pool in [&self.readers, &self.readers, &self.writer.pool] {
                if let Err(error) = sqlx::raw_sql("PRAGMA wal_checkpoint(PASSIVE)").execute(pool).await {
                    tracing::debug!(%error, "the write-ahead log goes on growing");
                }
            }
        }
    }
}
