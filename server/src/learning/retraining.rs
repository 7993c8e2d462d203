//! Retraining the population's models by itself, as the history grows.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU8, Ordering};
use std::time::Duration;

use yomi_ai::models::{ModelKind, ModelSpec};
use yomi_protocol::api::{GameKind, JobTask};

use super::{Learning, LearningError, Phase, game_of};
use crate::cluster::Cluster;
use crate::games::{Learnable, with_game};
use crate::store::JobRow;

/// A busy server finishes games all the time, and need not count them after each.
const LEAST_INTERVAL: Duration = Duration::from_secs(1);
/// This node is not notified of the games that another node studies, so it also polls.
const POLL: Duration = Duration::from_secs(10);
const AFTER_FAILURE: Duration = Duration::from_secs(30);
/// A model is retrained when the history has grown by a quarter, or by this many games.
const MOST_NEW_GAMES: usize = 2_500;

impl Learning {
    /// Runs until dropped. A retraining needs `least_new_games` since the last, and 0 turns retraining off.
    pub(crate) async fn keep_retraining(&self, least_new_games: usize, cluster: &Cluster) {
        if least_new_games == 0 {
            return;
        }
        let mut refused_at = HashMap::new();
        loop {
            // A training that is dropped leaves its checkpoint for the next leader.
            if let Some(Err(error)) = cluster.as_leader(self.retrain(least_new_games, &mut refused_at)).await
            {
                tracing::error!(%error, "a retraining failed");
                tokio::time::sleep(AFTER_FAILURE).await;
            }
            tokio::time::sleep(LEAST_INTERVAL).await;
            let _ = tokio::time::timeout(POLL, self.history_grew.notified()).await;
        }
    }

    /// `refused_at` has the size of the history when a model last found too little real play in it. Finding
    /// that out takes a reading of every game, so it counts as a training.
    async fn retrain(
        &self,
        least_new_games: usize,
        refused_at: &mut HashMap<&'static str, usize>,
    ) -> Result<(), LearningError> {
        for &model in GameKind::all().iter().flat_map(|game| with_game!(game, G => G::RETRAINED)) {
            let history = self.store.recorded_game_count(game_of(ModelKind::named(model)?)).await?;
            // A training that an admin asked for is its job's to finish.
            let trains_it = |job: &JobRow| matches!(&job.task, JobTask::Retrain { spec } if spec.split(':').next() == Some(model));
            if self.store.unfinished_jobs().await?.iter().any(trains_it) {
                continue;
            }
            let spec: ModelSpec = match self.store.unfinished_training(model).await? {
                Some(cut_short) => cut_short.spec.parse()?,
                None => {
                    let before = self.store.history_at_last_training(model).await?;
                    let before = before.max(refused_at.get(model).copied().unwrap_or_default());
                    if history < before + (before / 4).min(MOST_NEW_GAMES).max(least_new_games) {
                        continue;
                    }
                    model.parse()?
                }
            };
            tracing::info!(model, history, "retraining");
            match self.train(&spec, log_progress(model)).await {
                Ok(made) => tracing::info!(model, version = made.version, status = ?made.status, "retrained"),
                Err(error @ LearningError::TooLittleHistory { .. }) => {
                    tracing::info!(%error, "not retraining yet")
                }
                Err(error @ LearningError::TooLittlePlay { .. }) => {
                    tracing::info!(%error, "not retraining yet");
                    refused_at.insert(model, history);
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

/// A line for each quarter of the training.
fn log_progress(model: &'static str) -> impl Fn(Phase) + Send + Sync {
    let quarters_logged = AtomicU8::new(0);
    move |phase| match phase {
        Phase::Resuming => tracing::info!(model, "going on from a checkpoint"),
        Phase::Training(done) => {
            let quarters = (done * 4.0) as u8;
            if quarters_logged.fetch_max(quarters, Ordering::Relaxed) < quarters {
                tracing::info!(model, percent = quarters * 25, "training");
            }
        }
        _ => {}
    }
}
