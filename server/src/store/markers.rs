//! Which steps of the finished-game pipeline have been done for a game.

use sqlx::{Any, Transaction};
use yomi_protocol::api::GameKind;

use super::{EnumColumn, GameId, Player, Store, StoreError, now_ms};

/// The column that says whether one step is done. A new step adds a nullable column to `games`, with a
/// partial index, and so finds every earlier game pending too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Rated,
    Scored,
    Figured,
    Studied,
    Compacted,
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
    /// Fails with [`StoreError::Duplicate`] if the player's account has been deleted since the game was read.
    /// The step must then start again.
    pub(super) async fn check_exists(&mut self, player: &Player) -> Result<(), StoreError> {
        let Some(account) = player.account() else { return Ok(()) };
        let found = sqlx::query("SELECT 1 FROM accounts WHERE id = $1").bind(account);
        found.fetch_optional(&mut *self.db).await?.map(drop).ok_or(StoreError::Duplicate)
    }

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
            Marker::Scored => {
                "SELECT id, kind FROM rooms CROSS JOIN games
                 WHERE to_score = 1 AND games.id = rooms.game AND status = 'finished' ORDER BY played_at, id LIMIT $1"
            }
            Marker::Figured => {
                "SELECT id, kind FROM games WHERE status = 'finished' AND figured_at IS NULL ORDER BY stored_at LIMIT $1"
            }
            Marker::Studied => {
                "SELECT id, kind FROM games WHERE status = 'finished' AND studied_at IS NULL ORDER BY played_at LIMIT $1"
            }
            Marker::Compacted => {
                "SELECT id, kind FROM games WHERE status IN ('finished', 'abandoned') AND compacted_at IS NULL LIMIT $1"
            }
        });
        Ok(query.bind(most as i64).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn is_pending(&self, marker: Marker, game: &GameId) -> Result<bool, StoreError> {
        let query = sqlx::query(match marker {
            Marker::Rated => "SELECT 1 FROM rooms WHERE game = $1 AND to_rate = 1",
            Marker::Scored => "SELECT 1 FROM rooms WHERE game = $1 AND to_score = 1",
            Marker::Figured => "SELECT 1 FROM games WHERE id = $1 AND figured_at IS NULL",
            Marker::Studied => "SELECT 1 FROM games WHERE id = $1 AND studied_at IS NULL",
            Marker::Compacted => "SELECT 1 FROM games WHERE id = $1 AND compacted_at IS NULL",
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
            Marker::Scored => sqlx::query("UPDATE rooms SET to_score = 0 WHERE game = $1 AND to_score = 1"),
            Marker::Figured => stamp("UPDATE games SET figured_at = $1 WHERE id = $2 AND figured_at IS NULL"),
            Marker::Studied => stamp("UPDATE games SET studied_at = $1 WHERE id = $2 AND studied_at IS NULL"),
            Marker::Compacted => {
                stamp("UPDATE games SET compacted_at = $1 WHERE id = $2 AND compacted_at IS NULL")
            }
        };
        let mut db = self.writer.begin().await?;
        let claimed = update.bind(game).execute(&mut *db).await?.rows_affected() > 0;
        Ok(claimed.then(|| StepTransaction { db, game: game.clone() }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::{AccountId, HandCounts, SeatFigures};

    #[tokio::test]
    async fn a_step_is_told_to_start_again_if_an_account_was_deleted_since_it_read_the_game() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        store.execute("INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ('g', '', '', '', '', 0)").await;
        let mut step = store.claim(Marker::Figured, &GameId("g".into())).await.unwrap().unwrap();
        let (player, counts) = (Player::Account(AccountId(7)), HandCounts::default());
        let figures =
            SeatFigures { player, kind: GameKind::default(), played_at: 0, seat: 0, place: 1.0, counts };
        assert!(matches!(step.save_seat_figures(&figures).await, Err(StoreError::Duplicate)));
    }
}
