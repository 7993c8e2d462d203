//! The paper's features: its table 1 for riichi (140 bits) and its table 6 for calls (174 are listed,
//! though its text counts 183).
//!
//! Three features of table 6 describe the tile about to be dealt in. Wins are judged here before
//! that tile is known, so they describe the winner's latest discard instead.

use tinyvec::ArrayVec;
use yomi_engine::riichi::{Kind, KindSet, Meld, MeldKind, Suit, Table, Tile, placing};

use crate::mahjong::wins::Case;

/// Each feature's number of values, in the order written.
#[rustfmt::skip]
pub(super) const SIZES: [u16; 39] = [
    2, 8, 5, 24, 4, 5, 5, 5, 37, 3, 6, 6, 6, 24,
    2, 2, 2, 2, 2, 2, 2, 2, 2, 5, 2, 8, 3, 2, 2, 3, 5, 2, 2, 2, 2, 2, 4, 5, 107,
];
pub(crate) const WIDTH: usize = 140 + 174;

/// The bits that are set. The last feature sets one for each meld, and a model may add more.
pub(crate) type Bits = ArrayVec<[u16; 80]>;

#[derive(Default)]
struct Writer {
    bits: Bits,
    feature: usize,
    start: u16,
}

impl Writer {
    /// A value past the feature's last counts as the last.
    fn any(&mut self, values: impl IntoIterator<Item = usize>) {
        let size = SIZES[self.feature];
        for bit in values.into_iter().map(|value| self.start + (value as u16).min(size - 1)) {
            if !self.bits.contains(&bit) {
                self.bits.push(bit);
            }
        }
        (self.feature, self.start) = (self.feature + 1, self.start + size);
    }

    fn one(&mut self, value: impl Into<usize>) {
        self.any([value.into()]);
    }
}

pub(crate) fn of(case: &Case) -> Bits {
    let mut writer = Writer::default();
    riichi_features(case, &mut writer);
    call_features(case, &mut writer);
    debug_assert_eq!(usize::from(writer.start), WIDTH);
    writer.bits
}

fn dora(table: &Table) -> impl Iterator<Item = Kind> {
    table.dora_indicators().iter().map(|indicator| indicator.kind().indicated())
}

/// How far along its suit a tile is from the nearest dora of that suit.
fn dora_distance(table: &Table, tile: Tile) -> Option<u8> {
    let kind = tile.kind();
    let related =
        dora(table).filter(|dora| *dora == kind || (dora.suit() == kind.suit() && !kind.is_honor()));
    related.map(|dora| dora.number().abs_diff(kind.number())).min()
}

fn riichi_features(case: &Case, bits: &mut Writer) {
    let (table, seat) = (&case.view.table, case.winner);
    let river = || table.river(seat).map(|discard| discard.tile);
    let declaration = table.river(seat).enumerate().find(|(_, discard)| discard.riichi);
    bits.one(seat == table.dealer());
    bits.one(table.setup().deal);
    bits.one(table.visible().chain(case.view.hand().iter()).filter(|tile| table.dora_in(*tile) > 0).count());
    bits.any(declaration.map(|(turn, _)| turn));
    bits.any(placing(table.scores()).iter().position(|placed| *placed == seat));
    for distance in 0..3 {
        bits.one(river().filter(|tile| dora_distance(table, *tile) == Some(distance)).count());
    }
    bits.any(declaration.map(|(_, discard)| discard.tile.index()));
    bits.one(seat.others().into_iter().filter(|other| table.seat(*other).in_riichi()).count());
    for kinds in [KindSet::ALL - KindSet::ORPHANS, KindSet::TERMINALS, KindSet::HONORS] {
        bits.one(river().take(6).filter(|tile| kinds.contains(tile.kind())).count());
    }
    bits.one(river().filter(|tile| tile.kind().is_orphan()).count());
}

fn call_features(case: &Case, bits: &mut Writer) {
    let (table, seat) = (&case.view.table, case.winner);
    let exposed = table.seat(seat);
    let melded = exposed.melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
    let yakuhai = melded & table.yakuhai(seat);
    bits.one(seat == table.dealer());
    bits.one(exposed.in_riichi());
    KindSet::HONORS.iter().for_each(|honor| bits.one(yakuhai.contains(honor)));
    bits.one(exposed.melds.len());
    bits.one(dora(table).any(|dora| !dora.is_orphan()));
    bits.one(exposed.melds.iter().flat_map(Meld::tiles).map(|tile| table.dora_in(*tile)).sum::<u8>());
    bits.one(if exposed.in_riichi() { 0u8 } else { 1 + u8::from(exposed.is_closed()) });

    let latest = table.river(seat).next_back().map(|discard| discard.tile);
    let suji = |kind: Kind| {
        [-3, 3].into_iter().filter_map(|step| kind.offset(step)).any(|far| exposed.discarded.contains(far))
    };
    bits.any(latest.map(|tile| suji(tile.kind()).into()));
    bits.any(latest.map(|tile| (!tile.kind().is_orphan()).into()));
    let guest_wind = !((melded & KindSet::WINDS) - yakuhai).is_empty();
    bits.one(u8::from(guest_wind) + u8::from(guest_wind && !yakuhai.is_empty()));
    bits.any(latest.map(|tile| dora_distance(table, tile).map_or(4, |distance| distance.min(3).into())));

    let flush =
        Suit::NUMBERED.into_iter().find(|suit| (melded - KindSet::HONORS).is_subset(KindSet::suit(*suit)));
    bits.one(!melded.intersects(KindSet::ORPHANS));
    bits.one(flush.is_some());
    bits.one(flush.is_some() && !melded.intersects(KindSet::HONORS));
    bits.one(exposed.melds.iter().all(|meld| meld.kind() != MeldKind::Chi));
    bits.one(
        dora(table).any(|dora| Some(dora.suit()) == flush && melded.intersects(KindSet::suit(dora.suit()))),
    );
    bits.one((melded & KindSet::DRAGONS).len());
    bits.one((melded & KindSet::WINDS).len());
    // The paper gives only the count, 107. These are 21 runs, 34 pons and 34 kans; the rest stay clear.
    bits.any(exposed.melds.iter().map(|meld| match meld.kind() {
        MeldKind::Chi => meld.lowest().index() - 2 * meld.lowest().suit() as usize,
        MeldKind::Pon => 21 + meld.lowest().index(),
        _ => 55 + meld.lowest().index(),
    }));
}
