//! A league's results and penalties.

use sqlx::FromRow;
use yomi_protocol::api::ResultSource;

use super::{LeagueChange, LeagueId, PlayerId};
use crate::store::{
    Connection, EnumColumn, GameId, HandCounts, Import, StepTransaction, Store, StoreError, now_ms, to_column,
};

/// How a seat ended a game that counts in a league.
#[derive(Clone, Copy, Debug, PartialEq, Eq, FromRow)]
pub(crate) struct Outcome {
    #[sqlx(try_from = "i64")]
    pub score: i32,
    /// From 1.
    #[sqlx(try_from = "i64")]
    pub rank: u8,
    /// In thousandths of what the standings show.
    #[sqlx(try_from = "i64")]
    pub points: i32,
}

/// A game's place in a tournament.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Stage {
    /// From 1.
    pub round: u32,
    pub is_final: bool,
}

pub(crate) struct NewResult {
    pub source: ResultSource,
    pub game: Option<GameId>,
    pub fingerprint: Option<String>,
    /// As JSON.
    pub rules: String,
    pub total_score: Option<i32>,
    pub stage: Option<Stage>,
    pub played_at: i64,
}

pub(crate) struct NewSeat {
    pub player: PlayerId,
    pub outcome: Outcome,
    pub counts: HandCounts,
}

#[derive(FromRow)]
pub(crate) struct ResultRow {
    #[sqlx(try_from = "i64")]
    pub number: u32,
    #[sqlx(try_from = "EnumColumn")]
    pub source: ResultSource,
    pub game: Option<GameId>,
    pub total_score: Option<i64>,
    pub round: Option<i64>,
    pub is_final: i64,
    pub played_at: i64,
    pub is_corrected: i64,
    pub void_reason: Option<String>,
    #[sqlx(skip)]
    pub seats: Vec<ScoredSeat>,
}

#[derive(Clone, FromRow)]
pub(crate) struct ScoredSeat {
    #[sqlx(try_from = "i64")]
    number: u32,
    pub player: PlayerId,
    #[sqlx(flatten)]
    pub outcome: Outcome,
    #[sqlx(flatten)]
    pub counts: HandCounts,
}

#[derive(FromRow)]
pub(crate) struct PenaltyRow {
    pub id: i64,
    pub player: PlayerId,
    pub points: i64,
    pub reason: String,
    pub given_at: i64,
}

/// Those whose numbers are from `first` to `last`, in that order.
async fn results(
    db: &mut Connection,
    league: &LeagueId,
    (first, last): (u32, u32),
) -> Result<Vec<ResultRow>, StoreError> {
    let (first, last) = (i64::from(first), i64::from(last));
    let query = sqlx::query_as(
        "SELECT number, source, game, total_score, round, is_final, played_at, is_corrected, void_reason
         FROM league_results WHERE league = $1 AND number BETWEEN $2 AND $3 ORDER BY number",
    );
    let mut results: Vec<ResultRow> = query.bind(league).bind(first).bind(last).fetch_all(&mut *db).await?;
    let query = sqlx::query_as::<_, ScoredSeat>(
        "SELECT number, player, score, rank, points, hands, wins, deal_ins, riichis, calls FROM league_seats
         WHERE league = $1 AND number BETWEEN $2 AND $3 ORDER BY number, seat",
    );
    for seat in query.bind(league).bind(first).bind(last).fetch_all(db).await? {
        // A result that came in between the two queries is left out.
        if let Ok(index) = results.binary_search_by_key(&seat.number, |result| result.number) {
            results[index].seats.push(seat);
        }
    }
    Ok(results)
}

impl Store {
    pub(crate) async fn league_results(&self, league: &LeagueId) -> Result<Vec<ResultRow>, StoreError> {
        results(&mut *self.readers.acquire().await?, league, (1, u32::MAX)).await
    }

    /// Oldest first.
    pub(crate) async fn penalties(&self, league: &LeagueId) -> Result<Vec<PenaltyRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, player, points, reason, given_at FROM league_penalties WHERE league = $1 ORDER BY id",
        );
        Ok(query.bind(league).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn game_with_fingerprint(
        &self,
        fingerprint: &str,
    ) -> Result<Option<GameId>, StoreError> {
        let query = sqlx::query_scalar("SELECT game FROM fingerprints WHERE fingerprint = $1 ORDER BY game");
        Ok(query.bind(fingerprint).fetch_optional(&self.readers).await?)
    }
}

impl StepTransaction {
    pub fn on_league(self, league: &LeagueId) -> LeagueChange {
        LeagueChange { db: self.db, league: league.clone(), by: None }
    }
}

