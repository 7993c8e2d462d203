//! Bringing the players' styles up to date.

use yomi_ai::models::opponent::Style;
use yomi_engine::riichi::Seat;

use super::{Learning, LearningError, run_on};
use crate::store::{GameId, Player, StoreError, Study};

const BATCH: u32 = 64;

impl Learning {
    /// Learns from every finished game not yet studied, oldest first, and returns how many those were.
    pub async fn study(&self, on_game: impl Fn()) -> Result<usize, LearningError> {
        let mut studied = 0;
        loop {
            let games = self.store.unstudied_games(BATCH).await?;
            if games.is_empty() {
                return Ok(studied);
            }
            for game in games {
                let studies = match self.studies(&game).await {
                    // One game that cannot be learned from must not block all that follow it.
                    Err(
                        error @ (LearningError::Panicked | LearningError::Store(StoreError::Unreadable(_))),
                    ) => {
                        tracing::error!(%game, %error, "no style learns from this game");
                        Vec::new()
                    }
                    studies => studies?,
                };
                match self.store.save_studies(&game, &studies).await {
                    Err(StoreError::Duplicate) => break,
                    saved => saved?,
                }
                studied += 1;
                on_game();
            }
        }
    }

    async fn studies(&self, id: &GameId) -> Result<Vec<Study>, LearningError> {
        let Some((game, players)) = self.load(id, &self.students).await? else { return Ok(Vec::new()) };
        let mut pupils = Vec::new();
        for (seat, player) in Seat::ALL.into_iter().zip(&players) {
            // A name in two seats, such as a file's "anonymous", is nobody in particular.
            if !matches!(player, Player::Ai(_))
                && !player.is_deleted()
                && players.iter().filter(|other| *other == player).count() == 1
            {
                pupils.push((seat, player.clone(), self.store.style(player).await?.unwrap_or_default()));
            }
        }
        let (_, models) = self.shelf().await?;
        let learn = move || {
            let study = |(seat, player, mut style): (Seat, Player, Style)| {
                let foresight = style.learn(&models, &game, seat);
                Study { player, style, foresight }
            };
            pupils.into_iter().map(study).collect()
        };
        run_on(&self.students, learn).await
    }
}
