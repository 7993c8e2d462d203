//! Ratings: one ladder for each game, shared by people, bots and AI.

mod contest;

use std::time::Duration;

use tokio::time::{sleep, timeout};

pub(crate) use contest::{Contest, Entrant, GAMES_TO_PLACE, Skill};

use crate::news::{self, Newsroom};
use crate::store::{Store, StoreError};

/// News can be lost, as when a node is killed between a game's end and its rating.
const POLL: Duration = Duration::from_secs(5);
/// A busy server has news of its tables all the time.
const REST: Duration = Duration::from_millis(100);

/// Rates games as they finish. Every node does so, and the store lets one of them at each game.
/// Never returns.
pub(crate) async fn keep_rating(store: &Store, newsroom: &Newsroom) {
    loop {
        let mut news = newsroom.subscribe();
        if let Err(error) = rate_finished_games(store).await {
            tracing::error!(%error, "ratings are falling behind");
        }
        sleep(REST).await;
        let _ = timeout(POLL, news::tables(&mut news)).await;
    }
}

async fn rate_finished_games(store: &Store) -> Result<(), StoreError> {
    for game in store.games_to_rate().await? {
        match store.rate(&game).await {
            // One bad game must not hold up the others.
            Err(error @ StoreError::Unreadable(_)) => {
                tracing::error!(%error, %game, "a game cannot be rated")
            }
            outcome => outcome?,
        }
    }
    Ok(())
}
