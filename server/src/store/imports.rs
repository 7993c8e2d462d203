//! Finished games that were played elsewhere, and the fingerprints that keep out duplicates.

use jiff::Timestamp;
use yomi_protocol::api::GameKind;

use super::{
    Connection, EventBatch, GameId, LeagueId, PackedLog, Standing, Store, StoreError, now_ms, to_column,
};

/// A game on its way in.
pub(crate) struct Import {
    pub game: ImportedGame,
    pub fingerprint: String,
    pub misreadings: Vec<Reading>,
    log: PackedLog,
}

/// One way in which a file may have been read.
pub(crate) struct Reading {
    pub fingerprint: String,
    pub names: Vec<String>,
}

/// A record as the tables hold it.
pub(crate) struct ImportedGame {
    pub id: GameId,
    pub kind: GameKind,
    /// As JSON.
    pub rules: String,
    pub played_at: Option<Timestamp>,
    pub seats: Vec<ImportedSeat>,
    pub events: EventBatch,
}

pub(crate) struct ImportedSeat {
    pub name: String,
    pub standing: Option<Standing>,
}

impl Store {
    pub(crate) async fn games_without_fingerprint(&self) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status = 'finished' AND source <> 'upload'
             AND NOT EXISTS (SELECT 1 FROM fingerprints WHERE game = games.id)",
        );
        Ok(query.fetch_all(&self.readers).await?)
    }

    pub(crate) async fn save_fingerprints(&self, games: &[(&GameId, String)]) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        for (game, fingerprint) in games {
            note_fingerprint(&mut db, game, fingerprint).await?;
        }
        Ok(db.commit().await?)
    }
}

impl Import {
    /// Compresses the log, so that no transaction waits for that.
    pub fn new(game: ImportedGame, fingerprint: String, misreadings: Vec<Reading>) -> Import {
        Import { log: PackedLog::of(&game.events.lines), game, fingerprint, misreadings }
    }

    pub fn reading(&self) -> Reading {
        self.game.reading(self.fingerprint.clone())
    }

    pub(super) async fn insert(&self, db: &mut Connection) -> Result<(), StoreError> {
        self.game.insert(db).await?;
        for seat in &self.game.seats {
            let insert = sqlx::query("INSERT INTO imported_names (name) VALUES ($1) ON CONFLICT DO NOTHING");
            insert.bind(&seat.name).execute(&mut *db).await?;
        }
        self.log.insert(db, &self.game.id).await?;
        note_fingerprint(db, &self.game.id, &self.fingerprint).await
    }

    /// Marks the pipeline's steps as done, and leaves the fingerprint free for a real import.
    pub(super) async fn insert_for_league(
        &self,
        db: &mut Connection,
        league: &LeagueId,
    ) -> Result<(), StoreError> {
        self.game.insert(db).await?;
        let update = sqlx::query(
            "UPDATE games SET source = 'upload', league = $1, figured_at = stored_at, studied_at = stored_at WHERE id = $2",
        );
        update.bind(league).bind(&self.game.id).execute(&mut *db).await?;
        self.log.insert(db, &self.game.id).await
    }
}

async fn note_fingerprint(db: &mut Connection, game: &GameId, fingerprint: &str) -> Result<(), StoreError> {
    sqlx::query("INSERT INTO fingerprints (game, fingerprint) VALUES ($1, $2) ON CONFLICT DO NOTHING")
        .bind(game)
        .bind(fingerprint)
        .execute(db)
        .await?;
    Ok(())
}

impl ImportedGame {
    pub fn reading(&self, fingerprint: String) -> Reading {
        Reading { fingerprint, names: self.seats.iter().map(|seat| seat.name.clone()).collect() }
    }

    async fn insert(&self, db: &mut Connection) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO games (id, kind, source, status, rules, played_at, stored_at, compacted_at, is_partial)
             VALUES ($1, $2, 'import', 'finished', $3, $4, $5, $5, $6)",
        )
        .bind(&self.id)
        .bind(to_column(self.kind))
        .bind(&self.rules)
        .bind(self.played_at.map(Timestamp::as_millisecond))
        .bind(now_ms())
        .bind(i64::from(self.seats.iter().any(|seat| seat.standing.is_none())))
        .execute(&mut *db)
        .await?;

        for (seat, ImportedSeat { name, standing }) in (0i64..).zip(&self.seats) {
            sqlx::query("INSERT INTO seats (game, seat, name, score, rank) VALUES ($1, $2, $3, $4, $5)")
                .bind(&self.id)
                .bind(seat)
                .bind(name)
                .bind(standing.map(|standing| i64::from(standing.score)))
                .bind(standing.map(|standing| i64::from(standing.rank)))
                .execute(&mut *db)
                .await?;
        }
        Ok(())
    }
}
