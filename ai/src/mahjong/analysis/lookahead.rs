//! The exact outlook of a hand near tenpai: every draw or call that lowers its shanten, the best
//! discard after each, and every final wait scored with its yaku and dora.

use rustc_hash::FxHashMap;
use tinyvec::ArrayVec;
use yomi_engine::mahjong::{Hand, Kind, KindSet, Meld, Rules, Score, Situation, WinningHand, Yaku};

use super::stakes::Stance;
use super::{Context, Outlook};
use crate::mahjong::reading::tells::centrality;

pub(super) const MOST_DRAWS: usize = 18;

/// How many times as often a tile is won by ron as it is drawn, by [`centrality`].
const RON_IN_RIICHI: [f32; 4] = [1.9, 1.4, 1.1, 0.8];
const RON_UNANNOUNCED: [f32; 4] = [2.5, 2.4, 2.0, 1.6];
/// The same for the chances to call it.
const PON: [f32; 4] = [2.6, 2.4, 1.7, 1.1];
const CHI: [f32; 4] = [0.0, 0.85, 0.65, 0.45];

/// Those rates are for three opponents.
fn discarders<const N: usize>() -> f32 {
    (N - 1) as f32 / 3.0
}

/// An [`Outlook`] as four lanes that add and scale together, with points weighted by the chance to win.
type Lanes = [f32; 4];
const GAIN: usize = 0;
const WIN: usize = 1;

/// The outlook for each number of draws left.
type Line = [Lanes; MOST_DRAWS + 1];

/// Where a hand's lines are kept: as it is, if closed, and as it would be once opened. A called
/// tile is treated as drawn, so both share one graph.
#[derive(Clone, Copy, Default)]
struct Node {
    closed: Option<u32>,
    open: Option<u32>,
}

/// A step toward tenpai: its chance in one go-around, and the line that follows.
type Steps = ArrayVec<[(f32, u32); 2 * Kind::COUNT]>;

pub(super) struct Lookahead<'a, const N: usize> {
    context: &'a Context<'a, N>,
    /// The hand before any discard. Tiles that it lacks were drawn on the way, and the reverse.
    root: Hand,
    melds: &'a [Meld],
    norths: u8,
    closed: bool,
    draws: usize,
    nodes: FxHashMap<u128, Node>,
    lines: Vec<Line>,
}

