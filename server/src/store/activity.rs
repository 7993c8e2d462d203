//! The rooms that are open now, on any node, and closing them from outside.

use jiff::Timestamp;

use super::{AccountId, Address, GameId, Store, StoreError, Window};

#[derive(sqlx::FromRow)]
pub(crate) struct OpenedRoom {
    pub id: GameId,
    pub opened_at: i64,
}

#[derive(sqlx::FromRow)]
pub(crate) struct RoomCounts {
    #[sqlx(try_from = "i64")]
    pub waiting: u32,
    #[sqlx(try_from = "i64")]
    pub playing: u32,
}

impl Store {
    /// Newest first.
    pub(crate) async fn newest_unfinished_rooms(
        &self,
        window: Window,
    ) -> Result<Vec<OpenedRoom>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, stored_at AS opened_at FROM games WHERE status IN ('waiting', 'playing')
             ORDER BY stored_at DESC, id LIMIT $1 OFFSET $2",
        );
        Ok(query.bind(window.take).bind(window.skip).fetch_all(&self.readers).await?)
    }

    /// How many of the unfinished rooms the address had opened by a time.
    pub(crate) async fn rooms_opened_from(
        &self,
        address: Address,
        by: Timestamp,
    ) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games CROSS JOIN rooms
             WHERE status IN ('waiting', 'playing') AND stored_at <= $1 AND rooms.game = games.id AND address = $2",
        );
        Ok(query.bind(by.as_millisecond()).bind(address.to_string()).fetch_one(&self.readers).await? as usize)
    }

    /// The rooms that a banned account or its bots made and have not started, and those in which nobody else sits.
    pub(crate) async fn rooms_of_banned(&self, account: AccountId) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "WITH theirs AS (SELECT id FROM accounts WHERE id = $1 OR owner = $1)
             SELECT games.id FROM games CROSS JOIN rooms
             WHERE status IN ('waiting', 'playing') AND rooms.game = games.id
             AND CASE WHEN status = 'waiting' AND host IS NOT NULL THEN host IN (SELECT id FROM theirs) ELSE
                 EXISTS (SELECT 1 FROM seats WHERE game = games.id AND account IN (SELECT id FROM theirs))
                 AND NOT EXISTS (
                     SELECT 1 FROM seats JOIN accounts ON accounts.id = account
                     LEFT JOIN accounts AS owners ON owners.id = accounts.owner
                     WHERE game = games.id AND accounts.banned_at IS NULL AND owners.banned_at IS NULL)
             END",
        );
        Ok(query.bind(account).fetch_all(&self.readers).await?)
    }

    /// For a room that no task can run. It reads nothing of the room, and fences off any task that has it.
    /// Returns whether the room was unfinished.
    pub(crate) async fn abandon_room(&self, room: &GameId) -> Result<bool, StoreError> {
        let mut db = self.writer.begin().await?;
        let fence = sqlx::query(
            "UPDATE rooms SET holder = $1, to_rate = 0, to_score = 0, address = NULL WHERE game = $2",
        );
        fence.bind(rand::random::<i64>()).bind(room).execute(&mut *db).await?;
        let abandon = sqlx::query(
            "UPDATE games SET status = 'abandoned' WHERE id = $1 AND status IN ('waiting', 'playing')",
        );
        let was_unfinished = abandon.bind(room).execute(&mut *db).await?.rows_affected() > 0;
        if was_unfinished {
            db.commit().await?;
        }
        Ok(was_unfinished)
    }

    pub(crate) async fn room_counts(&self) -> Result<RoomCounts, StoreError> {
        let query = sqlx::query_as(
            "SELECT (SELECT count(*) FROM games WHERE status = 'waiting') AS waiting,
                    (SELECT count(*) FROM games WHERE status = 'playing') AS playing",
        );
        Ok(query.fetch_one(&self.readers).await?)
    }
}
