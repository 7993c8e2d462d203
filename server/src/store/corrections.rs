//! Replacing a game that the first release misread, when its file is imported again.

use jiff::Timestamp;
use yomi_protocol::api::{GameKind, JobTask};

use super::imports::{Import, Reading};
use super::{AccountId, Connection, DELETED_NAME, GameId, Measure, StoreError, erasure, jobs, to_column};

/// A stored game that differs from its file.
pub(super) struct Misread {
    id: GameId,
    names: Vec<String>,
    played_at: Option<i64>,
    studied_at: Option<i64>,
}

#[derive(sqlx::FromRow)]
struct SuspectRow {
    id: GameId,
    played_at: Option<i64>,
    studied_at: Option<i64>,
}

impl Misread {
    /// `is_known` says whether a stored game has the import's own fingerprint. No other game can then be its twin.
    pub async fn find(
        db: &mut Connection,
        import: &Import,
        is_known: bool,
    ) -> Result<Option<Misread>, StoreError> {
        let right = import.reading();
        let readings = [&right].into_iter().chain(&import.misreadings);
        for reading in readings.filter(|reading| is_known == (reading.fingerprint == right.fingerprint)) {
            let Some(stored) = Misread::stored_as(db, reading).await? else { continue };
            let played_at = import.game.played_at.map(Timestamp::as_millisecond);
            if !is_known
                || reading.names != right.names
                || played_at.is_some_and(|time| Some(time) != stored.played_at)
            {
                return Ok(Some(stored));
            }
            sqlx::query("UPDATE games SET may_be_misread = 0 WHERE id = $1")
                .bind(&stored.id)
                .execute(db)
                .await?;
            break;
        }
        Ok(None)
    }

    async fn stored_as(db: &mut Connection, reading: &Reading) -> Result<Option<Misread>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, played_at, studied_at FROM fingerprints JOIN games ON id = game
             WHERE fingerprint = $1 AND may_be_misread = 1",
        );
        let row = query.bind(&reading.fingerprint).fetch_optional(&mut *db).await?;
        let Some(SuspectRow { id, played_at, studied_at }) = row else { return Ok(None) };
        let query = sqlx::query_scalar("SELECT name FROM seats WHERE game = $1 ORDER BY seat");
        let names: Vec<String> = query.bind(&id).fetch_all(db).await?;
        let is_same =
            names.iter().zip(&reading.names).all(|(stored, read)| stored == read || stored == DELETED_NAME);
        Ok(is_same.then_some(Misread { id, names, played_at, studied_at }))
    }

    /// The caller must also [`recount_imports`] in this transaction.
    pub async fn replace(self, db: &mut Connection, import: &Import) -> Result<(), StoreError> {
        sqlx::query("DELETE FROM games WHERE id = $1").bind(&self.id).execute(&mut *db).await?;
        import.insert(db).await?;
        // A game that was studied stays so, since the styles are learned again from all that were.
        sqlx::query("UPDATE games SET studied_at = $1, played_at = coalesce(played_at, $2) WHERE id = $3")
            .bind(self.studied_at)
            .bind(self.played_at)
            .bind(&import.game.id)
            .execute(&mut *db)
            .await?;

        // The name of a deleted account must not come back.
        let (had_deleted, mut names) = (self.names.iter().any(|name| name == DELETED_NAME), self.names);
        for (seat, name) in (0..).zip(import.reading().names) {
            match (names.contains(&name), had_deleted) {
                (true, _) => {}
                (false, true) => erasure::anonymize_seat(db, &import.game.id, seat).await?,
                (false, false) => names.push(name.clone()),
            }
            forget_if_unused(db, &name).await?;
        }
        for name in names.into_iter().filter(|name| name != DELETED_NAME) {
            if self.studied_at.is_some() {
                queue_relearning(db, &name).await?;
            }
            forget_if_unused(db, &name).await?;
        }
        Ok(())
    }
}

async fn forget_if_unused(db: &mut Connection, name: &str) -> Result<(), StoreError> {
    let delete = sqlx::query(
        "DELETE FROM imported_names WHERE name = $1 AND account IS NULL
         AND NOT EXISTS (SELECT 1 FROM seats WHERE name = $1 AND account IS NULL AND ai IS NULL)",
    );
    delete.bind(name).execute(db).await?;
    Ok(())
}

async fn queue_relearning(db: &mut Connection, name: &str) -> Result<(), StoreError> {
    let linked = sqlx::query_scalar("SELECT account FROM imported_names WHERE name = $1").bind(name);
    let account: Option<AccountId> = linked.fetch_optional(&mut *db).await?.flatten();
    let task = JobTask::Relearn { name: name.to_owned(), account: account.map_or(0, |account| account.0) };
    let queued = sqlx::query("SELECT 1 FROM jobs WHERE status = 'queued' AND task = $1");
    if queued.bind(serde_json::to_string(&task)?).fetch_optional(&mut *db).await?.is_none() {
        jobs::insert(db, &task).await?;
    }
    Ok(())
}

/// Has the pipeline count every imported game of a kind again. Those games feed only the figures of
/// imported names, and no other game does.
pub(super) async fn recount_imports(db: &mut Connection, kind: GameKind) -> Result<(), StoreError> {
    let tallies =
        sqlx::query("DELETE FROM player_tallies WHERE kind = $1 AND player LIKE 'name:%' AND measure <> $2");
    tallies.bind(to_column(kind)).bind(Measure::GAIN.0).execute(&mut *db).await?;
    for sql in [
        "DELETE FROM seat_figures WHERE kind = $1 AND player LIKE 'name:%'",
        "UPDATE games SET figured_at = NULL WHERE kind = $1 AND source = 'import' AND figured_at IS NOT NULL",
    ] {
        sqlx::query(sql).bind(to_column(kind)).execute(&mut *db).await?;
    }
    Ok(())
}
