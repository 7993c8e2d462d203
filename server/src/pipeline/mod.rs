//! What happens to a game once it is finished, whether it was played here or imported.
//!
//! One task finds the games for which some [`Step`] is pending, and hands them to that step, oldest first.
//! A step stores its results in the transaction that sets its [`Marker`], so they count exactly once, whatever
//! is killed and however many nodes run. Steps run side by side: ratings never wait for styles, which are
//! learned at the lowest priority. They share one replay of a game, unless one lags more than [`WINDOW`] games.

mod steps;

use std::collections::{HashMap, HashSet};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
pub(crate) use steps::steps;
use tokio::task::JoinSet;
use tokio::time::sleep;

use crate::event_bus::{self, EventBus};
use crate::records::FinishedGame;
use crate::store::{GameId, Marker, Store, StoreError};
use crate::tasks::panic_message;

/// How many of each step's pending games are kept in memory.
const WINDOW: usize = 128;
/// Events can be lost, and an import by another process sends none.
const POLL: Duration = Duration::from_secs(1);
/// On a busy server the tables change all the time.
const LEAST_INTERVAL: Duration = Duration::from_millis(100);
const AFTER_FAILURE: Duration = Duration::from_secs(5);

/// One thing that is done for every finished game.
pub(crate) trait Step: Send + Sync {
    fn marker(&self) -> Marker;

    /// Must write only through [`Store::claim`] of its marker.
    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>>;
}

struct StepState {
    step: Arc<dyn Step>,
    is_running: bool,
    /// The games on which it panicked or that it could not read. They stay pending for the next start of
    /// the server, which may be of a version that can.
    skipped: HashSet<GameId>,
}

pub(crate) struct Pipeline {
    store: Store,
    steps: Vec<StepState>,
    /// Those in any step's window.
    games: HashMap<GameId, Arc<FinishedGame>>,
    /// Each gives the index of its step, and the games that it skipped.
    batches: JoinSet<(usize, Vec<GameId>)>,
}

impl Pipeline {
    pub fn new(store: Store, steps: Vec<Arc<dyn Step>>) -> Pipeline {
        let state = |step| StepState { step, is_running: false, skipped: HashSet::new() };
        Pipeline {
            store,
            steps: steps.into_iter().map(state).collect(),
            games: HashMap::new(),
            batches: JoinSet::new(),
        }
    }

    /// Never returns.
    pub async fn run(mut self, events: &EventBus) {
        loop {
            let mut events = events.subscribe();
            if let Err(error) = self.start_batches().await {
                tracing::error!(%error, "cannot look for finished games");
                sleep(AFTER_FAILURE).await;
            }
            sleep(LEAST_INTERVAL).await;
            let mut ended = tokio::select! {
                Some(batch) = self.batches.join_next() => Some(batch),
                () = event_bus::tables_changed(&mut events) => None,
                () = sleep(POLL) => None,
            };
            while let Some(batch) = ended.take().or_else(|| self.batches.try_join_next()) {
                // A batch catches its step's panics, so it fails only as the runtime shuts down.
                let Ok((index, skipped)) = batch else { continue };
                self.steps[index].is_running = false;
                self.steps[index].skipped.extend(skipped);
            }
        }
    }

    /// Gives each idle step its pending games. A busy step's are read too, so that their replays are kept for it.
    async fn start_batches(&mut self) -> Result<(), StoreError> {
        let mut wanted = HashSet::new();
        for (index, state) in self.steps.iter_mut().enumerate() {
            let pending = self.store.pending_games(state.step.marker(), WINDOW + state.skipped.len()).await?;
            let mut batch = Vec::new();
            for game in pending.into_iter().filter(|game| !state.skipped.contains(&game.id)) {
                wanted.insert(game.id.clone());
                batch.push(
                    self.games
                        .entry(game.id.clone())
                        .or_insert_with(|| FinishedGame::new(game).into())
                        .clone(),
                );
            }
            if !state.is_running && !batch.is_empty() {
                state.is_running = true;
                self.batches.spawn(run_batch(state.step.clone(), batch).map(move |skipped| (index, skipped)));
            }
        }
        self.games.retain(|id, _| wanted.contains(id));
        Ok(())
    }
}

