//! One game of self-play, and what each decision in it turned out to be worth.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use tinyvec::ArrayVec;
use yomi_engine::riichi::{Action, BySeat, Game, Outcome, Phase, Rules, Seat, SeatView, Seed, Table};

use crate::network::Examples;
use crate::network::loss::{self, softmax};
use crate::riichi::analysis::stakes::Ending;
use crate::riichi::analysis::{AnalysisModels, Analyst, Effort};
use crate::riichi::played::PlayedGame;
use crate::riichi::player::{Decision, Player};
use crate::riichi::players::yomi::levels::{Habit, Level};
use crate::riichi::players::yomi::network::{HEADS, PolicyNetwork, VALUE_SCALE, heuristic_value};
use crate::riichi::players::yomi::{Yomi, choose};
use crate::riichi::style::Styles;
use crate::rng::Rng;

/// How far a decision is judged by what really followed, rather than by the value at the next one.
const LAMBDA: f32 = 0.8;
/// A typical advantage, in places.
const ADVANTAGE_UNIT: f32 = 0.12;
/// PPO's bound on how far one batch may move a chance.
const CLIP: f32 = 0.25;
const ENTROPY_BONUS: f32 = 0.004;
const VALUE_WEIGHT: f32 = 0.5;
const WIN_WEIGHT: f32 = 0.15;
/// The share of seats given to other kinds of player, so that it does not learn only to beat itself.
const OTHER_PLAYERS: f64 = 0.1;

#[derive(Clone, Debug, Default)]
pub(super) struct Experience {
    seat: Seat,
    priors: ArrayVec<[f32; 20]>,
    chosen: usize,
    chance: f32,
    /// The values of the position and of the move chosen, as they were judged at the time.
    position_value: f32,
    move_value: f32,
    heuristic_value: f32,
    /// The λ-return. `None` until the hand is over.
    outcome: Option<f32>,
    won: bool,
}

impl Experience {
    /// PPO's clipped objective for the choice, with the value and the chance to win as side tasks.
    pub fn loss(&self, outputs: &[f32], gradient: &mut [f32]) -> f32 {
        let outcome = self.outcome.unwrap_or(self.position_value);
        let mut chances = self.priors;
        chances
            .iter_mut()
            .zip(outputs.iter().step_by(HEADS))
            .for_each(|(logit, correction)| *logit += correction);
        softmax(&mut chances);
        let advantage = (outcome - self.position_value) / ADVANTAGE_UNIT;
        let ratio = chances[self.chosen] / self.chance;
        let pull = if (ratio - 1.0) * advantage.signum() > CLIP { 0.0 } else { ratio.min(2.0) * advantage };
        let entropy: f32 = chances.iter().map(|chance| chance * loss::log_loss(*chance)).sum();
        for (index, chance) in chances.iter().enumerate() {
            let flattening = chance * (loss::log_loss(*chance) - entropy);
            gradient[index * HEADS] =
                -pull * (f32::from(index == self.chosen) - chance) - ENTROPY_BONUS * flattening;
        }

        let (value, win) = (self.chosen * HEADS + 1, self.chosen * HEADS + 2);
        let error = loss::squared(
            &(VALUE_SCALE * (outcome - self.heuristic_value)),
            &outputs[value..],
            &mut gradient[value..],
        );
        loss::binary_cross_entropy(&self.won, &outputs[win..], &mut gradient[win..]);
        gradient[value] *= VALUE_WEIGHT;
        gradient[win] *= WIN_WEIGHT;
        error
    }
}

enum Seated {
    Learner(Analyst),
    Other(Yomi),
}

pub(super) fn play(
    models: &AnalysisModels,
    network: &Arc<PolicyNetwork>,
    series: u64,
    number: u64,
) -> (PlayedGame, Examples<Experience>) {
    let mut rng = Rng::seed_from_u64(series ^ number << 20);
    let mut seats = BySeat::from_fn(|_| {
        let analyst = Analyst::new(models.clone(), Styles::default());
        if !rng.random_bool(OTHER_PLAYERS) {
            return Seated::Learner(analyst);
        }
        let kinds =
            [(Level::CASUAL, None), (Level::BEGINNER, None), (Level::FULL.looking(1), Some(Habit::Declarer))];
        let (level, habit) = kinds[rng.random_range(..kinds.len())];
        Seated::Other(Yomi::new(analyst, network.clone(), level, habit, Rng::from_rng(&mut rng)))
    });

    let (mut events, mut examples) = (Vec::with_capacity(2_048), Examples::default());
    let mut game = Game::start(Rules::TENHOU, Seed::numbered(series, number), &mut events);
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            settle(models, game.kyoku().table(), &mut examples);
            game.next_kyoku(&mut events);
            continue;
        };
        let (view, legal) = (game.view(seat), game.legal(seat));
        let decision = Decision { view: &view, legal: &legal, deadline: None };
        let action = match (decision.win(), &mut seats[seat]) {
            (Some(win), _) => win,
            _ if legal.len() == 1 => legal[0],
            (_, Seated::Other(player)) => player.act(&decision),
            (_, Seated::Learner(analyst)) => {
                explore(analyst, network, &view, &legal, &mut rng, &mut examples)
            }
        };
        game.act(seat, action, &mut events).expect("candidates are legal");
    }
    (PlayedGame::new(Rules::TENHOU, BySeat::default(), &events), examples)
}

fn explore(
    analyst: &mut Analyst,
    network: &PolicyNetwork,
    view: &SeatView,
    legal: &[Action],
    rng: &mut Rng,
    examples: &mut Examples<Experience>,
) -> Action {
    let analysis = analyst.analyse(view, legal, Effort::FULL);
    let evaluations = network.evaluations(&analysis);
    let mut chances: Vec<f32> = evaluations.iter().map(|evaluation| evaluation.logit).collect();
    let chosen = choose(chances.clone(), 1.0, rng);
    softmax(&mut chances);
    let experience = Experience {
        seat: view.seat,
        priors: analysis.priors.iter().copied().collect(),
        chosen,
        chance: chances[chosen],
        position_value: evaluations
            .iter()
            .zip(&chances)
            .map(|(evaluation, chance)| evaluation.value * chance)
            .sum(),
        move_value: evaluations[chosen].value,
        heuristic_value: heuristic_value(&analysis, chosen),
        ..Experience::default()
    };
    examples.push(&analysis.rows, experience);
    analysis.candidates[chosen].action
}

/// A hand's reward is the change that it made to the expected final rank.
fn settle(models: &AnalysisModels, table: &Table, examples: &mut Examples<Experience>) {
    let Phase::Over(outcome) = table.phase() else { return };
    let ending = Ending { outcome, scores: table.scores(), deposits: table.deposits() };
    let mut returns = BySeat::from_fn(|seat| {
        let before = models.placement.expected_ranks(table.rules(), &[*table.setup()], seat)[0];
        before - Ending::expected_ranks(&[ending], table, seat, &models.placement)[0]
    });
    for experience in examples.labels_mut().rev().take_while(|experience| experience.outcome.is_none()) {
        let later = &mut returns[experience.seat];
        experience.outcome = Some(*later);
        experience.won = matches!(outcome, Outcome::Won(winners) if winners.contains(experience.seat));
        // Measuring from the move's own value keeps the luck of exploring out of earlier decisions.
        *later = experience.position_value + LAMBDA * (*later - experience.move_value);
    }
}
