//! Keeping a second server off a database. With no Redis to tell them of each other, each would take the
//! other's rooms. The lock ends with its process, however that ends.

use std::fs::{File, TryLockError};
use std::time::Duration;

use sqlx::{AnyConnection, Connection};
use tokio::time::{Instant, sleep};

use super::StoreError;
use super::backend::Location;

/// A server that has just been killed may still be on its way out.
const WAIT_AT_START: Duration = Duration::from_secs(2);
const RETRY: Duration = Duration::from_millis(200);
const PING_INTERVAL: Duration = Duration::from_secs(2);
/// Frees the lock of a machine that has vanished. PostgreSQL has had the setting since version 14.
const EXPIRY: &str =
    "SELECT set_config(name, '10s', false) FROM pg_settings WHERE name = 'idle_session_timeout'";
/// Longer than that, since the holder may be our own lost session.
const WAIT_AFTER_LOSS: Duration = Duration::from_secs(20);

/// Whom a server shares its database with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sharing {
    Alone,
    /// With any number of nodes, but with no server that is alone.
    InCluster,
}

pub(crate) struct ServerLock {
    location: Location,
    sharing: Sharing,
    holder: Holder,
}

enum Holder {
    File(File),
    Session(AnyConnection),
}

impl ServerLock {
    pub(super) async fn take(location: Location, sharing: Sharing) -> Result<ServerLock, StoreError> {
        let holder = Holder::wait_for(&location, sharing, WAIT_AT_START).await?;
        Ok(ServerLock { location, sharing, holder })
    }

    /// Takes the lock again whenever its session is lost. Returns if another server has it by then.
    pub async fn until_lost(&mut self) {
        while let Holder::Session(db) = &mut self.holder {
            sleep(PING_INTERVAL).await;
            // The tunnel ends a ping that gets no answer.
            if db.ping().await.is_ok() {
                continue;
            }
            self.holder = loop {
                match Holder::wait_for(&self.location, self.sharing, WAIT_AFTER_LOSS).await {
                    Ok(holder) => break holder,
                    Err(StoreError::InUse) => return,
                    Err(_) => sleep(PING_INTERVAL).await,
                }
            };
        }
        std::future::pending().await
    }
}

impl Holder {
    async fn wait_for(location: &Location, sharing: Sharing, wait: Duration) -> Result<Holder, StoreError> {
        let mut db = location.connect().await?;
        let (file, limit) = (location.sqlite_file(&mut db).await?, Instant::now() + wait);
        let mut holder = match file {
            // Not the database itself: closing any handle to that would drop SQLite's own locks.
            Some(file) => {
                db.close().await?;
                Holder::File(open(&format!("{file}-lock")).map_err(sqlx::Error::Io)?)
            }
            None => {
                sqlx::raw_sql(EXPIRY).execute(&mut db).await?;
                Holder::Session(db)
            }
        };
        while !holder.try_lock(sharing).await? {
            if Instant::now() >= limit {
                return Err(StoreError::InUse);
            }
            sleep(RETRY).await;
        }
        Ok(holder)
    }

    async fn try_lock(&mut self, sharing: Sharing) -> sqlx::Result<bool> {
        match self {
            Holder::File(file) => {
                match if sharing == Sharing::Alone { file.try_lock() } else { file.try_lock_shared() } {
                    Ok(()) => Ok(true),
                    Err(TryLockError::WouldBlock) => Ok(false),
                    Err(TryLockError::Error(error)) => Err(error.into()),
                }
            }
            // The first number spells "yomi". The second keeps apart two servers in one database's schemas.
            Holder::Session(db) => {
                let sql = match sharing {
                    Sharing::Alone => {
                        "SELECT pg_try_advisory_lock(2037345641, hashtext(current_schemas(false)::text))"
                    }
                    Sharing::InCluster => {
                        "SELECT pg_try_advisory_lock_shared(2037345641, hashtext(current_schemas(false)::text))"
                    }
                };
                sqlx::query_scalar(sql).fetch_one(db).await
            }
        }
    }
}

fn open(path: &str) -> std::io::Result<File> {
    let mut options = File::options();
    // Whoever can open the file can lock it.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.write(true).create(true).truncate(false).open(path);
    file.map_err(|error| std::io::Error::new(error.kind(), format!("{path}: {error}")))
}
