//! What a league has if it is a tournament: entries, rounds and tables.

use serde::{Deserialize, Serialize};
use sqlx::FromRow;
use yomi_protocol::api::{RoomStatus, TournamentFormat, TournamentStatus};

use super::{LeagueChange, LeagueId};
use crate::store::{
    Account, AccountId, Connection, EnumColumn, GameId, JsonColumn, RoomRecord, Store, StoreError, now_ms,
    to_column,
};

/// Rounds of seats, table after table. An AI's seat is `None`.
pub(crate) type SeatingPlan = Vec<Vec<Option<AccountId>>>;

/// Stored as JSON. A pause moves its times on, so that it counts against no limit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct RoundProgress {
    /// From 1, and 0 before the first.
    pub round: u32,
    pub is_final: bool,
    pub started_at: i64,
    /// When the last of its results was in.
    pub ended_at: Option<i64>,
    pub paused_at: Option<i64>,
    /// For the rounds to come. It holds for as long as the players stay the same.
    pub plan: SeatingPlan,
}

#[derive(Clone, Debug, PartialEq, FromRow)]
pub(crate) struct TournamentRow {
    #[sqlx(try_from = "EnumColumn")]
    pub status: TournamentStatus,
    #[sqlx(try_from = "JsonColumn")]
    pub format: TournamentFormat,
    #[sqlx(try_from = "JsonColumn")]
    pub progress: RoundProgress,
}

impl TournamentRow {
    /// What is left of so many seconds from a time. It stands still in a pause.
    fn left_ms(&self, since: i64, seconds: u32) -> u32 {
        let now = self.progress.paused_at.unwrap_or_else(now_ms);
        (since + i64::from(seconds) * 1_000 - now).clamp(0, u32::MAX.into()) as u32
    }

    pub fn wait_left_ms(&self) -> u32 {
        self.left_ms(self.progress.started_at, self.format.wait_seconds)
    }

    pub fn time_left_ms(&self) -> Option<u32> {
        Some(self.left_ms(self.progress.started_at, self.format.time_limit_seconds?))
    }

    pub fn break_left_ms(&self) -> Option<u32> {
        Some(self.left_ms(self.progress.ended_at?, self.format.break_seconds))
    }
}

#[derive(Clone, PartialEq, FromRow)]
pub(crate) struct EntryRow {
    #[sqlx(flatten)]
    pub account: Account,
    checked_in: i64,
}

impl EntryRow {
    pub fn is_checked_in(&self) -> bool {
        self.checked_in == 1
    }
}

#[derive(FromRow)]
pub(crate) struct TableRow {
    pub game: GameId,
    #[sqlx(try_from = "EnumColumn")]
    pub status: RoomStatus,
    to_score: i64,
}

impl TableRow {
    /// Its result is in, or it will have none.
    pub fn is_settled(&self) -> bool {
        self.status == RoomStatus::Abandoned || self.to_score == 0
    }
}

#[derive(FromRow)]
struct PastSeat {
    round: i64,
    account: Option<AccountId>,
}

async fn tournament(db: &mut Connection, league: &LeagueId) -> Result<Option<TournamentRow>, StoreError> {
    let query = sqlx::query_as("SELECT status, format, progress FROM tournaments WHERE league = $1");
    Ok(query.bind(league).fetch_optional(db).await?)
}

async fn entries(db: &mut Connection, league: &LeagueId) -> Result<Vec<EntryRow>, StoreError> {
    let query = sqlx::query_as(
        "SELECT id, kind, name, checked_in FROM tournament_entries JOIN accounts ON id = account
         WHERE league = $1 AND banned_at IS NULL ORDER BY entered_at, id",
    );
    Ok(query.bind(league).fetch_all(db).await?)
}

impl Store {
    pub(crate) async fn tournament(&self, league: &LeagueId) -> Result<Option<TournamentRow>, StoreError> {
        tournament(&mut *self.readers.acquire().await?, league).await
    }

    pub(crate) async fn running_tournaments(&self) -> Result<Vec<LeagueId>, StoreError> {
        let query = sqlx::query_scalar("SELECT league FROM tournaments WHERE status = 'running'");
        Ok(query.fetch_all(&self.readers).await?)
    }

    /// In the order of entry.
    pub(crate) async fn entries(&self, league: &LeagueId) -> Result<Vec<EntryRow>, StoreError> {
        entries(&mut *self.readers.acquire().await?, league).await
    }

