//! The figures of each seat of each finished game.

use std::time::Duration;

use sqlx::Row;
use yomi_ai::stats::Cluster;
use yomi_protocol::api::{GameFigures, GameKind};

use super::{AccountId, Additions, Connection, GameId, Player, Store, StoreError, from_word, now_ms, word};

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

/// A finished game that has not been counted yet.
#[derive(Clone, Debug)]
pub(crate) struct Uncounted {
    pub id: GameId,
    pub kind: GameKind,
    pub played_at: i64,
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

pub(crate) struct SeatFigures {
    pub player: Player,
    pub kind: GameKind,
    pub seat: usize,
    pub figures: GameFigures,
}

impl Store {
    /// The oldest first. A game that lacks its result comes with no seats.
    pub(crate) async fn uncounted_games(&self, most: u32) -> Result<Vec<Uncounted>, StoreError> {
        let query = sqlx::query_as::<_, (GameId, String, String, i64)>(
            "SELECT id, kind, source, coalesce(played_at, stored_at) FROM games
             WHERE status = 'finished' AND figured_at IS NULL ORDER BY stored_at LIMIT $1",
        );
        let mut games = Vec::new();
        for (id, kind, source, played_at) in query.bind(i64::from(most)).fetch_all(&self.readers).await? {
            let seats = self.finished_seats(&id, source == "import").await?;
            games.push(Uncounted { id, kind: from_word(&kind)?, played_at, seats });
        }
        Ok(games)
    }

    async fn finished_seats(&self, game: &GameId, imported: bool) -> Result<Vec<FinishedSeat>, StoreError> {
        let query = sqlx::query(
            "SELECT seats.name, account, accounts.kind, ai, rank, decisions, thinking_ms
             FROM seats LEFT JOIN accounts ON accounts.id = seats.account WHERE game = $1 ORDER BY seat",
        );
        let mut seats = Vec::new();
        for row in query.bind(game).fetch_all(&self.readers).await? {
            let Some(rank) = row.try_get::<Option<i64>, _>("rank")? else { return Ok(Vec::new()) };
            let (account, ai): (Option<AccountId>, Option<String>) =
                (row.try_get("account")?, row.try_get("ai")?);
            seats.push(FinishedSeat {
                player: match imported {
                    true => {
                        Some(Player::Imported(row.try_get("name")?)).filter(|player| !player.is_deleted())
                    }
                    false => Player::seated(account, ai),
                },
                is_bot: row.try_get::<Option<String>, _>("kind")?.as_deref() == Some("bot"),
                rank: rank as u8,
                thinking: Cluster {
                    sum: row.try_get::<Option<f64>, _>("thinking_ms")?.unwrap_or(0.0),
                    count: row.try_get::<Option<i64>, _>("decisions")?.unwrap_or(0) as u64,
                },
            });
        }
        Ok(seats)
    }

    pub(crate) async fn uncounted_game_count(&self) -> Result<u32, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games WHERE status = 'finished' AND figured_at IS NULL",
        );
        Ok(query.fetch_one(&self.readers).await? as u32)
    }

    /// Counts all of the games, or none if another process has counted any of them meanwhile.
    pub(crate) async fn save_figures(
        &self,
        games: &[GameId],
        seats: &[SeatFigures],
        additions: &Additions,
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        for game in games {
            let claim = sqlx::query("UPDATE games SET figured_at = $1 WHERE id = $2 AND figured_at IS NULL");
            if claim.bind(now_ms()).bind(game).execute(&mut *db).await?.rows_affected() == 0 {
                return Ok(());
            }
        }
        for SeatFigures { player, kind, seat, figures } in seats {
            let query = sqlx::query(
                "INSERT INTO seat_figures
                     (player, kind, played_at, game, seat, account, place, hands, wins, deal_ins, riichis, calls)
                 VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
            )
            .bind(player.key())
            .bind(word(kind))
            .bind(figures.played_at)
            .bind(&figures.id)
            .bind(*seat as i64)
            .bind(player.account())
            .bind(figures.places);
            let counts = [figures.hands, figures.wins, figures.deal_ins, figures.riichis, figures.calls];
            counts
                .into_iter()
                .fold(query, |query, count| query.bind(i64::from(count)))
                .execute(&mut *db)
                .await?;
        }
        additions.save(&mut db).await?;
        Ok(db.commit().await?)
    }

    /// The latest games of all the players together, oldest first.
    pub(crate) async fn recent_figures(
        &self,
        players: &[Player],
        kind: GameKind,
        most: usize,
    ) -> Result<Vec<GameFigures>, StoreError> {
        let mut games = Vec::new();
        for player in players {
            let query = sqlx::query(
                "SELECT game, played_at, count(*), sum(place), CAST(sum(hands) AS BIGINT), CAST(sum(wins) AS BIGINT),
                        CAST(sum(deal_ins) AS BIGINT), CAST(sum(riichis) AS BIGINT), CAST(sum(calls) AS BIGINT)
                 FROM seat_figures WHERE player = $1 AND kind = $2
                 GROUP BY played_at, game ORDER BY played_at DESC, game DESC LIMIT $3",
            );
            for row in
                query.bind(player.key()).bind(word(kind)).bind(most as i64).fetch_all(&self.readers).await?
            {
                let count = |column: usize| row.try_get::<i64, _>(column).map(|count| count as u32);
                games.push(GameFigures {
                    id: row.try_get(0)?,
                    played_at: row.try_get(1)?,
                    seats: count(2)?,
                    places: row.try_get(3)?,
                    hands: count(4)?,
                    wins: count(5)?,
                    deal_ins: count(6)?,
                    riichis: count(7)?,
                    calls: count(8)?,
                });
            }
        }
        games.sort_by(|a, b| (a.played_at, &a.id).cmp(&(b.played_at, &b.id)));
        Ok(games.split_off(games.len().saturating_sub(most)))
    }
}
