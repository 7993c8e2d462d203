//! Accounts as admins see them, and bans.

use serde::{Deserialize, Serialize};
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::ToSchema;
use yomi_protocol::api::Person;

use super::{AccountId, Store, StoreError, Window, from_word, now_ms, word};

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

impl Store {
    /// Those of the group whose name's key holds `part`. One whose name is just that comes first, then the newest.
    pub(crate) async fn people(
        &self,
        part: &str,
        group: Group,
        window: Window,
    ) -> Result<Vec<Person>, StoreError> {
        let sql = format!(
            "{PEOPLE} WHERE accounts.id IN (
                 SELECT id FROM accounts WHERE name_key LIKE $2 ESCAPE '!'
                 AND ($3 = 'all' OR $3 = kind OR ($3 = 'admin' AND admin_since IS NOT NULL)
                      OR ($3 = 'banned' AND banned_at IS NOT NULL))
                 ORDER BY name_key = $1 DESC, id DESC LIMIT $4 OFFSET $5)
             ORDER BY accounts.name_key = $1 DESC, accounts.id DESC"
        );
        let pattern = format!("%{}%", part.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        let query = sqlx::query(sqlx::AssertSqlSafe(sql)).bind(part).bind(pattern).bind(word(group));
        query.bind(window.take).bind(window.skip).fetch_all(&self.readers).await?.iter().map(person).collect()
    }

    pub(crate) async fn person(&self, id: AccountId) -> Result<Option<Person>, StoreError> {
        let query = sqlx::query(sqlx::AssertSqlSafe(format!("{PEOPLE} WHERE accounts.id = $1")));
        query.bind(id).fetch_optional(&self.readers).await?.as_ref().map(person).transpose()
    }

    /// A member's sessions end for good. A guest's or a bot's token only rests, since it is their one way back in.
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
    pub(crate) async fn household(&self, owner: AccountId) -> Result<Vec<AccountId>, StoreError> {
        let bots = self.bots(Some(owner)).await?;
        Ok(bots.iter().map(|bot| AccountId(bot.id)).chain([owner]).collect())
    }
}

fn person(row: &AnyRow) -> Result<Person, StoreError> {
    let is_set = |column| row.try_get::<Option<i64>, _>(column).map(|time| time.is_some());
    let count = |column| row.try_get::<i64, _>(column).map(|count| count as u32);
    Ok(Person {
        id: row.try_get("id")?,
        kind: from_word(&row.try_get::<String, _>("kind")?)?,
        name: row.try_get("name")?,
        admin: is_set("admin_since")?,
        banned: is_set("banned_at")?,
        owner: row.try_get("owner_name")?,
        owner_banned: is_set("owner_banned_at")?,
        created_at: row.try_get("created_at")?,
        tokens: count("tokens")?,
        games: count("games")?,
    })
}
