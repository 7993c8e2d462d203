use yomi_engine::riichi::{BySeat, Event, Hand, Kind, Rules, Seat, SeatView, Setup, Tile, Yaku};
use yomi_protocol::api::{Candidate, Safety};
use yomi_protocol::mjai::Move;

use super::*;

const EAST: Seat = Seat::ALL[0];
const SOUTH: Seat = Seat::ALL[1];

fn tile(text: &str) -> Tile {
    Tile::parse_many(text).unwrap()[0]
}

fn discard(text: &str) -> Action {
    Action::Discard { tile: tile(text), tsumogiri: false }
}

/// South's view in East 1, with 3p as dora, after the dealer's discard.
fn offered(hand: &str, discarded: &str) -> SeatView {
    let rules = Rules::TENHOU;
    let mut view =
        SeatView::dealt(rules, Setup::first(&rules), tile("2p"), SOUTH, hand.parse::<Hand>().unwrap());
    view.apply(&Event::Draw { seat: EAST, tile: tile(discarded) });
    view.apply(&Event::Discard { seat: EAST, tile: tile(discarded), tsumogiri: true });
    view
}

fn on_turn(hand: &str, drawn: &str) -> SeatView {
    let mut view = offered(hand, "4s");
    view.apply(&Event::Draw { seat: SOUTH, tile: tile(drawn) });
    view
}

/// The advice for two moves, the second a clear mistake. `change` sets the flagship's figures, which are
/// otherwise level.
fn advice(view: &SeatView, moves: [(Action, Option<&str>); 2], change: impl FnOnce(&mut Advice)) -> Advice {
    let candidate = |((action, sequel), expected_rank): ((Action, Option<&str>), f64)| {
        let discard = action.discarded().or(sequel.map(tile));
        let melded = view.meld_for(action).map_or(Vec::new(), |meld| meld.consumed().to_vec());
        let hand = melded.into_iter().chain(discard).fold(*view.hand(), Hand::without);
        Candidate {
            action: Move::offer(view, action),
            discard,
            preference: 3.0 - expected_rank,
            expected_rank,
            win_chance: 0.2,
            hand_value: 4_000,
            shanten: hand.shanten(),
            improvers: hand.improvers().iter().map(Kind::plain).collect(),
            acceptance: view.unseen().of_kinds(hand.improvers()),
            risk: 0.0,
            feared: Some(EAST),
            reasons: Vec::new(),
            merits: Vec::new(),
        }
    };
    let reads = vec![HandRead { seat: EAST, tenpai: 0.0, points: 8_000, waits: Vec::new() }];
    let mut advice = Advice { candidates: moves.into_iter().zip([2.0, 2.9]).map(candidate).collect(), reads };
    change(&mut advice);
    fill_in(view, &moves.map(|(action, _)| action), &mut advice);
    advice
}

fn between(view: &SeatView, tiles: [&str; 2], change: impl FnOnce(&mut Advice)) -> Candidate {
    advice(view, tiles.map(|text| (discard(text), None)), change).candidates.remove(1)
}

#[test]
fn lone_tiles_go_in_a_teachers_order() {
    let view = on_turn("2345m1p789s99s35z6p", "1m");
    let first = |tiles| between(&view, tiles, |_| ()).reasons.into_iter().next();
    assert_eq!(first(["3z", "5z"]), Some(Reason::GuestWind { tile: tile("3z"), kept: tile("5z") }));
    let partners = Some([10, 19]);
    assert_eq!(first(["1p", "6p"]), Some(Reason::Isolated { tile: tile("1p"), kept: tile("6p"), partners }));
    // The other way round there is nothing to say, and nothing is made up.
    assert_eq!([first(["5z", "3z"]), first(["6p", "1p"])], [None, None]);
}

#[test]
fn moves_that_the_flagship_likes_alike_are_only_about_equal() {
    let view = on_turn("2345m1p789s99s35z6p", "1m");
    let close = |preference| {
        between(&view, ["3z", "5z"], |advice| {
            (advice.candidates[1].expected_rank, advice.candidates[1].preference) = (2.001, preference);
        })
    };
    assert_eq!((close(0.9).reasons, close(0.9).merits), (vec![Reason::AboutEqual], vec![]));
    assert!(!close(0.1).reasons.contains(&Reason::AboutEqual));
}

