//! Accounts, and the hashes of the tokens that sign them in.

use serde::{Deserialize, Serialize};
use yomi_protocol::api::BotInfo;

use super::{Connection, Store, StoreError, from_word, now_ms, word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct AccountId(pub i64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AccountKind {
    Guest,
    /// A person with a password.
    Member,
    Bot,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Account {
    pub id: AccountId,
    pub kind: AccountKind,
    pub name: String,
}

impl Account {
    pub fn is_bot(&self) -> bool {
        self.kind == AccountKind::Bot
    }
}

impl Store {
    /// Fails with [`StoreError::Duplicate`] for a bot whose name another has.
    pub(crate) async fn create_account(
        &self,
        kind: AccountKind,
        name: &str,
        owner: Option<AccountId>,
        token_hash: &str,
    ) -> Result<AccountId, StoreError> {
        let mut transaction = self.writer.begin().await?;
        let id = sqlx::query_scalar(
            "INSERT INTO accounts (kind, name, owner, created_at) VALUES ($1, $2, $3, $4) RETURNING id",
        )
        .bind(word(kind))
        .bind(name)
        .bind(owner)
        .bind(now_ms())
        .fetch_one(&mut *transaction)
        .await?;
        insert_token(&mut transaction, id, token_hash).await?;
        transaction.commit().await?;
        Ok(id)
    }

    pub(crate) async fn account_by_token(&self, token_hash: &str) -> Result<Option<Account>, StoreError> {
        let row: Option<(AccountId, String, String)> =
            sqlx::query_as("SELECT id, kind, name FROM tokens JOIN accounts ON id = account WHERE hash = $1")
                .bind(token_hash)
                .fetch_optional(&self.readers)
                .await?;
        row.map(|(id, kind, name)| Ok(Account { id, kind: from_word(&kind)?, name })).transpose()
    }

    pub(crate) async fn is_admin(&self, account: AccountId) -> Result<bool, StoreError> {
        let query = sqlx::query("SELECT 1 FROM accounts WHERE id = $1 AND admin_since IS NOT NULL");
        Ok(query.bind(account).fetch_optional(&self.readers).await?.is_some())
    }

    /// The owner's bots, or with no owner, all of them.
    pub(crate) async fn bots(&self, owner: Option<AccountId>) -> Result<Vec<BotInfo>, StoreError> {
        let rows: Vec<(i64, String, i64)> = sqlx::query_as(
            "SELECT id, name, (SELECT count(*) FROM tokens WHERE account = id) FROM accounts
             WHERE kind = 'bot' AND ($1 IS NULL OR owner = $1) ORDER BY id",
        )
        .bind(owner)
        .fetch_all(&self.readers)
        .await?;
        Ok(rows.into_iter().map(|(id, name, tokens)| BotInfo { id, name, has_token: tokens > 0 }).collect())
    }

    /// Revokes the account's tokens, and gives it a new one if there is a hash.
    pub(crate) async fn replace_tokens(
        &self,
        account: AccountId,
        token_hash: Option<&str>,
    ) -> Result<(), StoreError> {
        let mut transaction = self.writer.begin().await?;
        sqlx::query("DELETE FROM tokens WHERE account = $1").bind(account).execute(&mut *transaction).await?;
        if let Some(hash) = token_hash {
            insert_token(&mut transaction, account, hash).await?;
        }
        Ok(transaction.commit().await?)
    }
}

async fn insert_token(db: &mut Connection, account: AccountId, hash: &str) -> Result<(), StoreError> {
    sqlx::query("INSERT INTO tokens (hash, account, created_at) VALUES ($1, $2, $3)")
        .bind(hash)
        .bind(account)
        .bind(now_ms())
        .execute(db)
        .await?;
    Ok(())
}
