//! Training a new version of a model, and promoting it if it beats the live one.

use std::sync::Arc;

use sha2::{Digest, Sha256};
use tokio::runtime::Handle;
use tokio_util::sync::CancellationToken;
use yomi_ai::models::{ModelError, ModelKind, ModelSpec, Supervisor, Training};
use yomi_ai::{PlayedGame, gomoku};
use yomi_protocol::api::GameKind;

use super::{Learning, LearningError, Subject, game_of, run_on};
use crate::store::{Course, GameId, ModelVersion, Store, StoreError, Syllabus};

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
        match game_of(spec.kind) {
            GameKind::Riichi => self.train_on::<PlayedGame>(spec, Arc::new(watch)).await,
            GameKind::Gomoku => self.train_on::<gomoku::PlayedGame>(spec, Arc::new(watch)).await,
        }
    }

    async fn train_on<G: Subject>(
        &self,
        spec: &ModelSpec,
        watch: Watcher,
    ) -> Result<ModelVersion, LearningError> {
        let kind = spec.kind;
        let _one_at_a_time = self.training.lock().await;
        let stop = self.stop.child_token();
        let _stop_when_dropped = stop.clone().drop_guard();
        let (live, models) = self.shelf().await?;
        let rival = live.iter().find(|(model, _)| model == kind.name).map(|(_, version)| *version);
        let unfinished = self
            .store
            .course(kind.name)
            .await?
            .filter(|course| course.spec == spec.to_string() && course.rival == rival);
        let course = match unfinished {
            Some(course) => course,
            None => Course {
                model: kind.name.to_owned(),
                spec: spec.to_string(),
                rival,
                syllabus: self.syllabus(kind).await?,
                checkpoint: None,
            },
        };
        if course.checkpoint.is_some() {
            watch(Phase::Resuming);
        }
        self.store.save_course(&course).await?;

        let games = self.read::<G>(&course.syllabus.training, |share| watch(Phase::Reading(share))).await?;
        let held_out = self.read::<G>(&course.syllabus.held_out, |_| ()).await?;
        let tutor = Tutor {
            course: course.clone(),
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
                spec.train(&games, &Training { seed: games.len() as u64, models, supervisor: &tutor })?;
            (tutor.watch)(Phase::Judging);
            Ok((weights.evaluate(&held_out)?, rival.evaluate(&held_out)?, weights))
        };
        let (metrics, rival_metrics, weights) =
            match run_on(&self.trainers, job).await.and_then(|outcome: Result<_, ModelError>| Ok(outcome?)) {
                Ok(outcome) => outcome,
                Err(stopped @ LearningError::Model(ModelError::Stopped)) => return Err(stopped),
                Err(failed) => {
                    return Err(self.store.drop_course(kind.name).await.map_or_else(Into::into, |()| failed));
                }
            };
        let version = self.store.graduate(&course, &weights, &metrics, &rival_metrics).await?;
        let stored = self
            .store
            .model_versions()
            .await?
            .into_iter()
            .find(|stored| stored.model == kind.name && stored.version == version);
        Ok(stored.ok_or_else(|| StoreError::Unreadable("the version just stored is missing".to_owned()))?)
    }

    async fn syllabus(&self, kind: &ModelKind) -> Result<Syllabus, LearningError> {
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
        Ok(Syllabus { training, held_out, history })
    }

    /// One game at a time, each packed small as it comes.
    async fn read<G: Subject>(
        &self,
        ids: &[GameId],
        progress: impl Fn(f32),
    ) -> Result<Vec<G>, LearningError> {
        let mut games = Vec::with_capacity(ids.len());
        for (index, id) in ids.iter().enumerate() {
            progress(index as f32 / ids.len() as f32);
            games.extend(self.load(id, &self.trainers).await?.map(|(game, _)| game));
        }
        Ok(games)
    }
}

/// Links a training, on its own threads, to the database and to whoever watches.
struct Tutor {
    course: Course,
    store: Store,
    runtime: Handle,
    is_beside_play: bool,
    stop: CancellationToken,
    watch: Watcher,
}

impl Supervisor for Tutor {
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
        let (course, store) =
            (Course { checkpoint: Some(state.to_vec()), ..self.course.clone() }, self.store.clone());
        // Spawned, because a runtime that is shutting down cancels a task but panics on a borrowed timer.
        let saving = self.runtime.spawn(async move { store.save_course(&course).await });
        if let Ok(Err(error)) = self.runtime.block_on(saving) {
            tracing::warn!(%error, "a training's checkpoint was not saved");
        }
    }

    fn last_checkpoint(&self) -> Option<Vec<u8>> {
        self.course.checkpoint.clone()
    }
}
