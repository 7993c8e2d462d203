//! `gomoku-opponent`: a model of the population, plus a small learned [`Style`] for each player.

mod book;
mod features;
mod forecaster;
mod population;
mod style;

use std::collections::BTreeMap;

use book::BookSettings;
pub use forecaster::Expectation;
pub(super) use forecaster::Forecaster;
use population::{Observation, Population, WIDTHS};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
pub use style::Style;
use yomi_engine::gomoku::Color;

use super::PlayedGame;
use crate::learning::{Goal, Metrics, Model, ModelError, Schedule, Start, Training, TrainingTask};
use crate::network::{Step, loss};
use crate::options::{Options, SpecError};
use crate::stats::{Cluster, Estimate};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Opponent {
    population: Population,
    /// For measuring. A server keeps each player's style by itself, and updates it after every game.
    acquaintances: KnownPlayers,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct KnownPlayers {
    /// Everybody as one player. It takes up whatever the population's model has wrong about them
    /// all, so that none of that is credited to knowing who is who.
    crowd: Style,
    players: BTreeMap<String, Style>,
}

impl KnownPlayers {
    /// Learns from the games in order. `before` is first shown each game's moves, as the crowd
    /// foresaw them, with whether it knew the position and the style of whoever moved.
    fn meet(
        &mut self,
        population: &Population,
        games: &[PlayedGame],
        mut before: impl FnMut(usize, &Observation, bool, &Style),
    ) {
        let observed = games
            .chunks(64)
            .flat_map(|chunk| chunk.par_iter().map(|game| population.observe(game)).collect::<Vec<_>>());
        for (number, (game, mut seen)) in games.iter().zip(observed).enumerate() {
            let mut people = Vec::new();
            for color in Color::ALL.into_iter().filter(|color| game.teaches(*color)) {
                people.extend(seen[color].iter().cloned());
                let mut stranger = Style::default();
                let style = match game.players[color].as_str() {
                    "" => &mut stranger,
                    name => self.players.entry(name.to_owned()).or_default(),
                };
                for seen in &mut seen[color] {
                    let known;
                    (seen.forecast.logits, known) = self.crowd.foresee(&seen.forecast, BookSettings::CROWD);
                    before(number, seen, known, style);
                }
                style.learn_moves(&seen[color], BookSettings::PLAYER);
            }
            self.crowd.learn_moves(&people, BookSettings::CROWD);
        }
    }
}

impl Model for Opponent {
    const NAME: &'static str = "gomoku-opponent";
    const SHIPPED: &'static [u8] = include_bytes!("../../../weights/gomoku-opponent.bin");
    const GOAL: Goal = Goal::Lower("log_loss");
    const ALLOWED_DRIFT: f64 = 0.35;

    type Game = PlayedGame;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(games: &[PlayedGame], start: &Start, training: &Training<'_>) -> Result<Opponent, ModelError> {
        let network = start.network(training, &WIDTHS, |model: &Opponent| &model.population.0);
        let step = Step { rate: start.rate(4e-3), weight_decay: 0.05, dropout: 0.0 };
        let schedule = Schedule { epochs: start.epochs(games.len(), 12_000, 8), batch: 32, step };
        let task =
            TrainingTask { model: Self::NAME, examples: &Population::examples, loss: loss::cross_entropy };
        let population = Population(task.fit(network, games, schedule, training)?);
        let mut acquaintances = KnownPlayers::default();
        if games.iter().any(|game| {
            Color::ALL.into_iter().any(|color| game.teaches(color) && !game.players[color].is_empty())
        }) {
            acquaintances.meet(&population, games, |_, _, _, _| ());
        }
        Ok(Opponent { population, acquaintances })
    }

    /// As on a server: each game is predicted from the games before it, and only then learned from.
    fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        let mut sums: BTreeMap<&str, Vec<Cluster>> = BTreeMap::new();
        self.acquaintances.clone().meet(&self.population, games, |game, seen, known, style| {
            let mut note = |name, value: f32| {
                sums.entry(name).or_insert_with(|| vec![Cluster::default(); games.len()])[game].add(value)
            };
            let (baseline, baseline_rank) = seen.judge(seen.forecast.logits.clone());
            let (loss, rank) = seen.judge(style.foresee(&seen.forecast, BookSettings::PLAYER).0);
            for (name, most) in [("top1", 1), ("top3", 3), ("top10", 10)] {
                note(name, (rank <= most).into());
            }
            note("log_loss", loss);
            note("baseline_top1", (baseline_rank == 1).into());
            note("baseline_log_loss", baseline);
            note("gain", baseline - loss);
            note("known_share", known.into());
            note(if known { "known_top1" } else { "unknown_top1" }, (rank == 1).into());
            note(if known { "known_gain" } else { "unknown_gain" }, baseline - loss);
        });
        let positions = sums.get("top1").map_or(0, |games| games.iter().map(|game| game.count).sum());
        Metrics::new(positions, sums.into_iter().map(|(name, games)| (name, Estimate::of(games))))
    }

    fn is_valid(&self) -> bool {
        let KnownPlayers { crowd, players } = &self.acquaintances;
        self.population.0.is_valid(features::WIDTH, 1)
            && players.values().chain([crowd]).all(|style| style.moves.is_valid())
    }
}