impl LeagueChange {
    /// The number of the latest result, or 0. `None` if the league has been deleted.
    pub async fn last_number(&mut self) -> Result<Option<u32>, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT (SELECT coalesce(max(number), 0) FROM league_results WHERE league = $1) FROM leagues WHERE id = $1",
        );
        Ok(query.bind(&self.league).fetch_optional(&mut *self.db).await?.map(|number| number as u32))
    }

    pub async fn results(&mut self, first: u32, last: u32) -> Result<Vec<ResultRow>, StoreError> {
        results(&mut self.db, &self.league, (first, last)).await
    }

    /// Those by which a result was scored, as JSON.
    pub async fn rules_of(&mut self, number: u32) -> Result<String, StoreError> {
        let query = sqlx::query_scalar("SELECT rules FROM league_results WHERE league = $1 AND number = $2");
        Ok(query.bind(&self.league).bind(i64::from(number)).fetch_one(&mut *self.db).await?)
    }

    /// Returns its number, or `None` if the league has a game with that fingerprint already.
    pub async fn add_result(
        &mut self,
        result: &NewResult,
        seats: &[NewSeat],
    ) -> Result<Option<u32>, StoreError> {
        let Some(number) = self.last_number().await?.map(|last| last + 1) else { return Ok(None) };
        let insert = sqlx::query(
            "INSERT INTO league_results
                 (league, number, source, game, fingerprint, rules, round, is_final, played_at, total_score, is_corrected)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, 0) ON CONFLICT DO NOTHING",
        )
        .bind(&self.league)
        .bind(i64::from(number))
        .bind(to_column(result.source))
        .bind(&result.game)
        .bind(&result.fingerprint)
        .bind(&result.rules)
        .bind(result.stage.map(|stage| i64::from(stage.round)))
        .bind(i64::from(result.stage.is_some_and(|stage| stage.is_final)))
        .bind(result.played_at)
        .bind(result.total_score.map(i64::from));
        if insert.execute(&mut *self.db).await?.rows_affected() == 0 {
            return Ok(None);
        }
        self.set_seats(number, seats).await?;
        Ok(Some(number))
    }

    pub async fn correct(
        &mut self,
        number: u32,
        played_at: i64,
        seats: &[NewSeat],
    ) -> Result<(), StoreError> {
        let update = sqlx::query(
            "UPDATE league_results SET is_corrected = 1, played_at = $1 WHERE league = $2 AND number = $3",
        );
        update.bind(played_at).bind(&self.league).bind(i64::from(number)).execute(&mut *self.db).await?;
        self.set_seats(number, seats).await
    }

    async fn set_seats(&mut self, number: u32, seats: &[NewSeat]) -> Result<(), StoreError> {
        for (seat, NewSeat { player, outcome, counts }) in (0_i64..).zip(seats) {
            let insert = sqlx::query(
                "INSERT INTO league_seats
                     (league, number, seat, player, score, rank, points, hands, wins, deal_ins, riichis, calls)
                 VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)
                 ON CONFLICT (league, number, seat) DO UPDATE
                 SET player = excluded.player, score = excluded.score, rank = excluded.rank, points = excluded.points",
            );
            let insert = insert.bind(&self.league).bind(i64::from(number)).bind(seat).bind(player);
            let figures = [outcome.score, outcome.rank.into(), outcome.points]
                .map(i64::from)
                .into_iter()
                .chain([counts.hands, counts.wins, counts.deal_ins, counts.riichis, counts.calls]);
            figures.fold(insert, |insert, figure| insert.bind(figure)).execute(&mut *self.db).await?;
        }
        Ok(())
    }

    /// With no reason, the result counts again.
    pub async fn set_void(&mut self, number: u32, reason: Option<&str>) -> Result<(), StoreError> {
        let update =
            sqlx::query("UPDATE league_results SET void_reason = $1 WHERE league = $2 AND number = $3");
        update.bind(reason).bind(&self.league).bind(i64::from(number)).execute(&mut *self.db).await?;
        Ok(())
    }

    /// Returns how many such games the league then has.
    pub async fn add_uploaded_game(&mut self, game: &Import) -> Result<usize, StoreError> {
        game.insert_for_league(&mut self.db, &self.league).await?;
        let count = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games WHERE league = $1 AND source = 'upload'",
        );
        Ok(count.bind(&self.league).fetch_one(&mut *self.db).await? as usize)
    }

    /// Lets the league say who may see an imported game, unless another does already.
    pub async fn adopt(&mut self, game: &GameId) -> Result<(), StoreError> {
        let update = sqlx::query(
            "UPDATE games SET league = $1 WHERE id = $2 AND league IS NULL AND source = 'import'",
        );
        update.bind(&self.league).bind(game).execute(&mut *self.db).await?;
        Ok(())
    }

    pub async fn add_penalty(
        &mut self,
        player: PlayerId,
        points: i64,
        reason: &str,
    ) -> Result<(), StoreError> {
        sqlx::query("INSERT INTO league_penalties (league, player, points, reason, given_at) VALUES ($1, $2, $3, $4, $5)")
            .bind(&self.league)
            .bind(player)
            .bind(points)
            .bind(reason)
            .bind(now_ms())
            .execute(&mut *self.db)
            .await?;
        Ok(())
    }

    pub async fn delete_penalty(&mut self, id: i64) -> Result<Option<PenaltyRow>, StoreError> {
        let delete = sqlx::query_as(
            "DELETE FROM league_penalties WHERE league = $1 AND id = $2 RETURNING id, player, points, reason, given_at",
        );
        Ok(delete.bind(&self.league).bind(id).fetch_optional(&mut *self.db).await?)
    }
}
