//! Figures of players. Each finished game is folded once into sums, and pages read only those.

mod fold;
mod reports;

use std::time::Duration;

pub(crate) use reports::{ai_stats, careers, style_stats};
use tokio::task::spawn_blocking;
use yomi_protocol::api::GameKind;

use crate::store::{Additions, Store, StoreError};

/// Games to a transaction: few enough that a table hardly waits for one.
const BATCH: u32 = 4;
/// Games may come from another process, so the database is asked.
const POLL: Duration = Duration::from_secs(1);
const AFTER_FAILURE: Duration = Duration::from_secs(10);

/// Runs until dropped.
pub(crate) async fn keep_counting(store: &Store) {
    loop {
        match count_batch(store).await {
            Ok(BATCH) => {}
            Ok(_) => tokio::time::sleep(POLL).await,
            Err(error) => {
                tracing::error!(%error, "the players' figures are falling behind");
                tokio::time::sleep(AFTER_FAILURE).await;
            }
        }
    }
}

/// Returns how many games were waiting, up to a batch.
async fn count_batch(store: &Store) -> Result<u32, StoreError> {
    let (mut ids, mut seats, mut additions) = (Vec::new(), Vec::new(), Additions::default());
    for game in store.uncounted_games(BATCH).await? {
        let log = match game.kind == GameKind::Riichi {
            true => match store.event_lines(&game.id).await {
                Err(StoreError::Unreadable(_)) => None,
                lines => Some(lines?),
            },
            false => None,
        };
        ids.push(game.id.clone());
        match spawn_blocking(move || fold::Folded::new(game, log.as_deref())).await {
            Ok(folded) => folded.add_to(&mut seats, &mut additions),
            // One such game must not block all that follow it.
            Err(error) => tracing::error!(game = ?ids.last(), %error, "a game is left out of the figures"),
        }
    }
    if !ids.is_empty() {
        store.save_figures(&ids, &seats, &additions).await?;
    }
    Ok(ids.len() as u32)
}
