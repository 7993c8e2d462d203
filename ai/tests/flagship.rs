//! Plain situations in which any strong player does the same thing.

use yomi_ai::Knowledge;
use yomi_ai::riichi::players::yomi::{Adviser, Appraisal};
use yomi_ai::riichi::{Decision, Spec};
use yomi_engine::riichi::{Action, BySeat, Event, Rules, Seat, SeatView, Setup, Tile};

const ME: Seat = Seat::ALL[0];

fn tile(text: &str) -> Tile {
    Tile::parse_many(text).unwrap()[0]
}

/// Everybody discards what they draw, from the dealer on, and the last tile is left on offer.
/// The discard numbered `riichi` declares it.
fn table(setup: Setup, hand: &str, discards: &str, riichi: Option<usize>) -> SeatView {
    let mut view = SeatView::dealt(Rules::TENHOU, setup, tile("3z"), ME, hand.parse().unwrap());
    for (index, tile) in Tile::parse_many(discards).unwrap().into_iter().enumerate() {
        let seat = setup.dealer().after(index as u8);
        view.apply(&Event::Draw { seat, tile });
        if riichi == Some(index) {
            view.apply(&Event::Riichi { seat });
        }
        view.apply(&Event::Discard { seat, tile, tsumogiri: true });
        if riichi == Some(index) {
            let scores = BySeat::from_fn(|other| setup.scores[other] - if other == seat { 1_000 } else { 0 });
            view.apply(&Event::RiichiAccepted { seat, scores });
        }
    }
    view
}

fn drawing(mut view: SeatView, drawn: &str) -> SeatView {
    view.apply(&Event::Draw { seat: ME, tile: tile(drawn) });
    view
}

fn east_one() -> Setup {
    Setup::first(&Rules::TENHOU)
}

/// The flagship's choice, which must also head its explanation.
fn choice(view: &SeatView) -> Appraisal {
    let action = "yomi".parse::<Spec>().unwrap().build(0).act(&Decision {
        view,
        legal: &view.legal(),
        deadline: None,
    });
    let advice = Adviser::new(&Knowledge::default()).advise(view).unwrap();
    assert_eq!(advice.appraisals[0].action, action);
    assert!((advice.appraisals.iter().map(|appraisal| appraisal.preference).sum::<f32>() - 1.0).abs() < 1e-4);
    advice.appraisals[0]
}

#[test]
fn it_declares_riichi_on_a_good_early_wait_and_says_why() {
    let view = drawing(table(east_one(), "123m456p78s11s345m", "2z4z9m9p 2z4z9m1p", None), "7z");
    let choice = choice(&view);
    assert_eq!((choice.action, choice.discard), (Action::Riichi, Some(tile("7z"))));
    assert_eq!((choice.shanten, choice.acceptance), (0, 8));
    assert!(
        choice.win_chance > 0.5 && choice.hand_value > 3_000.0 && choice.expected_rank < 2.4,
        "{choice:?}"
    );
}

#[test]
fn it_folds_a_poor_hand_against_a_riichi() {
    let view = table(east_one(), "1468m2569p2478s8m", "2z4z9m1p 2z4z9m1p 5z8m1s1s 5z6z6z7z", Some(9));
    let choice = choice(&drawing(view, "5s"));
    assert_eq!(choice.discard, Some(tile("8m")), "{choice:?}");
}

#[test]
fn it_calls_a_dragon_that_makes_a_good_hand_ready_but_not_a_tile_that_leaves_no_yaku() {
    let dragon = table(east_one(), "406m067p23s99s77z1m", "2z2z9m1p 5z7z", None);
    assert!(matches!(choice(&dragon).action, Action::Pon(_)));
    let yakuless = table(east_one(), "123m67p89m23s99s4z5p", "2z2z9p7m", None);
    assert_eq!(choice(&yakuless).action, Action::Pass);
}

#[test]
fn in_the_last_hand_it_declines_a_win_that_would_seal_last_place() {
    let last_hand = |scores| Setup { deal: 7, honba: 0, deposits: 0, scores: BySeat(scores) };
    let offered = |scores| table(last_hand(scores), "234m456p78s11s345m", "2z2z4z9s", None);
    // Seat 2 discards the winning tile, for 1,000 points.
    assert_eq!(choice(&offered([19_000, 20_500, 28_000, 32_500])).action, Action::Pass);
    assert_eq!(choice(&offered([20_000, 20_500, 9_000, 50_500])).action, Action::Ron);
}
