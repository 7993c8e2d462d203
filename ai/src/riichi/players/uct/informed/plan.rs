//! The yaku that an open hand is heading for.

use yomi_engine::riichi::{Hand, KindSet, Meld, Suit};

pub(super) const SIMPLES: KindSet = KindSet::in_every_suit(0b0_1111_1110);

pub(super) fn flush(suit: Suit) -> KindSet {
    KindSet::suit(suit) | KindSet::HONORS
}

pub(super) fn melded(melds: &[Meld]) -> KindSet {
    melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds())
}

/// The kinds that an open hand can use and still have a yaku, if it is near enough to one:
/// every kind with a triplet of `yakuhai`, or else those of all simples or of a flush.
pub(super) fn usable(hand: &Hand, melded: KindSet, yakuhai: KindSet) -> Option<KindSet> {
    if (melded | hand.at_least(3)).intersects(yakuhai) {
        return Some(KindSet::ALL);
    }
    let strays = |kinds: &KindSet| hand.counts().count_in(KindSet::ALL - *kinds);
    let plans = Suit::NUMBERED.map(flush).into_iter().chain([SIMPLES]);
    let nearest = plans.filter(|kinds| melded.is_subset(*kinds)).min_by_key(strays);
    nearest.filter(|kinds| strays(kinds) <= 3 - usize::from(hand.at_least(2).intersects(yakuhai)))
}
