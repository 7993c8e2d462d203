//! The yaku that a hand is within a few tiles of.

use yomi_engine::mahjong::{Kind, KindSet, Meld, MeldKind, Rules, Suit, Yaku};

use super::sequel::Sequel;

/// Each with the most tiles that it may be off and still be worth a word, the dearest first.
const ROUTES: [(Yaku, usize); 7] = [
    (Yaku::Honitsu, 3),
    (Yaku::Toitoi, 1),
    (Yaku::Chiitoitsu, 2),
    (Yaku::Sanshoku, 2),
    (Yaku::Ittsu, 2),
    (Yaku::Tanyao, 2),
    (Yaku::Chanta, 1),
];

/// A yaku that the first hand is near, and nearer than the second.
pub(super) fn better_kept<const N: usize>(own: &Sequel<'_, N>, other: &Sequel<'_, N>) -> Option<Yaku> {
    if own.figures.shanten == 0 && other.figures.shanten == 0 {
        return ready_for(own).find(|yaku| !ready_for(other).any(|rivals| rivals == *yaku));
    }
    let is_nearer = |yaku, off| distance(yaku, other).is_none_or(|rivals| off < rivals);
    near(own).find(|(yaku, off)| is_nearer(*yaku, *off)).map(|(yaku, _)| yaku)
}

pub(super) fn has_any<const N: usize>(sequel: &Sequel<'_, N>) -> bool {
    // An open hand has to go for something, and so looks further.
    ROUTES.iter().any(|(yaku, most)| distance(*yaku, sequel).is_some_and(|off| off <= most + 1))
}

pub(super) fn is_ruled_out<const N: usize>(yaku: Yaku, sequel: &Sequel<'_, N>) -> bool {
    distance(yaku, sequel).is_none()
}

/// Neighbours are then of no use to a tile.
pub(super) fn wants_only_triplets<const N: usize>(sequel: &Sequel<'_, N>) -> bool {
    !sequel.is_closed() && distance(Yaku::Toitoi, sequel) == Some(0)
}

fn ready_for<const N: usize>(sequel: &Sequel<'_, N>) -> impl Iterator<Item = Yaku> {
    let scores = sequel.hand.waits().iter().filter_map(|wait| sequel.ron_on(wait));
    // Value honors have reasons of their own.
    scores.flat_map(|score| score.yaku.iter()).filter(|yaku| !(Yaku::SeatWind..=Yaku::Chun).contains(yaku))
}

fn near<const N: usize>(sequel: &Sequel<'_, N>) -> impl Iterator<Item = (Yaku, usize)> {
    // A hand near tenpai has few draws left in which to change its course.
    let steps = sequel.figures.shanten.max(1) as usize;
    ROUTES.into_iter().filter_map(move |(yaku, most)| {
        let detour = usize::from(matches!(yaku, Yaku::Honitsu | Yaku::Sanshoku | Yaku::Ittsu));
        distance(yaku, sequel).filter(|off| *off <= most.min(steps + detour)).map(|off| (yaku, off))
    })
}

/// How many tiles are missing or in the way. `None` if the melds rule the yaku out.
fn distance<const N: usize>(yaku: Yaku, sequel: &Sequel<'_, N>) -> Option<usize> {
    let (hand, melds) = (&sequel.hand, &sequel.melds[..]);
    let outside = |allowed: KindSet| {
        let fits = melds.iter().all(|meld| meld.kinds().is_subset(allowed));
        fits.then(|| hand.counts().count_in(KindSet::ALL - allowed))
    };
    let run = |suit: Suit, first: u8| {
        (first..first + 3).filter_map(|number| Kind::new(suit, number)).collect::<KindSet>()
    };
    match yaku {
        Yaku::Honitsu => {
            Suit::NUMBERED.iter().filter_map(|suit| outside(KindSet::suit(*suit) | KindSet::HONORS)).min()
        }
        Yaku::Tanyao if sequel.rules().open_tanyao || sequel.is_closed() => {
            outside(KindSet::ALL - KindSet::ORPHANS)
        }
        Yaku::Chanta if melds.iter().all(|meld| meld.kinds().intersects(KindSet::ORPHANS)) => {
            Some(hand.counts().count_in(KindSet::in_every_suit(0b11_1000)))
        }
        Yaku::Toitoi if melds.iter().all(|meld| meld.kind() != MeldKind::Chi) => {
            // With no triplet yet, the same pairs are a better start on seven pairs.
            let groups = melds.len() + hand.at_least(2).len();
            Some(5usize.saturating_sub(groups) + 2usize.saturating_sub(sequel.triplets().len()))
        }
        Yaku::Chiitoitsu if melds.is_empty() => Some(hand.chiitoitsu_shanten().max(0) as usize),
        Yaku::Sanshoku => {
            (1..=7).filter_map(|first| missing(sequel, Suit::NUMBERED.map(|suit| run(suit, first)))).min()
        }
        Yaku::Ittsu => Suit::NUMBERED
            .iter()
            .filter_map(|suit| missing(sequel, [1, 4, 7].map(|first| run(*suit, first))))
            .min(),
        _ => None,
    }
}

/// Three runs leave room for one other meld.
fn missing<const N: usize>(sequel: &Sequel<'_, N>, runs: [KindSet; 3]) -> Option<usize> {
    let is_in_the_set = runs.iter().all(|run| run.is_subset(Rules::<N>::KINDS));
    let melded = |run: &KindSet| sequel.melds.iter().map(Meld::kinds).any(|kinds| kinds == *run);
    let others = sequel.melds.len() - runs.iter().filter(|run| melded(run)).count();
    (is_in_the_set && others <= 1)
        .then(|| runs.iter().filter(|run| !melded(run)).map(|run| (*run - sequel.hand.kinds()).len()).sum())
}
