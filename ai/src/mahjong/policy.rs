//! `policy`: what the players of a server do, as a chance for each legal action.

use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Action, BySeat, Choice, SeatSet, SeatView};

use super::analysis::{self, Analysis, AnalysisModels, Analyst, Candidate, Effort, habits, traits};
use super::played::PlayedGame;
use super::style::{Style, Styles};
use crate::learning::{Goal, Metrics, Model, ModelError, Models, Schedule, Start, Training, TrainingTask};
use crate::mahjong::shipped;
use crate::network::{Examples, Network, Step, loss};
use crate::options::{Options, SpecError};
use crate::stats::{Cluster, Estimate};

/// Older games than these add little, and each costs a full analysis.
const MOST_GAMES: usize = 1_500;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Policy<const N: usize = 4> {
    network: Network,
    /// Its own copy, so that its features stay as they were in training when those models move on.
    pub(super) models: AnalysisModels<N>,
}

/// One decision that had a real choice.
pub(super) struct Case<'a, const N: usize> {
    pub choice: Choice<'a, N>,
    pub analysis: Analysis,
    pub chosen: usize,
}

/// Decisions with a win on offer are left out: nearly all are the same.
pub(super) fn for_each_case<const N: usize>(
    models: &AnalysisModels<N>,
    game: &PlayedGame<N>,
    seats: SeatSet,
    mut visit: impl FnMut(Case<'_, N>),
) {
    let mut analysts = BySeat::<_, N>::from_fn(|_| Analyst::new(models.clone(), Styles::default()));
    game.for_each_choice(|choice| {
        if !seats.contains(choice.seat) {
            return;
        }
        let view = choice.view();
        let legal = view.legal();
        if legal.len() < 2 || legal.iter().any(|action| action.is_win()) {
            return;
        }
        let analysis = analysts[choice.seat].analyse(&view, &legal, Effort::FULL);
        let chosen = analysis.candidates.iter().position(|candidate| candidate.is(choice.action));
        if let Some(chosen) = chosen.filter(|_| analysis.candidates.len() > 1) {
            visit(Case { choice, analysis, chosen });
        }
    });
}

impl<const N: usize> Policy<N> {
    pub(super) fn logits(&self, analysis: &Analysis) -> Vec<f32> {
        self.network.forward(&analysis.rows)
    }
}

/// Predicts one seat's moves.
#[derive(Clone, Debug)]
pub struct Predictor<const N: usize = 4> {
    policy: Arc<Policy<N>>,
    analyst: Analyst<N>,
}

impl<const N: usize> Predictor<N> {
    pub fn new(models: &Models) -> Predictor<N> {
        let policy: Arc<Policy<N>> = models.get();
        Predictor { analyst: Analyst::new(policy.models.clone(), Styles::default()), policy }
    }

    /// The chance of each distinct action of the view's seat, whose `style` this is. A win on
    /// offer is taken as certain.
    #[inline(never)]
    pub fn chances(
        &mut self,
        view: &SeatView<N>,
        legal: &[Action],
        style: Option<&Style>,
    ) -> Vec<(Action, f32)> {
        if let Some(certain) = legal.iter().find(|action| action.is_win() || legal.len() == 1) {
            return vec![(*certain, 1.0)];
        }
        let (candidates, mut chances) = self.logits(view, legal, style);
        loss::softmax(&mut chances);
        candidates.iter().map(|candidate| candidate.action).zip(chances).collect()
    }

    /// Wins are left out.
    pub(crate) fn logits(
        &mut self,
        view: &SeatView<N>,
        legal: &[Action],
        style: Option<&Style>,
    ) -> (Vec<Candidate>, Vec<f32>) {
        let analysis = self.analyst.analyse(view, legal, Effort::FULL);
        let mut logits = self.policy.logits(&analysis);
        if let Some(style) = style {
            let habits = habits::of_moves(view, &analysis, &logits);
            style.shift_logits(&mut logits, &habits, &traits::of_moves(view, &analysis, &habits));
        }
        (analysis.candidates, logits)
    }
}

impl<const N: usize> Model for Policy<N> {
    const NAME: &'static str = shipped!(N, "policy").0;
    const SHIPPED: &'static [u8] = shipped!(N, "policy").1;
    const GOAL: Goal = Goal::Lower("log_loss");
    /// It is there to learn how people differ from the AI.
    const ALLOWED_DRIFT: f64 = 0.35;

    type Game = PlayedGame<N>;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(
        games: &[PlayedGame<N>],
        start: &Start,
        training: &Training<'_>,
    ) -> Result<Policy<N>, ModelError> {
        let games = &games[games.len().saturating_sub(MOST_GAMES)..];
        let models = AnalysisModels::new(&training.models);
        let network =
            start.network(training, &[analysis::WIDTH, 128, 64, 1], |live: &Policy<N>| &live.network);
        let examples = |game: &PlayedGame<N>, examples: &mut Examples<u8>| {
            for_each_case(&models, game, game.people(), |case| {
                examples.push(&case.analysis.rows, case.chosen as u8)
            });
        };
        // People differ from any self-play by enough that fine-tuning needs the full rate.
        let step = Step { rate: 2e-3, weight_decay: 0.1, dropout: 0.0 };
        let task = TrainingTask { model: Self::NAME, examples: &examples, loss: loss::cross_entropy };
        let network = task.fit(
            network,
            games,
            Schedule { epochs: start.epochs(games.len(), 2_000, 4), batch: 128, step },
            training,
        )?;
        Ok(Policy { network, models })
    }

    /// `top1`, `top3` and `positions` are of free discards; `log_loss` is of every decision.
    fn evaluate(&self, games: &[PlayedGame<N>]) -> Metrics {
        const NAMES: [&str; 5] = ["top1", "top3", "log_loss", "call_top1", "riichi_top1"];
        let of_game = |game: &PlayedGame<N>| {
            let mut sums = [Cluster::default(); NAMES.len()];
            for_each_case(&self.models, game, game.people(), |case| {
                let (logits, candidates) = (self.logits(&case.analysis), &case.analysis.candidates);
                let rivals = |counts: &dyn Fn(Action) -> bool| {
                    (0..logits.len())
                        .filter(|index| {
                            *index != case.chosen
                                && logits[*index] >= logits[case.chosen]
                                && counts(candidates[*index].action)
                        })
                        .count()
                };
                let is_discard = |action: Action| action.discarded().is_some();
                if is_discard(case.choice.action)
                    && candidates.iter().filter(|candidate| is_discard(candidate.action)).count() > 1
                {
                    sums[0].add(rivals(&is_discard) == 0);
                    sums[1].add(rivals(&is_discard) < 3);
                }
                sums[2].add(loss::cross_entropy(&(case.chosen as u8), &logits, &mut logits.clone()));
                if candidates.iter().any(|candidate| candidate.is_call()) {
                    sums[3].add(rivals(&|_| true) == 0);
                }
                if let Some(riichi) =
                    candidates.iter().position(|candidate| candidate.action == Action::Riichi)
                {
                    let mut chances = logits.clone();
                    loss::softmax(&mut chances);
                    sums[4].add((chances[riichi] > 0.5) == (case.chosen == riichi));
                }
            });
            sums
        };
        let sums: Vec<_> = games.par_iter().map(of_game).collect();
        let values = NAMES
            .into_iter()
            .enumerate()
            .map(|(index, name)| (name, Estimate::of(sums.iter().map(|game| game[index]))));
        Metrics::new(sums.iter().map(|game| game[0].count).sum(), values)
    }

    fn is_valid(&self) -> bool {
        self.network.is_valid(analysis::WIDTH, 1) && self.models.is_valid()
    }
}
