//! Ratings, their histories and the ladders.

use sqlx::FromRow;
use yomi_protocol::api::{GameKind, PlayerKind};

use super::{
    AccountId, EnumColumn, GameId, Player, PlayerColumns, Purpose, StepTransaction, Store, StoreError,
    Window, from_column, now_ms, to_column,
};

#[derive(Clone, Copy, Debug, PartialEq, FromRow)]
pub(crate) struct Skill {
    pub rating: f64,
    pub deviation: f64,
    #[sqlx(try_from = "i64")]
    pub games: u32,
}

#[derive(FromRow)]
pub(crate) struct RatingRow {
    #[sqlx(try_from = "EnumColumn")]
    pub kind: GameKind,
    #[sqlx(flatten)]
    pub skill: Skill,
}

#[derive(FromRow)]
pub(crate) struct SkillRow {
    #[sqlx(flatten)]
    pub skill: Skill,
    #[sqlx(try_from = "i64")]
    pub proofs: u32,
}

/// What one game did to one rating.
#[derive(FromRow)]
pub(crate) struct RatingChangeRow {
    pub game: GameId,
    /// As [`Player::key`] spells it.
    pub player: String,
    pub rated_at: i64,
    pub rating_before: f64,
    #[sqlx(flatten)]
    pub after: Skill,
}

#[derive(FromRow)]
pub(crate) struct LadderEntry {
    #[sqlx(flatten)]
    pub player: PlayerColumns,
    pub name: String,
    #[sqlx(flatten)]
    pub skill: Skill,
}

#[derive(FromRow)]
pub(crate) struct RankedSeat {
    #[sqlx(flatten)]
    pub player: PlayerColumns,
    /// Who made the bot.
    pub owner: Option<AccountId>,
    #[sqlx(try_from = "i64")]
    pub rank: u8,
}

pub(crate) struct RatingUpdate<'a> {
    pub player: &'a Player,
    pub kind: GameKind,
    pub rating_before: f64,
    pub after: Skill,
    pub proofs: u32,
    /// Established ratings come before the others on a ladder.
    pub is_established: bool,
}

impl Store {
    pub(crate) async fn rating_changes_in(&self, game: &GameId) -> Result<Vec<RatingChangeRow>, StoreError> {
        let query = sqlx::query_as("SELECT * FROM rating_changes WHERE game = $1");
        Ok(query.bind(game).fetch_all(&self.readers).await?)
    }

    pub(crate) async fn was_ai_starved(&self, game: &GameId) -> Result<bool, StoreError> {
        let query = sqlx::query("SELECT 1 FROM rooms WHERE game = $1 AND starved = 1");
        Ok(query.bind(game).fetch_optional(&self.readers).await?.is_some())
    }

    /// The game that the player has played most comes first.
    pub(crate) async fn ratings_of(&self, player: &Player) -> Result<Vec<RatingRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT kind, rating, deviation, games FROM ratings WHERE player = $1 ORDER BY games DESC, kind",
        );
        Ok(query.bind(player.key()).fetch_all(&self.readers).await?)
    }

    /// The latest changes that led to `rating`, oldest first.
    pub(crate) async fn rating_history(
        &self,
        player: &Player,
        rating: &RatingRow,
        most: u32,
    ) -> Result<Vec<RatingChangeRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT * FROM rating_changes WHERE player = $1 AND kind = $2 AND games BETWEEN $3 AND $4 ORDER BY games",
        );
        let last = i64::from(rating.skill.games);
        let query =
            query.bind(player.key()).bind(to_column(rating.kind)).bind(last - i64::from(most) + 1).bind(last);
        Ok(query.fetch_all(&self.readers).await?)
    }

    /// Best first. Guests and banned accounts are on no ladder.
    pub(crate) async fn ladder(
        &self,
        game: GameKind,
        only: Option<PlayerKind>,
        window: Window,
    ) -> Result<Vec<LadderEntry>, StoreError> {
        let query = sqlx::query_as(
            "SELECT account, ai, coalesce(name, ai) AS name, accounts.kind AS account_kind, rating, deviation, games
             FROM ratings LEFT JOIN accounts ON accounts.id = account
             WHERE ratings.kind = $1 AND banned_at IS NULL AND coalesce(accounts.kind, 'ai') IN ($2, $3, $4)
             ORDER BY established DESC, rating DESC, player LIMIT $5 OFFSET $6",
        );
        let kinds = match only {
            None => ["member", "bot", "ai"],
            Some(PlayerKind::Human) => ["member"; 3],
            Some(PlayerKind::Bot) => ["bot"; 3],
            Some(PlayerKind::Ai) => ["ai"; 3],
        };
        let query = kinds.into_iter().fold(query.bind(to_column(game)), |query, kind| query.bind(kind));
        Ok(query.bind(window.take).bind(window.skip).fetch_all(&self.readers).await?)
    }
}

