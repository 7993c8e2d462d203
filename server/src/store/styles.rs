//! What has been learned of each player, and how well it predicted their games.

use sqlx::{AssertSqlSafe, FromRow};
use yomi_ai::models::ModelError;
use yomi_ai::models::{HabitEstimate, PredictionMetrics};
use yomi_protocol::api::GameKind;

use super::backend::placeholders;
use super::{Additions, Connection, GameId, Measure, Player, StepTransaction, Store, StoreError, to_column};

const ROWS_PER_INSERT: usize = 64;

/// What is known of a player at one game. The default is a player with no games.
pub(crate) trait StoredStyle: Clone + Default + Send + Sync + 'static {
    const GAME: GameKind;
    /// Goes before the player's key, since all games' styles share a table.
    const KEY_PREFIX: &'static str;

    fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError>;
    fn to_bytes(&self) -> Vec<u8>;
    fn games(&self) -> u32;
    fn habits(&self) -> Vec<HabitEstimate>;
}

fn style_key<S: StoredStyle>(player: &Player) -> String {
    format!("{}{}", S::KEY_PREFIX, player.key())
}

/// A player's style after one more game, and how well that game was predicted.
pub(crate) struct StyleUpdate<S> {
    pub player: Player,
    pub is_bot: bool,
    pub style: S,
    pub metrics: PredictionMetrics,
    /// The moves that the earlier style expected, as JSON.
    pub expected: Option<String>,
}

/// How well a style predicted one game, before it learned from that game.
pub(crate) struct Prediction {
    pub game: GameId,
    pub metrics: PredictionMetrics,
}

/// A style that is being learned from the start, with its predictions in order.
#[derive(Default)]
pub(crate) struct LearnedPlayer<S> {
    pub style: S,
    pub predictions: Vec<Prediction>,
}

#[derive(FromRow)]
struct PredictionRow {
    game: GameId,
    positions: i64,
    top1: f64,
    log_loss: f64,
    baseline_log_loss: f64,
}

impl From<PredictionRow> for Prediction {
    fn from(row: PredictionRow) -> Prediction {
        let metrics = PredictionMetrics {
            positions: row.positions as u32,
            top1: row.top1 as f32,
            log_loss: row.log_loss as f32,
            baseline_log_loss: row.baseline_log_loss as f32,
        };
        Prediction { game: row.game, metrics }
    }
}

impl Store {
    pub(crate) async fn style<S: StoredStyle>(&self, player: &Player) -> Result<Option<S>, StoreError> {
        let query = sqlx::query_scalar::<_, Vec<u8>>("SELECT style FROM styles WHERE player = $1");
        let bytes = query.bind(style_key::<S>(player)).fetch_optional(&self.readers).await?;
        Ok(bytes.map(|bytes| S::from_bytes(&bytes)).transpose()?)
    }

    /// Of the people, other than `but`, who have the most games. Bots are not people.
    pub(crate) async fn styles_of_others<S: StoredStyle>(
        &self,
        but: &Player,
        most: u32,
    ) -> Result<Vec<S>, StoreError> {
        let query = sqlx::query_scalar::<_, Vec<u8>>(
            "SELECT style FROM styles WHERE kind = $1 AND player <> $2
             AND NOT EXISTS (SELECT 1 FROM accounts WHERE id = account AND accounts.kind = 'bot')
             ORDER BY games DESC LIMIT $3",
        );
        let query = query.bind(to_column(S::GAME)).bind(style_key::<S>(but)).bind(i64::from(most));
        Ok(query
            .fetch_all(&self.readers)
            .await?
            .iter()
            .filter_map(|bytes| S::from_bytes(bytes).ok())
            .collect())
    }

    /// Of the player's latest games, oldest first.
    pub(crate) async fn predictions<S: StoredStyle>(
        &self,
        player: &Player,
        most: u32,
    ) -> Result<Vec<Prediction>, StoreError> {
        let query = sqlx::query_as::<_, PredictionRow>(
            "SELECT game, positions, top1, log_loss, baseline_log_loss FROM foresights
             WHERE player = $1 ORDER BY games_before DESC LIMIT $2",
        );
        let rows = query.bind(style_key::<S>(player)).bind(i64::from(most)).fetch_all(&self.readers).await?;
        Ok(rows.into_iter().rev().map(Prediction::from).collect())
    }

