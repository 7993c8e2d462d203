//! Whose doubles may be seated.

use yomi_protocol::api::GameKind;

use super::{AccountId, Store, StoreError, to_column};

/// In the tables, all doubles are this one AI.
pub(crate) const DOUBLE_SPEC: &str = "double";
const MOST_LISTED: i64 = 100;

#[derive(sqlx::FromRow)]
pub(crate) struct DoubleRow {
    pub account: AccountId,
    pub name: String,
    pub games: i64,
}

impl Store {
    /// Those that `host` may seat, or `only` one of them: their own first, and then by games.
    pub(crate) async fn doubles(
        &self,
        host: AccountId,
        kind: GameKind,
        only: Option<AccountId>,
    ) -> Result<Vec<DoubleRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT account, name, games FROM styles JOIN accounts ON id = account
             WHERE styles.kind = $2 AND id = coalesce($3, id) AND (id = $1 OR (shares_double = 1 AND banned_at IS NULL))
             ORDER BY id = $1 DESC, games DESC, id LIMIT $4",
        );
        Ok(query
            .bind(host)
            .bind(to_column(kind))
            .bind(only)
            .bind(MOST_LISTED)
            .fetch_all(&self.readers)
            .await?)
    }

    pub(crate) async fn shares_double(&self, account: AccountId) -> Result<bool, StoreError> {
        let query = sqlx::query("SELECT 1 FROM accounts WHERE id = $1 AND shares_double = 1");
        Ok(query.bind(account).fetch_optional(&self.readers).await?.is_some())
    }

    pub(crate) async fn share_double(&self, account: AccountId, shared: bool) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE accounts SET shares_double = $1 WHERE id = $2");
        update.bind(i64::from(shared)).bind(account).execute(&self.writer.pool).await?;
        Ok(())
    }
}
