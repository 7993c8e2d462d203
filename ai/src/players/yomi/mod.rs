//! The flagship. It analyses each decision (see `analysis/`), and a network trained by self-play
//! chooses among the candidates for the best expected final placement.

mod advice;
pub(crate) mod instinct;
pub(crate) mod temper;

use std::sync::Arc;

pub use advice::{Advice, Adviser, Appraisal};
use instinct::{Instinct, Verdict};
use rand::RngExt;
use temper::{Habit, Level};
use yomi_engine::riichi::{Action, Phase, SeatView};

use crate::analysis::stakes::Ending;
use crate::analysis::{Analysis, Analyst, Senses};
use crate::models::opponent::Styles;
use crate::network::loss::softmax;
use crate::registry::Built;
use crate::spec::Options;
use crate::{Decision, Dice, Entry, Knowledge, Player};

pub(crate) const ENTRY: Entry = Entry {
    name: "yomi",
    description_en: "Full strength. Reads your hand and your habits, and plays for placement.",
    description_ja: "最強。手牌と癖を読み、順位を見据えて打ちます。",
    build: |options, knowledge, dice| build(Level::FULL, options, knowledge, dice),
};

pub(crate) const CLUB: Entry = Entry {
    name: "yomi-club",
    description_en: "A solid club player, with the odd lapse.",
    description_ja: "上級。手堅く打ちますが、ときどき隙があります。",
    build: |options, knowledge, dice| build(Level::CLUB, options, knowledge, dice),
};

pub(crate) const CASUAL: Entry = Entry {
    name: "yomi-casual",
    description_en: "Knows the yaku, and defends when it notices the danger.",
    description_ja: "中級。役を知っていて、危険に気づけば降ります。",
    build: |options, knowledge, dice| build(Level::CASUAL, options, knowledge, dice),
};

pub(crate) const BEGINNER: Entry = Entry {
    name: "yomi-beginner",
    description_en: "Looks only at its own hand, and likes to call.",
    description_ja: "初級。自分の手だけを見て、よく鳴きます。",
    build: |options, knowledge, dice| build(Level::BEGINNER, options, knowledge, dice),
};

/// A win is declined only for a clear gain in places, as the other value is just an estimate.
const DECLINING_MARGIN: f32 = 0.15;

/// The options switch parts off, to measure what each adds.
fn build(level: Level, options: &mut Options<'_>, knowledge: &Knowledge, mut dice: Dice) -> Built {
    let level = options.number("depth", 0..=2)?.map_or(level, |depth| level.looking(depth));
    let level = if options.flag("defence")? == Some(false) { level.without_defence() } else { level };
    let instinct = match options.flag("network")? {
        Some(false) => Arc::new(Instinct::untrained(&mut dice)),
        _ => Instinct::shipped(),
    };
    let styles =
        if options.flag("styles")? == Some(false) { Styles::default() } else { knowledge.styles.clone() };
    let habit = options.choice("habit", &Habit::NAMES)?;
    Ok(Box::new(Yomi::new(
        Analyst::new(Senses::new(&knowledge.models), styles),
        instinct,
        level,
        habit,
        dice,
    )))
}

pub(crate) struct Yomi {
    analyst: Analyst,
    instinct: Arc<Instinct>,
    level: Level,
    habit: Option<Habit>,
    mood: u64,
    dice: Dice,
}

impl Yomi {
    pub fn new(
        analyst: Analyst,
        instinct: Arc<Instinct>,
        level: Level,
        habit: Option<Habit>,
        mut dice: Dice,
    ) -> Yomi {
        Yomi { analyst, instinct, level, habit, mood: dice.random(), dice }
    }
}

impl Player for Yomi {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        let view = decision.view;
        let final_rank = decision.win().map(|_| winning_ending(view).final_rank(&view.table, view.seat));
        if let (Some(win), Some(None | Some(1.0))) = (decision.win(), final_rank) {
            return win;
        }
        let analysis = self.analyst.analyse(view, decision.legal, self.level.attention(view, self.mood));
        let verdicts = self.instinct.verdicts(&analysis);
        let bias = |candidate| {
            self.level.bias(candidate) + self.habit.map_or(0.0, |habit| habit.bias(view, candidate))
        };
        let logits = verdicts
            .iter()
            .zip(&analysis.candidates)
            .map(|(verdict, candidate)| verdict.logit + bias(candidate));
        let chosen = choose(logits.collect(), self.level.temperature, &mut self.dice);
        match decision.win() {
            Some(win) if !should_decline(view, &analysis, &verdicts[chosen]) => win,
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
fn should_decline(view: &SeatView, analysis: &Analysis, instead: &Verdict) -> bool {
    let playing_on = analysis.rank_at_deal - instead.value;
    let final_rank = winning_ending(view).final_rank(&view.table, view.seat);
    !view.table.seat(view.seat).in_riichi()
        && final_rank.is_some_and(|rank| rank > playing_on + DECLINING_MARGIN)
}

/// The index of the greatest logit or, above a temperature of 0, one drawn by them.
pub(crate) fn choose(mut logits: Vec<f32>, temperature: f32, dice: &mut Dice) -> usize {
    let best = (0..logits.len()).max_by(|a, b| logits[*a].total_cmp(&logits[*b])).unwrap_or(0);
    if temperature == 0.0 {
        return best;
    }
    logits.iter_mut().for_each(|logit| *logit /= temperature);
    softmax(&mut logits);
    let mut left = dice.random::<f32>();
    let reaches = |chance: &f32| {
        left -= chance;
        left < 0.0
    };
    logits.iter().position(reaches).unwrap_or(best)
}
