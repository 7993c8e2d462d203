//! Shanten and scoring against independent crates, on a million hands each.

use std::collections::{BTreeMap, BTreeSet};

use rand::SeedableRng;
use riichienv_core::types::WinResult;
use xiangting::{
    PlayerCount, calculate_necessary_tiles, calculate_replacement_number, calculate_unnecessary_tiles,
};
use yomi_engine::riichi::{Meld, Score, Situation, Yaku};
use yomi_engine::sanma;
use yomi_peers::Dice;
use yomi_peers::hands::{self, Complete};
use yomi_peers::riichienv::{self, Prepared, RULES, our_points, their_points, yaku_id};

const HANDS: usize = 1_000_000;

#[test]
fn shanten_improvers_and_spares_agree_with_xiangting() {
    let mut dice = Dice::seed_from_u64(1);
    let mut seen = BTreeMap::<i8, usize>::new();
    for _ in 0..HANDS {
        let hand = hands::clumped(&mut dice);
        let counts = riichienv::counts(&hand);
        let theirs = calculate_replacement_number(&counts, PlayerCount::Four).unwrap() as i8 - 1;
        assert_eq!(hand.shanten(), theirs, "{hand:?}");
        *seen.entry(theirs).or_default() += 1;
        if hand.len() % 3 == 1 {
            let (_, necessary) = calculate_necessary_tiles(&counts, PlayerCount::Four).unwrap();
            assert_eq!(hand.improvers().bits(), necessary, "{hand:?}");
        } else if theirs >= 0 {
            let (_, unnecessary) = calculate_unnecessary_tiles(&counts, PlayerCount::Four).unwrap();
            assert_eq!(hand.best_discards().bits(), unnecessary, "{hand:?}");
        }
    }
    println!("hands by shanten: {seen:?}");
    assert!(seen.keys().copied().eq(-1..=6));
}

/// How our score for a hand stands to that of `riichienv-core`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// The yaku, han, fu and points. It gives a yakuman no fu, so there fu are not compared.
    Same,
    NoYakuForEither,
    /// It takes a reading of 13 han or more over four concealed triplets, for the same points.
    CountedOverTrueYakuman,
    /// It takes a dealer's first-draw thirteen orphans as the 13-sided wait, whichever tile came last.
    DealtOrphansAsThirteenSided,
}

#[test]
fn scoring_agrees_with_riichienv_or_differs_in_a_known_way() {
    let unseen = yaku_unseen_in_comparing(Complete::random, |win| {
        (win.winning_hand().score(&RULES), Prepared::new(win).score())
    });
    assert_eq!(unseen, BTreeSet::from([Yaku::Renhou, Yaku::Kita]), "the other engine has no renhou");
}

#[test]
fn so_does_scoring_among_three() {
    let rules = sanma::Rules { double_yakuman: true, ..sanma::Rules::TENHOU };
    let unseen = yaku_unseen_in_comparing(Complete::of_three, |win| {
        (win.winning_hand().score_with_norths(&rules, win.norths.unwrap()), riichienv::score_of_three(win))
    });
    assert_eq!(unseen, BTreeSet::from([Yaku::Renhou, Yaku::Sanshoku]), "two suits have runs");
}

fn yaku_unseen_in_comparing(
    deal: fn(&mut Dice) -> Complete,
    score: impl Fn(&Complete) -> (Option<Score>, Option<WinResult>),
) -> BTreeSet<Yaku> {
    let mut dice = Dice::seed_from_u64(2);
    let (mut verdicts, mut lines) = (BTreeMap::<Verdict, usize>::new(), BTreeMap::<Yaku, usize>::new());
    let (mut open, mut with_kan, mut yakuman) = (0, 0, 0);
    for _ in 0..HANDS {
        let win = deal(&mut dice);
        let (ours, theirs) = score(&win);
        let verdict = match (&ours, &theirs) {
            (None, None) => Some(Verdict::NoYakuForEither),
            (Some(ours), Some(theirs)) => compare(win.situation, ours, theirs),
            _ => None,
        };
        *verdicts.entry(verdict.unwrap_or_else(|| panic!("{win:?}\n{ours:?}\n{theirs:?}"))).or_default() += 1;
        ours.iter().flat_map(Score::lines).for_each(|(yaku, _)| *lines.entry(yaku).or_default() += 1);
        open += usize::from(win.melds.iter().any(Meld::is_open));
        with_kan += usize::from(win.melds.iter().any(Meld::is_kan));
        yakuman += usize::from(ours.is_some_and(|score| score.is_yakuman()));
    }
    println!("{verdicts:?}\n{open} open, {with_kan} with a kan, {yakuman} yakuman");
    println!("the rarest yaku: {:?}", lines.iter().min_by_key(|(_, count)| **count));
    Yaku::ALL.iter().copied().filter(|yaku| !lines.contains_key(yaku)).collect()
}

fn compare(how: Situation, ours: &Score, theirs: &WinResult) -> Option<Verdict> {
    let our_yaku: BTreeSet<u32> = ours.lines().map(|(yaku, _)| yaku_id(yaku)).collect();
    let their_yaku: BTreeSet<u32> = theirs.yaku.iter().copied().collect();
    let same_points = our_points(ours, how) == their_points(theirs, how);
    let same_fu = ours.is_yakuman() || u32::from(ours.fu) == theirs.fu;
    let just = |yaku: &[Yaku]| yaku.iter().copied().map(yaku_id).collect();
    if same_points && same_fu && our_yaku == their_yaku && u32::from(ours.han) == theirs.han {
        Some(Verdict::Same)
    } else if same_points && our_yaku == just(&[Yaku::Suuankou]) && !theirs.yakuman {
        Some(Verdict::CountedOverTrueYakuman)
    } else if our_yaku == just(&[Yaku::Tenhou, Yaku::Kokushi])
        && their_yaku == just(&[Yaku::Tenhou, Yaku::KokushiJuusanmen])
    {
        Some(Verdict::DealtOrphansAsThirteenSided)
    } else {
        None
    }
}
