//! When a search stops.

use std::time::Instant;

use super::settings::Settings;

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    iterations: u32,
    deadline: Option<Instant>,
}

impl Budget {
    /// One for each thread.
    pub fn shares(settings: &Settings, deadline: Option<Instant>) -> impl Iterator<Item = Budget> {
        let deadline = settings.time.map(|time| Instant::now() + time).into_iter().chain(deadline).min();
        let Settings { iterations, threads, .. } = *settings;
        (0..threads).map(move |thread| Budget { iterations: (iterations + thread) / threads, deadline })
    }

    /// Takes this many iterations, if there are as many left and time for them.
    pub fn spend(&mut self, iterations: u32) -> bool {
        let Some(left) = self.iterations.checked_sub(iterations) else { return false };
        self.iterations = left;
        self.deadline.is_none_or(|deadline| Instant::now() < deadline)
    }
}
