//! Finished games going into the store from files, and coming out as records.

use jiff::Timestamp;
use yomi_engine::riichi::Seat;
use yomi_protocol::api::GameKind;
use yomi_protocol::records::{AnyRecord, GomokuRecord, Record};

use super::{Connection, EventBatch, GameId, Standing, Store, StoreError, from_word, now_ms, word};
use crate::games::{Game as _, Gomoku};

/// Adds games to the history, unless their play is there already.
pub struct Importer<'a>(&'a Store);

impl Store {
    /// Every finished game of one kind, played here or imported, oldest first.
    pub async fn recorded_games(&self, kind: GameKind) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status = 'finished' AND kind = $1
             ORDER BY coalesce(played_at, stored_at), id",
        );
        Ok(query.bind(word(kind)).fetch_all(&self.readers).await?)
    }

    pub async fn recorded_game_count(&self, kind: GameKind) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT count(*) FROM games WHERE status = 'finished' AND kind = $1",
        );
        Ok(query.bind(word(kind)).fetch_one(&self.readers).await? as usize)
    }

    /// A game's record, if it is finished.
    pub async fn record(&self, game: &GameId) -> Result<Option<AnyRecord>, StoreError> {
        let query = sqlx::query_as::<_, (String, Option<i64>)>(
            "SELECT kind, played_at FROM games WHERE id = $1 AND status = 'finished'",
        );
        let Some((kind, played_at)) = query.bind(game).fetch_optional(&self.readers).await? else {
            return Ok(None);
        };
        let played_at = played_at.and_then(|time| Timestamp::from_millisecond(time).ok());
        let record = match from_word(&kind)? {
            GameKind::Riichi => Record::from_mjai(&self.events(game).await?)
                .map(|record| AnyRecord::Riichi(Record { played_at, ..record }))
                .map_err(|fault| fault.to_string()),
            GameKind::Gomoku => GomokuRecord::from_events(&self.events(game).await?)
                .map(AnyRecord::Gomoku)
                .map_err(|misplay| misplay.to_string()),
        };
        record.map(Some).map_err(|cause| StoreError::Unreadable(format!("game {game}: {cause}")))
    }

    /// First notes the games played here since the last import, so that their exports count as duplicates.
    pub async fn importer(&self) -> Result<Importer<'_>, StoreError> {
        let query = sqlx::query_scalar::<_, GameId>(
            "SELECT id FROM games WHERE status = 'finished'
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
    pub async fn add(&self, records: &[AnyRecord]) -> Result<usize, StoreError> {
        let prepare = |record: &AnyRecord| {
            let fingerprint = record.fingerprint();
            // An id made from the play is the same on every server that imports the game.
            let id = GameId(fingerprint[..20].to_owned());
            Imported::new(id, record).map(|game| (game, fingerprint))
        };
        let copies = records.to_vec();
        let prepared =
            off_thread(move || copies.iter().map(prepare).collect::<Result<Vec<_>, _>>()).await??;

        let mut db = self.0.writer.begin().await?;
        let mut added = 0;
        for (game, fingerprint) in prepared {
            let known = sqlx::query("SELECT 1 FROM fingerprints WHERE fingerprint = $1").bind(&fingerprint);
            if known.fetch_optional(&mut *db).await?.is_none() {
                game.insert(&mut db).await?;
                note_fingerprint(&mut db, &game.id, &fingerprint).await?;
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

/// A record as the tables hold it.
struct Imported {
    id: GameId,
    kind: GameKind,
    rules: String,
    played_at: Option<Timestamp>,
    seats: Vec<(String, Option<Standing>)>,
    events: EventBatch,
}

impl Imported {
    fn new(id: GameId, record: &AnyRecord) -> Result<Imported, StoreError> {
        Ok(match record {
            AnyRecord::Riichi(record) => {
                let standings = record.standings();
                let standing =
                    |seat| standings.map(|end| Standing { score: end.scores[seat], rank: end.ranks[seat] });
                Imported {
                    kind: GameKind::Riichi,
                    rules: serde_json::to_string(&record.rules)?,
                    played_at: record.played_at,
                    seats: Seat::ALL.map(|seat| (record.names[seat].clone(), standing(seat))).into(),
                    events: EventBatch::new(id.clone(), 0, record.to_mjai()),
                    id,
                }
            }
            AnyRecord::Gomoku(record) => {
                let events = record.to_events();
                let mut standings = events.last().and_then(Gomoku::standings).into_iter().flatten();
                Imported {
                    kind: GameKind::Gomoku,
                    rules: serde_json::to_string(&record.game.rules())?,
                    played_at: None,
                    seats: record.names.0.iter().map(|name| (name.clone(), standings.next())).collect(),
                    events: EventBatch::new(id.clone(), 0, &events),
                    id,
                }
            }
        })
    }

    async fn insert(&self, db: &mut Connection) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO games (id, kind, source, status, rules, played_at, stored_at)
             VALUES ($1, $2, 'import', 'finished', $3, $4, $5)",
        )
        .bind(&self.id)
        .bind(word(self.kind))
        .bind(&self.rules)
        .bind(self.played_at.map(Timestamp::as_millisecond))
        .bind(now_ms())
        .execute(&mut *db)
        .await?;

        for (seat, (name, standing)) in (0i64..).zip(&self.seats) {
            sqlx::query("INSERT INTO imported_names (name) VALUES ($1) ON CONFLICT DO NOTHING")
                .bind(name)
                .execute(&mut *db)
                .await?;
            sqlx::query("INSERT INTO seats (game, seat, name, score, rank) VALUES ($1, $2, $3, $4, $5)")
                .bind(&self.id)
                .bind(seat)
                .bind(name)
                .bind(standing.map(|standing| i64::from(standing.score)))
                .bind(standing.map(|standing| i64::from(standing.rank)))
                .execute(&mut *db)
                .await?;
        }
        self.events.insert(db).await
    }
}

#[cfg(test)]
mod tests {
    use yomi_engine::riichi::{BySeat, Game, Rules, Seed};

    use super::*;
    use crate::store::{AccountKind, Name};

    fn played(number: u64) -> AnyRecord {
        let (seed, mut events) = (Seed::numbered(0, number), Vec::new());
        let mut game = Game::start(Rules::TENHOU, seed, &mut events);
        while !game.is_over() {
            match game.to_act().first() {
                Some(seat) => game.act(seat, game.legal(seat)[0], &mut events).unwrap(),
                None => game.next_kyoku(&mut events),
            }
        }
        let names = BySeat(["east", "south", "west", "north"].map(String::from));
        AnyRecord::Riichi(Record {
            rules: Rules::TENHOU,
            names,
            played_at: Some(Timestamp::UNIX_EPOCH),
            seed: Some(seed),
            events,
        })
    }

    async fn open(folder: &tempfile::TempDir) -> Store {
        Store::open(&format!("sqlite://{}", folder.path().join("yomi.db").display())).await.unwrap()
    }

    #[tokio::test]
    async fn a_game_stored_without_a_fingerprint_is_not_imported_again() {
        let folder = tempfile::tempdir().unwrap();
        let (store, id) = (open(&folder).await, GameId::random());
        let mut db = store.writer.begin().await.unwrap();
        Imported::new(id.clone(), &played(0)).unwrap().insert(&mut db).await.unwrap();
        db.commit().await.unwrap();

        assert_eq!(store.record(&id).await.unwrap(), Some(played(0)));
        let added = store.importer().await.unwrap().add(&[played(0), played(1), played(1)]).await.unwrap();
        assert_eq!((added, store.recorded_games(GameKind::Riichi).await.unwrap().len()), (1, 2));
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
