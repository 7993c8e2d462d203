//! The rooms that are open now, on any node.

use super::{GameId, Store, StoreError, Window};

impl Store {
    /// With when each was opened, newest first.
    pub(crate) async fn newest_unfinished_rooms(
        &self,
        window: Window,
    ) -> Result<Vec<(GameId, i64)>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, stored_at FROM games WHERE status IN ('waiting', 'playing')
             ORDER BY stored_at DESC, id LIMIT $1 OFFSET $2",
        );
        Ok(query.bind(window.take).bind(window.skip).fetch_all(&self.readers).await?)
    }

    /// How many rooms are waiting, and how many playing.
    pub(crate) async fn room_counts(&self) -> Result<(u32, u32), StoreError> {
        let query = sqlx::query_as::<_, (i64, i64)>(
            "SELECT (SELECT count(*) FROM games WHERE status = 'waiting'),
                    (SELECT count(*) FROM games WHERE status = 'playing')",
        );
        let (waiting, playing) = query.fetch_one(&self.readers).await?;
        Ok((waiting as u32, playing as u32))
    }
}
