//! Learning styles from the start: one after a change to which games are its player's, and all after a
//! change to the models.

use std::collections::HashSet;
use std::time::Duration;

use yomi_ai::models::Models;
use yomi_protocol::api::GameKind;

use super::{Learning, LearningError};
use crate::cluster::Cluster;
use crate::figures;
use crate::games::{Game, with_game};
use crate::store::{
    Additions, Day, GameId, LearnedPlayer, Player, PopulationRow, Relearned, StoreError, StoredPopulation,
    StoredStyle,
};
use crate::threads::run_on;

/// A style keeps less than a hundredth of the evidence of a game that is this far back.
const MOST_GAMES: u32 = 1_000;
/// Bounds the time and memory of learning all styles. Whoever has only older games keeps their style.
const MOST_GAMES_OF_ALL: u32 = 10_000;
/// Another node, or the command line, may change the models.
const POLL: Duration = Duration::from_secs(2);
const AFTER_FAILURE: Duration = Duration::from_secs(30);

impl Learning {
    /// Returns how many games the new styles have learned from. Two styles cannot be added or taken
    /// apart, so this is how one follows the link of an imported name.
    pub(crate) async fn relearn(
        &self,
        player: &Player,
        progress: impl Fn(f64),
    ) -> Result<u32, LearningError> {
        let mut games = 0;
        for (index, kind) in GameKind::all().iter().copied().enumerate() {
            let progress = |share| progress((index as f64 + share) / GameKind::all().len() as f64);
            games += with_game!(kind, G => self.relearn_game::<G>(player, progress).await?);
        }
        Ok(games)
    }

    async fn relearn_game<G: Game>(
        &self,
        player: &Player,
        progress: impl Fn(f64),
    ) -> Result<u32, LearningError> {
        let (mut learned, mut tried) = (LearnedPlayer::<G::Style>::default(), HashSet::new());
        let (mut live, mut population) = (self.live().await?, self.population::<G>().await?);
        // More games may be studied meanwhile, into the style that this one replaces.
        loop {
            let now = self.live().await?;
            if now.digest::<G>() != live.digest::<G>() {
                (learned, tried) = Default::default();
                (live, population) = (now, self.population::<G>().await?);
            }
            let mut games = self.store.studied_games(player, G::KIND, MOST_GAMES).await?;
            games.retain(|game| !tried.contains(game));
            if games.is_empty() {
                let is_comparable = !self.is_relearning(G::KIND).await?;
                let gains =
                    if is_comparable { figures::gains_of(player, &learned) } else { Additions::default() };
                self.store.replace_style(player, &learned, &gains).await?;
                return Ok(learned.style.games());
            }
            let total = tried.len() + games.len();
            for id in games {
                progress(tried.len() as f64 / total as f64);
                tried.insert(id.clone());
                let Some(mut game) = self.load::<G>(&id, &self.style_thread).await? else { continue };
                game.keep_only(player);
                let styles = Vec::from_iter(game.styled_seats().map(|_| learned.style.clone()));
                // The population has learned from this game already, so what its copy learns is dropped.
                let (models, mut population) = (live.models.clone(), population.clone());
                for update in
                    run_on(&self.style_thread, move || game.teach(&mut population, &models, styles)).await?
                {
                    learned.add(&id, update);
                }
            }
        }
    }

    /// Whether the game's styles were learned with other models than the live ones.
    pub(crate) async fn is_relearning(&self, kind: GameKind) -> Result<bool, StoreError> {
        let Some(learned_with) = self.store.models_of_styles(kind).await? else { return Ok(false) };
        let live = self.live().await?;
        Ok(with_game!(kind, G => live.digest::<G>() != learned_with))
    }

    /// Never returns. Nothing is written until all styles are ready, so the next leader just starts again.
    pub(crate) async fn keep_relearning(&self, cluster: &Cluster) {
        loop {
            if let Some(Err(error)) = cluster.as_leader(self.relearn_outdated()).await {
                tracing::error!(%error, "the styles were not learned again");
                tokio::time::sleep(AFTER_FAILURE).await;
            }
            tokio::time::sleep(POLL).await;
        }
    }

    pub(super) async fn relearn_outdated(&self) -> Result<(), LearningError> {
        for &kind in GameKind::all() {
            while self.is_relearning(kind).await? {
                with_game!(kind, G => self.relearn_all::<G>().await?);
            }
        }
        Ok(())
    }

    /// Gives up if the models or a name's link change meanwhile.
    async fn relearn_all<G: Game>(&self) -> Result<(), LearningError> {
        tracing::info!(game = ?G::KIND, "learning all styles again");
        let (live, links) = (self.live().await?, self.store.name_links().await?);
        let mut relearned = Relearned::<G::Style> { links, ..Relearned::default() };
        let (mut population, mut tried) = (G::Population::default(), HashSet::new());
        loop {
            // Read before the games, so that one which is studied after them fails the write.
            let revision = self.store.open_population(G::KIND, "").await?.revision;
            let mut games = self.store.all_studied_games(G::KIND, MOST_GAMES_OF_ALL).await?;
            games.retain(|game| tried.insert(game.clone()));
            for id in &games {
                if self.live().await?.digest::<G>() != live.digest::<G>() {
                    return Ok(());
                }
                match self.relearn_from::<G>(id, &live.models, &mut population, &mut relearned).await {
                    Err(LearningError::Panicked) => {
                        tracing::error!(game = %id, "no style learns from this game")
                    }
                    outcome => outcome?,
                }
            }
            let row = PopulationRow {
                revision,
                models: live.digest::<G>().to_owned(),
                population: population.to_bytes(),
            };
            match self
                .store
                .replace_styles(&row, &relearned, figures::STYLES_SUBJECT, figures::gains_of)
                .await
            {
                Err(StoreError::Duplicate) => {}
                outcome => return Ok(outcome.map(drop)?),
            }
        }
    }

    async fn relearn_from<G: Game>(
        &self,
        id: &GameId,
        models: &Models,
        population: &mut G::Population,
        relearned: &mut Relearned<G::Style>,
    ) -> Result<(), LearningError> {
        let Some(game) = self.load::<G>(id, &self.style_thread).await? else { return Ok(()) };
        let day = Day::at(self.store.game_time(id).await?);
        let known = game.styled_seats().map(|seat| relearned.players.get(&seat.player));
        let styles =
            Vec::from_iter(known.map(|known| known.map(|known| known.style.clone()).unwrap_or_default()));
        let (models, mut next) = (models.clone(), population.clone());
        let updates;
        (updates, *population) =
            run_on(&self.style_thread, move || (game.teach(&mut next, &models, styles), next)).await?;
        figures::add_predictions_by_period(&mut relearned.tallies, day, &updates);
        for update in updates {
            relearned.players.entry(update.player.clone()).or_default().add(id, update);
        }
        Ok(())
    }
}
