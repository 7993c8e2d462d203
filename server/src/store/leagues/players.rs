//! Those whom a league knows.

use serde::Deserialize;
use sqlx::FromRow;
use yomi_protocol::api::{LeagueRole, PlayerKind};

use super::{LeagueChange, LeagueId};
use crate::store::{AccountId, Connection, DELETED_NAME, EnumColumn, Player, Store, StoreError, to_column};

/// Names a player within a league.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct PlayerId(pub i64);

#[derive(Clone, FromRow)]
pub(crate) struct LeaguePlayerRow {
    pub id: PlayerId,
    pub name: String,
    pub account: Option<AccountId>,
    pub linked_to: Option<PlayerId>,
    #[sqlx(try_from = "EnumColumn")]
    pub kind: PlayerKind,
    role: Option<EnumColumn>,
}

impl LeaguePlayerRow {
    pub fn role(&self) -> Option<LeagueRole> {
        self.role.as_ref()?.parse().ok()
    }
}

async fn players(db: &mut Connection, league: &LeagueId) -> Result<Vec<LeaguePlayerRow>, StoreError> {
    let query = sqlx::query_as(
        "SELECT players.id, coalesce(accounts.name, players.name) AS name, account, linked_to, role,
                CASE WHEN is_ai = 1 THEN 'ai' WHEN accounts.kind = 'bot' THEN 'bot' ELSE 'human' END AS kind
         FROM league_players AS players LEFT JOIN accounts ON accounts.id = account
         WHERE league = $1 ORDER BY players.id",
    );
    Ok(query.bind(league).fetch_all(db).await?)
}

impl Store {
    pub(crate) async fn league_players(&self, league: &LeagueId) -> Result<Vec<LeaguePlayerRow>, StoreError> {
        players(&mut *self.readers.acquire().await?, league).await
    }
}

impl LeagueChange {
    pub async fn players(&mut self) -> Result<Vec<LeaguePlayerRow>, StoreError> {
        players(&mut self.db, &self.league).await
    }

    /// Adds the player if the league does not know them. A bare name is nobody's until it is linked.
    pub async fn player(&mut self, player: &Player) -> Result<PlayerId, StoreError> {
        let (name, is_ai) = match player {
            Player::Account(_) => (DELETED_NAME, 0_i64),
            Player::Imported(name) => (name.as_str(), 0),
            Player::Ai(spec) => (spec.as_str(), 1),
        };
        let find = match player.account() {
            Some(account) => {
                sqlx::query_scalar("SELECT id FROM league_players WHERE account = $1 AND league = $2").bind(account)
            }
            None => sqlx::query_scalar(
                "SELECT id FROM league_players WHERE name = $1 AND is_ai = $2 AND account IS NULL AND league = $3",
            )
            .bind(name)
            .bind(is_ai),
        };
        if let Some(id) = find.bind(&self.league).fetch_optional(&mut *self.db).await? {
            return Ok(id);
        }
        // An account's row has the name that is to show once the account is deleted, as it may be by now.
        let insert = sqlx::query_scalar(
            "INSERT INTO league_players (league, name, is_ai, account)
             VALUES ($1, $2, $3, (SELECT id FROM accounts WHERE id = $4)) RETURNING id",
        );
        let insert = insert.bind(&self.league).bind(name).bind(is_ai).bind(player.account());
        Ok(insert.fetch_one(&mut *self.db).await?)
    }

    pub async fn set_role(&mut self, player: PlayerId, role: Option<LeagueRole>) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE league_players SET role = $1 WHERE id = $2");
        update.bind(role.map(to_column)).bind(player).execute(&mut *self.db).await?;
        if role.is_none() {
            let withdraw = sqlx::query(
                "DELETE FROM tournament_entries
                 WHERE league = $1 AND account = (SELECT account FROM league_players WHERE id = $2)",
            );
            withdraw.bind(&self.league).bind(player).execute(&mut *self.db).await?;
        }
        Ok(())
    }

    /// Makes the account a member, unless it has a role already.
    pub async fn admit(&mut self, account: AccountId) -> Result<PlayerId, StoreError> {
        let player = self.player(&Player::Account(account)).await?;
        let update = sqlx::query("UPDATE league_players SET role = 'member' WHERE id = $1 AND role IS NULL");
        update.bind(player).execute(&mut *self.db).await?;
        Ok(player)
    }

    pub async fn link(&mut self, name: PlayerId, to: Option<PlayerId>) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE league_players SET linked_to = $1 WHERE id = $2");
        update.bind(to).bind(name).execute(&mut *self.db).await?;
        Ok(())
    }
}
