//! Finished games going into the store as records, and coming out again.

use std::sync::Arc;

use jiff::Timestamp;
use tokio::sync::OnceCell;
use yomi_protocol::api::{GameKind, RoomStatus};
use yomi_protocol::records::AnyRecord;

use crate::games::{Recorded, with_game};
use crate::store::{GameId, Import, ImportCounts, ImportedGame, Importer, PendingGame, Store, StoreError};

/// A stored game's log, read and not yet replayed.
pub(crate) struct StoredLog {
    id: GameId,
    kind: GameKind,
    played_at: Option<Timestamp>,
    lines: String,
}

impl StoredLog {
    /// `None` unless the game is finished, or is an upload.
    pub async fn read(store: &Store, id: &GameId) -> Result<Option<StoredLog>, StoreError> {
        let log = |kind, played_at: Option<i64>, lines| {
            let played_at = played_at.and_then(|time| Timestamp::from_millisecond(time).ok());
            StoredLog { id: id.clone(), kind, played_at, lines }
        };
        if let Some(game) = store.game(id).await?.filter(|game| game.status == RoomStatus::Finished) {
            return Ok(Some(log(game.kind, game.played_at, store.event_lines(id).await?)));
        }
        let Some(upload) = store.upload(id).await? else { return Ok(None) };
        Ok(store.uploaded_lines(id).await?.map(|lines| log(upload.kind, upload.played_at, lines)))
    }

    /// As a file for other tools.
    pub fn into_file(self) -> Result<String, StoreError> {
        with_game!(self.kind, G => G::log_file(self.lines)).map_err(StoreError::Unreadable)
    }

    /// Takes some milliseconds of CPU.
    pub fn replay(&self) -> Result<AnyRecord, StoreError> {
        with_game!(self.kind, G => G::replay(&self.lines, self.played_at))
            .map_err(|cause| StoreError::Unreadable(format!("game {}: {cause}", self.id)))
    }

    /// Replays a log that is known to be of the game `G`. `read` gives `None` if it cannot use the record.
    pub fn with_record<G: Recorded, T>(
        &self,
        read: impl FnOnce(&G::Record) -> Option<T>,
    ) -> Result<T, StoreError> {
        let unusable = || StoreError::Unreadable(format!("game {} cannot be replayed", self.id));
        G::record(&self.replay()?).and_then(read).ok_or_else(unusable)
    }
}

/// A finished game that is replayed when its record is first needed, and only then.
pub(crate) struct FinishedGame {
    pub id: GameId,
    pub kind: GameKind,
    record: OnceCell<Option<Arc<AnyRecord>>>,
}

impl FinishedGame {
    pub fn new(PendingGame { id, kind }: PendingGame) -> FinishedGame {
        FinishedGame { id, kind, record: OnceCell::new() }
    }

    /// `None` if the game cannot be replayed, which is logged.
    pub async fn record(&self, store: &Store) -> Result<Option<Arc<AnyRecord>>, StoreError> {
        let replay = async || match store.record(&self.id).await {
            Err(error @ StoreError::Unreadable(_)) => {
                tracing::warn!(game = %self.id, %error, "a stored game cannot be replayed, and only its ranks count");
                Ok(None)
            }
            record => Ok(record?.map(Arc::new)),
        };
        self.record.get_or_try_init(replay).await.cloned()
    }
}

impl Store {
    /// A game's record, if it is finished.
    pub async fn record(&self, game: &GameId) -> Result<Option<AnyRecord>, StoreError> {
        let Some(log) = StoredLog::read(self, game).await? else { return Ok(None) };
        off_thread(move || log.replay()).await?.map(Some)
    }

    /// First notes the games played here since the last import, so that their exports count as duplicates.
    pub async fn importer(&self) -> Result<Importer<'_>, StoreError> {
        for games in self.games_without_fingerprint().await?.chunks(256) {
            let mut found = Vec::new();
            for game in games {
                match self.record(game).await {
                    // A game that cannot be read cannot have been exported either.
                    Ok(None) | Err(StoreError::Unreadable(_)) => {}
                    Ok(Some(record)) => found.push((game, record.fingerprint())),
                    Err(error) => return Err(error),
                }
            }
            self.save_fingerprints(&found).await?;
        }
        Ok(Importer(self))
    }
}

impl Importer<'_> {
    /// Stores the games in one transaction, and returns how many were new. Live games wait
    /// meanwhile, so batches should be small.
    pub async fn add(&self, records: &[AnyRecord]) -> Result<usize, StoreError> {
        Ok(self.add_or_correct(records).await?.added)
    }

    /// As [`Importer::add`], and also tells how many stored games were corrected.
    pub async fn add_or_correct(&self, records: &[AnyRecord]) -> Result<ImportCounts, StoreError> {
        let copies = records.to_vec();
        self.insert(&off_thread(move || Vec::from_iter(copies.iter().map(to_import))).await?).await
    }
}

fn to_import(record: &AnyRecord) -> Import {
    let fingerprint = record.fingerprint();
    // An id made from the play is the same on every server that imports the game.
    let id = GameId(fingerprint[..20].to_owned());
    let reading = |other: &AnyRecord| to_rows(id.clone(), other).reading(other.fingerprint());
    let misreadings = record.misreadings().iter().map(reading).collect();
    Import::new(to_rows(id, record), fingerprint, misreadings)
}

pub(crate) fn to_rows(id: GameId, any: &AnyRecord) -> ImportedGame {
    let import = |kind| with_game!(kind, G => G::record(any).map(|record| G::import(id.clone(), record)));
    GameKind::all().iter().copied().find_map(import).expect("every record is of a game that the server has")
}

/// A server works through thousands of games at a time, which must not hold up the async threads.
pub(crate) async fn off_thread<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, StoreError> {
    tokio::task::spawn_blocking(work).await.map_err(|error| StoreError::Unreadable(error.to_string()))
}

#[cfg(test)]
pub(crate) mod tests {
    use yomi_engine::riichi::{BySeat, Game, Rules, Seed};
    use yomi_protocol::records::Record;

    use super::*;
    use crate::store::{AccountKind, Name};

    pub fn played(number: u64) -> AnyRecord {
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

    #[tokio::test]
    async fn a_game_stored_without_a_fingerprint_is_not_imported_again() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        let id = GameId::random();
        let import = Import::new(to_rows(id.clone(), &played(0)), played(0).fingerprint(), Vec::new());
        Importer(&store).insert(&[import]).await.unwrap();
        store.execute("DELETE FROM fingerprints").await;

        assert_eq!(store.record(&id).await.unwrap(), Some(played(0)));
        let added = store.importer().await.unwrap().add(&[played(0), played(1), played(1)]).await.unwrap();
        assert_eq!((added, store.recorded_games(GameKind::Riichi).await.unwrap().len()), (1, 2));
    }

    #[tokio::test]
    async fn an_imported_name_is_not_the_account_of_that_name() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        let name = Name { text: "east".into(), key: "east".into() };
        store.create_account(AccountKind::Guest, &name, None, "hash").await.unwrap();
        store.importer().await.unwrap().add(&[played(0)]).await.unwrap();
        let unlinked = store.count(
            "SELECT count(*) FROM seats JOIN imported_names USING (name)
             WHERE seats.account IS NULL AND imported_names.account IS NULL AND rank IS NOT NULL",
        );
        assert_eq!(unlinked.await, 4);
    }
}
