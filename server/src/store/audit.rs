//! The log of what admins have done.

use super::{Account, Store, StoreError, now_ms};

impl Store {
    /// `action` is a fixed word such as `ban`, and `subject` says what it was done to.
    pub(crate) async fn log_admin_action(
        &self,
        admin: &Account,
        action: &'static str,
        subject: &str,
    ) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO admin_actions (admin, admin_name, action, subject, done_at) VALUES ($1, $2, $3, $4, $5)",
        )
        .bind(admin.id)
        .bind(&admin.name)
        .bind(action)
        .bind(subject)
        .bind(now_ms())
        .execute(&self.writer.pool)
        .await?;
        Ok(())
    }
}
