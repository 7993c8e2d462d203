//! Finished riichi games going into the store from files, and coming out as records.

use jiff::Timestamp;
use yomi_engine::riichi::Seat;
use yomi_protocol::records::Record;

use super::{Connection, EventBatch, GameId, Store, StoreError, now_ms};

/// Adds games to the history, unless their play is there already.
pub struct Importer<'a>(&'a Store);

impl Store {
    /// Every finished riichi game, played here or imported, oldest first.
    pub async fn recorded_games(&self) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status = 'finished' AND kind = 'riichi'
             ORDER BY coalesce(played_at, stored_at), id",
        );
        Ok(query.fetch_all(&self.readers).await?)
    }

    pub async fn recorded_game_count(&self) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games WHERE status = 'finished' AND kind = 'riichi'",
        );
        Ok(query.fetch_one(&self.readers).await? as usize)
    }

    /// A game's record, if it is a finished riichi game.
    pub async fn record(&self, game: &GameId) -> Result<Option<Record>, StoreError> {
        let query = sqlx::query_scalar::<_, Option<i64>>(
            "SELECT played_at FROM games WHERE id = $1 AND status = 'finished' AND kind = 'riichi'",
        );
        let Some(played_at) = query.bind(game).fetch_optional(&self.readers).await? else { return Ok(None) };
        let lines = self.event_lines(game).await?;
        let replay = move || {
            let events = lines.lines().map(serde_json::from_str).collect::<Result<Vec<_>, _>>();
            Record::from_mjai(&events.map_err(|error| error.to_string())?).map_err(|fault| fault.to_string())
        };
        let record = off_thread(replay)
            .await?
            .map_err(|cause| StoreError::Unreadable(format!("game {game}: {cause}")))?;
        let played_at = played_at.and_then(|time| Timestamp::from_millisecond(time).ok());
        Ok(Some(Record { played_at, ..record }))
    }

    /// First notes the games played here since the last import, so that their exports count as duplicates.
    pub async fn importer(&self) -> Result<Importer<'_>, StoreError> {
        let query = sqlx::query_scalar::<_, GameId>(
            "SELECT id FROM games WHERE status = 'finished' AND kind = 'riichi'
             AND NOT EXISTS (SELECT 1 FROM fingerprints WHERE game = games.id)",
        );
        for games in query.fetch_all(&self.readers).await?.chunks(256) {
            let mut found = Vec::new();
            for game in games {
                match self.record(game).await {
                    // A game that cannot be read cannot have been exported either.
                    Ok(None) | Err(StoreError::Unreadable(_)) => {}
                    Ok(Some(record)) => found.push((game, record.fingerprint())),
                    Err(error) => return Err(error),
                }
            }
            let mut db = self.writer.begin().await?;
            for (game, fingerprint) in found {
                note_fingerprint(&mut db, game, &fingerprint).await?;
            }
            db.commit().await?;
        }
        Ok(Importer(self))
    }
}

impl Importer<'_> {
    /// Stores the games in one transaction, and returns how many were new. Live games wait
    /// meanwhile, so batches should be small.
    pub async fn add(&self, records: &[Record]) -> Result<usize, StoreError> {
        let prepare = |record: &Record| {
            let fingerprint = record.fingerprint();
            // An id made from the play is the same on every server that imports the game.
            let id = GameId(fingerprint[..20].to_owned());
            (EventBatch::new(id.clone(), 0, &record.to_mjai()), id, fingerprint)
        };
        let copies = records.to_vec();
        let prepared = off_thread(move || Vec::from_iter(copies.iter().map(prepare))).await?;

        let mut db = self.0.writer.begin().await?;
        let mut added = 0;
        for (record, (events, id, fingerprint)) in records.iter().zip(prepared) {
            let known = sqlx::query("SELECT 1 FROM fingerprints WHERE fingerprint = $1").bind(&fingerprint);
            if known.fetch_optional(&mut *db).await?.is_none() {
                insert_game(&mut db, &id, record).await?;
                events.insert(&mut db).await?;
                note_fingerprint(&mut db, &id, &fingerprint).await?;
                added += 1;
            }
        }
        db.commit().await?;
        Ok(added)
    }
}