#[test]
fn a_wider_hand_names_the_tiles_that_it_gains() {
    let view = on_turn("123m789m11z457s89p", "7p");
    let gained = vec![tile("3s")];
    assert_eq!(
        between(&view, ["7s", "4s"], |_| ()).reasons,
        [Reason::WiderWait { tiles: 8, other: 4, gained }]
    );
}

#[test]
fn the_final_wait_is_averaged_over_the_draws_that_make_tenpai() {
    // The 8 tiles that fill 67p leave a wait on 4, and the 4 that fill 68s leave one on 8.
    let view = on_turn("123m789m11z67p68s9s", "9m");
    let figures = between(&view, ["9s", "9m"], |_| ());
    let threat = HandRead { seat: EAST, tenpai: 0.0, points: 0, waits: Vec::new() };
    let scene = Scene { view: &view, unseen: view.unseen(), threat: &threat };
    assert_eq!(Sequel::new(&scene, discard("9m"), &figures).width_later(), 64.0 / 12.0);
}

#[test]
fn a_fold_is_explained_by_the_danger_and_a_push_by_the_hand() {
    let view = on_turn("123m789m11z45s68p5m", "7s");
    let threatened = |fold: usize| {
        move |advice: &mut Advice| {
            advice.reads[0].tenpai = 1.0;
            (advice.candidates[fold].win_chance, advice.candidates[fold].hand_value) = (0.05, 12_000);
            advice.candidates[1 - fold].risk = 0.12;
        }
    };
    let fold = between(&view, ["4s", "5m"], threatened(0));
    let safer = Reason::Safer { risk: 0.0, other: 0.12, seat: EAST, safety: Some(Safety::Genbutsu) };
    assert_eq!(fold.reasons, std::slice::from_ref(&safer));
    let push = between(&view, ["5m", "4s"], threatened(1));
    assert_eq!(push.reasons[0], Reason::WorthPushing { win_chance: 0.2, points: 4_000 });
    assert_eq!(push.merits, [safer]);
}

#[test]
fn a_call_is_told_what_it_would_lose() {
    let view = offered("2255m3388p77s146z", "7s");
    let pon = (Action::Pon([tile("7s"); 2]), Some("1z"));
    let pass = advice(&view, [(Action::Pass, None), pon], |_| ()).candidates.remove(1);
    assert!(pass.reasons.contains(&Reason::CallLosesYaku { yaku: Yaku::Chiitoitsu }), "{pass:?}");

    let view = offered("123m78m456p99s34s1z", "9m");
    let chi = (Action::Chi([tile("7m"), tile("8m")]), Some("1z"));
    let pass = advice(&view, [(Action::Pass, None), chi], |advice| advice.candidates[1].win_chance = 0.02);
    assert_eq!(pass.candidates[1].reasons[..2], [Reason::AvoidsNoYaku, Reason::StaysClosed]);
    assert_eq!(pass.candidates[1].merits, [Reason::Closer { shanten: 0, other: 1 }]);
}

#[test]
fn the_place_at_stake_is_named_only_in_the_last_hands() {
    let reasons = |deal| {
        let rules = Rules::TENHOU;
        let setup = Setup { deal, scores: BySeat([30_000, 40_000, 20_000, 10_000]), ..Setup::first(&rules) };
        let mut view =
            SeatView::dealt(rules, setup, tile("2p"), SOUTH, "123m789m11z45s68p5m".parse().unwrap());
        view.apply(&Event::Draw { seat: SOUTH, tile: tile("5p") });
        between(&view, ["5m", "5p"], |advice| advice.candidates[1].risk = 0.05).reasons
    };
    let lead = Reason::Leads { points: 10_000 };
    assert_eq!([1, 5, 7].map(|deal| reasons(deal).contains(&lead)), [false, false, true]);
}
