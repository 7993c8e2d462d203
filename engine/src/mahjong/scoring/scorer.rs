//! Finding the yaku and fu of one reading of a hand.

use super::shape::{Shape, Wait};
use super::{FuSource, WinningHand, Yaku, YakuSet};
use crate::mahjong::{Kind, KindSet, MeldKind, Rules, Suit};

/// 2, 3, 4, 6 and 8 of bamboo, and the green dragon.
const GREENS: KindSet = KindSet::from_bits(0b1010_1110 << 18 | 1 << Kind::HATSU.index());
/// The starts of 1-2-3 and 7-8-9.
const OUTSIDE_RUNS: KindSet = KindSet::in_every_suit(0b100_0001);

/// Scores the readings of one hand, and holds the facts that they all share.
pub(super) struct Scorer<'a> {
    win: &'a WinningHand<'a>,
    open_tanyao: bool,
    double_wind_fu: bool,
    pub closed: bool,
    kinds: KindSet,
    melded_runs: KindSet,
    open_triplets: KindSet,
    closed_kans: KindSet,
    kans: KindSet,
    common: YakuSet,
}

impl<'a> Scorer<'a> {
    pub fn new<const N: usize>(win: &'a WinningHand<'a>, rules: &Rules<N>) -> Scorer<'a> {
        let melded = |wanted: fn(MeldKind) -> bool| -> KindSet {
            win.melds.iter().filter(|meld| wanted(meld.kind())).map(|meld| meld.lowest()).collect()
        };
        let mut scorer = Scorer {
            win,
            open_tanyao: rules.open_tanyao,
            double_wind_fu: rules.double_wind_fu,
            closed: !win.melds.iter().any(|meld| meld.is_open()),
            kinds: win.melds.iter().fold(win.hand.kinds(), |kinds, meld| kinds | meld.kinds()),
            melded_runs: melded(|kind| kind == MeldKind::Chi),
            open_triplets: melded(|kind| !matches!(kind, MeldKind::Chi | MeldKind::ClosedKan)),
            closed_kans: melded(|kind| kind == MeldKind::ClosedKan),
            kans: melded(|kind| !matches!(kind, MeldKind::Chi | MeldKind::Pon)),
            common: YakuSet::EMPTY,
        };
        scorer.add_situation_yaku();
        scorer.add_tile_yaku();
        scorer
    }

    fn add_situation_yaku(&mut self) {
        let (how, yaku) = (self.win.situation, &mut self.common);
        yaku.add_if(Yaku::Riichi, how.riichi && !how.double_riichi);
        yaku.add_if(Yaku::DoubleRiichi, how.double_riichi);
        yaku.add_if(Yaku::Ippatsu, how.ippatsu);
        yaku.add_if(Yaku::MenzenTsumo, how.tsumo && self.closed);
        yaku.add_if(if how.tsumo { Yaku::Rinshan } else { Yaku::Chankan }, how.by_kan);
        yaku.add_if(if how.tsumo { Yaku::Haitei } else { Yaku::Houtei }, how.last_tile && !how.by_kan);
        yaku.add_if(if how.is_dealer() { Yaku::Tenhou } else { Yaku::Chiihou }, how.first_draw && how.tsumo);
    }

    fn add_tile_yaku(&mut self) {
        let (kinds, yaku) = (self.kinds, &mut self.common);
        let numbered = kinds - KindSet::HONORS;
        let suit = Suit::NUMBERED.into_iter().find(|suit| numbered.is_subset(KindSet::suit(*suit)));
        let simple = !kinds.intersects(KindSet::ORPHANS);
        yaku.add_if(Yaku::Tanyao, simple && (self.closed || self.open_tanyao));
        yaku.add_if(if numbered == kinds { Yaku::Chinitsu } else { Yaku::Honitsu }, suit.is_some());
        yaku.add_if(Yaku::Honroutou, kinds.is_subset(KindSet::ORPHANS));
        yaku.add_if(Yaku::Tsuuiisou, numbered.is_empty());
        yaku.add_if(Yaku::Chinroutou, kinds.is_subset(KindSet::TERMINALS));
        yaku.add_if(Yaku::Ryuuiisou, kinds.is_subset(GREENS));

        let hand = &self.win.hand;
        if self.win.melds.is_empty() && suit.is_some_and(|suit| kinds == KindSet::suit(suit)) {
            let winning = self.win.tile.kind();
            let nine_sided = hand.count(winning).is_multiple_of(2);
            let gates = (kinds & KindSet::TERMINALS).is_subset(hand.at_least(3));
            yaku.add_if(if nine_sided { Yaku::JunseiChuuren } else { Yaku::Chuuren }, gates);
        }
    }

    /// The yaku and fu of seven pairs or thirteen orphans, if the hand is one of them.
    pub fn irregular(&self) -> Option<(YakuSet, u8)> {
        let (hand, mut yaku) = (&self.win.hand, self.common);
        if hand.kinds() == KindSet::ORPHANS {
            let thirteen_sided = hand.at_least(2).contains(self.win.tile.kind());
            yaku.add_if(if thirteen_sided { Yaku::KokushiJuusanmen } else { Yaku::Kokushi }, true);
            return Some((yaku, 0));
        }
        yaku.add_if(Yaku::Chiitoitsu, true);
        (hand.at_least(2).len() == 7).then_some((yaku, 25))
    }

    /// All of a reading's triplets and kans, and those of them that count as concealed.
    #[inline]
    fn triplets(&self, shape: &Shape, wait: Wait) -> (KindSet, KindSet) {
        let mut concealed = shape.triplets | self.closed_kans;
        let triplets = concealed | self.open_triplets;
        if wait == Wait::Shanpon && !self.win.situation.tsumo {
            concealed.remove(self.win.tile.kind());
        }
        (triplets, concealed)
    }

    pub fn standard(&self, shape: &Shape, wait: Wait) -> (YakuSet, u8) {
        let (triplets, concealed) = self.triplets(shape, wait);
        let mut yaku = self.common;
        self.add_run_yaku(&mut yaku, shape, triplets);
        self.add_triplet_yaku(&mut yaku, shape.pair, triplets);
        let four_concealed = if wait == Wait::Tanki { Yaku::SuuankouTanki } else { Yaku::Suuankou };
        yaku.add_if(Yaku::Sanankou, concealed.len() == 3);
        yaku.add_if(four_concealed, concealed.len() == 4);

        let shape_fu = self.triplet_fu(triplets, concealed) + self.pair_fu(shape.pair) + wait_fu(wait);
        let pinfu = self.closed && shape_fu == 0;
        yaku.add_if(Yaku::Pinfu, pinfu);
        let fu = match (self.win.situation.tsumo, self.closed) {
            (true, _) if pinfu => 20,
            (true, _) => 22 + shape_fu,
            (false, true) => 30 + shape_fu,
            (false, false) => (20 + shape_fu).max(30),
        };
        (yaku, fu.next_multiple_of(10))
    }

    /// The parts of the fu that [`Scorer::standard`] gives.
    pub fn fu_lines(&self, shape: &Shape, wait: Wait) -> Vec<(FuSource, u8)> {
        let (triplets, concealed) = self.triplets(shape, wait);
        let (tsumo, (yaku, fu)) = (self.win.situation.tsumo, self.standard(shape, wait));
        let mut lines = vec![
            (FuSource::Win, 20),
            (FuSource::ClosedRon, 10 * u8::from(self.closed && !tsumo)),
            (FuSource::Tsumo, 2 * u8::from(tsumo && !yaku.contains(Yaku::Pinfu))),
        ];
        lines.extend(triplets.iter().map(|kind| {
            let (tile, kan) = (kind.plain(), self.kans.contains(kind));
            let source = FuSource::Triplet { tile, concealed: concealed.contains(kind), kan };
            (source, self.triplet_fu(KindSet::of(kind), concealed))
        }));
        let pair = |kind: Kind| (FuSource::Pair { tile: kind.plain() }, self.pair_fu(shape.pair));
        lines.extend(shape.pair.iter().map(pair));
        lines.push((FuSource::Wait, wait_fu(wait)));
        lines.retain(|(_, fu)| *fu > 0);
        if let [(_, only)] = lines[..] {
            lines.extend((fu > only).then(|| (FuSource::OpenMinimum, fu - only)));
        }
        lines
    }

    fn add_run_yaku(&self, yaku: &mut YakuSet, shape: &Shape, triplets: KindSet) {
        let runs = shape.runs.at_least(1) | self.melded_runs;
        if runs.is_empty() {
            return;
        }
        let twins = shape.runs.at_least(2).len() + shape.runs.at_least(4).len();
        yaku.add_if(if twins == 2 { Yaku::Ryanpeikou } else { Yaku::Iipeikou }, self.closed && twins > 0);
        yaku.add_if(Yaku::Sanshoku, in_three_suits(runs));
        let straights = runs.bits() & runs.bits() >> 3 & runs.bits() >> 6;
        yaku.add_if(Yaku::Ittsu, straights & KindSet::in_every_suit(1).bits() != 0);
        let outside = runs.is_subset(OUTSIDE_RUNS) && (triplets | shape.pair).is_subset(KindSet::ORPHANS);
        yaku.add_if(
            if self.kinds.intersects(KindSet::HONORS) { Yaku::Chanta } else { Yaku::Junchan },
            outside,
        );
    }

    fn add_triplet_yaku(&self, yaku: &mut YakuSet, pair: KindSet, triplets: KindSet) {
        if triplets.is_empty() {
            return;
        }
        let how = self.win.situation;
        yaku.add_if(Yaku::SeatWind, triplets.contains(how.seat_wind.into()));
        yaku.add_if(Yaku::RoundWind, triplets.contains(how.round_wind.into()));
        yaku.add_if(Yaku::Haku, triplets.contains(Kind::HAKU));
        yaku.add_if(Yaku::Hatsu, triplets.contains(Kind::HATSU));
        yaku.add_if(Yaku::Chun, triplets.contains(Kind::CHUN));
        yaku.add_if(Yaku::SanshokuDoukou, in_three_suits(triplets));
        yaku.add_if(Yaku::Toitoi, triplets.len() == 4);
        yaku.add_if(
            if self.kans.len() == 4 { Yaku::Suukantsu } else { Yaku::Sankantsu },
            self.kans.len() >= 3,
        );
        let families = [
            (KindSet::DRAGONS, Yaku::Shousangen, Yaku::Daisangen),
            (KindSet::WINDS, Yaku::Shousuushii, Yaku::Daisuushii),
        ];
        for (family, little, big) in families {
            yaku.add_if(
                if family.is_subset(triplets) { big } else { little },
                family.is_subset(triplets | pair),
            );
        }
    }

    fn triplet_fu(&self, triplets: KindSet, concealed: KindSet) -> u8 {
        let doublings = |kind: Kind| {
            u8::from(kind.is_orphan())
                + u8::from(concealed.contains(kind))
                + 2 * u8::from(self.kans.contains(kind))
        };
        triplets.iter().map(|kind| 2 << doublings(kind)).sum()
    }

    fn pair_fu(&self, pair: KindSet) -> u8 {
        let how = self.win.situation;
        match (pair.contains(how.seat_wind.into()), pair.contains(how.round_wind.into())) {
            (true, true) if self.double_wind_fu => 4,
            (false, false) if !pair.intersects(KindSet::DRAGONS) => 0,
            _ => 2,
        }
    }
}

fn wait_fu(wait: Wait) -> u8 {
    if matches!(wait, Wait::Narrow | Wait::Tanki) { 2 } else { 0 }
}

fn in_three_suits(kinds: KindSet) -> bool {
    kinds.bits() & kinds.bits() >> 9 & kinds.bits() >> 18 & 0x1ff != 0
}
