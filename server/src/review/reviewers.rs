//! The threads on which reviews run: few, below play in priority, and with a short queue.

use std::num::NonZeroUsize;
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::learning::{lower_priority, run_on};

/// Reviews that may be under way or waiting, for each thread.
const QUEUE: usize = 16;
/// Below play, but above training, since somebody is waiting.
const NICENESS: i32 = 5;

pub(crate) struct Reviewers {
    pool: ThreadPool,
    places: Arc<Semaphore>,
}

/// A place in the queue.
pub(crate) struct Place<'a>(&'a ThreadPool, OwnedSemaphorePermit);

impl Reviewers {
    pub fn new(threads: NonZeroUsize) -> Result<Reviewers, ThreadPoolBuildError> {
        let pool = ThreadPoolBuilder::new().num_threads(threads.get());
        let pool = pool.start_handler(|_| lower_priority(NICENESS)).build()?;
        Ok(Reviewers { places: Arc::new(Semaphore::new(QUEUE * pool.current_num_threads())), pool })
    }

    pub fn queue(&self) -> Result<Place<'_>, Refusal> {
        let permit = self.places.clone().try_acquire_owned();
        let permit = permit.map_err(|_| Refusal::unavailable("too many reviews are waiting; try again"))?;
        Ok(Place(&self.pool, permit))
    }
}

impl Place<'_> {
    pub async fn run<T: Send + 'static>(
        self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Refusal> {
        let Place(pool, permit) = self;
        // The job keeps its place even when the client has gone.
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
        let reviewers = Reviewers::new(NonZeroUsize::MIN).unwrap();
        let (release, hang) = mpsc::channel::<()>();
        assert!(reviewers.queue().unwrap().run(move || hang.recv().ok()).now_or_never().is_none());
        let mut waiting: Vec<_> = (1..QUEUE).map(|_| reviewers.queue().unwrap()).collect();
        assert_eq!(reviewers.queue().err().map(|refusal| refusal.code), Some(ErrorCode::Unavailable));

        drop(release);
        assert_eq!(waiting.pop().unwrap().run(|| 7).await, Ok(7));
        let panicked = reviewers.queue().unwrap().run::<()>(|| panic!("on purpose")).await;
        assert_eq!(panicked.map_err(|refusal| refusal.code), Err(ErrorCode::Internal));
    }
}
