//! The names in imported games, and the accounts that they are linked to.

use yomi_protocol::api::{GameKind, JobTask};

use super::{AccountId, Store, StoreError, jobs, to_column};

/// Each name costs its account's profile a query.
pub(crate) const MOST_ALIASES: usize = 20;

/// Why a name's link stays as it is.
#[derive(Debug, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("there is no such imported name")]
    NoName,
    #[error("there is no such account")]
    NoAccount,
    #[error("the name is linked to an account already; unlink it first")]
    Linked,
    #[error("the name is not linked")]
    NotLinked,
    #[error("an account may have {MOST_ALIASES} imported names")]
    TooMany,
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl From<sqlx::Error> for LinkError {
    fn from(error: sqlx::Error) -> LinkError {
        LinkError::Store(error.into())
    }
}

#[derive(sqlx::FromRow)]
pub(crate) struct ImportedNameRow {
    pub name: String,
    pub games: Option<i64>,
    pub account: Option<i64>,
    pub account_name: Option<String>,
}

pub(crate) struct LinkChange {
    /// The account that gained or lost the name.
    pub account: AccountId,
    /// The job that relearns the styles.
    pub job: i64,
}

impl Store {
    /// Those that hold `search` and sort after `after`, with their number of games of the kind `counted`.
    pub(crate) async fn imported_names(
        &self,
        search: &str,
        after: &str,
        counted: GameKind,
        most: usize,
    ) -> Result<Vec<ImportedNameRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT names.name, player_tallies.games, names.account, accounts.name AS account_name
             FROM (SELECT name, account FROM imported_names
                   WHERE name > $1 AND ($2 = '' OR replace(lower(name), lower($2), '') <> lower(name))
                   ORDER BY name LIMIT $3) AS names
             LEFT JOIN accounts ON accounts.id = names.account
             LEFT JOIN player_tallies ON player = 'name:' || names.name AND player_tallies.kind = $4
                 AND measure = 'rank'
             ORDER BY names.name",
        );
        Ok(query
            .bind(after)
            .bind(search)
            .bind(most as i64)
            .bind(to_column(counted))
            .fetch_all(&self.readers)
            .await?)
    }

    /// `None` if no imported game has the name, and else its account if it has one.
    pub(crate) async fn link_of(&self, name: &str) -> Result<Option<Option<AccountId>>, StoreError> {
        let query = sqlx::query_scalar("SELECT account FROM imported_names WHERE name = $1");
        Ok(query.bind(name).fetch_optional(&self.readers).await?)
    }

    pub(crate) async fn aliases(&self, account: AccountId) -> Result<Vec<String>, StoreError> {
        let query = sqlx::query_scalar("SELECT name FROM imported_names WHERE account = $1 ORDER BY name");
        Ok(query.bind(account).fetch_all(&self.readers).await?)
    }

    /// Links the name to the account, or with none unlinks it, and queues a job to relearn the styles.
    pub(crate) async fn link_name(&self, name: &str, to: Option<AccountId>) -> Result<LinkChange, LinkError> {
        let mut db = self.writer.begin().await?;
        let query = sqlx::query_scalar("SELECT account FROM imported_names WHERE name = $1").bind(name);
        let from: Option<AccountId> = query.fetch_optional(&mut *db).await?.ok_or(LinkError::NoName)?;
        let account = match (from, to) {
            (Some(_), Some(_)) => return Err(LinkError::Linked),
            (None, None) => return Err(LinkError::NotLinked),
            (Some(account), None) | (None, Some(account)) => account,
        };
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT (SELECT count(*) FROM imported_names WHERE account = $1) FROM accounts WHERE id = $1",
        );
        let aliases = query.bind(account).fetch_optional(&mut *db).await?.ok_or(LinkError::NoAccount)?;
        if to.is_some() && aliases as usize >= MOST_ALIASES {
            return Err(LinkError::TooMany);
        }
        let update = sqlx::query("UPDATE imported_names SET account = $1 WHERE name = $2");
        update.bind(to).bind(name).execute(&mut *db).await?;
        let job =
            jobs::insert(&mut db, &JobTask::Relearn { name: name.to_owned(), account: account.0 }).await?;
        db.commit().await?;
        Ok(LinkChange { account, job })
    }
}
