//! Polling only what has been woken. A task that waits for several things polls all of them whenever one
//! wakes it, and for a websocket the idle ones cost more than the one that has work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};

use futures_util::task::AtomicWaker;

/// Stands before one future or stream, which must always be polled through it.
pub(super) struct WakeFilter {
    flag: Arc<Flag>,
    waker: Waker,
}

struct Flag {
    is_woken: AtomicBool,
    task: AtomicWaker,
}

impl Wake for Flag {
    fn wake(self: Arc<Self>) {
        self.wake_by_ref();
    }

    fn wake_by_ref(self: &Arc<Self>) {
        self.is_woken.store(true, Ordering::Release);
        self.task.wake();
    }
}

impl WakeFilter {
    pub fn new() -> WakeFilter {
        let flag = Arc::new(Flag { is_woken: true.into(), task: AtomicWaker::new() });
        WakeFilter { waker: flag.clone().into(), flag }
    }

    pub fn poll<T>(&self, task: &Context<'_>, poll: impl FnOnce(&mut Context<'_>) -> Poll<T>) -> Poll<T> {
        self.flag.task.register(task.waker());
        if !self.flag.is_woken.swap(false, Ordering::AcqRel) {
            return Poll::Pending;
        }
        let outcome = poll(&mut Context::from_waker(&self.waker));
        if outcome.is_ready() {
            // A stream that has given an item owes no wake for the next.
            self.flag.is_woken.store(true, Ordering::Release);
        }
        outcome
    }
}

/// For a future that waits long beside busier ones.
pub(super) fn when_woken<F: Future>(future: F) -> impl Future<Output = F::Output> {
    let (filter, mut future) = (WakeFilter::new(), Box::pin(future));
    std::future::poll_fn(move |task| filter.poll(task, |own| future.as_mut().poll(own)))
}

#[cfg(test)]
mod tests {
    use tokio::sync::mpsc;

    use super::*;

    #[test]
    fn a_stream_is_polled_after_a_wake_or_an_item_and_not_otherwise() {
        let (filter, (sender, mut items), mut polls) = (WakeFilter::new(), mpsc::unbounded_channel(), 0);
        let mut next = || {
            filter.poll(&Context::from_waker(Waker::noop()), |own| {
                polls += 1;
                items.poll_recv(own)
            })
        };
        assert_eq!([next(), next(), next()], [Poll::Pending; 3]);
        [1, 2].into_iter().for_each(|item| sender.send(item).unwrap());
        assert_eq!(
            [next(), next(), next(), next()],
            [Poll::Ready(Some(1)), Poll::Ready(Some(2)), Poll::Pending, Poll::Pending]
        );
        assert_eq!(polls, 4);
    }
}