    /// The [`StyleUpdate::expected`] that was stored for the game.
    pub(crate) async fn kept_expectations<S: StoredStyle>(
        &self,
        game: &GameId,
        player: &Player,
    ) -> Result<Option<String>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT expected FROM foresights WHERE game = $1 AND player = $2 AND expected IS NOT NULL",
        );
        Ok(query.bind(game).bind(style_key::<S>(player)).fetch_optional(&self.readers).await?)
    }

    /// The latest games of one kind that styles have learned from and that are now the player's, oldest first.
    pub(crate) async fn studied_games(
        &self,
        player: &Player,
        kind: GameKind,
        most: u32,
    ) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE kind = $4 AND studied_at IS NOT NULL AND is_partial = 0
             AND source <> 'upload' AND id IN (
                 SELECT game FROM seats WHERE account = $1
                 UNION ALL
                 SELECT game FROM seats WHERE account IS NULL AND ai IS NULL AND name IN (
                     SELECT name FROM imported_names WHERE account = $1 OR (name = $2 AND account IS NULL)
                 )
             )
             ORDER BY coalesce(played_at, stored_at) DESC, id LIMIT $3",
        );
        let name = if let Player::Imported(name) = player { Some(name.clone()) } else { None };
        let games = query
            .bind(player.account())
            .bind(name)
            .bind(i64::from(most))
            .bind(to_column(kind))
            .fetch_all(&self.readers)
            .await?;
        Ok(games.into_iter().rev().collect())
    }

    /// Puts a style, learned from just these games, in place of all that was known of the player.
    pub(crate) async fn replace_style<S: StoredStyle>(
        &self,
        player: &Player,
        learned: &LearnedPlayer<S>,
        gains: &Additions,
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let key = style_key::<S>(player);
        sqlx::query("DELETE FROM styles WHERE player = $1").bind(&key).execute(&mut *db).await?;
        let tallies =
            sqlx::query("DELETE FROM player_tallies WHERE player = $1 AND kind = $2 AND measure = $3");
        tallies.bind(player.key()).bind(to_column(S::GAME)).bind(Measure::GAIN.0).execute(&mut *db).await?;
        if !learned.predictions.is_empty() {
            learned.save(&mut db, player).await?;
        }
        gains.save(&mut db).await?;
        Ok(db.commit().await?)
    }
}

impl<S: StoredStyle> LearnedPlayer<S> {
    pub fn add(&mut self, game: &GameId, StyleUpdate { style, metrics, .. }: StyleUpdate<S>) {
        self.style = style;
        self.predictions.push(Prediction { game: game.clone(), metrics });
    }

    /// Takes the place of the player's style and predictions. What was expected in a game is kept.
    pub(super) async fn save(&self, db: &mut Connection, player: &Player) -> Result<(), StoreError> {
        put_style(db, player, &self.style).await?;
        let key = style_key::<S>(player);
        let surplus = sqlx::query("DELETE FROM foresights WHERE player = $1 AND games_before >= $2");
        surplus.bind(&key).bind(self.predictions.len() as i64).execute(&mut *db).await?;
        for rows in Vec::from_iter((0_i64..).zip(&self.predictions)).chunks(ROWS_PER_INSERT) {
            let mut insert = sqlx::query(AssertSqlSafe(format!(
                "INSERT INTO foresights (player, games_before, game, positions, top1, log_loss, baseline_log_loss)
                 VALUES {} ON CONFLICT (player, games_before) DO UPDATE
                 SET game = excluded.game, positions = excluded.positions, top1 = excluded.top1,
                     log_loss = excluded.log_loss, baseline_log_loss = excluded.baseline_log_loss,
                     expected = CASE WHEN foresights.game = excluded.game THEN foresights.expected END",
                placeholders(rows.len(), 7)
            )));
            for (games_before, Prediction { game, metrics }) in rows {
                insert = insert.bind(&key).bind(*games_before).bind(game).bind(i64::from(metrics.positions));
                for mean in [metrics.top1, metrics.log_loss, metrics.baseline_log_loss] {
                    insert = insert.bind(f64::from(mean));
                }
            }
            insert.execute(&mut *db).await?;
        }
        Ok(())
    }
}

impl StepTransaction {
    /// Fails with [`StoreError::Duplicate`] if the style has changed since it was read, its account is
    /// gone, or its imported name has been linked to one. The game must then be studied again.
    pub async fn save_style<S: StoredStyle>(&mut self, update: &StyleUpdate<S>) -> Result<(), StoreError> {
        let StyleUpdate { player, style, metrics, expected, .. } = update;
        self.check_exists(player).await?;
        if let Player::Imported(name) = player {
            let linked = sqlx::query("SELECT 1 FROM imported_names WHERE name = $1 AND account IS NOT NULL");
            if linked.bind(name).fetch_optional(&mut *self.db).await?.is_some() {
                return Err(StoreError::Duplicate);
            }
        }
        put_style(&mut self.db, player, style).await?;
        let key = style_key::<S>(player);
        insert_prediction(&mut self.db, &key, style.games() - 1, &self.game, metrics, expected.as_deref())
            .await
    }
}

async fn put_style<S: StoredStyle>(
    db: &mut Connection,
    player: &Player,
    style: &S,
) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO styles (player, account, style, kind, games) VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (player) DO UPDATE SET style = excluded.style, games = excluded.games",
    )
    .bind(style_key::<S>(player))
    .bind(player.account())
    .bind(style.to_bytes())
    .bind(to_column(S::GAME))
    .bind(i64::from(style.games()))
    .execute(db)
    .await?;
    Ok(())
}

async fn insert_prediction(
    db: &mut Connection,
    style_key: &str,
    games_before: u32,
    game: &GameId,
    metrics: &PredictionMetrics,
    expected: Option<&str>,
) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO foresights (player, games_before, game, positions, top1, log_loss, baseline_log_loss, expected)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
    )
    .bind(style_key)
    .bind(i64::from(games_before))
    .bind(game)
    .bind(i64::from(metrics.positions))
    .bind(f64::from(metrics.top1))
    .bind(f64::from(metrics.log_loss))
    .bind(f64::from(metrics.baseline_log_loss))
    .bind(expected)
    .execute(db)
    .await?;
    Ok(())
}