impl<'a, const N: usize> Lookahead<'a, N> {
    pub fn new(
        context: &'a Context<'a, N>,
        root: Hand,
        melds: &'a [Meld],
        norths: u8,
        draws: u8,
    ) -> Lookahead<'a, N> {
        let closed = !melds.iter().any(Meld::is_open);
        let size = [4, 64, 512][root.shanten().clamp(0, 2) as usize];
        let nodes = FxHashMap::with_capacity_and_hasher(size, Default::default());
        Lookahead {
            context,
            root,
            melds,
            norths,
            closed,
            draws: draws.into(),
            nodes,
            lines: Vec::with_capacity(size),
        }
    }

    /// For a ready hand, `riichi` says how it is played. Others choose when they get there.
    pub fn outlook(&mut self, hand: Hand, riichi: bool) -> Outlook {
        let line = if self.closed && hand.shanten() == 0 {
            let stance = if riichi { Stance::Riichi } else { Stance::Silent };
            let waits = self.waits(hand);
            self.waiting(self.wins(&waits, stance), stance)
        } else {
            let node = self.node(hand);
            node.closed.or(node.open).expect("a hand has the line that it is on")
        };
        let [gain, win, points, tenpai] = self.lines[line as usize][self.draws];
        Outlook { gain, win, points: points / win.max(1e-9), tenpai }
    }

    fn node(&mut self, hand: Hand) -> Node {
        let layers = [1, 2, 3, 4].map(|copies| u128::from(hand.at_least(copies).bits()));
        let binary =
            (layers[0] ^ layers[1] ^ layers[2] ^ layers[3]) | (layers[1] ^ layers[3]) << 34 | layers[3] << 68;
        let key = binary | u128::from(hand.reds().bits()) << 102;
        if let Some(node) = self.nodes.get(&key) {
            return *node;
        }
        let shanten = hand.shanten();
        let node = if shanten == 0 { self.ready(hand) } else { self.unready(hand, shanten) };
        self.nodes.insert(key, node);
        node
    }

    fn unready(&mut self, hand: Hand, shanten: i8) -> Node {
        let (mut closed, mut open) = (Steps::new(), Steps::new());
        for kind in hand.improvers() {
            let chance = self.chance(&hand, kind);
            if chance == 0.0 {
                continue;
            }
            let drawn = hand.with(kind.plain());
            let mut best = Node::default();
            for spare in drawn.best_discards() {
                let next = self.node(drawn.without(drawn.plain_first(spare)));
                best = Node {
                    closed: self.better(best.closed, next.closed),
                    open: self.better(best.open, next.open),
                };
            }
            closed.extend(best.closed.map(|line| (chance, line)));
            if let Some(line) = best.open {
                let called = chance * call_rate::<N>(&hand, kind, shanten);
                open.push((chance + called, line));
                closed.extend((self.closed && called > 0.0).then_some((called, line)));
            }
        }
        Node {
            closed: self.closed.then(|| self.advancing(closed)),
            open: (!self.closed || !open.is_empty()).then(|| self.advancing(open)),
        }
    }

    fn ready(&mut self, hand: Hand) -> Node {
        let waits = self.waits(hand);
        let open = self.wins(&waits, Stance::Open);
        let open = (!self.closed || open[WIN] > 0.0).then(|| self.waiting(open, Stance::Open));
        let closed = self.closed.then(|| {
            let [silent, riichi] = [Stance::Silent, Stance::Riichi].map(|stance| self.wins(&waits, stance));
            let soon = |wins: Lanes| wins[GAIN] / (wins[WIN] + self.context.hazard);
            match soon(silent) > soon(riichi) - self.context.stakes.deposit_loss {
                true => self.waiting(silent, Stance::Silent),
                false => self.waiting(riichi, Stance::Riichi),
            }
        });
        Node { closed, open }
    }

    fn waits(&self, hand: Hand) -> Waits {
        let table = &self.context.view.table;
        let kinds = hand.improvers();
        let let_go = (1..=4).fold(KindSet::EMPTY, |kinds, copies| {
            kinds | (self.root.at_least(copies) - hand.at_least(copies))
        });
        // Scored in riichi so that a hand with no other yaku still gets its fu and dora.
        let situation = Situation {
            riichi: true,
            double_riichi: false,
            ..table.plain_situation(self.context.view.seat, false)
        };
        let wait = |kind: Kind| {
            let chance = Some(self.chance(&hand, kind)).filter(|chance| *chance > 0.0)?;
            let tile = kind.plain();
            let dora_indicators = table.dora_indicators();
            let win = WinningHand {
                hand: hand.with(tile),
                melds: self.melds,
                tile,
                situation,
                dora_indicators,
                ura_indicators: &[],
            };
            // A tile that is held is discarded less often than one that is drawn, but not never.
            let ron_factor = (self.context.per_tile / self.context.per_copy[kind.index()]).sqrt();
            Some(Wait {
                ron_factor,
                ..Wait::new(kind, chance, win.score_with_norths(table.rules(), self.norths))
            })
        };
        Waits {
            furiten: kinds.intersects(self.context.own_discards | let_go),
            each: kinds.iter().filter_map(wait).collect(),
        }
    }

    /// The lanes of one go-around spent waiting.
    fn wins(&self, waits: &Waits, stance: Stance) -> Lanes {
        let ron_rates = if stance == Stance::Riichi { RON_IN_RIICHI } else { RON_UNANNOUNCED };
        let mut lanes = [0.0; 4];
        for wait in &waits.each {
            let (yaku_han, fu) =
                if stance == Stance::Open { (wait.open_han, 30) } else { (wait.closed_han, wait.fu) };
            let can_ron = !waits.furiten && (yaku_han > 0 || stance == Stance::Riichi);
            let can_tsumo = yaku_han > 0 || stance != Stance::Open;
            let rates = [
                f32::from(can_ron)
                    * ron_rates[usize::from(wait.centrality)]
                    * wait.ron_factor
                    * discarders::<N>(),
                f32::from(can_tsumo),
            ];
            for (tsumo, rate) in [false, true].into_iter().zip(rates) {
                let worth = self.context.stakes.worth(stance, tsumo, yaku_han + wait.dora, fu);
                add(&mut lanes, wait.chance * rate, [worth.gain, 1.0, worth.points, 0.0]);
            }
        }
        lanes.map(|lane| lane / (1.0 + 0.5 * lanes[WIN]).max(lanes[WIN]))
    }

    fn waiting(&mut self, wins: Lanes, stance: Stance) -> u32 {
        let stakes = self.context.stakes;
        let deposit = if stance == Stance::Riichi { stakes.deposit_loss } else { 0.0 };
        let mut line = [[stakes.tenpai_gain - deposit, 0.0, 0.0, 1.0]; MOST_DRAWS + 1];
        for draws in 1..=self.draws.max(1) {
            let survival = self.context.survival[draws];
            let mut lanes = [-deposit * (1.0 - survival), 0.0, 0.0, 0.0];
            add(&mut lanes, survival, wins);
            add(&mut lanes, survival * (1.0 - wins[WIN]), line[draws - 1]);
            line[draws] = lanes;
        }
        self.keep(line)
    }

    fn advancing(&mut self, mut steps: Steps) -> u32 {
        // A step is optional: one that leads to less than waiting would is let go.
        let value = |floor: f32| {
            let taken = steps
                .iter()
                .map(|(chance, line)| (*chance, self.gain(*line)))
                .filter(|(_, gain)| *gain >= floor);
            let (sum, chances) = taken
                .fold((0.0, 0.0), |(sum, chances), (chance, gain)| (sum + chance * gain, chances + chance));
            sum / (chances + self.context.hazard)
        };
        let floor = value(value(0.0));
        steps.retain(|(_, line)| self.gain(*line) >= floor);

        let draws = self.draws.max(1);
        let total: f32 = steps.iter().map(|step| step.0).sum();
        // Chances that overlap within a go-around cannot all be taken.
        let scale = 1.0 / (1.0 + 0.25 * total).max(total);
        let mut line = [[0.0; 4]; MOST_DRAWS + 1];
        for (chance, next) in steps {
            line[1..=draws]
                .iter_mut()
                .zip(&self.lines[next as usize])
                .for_each(|(lanes, next)| add(lanes, chance * scale, *next));
        }
        for draws in 1..=draws {
            let earlier = line[draws - 1];
            add(&mut line[draws], 1.0 - total * scale, earlier);
            line[draws] = line[draws].map(|lane| lane * self.context.survival[draws]);
        }
        self.keep(line)
    }

    /// The chance of drawing a kind, allowing for the copies taken on the way here.
    fn chance(&self, hand: &Hand, kind: Kind) -> f32 {
        let taken = hand.count(kind).saturating_sub(self.root.count(kind));
        f32::from(self.context.unseen[kind.index()].saturating_sub(taken))
            * self.context.per_copy[kind.index()]
    }

    /// Choices ahead are made once, for a moment part of the way to the end.
    fn gain(&self, line: u32) -> f32 {
        self.lines[line as usize][(self.draws * 3 / 4).max(1)][GAIN]
    }

    fn better(&self, one: Option<u32>, other: Option<u32>) -> Option<u32> {
        match (one, other) {
            (Some(one), Some(other)) => Some(if self.gain(other) > self.gain(one) { other } else { one }),
            _ => one.or(other),
        }
    }

    fn keep(&mut self, line: Line) -> u32 {
        self.lines.push(line);
        self.lines.len() as u32 - 1
    }
}

