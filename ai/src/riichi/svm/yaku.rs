//! How far an open hand is from a win that has a yaku, which shanten does not tell.

use yomi_engine::riichi::{Hand, Kind, KindSet, Meld, MeldKind, SeatView, Suit, TileCounts};

use super::blocks::Splitter;

pub const OUT_OF_REACH: i8 = 9;

/// The shanten of `hand`, with the melds of `view`, towards yakuhai, tanyao, a flush or toitoi.
/// Other yaku count once the hand is tenpai, and a closed hand can always declare riichi.
pub fn distance(view: &SeatView, hand: &Hand, unseen: &TileCounts, splitter: &mut Splitter) -> i8 {
    let (melds, shanten) = (view.melds(), hand.shanten());
    let melded = melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
    let yakuhai = view.table.yakuhai(view.seat);
    let wins_on = |kind: Kind| view.value_of(*hand, kind.plain(), false).is_some();
    if !melds.iter().any(Meld::is_open) || melded.intersects(yakuhai) || hand.waits().iter().any(wins_on) {
        return shanten;
    }

    let mut towards = |kinds: KindSet, sets: usize| {
        let kept = hand.iter().filter(|tile| kinds.contains(tile.kind())).fold(Hand::default(), Hand::with);
        splitter.shanten(&kept, sets)
    };
    let mut least = OUT_OF_REACH;
    for kind in hand.at_least(2) & yakuhai {
        let missing = 3u8.saturating_sub(hand.count(kind));
        if melds.len() < 4 && unseen.of_kind(kind) >= missing {
            least = least.min(towards(KindSet::ALL - KindSet::of(kind), melds.len() + 1) + missing as i8);
        }
    }
    let simples = view.table.rules().open_tanyao.then_some(KindSet::ALL - KindSet::ORPHANS);
    let flushes = Suit::NUMBERED.map(|suit| KindSet::suit(suit) | KindSet::HONORS);
    for kinds in flushes.into_iter().chain(simples).filter(|kinds| melded.is_subset(*kinds)) {
        least = least.min(towards(kinds, melds.len()));
    }
    if melds.iter().all(|meld| meld.kind() != MeldKind::Chi) {
        let sets = (melds.len() + hand.at_least(3).len()) as i8;
        let pairs = (hand.at_least(2) - hand.at_least(3)).len() as i8;
        least = least.min(8 - 2 * sets - pairs.min(5 - sets));
    }
    // No wait wins as the hand stands, so it is at least one tile off.
    least.max(1)
}
