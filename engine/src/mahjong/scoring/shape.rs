//! The ways to read a complete hand as sets and a pair.

use crate::mahjong::{Hand, Kind, KindCounts, KindSet};

/// The concealed part of one reading.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    pub pair: KindSet,
    pub triplets: KindSet,
    /// By their lowest kind.
    pub runs: KindCounts,
}

/// Calls `visit` with every reading of `rest` that extends `shape`. The lowest tile has to go
/// somewhere, which leaves at most three branches a step.
pub(super) fn read(rest: KindCounts, shape: Shape, visit: &mut impl FnMut(&Shape)) {
    let Some(lowest) = rest.at_least(1).first() else {
        return visit(&shape);
    };
    let single = KindSet::of(lowest);
    if rest.at_least(3).contains(lowest) {
        read(rest.without(single, 3), Shape { triplets: shape.triplets | single, ..shape }, visit);
    }
    if rest.at_least(2).contains(lowest) && shape.pair.is_empty() {
        read(rest.without(single, 2), Shape { pair: single, ..shape }, visit);
    }
    if KindSet::RUN_STARTS.contains(lowest) && run(lowest).is_subset(rest.at_least(1)) {
        let mut shape = shape;
        shape.runs.add(single);
        read(rest.without(run(lowest), 1), shape, visit);
    }
}

/// Whether every reading of a complete hand has a triplet of `kind`.
pub(in crate::mahjong) fn is_always_triplet(hand: &Hand, kind: Kind) -> bool {
    let mut always = true;
    read(*hand.counts(), Shape::default(), &mut |shape| always &= shape.triplets.contains(kind));
    always
}

fn run(start: Kind) -> KindSet {
    KindSet::from_bits(0b111 << start.index())
}

/// The part of a reading that the winning tile completed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wait {
    /// A run, open at both ends.
    Ryanmen,
    /// A run's middle, or the 3 of 1-2 or the 7 of 8-9.
    Narrow,
    /// A triplet.
    Shanpon,
    /// The pair.
    Tanki,
}

impl Shape {
    pub fn waits(&self, winning: Kind) -> impl Iterator<Item = Wait> {
        // A run never starts on an 8 or a 9, so looking down from a suit's 1 or 2 finds nothing.
        let starts = |below: u8| self.runs.at_least(1).bits() << below >> winning.index() & 1 != 0;
        let number = winning.number();
        let ryanmen = (starts(0) && number != 7) || (starts(2) && number != 3);
        let narrow = starts(1) || (starts(0) && number == 7) || (starts(2) && number == 3);
        let waits = [
            (Wait::Ryanmen, ryanmen),
            (Wait::Narrow, narrow),
            (Wait::Shanpon, self.triplets.contains(winning)),
            (Wait::Tanki, self.pair.contains(winning)),
        ];
        waits.into_iter().filter_map(|(wait, possible)| possible.then_some(wait))
    }
}
