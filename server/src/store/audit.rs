//! The log of what admins have done.

use super::{Account, AccountId, Player, Store, StoreError, Window, now_ms};

#[derive(sqlx::FromRow)]
pub(crate) struct AdminActionRow {
    pub done_at: i64,
    /// `None` for the command line.
    pub admin: Option<String>,
    pub action: String,
    pub subject: String,
    pub subject_name: Option<String>,
}

impl Store {
    /// Newest first.
    pub(crate) async fn admin_actions(&self, window: Window) -> Result<Vec<AdminActionRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT done_at, nullif(admin_name, '') AS admin, action, subject, name AS subject_name
             FROM admin_actions LEFT JOIN accounts ON accounts.id = account
             ORDER BY admin_actions.id DESC LIMIT $1 OFFSET $2",
        );
        Ok(query.bind(window.take).bind(window.skip).fetch_all(&self.readers).await?)
    }

    /// `action` is a fixed word such as `ban`, and `subject` says what it was done to.
    pub(crate) async fn log_admin_action(
        &self,
        admin: &Account,
        action: &'static str,
        subject: &str,
    ) -> Result<(), StoreError> {
        self.log_action(Some(admin), action, subject, None).await
    }

    /// For what is done to an account. With no admin, it was done on the command line.
    pub(crate) async fn log_moderation(
        &self,
        admin: Option<&Account>,
        action: &'static str,
        account: AccountId,
    ) -> Result<(), StoreError> {
        self.log_action(admin, action, &Player::Account(account).key(), Some(account)).await
    }

    async fn log_action(
        &self,
        admin: Option<&Account>,
        action: &str,
        subject: &str,
        account: Option<AccountId>,
    ) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO admin_actions (admin, admin_name, action, subject, account, done_at)
             VALUES ($1, $2, $3, $4, $5, $6)",
        )
        .bind(admin.map(|admin| admin.id))
        .bind(admin.map_or("", |admin| &admin.name))
        .bind(action)
        .bind(subject)
        .bind(account)
        .bind(now_ms())
        .execute(&self.writer.pool)
        .await?;
        Ok(())
    }
}
