//! The mistakes found in a player's games, and when each is next set as a puzzle.

use yomi_protocol::api::{GameKind, LeakKind, MoveComparison};

use super::{AccountId, EnumColumn, GameId, Store, StoreError, now_ms, to_column};

/// A seat that an account had in a game or an upload.
#[derive(Clone, PartialEq, Eq, sqlx::FromRow)]
pub(crate) struct OwnGame {
    pub game: GameId,
    pub seat: i64,
}

#[derive(sqlx::FromRow)]
pub(crate) struct ReviewedRow {
    #[sqlx(flatten)]
    pub own: OwnGame,
    pub hands: i64,
}

/// What the review of one seat found.
#[derive(Default)]
pub(crate) struct Findings {
    pub hands: usize,
    pub mistakes: Vec<Mistake>,
}

pub(crate) struct Mistake {
    /// How many of the record's events come before it.
    pub at: u32,
    pub leak: LeakKind,
    pub cost: f64,
    pub moves: MoveComparison,
    pub makes_puzzle: bool,
}

/// The mistakes of one kind in one game.
#[derive(sqlx::FromRow)]
pub(crate) struct LeakSum {
    pub game: GameId,
    #[sqlx(try_from = "EnumColumn")]
    pub leak: LeakKind,
    pub mistakes: i64,
    pub cost: f64,
}

#[derive(sqlx::FromRow)]
pub(crate) struct MistakeRow {
    #[sqlx(flatten)]
    pub own: OwnGame,
    pub seq: i64,
    pub cost: f64,
    moves: String,
    pub due_at: Option<i64>,
    pub streak: i64,
}

impl MistakeRow {
    pub fn moves(&self) -> Result<MoveComparison, StoreError> {
        Ok(serde_json::from_str(&self.moves)?)
    }
}

#[derive(sqlx::FromRow)]
pub(crate) struct DueCounts {
    pub due: i64,
    pub waiting: i64,
}

/// A query for [`MistakeRow`]s of the account `$1`.
macro_rules! mistakes_where {
    ($rest:literal) => {
        concat!(
            "SELECT game, seat, seq, cost, moves, due_at, streak
             FROM mistakes JOIN reviewed_games USING (account, game) WHERE account = $1 AND ",
            $rest
        )
    };
}

