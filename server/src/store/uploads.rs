//! Games that belong to whoever uploaded them. No query of `games` sees one.

use serde::{Deserialize, Serialize};
use yomi_protocol::api::GameKind;

use super::compaction::unpack;
use super::{AccountId, EnumColumn, GameId, ImportedGame, PackedLog, Store, StoreError, now_ms, to_column};

/// One seat, as the column `seats` has it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct UploadedSeat {
    pub name: String,
    pub score: Option<i32>,
    pub rank: Option<u8>,
}

/// An upload on its way in.
pub(crate) struct NewUpload {
    pub seats: Vec<UploadedSeat>,
    /// The bytes of its log.
    pub size: usize,
    id: GameId,
    kind: GameKind,
    fingerprint: String,
    played_at: Option<i64>,
    log: PackedLog,
}

impl NewUpload {
    /// Compresses the log, so that no transaction waits for that.
    pub fn new(game: ImportedGame, fingerprint: String) -> NewUpload {
        let seats = game.seats.into_iter().map(|seat| UploadedSeat {
            name: seat.name,
            score: seat.standing.map(|standing| standing.score),
            rank: seat.standing.map(|standing| standing.rank),
        });
        NewUpload {
            seats: seats.collect(),
            size: game.events.lines.len(),
            id: game.id,
            kind: game.kind,
            fingerprint,
            played_at: game.played_at.map(|time| time.as_millisecond()),
            log: PackedLog::of(&game.events.lines),
        }
    }
}

#[derive(sqlx::FromRow)]
pub(crate) struct UploadRow {
    pub id: GameId,
    pub owner: AccountId,
    #[sqlx(try_from = "EnumColumn")]
    pub kind: GameKind,
    seats: String,
    pub seat: Option<i64>,
    pub played_at: Option<i64>,
    pub stored_at: i64,
}

impl UploadRow {
    pub fn seats(&self) -> Result<Vec<UploadedSeat>, StoreError> {
        Ok(serde_json::from_str(&self.seats)?)
    }
}

impl Store {
    /// The upload's id, which is the earlier one's if the owner has that game already. `None` if they have `most`.
    pub(crate) async fn add_upload(
        &self,
        owner: AccountId,
        upload: &NewUpload,
        seat: Option<u8>,
        most: u32,
    ) -> Result<Option<GameId>, StoreError> {
        let mut db = self.writer.begin().await?;
        let known = sqlx::query_scalar("SELECT id FROM uploads WHERE owner = $1 AND fingerprint = $2");
        if let Some(id) = known.bind(owner).bind(&upload.fingerprint).fetch_optional(&mut *db).await? {
            return Ok(Some(id));
        }
        let count = sqlx::query_scalar::<_, i64>("SELECT count(*) FROM uploads WHERE owner = $1");
        if count.bind(owner).fetch_one(&mut *db).await? >= most.into() {
            return Ok(None);
        }
        sqlx::query(
            "INSERT INTO uploads (id, owner, kind, fingerprint, seats, seat, played_at, stored_at, lines, packed)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
        )
        .bind(&upload.id)
        .bind(owner)
        .bind(to_column(upload.kind))
        .bind(&upload.fingerprint)
        .bind(serde_json::to_string(&upload.seats)?)
        .bind(seat.map(i64::from))
        .bind(upload.played_at)
        .bind(now_ms())
        .bind(&upload.log.first_line)
        .bind(&upload.log.rest)
        .execute(&mut *db)
        .await?;
        db.commit().await?;
        Ok(Some(upload.id.clone()))
    }

    pub(crate) async fn upload(&self, id: &GameId) -> Result<Option<UploadRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, owner, kind, seats, seat, played_at, stored_at FROM uploads WHERE id = $1",
        );
        Ok(query.bind(id).fetch_optional(&self.readers).await?)
    }

    /// Newest first.
    pub(crate) async fn uploads(&self, owner: AccountId) -> Result<Vec<UploadRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, owner, kind, seats, seat, played_at, stored_at FROM uploads WHERE owner = $1
             ORDER BY stored_at DESC, id",
        );
        Ok(query.bind(owner).fetch_all(&self.readers).await?)
    }

    /// Its log as JSON lines.
    pub(crate) async fn uploaded_lines(&self, id: &GameId) -> Result<Option<String>, StoreError> {
        let query = sqlx::query_as::<_, (String, Vec<u8>)>("SELECT lines, packed FROM uploads WHERE id = $1");
        let row = query.bind(id).fetch_optional(&self.readers).await?;
        row.map(|(first_line, rest)| unpack(first_line, &rest)).transpose()
    }

    /// The mistakes that were found for another seat are forgotten.
    pub(crate) async fn set_upload_seat(
        &self,
        upload: &UploadRow,
        seat: Option<u8>,
    ) -> Result<(), StoreError> {
        let seat = seat.map(i64::from);
        let update = sqlx::query("UPDATE uploads SET seat = $1 WHERE id = $2");
        update.bind(seat).bind(&upload.id).execute(&self.writer.pool).await?;
        if seat != upload.seat {
            self.forget_review(upload.owner, &upload.id).await?;
        }
        Ok(())
    }

    pub(crate) async fn delete_upload(&self, upload: &UploadRow) -> Result<(), StoreError> {
        self.forget_review(upload.owner, &upload.id).await?;
        sqlx::query("DELETE FROM uploads WHERE id = $1").bind(&upload.id).execute(&self.writer.pool).await?;
        Ok(())
    }
}