    /// Whether the account has entered a tournament that is not over.
    pub(crate) async fn is_entered(&self, league: &LeagueId, account: AccountId) -> Result<bool, StoreError> {
        let query = sqlx::query(
            "SELECT 1 FROM tournament_entries JOIN tournaments USING (league)
             WHERE league = $1 AND account = $2 AND status <> 'finished'",
        );
        Ok(query.bind(league).bind(account).fetch_optional(&self.readers).await?.is_some())
    }

    /// The league's unfinished room in which the account is to play.
    pub(crate) async fn table_of(
        &self,
        league: &LeagueId,
        account: AccountId,
    ) -> Result<Option<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games CROSS JOIN seats WHERE league = $1 AND status IN ('waiting', 'playing')
             AND game = id AND account = $2 AND has_resigned = 0",
        );
        Ok(query.bind(league).bind(account).fetch_optional(&self.readers).await?)
    }

    pub(crate) async fn round_tables(
        &self,
        league: &LeagueId,
        round: u32,
    ) -> Result<Vec<TableRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT rooms.game, status, to_score FROM tournament_tables AS tables
             JOIN games ON id = tables.game JOIN rooms ON rooms.game = tables.game
             WHERE tables.league = $1 AND round = $2 ORDER BY number",
        );
        Ok(query.bind(league).bind(i64::from(round)).fetch_all(&self.readers).await?)
    }

    /// Who sat where in the games that were finished.
    pub(crate) async fn past_seating(&self, league: &LeagueId) -> Result<SeatingPlan, StoreError> {
        let query = sqlx::query_as::<_, PastSeat>(
            "SELECT round, account FROM tournament_tables JOIN seats USING (game)
             WHERE league = $1 AND rank IS NOT NULL ORDER BY round, number, seat",
        );
        let seats = query.bind(league).fetch_all(&self.readers).await?;
        let rounds = seats.chunk_by(|a, b| a.round == b.round);
        Ok(rounds.map(|round| round.iter().map(|seat| seat.account).collect()).collect())
    }
}

impl LeagueChange {
    pub async fn tournament(&mut self) -> Result<Option<TournamentRow>, StoreError> {
        tournament(&mut self.db, &self.league).await
    }

    pub async fn entries(&mut self) -> Result<Vec<EntryRow>, StoreError> {
        entries(&mut self.db, &self.league).await
    }

    pub async fn save_tournament(&mut self, tournament: &TournamentRow) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO tournaments (league, status, format, progress) VALUES ($1, $2, $3, $4)
             ON CONFLICT (league) DO UPDATE
             SET status = excluded.status, format = excluded.format, progress = excluded.progress",
        )
        .bind(&self.league)
        .bind(to_column(tournament.status))
        .bind(serde_json::to_string(&tournament.format)?)
        .bind(serde_json::to_string(&tournament.progress)?)
        .execute(&mut *self.db)
        .await?;
        Ok(())
    }

    pub async fn save_entry(&mut self, account: AccountId, checked_in: bool) -> Result<(), StoreError> {
        let insert = sqlx::query(
            "INSERT INTO tournament_entries (league, account, checked_in, entered_at) VALUES ($1, $2, $3, $4)
             ON CONFLICT (league, account) DO UPDATE SET checked_in = excluded.checked_in",
        );
        let insert = insert.bind(&self.league).bind(account).bind(i64::from(checked_in)).bind(now_ms());
        insert.execute(&mut *self.db).await?;
        Ok(())
    }

    pub async fn delete_entry(&mut self, account: AccountId) -> Result<(), StoreError> {
        let delete = sqlx::query("DELETE FROM tournament_entries WHERE league = $1 AND account = $2");
        delete.bind(&self.league).bind(account).execute(&mut *self.db).await?;
        Ok(())
    }

    pub async fn add_tables(&mut self, round: u32, rooms: &[RoomRecord]) -> Result<(), StoreError> {
        for (number, room) in (1_i64..).zip(rooms) {
            room.save(&mut self.db).await?;
            let insert = sqlx::query(
                "INSERT INTO tournament_tables (league, round, number, game) VALUES ($1, $2, $3, $4)",
            );
            let insert = insert.bind(&self.league).bind(i64::from(round)).bind(number).bind(&room.id);
            insert.execute(&mut *self.db).await?;
        }
        Ok(())
    }
}
