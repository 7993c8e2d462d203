//! The figures of each seat of each finished game.

use std::time::Duration;

use sqlx::FromRow;
use yomi_ai::stats::Cluster;
use yomi_protocol::api::GameKind;

use super::{
    Additions, Connection, GameId, Player, PlayerColumns, StepTransaction, Store, StoreError, to_column,
};

/// The time that an AI took in one game, over the decisions that offered a choice.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Thinking {
    decisions: u32,
    time: Duration,
}

impl Thinking {
    pub fn add(&mut self, time: Duration) {
        self.decisions += 1;
        self.time += time;
    }

    pub(super) async fn save(
        &self,
        db: &mut Connection,
        game: &GameId,
        seat: usize,
    ) -> Result<(), StoreError> {
        if self.decisions > 0 {
            sqlx::query(
                "UPDATE seats SET decisions = $1, thinking_ms = $2 WHERE game = $3 AND seat = $4 AND ai IS NOT NULL",
            )
            .bind(i64::from(self.decisions))
            .bind(self.time.as_secs_f64() * 1e3)
            .bind(game)
            .bind(seat as i64)
            .execute(db)
            .await?;
        }
        Ok(())
    }
}

/// How a finished game ended.
pub(crate) struct GameResult {
    pub played_at: i64,
    /// Empty if the game lacks its result.
    pub seats: Vec<FinishedSeat>,
}

#[derive(Clone, Debug)]
pub(crate) struct FinishedSeat {
    /// `None` if its account has been deleted.
    pub player: Option<Player>,
    pub is_bot: bool,
    pub rank: u8,
    /// In milliseconds.
    pub thinking: Cluster,
}

#[derive(FromRow)]
struct ResultRow {
    source: String,
    name: String,
    #[sqlx(flatten)]
    player: PlayerColumns,
    rank: Option<i64>,
    decisions: Option<i64>,
    thinking_ms: Option<f64>,
}

impl ResultRow {
    fn seat(self) -> Option<FinishedSeat> {
        Some(FinishedSeat {
            player: match self.source.as_str() {
                "import" => Some(Player::Imported(self.name)).filter(|player| !player.is_deleted()),
                _ => self.player.player(),
            },
            is_bot: self.player.is_bot(),
            rank: self.rank? as u8,
            thinking: Cluster {
                sum: self.thinking_ms.unwrap_or(0.0),
                count: self.decisions.unwrap_or(0) as u64,
            },
        })
    }
}

/// All zero in a game that has no hands.
#[derive(Clone, Copy, Debug, Default, FromRow)]
pub(crate) struct HandCounts {
    pub hands: i64,
    pub wins: i64,
    pub deal_ins: i64,
    pub riichis: i64,
    pub calls: i64,
}

pub(crate) struct SeatFigures {
    pub player: Player,
    pub kind: GameKind,
    pub played_at: i64,
    pub seat: usize,
    pub place: f64,
    pub counts: HandCounts,
}

/// The sums over one player's seats in one game.
#[derive(FromRow)]
pub(crate) struct GameFiguresRow {
    pub game: String,
    pub played_at: i64,
    pub seats: i64,
    pub places: f64,
    #[sqlx(flatten)]
    pub counts: HandCounts,
}

impl Store {
    /// When the game was played, or else stored.
    pub(crate) async fn game_time(&self, game: &GameId) -> Result<i64, StoreError> {
        let query = sqlx::query_scalar("SELECT coalesce(played_at, stored_at) FROM games WHERE id = $1");
        Ok(query.bind(game).fetch_one(&self.readers).await?)
    }

    pub(crate) async fn game_result(&self, game: &GameId) -> Result<GameResult, StoreError> {
        let query = sqlx::query_as(
            "SELECT source, seats.name, account, accounts.kind AS account_kind, ai, rank, decisions, thinking_ms
             FROM seats JOIN games ON games.id = seats.game LEFT JOIN accounts ON accounts.id = seats.account
             WHERE game = $1 ORDER BY seat",
        );
        let rows = query.bind(game).fetch_all(&self.readers).await?;
        let seats = rows.into_iter().map(ResultRow::seat).collect::<Option<_>>().unwrap_or_default();
        Ok(GameResult { played_at: self.game_time(game).await?, seats })
    }

    pub(crate) async fn uncounted_game_count(&self) -> Result<u32, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games WHERE status = 'finished' AND figured_at IS NULL",
        );
        Ok(query.fetch_one(&self.readers).await? as u32)
    }

    /// The player's latest games, newest first.
    pub(crate) async fn recent_figures(
        &self,
        player: &Player,
        kind: GameKind,
        most: usize,
    ) -> Result<Vec<GameFiguresRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT game, played_at, count(*) AS seats, sum(place) AS places, CAST(sum(hands) AS BIGINT) AS hands,
                    CAST(sum(wins) AS BIGINT) AS wins, CAST(sum(deal_ins) AS BIGINT) AS deal_ins,
                    CAST(sum(riichis) AS BIGINT) AS riichis, CAST(sum(calls) AS BIGINT) AS calls
             FROM seat_figures WHERE player = $1 AND kind = $2
             GROUP BY played_at, game ORDER BY played_at DESC, game DESC LIMIT $3",
        );
        Ok(query.bind(player.key()).bind(to_column(kind)).bind(most as i64).fetch_all(&self.readers).await?)
    }
}

impl StepTransaction {
    pub async fn save_seat_figures(&mut self, figures: &SeatFigures) -> Result<(), StoreError> {
        let SeatFigures { player, kind, played_at, seat, place, counts } = figures;
        self.check_exists(player).await?;
        sqlx::query(
            "INSERT INTO seat_figures
                 (player, kind, played_at, game, seat, account, place, hands, wins, deal_ins, riichis, calls)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
        )
        .bind(player.key())
        .bind(to_column(kind))
        .bind(played_at)
        .bind(&self.game)
        .bind(*seat as i64)
        .bind(player.account())
        .bind(place)
        .bind(counts.hands)
        .bind(counts.wins)
        .bind(counts.deal_ins)
        .bind(counts.riichis)
        .bind(counts.calls)
        .execute(&mut *self.db)
        .await?;
        Ok(())
    }

    pub async fn add_to_tallies(&mut self, additions: &Additions) -> Result<(), StoreError> {
        additions.save(&mut self.db).await
    }
}
