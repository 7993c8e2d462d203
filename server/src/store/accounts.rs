//! Accounts and their names.

use serde::{Deserialize, Serialize};
pub(crate) use yomi_protocol::api::AccountKind;
use yomi_protocol::api::BotInfo;

use super::tokens::insert_token;
use super::{Connection, Store, StoreError, now_ms, word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct AccountId(pub i64);

/// Stands for an account that has been deleted, wherever its name was.
pub(crate) const DELETED_NAME: &str = "[deleted]";

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    /// The same for all spellings of the name.
    pub key: String,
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
    /// Makes a guest or a bot. Fails with [`StoreError::Duplicate`] if a member or a bot has the name.
    pub(crate) async fn create_account(
        &self,
        kind: AccountKind,
        name: &Name,
        owner: Option<AccountId>,
        token_hash: &str,
    ) -> Result<AccountId, StoreError> {
        let mut db = self.writer.begin().await?;
        match kind {
            AccountKind::Guest => check_name(&mut db, name).await?,
            _ => claim_name(&mut db, name).await?,
        }
        let id = insert_account(&mut db, kind, name, owner).await?;
        insert_token(&mut db, id, token_hash).await?;
        db.commit().await?;
        Ok(id)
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
}

async fn check_name(db: &mut Connection, name: &Name) -> Result<(), StoreError> {
    let query = sqlx::query("SELECT 1 FROM accounts WHERE name_key = $1 AND kind <> 'guest'");
    query.bind(&name.key).fetch_optional(db).await?.map_or(Ok(()), |_| Err(StoreError::Duplicate))
}

/// Takes a free name from the guests who go by it, or they would pass for its new holder.
pub(super) async fn claim_name(db: &mut Connection, name: &Name) -> Result<(), StoreError> {
    check_name(db, name).await?;
    let rename = sqlx::query(
        "UPDATE accounts SET name = 'Guest ' || CAST(id AS TEXT), name_key = 'guest' || CAST(id AS TEXT)
         WHERE name_key = $1",
    );
    rename.bind(&name.key).execute(db).await?;
    Ok(())
}

pub(super) async fn insert_account(
    db: &mut Connection,
    kind: AccountKind,
    name: &Name,
    owner: Option<AccountId>,
) -> Result<AccountId, StoreError> {
    let insert = sqlx::query_scalar(
        "INSERT INTO accounts (kind, name, name_key, owner, created_at) VALUES ($1, $2, $3, $4, $5) RETURNING id",
    );
    Ok(insert
        .bind(word(kind))
        .bind(&name.text)
        .bind(&name.key)
        .bind(owner)
        .bind(now_ms())
        .fetch_one(db)
        .await?)
}
