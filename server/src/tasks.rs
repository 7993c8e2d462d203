//! The server's tasks: tracked so that shutdown can wait for them, and restarted if they panic.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures_util::FutureExt;
use tokio::task::JoinHandle;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;
use tokio_util::task::task_tracker::TaskTrackerToken;

/// A task that panics at once must not take a whole core, or fill the log.
const RESTART_DELAY: Duration = Duration::from_secs(1);

#[derive(Clone, Default)]
pub(crate) struct Tasks {
    tracker: TaskTracker,
    pub shutdown: CancellationToken,
}

impl Tasks {
    pub fn spawn<T: Send + 'static>(&self, task: impl Future<Output = T> + Send + 'static) -> JoinHandle<T> {
        self.tracker.spawn(task)
    }

    /// Shutdown waits for as long as this is held.
    pub fn token(&self) -> TaskTrackerToken {
        self.tracker.token()
    }

    /// Runs a background task on a clone of `state`, and again after each panic. It is dropped at shutdown.
    pub fn supervise<S, F>(&self, name: &'static str, state: &S, task: impl Fn(S) -> F + Send + 'static)
    where
        S: Clone + Send + 'static,
        F: Future<Output = ()> + Send + 'static,
    {
        let shutdown = self.shutdown.clone();
        self.supervise_graceful(name, state, move |state| {
            shutdown.clone().run_until_cancelled_owned(task(state)).map(drop)
        });
    }

    /// Like [`Tasks::supervise`], for a task that notices the shutdown and returns by itself.
    pub fn supervise_graceful<S, F>(
        &self,
        name: &'static str,
        state: &S,
        task: impl Fn(S) -> F + Send + 'static,
    ) where
        S: Clone + Send + 'static,
        F: Future<Output = ()> + Send + 'static,
    {
        let (state, shutdown) = (state.clone(), self.shutdown.clone());
        self.spawn(async move {
            loop {
                let run = AssertUnwindSafe(task(state.clone()));
                let Err(panic) = run.catch_unwind().await else { return };
                tracing::error!(
                    task = name,
                    cause = panic_message(&*panic),
                    "a background task panicked, and will be restarted"
                );
                if shutdown.run_until_cancelled(tokio::time::sleep(RESTART_DELAY)).await.is_none() {
                    return;
                }
            }
        });
    }

    /// Tells every task to end, and waits for them.
    pub async fn shut_down(&self) {
        self.shutdown.cancel();
        self.tracker.close();
        self.tracker.wait().await;
    }
}

pub(crate) fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let formatted = || panic.downcast_ref::<String>().map(String::as_str);
    panic.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("unknown")
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Seek};
    use std::sync::Arc;

    use tokio::sync::watch;

    use super::*;

    #[tokio::test]
    async fn a_task_that_panics_is_logged_and_restarted_and_the_others_run_on() {
        let log = Arc::new(tempfile::tempfile().unwrap());
        let _logging =
            tracing::subscriber::set_default(tracing_subscriber::fmt().with_writer(log.clone()).finish());
        let (tasks, starts, bystander) = (Tasks::default(), watch::Sender::new(0), watch::Sender::new(0));
        tasks.supervise("bystander", &bystander, async |starts| {
            starts.send_modify(|starts| *starts += 1);
            std::future::pending().await
        });
        tasks.supervise("fragile", &starts, async |starts| {
            starts.send_modify(|starts| *starts += 1);
            let start = *starts.borrow();
            assert!(start > 2, "start {start} fails on purpose");
            std::future::pending().await
        });

        let mut seen = starts.subscribe();
        let third_start =
            tokio::time::timeout(Duration::from_secs(120), seen.wait_for(|starts| *starts == 3));
        third_start.await.unwrap().unwrap();
        assert_eq!((tasks.tracker.len(), *bystander.borrow()), (2, 1));
        tasks.shut_down().await;

        let (mut log, mut text) = (&*log, String::new());
        log.rewind().and_then(|()| log.read_to_string(&mut text)).unwrap();
        assert_eq!(text.matches("fragile").count(), 2, "{text}");
        assert!(
            text.contains("start 1 fails on purpose") && text.contains("start 2 fails on purpose"),
            "{text}"
        );
    }
}
