//! `opponent`: the population's policy, plus a small learned [`Style`] for each player.
//!
//! After Oshima and Grimbergen, who trained a network for each opponent. Fifty games are too few
//! for that, so here only the difference from the population is learned.

mod naming;
mod observation;
mod population;
mod spots;
mod update;

use std::collections::BTreeMap;

use naming::Naming;
use observation::{Observation, observe};
pub use population::Population;
use rayon::prelude::*;
use serde::{Deserialize, Deserializer, Serialize};
pub(crate) use spots::DANGEROUS;
use yomi_engine::mahjong::{BySeat, Seat};

use super::played::PlayedGame;
use super::policy::Policy;
use super::style::{FirstStyle, MOVES, Style};
use crate::belief::{PredictionMetrics, judge};
use crate::learning::{Goal, Metrics, Model, ModelError, Start, Training};
use crate::mahjong::shipped;
use crate::options::{Options, SpecError};
use crate::stats::{Cluster, Estimate};

/// A position is *known*, in the paper's word, once this much of the doubt about it is gone.
const KNOWN: f32 = 0.9;
/// The lower ends of the learning curve's bins, in games seen.
const SEEN: [u32; 8] = [0, 1, 2, 5, 10, 20, 40, 80];

/// For measuring. A server keeps each player's style by itself, and updates it after every game.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Opponent<const N: usize = 4> {
    policy: Policy<N>,
    /// The population and the players, in weights that the first release wrote.
    first_format: (FirstStyle, BTreeMap<String, FirstStyle>),
    /// Those weights end before this flag, which tells them from newer ones that were cut short.
    #[serde(deserialize_with = "or_default")]
    has_people: bool,
    #[serde(deserialize_with = "or_default")]
    people: Option<People>,
}

fn or_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    Ok(T::deserialize(deserializer).unwrap_or_default())
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct People {
    population: Population,
    styles: BTreeMap<String, Style>,
}

impl People {
    /// Learns from each game in turn.
    fn meet<const N: usize>(policy: &Policy<N>, games: &[PlayedGame<N>]) -> People {
        let mut people = People::default();
        in_order(policy, games, |game, seen| _ = people.learn(game, &seen));
        people
    }

    /// Returns how well each person's seat had been predicted, with the games that had been seen of them.
    fn learn<const N: usize>(
        &mut self,
        game: &PlayedGame<N>,
        seen: &BySeat<Vec<Observation>, N>,
    ) -> Vec<(u32, PredictionMetrics)> {
        let style_of = |seat: Seat| self.styles.get(&game.players[seat]).cloned().unwrap_or_default();
        let mut styles: Vec<(Seat, Style)> =
            game.people().iter().map(|seat| (seat, style_of(seat))).collect();
        let before: Vec<u32> = styles.iter().map(|(_, style)| style.games()).collect();
        let mut seated: Vec<_> = styles.iter_mut().map(|(seat, style)| (*seat, style)).collect();
        let metrics = self.population.learn_moves(seen, game.people(), None, &mut seated);
        self.styles.extend(styles.into_iter().map(|(seat, style)| (game.players[seat].clone(), style)));
        before.into_iter().zip(metrics).collect()
    }
}

/// The games in order, analysed a few at a time.
fn in_order<const N: usize>(
    policy: &Policy<N>,
    games: &[PlayedGame<N>],
    mut visit: impl FnMut(&PlayedGame<N>, BySeat<Vec<Observation>, N>),
) {
    for chunk in games.chunks(16) {
        let seen: Vec<_> = chunk.par_iter().map(|game| observe(policy, game, game.people())).collect();
        chunk.iter().zip(seen).for_each(|(game, seen)| visit(game, seen));
    }
}

impl<const N: usize> Opponent<N> {
    /// With no player known, as it is shipped.
    pub fn with_no_players(policy: Policy<N>) -> Opponent<N> {
        Opponent { policy, first_format: Default::default(), has_people: false, people: None }
    }

