//! Training a new version of a model, and promoting it if it beats the live one.

use std::sync::Arc;

use sha2::{Digest, Sha256};
use tokio::runtime::Handle;
use tokio_util::sync::CancellationToken;
use yomi_ai::models::{ModelError, ModelKind, ModelSpec, Training, TrainingObserver};

use super::{Learning, LearningError, LiveModels, game_of};
use crate::games::{Game, with_game};
use crate::store::{DatasetSplit, GameId, ModelVersion, Store, StoreError, TrainingRun};
use crate::threads::run_on;

/// One game in this many is held out.
const HELD_OUT_ONE_IN: u8 = 8;
const LEAST_HELD_OUT: usize = 3;
/// Only the newest games are used, which bounds a training's time and memory.
const MOST_HELD_OUT: usize = 300;
const MOST_TRAINING: usize = 10_000;

/// What a training is doing. Each share is from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Phase {
    /// It goes on from the checkpoint of one that was cut short.
    Resuming,
    Reading(f32),
    Training(f32),
    Judging,
}

type Watcher = Arc<dyn Fn(Phase) + Send + Sync>;

/// A game's id decides this once and for all. Each version starts from the one before, so a game
/// that any of them had trained on would not be new to it.
fn is_held_out(game: &GameId) -> bool {
    Sha256::digest(game.as_str())[0].is_multiple_of(HELD_OUT_ONE_IN)
}

impl Learning {
    /// Trains on the stored history. The version returned says whether it went live.
    /// Dropping the future stops the training.
    pub async fn train(
        &self,
        spec: &ModelSpec,
        watch: impl Fn(Phase) + Send + Sync + 'static,
    ) -> Result<ModelVersion, LearningError> {
        with_game!(game_of(spec.kind), G => self.train_on::<G>(spec, Arc::new(watch)).await)
    }

    async fn train_on<G: Game>(
        &self,
        spec: &ModelSpec,
        watch: Watcher,
    ) -> Result<ModelVersion, LearningError> {
        let kind = spec.kind;
        let _one_at_a_time = self.training.lock().await;
        let stop = CancellationToken::new();
        let _stop_when_dropped = stop.clone().drop_guard();
        let LiveModels { versions, models } = self.live().await?;
        let rival = versions.iter().find(|live| live.model == kind.name).map(|live| live.version);
        let unfinished = self
            .store
            .unfinished_training(kind.name)
            .await?
            .filter(|run| run.spec == spec.to_string() && run.rival == rival);
        let run = match unfinished {
            Some(run) => run,
            None => TrainingRun {
                model: kind.name.to_owned(),
                spec: spec.to_string(),
                rival,
                split: self.split(kind).await?,
                checkpoint: None,
            },
        };
        if run.checkpoint.is_some() {
            watch(Phase::Resuming);
        }
        self.store.save_training(&run).await?;

        let games = self.read::<G>(&run.split.training, |share| watch(Phase::Reading(share))).await?;
        let held_out = self.read::<G>(&run.split.held_out, |_| ()).await?;
        let sink = CheckpointSink {
            run: run.clone(),
            store: self.store.clone(),
            runtime: Handle::current(),
            is_beside_play: self.is_beside_play,
            stop,
            watch,
        };
        let spec = spec.clone();
        let job = move || {
            let rival = models.weights(kind);
            let weights =
                spec.train(&games, &Training { seed: games.len() as u64, models, supervisor: &sink })?;
            (sink.watch)(Phase::Judging);
            Ok((weights.evaluate(&held_out)?, rival.evaluate(&held_out)?, weights))
        };
        let (metrics, rival_metrics, weights) = match run_on(&self.training_threads, job)
            .await
            .map_err(LearningError::from)
            .and_then(|outcome: Result<_, ModelError>| Ok(outcome?))
        {
            Ok(outcome) => outcome,
            Err(stopped @ LearningError::Model(ModelError::Stopped)) => return Err(stopped),
            Err(failed) => {
                return Err(self.store.drop_training(kind.name).await.map_or_else(Into::into, |()| failed));
            }
        };
        let is_better = kind.goal.prefers(&metrics, &rival_metrics);
        let version = self.store.save_version(&run, &weights, &metrics, &rival_metrics, is_better).await?;
        let stored = self
            .store
            .model_versions()
            .await?
            .into_iter()
            .find(|stored| stored.model == kind.name && stored.version == version);
        Ok(stored.ok_or_else(|| StoreError::Unreadable("the version just stored is missing".to_owned()))?)
    }

    async fn split(&self, kind: &ModelKind) -> Result<DatasetSplit, LearningError> {
        let games = self.store.recorded_games(game_of(kind)).await?;
        let history = games.len();
        let (mut held_out, mut training): (Vec<_>, Vec<_>) = games.into_iter().partition(is_held_out);
        if training.len() < kind.min_games || held_out.len() < LEAST_HELD_OUT {
            let one_in = usize::from(HELD_OUT_ONE_IN);
            let short = (kind.min_games.saturating_sub(training.len()) * one_in / (one_in - 1))
                .max(LEAST_HELD_OUT.saturating_sub(held_out.len()) * one_in);
            return Err(LearningError::TooLittleHistory {
                model: kind.name,
                needed: history + short,
                found: history,
            });
        }
        training.drain(..training.len().saturating_sub(MOST_TRAINING));
        held_out.drain(..held_out.len().saturating_sub(MOST_HELD_OUT));
        Ok(DatasetSplit { training, held_out, history })
    }

    /// One game at a time, each packed small as it comes.
    async fn read<G: Game>(
        &self,
        ids: &[GameId],
        progress: impl Fn(f32),
    ) -> Result<Vec<G::Played>, LearningError> {
        let mut games = Vec::with_capacity(ids.len());
        for (index, id) in ids.iter().enumerate() {
            progress(index as f32 / ids.len() as f32);
            games.extend(self.load::<G>(id, &self.training_threads).await?.map(|(game, _)| game));
        }
        Ok(games)
    }
}

/// Links a training, on its own threads, to the database and to whoever watches.
struct CheckpointSink {
    run: TrainingRun,
    store: Store,
    runtime: Handle,
    is_beside_play: bool,
    stop: CancellationToken,
    watch: Watcher,
}

impl TrainingObserver for CheckpointSink {
    fn progress(&self, done: f32) -> bool {
        (self.watch)(Phase::Training(done));
        !self.stop.is_cancelled()
    }

    fn spares_memory(&self) -> bool {
        self.is_beside_play
    }

    fn save_checkpoint(&self, state: &[u8]) {
        if self.stop.is_cancelled() {
            return;
        }
        let (run, store) =
            (TrainingRun { checkpoint: Some(state.to_vec()), ..self.run.clone() }, self.store.clone());
        // Spawned, because a runtime that is shutting down cancels a task but panics on a borrowed timer.
        let saving = self.runtime.spawn(async move { store.save_training(&run).await });
        if let Ok(Err(error)) = self.runtime.block_on(saving) {
            tracing::warn!(%error, "a training's checkpoint was not saved");
        }
    }

    fn last_checkpoint(&self) -> Option<Vec<u8>> {
        self.run.checkpoint.clone()
    }
}
