//! Leagues. Whatever changes one goes through a [`LeagueChange`], so that the change and its line in the log
//! are stored together.

mod players;
mod results;
mod tournaments;

use std::fmt;

use serde::{Deserialize, Serialize};
use sqlx::{Any, FromRow, Transaction};
use yomi_protocol::api::{LeagueAction, LeagueRole, LeagueSettings, TournamentStatus};

use super::{AccountId, EnumColumn, GameId, JsonColumn, Player, Store, StoreError, Viewer, Window, now_ms};
pub(crate) use players::{LeaguePlayerRow, PlayerId};
pub(crate) use results::{NewResult, NewSeat, Outcome, PenaltyRow, ResultRow, ScoredSeat, Stage};
pub(crate) use tournaments::{EntryRow, RoundProgress, SeatingPlan, TableRow, TournamentRow};

/// Names a league or a tournament.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct LeagueId(pub String);

impl fmt::Display for LeagueId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A league, and one viewer's part in it.
#[derive(Clone, FromRow)]
pub(crate) struct LeagueRow {
    pub id: LeagueId,
    #[sqlx(try_from = "JsonColumn")]
    pub settings: LeagueSettings,
    pub invitation: String,
    #[sqlx(try_from = "i64")]
    pub results: u32,
    role: Option<EnumColumn>,
    status: Option<EnumColumn>,
}

impl LeagueRow {
    pub fn role(&self) -> Option<LeagueRole> {
        self.role.as_ref()?.parse().ok()
    }

    pub fn tournament_status(&self) -> Option<TournamentStatus> {
        self.status.as_ref()?.parse().ok()
    }
}

#[derive(FromRow)]
pub(crate) struct LogRow {
    pub done_at: i64,
    pub player: Option<PlayerId>,
    #[sqlx(try_from = "JsonColumn")]
    pub action: LeagueAction,
}

/// A query for rows of [`LeagueRow`], whose `$1` is the viewer's account.
macro_rules! leagues_where {
    ($rest:literal) => {
        sqlx::query_as::<_, LeagueRow>(concat!(
            "SELECT leagues.id, settings, invitation, role, status,
                    (SELECT count(*) FROM league_results WHERE league = leagues.id) AS results
             FROM leagues
             LEFT JOIN league_players AS own ON own.league = leagues.id AND account = $1
             LEFT JOIN tournaments ON tournaments.league = leagues.id
             WHERE ",
            $rest
        ))
    };
}

impl Store {
    pub(crate) async fn league(
        &self,
        id: &LeagueId,
        viewer: Option<AccountId>,
    ) -> Result<Option<LeagueRow>, StoreError> {
        Ok(leagues_where!("leagues.id = $2").bind(viewer).bind(id).fetch_optional(&self.readers).await?)
    }

    /// The leagues, or else the tournaments, that the viewer may see: their own first, then the newest.
    pub(crate) async fn leagues(
        &self,
        viewer: Option<AccountId>,
        tournaments: bool,
        most: i64,
    ) -> Result<Vec<LeagueRow>, StoreError> {
        let query = leagues_where!(
            "(members_only = 0 OR role IS NOT NULL OR $2 = 1) AND (status IS NOT NULL) = ($3 = 1)
             ORDER BY role IS NULL, created_at DESC LIMIT $4"
        );
        let query = query.bind(viewer).bind(i64::from(self.viewer(viewer).await? == Viewer::Admin));
        Ok(query.bind(i64::from(tournaments)).bind(most).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn leagues_called(&self, name_or_id: &str) -> Result<Vec<LeagueRow>, StoreError> {
        let query = leagues_where!("$2 IN (leagues.id, leagues.name) ORDER BY created_at");
        Ok(query.bind(None::<AccountId>).bind(name_or_id).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn leagues_organised(&self, account: AccountId) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM league_players WHERE account = $1 AND role = 'organiser'",
        );
        Ok(query.bind(account).fetch_one(&self.readers).await? as usize)
    }

    /// Oldest first.
    pub(crate) async fn unfinished_league_rooms(&self, league: &LeagueId) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE league = $1 AND status IN ('waiting', 'playing') ORDER BY stored_at, id",
        );
        Ok(query.bind(league).fetch_all(&self.readers).await?)
    }

    /// Newest first.
    pub(crate) async fn league_log(
        &self,
        league: &LeagueId,
        window: Window,
    ) -> Result<Vec<LogRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT done_at, player, action FROM league_log WHERE league = $1 ORDER BY id DESC LIMIT $2 OFFSET $3",
        );
        Ok(query.bind(league).bind(window.take).bind(window.skip).fetch_all(&self.readers).await?)
    }

    /// With no account, the change is the server's own or made on the command line.
    pub(crate) async fn change_league(
        &self,
        league: &LeagueId,
        by: Option<AccountId>,
    ) -> Result<LeagueChange, StoreError> {
        Ok(LeagueChange { db: self.writer.begin().await?, league: league.clone(), by })
    }
}

/// A transaction on one league, which no other overlaps. Live games wait for it, and dropping it undoes it.
pub(crate) struct LeagueChange {
    pub(super) db: Transaction<'static, Any>,
    pub(super) league: LeagueId,
    pub(super) by: Option<AccountId>,
}

impl LeagueChange {
    pub async fn create(&mut self, settings: &LeagueSettings, invitation: &str) -> Result<(), StoreError> {
        let insert = sqlx::query(
            "INSERT INTO leagues (id, name, members_only, settings, invitation, created_at) VALUES ($1, '', 1, '', $2, $3)",
        );
        insert.bind(&self.league).bind(invitation).bind(now_ms()).execute(&mut *self.db).await?;
        self.set_settings(settings).await
    }

    pub async fn set_settings(&mut self, settings: &LeagueSettings) -> Result<(), StoreError> {
        sqlx::query("UPDATE leagues SET name = $1, members_only = $2, settings = $3 WHERE id = $4")
            .bind(&settings.name)
            .bind(i64::from(settings.members_only))
            .bind(serde_json::to_string(settings)?)
            .bind(&self.league)
            .execute(&mut *self.db)
            .await?;
        Ok(())
    }

    pub async fn set_invitation(&mut self, invitation: &str) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE leagues SET invitation = $1 WHERE id = $2");
        update.bind(invitation).bind(&self.league).execute(&mut *self.db).await?;
        Ok(())
    }

    /// Its uploads go with it. A public league's other games become like any others.
    /// Those of a members-only one stay their players' alone.
    pub async fn delete(mut self) -> Result<(), StoreError> {
        for sql in [
            "DELETE FROM games WHERE league = $1 AND source = 'upload'",
            "UPDATE games SET league = NULL WHERE league = (SELECT id FROM leagues WHERE id = $1 AND members_only = 0)",
            "DELETE FROM leagues WHERE id = $1",
        ] {
            sqlx::query(sql).bind(&self.league).execute(&mut *self.db).await?;
        }
        self.commit().await
    }

    pub async fn log_and_commit(mut self, action: LeagueAction) -> Result<(), StoreError> {
        let player = match self.by {
            Some(account) => Some(self.player(&Player::Account(account)).await?),
            None => None,
        };
        sqlx::query("INSERT INTO league_log (league, player, action, done_at) VALUES ($1, $2, $3, $4)")
            .bind(&self.league)
            .bind(player)
            .bind(serde_json::to_string(&action)?)
            .bind(now_ms())
            .execute(&mut *self.db)
            .await?;
        self.commit().await
    }

    pub async fn commit(self) -> Result<(), StoreError> {
        Ok(self.db.commit().await?)
    }
}
