//! The networks in training, and one batch of games that improves them.

use std::sync::Arc;

use rand::SeedableRng;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::riichi::Seed;

use super::Recipe;
use super::critic::{self, CriticLabel};
use super::episode;
use super::experience::Experience;
use super::field::{self, Field, STYLED};
use crate::mahjong::analysis::AnalysisModels;
use crate::mahjong::played::PlayedGame;
use crate::mahjong::players::yomi::network::PolicyNetwork;
use crate::mahjong::reading::tiles::TileLabel;
use crate::mahjong::shipped;
use crate::mahjong::style::Style;
use crate::network::{Network, Optimizer, Step};
use crate::rng::Rng;

/// Far from the small seeds that people give the arena.
pub(super) const SERIES: u64 = 0x5e1f << 48;
/// Games played between updates of the networks that play.
const BATCH_GAMES: u64 = 32;
/// After these the rates fall as the root of the games, which lets a run be extended at any time.
const FULL_RATE_GAMES: f32 = 6_000.0;
/// A past version is kept this often, and this many are kept.
const PAST_EVERY: u64 = 16_384;
const PAST_KEPT: usize = 4;

/// How one network learns.
struct Regime {
    rate: f32,
    batch: usize,
    /// What plays is an average over about this share of the games so far, which is much less noisy.
    average_over: f32,
}

const MOVES: Regime = Regime { rate: 1.1e-3, batch: 1_024, average_over: 0.2 };
const CRITIC: Regime = Regime { rate: 1e-3, batch: 512, average_over: 0.05 };
const TILES: Regime = Regime { rate: 1e-3, batch: 512, average_over: 0.1 };

impl Regime {
    fn step(&self, games: u64) -> Step {
        Step {
            rate: self.rate * (FULL_RATE_GAMES / games as f32).min(1.0).sqrt(),
            weight_decay: 0.01,
            dropout: 0.0,
        }
    }

    fn blend(&self, average: &mut Network, optimizer: &Optimizer, games: u64) {
        average.blend(&optimizer.network, (BATCH_GAMES as f32 / (self.average_over * games as f32)).min(1.0));
    }
}

/// All that a run needs in order to go on.
#[derive(Serialize, Deserialize)]
pub(crate) struct Trainer {
    /// The averages. These are what ships.
    pub network: Arc<PolicyNetwork>,
    pub critic: Network,
    moves_optimizer: Optimizer,
    critic_optimizer: Optimizer,
    tiles_optimizer: Optimizer,
    past: Vec<Arc<PolicyNetwork>>,
    /// One for each of [`STYLED`], as [`Style::to_bytes`] writes it.
    styles: Vec<Vec<u8>>,
}

impl Trainer {
    pub fn untrained() -> Trainer {
        let mut rng = Rng::seed_from_u64(0);
        Trainer::new(Arc::new(PolicyNetwork::untrained(&mut rng)), critic::untrained(&mut rng))
    }

    /// What the four-player network knows of tiles and danger carries over to another game, but its games do not count.
    pub fn from_four_players() -> Trainer {
        let Trainer { network, critic, .. } = Trainer::shipped::<4>();
        Trainer::new(Arc::new(PolicyNetwork { games: 0, ..PolicyNetwork::clone(&network) }), critic)
    }

    pub fn shipped<const N: usize>() -> Trainer {
        let critic = postcard::from_bytes(shipped!(N, "yomi-critic").1);
        Trainer::new(PolicyNetwork::shipped::<N>(), critic.expect("a test reads the shipped critic"))
    }

    fn new(network: Arc<PolicyNetwork>, critic: Network) -> Trainer {
        Trainer {
            moves_optimizer: Optimizer::new(network.moves.clone()),
            critic_optimizer: Optimizer::new(critic.clone()),
            tiles_optimizer: Optimizer::new(network.tiles.0.clone()),
            network,
            critic,
            past: Vec::new(),
            styles: vec![Style::default().to_bytes(); STYLED.len()],
        }
    }

    pub fn is_valid(&self) -> bool {
        self.past.iter().chain([&self.network]).all(|network| network.is_valid())
            && self.critic.is_valid(critic::WIDTH, critic::OUTPUTS)
            && self.styles.len() == STYLED.len()
    }

    pub fn games(&self) -> u64 {
        self.network.games
    }

