//! Learning from stored history: each player's style after every game, and the population's models
//! as the history grows. All of its state is in the database, so a kill loses nothing and the
//! command line can work beside a running server.

mod background;
mod relearning;
mod study;
mod subjects;
mod training;

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuilder};
pub(crate) use subjects::Subject;
use tokio::sync::{Mutex, oneshot};
use tokio_util::sync::CancellationToken;
pub use training::Phase;
use yomi_ai::models::{ModelError, ModelKind, Models};
use yomi_ai::{Knowledge, gomoku};
use yomi_protocol::api::GameKind;

use crate::store::{GameId, Player, RoomRecord, Store, StoreError};

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LearningError {
    #[error(
        "{model} needs about {needed} finished games, some to learn from and some to be judged on, and the \
         database has {found}; play more, or add some with `yomi import`"
    )]
    TooLittleHistory { model: &'static str, needed: usize, found: usize },
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error("cannot start the threads that learn: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("the learning code panicked")]
    Panicked,
}

/// The live version of each model that has one, and those weights.
type Shelf = (Vec<(String, u32)>, Models);

pub struct Learning {
    store: Store,
    /// Styles have a thread of their own, so that a long training does not hold them up.
    students: ThreadPool,
    trainers: ThreadPool,
    shelf: Mutex<Shelf>,
    /// Held by the training under way, so that the next starts from its result.
    training: Mutex<()>,
    is_beside_play: bool,
    stop: CancellationToken,
}

impl Learning {
    /// Trains on `threads` threads, or on every core.
    pub fn new(store: Store, threads: Option<NonZeroUsize>) -> Result<Learning, LearningError> {
        let pool = |threads| {
            ThreadPoolBuilder::new().num_threads(threads).start_handler(|_| yield_to_play()).build()
        };
        let (students, trainers) = (pool(1)?, pool(threads.map_or(0, NonZeroUsize::get))?);
        Ok(Learning {
            store,
            students,
            trainers,
            shelf: Mutex::default(),
            training: Mutex::default(),
            is_beside_play: false,
            stop: CancellationToken::new(),
        })
    }

    /// For a server, where a training takes its time so as to need one thread and little memory.
    pub(crate) fn beside_play(store: Store) -> Result<Learning, LearningError> {
        Ok(Learning { is_beside_play: true, ..Learning::new(store, Some(NonZeroUsize::MIN))? })
    }

    /// What the AI at a table starts its game with, and keeps to the end of it.
    pub(crate) async fn knowledge(&self, room: &RoomRecord) -> Result<Knowledge, StoreError> {
        let mut knowledge = Knowledge { models: self.shelf().await?.1, ..Knowledge::default() };
        for (seat, occupant) in room.occupants.iter().enumerate() {
            let Some(player) = occupant.account().map(|account| Player::Account(account.id)) else {
                continue;
            };
            match room.settings.game {
                GameKind::Riichi => knowledge.styles.0[seat] = self.store.style(&player).await?.map(Arc::new),
                GameKind::Gomoku => {
                    let style: Option<gomoku::Style> = self.store.style(&player).await?;
                    knowledge.rivals.0[seat] = style.unwrap_or_default().into();
                }
            }
        }
        Ok(knowledge)
    }

    pub(crate) async fn live_models(&self) -> Result<Models, StoreError> {
        Ok(self.shelf().await?.1)
    }

    /// Asks the database each time, since another process may have promoted or rolled back a model.
    async fn shelf(&self) -> Result<Shelf, StoreError> {
        let mut shelf = self.shelf.lock().await;
        let live = self.store.live_versions().await?;
        if live != shelf.0 {
            let mut models = Models::default();
            for (model, version) in &live {
                match self.store.weights(model, *version).await {
                    Ok(weights) => models.replace(weights),
                    Err(StoreError::Unreadable(cause)) => {
                        tracing::error!(model, version, cause, "using the shipped weights")
                    }
                    Err(error) => return Err(error),
                }
            }
            tracing::info!(?live, "new games use these model versions");
            let withdrawn = shelf.0.iter().map(|(model, _)| (model, &0));
            for (model, version) in withdrawn.chain(live.iter().map(|(model, version)| (model, version))) {
                metrics::gauge!("yomi_model_version", "model" => model.clone()).set(*version);
            }
            *shelf = (live, models);
        }
        Ok(shelf.clone())
    }

    /// A finished game and its players. `None` if it cannot be read, which must not stop all learning.
    async fn load<G: Subject>(
        &self,
        id: &GameId,
        pool: &ThreadPool,
    ) -> Result<Option<(G, Vec<Player>)>, LearningError> {
        let (lines, players) = match self.store.event_lines(id).await {
            Err(StoreError::Unreadable(_)) => (String::new(), Vec::new()),
            lines => (lines?, self.store.players(id).await?),
        };
        let replay = move || G::replay(&lines, &players).map(|game| (game, players));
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

pub(crate) async fn run_on<T: Send + 'static>(
    pool: &ThreadPool,
    job: impl FnOnce() -> T + Send + 'static,
) -> Result<T, LearningError> {
    let (reply, outcome) = oneshot::channel();
    pool.spawn(move || drop(reply.send(catch_unwind(AssertUnwindSafe(job)))));
    outcome.await.ok().and_then(Result::ok).ok_or(LearningError::Panicked)
}

fn yield_to_play() {
    lower_priority(19);
}

/// Makes the calling thread nicer. Elsewhere than on Linux that would slow the whole process, and
/// the small size of the pools has to do.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
pub(crate) fn lower_priority(niceness: i32) {
    #[cfg(target_os = "linux")]
    if let Err(error) = rustix::process::nice(niceness) {
        tracing::warn!(%error, "background work runs at the same priority as play");
    }
}
