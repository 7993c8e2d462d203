//! Learning a style from the start, when other games have become its player's.

use std::collections::HashSet;

use yomi_ai::models::opponent::Style;
use yomi_engine::riichi::Seat;

use super::{Learning, LearningError, run_on};
use crate::store::Player;

/// A style keeps less than a hundredth of the evidence of a game that is this far back.
const MOST_GAMES: u32 = 1_000;

impl Learning {
    /// Returns how many games the new style has learned from. Two styles cannot be added or taken
    /// apart, so this is how one follows the link of an imported name.
    pub(crate) async fn relearn(
        &self,
        player: &Player,
        progress: impl Fn(f64),
    ) -> Result<u32, LearningError> {
        let (mut style, mut foresights, mut tried) = (Style::default(), Vec::new(), HashSet::new());
        let (_, models) = self.shelf().await?;
        // More games may be studied meanwhile, into the style that this one replaces.
        loop {
            let mut games = self.store.studied_games(player, MOST_GAMES).await?;
            games.retain(|game| !tried.contains(game));
            if games.is_empty() {
                self.store.replace_style(player, &style, &foresights).await?;
                return Ok(style.games());
            }
            let total = tried.len() + games.len();
            for id in games {
                progress(tried.len() as f64 / total as f64);
                tried.insert(id.clone());
                let Some((game, players)) = self.load(&id, &self.students).await? else { continue };
                let seats = Seat::ALL.into_iter().filter(|seat| players[seat.index()] == *player);
                let [seat] = Vec::from_iter(seats)[..] else { continue };
                let models = models.clone();
                let learn = move || (style.learn(&models, &game, seat), style);
                let (foresight, learned) = run_on(&self.students, learn).await?;
                style = learned;
                foresights.push((id, foresight));
            }
        }
    }
}
