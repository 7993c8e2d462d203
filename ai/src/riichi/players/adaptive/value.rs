//! The paper's P: what an imagined winning hand is worth.
//!
//! It is won by self-draw, on whichever of its drawn tiles pays most, in riichi if the player will
//! declare it, and for a yakuman at most. A red five counts only if it is already held.
//!
//! The search values millions of hands a second, so the everyday yaku of a hand with no meld are
//! counted here, from sets that it has already found. Any other hand goes to the engine's scorer.

use yomi_engine::riichi::{BasePoints, Hand, Kind, KindSet, Points, SeatView, Situation, Suit, WinningHand};

use super::runs::run;

pub(super) const SIMPLES: KindSet = KindSet::in_every_suit(0b0_1111_1110);
const ONES: KindSet = KindSet::in_every_suit(1);
const SEVENS: KindSet = KindSet::in_every_suit(1 << 6);

/// Han past a counted yakuman add nothing, and four concealed triplets are a yakuman whatever their fu.
const MOST_HAN: usize = 13;
const MOST_FU: usize = 70;

/// The concealed sets of an imagined hand.
#[derive(Clone, Copy, Default)]
pub(super) struct Sets {
    pub kinds: KindSet,
    /// The kinds of which a tile has yet to be drawn.
    pub drawn: KindSet,
    triplets: KindSet,
    /// By their lowest kind.
    runs: KindSet,
    repeated_runs: KindSet,
    run_starts: [Kind; 4],
    run_count: u8,
    /// Of dora, red fives and value honors.
    han: u8,
    fu: u8,
}

/// What four sets are worth with any pair.
pub(super) struct Worth {
    han: u8,
    /// The hand needs the engine's scorer.
    rare: bool,
    /// Every set has a terminal or an honor.
    outside: bool,
    /// The tiles that complete a run from both ends, and those that do so otherwise.
    two_sided: KindSet,
    narrow: KindSet,
    /// The one suit of the sets, with the honors, or nothing.
    flush: KindSet,
}

pub(super) struct Appraiser<'a> {
    view: &'a SeatView,
    situation: Situation,
    pub yakuman: Points,
    /// Dora and held red fives.
    pub bonus_kinds: KindSet,
    dora: [u8; Kind::COUNT],
    run_dora: [u8; Kind::COUNT],
    triplet_han: [u8; Kind::COUNT],
    pair_fu: [u8; Kind::COUNT],
    /// For the self-draw and riichi.
    certain_han: u8,
    /// By han, and by fu in fives.
    points: [[Points; MOST_FU / 5 + 1]; MOST_HAN + 1],
}