impl Store {
    /// Newest first: the account's `latest` games in which it made its own moves, and the uploads that it has a seat in.
    pub(crate) async fn own_games(
        &self,
        account: AccountId,
        kind: GameKind,
        latest: usize,
    ) -> Result<Vec<OwnGame>, StoreError> {
        // SQLite takes CROSS JOIN as an order.
        let query = sqlx::query_as(
            "SELECT * FROM (
                 SELECT game, min(seat) AS seat, max(coalesce(played_at, stored_at)) AS at
                 FROM (SELECT game, seat, 0 AS by_name FROM seats WHERE account = $1 AND was_absent = 0
                       UNION ALL
                       SELECT game, seat, 1 FROM imported_names JOIN seats ON seats.name = imported_names.name
                       WHERE imported_names.account = $1 AND seats.account IS NULL AND ai IS NULL) AS own
                 CROSS JOIN games
                 WHERE id = game AND status = 'finished' AND kind = $2 AND (by_name = 0 OR source = 'import')
                 GROUP BY game ORDER BY at DESC, game LIMIT $3) AS played
             UNION ALL
             SELECT id, seat, coalesce(played_at, stored_at) FROM uploads
             WHERE owner = $1 AND kind = $2 AND seat IS NOT NULL
             ORDER BY at DESC, game",
        );
        Ok(query.bind(account).bind(to_column(kind)).bind(latest as i64).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn reviewed_games(&self, account: AccountId) -> Result<Vec<ReviewedRow>, StoreError> {
        let query = sqlx::query_as("SELECT game, seat, hands FROM reviewed_games WHERE account = $1");
        Ok(query.bind(account).fetch_all(&self.readers).await?)
    }

    /// Changes nothing if another request has saved that game's already. Its puzzles are due at once.
    pub(crate) async fn save_findings(
        &self,
        account: AccountId,
        OwnGame { game, seat }: &OwnGame,
        findings: &Findings,
    ) -> Result<(), StoreError> {
        let (mut db, now) = (self.writer.begin().await?, now_ms());
        let claim = sqlx::query(
            "INSERT INTO reviewed_games (account, game, seat, hands) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
        );
        let claim = claim.bind(account).bind(game).bind(seat).bind(findings.hands as i64);
        if claim.execute(&mut *db).await?.rows_affected() == 0 {
            return Ok(());
        }
        for mistake in &findings.mistakes {
            sqlx::query(
                "INSERT INTO mistakes (account, game, seq, leak, cost, moves, due_at)
                 VALUES ($1, $2, $3, $4, $5, $6, $7)",
            )
            .bind(account)
            .bind(game)
            .bind(i64::from(mistake.at))
            .bind(to_column(mistake.leak))
            .bind(mistake.cost)
            .bind(serde_json::to_string(&mistake.moves)?)
            .bind(mistake.makes_puzzle.then_some(now))
            .execute(&mut *db)
            .await?;
        }
        Ok(db.commit().await?)
    }

    /// Its mistakes go with it.
    pub(crate) async fn forget_review(&self, account: AccountId, game: &GameId) -> Result<(), StoreError> {
        let delete = sqlx::query("DELETE FROM reviewed_games WHERE account = $1 AND game = $2");
        delete.bind(account).bind(game).execute(&self.writer.pool).await?;
        Ok(())
    }

    pub(crate) async fn leak_sums(&self, account: AccountId) -> Result<Vec<LeakSum>, StoreError> {
        let query = sqlx::query_as(
            "SELECT game, leak, count(*) AS mistakes, sum(cost) AS cost FROM mistakes WHERE account = $1
             GROUP BY game, leak",
        );
        Ok(query.bind(account).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn costliest_mistakes(
        &self,
        account: AccountId,
        leak: LeakKind,
        most: usize,
    ) -> Result<Vec<MistakeRow>, StoreError> {
        let query = sqlx::query_as(mistakes_where!("leak = $2 ORDER BY cost DESC, game, seq LIMIT $3"));
        Ok(query.bind(account).bind(to_column(leak)).bind(most as i64).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn mistake(
        &self,
        account: AccountId,
        game: &GameId,
        at: u32,
    ) -> Result<Option<MistakeRow>, StoreError> {
        let query = sqlx::query_as(mistakes_where!("game = $2 AND seq = $3"));
        Ok(query.bind(account).bind(game).bind(i64::from(at)).fetch_optional(&self.readers).await?)
    }

    /// Of any game, or `only` of one. Those that are being learned come before new ones, and then the costliest.
    pub(crate) async fn due_mistake(
        &self,
        account: AccountId,
        only: Option<&GameId>,
    ) -> Result<Option<MistakeRow>, StoreError> {
        let query = sqlx::query_as(mistakes_where!(
            "game = coalesce($2, game) AND due_at <= $3 ORDER BY streak DESC, cost DESC, game, seq LIMIT 1"
        ));
        Ok(query.bind(account).bind(only).bind(now_ms()).fetch_optional(&self.readers).await?)
    }

    pub(crate) async fn due_counts(&self, account: AccountId) -> Result<DueCounts, StoreError> {
        let query = sqlx::query_as(
            "SELECT count(CASE WHEN due_at <= $2 THEN 1 END) AS due, count(CASE WHEN due_at > $2 THEN 1 END) AS waiting
             FROM mistakes WHERE account = $1",
        );
        Ok(query.bind(account).bind(now_ms()).fetch_one(&self.readers).await?)
    }

    pub(crate) async fn reschedule(
        &self,
        account: AccountId,
        mistake: &MistakeRow,
        streak: i64,
        due_at: Option<i64>,
    ) -> Result<(), StoreError> {
        let update = sqlx::query(
            "UPDATE mistakes SET streak = $1, due_at = $2 WHERE account = $3 AND game = $4 AND seq = $5",
        );
        let update = update.bind(streak).bind(due_at).bind(account).bind(&mistake.own.game).bind(mistake.seq);
        update.execute(&self.writer.pool).await?;
        Ok(())
    }
}
