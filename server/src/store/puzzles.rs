//! Each account's answers to rated puzzles.

use super::{AccountId, Store, StoreError, now_ms};

/// The first answer to a puzzle, and the puzzle rating that it left.
#[derive(sqlx::FromRow)]
pub(crate) struct Attempt {
    pub puzzle: String,
    pub solved: i64,
    pub rating: f64,
    pub deviation: f64,
}

impl Store {
    /// Oldest first.
    pub(crate) async fn puzzle_attempts(&self, account: AccountId) -> Result<Vec<Attempt>, StoreError> {
        let query = sqlx::query_as(
            "SELECT puzzle, solved, rating, deviation FROM puzzle_attempts WHERE account = $1 ORDER BY number",
        );
        Ok(query.bind(account).fetch_all(&self.readers).await?)
    }

    /// Fails with [`StoreError::Duplicate`] if the puzzle has been tried, or `earlier` attempts are no longer all.
    pub(crate) async fn add_puzzle_attempt(
        &self,
        account: AccountId,
        earlier: usize,
        attempt: &Attempt,
    ) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO puzzle_attempts (account, puzzle, number, solved, rating, deviation, answered_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7)",
        )
        .bind(account)
        .bind(&attempt.puzzle)
        .bind(earlier as i64)
        .bind(attempt.solved)
        .bind(attempt.rating)
        .bind(attempt.deviation)
        .bind(now_ms())
        .execute(&self.writer.pool)
        .await?;
        Ok(())
    }
}
