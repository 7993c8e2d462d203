//! A seat in self-play that explores, and works out what each of its moves turned out to be worth.

use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use yomi_engine::mahjong::{Action, Event, Kind, Position, Seat, Table};

use super::critic::{self, CriticLabel, OpenPosition, Verdict};
use super::experience::{Alternative, Experience, HandResult};
use super::hidden::PendingWin;
use super::luck::{Draw, Luck};
use crate::mahjong::analysis::{DETAILED_WIDTH, Ending, EndingValuer, Objective};
use crate::mahjong::player::{Decision, Player};
use crate::mahjong::players::yomi::Yomi;
use crate::mahjong::players::yomi::network::{Evaluation, baselines, best, stake};
use crate::network::loss::softmax;
use crate::network::{Examples, Network, Rows};
use crate::rng::Rng;

/// How far a value is judged by what followed, rather than by the critic's word on the next move.
const VALUE_LAMBDA: f32 = 0.85;
/// The share of moves that are made at random, so that none is ruled out for good.
const AT_RANDOM: f32 = 0.01;
/// Moves with less chance than this are learned from only when they are played.
const LIKELY: f32 = 0.03;

/// The same for a choice, whose small gaps drown in the noise of a long return. More games average
/// that noise out but not the critic's errors, so it rises with them.
fn choice_lambda(games: u64) -> f32 {
    (0.5 + 0.05 * (games as f32 / 8_192.0).log2()).clamp(0.5, VALUE_LAMBDA)
}

/// What the games of a batch give the two networks to learn from.
#[derive(Default)]
pub(super) struct Lessons {
    pub moves: Examples<Experience>,
    pub critic: Examples<CriticLabel>,
}

/// A decision of the hand in play.
struct Step {
    rows: Rows,
    critic_row: Rows,
    experience: Experience,
    best_value: f32,
    chosen: Verdict,
    /// Of the draws between this decision and the next.
    luck: Luck,
}

pub(super) struct Learner<'a, const N: usize> {
    seat: Seat,
    player: Yomi<N>,
    critic: &'a Network,
    explores: bool,
    steps: Vec<Step>,
    draw_gains: [f32; Kind::COUNT],
    /// The places that the draws of this game have given it.
    pub luck: f32,
}

