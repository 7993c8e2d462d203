//! Bringing the players' styles up to date.

use yomi_ai::{PlayedGame, gomoku};
use yomi_protocol::api::GameKind;

use super::{Learning, LearningError, Subject, run_on};
use crate::store::{GameId, Player, StoreError, StoredStyle, Study};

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
            for (game, kind) in games {
                let saved = match kind {
                    GameKind::Riichi => self.study_game::<PlayedGame>(&game).await,
                    GameKind::Gomoku => self.study_game::<gomoku::PlayedGame>(&game).await,
                };
                match saved {
                    Err(LearningError::Store(StoreError::Duplicate)) => break,
                    saved => saved?,
                }
                studied += 1;
                on_game();
            }
        }
    }

    async fn study_game<G: Subject>(&self, game: &GameId) -> Result<(), LearningError> {
        let studies = match self.studies::<G>(game).await {
            // One game that cannot be learned from must not block all that follow it.
            Err(error @ (LearningError::Panicked | LearningError::Store(StoreError::Unreadable(_)))) => {
                tracing::error!(%game, %error, "no style learns from this game");
                Vec::new()
            }
            studies => studies?,
        };
        Ok(self.store.save_studies(game, &studies).await?)
    }

    async fn studies<G: Subject>(&self, id: &GameId) -> Result<Vec<Study<G::Style>>, LearningError> {
        let Some((game, players)) = self.load::<G>(id, &self.students).await? else { return Ok(Vec::new()) };
        let mut pupils = Vec::new();
        for (seat, player) in players.iter().enumerate() {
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
            let study = |(seat, player, mut style): (usize, Player, G::Style)| {
                let is_known = player.account().is_some() && style.games() > 0;
                let expected = is_known.then(|| game.expected(&style, &models, seat)).flatten();
                let foresight = game.teach(&mut style, &models, seat);
                Study { player, style, foresight, expected }
            };
            pupils.into_iter().map(study).collect()
        };
        run_on(&self.students, learn).await
    }
}