impl<'a> Appraiser<'a> {
    pub fn new(view: &'a SeatView, will_riichi: bool) -> Appraiser<'a> {
        let table = &view.table;
        let riichi = will_riichi && table.seat(view.seat).is_closed();
        let situation = Situation { riichi, double_riichi: false, ..table.plain_situation(view.seat, true) };
        let by_kind = |value: &dyn Fn(Kind) -> u8| {
            std::array::from_fn(|index| Kind::from_index(index).map_or(0, value))
        };
        let dora = |kind: Kind| table.dora_in(kind.plain());
        let value_honor = |kind: Kind| {
            let winds = [situation.seat_wind, situation.round_wind].map(Kind::from);
            u8::from(kind.is_dragon()) + u8::from(kind == winds[0]) + u8::from(kind == winds[1])
        };
        let most_pair_fu = if table.rules().double_wind_fu { 4 } else { 2 };
        let points = |han: usize, fives: usize| {
            BasePoints::new(han as u8, 5 * fives as u8, table.rules()).tsumo(situation.is_dealer())
        };
        Appraiser {
            view,
            situation,
            yakuman: BasePoints::yakuman(13).tsumo(situation.is_dealer()),
            bonus_kinds: Kind::all().filter(|kind| dora(*kind) > 0).collect::<KindSet>() | view.hand().reds(),
            dora: by_kind(&dora),
            run_dora: by_kind(&|start| (0..3).filter_map(|step| start.offset(step)).map(dora).sum()),
            triplet_han: by_kind(&|kind| 3 * dora(kind) + value_honor(kind)),
            pair_fu: by_kind(&|kind| (2 * value_honor(kind)).min(most_pair_fu)),
            certain_han: 1 + u8::from(riichi),
            points: std::array::from_fn(|han| std::array::from_fn(|fives| points(han, fives))),
        }
    }

    #[inline(always)]
    pub fn note_triplet(&self, sets: &mut Sets, kind: Kind) {
        sets.triplets.insert(kind);
        sets.han += self.triplet_han[kind.index()];
        sets.fu += if kind.is_orphan() { 8 } else { 4 };
    }

    #[inline(always)]
    pub fn note_run(&self, sets: &mut Sets, start: Kind) {
        sets.repeated_runs |= sets.runs & KindSet::of(start);
        sets.runs.insert(start);
        sets.run_starts[usize::from(sets.run_count & 3)] = start;
        sets.run_count += 1;
        sets.han += self.run_dora[start.index()];
    }

    #[inline(always)]
    pub fn worth_of(&self, sets: &Sets) -> Worth {
        let (runs, triplets) = (sets.runs.bits(), sets.triplets.bits());
        let [first, second, third, fourth] = sets.run_starts;
        let twins = match sets.repeated_runs.is_empty() {
            true => 0,
            false if sets.run_count == 4 && first == second && third == fourth => 3,
            false => 1,
        };
        let straight = runs & runs >> 3 & runs >> 6 & ONES.bits() != 0;
        let three_triplets = sets.run_count == 1;
        let two_han = straight || in_three_suits(runs) || three_triplets;
        let flush = flush_of(sets.kinds);
        let honor_triplets = triplets & KindSet::HONORS.bits();
        Worth {
            han: self.certain_han + sets.han + twins + 2 * u8::from(two_han) + self.reds_in(sets.kinds),
            rare: !self.view.melds().is_empty()
                || sets.run_count == 0
                || in_three_suits(triplets)
                || honor_triplets & honor_triplets.wrapping_sub(1) != 0,
            outside: sets.runs.is_subset(ONES | SEVENS) && sets.triplets.is_subset(KindSet::ORPHANS),
            two_sided: KindSet::from_bits(runs & !SEVENS.bits() | (runs & !ONES.bits()) << 2),
            narrow: KindSet::from_bits(runs << 1 | runs & SEVENS.bits() | (runs & ONES.bits()) << 2),
            flush,
        }
    }

    /// `None` if the hand has no yaku, or needs no draw and so is not one that can be won.
    #[inline(always)]
    pub fn standard(&self, sets: &Sets, worth: &Worth, pair: Kind, drawn: KindSet) -> Option<Points> {
        let kinds = sets.kinds | KindSet::of(pair);
        let flush = worth.flush.contains(pair);
        // A flush might be nine gates, or all green.
        if worth.rare || flush && (!kinds.intersects(KindSet::HONORS) || kinds.contains(Kind::HATSU)) {
            return self.by_engine(sets, pair, drawn);
        }
        let pair_fu = self.pair_fu[pair.index()];
        let pinfu = sets.fu + pair_fu == 0 && drawn.intersects(worth.two_sided);
        let wait_fu = 2 * u8::from(drawn.intersects(worth.narrow | KindSet::of(pair)));
        let outside_han = if kinds.intersects(KindSet::HONORS) { 2 } else { 3 };
        let han = worth.han
            + 2 * self.dora[pair.index()]
            + u8::from((self.view.hand().reds() - sets.kinds).contains(pair))
            + u8::from(pinfu)
            + u8::from(flush) * 3
            + u8::from(kinds.is_subset(SIMPLES))
            + u8::from(worth.outside && pair.is_orphan()) * outside_han;
        let fu = if pinfu { 20 } else { (22 + sets.fu + pair_fu + wait_fu).next_multiple_of(10) };
        (!drawn.is_empty()).then(|| self.points(han, fu))
    }

    pub fn seven_pairs(&self, pairs: KindSet) -> Points {
        if pairs == KindSet::HONORS {
            return self.yakuman;
        }
        let flush_han = if pairs.intersects(KindSet::HONORS) { 3 } else { 6 };
        let han = self.certain_han
            + 2
            + (pairs & self.bonus_kinds).iter().map(|kind| 2 * self.dora[kind.index()]).sum::<u8>()
            + self.reds_in(pairs)
            + u8::from(pairs.is_subset(SIMPLES))
            + u8::from(pairs.is_subset(KindSet::ORPHANS)) * 2
            + u8::from(!flush_of(pairs).is_empty()) * flush_han;
        self.points(han, 25)
    }

    #[inline(always)]
    fn points(&self, han: u8, fu: u8) -> Points {
        self.points[usize::from(han).min(MOST_HAN)][usize::from(fu).min(MOST_FU) / 5]
    }

    #[inline(always)]
    fn reds_in(&self, kinds: KindSet) -> u8 {
        let reds = (kinds & self.view.hand().reds()).bits();
        ((reds >> 4 & 1) + (reds >> 13 & 1) + (reds >> 22 & 1)) as u8
    }

    #[inline(never)]
    fn by_engine(&self, sets: &Sets, pair: Kind, drawn: KindSet) -> Option<Points> {
        let starts = &sets.run_starts[..usize::from(sets.run_count)];
        let runs = starts.iter().flat_map(|start| run(*start));
        let mut hand = Hand::default();
        for kind in runs.chain(sets.triplets.iter().flat_map(|kind| [kind; 3])).chain([pair; 2]) {
            let red = kind.red().filter(|_| (self.view.hand().reds() - hand.reds()).contains(kind));
            hand.add(red.unwrap_or(kind.plain()));
        }
        let mut win = WinningHand {
            hand,
            melds: self.view.melds(),
            tile: pair.plain(),
            situation: self.situation,
            dora_indicators: self.view.table.dora_indicators(),
            ura_indicators: &[],
        };
        let scores = drawn.iter().filter_map(|kind| {
            win.tile = kind.plain();
            win.score(self.view.table.rules())
        });
        scores.map(|score| score.base.tsumo(self.situation.is_dealer()).min(self.yakuman)).max()
    }
}

#[inline(always)]
fn in_three_suits(kinds: u64) -> bool {
    kinds & kinds >> 9 & kinds >> 18 & 0x1ff != 0
}

/// The suit and the honors, if `kinds` has no others.
#[inline(always)]
fn flush_of(kinds: KindSet) -> KindSet {
    let flushes = Suit::NUMBERED.map(|suit| KindSet::suit(suit) | KindSet::HONORS);
    flushes.into_iter().find(|flush| kinds.is_subset(*flush)).unwrap_or_default()
}
