//! Learning a style from the start, when other games have become its player's.

use std::collections::HashSet;

use yomi_ai::{PlayedGame, gomoku};

use super::{Learning, LearningError, Subject, run_on};
use crate::store::{Player, StoredStyle};

/// A style keeps less than a hundredth of the evidence of a game that is this far back.
const MOST_GAMES: u32 = 1_000;

impl Learning {
    /// Returns how many games the new styles have learned from. Two styles cannot be added or taken
    /// apart, so this is how one follows the link of an imported name.
    pub(crate) async fn relearn(
        &self,
        player: &Player,
        progress: impl Fn(f64),
    ) -> Result<u32, LearningError> {
        let riichi = self.relearn_game::<PlayedGame>(player, |share| progress(0.8 * share)).await?;
        let gomoku =
            self.relearn_game::<gomoku::PlayedGame>(player, |share| progress(0.8 + 0.2 * share)).await?;
        Ok(riichi + gomoku)
    }

    async fn relearn_game<G: Subject>(
        &self,
        player: &Player,
        progress: impl Fn(f64),
    ) -> Result<u32, LearningError> {
        let (mut style, mut foresights, mut tried) = (G::Style::default(), Vec::new(), HashSet::new());
        let (_, models) = self.shelf().await?;
        // More games may be studied meanwhile, into the style that this one replaces.
        loop {
            let mut games = self.store.studied_games(player, G::Style::GAME, MOST_GAMES).await?;
            games.retain(|game| !tried.contains(game));
            if games.is_empty() {
                self.store.replace_style(player, &style, &foresights).await?;
                return Ok(style.games());
            }
            let total = tried.len() + games.len();
            for id in games {
                progress(tried.len() as f64 / total as f64);
                tried.insert(id.clone());
                let Some((game, players)) = self.load::<G>(&id, &self.students).await? else { continue };
                let seats = (0..players.len()).filter(|seat| players[*seat] == *player);
                let [seat] = Vec::from_iter(seats)[..] else { continue };
                let models = models.clone();
                let learn = move || (game.teach(&mut style, &models, seat), style);
                let (foresight, learned) = run_on(&self.students, learn).await?;
                style = learned;
                foresights.push((id, foresight));
            }
        }
    }
}
