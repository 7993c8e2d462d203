//! The hashes of the tokens that sign accounts in.

use super::{Account, AccountId, AccountKind, Connection, Store, StoreError, now_ms};

const DAY_MS: i64 = 24 * 3600 * 1000;
const MOST_SESSIONS: i64 = 50;

/// How long a token lasts without being used. A guest has no other way back in, so theirs lasts longer.
fn longest_idle_ms(kind: AccountKind) -> i64 {
    match kind {
        AccountKind::Member => 30 * DAY_MS,
        AccountKind::Guest => 365 * DAY_MS,
        AccountKind::Bot => i64::MAX,
    }
}

#[derive(sqlx::FromRow)]
struct TokenRow {
    #[sqlx(flatten)]
    account: Account,
    used_at: i64,
}

impl Store {
    /// Nobody, if the token has expired, or the account or its owner is banned.
    pub(crate) async fn account_by_token(&self, token_hash: &str) -> Result<Option<Account>, StoreError> {
        let query = sqlx::query_as(
            "SELECT accounts.id, accounts.kind, accounts.name, used_at FROM tokens
             JOIN accounts ON accounts.id = tokens.account
             LEFT JOIN accounts AS owners ON owners.id = accounts.owner
             WHERE hash = $1 AND accounts.banned_at IS NULL AND owners.banned_at IS NULL",
        );
        let Some(TokenRow { account, used_at }) =
            query.bind(token_hash).fetch_optional(&self.readers).await?
        else {
            return Ok(None);
        };
        let idle = now_ms() - used_at;
        if idle > longest_idle_ms(account.kind) {
            return Ok(None);
        }
        if idle > DAY_MS {
            let touch = sqlx::query("UPDATE tokens SET used_at = $1 WHERE hash = $2");
            touch.bind(now_ms()).bind(token_hash).execute(&self.writer.pool).await?;
        }
        Ok(Some(account))
    }

    /// Revokes the account's tokens, and gives it a new one if there is a hash.
    pub(crate) async fn replace_tokens(
        &self,
        account: AccountId,
        hash: Option<&str>,
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        replace_tokens(&mut db, account, hash).await?;
        Ok(db.commit().await?)
    }

    pub(crate) async fn delete_token(&self, hash: &str) -> Result<(), StoreError> {
        sqlx::query("DELETE FROM tokens WHERE hash = $1").bind(hash).execute(&self.writer.pool).await?;
        Ok(())
    }
}

pub(super) async fn replace_tokens(
    db: &mut Connection,
    account: AccountId,
    hash: Option<&str>,
) -> Result<(), StoreError> {
    sqlx::query("DELETE FROM tokens WHERE account = $1").bind(account).execute(&mut *db).await?;
    match hash {
        Some(hash) => insert_token(db, account, hash).await,
        None => Ok(()),
    }
}

/// Makes room, if it must, by ending the session that has been idle longest.
pub(super) async fn insert_token(
    db: &mut Connection,
    account: AccountId,
    hash: &str,
) -> Result<(), StoreError> {
    let prune = sqlx::query(
        "DELETE FROM tokens WHERE account = $1
         AND hash NOT IN (SELECT hash FROM tokens WHERE account = $1 ORDER BY used_at DESC LIMIT $2)",
    );
    prune.bind(account).bind(MOST_SESSIONS - 1).execute(&mut *db).await?;
    let insert =
        sqlx::query("INSERT INTO tokens (hash, account, created_at, used_at) VALUES ($1, $2, $3, $3)");
    insert.bind(hash).bind(account).bind(now_ms()).execute(db).await?;
    Ok(())
}
