//! Games, played here or imported, and their logs of events.

use std::fmt;

use rand::seq::IndexedRandom;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use yomi_protocol::api::{GameKind, RoomStatus};

use super::{Connection, Store, StoreError, Tenure, backend, from_word};

/// The version of the stored events. Format 1 is JSON lines: for riichi, mjai with nothing masked.
const EVENT_FORMAT: i64 = 1;

/// Names a game, and the room in which it is played.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub struct GameId(pub(crate) String);

impl GameId {
    /// Whoever knows a room's id can take a seat, so it has 70 random bits.
    pub(crate) fn random() -> GameId {
        const LETTERS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";
        GameId(
            LETTERS
                .choose_iter(&mut rand::rng())
                .into_iter()
                .flatten()
                .take(14)
                .map(|&b| b as char)
                .collect(),
        )
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for GameId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// How a seat ended the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Standing {
    pub score: i32,
    /// From 1.
    pub rank: u8,
}

/// Consecutive events of one game, which are stored as one row.
#[derive(Clone, Debug)]
pub(crate) struct EventBatch {
    game: GameId,
    seq: usize,
    lines: String,
}

impl EventBatch {
    /// `seq` is the number of events that come before these.
    pub fn new(game: GameId, seq: usize, events: impl IntoIterator<Item: Serialize>) -> EventBatch {
        let line = |event| serde_json::to_string(&event).expect("events are plain data") + "\n";
        EventBatch { game, seq, lines: events.into_iter().map(line).collect() }
    }

    pub(super) async fn insert(&self, db: &mut Connection) -> Result<(), StoreError> {
        sqlx::query("INSERT INTO events (game, seq, format, lines) VALUES ($1, $2, $3, $4)")
            .bind(&self.game)
            .bind(self.seq as i64)
            .bind(EVENT_FORMAT)
            .bind(&self.lines)
            .execute(db)
            .await?;
        Ok(())
    }

    /// Fails unless every batch's tenure still holds and its place is free. A place that has the very
    /// same events counts as free, since a commit can succeed without its answer getting through.
    pub(super) async fn insert_held(
        db: &mut Connection,
        rows: &[(&Tenure, &EventBatch)],
    ) -> Result<(), StoreError> {
        let mut query = sqlx::query(sqlx::AssertSqlSafe(format!(
            "INSERT INTO events (game, seq, format, lines)
             SELECT column1, column2, {EVENT_FORMAT}, column3 FROM (VALUES {}) AS batches
             WHERE column4 = (SELECT holder FROM rooms WHERE game = column1)
             ON CONFLICT (game, seq) DO UPDATE SET format = excluded.format WHERE events.lines = excluded.lines",
            backend::placeholders(rows.len(), 4)
        )));
        for (tenure, batch) in rows {
            query = query.bind(&batch.game).bind(batch.seq as i64).bind(&batch.lines).bind(tenure.holder);
        }
        let stored = query.execute(db).await?.rows_affected();
        if stored == rows.len() as u64 { Ok(()) } else { Err(StoreError::Usurped) }
    }
}

impl Store {
    pub(crate) async fn game_status(&self, game: &GameId) -> Result<Option<RoomStatus>, StoreError> {
        let query = sqlx::query_scalar::<_, String>("SELECT status FROM games WHERE id = $1").bind(game);
        query.fetch_optional(&self.readers).await?.as_deref().map(from_word).transpose()
    }

    pub(crate) async fn kind_of(&self, game: &GameId) -> Result<Option<GameKind>, StoreError> {
        let query = sqlx::query_scalar::<_, String>("SELECT kind FROM games WHERE id = $1").bind(game);
        query.fetch_optional(&self.readers).await?.as_deref().map(from_word).transpose()
    }

    /// A game's log as JSON lines, with nothing masked.
    pub(crate) async fn event_lines(&self, game: &GameId) -> Result<String, StoreError> {
        let rows: Vec<(i64, String)> =
            sqlx::query_as("SELECT format, lines FROM events WHERE game = $1 ORDER BY seq")
                .bind(game)
                .fetch_all(&self.readers)
                .await?;
        rows.into_iter()
            .map(|(format, lines)| match format {
                EVENT_FORMAT => Ok(lines),
                _ => Err(StoreError::Unreadable(format!("events of format {format} need a newer version"))),
            })
            .collect()
    }

    pub(crate) async fn events<E: DeserializeOwned>(&self, game: &GameId) -> Result<Vec<E>, StoreError> {
        self.event_lines(game).await?.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
    }
}
