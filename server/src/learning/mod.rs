//! Learning from stored history: each player's style after every game, and the population's models
//! as the history grows. All of its state is in the database, so a kill loses nothing and the
//! command line can work beside a running server.

mod reading;
mod relearning;
mod retraining;
mod seats;
mod study;
mod training;

use std::num::NonZeroUsize;
use std::sync::{Arc, OnceLock};

use rayon::ThreadPool;
pub(crate) use reading::read_style;
use seats::GameToLearn;
use sha2::{Digest, Sha256};
use tokio::sync::{Mutex, Notify};
pub use training::Phase;
use yomi_ai::Knowledge;
use yomi_ai::models::{ModelError, ModelKind, Models};
use yomi_protocol::api::GameKind;

use crate::games::Game;
use crate::records::StoredLog;
use crate::store::{GameId, LiveVersion, Player, RoomRecord, Store, StoreError};
use crate::threads::{self, LOWEST_PRIORITY, Panicked, run_on};

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LearningError {
    #[error(
        "{model} needs about {needed} finished games, some to learn from and some to be judged on, and the \
         database has {found}; play more, or add some with `yomi import`"
    )]
    TooLittleHistory { model: &'static str, needed: usize, found: usize },
    #[error(
        "{model} has too little real play to learn from: seats that play at random, time out or are absent do \
         not count, and one account counts for only a share"
    )]
    TooLittlePlay { model: &'static str },
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error("cannot start the threads that learn: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("the learning code panicked")]
    Panicked,
}

impl From<Panicked> for LearningError {
    fn from(_: Panicked) -> LearningError {
        LearningError::Panicked
    }
}

/// The live version of each model that has one, and those weights.
#[derive(Clone, Default)]
struct LiveModels {
    versions: Vec<LiveVersion>,
    models: Models,
    /// By kind of game.
    digests: Arc<[OnceLock<String>; GameKind::all().len()]>,
}

impl LiveModels {
    /// Of the weights that styles are learned with. It changes with a promotion, a rollback or an upgrade.
    fn digest<G: Game>(&self) -> &str {
        self.digests[G::KIND as usize].get_or_init(|| {
            let mut digest = Sha256::new();
            for kind in G::RETRAINED.iter().filter_map(|model| ModelKind::named(model).ok()) {
                digest.update(self.models.weights(kind).to_bytes());
            }
            hex::encode(digest.finalize())
        })
    }
}

pub struct Learning {
    store: Store,
    /// Styles have a thread of their own, so that a long training does not hold them up.
    style_thread: ThreadPool,
    training_threads: ThreadPool,
    live: Mutex<LiveModels>,
    /// Held by the training under way, so that the next starts from its result.
    training: Mutex<()>,
    is_beside_play: bool,
    history_grew: Notify,
}

impl Learning {
    /// Trains on `threads` threads, or on every core, at the lowest priority.
    pub fn new(store: Store, threads: Option<NonZeroUsize>) -> Result<Learning, LearningError> {
        Learning::with_niceness(store, threads, LOWEST_PRIORITY)
    }

    /// On Linux, its threads are this much nicer than the process.
    pub fn with_niceness(
        store: Store,
        threads: Option<NonZeroUsize>,
        niceness: u8,
    ) -> Result<Learning, LearningError> {
        let style_thread = threads::pool(1, niceness)?;
        let training_threads = threads::pool(threads.map_or(0, NonZeroUsize::get), niceness)?;
        Ok(Learning {
            store,
            style_thread,
            training_threads,
            live: Mutex::default(),
            training: Mutex::default(),
            is_beside_play: false,
            history_grew: Notify::new(),
        })
    }

    /// For a server, where a training runs slowly, on one thread and in little memory.
    pub(crate) fn beside_play(store: Store, niceness: u8) -> Result<Learning, LearningError> {
        Ok(Learning {
            is_beside_play: true,
            ..Learning::with_niceness(store, Some(NonZeroUsize::MIN), niceness)?
        })
    }

    /// What the AI at a table starts its game with, and keeps to the end of it.
    pub(crate) async fn knowledge<G: Game>(&self, room: &RoomRecord) -> Result<Knowledge, StoreError> {
        let mut knowledge = Knowledge { models: self.live().await?.models, ..Knowledge::default() };
        let mut styles = Vec::new();
        for (seat, occupant) in room.occupants.iter().enumerate() {
            let Some(player) = occupant.plays_like().map(Player::Account) else { continue };
            styles.push((seat, self.store.style(&player).await?));
        }
        let is_any_known = styles.iter().any(|(_, style)| style.is_some());
        let population = if is_any_known { self.population::<G>().await? } else { Default::default() };
        for (seat, style) in styles {
            G::add_style(&mut knowledge, seat, style, &population);
        }
        Ok(knowledge)
    }

    async fn population<G: Game>(&self) -> Result<G::Population, StoreError> {
        Ok(self.store.population(G::KIND).await?.map(|row| row.read()).unwrap_or_default())
    }

    pub(crate) async fn live_models(&self) -> Result<Models, StoreError> {
        Ok(self.live().await?.models)
    }

    /// Asks the database each time, since another process may have promoted or rolled back a model.
    async fn live(&self) -> Result<LiveModels, StoreError> {
        let mut loaded = self.live.lock().await;
        let live = self.store.live_versions().await?;
        if live != loaded.versions {
            let mut models = Models::default();
            for LiveVersion { model, version } in &live {
                match self.store.weights(model, *version).await {
                    Ok(weights) => models.replace(weights),
                    Err(StoreError::Unreadable(cause)) => {
                        tracing::error!(model, version, cause, "using the shipped weights")
                    }
                    Err(error) => return Err(error),
                }
            }
            tracing::info!(?live, "new games use these model versions");
            let withdrawn = loaded.versions.iter().map(|old| (&old.model, 0));
            for (model, version) in withdrawn.chain(live.iter().map(|new| (&new.model, new.version))) {
                metrics::gauge!("yomi_model_version", "model" => model.clone()).set(version);
            }
            *loaded = LiveModels { versions: live, models, digests: Arc::default() };
        }
        Ok(loaded.clone())
    }

    /// `None` if the game cannot be read, which must not stop all learning.
    async fn load<G: Game>(
        &self,
        id: &GameId,
        pool: &ThreadPool,
    ) -> Result<Option<GameToLearn<G>>, LearningError> {
        let log = match StoredLog::read(&self.store, id).await {
            Err(StoreError::Unreadable(_)) => None,
            log => log?,
        };
        let (seats, name) = (self.store.seats(id).await?, id.clone());
        let replay = move || log?.with_record::<G, _>(|record| GameToLearn::new(name, record, &seats)).ok();
        let game = run_on(pool, replay).await?;
        if game.is_none() {
            tracing::warn!(%id, "a stored game cannot be replayed, and is not learned from");
        }
        Ok(game)
    }
}

/// The game whose history a model learns from.
pub fn game_of(model: &ModelKind) -> GameKind {
    model.game.parse().expect("every model is of a game that the server has")
}
