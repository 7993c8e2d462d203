//! The flagship. It analyses each decision (see `analysis/`), and a network trained by self-play
//! chooses among the candidates for the best expected final placement.

mod advice;
mod dominance;
pub(crate) mod levels;
pub(crate) mod network;

use std::sync::Arc;

pub use advice::{Advice, Adviser, Appraisal};
use levels::{Habit, Level};
use network::{Evaluation, PolicyNetwork};
use rand::RngExt;
use yomi_engine::mahjong::{Action, SeatView};

use crate::mahjong::analysis::{Aim, Analysis, AnalysisModels, Analyst, Ending};
use crate::mahjong::player::{Built, Decision, Entry, Player};
use crate::mahjong::style::Styles;
use crate::network::loss::softmax;
use crate::options::{Options, SpecError};
use crate::rng::Rng;
use crate::spec::BuildContext;

pub(crate) const fn entry<const N: usize>() -> Entry<N> {
    Entry {
        name: "yomi",
        description_en: "Full strength. Reads your hand and your habits, and plays for placement.",
        description_ja: "最強。手牌と癖を読み、順位を見据えて打ちます。",
        build: |options, context, rng| build(Level::FULL, options, context, rng),
    }
}

pub(crate) const fn club<const N: usize>() -> Entry<N> {
    Entry {
        name: "yomi-club",
        description_en: "A solid club player, with the odd lapse.",
        description_ja: "上級。手堅く打ちますが、ときどき隙があります。",
        build: |options, context, rng| build(Level::CLUB, options, context, rng),
    }
}

pub(crate) const fn casual<const N: usize>() -> Entry<N> {
    Entry {
        name: "yomi-casual",
        description_en: "Knows the yaku, and defends when it notices the danger.",
        description_ja: "中級。役を知っていて、危険に気づけば降ります。",
        build: |options, context, rng| build(Level::CASUAL, options, context, rng),
    }
}

pub(crate) const fn beginner<const N: usize>() -> Entry<N> {
    Entry {
        name: "yomi-beginner",
        description_en: "Looks only at its own hand, and likes to call.",
        description_ja: "初級。自分の手だけを見て、よく鳴きます。",
        build: |options, context, rng| build(Level::BEGINNER, options, context, rng),
    }
}

/// A win is declined only for a clear gain in places, as the other value is just an estimate.
pub(crate) const DECLINING_MARGIN: f32 = 0.15;

pub(crate) fn styles(options: &mut Options<'_>, context: &BuildContext<'_>) -> Result<Styles, SpecError> {
    Ok(if options.flag("styles")? == Some(false) { Styles::default() } else { context.opponents() })
}

/// The options switch parts off, to measure what each adds.
pub(crate) fn build<const N: usize>(
    level: Level,
    options: &mut Options<'_>,
    context: &BuildContext<'_>,
    mut rng: Rng,
) -> Built<N> {
    let styles = styles(options, context)?;
    let level = options.number("depth", 0..=2)?.map_or(level, |depth| level.looking(depth));
    let level = if options.flag("defence")? == Some(false) { level.without_defence() } else { level };
    let network = match options.flag("network")? {
        Some(false) => Arc::new(PolicyNetwork::untrained(&mut rng)),
        _ => PolicyNetwork::shipped::<N>(),
    };
    let aim = if options.flag("placement")? == Some(false) { Aim::Points } else { Aim::Uma };
    let habit = options.choice("habit", &Habit::NAMES)?;
    let analyst = network.analyst(AnalysisModels::new(context.models), styles, aim);
    Ok(Box::new(Yomi::new(analyst, network, level, habit, rng)))
}

pub(crate) struct Yomi<const N: usize = 4> {
    analyst: Analyst<N>,
    network: Arc<PolicyNetwork>,
    level: Level,
    habit: Option<Habit>,
    lapse_seed: u64,
    rng: Rng,
}

impl<const N: usize> Yomi<N> {
    pub fn new(
        analyst: Analyst<N>,
        network: Arc<PolicyNetwork>,
        level: Level,
        habit: Option<Habit>,
        mut rng: Rng,
    ) -> Yomi<N> {
        let level = if habit == Some(Habit::Pusher) { level.without_defence() } else { level };
        Yomi { analyst, network, level, habit, lapse_seed: rng.random(), rng }
    }

    pub fn analyst(&self) -> &Analyst<N> {
        &self.analyst
    }

    pub fn network(&self) -> &PolicyNetwork {
        &self.network
    }

    pub fn analyse(&mut self, view: &SeatView<N>, legal: &[Action]) -> Analysis {
        self.analyst.analyse(view, legal, self.level.effort(view, self.lapse_seed))
    }
}

impl<const N: usize> Player<N> for Yomi<N> {
    fn act(&mut self, decision: &Decision<'_, N>) -> Action {
        let view = decision.view;
        if let Some(win) = decision.win().filter(|_| !may_decline(view)) {
            return win;
        }
        let analysis = self.analyse(view, decision.legal);
        let evaluations = self.network.judge(&analysis);
        let best = &analysis.candidates[network::best(&evaluations)];
        let bias = |candidate| {
            self.level.bias(view, candidate, best)
                + self.habit.map_or(0.0, |habit| habit.bias(view, candidate))
        };
        let logits = evaluations
            .iter()
            .zip(&analysis.candidates)
            .map(|(evaluation, candidate)| evaluation.logit + bias(candidate));
        let chosen = choose(logits.collect(), self.level.temperature, &mut self.rng);
        match decision.win() {
            Some(win) if cost_of_winning(&self.analyst, view, &analysis, &evaluations[chosen]).is_none() => {
                win
            }
            _ => analysis.candidates[chosen].action,
        }
    }
}

/// Only a win that ends the game, and not in first place, is ever in doubt. A hand in riichi always
/// takes it: ura dora may yet lift it, and passing would leave it furiten.
pub(crate) fn may_decline<const N: usize>(view: &SeatView<N>) -> bool {
    !view.table.seat(view.seat).in_riichi()
        && Ending::win_on_offer(view)
            .final_places(&view.table, view.seat)
            .is_some_and(|places| places[0] < 1.0)
}

/// The places that the win on offer would lose beside playing on, if it is to be declined.
fn cost_of_winning<const N: usize>(
    analyst: &Analyst<N>,
    view: &SeatView<N>,
    analysis: &Analysis,
    instead: &Evaluation,
) -> Option<f32> {
    let winning = analyst.valuer(&view.table, view.seat).cost(Ending::win_on_offer(view));
    let cost = winning - (analysis.cost_at_deal - instead.value);
    (may_decline(view) && cost > DECLINING_MARGIN).then_some(cost)
}

/// The index of the greatest logit or, above a temperature of 0, one drawn by them.
pub(crate) fn choose(mut logits: Vec<f32>, temperature: f32, rng: &mut Rng) -> usize {
    let best = (0..logits.len()).max_by(|a, b| logits[*a].total_cmp(&logits[*b])).unwrap_or(0);
    if temperature == 0.0 {
        return best;
    }
    logits.iter_mut().for_each(|logit| *logit /= temperature);
    softmax(&mut logits);
    let mut left = rng.random::<f32>();
    let reaches = |chance: &f32| {
        left -= chance;
        left < 0.0
    };
    logits.iter().position(reaches).unwrap_or(best)
}
