//! New accounts, and the names that they take.

use super::tokens::{insert_token, replace_tokens};
use super::{AccountId, AccountKind, Connection, Name, Store, StoreError, invitations, now_ms, to_column};

pub(crate) enum Registration {
    Made(AccountId),
    NoSuchGuest,
    NoSuchInvitation,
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

    /// Makes a member of the guest, or of nobody, for one use of any invitation. [`StoreError::Duplicate`] means
    /// that the name is taken.
    pub(crate) async fn create_member(
        &self,
        guest: Option<AccountId>,
        name: &Name,
        password: &str,
        token_hash: Option<&str>,
        invitation: Option<&str>,
    ) -> Result<Registration, StoreError> {
        let mut db = self.writer.begin().await?;
        // First, so that a stranger cannot learn which names are taken.
        if let Some(code) = invitation
            && !invitations::spend(&mut db, code).await?
        {
            return Ok(Registration::NoSuchInvitation);
        }
        claim_name(&mut db, name).await?;
        let id = match guest {
            Some(id) => id,
            None => insert_account(&mut db, AccountKind::Guest, name, None).await?,
        };
        let upgrade = sqlx::query(
            "UPDATE accounts SET kind = 'member', name = $1, name_key = $2, password = $3
             WHERE id = $4 AND kind = 'guest'",
        );
        let upgrade = upgrade.bind(&name.text).bind(&name.key).bind(password).bind(id);
        if upgrade.execute(&mut *db).await?.rows_affected() == 0 {
            return Ok(Registration::NoSuchGuest);
        }
        replace_tokens(&mut db, id, token_hash).await?;
        db.commit().await?;
        Ok(Registration::Made(id))
    }
}

async fn check_name(db: &mut Connection, name: &Name) -> Result<(), StoreError> {
    let query = sqlx::query("SELECT 1 FROM accounts WHERE name_key = $1 AND kind <> 'guest'");
    query.bind(&name.key).fetch_optional(db).await?.map_or(Ok(()), |_| Err(StoreError::Duplicate))
}

/// Takes a free name from the guests who go by it, or they would pass for its new holder.
async fn claim_name(db: &mut Connection, name: &Name) -> Result<(), StoreError> {
    check_name(db, name).await?;
    let rename = sqlx::query(
        "UPDATE accounts SET name = 'Guest ' || CAST(id AS TEXT), name_key = 'guest' || CAST(id AS TEXT)
         WHERE name_key = $1",
    );
    rename.bind(&name.key).execute(db).await?;
    Ok(())
}

async fn insert_account(
    db: &mut Connection,
    kind: AccountKind,
    name: &Name,
    owner: Option<AccountId>,
) -> Result<AccountId, StoreError> {
    let insert = sqlx::query_scalar(
        "INSERT INTO accounts (kind, name, name_key, owner, created_at) VALUES ($1, $2, $3, $4, $5) RETURNING id",
    );
    Ok(insert
        .bind(to_column(kind))
        .bind(&name.text)
        .bind(&name.key)
        .bind(owner)
        .bind(now_ms())
        .fetch_one(db)
        .await?)
}
