//! The flagship. It analyses each decision (see `analysis/`), and a network trained by self-play
//! chooses among the candidates for the best expected final placement.

mod advice;
pub(crate) mod levels;
pub(crate) mod network;

use std::sync::Arc;

pub use advice::{Advice, Adviser, Appraisal};
use levels::{Habit, Level};
use network::{Evaluation, PolicyNetwork};
use rand::RngExt;
use yomi_engine::riichi::{Action, Phase, SeatView};

use crate::network::loss::softmax;
use crate::options::Options;
use crate::riichi::analysis::stakes::Ending;
use crate::riichi::analysis::{Analysis, AnalysisModels, Analyst};
use crate::riichi::player::{Built, Decision, Entry, Player};
use crate::riichi::style::Styles;
use crate::rng::Rng;
use crate::spec::BuildContext;

pub(crate) const ENTRY: Entry = Entry {
    name: "yomi",
    description_en: "Full strength. Reads your hand and your habits, and plays for placement.",
    description_ja: "最強。手牌と癖を読み、順位を見据えて打ちます。",
    build: |options, context, rng| build(Level::FULL, options, context, rng),
};

pub(crate) const CLUB: Entry = Entry {
    name: "yomi-club",
    description_en: "A solid club player, with the odd lapse.",
    description_ja: "上級。手堅く打ちますが、ときどき隙があります。",
    build: |options, context, rng| build(Level::CLUB, options, context, rng),
};

pub(crate) const CASUAL: Entry = Entry {
    name: "yomi-casual",
    description_en: "Knows the yaku, and defends when it notices the danger.",
    description_ja: "中級。役を知っていて、危険に気づけば降ります。",
    build: |options, context, rng| build(Level::CASUAL, options, context, rng),
};

pub(crate) const BEGINNER: Entry = Entry {
    name: "yomi-beginner",
    description_en: "Looks only at its own hand, and likes to call.",
    description_ja: "初級。自分の手だけを見て、よく鳴きます。",
    build: |options, context, rng| build(Level::BEGINNER, options, context, rng),
};

/// A win is declined only for a clear gain in places, as the other value is just an estimate.
const DECLINING_MARGIN: f32 = 0.15;

/// The options switch parts off, to measure what each adds.
fn build(level: Level, options: &mut Options<'_>, context: &BuildContext<'_>, mut rng: Rng) -> Built {
    let level = options.number("depth", 0..=2)?.map_or(level, |depth| level.looking(depth));
    let level = if options.flag("defence")? == Some(false) { level.without_defence() } else { level };
    let network = match options.flag("network")? {
        Some(false) => Arc::new(PolicyNetwork::untrained(&mut rng)),
        _ => PolicyNetwork::shipped(),
    };
    let styles = if options.flag("styles")? == Some(false) { Styles::default() } else { context.opponents() };
    let habit = options.choice("habit", &Habit::NAMES)?;
    Ok(Box::new(Yomi::new(
        Analyst::new(AnalysisModels::new(context.models), styles),
        network,
        level,
        habit,
        rng,
    )))
}

pub(crate) struct Yomi {
    analyst: Analyst,
    network: Arc<PolicyNetwork>,
    level: Level,
    habit: Option<Habit>,
    lapse_seed: u64,
    rng: Rng,
}

impl Yomi {
    pub fn new(
        analyst: Analyst,
        network: Arc<PolicyNetwork>,
        level: Level,
        habit: Option<Habit>,
        mut rng: Rng,
    ) -> Yomi {
        Yomi { analyst, network, level, habit, lapse_seed: rng.random(), rng }
    }
}

impl Player for Yomi {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        let view = decision.view;
        let final_rank = decision.win().map(|_| winning_ending(view).final_rank(&view.table, view.seat));
        if let (Some(win), Some(None | Some(1.0))) = (decision.win(), final_rank) {
            return win;
        }
        let analysis = self.analyst.analyse(view, decision.legal, self.level.effort(view, self.lapse_seed));
        let evaluations = self.network.evaluations(&analysis);
        let bias = |candidate| {
            self.level.bias(candidate) + self.habit.map_or(0.0, |habit| habit.bias(view, candidate))
        };
        let logits = evaluations
            .iter()
            .zip(&analysis.candidates)
            .map(|(evaluation, candidate)| evaluation.logit + bias(candidate));
        let chosen = choose(logits.collect(), self.level.temperature, &mut self.rng);
        match decision.win() {
            Some(win) if !should_decline(view, &analysis, &evaluations[chosen]) => win,
            _ => analysis.candidates[chosen].action,
        }
    }
}

/// How the hand ends if the win on offer is taken, ura dora aside.
fn winning_ending(view: &SeatView) -> Ending {
    let payer = if let Phase::Offer { from, .. } = view.table.phase() { from } else { view.seat };
    Ending::win(&view.table, view.seat, payer, view.win_now().unwrap_or_default().base)
}

/// Whether a win would end the game in a worse place than playing on is expected to. A hand in
/// riichi always takes it: ura dora may yet lift it, and passing would leave it furiten.
fn should_decline(view: &SeatView, analysis: &Analysis, instead: &Evaluation) -> bool {
    let playing_on = analysis.rank_at_deal - instead.value;
    let final_rank = winning_ending(view).final_rank(&view.table, view.seat);
    !view.table.seat(view.seat).in_riichi()
        && final_rank.is_some_and(|rank| rank > playing_on + DECLINING_MARGIN)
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