impl StepTransaction {
    pub async fn purpose(&mut self) -> Result<Purpose, StoreError> {
        let query = sqlx::query_scalar::<_, String>("SELECT purpose FROM rooms WHERE game = $1");
        from_column(&query.bind(&self.game).fetch_one(&mut *self.db).await?)
    }

    /// As they stand now: a guest may have signed up since the game.
    pub async fn ranked_seats(&mut self) -> Result<Vec<RankedSeat>, StoreError> {
        let query = sqlx::query_as(
            "SELECT account, ai, kind AS account_kind, owner, rank FROM seats LEFT JOIN accounts ON accounts.id = account
             WHERE game = $1 AND rank IS NOT NULL ORDER BY seat",
        );
        Ok(query.bind(&self.game).fetch_all(&mut *self.db).await?)
    }

    pub async fn skill(&mut self, player: &Player, kind: GameKind) -> Result<Option<SkillRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT rating, deviation, games, proofs FROM ratings WHERE player = $1 AND kind = $2",
        );
        Ok(query.bind(player.key()).bind(to_column(kind)).fetch_optional(&mut *self.db).await?)
    }

    /// In a game that has counted for `winner`. It is never so of an AI.
    pub async fn has_beaten_before(
        &mut self,
        winner: &Player,
        loser: &Player,
        kind: GameKind,
    ) -> Result<bool, StoreError> {
        let Some(loser) = loser.account() else { return Ok(false) };
        let query = sqlx::query(
            "SELECT 1 FROM rating_changes AS changes
             JOIN seats AS won ON won.game = changes.game AND won.account = $3
             JOIN seats AS lost ON lost.game = changes.game AND lost.account = $4
             WHERE player = $1 AND kind = $2 AND won.rank < lost.rank LIMIT 1",
        );
        let query = query.bind(winner.key()).bind(to_column(kind)).bind(winner.account()).bind(loser);
        Ok(query.fetch_optional(&mut *self.db).await?.is_some())
    }

    pub async fn save_rating(&mut self, update: RatingUpdate<'_>) -> Result<(), StoreError> {
        let RatingUpdate { player, kind, rating_before, after, proofs, is_established } = update;
        let ai = if let Player::Ai(spec) = player { Some(spec) } else { None };
        sqlx::query(
            "INSERT INTO ratings (player, kind, account, ai, rating, deviation, games, established, proofs)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
             ON CONFLICT (player, kind) DO UPDATE
             SET rating = excluded.rating, deviation = excluded.deviation, games = excluded.games,
                 established = excluded.established, proofs = excluded.proofs",
        )
        .bind(player.key())
        .bind(to_column(kind))
        .bind(player.account())
        .bind(ai)
        .bind(after.rating)
        .bind(after.deviation)
        .bind(i64::from(after.games))
        .bind(i64::from(is_established))
        .bind(i64::from(proofs))
        .execute(&mut *self.db)
        .await?;
        sqlx::query(
            "INSERT INTO rating_changes (game, player, kind, games, rating_before, rating, deviation, rated_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
        )
        .bind(&self.game)
        .bind(player.key())
        .bind(to_column(kind))
        .bind(i64::from(after.games))
        .bind(rating_before)
        .bind(after.rating)
        .bind(after.deviation)
        .bind(now_ms())
        .execute(&mut *self.db)
        .await?;
        Ok(())
    }
}
