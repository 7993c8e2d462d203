//! Games, played here or imported, and their logs of events.

use std::fmt;

use rand::seq::IndexedRandom;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use yomi_protocol::api::{GameKind, RoomStatus};

use super::compaction::{PACKED_FORMAT, unpack};
use super::{EnumColumn, Store, StoreError, to_column};

/// The format in which a game in play is stored: JSON lines, with nothing masked.
pub(super) const EVENT_FORMAT: i64 = 1;

/// Names a game, and the room in which it is played.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub struct GameId(pub(crate) String);

/// 70 random bits, in letters that are hard to misread.
pub(crate) fn random_code() -> String {
    const LETTERS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";
    LETTERS.choose_iter(&mut rand::rng()).into_iter().flatten().take(14).map(|&b| b as char).collect()
}

impl GameId {
    /// Whoever knows a room's id can take a seat, so it cannot be guessed.
    pub(crate) fn random() -> GameId {
        GameId(random_code())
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
    pub(super) game: GameId,
    pub(super) seq: usize,
    pub(super) count: usize,
    pub(super) lines: String,
}

impl EventBatch {
    /// `seq` is the number of events that come before these.
    pub fn new(game: GameId, seq: usize, events: impl IntoIterator<Item: Serialize>) -> EventBatch {
        let (mut lines, mut count) = (Vec::with_capacity(128), 0);
        for event in events {
            serde_json::to_writer(&mut lines, &event).expect("events are plain data");
            lines.push(b'\n');
            count += 1;
        }
        EventBatch { game, seq, count, lines: String::from_utf8(lines).expect("JSON is UTF-8") }
    }
}

#[derive(sqlx::FromRow)]
struct EventRow {
    format: i64,
    lines: String,
    packed: Option<Vec<u8>>,
}

#[derive(sqlx::FromRow)]
pub(crate) struct GameRow {
    #[sqlx(try_from = "EnumColumn")]
    pub kind: GameKind,
    #[sqlx(try_from = "EnumColumn")]
    pub status: RoomStatus,
    pub played_at: Option<i64>,
}

impl Store {
    /// Every whole game of one kind, played here or imported, oldest first.
    pub async fn recorded_games(&self, kind: GameKind) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status = 'finished' AND kind = $1 AND is_partial = 0 AND source <> 'upload'
             ORDER BY coalesce(played_at, stored_at), id",
        );
        Ok(query.bind(to_column(kind)).fetch_all(&self.readers).await?)
    }

    /// The single hands and unfinished games that were imported.
    pub async fn partial_games(&self, kind: GameKind) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar("SELECT id FROM games WHERE is_partial = 1 AND kind = $1 ORDER BY id");
        Ok(query.bind(to_column(kind)).fetch_all(&self.readers).await?)
    }

    pub async fn recorded_game_count(&self, kind: GameKind) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games WHERE status = 'finished' AND kind = $1 AND is_partial = 0 AND source <> 'upload'",
        );
        Ok(query.bind(to_column(kind)).fetch_one(&self.readers).await? as usize)
    }

    pub(crate) async fn game(&self, id: &GameId) -> Result<Option<GameRow>, StoreError> {
        let query = sqlx::query_as("SELECT kind, status, played_at FROM games WHERE id = $1");
        Ok(query.bind(id).fetch_optional(&self.readers).await?)
    }

    /// A game's log as JSON lines, with nothing masked.
    pub(crate) async fn event_lines(&self, game: &GameId) -> Result<String, StoreError> {
        // One statement, so that a compaction falls wholly before or after it.
        let rows: Vec<EventRow> = sqlx::query_as(
            "SELECT -1 AS seq, format, lines, packed FROM packed_logs WHERE game = $1
             UNION ALL SELECT seq, format, lines, NULL FROM events WHERE game = $1 ORDER BY seq",
        )
        .bind(game)
        .fetch_all(&self.readers)
        .await?;
        let mut log = String::new();
        for EventRow { format, lines, packed } in rows {
            match format {
                EVENT_FORMAT => log += &lines,
                // A later row can only be a write that was made again because its answer was lost.
                PACKED_FORMAT => return unpack(lines, &packed.unwrap_or_default()),
                _ => {
                    return Err(StoreError::Unreadable(format!(
                        "events of format {format} need a newer version"
                    )));
                }
            }
        }
        Ok(log)
    }

    pub(crate) async fn events<E: DeserializeOwned>(&self, game: &GameId) -> Result<Vec<E>, StoreError> {
        self.event_lines(game).await?.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
    }
}