impl<'a, const N: usize> Learner<'a, N> {
    pub fn new(seat: Seat, player: Yomi<N>, critic: &'a Network, explores: bool) -> Learner<'a, N> {
        Learner {
            seat,
            player,
            critic,
            explores,
            steps: Vec::new(),
            draw_gains: [0.0; Kind::COUNT],
            luck: 0.0,
        }
    }

    pub fn act(&mut self, position: &Position<N>, decision: &Decision<'_, N>, rng: &mut Rng) -> Action {
        if decision.win().is_some() {
            return self.player.act(decision);
        }
        let analysis = self.player.analyse(decision.view, decision.legal);
        let evaluations = self.player.network().evaluations(&analysis);
        let (best, chances) = (best(&evaluations), self.chances(&evaluations));
        let chosen = WeightedIndex::new(&chances).map_or(best, |index| index.sample(rng));
        let others = (0..chances.len()).filter(|index| *index != best && chances[*index] >= LIKELY);
        let mut kept: Vec<usize> =
            [best].into_iter().chain(others).take(Experience::MOST_ALTERNATIVES - 1).collect();
        let likely = kept.len();
        let place = kept.iter().position(|index| *index == chosen).unwrap_or_else(|| {
            kept.push(chosen);
            likely
        });

        let valuer = self.player.analyst().valuer(&position.table, self.seat);
        let (critic_rows, verdicts) =
            OpenPosition::new(position, valuer, &analysis).judge(self.critic, &evaluations, &kept);
        let baselines: Vec<_> = baselines(&analysis).collect();
        let alternative = |(place, index): (usize, &usize)| Alternative {
            baseline: baselines[*index],
            chance: chances[*index],
            value: (place < likely).then_some(verdicts[place].value),
        };
        let experience = Experience {
            alternatives: kept.iter().enumerate().map(alternative).collect(),
            chosen: place,
            scale: analysis.scale,
            stake: stake(&analysis),
            spread: evaluations[best].spread,
            ..Experience::default()
        };
        self.steps.push(Step {
            rows: analysis.rows.select(DETAILED_WIDTH, &kept),
            critic_row: critic_rows.select(critic::WIDTH, &[place]),
            experience,
            best_value: verdicts[0].value,
            chosen: verdicts[place],
            luck: Luck::default(),
        });
        self.draw_gains = analysis.draw_gains;
        analysis.candidates[chosen].action
    }

    fn chances(&self, evaluations: &[Evaluation]) -> Vec<f32> {
        if !self.explores {
            let best = best(evaluations);
            return (0..evaluations.len()).map(|index| f32::from(index == best)).collect();
        }
        let mut chances: Vec<f32> = evaluations.iter().map(|each| each.logit).collect();
        softmax(&mut chances);
        chances.iter().map(|chance| (1.0 - AT_RANDOM) * chance + AT_RANDOM / chances.len() as f32).collect()
    }

    pub fn see(&mut self, draw: &Draw<'_, N>) {
        if let Some(step) = self.steps.last_mut() {
            draw.add_to(&mut step.luck, self.seat, &self.draw_gains);
        }
    }

    /// A hand's reward is the change that it made to the expected final place. `win` is its only win, if any.
    pub fn settle(
        &mut self,
        position: &Position<N>,
        events: &[Event<N>],
        win: Option<&PendingWin<N>>,
        lessons: &mut Lessons,
    ) {
        let (reward, result) = self.result(position, events, win);
        let choice_lambda = choice_lambda(self.player.network().games);
        let (mut later, mut later_for_choice) = (reward, reward);
        for step in self.steps.drain(..).rev() {
            let label = CriticLabel {
                excess: (later - step.chosen.baseline) / step.experience.stake,
                luck: step.luck,
            };
            lessons.critic.push(&step.critic_row, label);
            let luck: f32 =
                step.chosen.luck_weights.iter().zip(step.luck).map(|(weight, term)| weight * term).sum();
            self.luck += luck;
            let (outcome, choice_outcome) = (later - luck, later_for_choice - luck);
            // Measuring from the move's own value keeps the cost of exploring out of earlier decisions.
            later = step.best_value + VALUE_LAMBDA * (outcome - step.chosen.value);
            later_for_choice = step.best_value + choice_lambda * (choice_outcome - step.chosen.value);
            lessons.moves.push(&step.rows, Experience { outcome, choice_outcome, result, ..step.experience });
        }
    }

    fn result(
        &self,
        position: &Position<N>,
        events: &[Event<N>],
        win: Option<&PendingWin<N>>,
    ) -> (f32, HandResult) {
        let table: &Table<N> = &position.table;
        let gain = |valuer: &EndingValuer<'_, N>| {
            let actual = || valuer.cost(Ending::actual(table).expect("the hand is over"));
            valuer.cost_at_deal() - win.map_or_else(actual, |win| win.cost(valuer))
        };
        let valuer = self.player.analyst().valuer(table, self.seat);
        let (reward, rank_gain) =
            (gain(&valuer), gain(&EndingValuer { objective: Objective::RANK, ..valuer }));
        let mut result = HandResult {
            ready: !position.concealed[self.seat].waits.is_empty(),
            // The rank head is shown only to seats that play for their place.
            rank_excess: if valuer.objective.minds_placement() { reward - rank_gain } else { 0.0 },
            ..HandResult::default()
        };
        for event in events {
            if let Event::Win(win) = event {
                result.won |= win.seat == self.seat;
                result.dealt_in |= win.from == self.seat && win.seat != self.seat;
                result.lost_to_tsumo |= win.from == win.seat && win.seat != self.seat;
            }
        }
        (reward, result)
    }
}
