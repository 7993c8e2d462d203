//! Learning a style from the start, after a change to which games are its player's.

use std::collections::HashSet;

use yomi_protocol::api::GameKind;

use super::{Learning, LearningError};
use crate::figures;
use crate::games::{Game, with_game};
use crate::store::{Additions, Player, Prediction, StoredStyle};
use crate::threads::run_on;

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
        let mut games = 0;
        for (index, kind) in GameKind::ALL.into_iter().enumerate() {
            let progress = |share| progress((index as f64 + share) / GameKind::ALL.len() as f64);
            games += with_game!(kind, G => self.relearn_game::<G>(player, progress).await?);
        }
        Ok(games)
    }

    async fn relearn_game<G: Game>(
        &self,
        player: &Player,
        progress: impl Fn(f64),
    ) -> Result<u32, LearningError> {
        let (mut style, mut predictions, mut tried) = (G::Style::default(), Vec::new(), HashSet::new());
        let (models, mut gains) = (self.live_models().await?, Additions::default());
        // More games may be studied meanwhile, into the style that this one replaces.
        loop {
            let mut games = self.store.studied_games(player, G::KIND, MOST_GAMES).await?;
            games.retain(|game| !tried.contains(game));
            if games.is_empty() {
                self.store.replace_style(player, &style, &predictions, &gains).await?;
                return Ok(style.games());
            }
            let total = tried.len() + games.len();
            for id in games {
                progress(tried.len() as f64 / total as f64);
                tried.insert(id.clone());
                let Some((game, players)) = self.load::<G>(&id, &self.style_thread).await? else { continue };
                let seats = (0..players.len()).filter(|seat| players[*seat] == *player);
                let [seat] = Vec::from_iter(seats)[..] else { continue };
                let models = models.clone();
                let learn = move || (G::learn(&mut style, &models, &game, seat), style);
                let (metrics, learned) = run_on(&self.style_thread, learn).await?;
                style = learned;
                figures::add_gain(&mut gains, player, G::KIND, &metrics);
                predictions.push(Prediction { game: id, metrics });
            }
        }
    }
}
