//! The log of a game that is over, as one compressed row.
//!
//! Its first event stays text. That is the only one with names, so a name can be found and erased in SQL.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use super::{Connection, GameId, Marker, Store, StoreError};

/// The format of a row that has a whole log. The number is in the database, and never changes its meaning.
pub(crate) const PACKED_FORMAT: i64 = 2;

/// A log that is ready to be stored.
pub(crate) struct PackedLog {
    pub(super) first_line: String,
    pub(super) rest: Vec<u8>,
}

impl PackedLog {
    /// Takes a millisecond or two for a hanchan.
    pub fn of(lines: &str) -> PackedLog {
        let (first_line, rest) = split_first_line(lines);
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        let packed = encoder.write_all(rest.as_bytes()).and_then(|()| encoder.finish());
        let packed = packed.expect("a vector takes every write");
        // The original is about to be deleted.
        assert!(unpack(String::new(), &packed).is_ok_and(|unpacked| unpacked == rest));
        PackedLog { first_line: first_line.into(), rest: packed }
    }

    pub(super) async fn insert(&self, db: &mut Connection, game: &GameId) -> Result<(), StoreError> {
        let insert =
            sqlx::query("INSERT INTO packed_logs (game, format, lines, packed) VALUES ($1, $2, $3, $4)");
        insert.bind(game).bind(PACKED_FORMAT).bind(&self.first_line).bind(&self.rest).execute(db).await?;
        Ok(())
    }
}

fn split_first_line(lines: &str) -> (&str, &str) {
    lines.split_at(lines.find('\n').map_or(lines.len(), |end| end + 1))
}

/// Appends the rest of a log to its first line.
pub(super) fn unpack(mut lines: String, packed: &[u8]) -> Result<String, StoreError> {
    match GzDecoder::new(packed).read_to_string(&mut lines) {
        Ok(_) => Ok(lines),
        Err(error) => Err(StoreError::Unreadable(format!("a compacted log is damaged: {error}"))),
    }
}

impl Store {
    /// Puts `log` in the place of the game's rows, all at once or not at all.
    pub(crate) async fn replace_log(&self, game: &GameId, mut log: PackedLog) -> Result<(), StoreError> {
        let Some(mut step) = self.claim(Marker::Compacted, game).await? else { return Ok(()) };
        // A name may have been erased since the log was read.
        let first = sqlx::query_scalar::<_, String>("SELECT lines FROM events WHERE game = $1 AND seq = 0");
        if let Some(lines) = first.bind(game).fetch_optional(&mut *step.db).await? {
            log.first_line = split_first_line(&lines).0.into();
            sqlx::query("DELETE FROM events WHERE game = $1").bind(game).execute(&mut *step.db).await?;
            log.insert(&mut step.db, game).await?;
        }
        step.commit().await
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINES: &str = "{\"names\":[\"Ann\"]}\n1\n2\n3\n";

    async fn store_with_rows(folder: &tempfile::TempDir) -> (Store, GameId) {
        let store = Store::in_folder(folder).await;
        store
            .execute(
                "INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ('g', '', '', 'finished', '', 0);
                 INSERT INTO events (game, seq, format, lines)
                 VALUES ('g', 0, 1, '{\"names\":[\"Ann\"]}\n1\n'), ('g', 2, 1, '2\n'), ('g', 3, 1, '3\n')",
            )
            .await;
        (store, GameId("g".into()))
    }

    #[tokio::test]
    async fn a_name_erased_meanwhile_stays_erased() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_rows(&folder).await;
        let log = PackedLog::of(&store.event_lines(&game).await.unwrap());
        store.execute("UPDATE events SET lines = replace(lines, 'Ann', '?')").await;
        store.replace_log(&game, log).await.unwrap();
        assert_eq!(store.event_lines(&game).await.unwrap(), LINES.replace("Ann", "?"));
        assert_eq!(store.count("SELECT count(*) FROM events").await, 0);
    }

    #[tokio::test]
    async fn a_last_move_that_is_written_again_afterwards_is_not_read_twice() {
        let folder = tempfile::tempdir().unwrap();
        let (store, game) = store_with_rows(&folder).await;
        store.replace_log(&game, PackedLog::of(LINES)).await.unwrap();
        store.execute("INSERT INTO events (game, seq, format, lines) VALUES ('g', 3, 1, '3\n')").await;
        assert_eq!(store.event_lines(&game).await.unwrap(), LINES);
    }

    #[test]
    fn damage_is_noticed() {
        let packed = PackedLog::of(LINES).rest;
        let mut flipped = packed.clone();
        flipped[12] ^= 1;
        for damaged in [&flipped[..], &packed[..packed.len() - 1], &[]] {
            assert!(matches!(unpack(String::new(), damaged), Err(StoreError::Unreadable(_))));
        }
    }
}
