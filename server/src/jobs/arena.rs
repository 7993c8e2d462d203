//! A duplicate match between built-in players.

use std::time::Duration;

use tokio_util::sync::CancellationToken;
use yomi_protocol::api::{JobOutcome, NewMatch};

use super::{Jobs, ProgressSender};
use crate::games::ArenaMatch;
use crate::learning::LearningError;
use crate::threads::run_on;

const MOST_HOURS: u64 = 2;

impl Jobs {
    pub(super) async fn play_match(
        &self,
        wanted: &NewMatch,
        progress: ProgressSender,
    ) -> Result<JobOutcome, LearningError> {
        let arena = match ArenaMatch::new(wanted) {
            Ok(arena) => arena,
            Err(message) => return Ok(JobOutcome::Failed { message }),
        };
        let (models, stop) = (self.learning.live_models().await?, CancellationToken::new());
        let _stop_when_dropped = stop.clone().drop_guard();
        let playing = run_on(&self.thread, move || arena.play(models, &stop, |share| progress.show(share)));
        let report = match tokio::time::timeout(Duration::from_hours(MOST_HOURS), playing).await {
            Ok(report) => report?,
            Err(_) => Err(format!("the match took more than {MOST_HOURS} hours; ask for fewer games")),
        };
        Ok(report.map_or_else(|message| JobOutcome::Failed { message }, JobOutcome::Played))
    }
}
