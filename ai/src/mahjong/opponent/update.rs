//! How a [`Style`] learns from a game.

use yomi_engine::mahjong::{BySeat, Seat, SeatSet};

use super::Population;
use super::observation::{Observation, observe};
use crate::belief::{self, Belief, Likelihood, PredictionMetrics, judge};
use crate::learning::Models;
use crate::mahjong::played::PlayedGame;
use crate::mahjong::policy::Policy;
use crate::mahjong::reading::tells::Tells;
use crate::mahjong::reading::{Reader, danger, habits, tenpai, value};
use crate::mahjong::style::preferences::{Evidence, shift_logits};
use crate::mahjong::style::{DANGER, MOVES, Spot, Style, TENPAI, VALUE};
use crate::mahjong::wins;
use crate::network::Rows;
use crate::network::loss::sigmoid;

/// The turns of one hand say much the same thing, so each counts as a part of an observation.
const TENPAI_WEIGHT: f32 = 0.3;
const DANGER_WEIGHT: f32 = 0.6;
const DANGER_STRIDE: usize = 9;
const VALUE_VARIANCE: f32 = 0.36;

impl Population {
    /// Learns from a finished game, as do the `styles` of those who played it, and returns how well each
    /// had predicted its seat. The baseline of that is this population. A seat that is left out of the
    /// game teaches its own style but not the population, which suits a bot.
    ///
    /// With a `name` for the game, its decisions may become a [`crate::mahjong::Moment`].
    pub fn learn<const N: usize>(
        &mut self,
        models: &Models,
        game: &PlayedGame<N>,
        name: Option<&str>,
        styles: &mut [(Seat, &mut Style)],
    ) -> Vec<PredictionMetrics> {
        self.learn_from(game.people(), models, game, name, styles)
    }

    /// Only the seats in `people` teach the population.
    fn learn_from<const N: usize>(
        &mut self,
        people: SeatSet,
        models: &Models,
        game: &PlayedGame<N>,
        name: Option<&str>,
        styles: &mut [(Seat, &mut Style)],
    ) -> Vec<PredictionMetrics> {
        self.follow(models.version_of::<Policy<N>>());
        let seen = observe(&models.get(), game, styles.iter().map(|(seat, _)| *seat).collect());
        for (seat, style) in &mut *styles {
            style.learn_hands(&Reader::new(models), game, *seat);
        }
        self.learn_moves(&seen, people, name, styles)
    }

    #[inline(never)]
    pub(super) fn learn_moves<const N: usize>(
        &mut self,
        seen: &BySeat<Vec<Observation>, N>,
        people: SeatSet,
        name: Option<&str>,
        styles: &mut [(Seat, &mut Style)],
    ) -> Vec<PredictionMetrics> {
        let (mut all_metrics, mut lessons) = (Vec::new(), Vec::new());
        for (seat, style) in styles {
            let (metrics, evidence) = style.predict(self, &seen[*seat]);
            let variances = self.variances(&evidence);
            style.preferences.absorb(&evidence, &variances);
            style.learn_named_habits(self, &seen[*seat]);
            let spots: Vec<Spot> = seen[*seat].iter().flat_map(|seen| seen.spots.iter().copied()).collect();
            style.count_spots(&spots, seat.index() as u8, name);
            style.games = style.games.saturating_add(1);
            if people.contains(*seat) {
                self.note_spread(&style.preferences, &variances, style.games);
                lessons.push((&seen[*seat][..], style.games));
            }
            all_metrics.push(metrics);
        }
        if !lessons.is_empty() {
            self.absorb(&lessons);
        }
        all_metrics
    }
}

impl Style {
    /// Learns from the player's seat in a finished game, with nobody to compare it with: see
    /// [`Population::learn`]. It takes some tens of milliseconds.
    pub fn learn<const N: usize>(
        &mut self,
        models: &Models,
        game: &PlayedGame<N>,
        seat: Seat,
    ) -> PredictionMetrics {
        Population::default().learn_from(SeatSet::EMPTY, models, game, None, &mut [(seat, self)])[0]
    }

    fn predict(
        &self,
        population: &Population,
        observations: &[Observation],
    ) -> (PredictionMetrics, Evidence) {
        let mut metrics =
            PredictionMetrics { positions: observations.len() as u32, ..PredictionMetrics::default() };
        let (share, mut evidence) = (1.0 / observations.len() as f32, Evidence::default());
        for seen in observations {
            let mut logits = seen.shifted(population.weights());
            metrics.baseline_log_loss += share * judge(logits.clone(), seen.chosen).1;
            shift_logits(&mut logits, &self.preferences.weights, &seen.traits);
            let (_, loss, hit) = judge(logits.clone(), seen.chosen);
            metrics.top1 += share * f32::from(hit);
            metrics.log_loss += share * loss;
            evidence.add(&seen.traits, logits, seen.chosen);
        }
        (metrics, evidence)
    }

    fn learn_named_habits(&mut self, population: &Population, observations: &[Observation]) {
        let named = |seen: &Observation| belief::Observation {
            logits: seen.shifted(population.weights()),
            options: seen.habits.clone(),
            chosen: seen.chosen,
        };
        self.moves.learn(&observations.iter().map(named).collect::<Vec<_>>(), &MOVES);
    }

    /// Learns how the player's hands differ from what is read in them.
    #[inline(never)]
    pub(crate) fn learn_hands<const N: usize>(
        &mut self,
        reader: &Reader<N>,
        game: &PlayedGame<N>,
        seat: Seat,
    ) {
        self.rates.learn(game, seat);
        let (mut rows, mut cases) = (Rows::default(), Vec::new());
        tenpai::for_each_case(game, |position, discarder, ready| {
            if discarder == seat {
                Tells::of(&position.table, seat).write(&position.table, &mut rows);
                cases.push((habits::of_tenpai(position.table.seat(seat)), ready));
            }
        });
        self.tenpai.absorb(
            &binary_likelihood(&self.tenpai, reader.tenpai_logits(&rows), &cases, TENPAI_WEIGHT),
            &TENPAI,
        );

        let (mut rows, mut cases) = (Rows::default(), Vec::new());
        danger::for_each_case(game, DANGER_STRIDE, |case| {
            if case.against == seat {
                case.waits.write(case.kind, &mut rows);
                cases.push((habits::of_danger(case.waits, case.kind), case.deals_in));
            }
        });
        self.danger.absorb(
            &binary_likelihood(&self.danger, reader.danger_logits(&rows), &cases, DANGER_WEIGHT),
            &DANGER,
        );

        let mut likelihood = Likelihood::default();
        for win in wins::wins(game).iter().filter(|win| win.winner == seat) {
            let habits = habits::of_value(win.view.table.seat(seat));
            let residual =
                value::excess(win) - reader.excess_value(&value::features(win)) - self.value.shift(&habits);
            likelihood.add(&habits, residual / VALUE_VARIANCE, 1.0 / VALUE_VARIANCE);
        }
        self.value.absorb(&likelihood, &VALUE);
    }
}

fn binary_likelihood<const N: usize>(
    belief: &Belief<N>,
    logits: Vec<f32>,
    cases: &[([f32; N], bool)],
    weight: f32,
) -> Likelihood<N> {
    let mut likelihood = Likelihood::default();
    for (logit, (habits, happened)) in logits.into_iter().zip(cases) {
        let chance = sigmoid(logit + belief.shift(habits));
        likelihood.add(habits, weight * (f32::from(*happened) - chance), weight * chance * (1.0 - chance));
    }
    likelihood
}
