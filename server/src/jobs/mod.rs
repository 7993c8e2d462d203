//! The long work that admins ask for. The queue is in the database, so a job outlives its process.

mod arena;
mod import;

use std::sync::Arc;
use std::time::Duration;

use rayon::ThreadPool;
use tokio::sync::{Notify, watch};
use tokio_util::sync::CancellationToken;
use yomi_ai::models::ModelSpec;
use yomi_protocol::api::{JobOutcome, JobStatus, JobTask};

pub(crate) use import::{Read, read_all};

use crate::cluster::Cluster;
use crate::learning::{Learning, LearningError, Phase};
use crate::store::{AccountId, JobClaim, Player, Store, StoreError};
use crate::threads;

/// How often the database is asked for a job, and told the running one's progress.
const POLL: Duration = Duration::from_secs(1);
const AFTER_INTERRUPTION: Duration = Duration::from_secs(2);
/// A job during which the server crashed this often may be the cause.
const MOST_KILLS: u32 = 3;

/// A running job's progress.
#[derive(Clone, Default)]
struct Progress {
    share: f64,
    so_far: Option<JobOutcome>,
}

/// Where a job reports its progress, from any thread.
#[derive(Clone, Default)]
struct ProgressSender(watch::Sender<Progress>);

impl ProgressSender {
    fn show(&self, share: f64) {
        self.0.send_modify(|progress| progress.share = share);
    }

    fn show_outcome(&self, so_far: JobOutcome) {
        self.0.send_modify(|progress| progress.so_far = Some(so_far));
    }

    fn read(&self) -> Progress {
        self.0.borrow().clone()
    }
}

pub(crate) struct Jobs {
    store: Store,
    learning: Arc<Learning>,
    cluster: Cluster,
    thread: ThreadPool,
    queued: Notify,
}

impl Jobs {
    pub fn new(
        store: Store,
        learning: Arc<Learning>,
        cluster: Cluster,
        niceness: u8,
    ) -> Result<Arc<Jobs>, LearningError> {
        let thread = threads::pool(1, niceness)?;
        Ok(Arc::new(Jobs { store, learning, cluster, thread, queued: Notify::new() }))
    }

    /// Starts a job that was just queued without waiting for the next poll.
    pub fn wake(&self) {
        self.queued.notify_one();
    }

    pub async fn work(self: Arc<Jobs>, shutdown: CancellationToken) {
        while !shutdown.is_cancelled() {
            // The leader also starts the retrainings, so no model is trained on two nodes at once.
            let claim = if self.cluster.leads() { self.store.claim_job().await } else { Ok(None) };
            let worked = match claim {
                Ok(Some(claim)) => self.run_claimed(&claim, &shutdown).await.map(|()| true),
                other => other.map(|_| false),
            };
            if !worked.inspect_err(|error| tracing::error!(%error, "jobs are held up")).unwrap_or(false) {
                shutdown.run_until_cancelled(tokio::time::timeout(POLL, self.queued.notified())).await;
            }
        }
    }

    /// Runs the job for as long as the claim holds. A job stops when its future is dropped.
    async fn run_claimed(&self, claim: &JobClaim, shutdown: &CancellationToken) -> Result<(), StoreError> {
        let progress = ProgressSender::default();
        let report = async |status| {
            let Progress { share, so_far } = progress.read();
            self.store.report_job(claim, status, share, so_far.as_ref()).await
        };
        let stop = shutdown.child_token();
        let running = async {
            let _then_stop_reporting = stop.drop_guard_ref();
            stop.run_until_cancelled(self.run(claim, &progress)).await
        };
        let reporting = async {
            while stop.run_until_cancelled(tokio::time::sleep(POLL)).await.is_some() {
                match report(JobStatus::Running).await {
                    Ok(true) => {}
                    Ok(false) => stop.cancel(),
                    Err(error) => tracing::warn!(job = claim.job, %error, "a job's progress was not saved"),
                }
            }
        };
        // Both are polled to their end: one left in mid-transaction would hold the database's write lock.
        let status = match tokio::join!(running, reporting).0 {
            Some(Err(error)) => {
                tracing::warn!(job = claim.job, %error, "a job will be tried again");
                shutdown.run_until_cancelled(tokio::time::sleep(AFTER_INTERRUPTION)).await;
                JobStatus::Queued
            }
            Some(Ok(outcome)) => {
                let failed = matches!(outcome, JobOutcome::Failed { .. } | JobOutcome::TooFewGames { .. });
                progress.show(1.0);
                progress.show_outcome(outcome);
                if failed { JobStatus::Failed } else { JobStatus::Done }
            }
            None if shutdown.is_cancelled() => JobStatus::Queued,
            None => return self.drop_cancelled_training(claim).await,
        };
        tracing::info!(job = claim.job, ?status, "a job stopped");
        report(status).await.map(drop)
    }

    /// Fails only if the database did, in a way that is no fault of the job.
    async fn run(&self, claim: &JobClaim, progress: &ProgressSender) -> Result<JobOutcome, StoreError> {
        let outcome = match &claim.task {
            _ if claim.kills >= MOST_KILLS => Ok(JobOutcome::Failed {
                message: format!("the server died {MOST_KILLS} times during this job"),
            }),
            JobTask::Import { rules, .. } => self.import(claim.job, *rules, progress).await,
            JobTask::Retrain { spec } => self.retrain(spec, progress.clone()).await,
            JobTask::Arena(wanted) => self.play_match(wanted, progress.clone()).await,
            JobTask::Relearn { name, account } => self.relearn(name, AccountId(*account), progress).await,
        };
        outcome.or_else(|error| match error {
            LearningError::Store(error) if error.is_transient() => Err(error),
            LearningError::TooLittleHistory { needed, found, .. } => {
                Ok(JobOutcome::TooFewGames { needed: needed as u32, found: found as u32 })
            }
            error => Ok(JobOutcome::Failed { message: error.to_string() }),
        })
    }

    /// The server would take a cancelled training for a killed one, and go on with it.
    async fn drop_cancelled_training(&self, claim: &JobClaim) -> Result<(), StoreError> {
        if let JobTask::Retrain { spec } = &claim.task
            && let Ok(spec) = spec.parse::<ModelSpec>()
            && self.store.job(claim.job).await?.is_some_and(|job| job.status == JobStatus::Cancelled)
        {
            self.store.drop_training(spec.kind.name).await?;
        }
        Ok(())
    }

    async fn retrain(&self, spec: &str, progress: ProgressSender) -> Result<JobOutcome, LearningError> {
        let watch = move |phase| match phase {
            Phase::Resuming => {}
            Phase::Reading(share) => progress.show(0.15 * f64::from(share)),
            Phase::Training(share) => progress.show(0.15 + 0.75 * f64::from(share)),
            Phase::Judging => progress.show(0.9),
        };
        let made = self.learning.train(&spec.parse()?, watch).await?;
        Ok(JobOutcome::Trained { version: made.version, status: made.status })
    }

    async fn relearn(
        &self,
        name: &str,
        account: AccountId,
        progress: &ProgressSender,
    ) -> Result<JobOutcome, LearningError> {
        let players = [Player::Imported(name.to_owned()), Player::Account(account)];
        let mut games = 0;
        for (done, player) in [0.0, 0.5].into_iter().zip(&players) {
            games += self.learning.relearn(player, |share| progress.show(done + share / 2.0)).await?;
        }
        Ok(JobOutcome::Relearned { games })
    }
}
