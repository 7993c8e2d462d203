//! Members, their passwords, and which of them are admins.

use super::tokens::{insert_token, replace_tokens};
use super::{AccountId, Store, StoreError, now_ms};

/// It holds a password's hash, so it has no `Debug`.
#[derive(sqlx::FromRow)]
pub(crate) struct Member {
    pub id: AccountId,
    pub name: String,
    /// A PHC string.
    pub password: String,
    pub banned_at: Option<i64>,
}

impl Store {
    pub(crate) async fn member(&self, name_key: &str) -> Result<Option<Member>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, name, password, banned_at FROM accounts WHERE name_key = $1 AND kind = 'member'",
        );
        Ok(query.bind(name_key).fetch_optional(&self.readers).await?)
    }

    /// Refuses if the password was changed, or the member banned, while the password was being checked.
    pub(crate) async fn open_session(&self, member: &Member, token_hash: &str) -> Result<bool, StoreError> {
        let mut db = self.writer.begin().await?;
        let same =
            sqlx::query("SELECT 1 FROM accounts WHERE id = $1 AND password = $2 AND banned_at IS NULL");
        if same.bind(member.id).bind(&member.password).fetch_optional(&mut *db).await?.is_none() {
            return Ok(false);
        }
        insert_token(&mut db, member.id, token_hash).await?;
        db.commit().await?;
        Ok(true)
    }

    /// Also ends the member's sessions, and opens a new one if there is a hash.
    pub(crate) async fn set_password(
        &self,
        member: AccountId,
        password: &str,
        token_hash: Option<&str>,
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let update = sqlx::query("UPDATE accounts SET password = $1 WHERE id = $2");
        update.bind(password).bind(member).execute(&mut *db).await?;
        replace_tokens(&mut db, member, token_hash).await?;
        Ok(db.commit().await?)
    }

    pub(crate) async fn set_admin(&self, member: AccountId, admin: bool) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE accounts SET admin_since = $1 WHERE id = $2");
        update.bind(admin.then(now_ms)).bind(member).execute(&self.writer.pool).await?;
        Ok(())
    }

    pub(crate) async fn admins(&self) -> Result<Vec<String>, StoreError> {
        let query = sqlx::query_scalar("SELECT name FROM accounts WHERE admin_since IS NOT NULL ORDER BY id");
        Ok(query.fetch_all(&self.readers).await?)
    }
}
