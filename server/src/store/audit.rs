//! The log of what admins have done.

use super::{Account, AccountId, Player, Store, StoreError, now_ms};

impl Store {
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
