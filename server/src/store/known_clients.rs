//! The hashes of the browsers and addresses from which members have signed in.

use super::{AccountId, Store, StoreError, now_ms};

/// For each member. Each sign-in brings two.
const MOST_KEPT: i64 = 40;

impl Store {
    /// Those of the hashes that the member with this name has.
    pub(crate) async fn known_clients(
        &self,
        name_key: &str,
        [one, other]: &[String; 2],
    ) -> Result<Vec<String>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT hash FROM accounts JOIN known_clients ON account = id
             WHERE name_key = $1 AND kind = 'member' AND hash IN ($2, $3)",
        );
        Ok(query.bind(name_key).bind(one).bind(other).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn remember_clients(
        &self,
        member: AccountId,
        [one, other]: &[String; 2],
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let insert = sqlx::query(
            "INSERT INTO known_clients (account, hash, used_at) VALUES ($1, $2, $4), ($1, $3, $4)
             ON CONFLICT (account, hash) DO UPDATE SET used_at = excluded.used_at",
        );
        insert.bind(member).bind(one).bind(other).bind(now_ms()).execute(&mut *db).await?;
        let prune = sqlx::query(
            "DELETE FROM known_clients WHERE account = $1
             AND hash NOT IN (SELECT hash FROM known_clients WHERE account = $1 ORDER BY used_at DESC LIMIT $2)",
        );
        prune.bind(member).bind(MOST_KEPT).execute(&mut *db).await?;
        Ok(db.commit().await?)
    }
}
