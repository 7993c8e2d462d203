//! The rooms that are open now, on any node.

use super::{GameId, Store, StoreError, Window};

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

    pub(crate) async fn room_counts(&self) -> Result<RoomCounts, StoreError> {
        let query = sqlx::query_as(
            "SELECT (SELECT count(*) FROM games WHERE status = 'waiting') AS waiting,
                    (SELECT count(*) FROM games WHERE status = 'playing') AS playing",
        );
        Ok(query.fetch_one(&self.readers).await?)
    }
}
