//! How a [`Style`] learns from a game.

use yomi_engine::riichi::{BySeat, Seat};

use crate::belief::{self, Belief, Likelihood, PredictionMetrics};
use crate::learning::Models;
use crate::network::Rows;
use crate::network::loss::sigmoid;
use crate::riichi::analysis::habits::of_moves;
use crate::riichi::played::PlayedGame;
use crate::riichi::policy::{self, Policy};
use crate::riichi::reading::tells::Tells;
use crate::riichi::reading::{Reader, danger, habits, tenpai, value};
use crate::riichi::score::cases;
use crate::riichi::style::{DANGER, MOVES, Style, TENPAI, VALUE};

/// The turns of one hand say much the same thing, so each counts as a part of an observation.
const TENPAI_WEIGHT: f32 = 0.3;
const DANGER_WEIGHT: f32 = 0.6;
const DANGER_STRIDE: usize = 9;
const VALUE_VARIANCE: f32 = 0.36;

pub(super) type Observation = belief::Observation<{ MOVES.len() }>;

/// The decisions of the seats that `wanted` picks.
pub(super) fn observe(
    policy: &Policy,
    game: &PlayedGame,
    wanted: impl Fn(Seat) -> bool,
) -> BySeat<Vec<Observation>> {
    let mut seen: BySeat<Vec<Observation>> = BySeat::default();
    policy::for_each_case(
        &policy.models,
        game,
        |choice| wanted(choice.seat),
        |case| {
            let logits = policy.logits(&case.analysis);
            let options = of_moves(&case.choice.view(), &case.analysis, &logits);
            seen[case.choice.seat].push(Observation { logits, options, chosen: case.chosen });
        },
    );
    seen
}

impl Style {
    /// Learns from the player's seat in a finished game. It takes some tens of milliseconds.
    pub fn learn(&mut self, models: &Models, game: &PlayedGame, seat: Seat) -> PredictionMetrics {
        self.learn_hands(&Reader::new(models), game, seat);
        self.learn_moves(&observe(&models.get(), game, |other| other == seat)[seat])
    }

    pub(super) fn learn_moves(&mut self, observations: &[Observation]) -> PredictionMetrics {
        self.games = self.games.saturating_add(1);
        self.moves.learn(observations, &MOVES)
    }

    /// Learns how the player's hands differ from what is read in them.
    pub(crate) fn learn_hands(&mut self, reader: &Reader, game: &PlayedGame, seat: Seat) {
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
        for win in cases::wins(game).iter().filter(|win| win.winner == seat) {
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
