//! Plain situations in which any strong player does the same thing.

use yomi_ai::Knowledge;
use yomi_ai::riichi::arena::{Contestant, Match};
use yomi_ai::riichi::players::yomi::{Adviser, Appraisal};
use yomi_ai::riichi::{Decision, Spec};
use yomi_engine::riichi::{Action, BySeat, Event, Kind, Rules, Seat, SeatView, Setup, Tile};

const ME: Seat = Seat::ALL[0];

fn tile(text: &str) -> Tile {
    Tile::parse_many(text).unwrap()[0]
}

/// Everybody discards what they draw, from the dealer on, and the last tile is left on offer.
/// The discard numbered `riichi` declares it.
fn table(setup: Setup, hand: &str, discards: &str, riichi: Option<usize>) -> SeatView {
    let mut view = SeatView::dealt(Rules::TENHOU, setup, tile("3z"), ME, hand.parse().unwrap());
    discard_all(&mut view, &Tile::parse_many(discards).unwrap(), riichi);
    view
}

fn discard_all(view: &mut SeatView, tiles: &[Tile], riichi: Option<usize>) {
    let setup = *view.table.setup();
    for (index, &tile) in tiles.iter().enumerate() {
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
    let action = play("yomi", view);
    let advice = Adviser::new(&Knowledge::default()).advise(view).unwrap();
    assert_eq!(advice.appraisals[0].action, action);
    assert!((advice.appraisals.iter().map(|appraisal| appraisal.preference).sum::<f32>() - 1.0).abs() < 1e-4);
    advice.appraisals[0]
}

fn play(spec: &str, view: &SeatView) -> Action {
    spec.parse::<Spec>().unwrap().build(0).act(&Decision { view, legal: &view.legal(), deadline: None })
}

fn last_hand(deal: u8, scores: [i32; 4]) -> Setup {
    Setup { deal, honba: 0, deposits: 0, scores: BySeat(scores) }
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
    let offered = |scores| table(last_hand(7, scores), "234m456p78s11s345m", "2z2z4z9s", None);
    // Seat 2 discards the winning tile, for 1,000 points.
    assert_eq!(choice(&offered([19_000, 20_500, 28_000, 32_500])).action, Action::Pass);
    assert_eq!(choice(&offered([20_000, 20_500, 9_000, 50_500])).action, Action::Ron);
}

/// The dealer, on this seat's left, is in riichi, and `safe` has passed. Four tiles are left after the draw.
fn near_the_end(hand: &str, drawn: &str, safe: &str) -> SeatView {
    let held = Tile::parse_many(&format!("{hand}{drawn}")).unwrap();
    let is_held = |kind: &Kind| held.iter().any(|tile| tile.kind() == *kind);
    let others = Kind::all()
        .filter(|kind| !is_held(kind) && *kind != tile("3z").kind())
        .collect::<Vec<_>>()
        .into_iter();
    let mut tiles: Vec<Tile> = (0..4)
        .flat_map(|copy| others.clone().filter(move |kind| copy < 3 || kind.number() != 5))
        .map(Kind::plain)
        .take(64)
        .collect();
    tiles.push(tile(safe));
    let setup = Setup { deal: 3, ..east_one() };
    let mut view = SeatView::dealt(Rules::TENHOU, setup, tile("3z"), ME, hand.parse().unwrap());
    discard_all(&mut view, &tiles, Some(56));
    drawing(view, drawn)
}

#[test]
fn with_tenpai_out_of_reach_it_takes_no_risk() {
    for (hand, drawn, safe) in [
        ("888m556788p37s55z", "9s", "6p"),
        ("888m55688p137s55z", "9s", "6p"),
        ("2258m3369p1479s6z", "1z", "3p"),
    ] {
        let view = near_the_end(hand, drawn, safe);
        assert_eq!(view.table.tiles_left(), 4);
        let choice = choice(&view);
        assert!(choice.risk == 0.0 || choice.shanten <= 1, "{choice:?}");
    }
}

#[test]
fn far_ahead_in_the_last_hand_it_does_not_declare_with_a_yaku_but_would_for_points() {
    // Seat 3 deals the last hand.
    let ready = |hand: &str, seat: u8| {
        let (mut scores, seat) = ([18_650; 4], Seat::ALL[usize::from(seat)]);
        scores[seat.index()] = 44_050;
        let mut view =
            SeatView::dealt(Rules::TENHOU, last_hand(7, scores), tile("3z"), seat, hand.parse().unwrap());
        let discards = Tile::parse_many("2z4z9m9p 2z4z9m1p 1z1z1s9s 1z5z6z").unwrap();
        discard_all(&mut view, &discards[..12 + usize::from(seat.turns_after(Seat::ALL[3]))], None);
        view.apply(&Event::Draw { seat, tile: tile("7z") });
        view
    };
    for (hand, seat) in [("234m456p46s88s345m", 3), ("234m456p46s88s345m", 1), ("234m456p56s88s345m", 0)] {
        assert_eq!(choice(&ready(hand, seat)).action.discarded(), Some(tile("7z")), "{hand} in seat {seat}");
    }
    assert_eq!(play("yomi:placement=false", &ready("234m456p56s88s345m", 0)), Action::Riichi);
}

#[test]
fn no_move_is_ever_shown_as_better_than_its_own() {
    let specs = ["yomi", "yomi:release=1", "yomi-club", "greedy"].map(|name| name.parse::<Spec>().unwrap());
    let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant);
    let (mut adviser, mut compared) = (Adviser::new(&Knowledge::default()), 0);
    for game in (Match { contestants, rules: Rules::TENHOU, games: 4, seed: 8 }).history().unwrap() {
        game.for_each_choice(|choice| {
            let Some(advice) =
                (game.players[choice.seat] == "yomi").then(|| adviser.advise(&choice.view())).flatten()
            else {
                return;
            };
            let first = advice.appraisals[0];
            assert!(
                first.action == choice.action
                    || first.action.discarded().is_some_and(|tile| choice.action.discarded() == Some(tile))
            );
            assert!(
                advice.appraisals.iter().all(|other| other.expected_rank >= first.expected_rank),
                "{advice:?}"
            );
            compared += 1;
        });
    }
    assert!(compared > 400);
}
