//! Figures of players. Each finished game is added once to running sums, and pages read only those.

mod fold;
mod measures;
mod predictions;
mod reports;

pub(crate) use predictions::{STYLES_SUBJECT, add_predictions_by_period, gains_of, prediction_tallies};
pub(crate) use reports::{ai_stats, careers, style_gains, style_stats};

use crate::games::with_game;
use crate::records::FinishedGame;
use crate::store::{Marker, Store, StoreError};

/// Adds a game to its players' figures, unless that has been done.
pub(crate) async fn count(store: &Store, game: &FinishedGame) -> Result<(), StoreError> {
    match try_count(store, game).await {
        // A player's account was deleted meanwhile.
        Err(StoreError::Duplicate) => try_count(store, game).await,
        outcome => outcome,
    }
}

async fn try_count(store: &Store, game: &FinishedGame) -> Result<(), StoreError> {
    let (record, result) = (game.record(store).await?, store.game_result(&game.id).await?);
    let folded = with_game!(game.kind, G => fold::fold::<G>(&result, record.as_deref()));
    let Some(mut step) = store.claim(Marker::Figured, &game.id).await? else { return Ok(()) };
    for seat in &folded.seats {
        step.save_seat_figures(seat).await?;
    }
    step.add_to_tallies(&folded.additions).await?;
    step.commit().await
}
