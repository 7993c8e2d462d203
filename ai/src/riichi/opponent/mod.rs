//! `opponent`: the population's policy, plus a small learned [`Style`] for each player.
//!
//! After Oshima and Grimbergen, who trained a network for each opponent. Fifty games are too few
//! for that, so here only the difference from the population is learned.

mod update;

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use update::{Observation, observe};
use yomi_engine::riichi::{BySeat, Seat};

use super::played::PlayedGame;
use super::policy::Policy;
use super::style::{MOVES, Style};
use crate::belief::judge;
use crate::learning::{Goal, Metrics, Model, ModelError, Start, Training};
use crate::options::{Options, SpecError};
use crate::stats::{Cluster, Estimate};

/// A position is *known*, in the paper's word, once this much of the doubt about it is gone.
const KNOWN: f32 = 0.9;
/// The lower ends of the learning curve's bins, in games seen.
const SEEN: [u32; 8] = [0, 1, 2, 5, 10, 20, 40, 80];

/// For measuring. A server keeps each player's style by itself, and updates it after every game.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Opponent {
    policy: Policy,
    /// Everybody as one player. It takes up whatever the policy has wrong about them all, so that
    /// none of that is credited to knowing who is who.
    population: Style,
    players: BTreeMap<String, Style>,
}

/// The games in order, analysed a few at a time.
fn in_order(
    policy: &Policy,
    games: &[PlayedGame],
    mut visit: impl FnMut(&PlayedGame, BySeat<Vec<Observation>>),
) {
    for chunk in games.chunks(32) {
        let seen: Vec<_> = chunk.par_iter().map(|game| observe(policy, game, |_| true)).collect();
        chunk.iter().zip(seen).for_each(|(game, seen)| visit(game, seen));
    }
}

/// Lets the population learn from a game, and returns the game as the population foresaw it before that.
fn correct_for_population(
    population: &mut Style,
    seen: BySeat<Vec<Observation>>,
) -> BySeat<Vec<Observation>> {
    let shifted = |seen: &Observation| Observation {
        logits: population.moves.shifted(&seen.logits, &seen.options),
        ..seen.clone()
    };
    let foreseen = BySeat::from_fn(|seat| seen[seat].iter().map(shifted).collect());
    population.learn_moves(&seen.0.concat());
    foreseen
}

impl Opponent {
    /// With no player known, as it is shipped.
    pub fn with_no_players(policy: Policy) -> Opponent {
        Opponent { policy, population: Style::default(), players: BTreeMap::new() }
    }
}

impl Model for Opponent {
    const NAME: &'static str = "opponent";
    const SHIPPED: &'static [u8] = include_bytes!("../../../weights/opponent.bin");
    const GOAL: Goal = Goal::Lower("log_loss");

    type Game = PlayedGame;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(games: &[PlayedGame], start: &Start, training: &Training<'_>) -> Result<Opponent, ModelError> {
        let mut model = Opponent::with_no_players(Policy::train(games, start, training)?);
        in_order(&model.policy, games, |game, seen| {
            let seen = correct_for_population(&mut model.population, seen);
            for seat in Seat::ALL {
                model.players.entry(game.players[seat].clone()).or_default().learn_moves(&seen[seat]);
            }
        });
        Ok(model)
    }

    /// As on a server: each game is predicted from the games before it, and only then learned from.
    fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        let (mut population, mut players) = (self.population.clone(), self.players.clone());
        // The learning curve meets every player afresh, so that its points are of the same people.
        let mut newly_met: BTreeMap<String, Style> = BTreeMap::new();
        let mut by_name: BTreeMap<&str, Vec<Cluster>> = BTreeMap::new();
        let mut by_games_seen = SEEN.map(|_| Vec::new());
        in_order(&self.policy, games, |game, seen| {
            let mut sums: BTreeMap<&str, Cluster> = BTreeMap::new();
            let seen = correct_for_population(&mut population, seen);
            for seat in Seat::ALL {
                let style = players.entry(game.players[seat].clone()).or_default();
                for seen in &seen[seat] {
                    judge_move(style, seen, &mut |name, value| sums.entry(name).or_default().add(value));
                }
                style.learn_moves(&seen[seat]);

                let fresh = newly_met.entry(game.players[seat].clone()).or_default();
                let bin = SEEN.partition_point(|least| *least <= fresh.games()) - 1;
                let metrics = fresh.learn_moves(&seen[seat]);
                let gain =
                    f64::from(metrics.baseline_log_loss - metrics.log_loss) * f64::from(metrics.positions);
                by_games_seen[bin].push(Cluster { sum: gain, count: metrics.positions.into() });
            }
            sums.into_iter().for_each(|(name, sum)| by_name.entry(name).or_default().push(sum));
        });

        let positions = by_name.get("log_loss").map_or(0, |games| games.iter().map(|game| game.count).sum());
        let mut metrics =
            Metrics::new(positions, by_name.into_iter().map(|(name, games)| (name, Estimate::of(games))));
        let curve = SEEN.into_iter().zip(by_games_seen).filter(|(_, games)| games.len() > 1);
        metrics.curves.insert(
            "gain_by_games_seen".to_owned(),
            curve.map(|(seen, games)| (seen.into(), Estimate::of(games))).collect(),
        );
        metrics
    }

    fn is_valid(&self) -> bool {
        self.policy.is_valid() && self.population.is_valid() && self.players.values().all(Style::is_valid)
    }
}

fn judge_move(style: &Style, seen: &Observation, note: &mut dyn FnMut(&'static str, f32)) {
    let (chances, baseline, baseline_hit) = judge(seen.logits.clone(), seen.chosen);
    let (_, loss, hit) = judge(style.moves.shifted(&seen.logits, &seen.options), seen.chosen);
    let known = style.moves.familiarity(&seen.options, &chances, &MOVES) >= KNOWN;
    note("top1", hit.into());
    note("baseline_top1", baseline_hit.into());
    note("log_loss", loss);
    note("baseline_log_loss", baseline);
    note("gain", baseline - loss);
    note("known_share", known.into());
    note(if known { "known_gain" } else { "unknown_gain" }, baseline - loss);
    note(if known { "known_top1" } else { "unknown_top1" }, hit.into());
}
