//! Thread pools for work that must not slow the tables.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use tokio::sync::oneshot;

/// The niceness of work that nobody waits for.
pub(crate) const LOWEST_PRIORITY: u8 = 19;

#[derive(Debug)]
pub(crate) struct Panicked;

/// With 0 threads it has one for each core.
pub(crate) fn pool(threads: usize, niceness: u8) -> Result<ThreadPool, ThreadPoolBuildError> {
    ThreadPoolBuilder::new().num_threads(threads).start_handler(move |_| lower_priority(niceness)).build()
}

pub(crate) async fn run_on<T: Send + 'static>(
    pool: &ThreadPool,
    job: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Panicked> {
    let (reply, outcome) = oneshot::channel();
    pool.spawn(move || drop(reply.send(catch_unwind(AssertUnwindSafe(job)))));
    outcome.await.ok().and_then(Result::ok).ok_or(Panicked)
}

/// Makes the calling thread nicer. Elsewhere than on Linux that would slow the whole process, and
/// the small size of the pools has to do.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
fn lower_priority(niceness: u8) {
    #[cfg(target_os = "linux")]
    if let Err(error) = rustix::process::nice(niceness.into()) {
        tracing::warn!(%error, "background work runs at the same priority as play");
    }
}
