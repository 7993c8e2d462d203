//! Accounts as admins see them, and bans.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{AccountId, AccountKind, EnumColumn, Store, StoreError, Window, now_ms, to_column};

const PEOPLE: &str =
    "SELECT accounts.id, accounts.kind, accounts.name, accounts.admin_since, accounts.banned_at,
        accounts.created_at, owners.name AS owner_name, owners.banned_at AS owner_banned_at,
        (SELECT count(*) FROM tokens WHERE account = accounts.id) AS tokens,
        (SELECT count(*) FROM seats WHERE account = accounts.id AND rank IS NOT NULL) AS games
    FROM accounts LEFT JOIN accounts AS owners ON owners.id = accounts.owner";

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Group {
    #[default]
    All,
    Guest,
    Member,
    Bot,
    Admin,
    Banned,
}

#[derive(sqlx::FromRow)]
pub(crate) struct PersonRow {
    pub id: AccountId,
    #[sqlx(try_from = "EnumColumn")]
    pub kind: AccountKind,
    pub name: String,
    pub admin_since: Option<i64>,
    pub banned_at: Option<i64>,
    pub created_at: i64,
    pub owner_name: Option<String>,
    pub owner_banned_at: Option<i64>,
    pub tokens: i64,
    pub games: i64,
}

impl Store {
    /// Those of the group whose name's key holds `part`. One whose name is just that comes first, then the newest.
    pub(crate) async fn people(
        &self,
        part: &str,
        group: Group,
        window: Window,
    ) -> Result<Vec<PersonRow>, StoreError> {
        let sql = format!(
            "{PEOPLE} WHERE accounts.id IN (
                 SELECT id FROM accounts WHERE name_key LIKE $2 ESCAPE '!'
                 AND ($3 = 'all' OR $3 = kind OR ($3 = 'admin' AND admin_since IS NOT NULL)
                      OR ($3 = 'banned' AND banned_at IS NOT NULL))
                 ORDER BY name_key = $1 DESC, id DESC LIMIT $4 OFFSET $5)
             ORDER BY accounts.name_key = $1 DESC, accounts.id DESC"
        );
        let pattern = format!("%{}%", part.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        let query = sqlx::query_as(sqlx::AssertSqlSafe(sql)).bind(part).bind(pattern).bind(to_column(group));
        Ok(query.bind(window.take).bind(window.skip).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn person(&self, id: AccountId) -> Result<Option<PersonRow>, StoreError> {
        let query = sqlx::query_as(sqlx::AssertSqlSafe(format!("{PEOPLE} WHERE accounts.id = $1")));
        Ok(query.bind(id).fetch_optional(&self.readers).await?)
    }

    /// A member's sessions end for good. A guest's or a bot's token is only suspended, since it is their one way back in.
    pub(crate) async fn set_banned(&self, account: AccountId, banned: bool) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let update = sqlx::query("UPDATE accounts SET banned_at = $1 WHERE id = $2");
        update.bind(banned.then(now_ms)).bind(account).execute(&mut *db).await?;
        let sign_out = sqlx::query(
            "DELETE FROM tokens
             WHERE account IN (SELECT id FROM accounts WHERE id = $1 AND kind = 'member' AND banned_at IS NOT NULL)",
        );
        sign_out.bind(account).execute(&mut *db).await?;
        Ok(db.commit().await?)
    }

    /// The account and its bots.
    pub(crate) async fn with_bots(&self, owner: AccountId) -> Result<Vec<AccountId>, StoreError> {
        let bots = self.bots(Some(owner)).await?;
        Ok(bots.iter().map(|bot| bot.id).chain([owner]).collect())
    }
}
