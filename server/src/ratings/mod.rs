//! Ratings: one ladder for each game, shared by people, bots and AI.

mod model;
mod reports;

use model::{Contest, Entrant};
pub(crate) use reports::{change_in_game, game_ratings, histories, leaderboard};

use crate::games;
use crate::records::FinishedGame;
use crate::store::{Marker, Player, RatingUpdate, Skill, Store, StoreError};

/// Moves the ratings of a rated game's players, unless that has been done.
pub(crate) async fn rate(store: &Store, game: &FinishedGame) -> Result<(), StoreError> {
    let Some(mut step) = store.claim(Marker::Rated, &game.id).await? else { return Ok(()) };
    let mut entrants = Vec::new();
    for seat in step.ranked_seats().await? {
        // A deleted account is left out.
        let Some(player) = seat.player.player() else { continue };
        let anchor = if let Player::Ai(spec) = &player { games::anchor(game.kind, spec) } else { None };
        let new = Skill { rating: anchor.unwrap_or(Skill::NEW.rating), ..Skill::NEW };
        let (skill, proofs) =
            step.skill(&player, game.kind).await?.map_or((new, 0), |row| (row.skill, row.proofs));
        let (owner, is_guest, rank) = (seat.owner, seat.player.is_guest(), seat.rank);
        entrants.push(Entrant { player, owner, is_guest, rank, skill, anchor, proofs });
    }
    let contest = Contest { entrants, chosen: !step.purpose().await?.is_queued() };
    for (entrant, after) in contest.outcome() {
        let mut proofs = entrant.proofs;
        for beaten in contest.proofs(entrant) {
            // An account is proof only once, or one that is proven could prove any number of others.
            proofs += u32::from(!step.has_beaten_before(&entrant.player, beaten, game.kind).await?);
        }
        let update = RatingUpdate {
            player: &entrant.player,
            kind: game.kind,
            rating_before: entrant.skill.rating,
            after,
            proofs,
            is_established: !after.is_provisional(),
        };
        step.save_rating(update).await?;
    }
    step.commit().await
}

#[cfg(test)]
mod tests;