/// Returns the games to be skipped, so that one bad game holds up no other.
async fn run_batch(step: Arc<dyn Step>, games: Vec<Arc<FinishedGame>>) -> Vec<GameId> {
    let (marker, mut skipped) = (step.marker(), Vec::new());
    for game in games {
        let cause = match AssertUnwindSafe(async { step.run(&game).await }).catch_unwind().await {
            Ok(Ok(())) => continue,
            Ok(Err(StoreError::Unreadable(cause))) => cause,
            Err(panic) => format!("it panicked: {}", panic_message(&*panic)),
            Ok(Err(error)) => {
                tracing::error!(step = ?marker, %error, "a step for finished games is falling behind");
                sleep(AFTER_FAILURE).await;
                break;
            }
        };
        tracing::error!(step = ?marker, game = %game.id, cause, "a step skips this game until the next start");
        skipped.push(game.id.clone());
    }
    skipped
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use tokio::sync::Semaphore;
    use yomi_protocol::records::AnyRecord;

    use super::*;
    use crate::records::tests::played;

    /// Notes the record of each game that it claims. It needs a permit for each, and panics on `poison`.
    struct Probe {
        store: Store,
        marker: Marker,
        permits: Semaphore,
        poison: Option<GameId>,
        claimed: Mutex<Vec<(GameId, Arc<AnyRecord>)>>,
    }

    impl Probe {
        fn new(store: &Store, marker: Marker, permits: usize, poison: Option<GameId>) -> Arc<Probe> {
            Arc::new(Probe {
                store: store.clone(),
                marker,
                permits: Semaphore::new(permits),
                poison,
                claimed: Mutex::default(),
            })
        }

        fn count(&self) -> usize {
            self.claimed.lock().unwrap().len()
        }
    }

    impl Step for Probe {
        fn marker(&self) -> Marker {
            self.marker
        }

        fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
            Box::pin(async move {
                self.permits.acquire().await.unwrap().forget();
                let record = game.record(&self.store).await?.unwrap();
                let Some(step) = self.store.claim(self.marker, &game.id).await? else { return Ok(()) };
                assert_ne!(self.poison.as_ref(), Some(&game.id), "on purpose");
                step.commit().await?;
                self.claimed.lock().unwrap().push((game.id.clone(), record));
                Ok(())
            })
        }
    }

    async fn import(store: &Store, numbers: std::ops::Range<u64>) {
        store.importer().await.unwrap().add(&Vec::from_iter(numbers.map(played))).await.unwrap();
    }

    fn start(store: &Store, steps: Vec<Arc<dyn Step>>) {
        let pipeline = Pipeline::new(store.clone(), steps);
        tokio::spawn(async move { pipeline.run(&EventBus::default()).await });
    }

    async fn until(holds: impl Fn() -> bool) {
        let polling = async {
            while !holds() {
                sleep(Duration::from_millis(10)).await;
            }
        };
        tokio::time::timeout(Duration::from_secs(120), polling).await.expect("waited in vain");
    }

    #[tokio::test]
    async fn a_slow_step_holds_up_no_other_and_gets_the_same_replay() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        let (quick, slow) =
            (Probe::new(&store, Marker::Figured, 99, None), Probe::new(&store, Marker::Studied, 0, None));
        start(&store, vec![quick.clone(), slow.clone()]);
        // The later games come while the slow step is in the middle of a batch.
        for (numbers, total) in [(0..2, 2), (2..4, 4)] {
            import(&store, numbers).await;
            until(|| quick.count() == total).await;
        }
        assert_eq!(slow.count(), 0);

        slow.permits.add_permits(99);
        until(|| slow.count() == 4).await;
        let first: HashMap<_, _> = quick.claimed.lock().unwrap().iter().cloned().collect();
        assert!(slow.claimed.lock().unwrap().iter().all(|(id, record)| Arc::ptr_eq(record, &first[id])));
    }

    #[tokio::test]
    async fn two_nodes_do_a_step_once_for_each_game() {
        let folder = tempfile::tempdir().unwrap();
        let stores = [Store::in_folder(&folder).await, Store::in_folder(&folder).await];
        import(&stores[0], 0..6).await;
        let probes = stores.each_ref().map(|store| Probe::new(store, Marker::Figured, 99, None));
        probes.iter().for_each(|probe| start(&probe.store, vec![probe.clone()]));
        let claims =
            || probes.iter().flat_map(|probe| probe.claimed.lock().unwrap().clone()).map(|(id, _)| id);
        until(|| claims().collect::<HashSet<_>>().len() == 6).await;
        assert_eq!(claims().count(), 6);
    }

    #[tokio::test]
    async fn a_game_on_which_a_step_panics_stays_pending_and_holds_up_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        import(&store, 0..2).await;
        let poison = store.pending_games(Marker::Figured, 1).await.unwrap().remove(0).id;
        let probe = Probe::new(&store, Marker::Figured, 99, Some(poison.clone()));
        start(&store, vec![probe.clone()]);
        until(|| probe.count() == 1).await;
        import(&store, 2..3).await;
        until(|| probe.count() == 2).await;
        assert!(store.is_pending(Marker::Figured, &poison).await.unwrap());
        assert_eq!(probe.permits.available_permits(), 99 - 3, "the bad game was tried once");
    }
}