    pub(super) fn field<'a, const N: usize>(
        &'a self,
        recipe: &'a Recipe<N>,
        models: &'a AnalysisModels<N>,
        styles: &'a [Arc<Style>],
    ) -> Field<'a, N> {
        Field { recipe, models, network: &self.network, critic: &self.critic, past: &self.past, styles }
    }

    /// Plays [`BATCH_GAMES`] games, learns from them, and returns them.
    pub fn play_batch<const N: usize>(
        &mut self,
        recipe: &Recipe<N>,
        models: &AnalysisModels<N>,
    ) -> Vec<PlayedGame<N>> {
        self.play(recipe, models, BATCH_GAMES)
    }

    fn play<const N: usize>(
        &mut self,
        recipe: &Recipe<N>,
        models: &AnalysisModels<N>,
        count: u64,
    ) -> Vec<PlayedGame<N>> {
        let mut styles: Vec<Arc<Style>> =
            self.styles.iter().map(|bytes| Arc::new(Style::from_bytes(bytes).unwrap_or_default())).collect();
        let field = self.field(recipe, models, &styles);
        let play = |number: u64| {
            let mut rng = Rng::seed_from_u64(SERIES ^ number << 20);
            let (seats, styled) = field.seats(&mut rng);
            (
                episode::play(
                    field::rules(recipe.presets, number, &mut rng),
                    Seed::numbered(SERIES, number),
                    seats,
                    &mut rng,
                ),
                styled,
            )
        };
        let played: Vec<_> = (self.games()..self.games() + count).into_par_iter().map(play).collect();

        let (mut games, mut moves, mut critic, mut tiles) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (episode, styled) in played {
            if let Some((seat, index)) = styled {
                Arc::make_mut(&mut styles[index]).learn_hands(&models.reader, &episode.game, seat);
            }
            games.push(episode.game);
            moves.push(episode.lessons.moves);
            critic.push(episode.lessons.critic);
            tiles.push(episode.tiles);
        }
        self.styles = styles.iter().map(|style| style.to_bytes()).collect();

        let done = self.games() + count;
        let rng = || Rng::seed_from_u64(done);
        rayon::join(
            || {
                self.moves_optimizer.pass(
                    &moves,
                    MOVES.batch,
                    |_| MOVES.step(done),
                    &mut rng(),
                    Experience::loss,
                )
            },
            || {
                self.critic_optimizer.pass(
                    &critic,
                    CRITIC.batch,
                    |_| CRITIC.step(done),
                    &mut rng(),
                    CriticLabel::loss,
                );
                self.tiles_optimizer.pass(
                    &tiles,
                    TILES.batch,
                    |_| TILES.step(done),
                    &mut rng(),
                    TileLabel::loss,
                );
            },
        );
        self.update_averages(done);
        games
    }

    fn update_averages(&mut self, games: u64) {
        let network = Arc::make_mut(&mut self.network);
        network.games = games;
        MOVES.blend(&mut network.moves, &self.moves_optimizer, games);
        TILES.blend(&mut Arc::make_mut(&mut network.tiles).0, &self.tiles_optimizer, games);
        CRITIC.blend(&mut self.critic, &self.critic_optimizer, games);
        if games.is_multiple_of(PAST_EVERY) {
            self.past.insert(0, self.network.clone());
            self.past.truncate(PAST_KEPT);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learning::Models;
    use crate::riichi::RECIPE;

    #[test]
    fn a_run_goes_on_from_the_shipped_weights_and_then_from_its_checkpoint_to_the_same_weights() {
        let (models, mut trainer) = (AnalysisModels::new(&Models::default()), Trainer::shipped::<4>());
        let bytes = |trainer: &Trainer| postcard::to_allocvec(trainer).unwrap();
        assert!(trainer.is_valid() && trainer.games() > 0);
        trainer.play(&RECIPE, &models, 2);
        let mut resumed: Trainer = postcard::from_bytes(&bytes(&trainer)).unwrap();
        let before = postcard::to_allocvec(&trainer.network.moves).unwrap();
        trainer.play(&RECIPE, &models, 2);
        resumed.play(&RECIPE, &models, 2);
        assert!(bytes(&resumed) == bytes(&trainer));
        assert!(postcard::to_allocvec(&trainer.network.moves).unwrap() != before && trainer.is_valid());
    }
}
