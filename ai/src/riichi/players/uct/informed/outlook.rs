//! Quick judgements of a tile, from what one seat can see.

use yomi_engine::riichi::{Hand, Kind, KindCounts, KindSet, Riichi, Seat, Table};

const NOT_ONE: u64 = KindSet::in_every_suit(0b1_1111_1110).bits();
const NOT_NINE: u64 = KindSet::in_every_suit(0b0_1111_1111).bits();
const LOW: u64 = KindSet::in_every_suit(0b0_0000_0111).bits();
const HIGH: u64 = KindSet::in_every_suit(0b1_1100_0000).bits();

/// The face-up tiles and the dora, kept as sets so that a playout need not count them afresh.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shown {
    pub tiles: KindCounts,
    pub dora: KindSet,
}

impl Shown {
    pub fn on(table: &Table) -> Shown {
        let mut tiles = KindCounts::default();
        table.visible().for_each(|tile| tiles.add(KindSet::of(tile.kind())));
        Shown { tiles, dora: table.dora() }
    }
}

pub(super) struct Outlook<'a> {
    pub table: &'a Table,
    pub shown: &'a Shown,
    pub seat: Seat,
    pub hand: &'a Hand,
}

impl Outlook<'_> {
    /// How many tiles of these kinds the seat cannot see.
    #[inline]
    pub fn live(&self, kinds: KindSet) -> i32 {
        4 * kinds.len() as i32
            - (self.shown.tiles.count_in(kinds) + self.hand.counts().count_in(kinds)) as i32
    }

    /// How many tiles would advance the hand after this discard. A furiten wait counts a third.
    #[inline]
    pub fn acceptance(&self, discard: Kind) -> i32 {
        let rest = self.hand.without(self.hand.plain_first(discard));
        let improvers = rest.improvers();
        let discarded = self.table.seat(self.seat).discarded | KindSet::of(discard);
        self.live(improvers) / if improvers.intersects(discarded) && rest.shanten() == 0 { 3 } else { 1 }
    }

    /// What a held kind promises beyond its part in the present shanten: 0 for a lone dead honor,
    /// about 10 for a lone middle tile, and more in company or as dora.
    #[inline]
    pub fn promise(&self, kind: Kind) -> i32 {
        let has = |kinds: u64| (kinds >> kind.index() & 1) as i32;
        let paired = has(self.hand.at_least(2).bits());
        let dora = has(self.shown.dora.bits()) + has((self.hand.reds() - self.hand.at_least(2)).bits());
        if kind.is_honor() {
            let yakuhai = has(self.table.yakuhai(self.seat).bits());
            let alone = (2 + 3 * yakuhai - 2 * i32::from(self.shown.tiles.count(kind))).max(0);
            return alone + paired * (10 + 8 * yakuhai) + 7 * dora;
        }
        let step = |kinds: u64| ((kinds & NOT_NINE) << 1, (kinds & NOT_ONE) >> 1);
        let (above, below) = step(self.hand.kinds().bits());
        let (two_above, two_below) = (step(above).0, step(below).1);
        let alone = [4, 7, 10, 10, 10, 10, 10, 7, 4][usize::from(kind.number() - 1)];
        alone + 4 * paired + 4 * has(above | below) + 2 * has(two_above | two_below) + 7 * dora
    }

    /// The other seats that are plainly ready: in riichi, or with three melds.
    #[inline]
    pub fn threats(&self) -> impl Iterator<Item = Seat> + Clone {
        self.seat.others().into_iter().filter(|other| {
            let exposed = self.table.seat(*other);
            exposed.riichi != Riichi::No || exposed.melds.len() >= 3
        })
    }

    /// Roughly the percent chance that a kind deals in to a ready seat.
    #[inline]
    pub fn risk(&self, kind: Kind, to: Seat) -> i32 {
        let safe = self.table.seat(to).genbutsu();
        if safe.contains(kind) {
            return 0;
        }
        if kind.is_honor() {
            return self.live(KindSet::of(kind)).max(0);
        }
        // Each side from which a two-sided wait could still reach the tile.
        let open = |cut: u64| i32::from(cut >> kind.index() & 1 == 0);
        let sides = open(LOW | safe.bits() << 3) + open(HIGH | safe.bits() >> 3);
        [2, 3, 4, 3, 3, 3, 4, 3, 2][usize::from(kind.number() - 1)] + 5 * sides
    }
}
