//! Which steps of the finished-game pipeline have been done for a game.

use sqlx::{Any, Transaction};
use yomi_protocol::api::GameKind;

use super::{EnumColumn, GameId, Store, StoreError, now_ms};

/// The column that says whether one step is done. A new step adds a nullable column to `games`, with a
/// partial index, and so finds every earlier game pending too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Rated,
    Figured,
    Studied,
}

#[derive(Clone, sqlx::FromRow)]
pub(crate) struct PendingGame {
    pub id: GameId,
    #[sqlx(try_from = "EnumColumn")]
    pub kind: GameKind,
}

/// A transaction that marks one step as done for one game. The step's writes go through it, so they are
/// stored exactly once, however many processes try. Dropping it undoes both.
pub(crate) struct StepTransaction {
    pub(super) db: Transaction<'static, Any>,
    pub(super) game: GameId,
}

impl StepTransaction {
    pub async fn commit(self) -> Result<(), StoreError> {
        Ok(self.db.commit().await?)
    }
}

impl Store {
    /// The oldest finished games for which the step is still to be done.
    pub(crate) async fn pending_games(
        &self,
        marker: Marker,
        most: usize,
    ) -> Result<Vec<PendingGame>, StoreError> {
        let query = sqlx::query_as(match marker {
            // SQLite takes CROSS JOIN as an order, and would otherwise start from every finished game.
            Marker::Rated => {
                "SELECT id, kind FROM rooms CROSS JOIN games
                 WHERE to_rate = 1 AND games.id = rooms.game AND status = 'finished' ORDER BY played_at, id LIMIT $1"
            }
            Marker::Figured => {
                "SELECT id, kind FROM games WHERE status = 'finished' AND figured_at IS NULL ORDER BY stored_at LIMIT $1"
            }
            Marker::Studied => {
                "SELECT id, kind FROM games WHERE status = 'finished' AND studied_at IS NULL ORDER BY played_at LIMIT $1"
            }
        });
        Ok(query.bind(most as i64).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn is_pending(&self, marker: Marker, game: &GameId) -> Result<bool, StoreError> {
        let query = sqlx::query(match marker {
            Marker::Rated => "SELECT 1 FROM rooms WHERE game = $1 AND to_rate = 1",
            Marker::Figured => "SELECT 1 FROM games WHERE id = $1 AND figured_at IS NULL",
            Marker::Studied => "SELECT 1 FROM games WHERE id = $1 AND studied_at IS NULL",
        });
        Ok(query.bind(game).fetch_optional(&self.readers).await?.is_some())
    }

    /// `None` if the step is done already. Live games wait for the transaction, so work out what to write first.
    pub(crate) async fn claim(
        &self,
        marker: Marker,
        game: &GameId,
    ) -> Result<Option<StepTransaction>, StoreError> {
        let stamp = |sql| sqlx::query(sql).bind(now_ms());
        let update = match marker {
            Marker::Rated => sqlx::query("UPDATE rooms SET to_rate = 0 WHERE game = $1 AND to_rate = 1"),
            Marker::Figured => stamp("UPDATE games SET figured_at = $1 WHERE id = $2 AND figured_at IS NULL"),
            Marker::Studied => stamp("UPDATE games SET studied_at = $1 WHERE id = $2 AND studied_at IS NULL"),
        };
        let mut db = self.writer.begin().await?;
        let claimed = update.bind(game).execute(&mut *db).await?.rows_affected() > 0;
        Ok(claimed.then(|| StepTransaction { db, game: game.clone() }))
    }
}
