//! Training a new version of a model, and promoting it if it clearly beats the live one.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use sha2::{Digest, Sha256};
use tokio::runtime::Handle;
use tokio::sync::watch;
use tokio_util::sync::CancellationToken;
use yomi_ai::models::{ModelError, ModelKind, ModelSpec, Models, Training, TrainingObserver, Weights};

use super::seats::{GameToLearn, cap_accounts};
use super::{Learning, LearningError, LiveModels, game_of};
use crate::games::{Game, with_game};
use crate::store::{DatasetSplit, GameId, Judgement, ModelVersion, Store, StoreError, TrainingRun};
use crate::threads::run_on;

/// One game in this many is held out.
const HELD_OUT_ONE_IN: u8 = 8;
const LEAST_HELD_OUT: usize = 3;
/// Only the newest games are used, which bounds a training's time and memory.
const MOST_HELD_OUT: usize = 300;
const MOST_TRAINING: usize = 10_000;
const REPORT_INTERVAL: Duration = Duration::from_secs(2);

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

impl Phase {
    /// Roughly, of the whole training's time.
    fn share_of_all(self) -> f32 {
        match self {
            Phase::Resuming => 0.0,
            Phase::Reading(share) => 0.1 * share,
            Phase::Training(share) => 0.1 + 0.8 * share,
            Phase::Judging => 0.9,
        }
    }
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
        let LiveModels { versions, models, .. } = self.live().await?;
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

        let (progress, reported) = watch::channel(0.0);
        let sink = CheckpointSink {
            run: run.clone(),
            store: self.store.clone(),
            runtime: Handle::current(),
            is_beside_play: self.is_beside_play,
            stop,
            watch: Arc::new(move |phase| {
                progress.send_replace(phase.share_of_all());
                watch(phase);
            }),
        };
        let outcome = tokio::select! {
            outcome = self.train_and_judge::<G>(spec.clone(), models, sink) => outcome,
            never = self.report_progress(kind, reported) => match never {},
        };
        let (weights, judgement) = match outcome {
            Ok(outcome) => outcome,
            // It can go on from its checkpoint.
            Err(error @ (LearningError::Model(ModelError::Stopped) | LearningError::Store(_))) => {
                return Err(error);
            }
            Err(failed) => {
                return Err(self.store.drop_training(kind.name).await.map_or_else(Into::into, |()| failed));
            }
        };
        let version = self.store.save_version(&run, &weights, &judgement).await?;
        let stored = self
            .store
            .model_versions()
            .await?
            .into_iter()
            .find(|stored| stored.model == kind.name && stored.version == version);
        Ok(stored.ok_or_else(|| StoreError::Unreadable("the version just stored is missing".to_owned()))?)
    }

    async fn train_and_judge<G: Game>(
        &self,
        spec: ModelSpec,
        models: Models,
        sink: CheckpointSink,
    ) -> Result<(Weights, Judgement), LearningError> {
        let (kind, split) = (spec.kind, &sink.run.split);
        let mut games = self.read::<G>(&split.training, |share| (sink.watch)(Phase::Reading(share))).await?;
        let mut held_out = self.read::<G>(&split.held_out, |_| ()).await?;
        cap_accounts(&mut Vec::from_iter(games.iter_mut().chain(&mut held_out)));
        let [games, held_out] = [games, held_out].map(|games| {
            Vec::from_iter(games.into_iter().filter(GameToLearn::has_players).map(|game| game.played))
        });
        if games.len() < kind.min_games || held_out.len() < LEAST_HELD_OUT {
            return Err(LearningError::TooLittlePlay { model: kind.name });
        }
        let job = move || {
            let rival = models.weights(kind);
            let weights =
                spec.train(&games, &Training { seed: games.len() as u64, models, supervisor: &sink })?;
            (sink.watch)(Phase::Judging);
            let judgement = Judgement {
                metrics: weights.evaluate(&held_out)?,
                rival_metrics: rival.evaluate(&held_out)?,
                verdict: weights.challenge(&rival, &held_out)?,
            };
            Ok((weights, judgement))
        };
        run_on(&self.training_threads, job).await?
    }

    /// For the dashboard, which another node may serve.
    async fn report_progress(&self, kind: &ModelKind, progress: watch::Receiver<f32>) -> Infallible {
        loop {
            let share = *progress.borrow();
            if let Err(error) = self.store.report_training(kind.name, share).await {
                tracing::debug!(%error, "a training's progress was not stored");
            }
            tokio::time::sleep(REPORT_INTERVAL).await;
        }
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
    ) -> Result<Vec<GameToLearn<G>>, LearningError> {
        let mut games = Vec::with_capacity(ids.len());
        for (index, id) in ids.iter().enumerate() {
            progress(index as f32 / ids.len() as f32);
            games.extend(self.load::<G>(id, &self.training_threads).await?);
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
