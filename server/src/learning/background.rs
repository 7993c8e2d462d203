//! The loop that keeps a server's models fresh with nobody's help.

use std::sync::atomic::{AtomicU8, Ordering};
use std::time::Duration;

use tokio::sync::Notify;
use yomi_ai::models::{ModelKind, ModelSpec};
use yomi_protocol::api::{Job, JobTask};

use super::{Learning, LearningError, Phase, game_of};
use crate::cluster::Cluster;

/// The models that read people and their hands. The policy follows those that it is built on.
const RETRAINED: [&str; 5] = ["tenpai", "danger", "score-mlp", "policy", "gomoku-opponent"];
/// How often the database is asked for finished games. They may come from an import as well as from a room.
const POLL: Duration = Duration::from_secs(1);
/// Games that another node studied bring no word.
const UNHEARD: Duration = Duration::from_secs(10);
const AFTER_FAILURE: Duration = Duration::from_secs(30);
/// A model is retrained when the history has grown by a quarter, or by this many games.
const PLENTY: usize = 2_500;

impl Learning {
    /// Runs until dropped. `least_new_games` are needed for a retraining, and 0 means never.
    pub(crate) async fn keep_fresh(&self, least_new_games: usize, cluster: &Cluster) {
        let _stop_training = self.stop.clone().drop_guard();
        let history_grew = Notify::new();
        let studying = async {
            loop {
                match self.study(|| ()).await {
                    Ok(0) => {}
                    Ok(_) => history_grew.notify_one(),
                    Err(error) => {
                        tracing::error!(%error, "the players' styles are falling behind");
                        tokio::time::sleep(AFTER_FAILURE).await;
                    }
                }
                tokio::time::sleep(POLL).await;
            }
        };
        let retraining = async {
            loop {
                // A training that is dropped leaves its checkpoint for the next leader.
                if let Some(Err(error)) = cluster.as_leader(self.retrain(least_new_games)).await {
                    tracing::error!(%error, "a retraining failed");
                    tokio::time::sleep(AFTER_FAILURE).await;
                }
                // A busy server finishes games all the time, and need not ask after each.
                tokio::time::sleep(POLL).await;
                let _ = tokio::time::timeout(UNHEARD, history_grew.notified()).await;
            }
        };
        tokio::select! {
            _ = studying => {}
            _ = retraining, if least_new_games > 0 => {}
        }
    }

    async fn retrain(&self, least_new_games: usize) -> Result<(), LearningError> {
        for model in RETRAINED {
            let history = self.store.recorded_game_count(game_of(ModelKind::named(model)?)).await?;
            // A training that an admin asked for is its job's to finish.
            let trains_it = |job: &Job| matches!(&job.task, JobTask::Retrain { spec } if spec.split(':').next() == Some(model));
            if self.store.unfinished_jobs().await?.iter().any(trains_it) {
                continue;
            }
            let spec: ModelSpec = match self.store.course(model).await? {
                Some(cut_short) => cut_short.spec.parse()?,
                None => {
                    let before = self.store.history_at_last_training(model).await?;
                    if history < before + (before / 4).min(PLENTY).max(least_new_games) {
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