/// A server's import works through thousands of games, which must not hold up the async threads.
async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, StoreError> {
    tokio::task::spawn_blocking(work).await.map_err(|error| StoreError::Unreadable(error.to_string()))
}

async fn note_fingerprint(db: &mut Connection, game: &GameId, fingerprint: &str) -> Result<(), StoreError> {
    sqlx::query("INSERT INTO fingerprints (game, fingerprint) VALUES ($1, $2) ON CONFLICT DO NOTHING")
        .bind(game)
        .bind(fingerprint)
        .execute(db)
        .await?;
    Ok(())
}

async fn insert_game(db: &mut Connection, id: &GameId, record: &Record) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO games (id, kind, source, status, rules, played_at, stored_at)
         VALUES ($1, 'riichi', 'import', 'finished', $2, $3, $4)",
    )
    .bind(id)
    .bind(serde_json::to_string(&record.rules)?)
    .bind(record.played_at.map(Timestamp::as_millisecond))
    .bind(now_ms())
    .execute(&mut *db)
    .await?;

    let standings = record.standings();
    for seat in Seat::ALL {
        sqlx::query("INSERT INTO imported_names (name) VALUES ($1) ON CONFLICT DO NOTHING")
            .bind(&record.names[seat])
            .execute(&mut *db)
            .await?;
        sqlx::query("INSERT INTO seats (game, seat, name, score, rank) VALUES ($1, $2, $3, $4, $5)")
            .bind(id)
            .bind(seat.index() as i64)
            .bind(&record.names[seat])
            .bind(standings.map(|standings| i64::from(standings.scores[seat])))
            .bind(standings.map(|standings| i64::from(standings.ranks[seat])))
            .execute(&mut *db)
            .await?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use yomi_engine::riichi::{BySeat, Game, Rules, Seed};

    use super::*;
    use crate::store::{AccountKind, Name};

    fn played(number: u64) -> Record {
        let (seed, mut events) = (Seed::numbered(0, number), Vec::new());
        let mut game = Game::start(Rules::TENHOU, seed, &mut events);
        while !game.is_over() {
            match game.to_act().first() {
                Some(seat) => game.act(seat, game.legal(seat)[0], &mut events).unwrap(),
                None => game.next_kyoku(&mut events),
            }
        }
        let names = BySeat(["east", "south", "west", "north"].map(String::from));
        Record {
            rules: Rules::TENHOU,
            names,
            played_at: Some(Timestamp::UNIX_EPOCH),
            seed: Some(seed),
            events,
        }
    }

    async fn open(folder: &tempfile::TempDir) -> Store {
        Store::open(&format!("sqlite://{}", folder.path().join("yomi.db").display())).await.unwrap()
    }

    #[tokio::test]
    async fn a_game_stored_without_a_fingerprint_is_not_imported_again() {
        let folder = tempfile::tempdir().unwrap();
        let (store, id) = (open(&folder).await, GameId::random());
        let mut db = store.writer.begin().await.unwrap();
        insert_game(&mut db, &id, &played(0)).await.unwrap();
        EventBatch::new(id.clone(), 0, &played(0).to_mjai()).insert(&mut db).await.unwrap();
        db.commit().await.unwrap();

        assert_eq!(store.record(&id).await.unwrap(), Some(played(0)));
        let added = store.importer().await.unwrap().add(&[played(0), played(1), played(1)]).await.unwrap();
        assert_eq!((added, store.recorded_games().await.unwrap().len()), (1, 2));
    }

    #[tokio::test]
    async fn an_imported_name_is_not_the_account_of_that_name() {
        let folder = tempfile::tempdir().unwrap();
        let store = open(&folder).await;
        let name = Name { text: "east".into(), key: "east".into() };
        store.create_account(AccountKind::Guest, &name, None, "hash").await.unwrap();
        store.importer().await.unwrap().add(&[played(0)]).await.unwrap();
        let unlinked = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM seats JOIN imported_names USING (name)
             WHERE seats.account IS NULL AND imported_names.account IS NULL AND rank IS NOT NULL",
        );
        assert_eq!(unlinked.fetch_one(&store.readers).await.unwrap(), 4);
    }
}
