//! The bounded pool on which AI thinks, away from the async threads.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::thread::available_parallelism;

use tokio::sync::Semaphore;
use tokio::task::spawn_blocking;
use tokio::time::{Instant, timeout_at};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum AiFailure {
    #[error("it was late")]
    Late,
    #[error("it panicked")]
    Panicked,
}

#[derive(Clone)]
pub(super) struct AiPool(Arc<Semaphore>);

impl AiPool {
    pub fn new(threads: Option<NonZeroUsize>) -> AiPool {
        let threads = threads.or_else(|| available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        AiPool(Arc::new(Semaphore::new(threads.min(Semaphore::MAX_PERMITS))))
    }

    /// Returns by `cutoff`, whatever the job does.
    pub async fn run<T: Send + 'static>(
        self,
        cutoff: Instant,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, AiFailure> {
        let queued = async {
            let permit = self.0.acquire_owned().await;
            // The job keeps its permit even when nobody waits for it any more.
            spawn_blocking(move || (job(), permit).0).await.map_err(|_| AiFailure::Panicked)
        };
        timeout_at(cutoff, queued).await.unwrap_or(Err(AiFailure::Late))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::time::Duration;

    use super::*;

    fn after(millis: u64) -> Instant {
        Instant::now() + Duration::from_millis(millis)
    }

    #[tokio::test]
    async fn a_panic_is_reported_and_frees_its_thread() {
        let pool = AiPool::new(NonZeroUsize::new(1));
        assert_eq!(
            pool.clone().run::<()>(after(60_000), || panic!("on purpose")).await,
            Err(AiFailure::Panicked)
        );
        assert_eq!(pool.run(after(60_000), || 7).await, Ok(7));
    }

    #[tokio::test]
    async fn a_job_that_hangs_keeps_nobody_waiting_and_the_pool_bounded() {
        let pool = AiPool::new(NonZeroUsize::new(1));
        let (release, hang) = mpsc::channel::<()>();
        assert_eq!(pool.clone().run(after(20), move || hang.recv().ok()).await, Err(AiFailure::Late));
        assert_eq!(pool.clone().run(after(20), || 7).await, Err(AiFailure::Late));
        drop(release);
        assert_eq!(pool.run(after(60_000), || 7).await, Ok(7));
    }
}
