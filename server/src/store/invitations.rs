//! The codes that let people sign up where the server asks for one.

use super::{Connection, Store, StoreError, now_ms};

#[derive(sqlx::FromRow)]
pub(crate) struct InvitationRow {
    pub code: String,
    #[sqlx(try_from = "i64")]
    pub uses_left: u32,
    pub expires_at: i64,
}

impl Store {
    /// Those that can still be used.
    pub(crate) async fn invitations(&self) -> Result<Vec<InvitationRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT code, uses_left, expires_at FROM invitations WHERE uses_left > 0 AND expires_at > $1
             ORDER BY expires_at DESC",
        );
        Ok(query.bind(now_ms()).fetch_all(&self.readers).await?)
    }

    /// Also clears out those that are spent.
    pub(crate) async fn add_invitation(&self, invitation: &InvitationRow) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let clear = sqlx::query("DELETE FROM invitations WHERE uses_left = 0 OR expires_at <= $1");
        clear.bind(now_ms()).execute(&mut *db).await?;
        let insert = sqlx::query("INSERT INTO invitations (code, uses_left, expires_at) VALUES ($1, $2, $3)");
        let insert = insert.bind(&invitation.code).bind(i64::from(invitation.uses_left));
        insert.bind(invitation.expires_at).execute(&mut *db).await?;
        Ok(db.commit().await?)
    }

    /// Returns whether there was one.
    pub(crate) async fn delete_invitation(&self, code: &str) -> Result<bool, StoreError> {
        let delete = sqlx::query("DELETE FROM invitations WHERE code = $1").bind(code);
        Ok(delete.execute(&self.writer.pool).await?.rows_affected() > 0)
    }
}

/// Returns whether the invitation had a use left.
pub(super) async fn spend(db: &mut Connection, code: &str) -> Result<bool, StoreError> {
    let update = sqlx::query(
        "UPDATE invitations SET uses_left = uses_left - 1 WHERE code = $1 AND uses_left > 0 AND expires_at > $2",
    );
    Ok(update.bind(code).bind(now_ms()).execute(db).await?.rows_affected() > 0)
}