struct Waits {
    furiten: bool,
    each: ArrayVec<[Wait; 13]>,
}

/// The han are those of yaku alone, without riichi.
#[derive(Clone, Copy, Default)]
struct Wait {
    chance: f32,
    ron_factor: f32,
    centrality: u8,
    closed_han: u8,
    open_han: u8,
    dora: u8,
    fu: u8,
}

impl Wait {
    fn new(kind: Kind, chance: f32, score: Option<Score>) -> Wait {
        let score = score.unwrap_or_default();
        let yaku = || score.yaku.iter().filter(|yaku| *yaku != Yaku::Riichi);
        let opens = !score.yaku.contains(Yaku::Chiitoitsu);
        Wait {
            chance,
            ron_factor: 1.0,
            centrality: centrality(kind),
            closed_han: yaku().map(|yaku| yaku.han(true, false)).sum(),
            open_han: yaku().filter(|_| opens).map(|yaku| yaku.han(false, false)).sum(),
            dora: score.dora + score.red_fives + score.norths,
            fu: score.fu,
        }
    }
}

/// How many times as often as it is drawn a kind can be called so as to lower the shanten.
fn call_rate<const N: usize>(hand: &Hand, kind: Kind, shanten: i8) -> f32 {
    let advances = |one: Kind, other: Kind| {
        let rest = hand.without(hand.plain_first(one));
        rest.without(rest.plain_first(other)).standard_shanten() < shanten
    };
    let held = |step: i8| kind.offset(step).filter(|near| hand.kinds().contains(*near));
    let pon = hand.at_least(2).contains(kind) && advances(kind, kind);
    let chi = || {
        [(-2, -1), (-1, 1), (1, 2)]
            .into_iter()
            .any(|(low, high)| held(low).zip(held(high)).is_some_and(|(low, high)| advances(low, high)))
    };
    let centrality = usize::from(centrality(kind));
    if pon {
        PON[centrality] * discarders::<N>()
    } else {
        f32::from(Rules::<N>::HAS_CHI && chi()) * CHI[centrality]
    }
}

#[inline]
fn add(sum: &mut Lanes, weight: f32, lanes: Lanes) {
    sum.iter_mut().zip(lanes).for_each(|(sum, lane)| *sum += weight * lane);
}