    fn people(&self) -> People {
        let styles = self.first_format.1.iter().map(|(name, style)| (name.clone(), style.clone().into()));
        self.people.clone().unwrap_or_else(|| People { styles: styles.collect(), ..People::default() })
    }
}

impl<const N: usize> Model for Opponent<N> {
    const NAME: &'static str = shipped!(N, "opponent").0;
    const SHIPPED: &'static [u8] = shipped!(N, "opponent").1;
    const GOAL: Goal = Goal::Lower("log_loss");
    const ALLOWED_DRIFT: f64 = Policy::<N>::ALLOWED_DRIFT;

    type Game = PlayedGame<N>;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(
        games: &[PlayedGame<N>],
        start: &Start,
        training: &Training<'_>,
    ) -> Result<Opponent<N>, ModelError> {
        let policy = Policy::train(games, start, training)?;
        let people = Some(People::meet(&policy, games));
        Ok(Opponent { has_people: true, people, ..Opponent::with_no_players(policy) })
    }

    /// As on a server: each game is predicted from the games before it, and only then learned from.
    fn evaluate(&self, games: &[PlayedGame<N>]) -> Metrics {
        let mut people = self.people();
        let mut naming = Naming::new(&people.styles);
        // The learning curve meets every player afresh, so that its points are of the same people.
        let mut newly_met = People { population: people.population.clone(), ..People::default() };
        let mut by_name: BTreeMap<&str, Vec<Cluster>> = BTreeMap::new();
        let mut by_games_seen = SEEN.map(|_| Vec::new());
        let stranger = Style::default();
        in_order(&self.policy, games, |game, seen| {
            let mut sums: BTreeMap<&str, Cluster> = BTreeMap::new();
            for seat in game.people() {
                let style = people.styles.get(&game.players[seat]).unwrap_or(&stranger);
                for seen in &seen[seat] {
                    judge_move(&people.population, style, seen, &mut |name, value| {
                        sums.entry(name).or_default().add(value)
                    });
                }
                naming.add(&game.players[seat], &people.population, &seen[seat]);
            }
            sums.into_iter().for_each(|(name, sum)| by_name.entry(name).or_default().push(sum));
            people.learn(game, &seen);
            for (games_seen, metrics) in newly_met.learn(game, &seen) {
                let gain =
                    f64::from(metrics.baseline_log_loss - metrics.log_loss) * f64::from(metrics.positions);
                let bin = SEEN.partition_point(|least| *least <= games_seen) - 1;
                by_games_seen[bin].push(Cluster { sum: gain, count: metrics.positions.into() });
            }
        });
        by_name.extend(
            Some(naming.trials()).filter(|trials| !trials.is_empty()).map(|trials| ("identified", trials)),
        );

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
        let people = self.people();
        self.has_people == self.people.is_some()
            && self.policy.is_valid()
            && people.population.is_valid()
            && people.styles.values().all(Style::is_valid)
    }
}

fn judge_move(
    population: &Population,
    style: &Style,
    seen: &Observation,
    note: &mut dyn FnMut(&'static str, f32),
) {
    let mut logits = seen.shifted(population.weights());
    let (chances, baseline, baseline_hit) = judge(logits.clone(), seen.chosen);
    style.shift_logits(&mut logits, &seen.habits, &seen.traits);
    let (_, loss, hit) = judge(logits, seen.chosen);
    let known = style.moves.familiarity(&seen.habits, &chances, &MOVES) >= KNOWN;
    note("top1", hit.into());
    note("baseline_top1", baseline_hit.into());
    note("log_loss", loss);
    note("baseline_log_loss", baseline);
    note("gain", baseline - loss);
    note("known_share", known.into());
    note(if known { "known_gain" } else { "unknown_gain" }, baseline - loss);
    note(if known { "known_top1" } else { "unknown_top1" }, hit.into());
}
