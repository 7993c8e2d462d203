//! The threads on which reviews run: few, below play in priority, and with a short queue.

use std::num::NonZeroUsize;
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuildError};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::threads::{self, run_on};

/// Reviews that may be under way or waiting, for each thread.
const QUEUE: usize = 16;
/// Below play, but above training, since somebody is waiting.
const MOST_NICENESS: u8 = 5;

pub(crate) struct ReviewPool {
    pool: ThreadPool,
    slots: Arc<Semaphore>,
}

/// A slot in the queue.
pub(crate) struct ReviewSlot<'a>(&'a ThreadPool, OwnedSemaphorePermit);

impl ReviewPool {
    pub fn new(threads: NonZeroUsize, niceness: u8) -> Result<ReviewPool, ThreadPoolBuildError> {
        let pool = threads::pool(threads.get(), niceness.min(MOST_NICENESS))?;
        Ok(ReviewPool { slots: Arc::new(Semaphore::new(QUEUE * pool.current_num_threads())), pool })
    }

    pub fn queue(&self) -> Result<ReviewSlot<'_>, Refusal> {
        let permit = self.slots.clone().try_acquire_owned();
        let permit = permit.map_err(|_| Refusal::unavailable("too many reviews are waiting; try again"))?;
        Ok(ReviewSlot(&self.pool, permit))
    }
}

impl ReviewSlot<'_> {
    pub async fn run<T: Send + 'static>(
        self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Refusal> {
        let ReviewSlot(pool, permit) = self;
        // The job keeps its slot even when the client has gone.
        let outcome = run_on(pool, move || (job(), permit).0).await;
        outcome.map_err(|_| Refusal::new(ErrorCode::Internal, "the review failed; the server's log says why"))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn a_job_that_nobody_waits_for_still_holds_its_place() {
        let reviews = ReviewPool::new(NonZeroUsize::MIN, 0).unwrap();
        let (release, hang) = mpsc::channel::<()>();
        assert!(reviews.queue().unwrap().run(move || hang.recv().ok()).now_or_never().is_none());
        let mut waiting: Vec<_> = (1..QUEUE).map(|_| reviews.queue().unwrap()).collect();
        assert_eq!(reviews.queue().err().map(|refusal| refusal.code), Some(ErrorCode::Unavailable));

        drop(release);
        assert_eq!(waiting.pop().unwrap().run(|| 7).await, Ok(7));
        let panicked = reviews.queue().unwrap().run::<()>(|| panic!("on purpose")).await;
        assert_eq!(panicked.map_err(|refusal| refusal.code), Err(ErrorCode::Internal));
    }
}
