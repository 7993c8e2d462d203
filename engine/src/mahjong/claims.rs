//! What a seat may do with a tile on offer.

use super::legal::SeatViewRef;
use super::{Action, Actions, Kind, KindSet, Meld, Rules, Seat, Seats, Source, Tile};

impl<const N: usize> SeatViewRef<'_, N> {
    /// Whether [`SeatViewRef::list_claims`] would list anything. This is asked of three seats at every
    /// discard, and most have no claim, which a few masks show.
    #[inline]
    pub fn can_claim(self, from: Seat, tile: Tile, source: Source) -> bool {
        let (kind, hand) = (tile.kind(), &self.own.hand);
        let runs = if self.may_chi_from(from) { run_fillers(hand.kinds()) } else { [KindSet::EMPTY; 3] };
        let callable = hand.at_least(2) | runs[0] | runs[1] | runs[2];
        if !(callable | self.own.waits).contains(kind) {
            return false;
        }
        let calls = || hand.at_least(2).contains(kind) || self.chi_partners(from, tile).next().is_some();
        (callable.contains(kind) && self.may_call(source) && calls()) || self.can_ron(tile, source)
    }

    /// Adds every legal claim on the tile to `actions`, without the pass.
    pub fn list_claims(self, from: Seat, tile: Tile, source: Source, actions: &mut Actions) {
        if self.can_ron(tile, source) {
            actions.push(Action::Ron);
        }
        if self.may_call(source) {
            self.list_pons(tile.kind(), actions);
            if self.may_chi_from(from) {
                self.list_chis(from, tile, actions);
            }
        }
    }

    #[inline]
    fn may_chi_from(self, from: Seat) -> bool {
        Rules::<N>::HAS_CHI && self.seat == Seats::<N>::next(from)
    }

    #[inline]
    fn may_call(self, source: Source) -> bool {
        let aborting = self.table.four_kans_abort() && !self.table.rules().calls_after_four_kans;
        source == Source::Discard && !self.exposed().in_riichi() && self.table.tiles_left() > 0 && !aborting
    }

    #[inline]
    fn can_ron(self, tile: Tile, source: Source) -> bool {
        let robs_closed_kan =
            || self.table.rules().kokushi_robs_closed_kan && self.own.hand.kokushi_shanten() == 0;
        self.own.waits.contains(tile.kind())
            && !self.is_furiten()
            && (source != Source::ClosedKan || robs_closed_kan())
            && (self.exposed().in_riichi() || self.win(&[]).is_some())
    }

    #[inline]
    fn list_pons(self, kind: Kind, actions: &mut Actions) {
        let hand = &self.own.hand;
        let count = hand.count(kind);
        let (plain, reds) = (kind.plain(), hand.reds_of(kind));
        let red = kind.red().unwrap_or(plain);
        for (red_copies, pair) in (0..).zip([[plain, plain], [plain, red], [red, red]]) {
            if reds >= red_copies && count - reds >= 2 - red_copies {
                actions.push(Action::Pon(pair));
            }
        }
        if count == 3 && self.kan_is_possible() {
            actions.push(Action::OpenKan);
        }
    }

    fn list_chis(self, from: Seat, tile: Tile, actions: &mut Actions) {
        let copies = |kind: Kind| KindSet::of(kind).tiles() & self.own.hand.tiles();
        for [low, high] in self.chi_partners(from, tile) {
            for low in copies(low) {
                copies(high).iter().for_each(|high| actions.push(Action::Chi([low, high])));
            }
        }
    }

    /// The kinds with which the seat could make a run of `tile`, and still have something to discard.
    #[inline]
    fn chi_partners(self, from: Seat, tile: Tile) -> impl Iterator<Item = [Kind; 2]> {
        let (kind, hand) = (tile.kind(), &self.own.hand);
        let leaves_a_discard = move |own: &[Kind; 2]| {
            let rest = || hand.counts().without(own.iter().copied().collect(), 1).at_least(1);
            // At most seven tiles are swap calls, so a longer hand always has another.
            hand.len() >= 10 || !rest().is_subset(Meld::chi(tile, own.map(Kind::plain), from).swap_calls())
        };
        let runs = run_fillers(hand.kinds()).into_iter().zip([[-2, -1], [-1, 1], [1, 2]]);
        runs.filter(move |(fillers, _)| fillers.contains(kind))
            .map(move |(_, steps)| steps.map(|step| Kind(kind.0.wrapping_add_signed(step))))
            .filter(leaves_a_discard)
    }
}

/// The kinds that would make a run with two of `held`: as its top, its middle and its bottom.
#[inline]
fn run_fillers(held: KindSet) -> [KindSet; 3] {
    let (held, starts) = (held.bits(), KindSet::RUN_STARTS.bits());
    [(held & held >> 1 & starts) << 2, (held & held >> 2 & starts) << 1, held >> 1 & held >> 2 & starts]
        .map(KindSet)
}
