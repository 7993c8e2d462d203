//! Keeping two writers out of one room.

use super::{Connection, GameId, StoreError};

/// The right to write a room, which lasts until another task acquires it. Leases only say who should
/// run a room. This is what stops a node that was paused, and has not noticed that it lost its lease.
#[derive(Clone, Debug)]
pub(crate) struct FencingToken {
    pub(super) game: GameId,
    pub(super) holder: i64,
}

impl FencingToken {
    pub(super) async fn acquire(&self, db: &mut Connection) -> Result<(), StoreError> {
        let query = sqlx::query("UPDATE rooms SET holder = $1 WHERE game = $2");
        query.bind(self.holder).bind(&self.game).execute(db).await?;
        Ok(())
    }

    /// Keeps anybody from acquiring the room until the transaction ends.
    pub(super) async fn hold(&self, db: &mut Connection) -> Result<(), StoreError> {
        let query = sqlx::query("UPDATE rooms SET holder = $1 WHERE game = $2 AND holder = $1");
        match query.bind(self.holder).bind(&self.game).execute(db).await?.rows_affected() {
            0 => Err(StoreError::Fenced),
            _ => Ok(()),
        }
    }
}
