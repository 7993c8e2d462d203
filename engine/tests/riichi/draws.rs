//! Hands that nobody wins.

use yomi_engine::riichi::RyukyokuReason::*;
use yomi_engine::riichi::{Action, Event, Rules, Seat};

use crate::scene::*;

const NINE: &str = "19m19p19s123z2345m";
const NO_ABORTS: Rules = Rules { abortive_draws: false, ..Rules::TENHOU };

#[test]
fn nine_terminals_abort_only_on_a_first_draw_before_any_call() {
    let deal = deal([IDLE, "77z147m258p247s12z", NINE, IDLE]);
    let offered = |script| deal.play(script).offers(2, Action::NineTerminals);
    assert!(offered("2 draws 5p"));
    assert!(!offered("2 idles, 2 draws 5p"));
    assert!(!offered("0 discards 7z, 1 pon 77z, 1 discards 4m, 2 draws 5p"));
    assert_eq!(deal.play("2 aborts").ryukyoku(), Some(NineTerminals(Seat::ALL[2])));
    assert!(!deal.under(NO_ABORTS).play("2 draws 5p").offers(2, Action::NineTerminals));
}

#[test]
fn nine_terminals_means_nine_kinds_and_a_closed_kan_counts_as_a_call() {
    let eight = deal(["19m19p19s112z2345m", IDLE, IDLE, IDLE]);
    assert!(!eight.play("0 draws 2z").offers(0, Action::NineTerminals));
    assert!(eight.play("0 draws 3z").offers(0, Action::NineTerminals));
    let after_kan = deal(["777z47m258p247s12z", NINE, IDLE, IDLE]).play("0 kan 7z, 1 draws 5p");
    assert!(!after_kan.offers(1, Action::NineTerminals));
}

#[test]
fn an_abort_pays_nothing_keeps_the_dealer_and_adds_a_counter() {
    let scene = deal([IDLE, NINE, PINFU, IDLE]).with_sticks(1, 2).play("1 aborts");
    let next = scene.next_setup().unwrap();
    assert_eq!((scene.gains(), next.deal, next.honba, next.deposits), ([0; 4], 0, 2, 2));
}

#[test]
fn the_same_wind_from_all_four_on_the_first_turn_aborts() {
    let four = |tile| format!("0 discards {tile}, 1 discards {tile}, 2 discards {tile}, 3 discards {tile}");
    let idle = deal([IDLE; 4]);
    assert_eq!(idle.play(&four("3z")).ryukyoku(), Some(FourWinds));
    assert_eq!(idle.play(&four("5z")).ryukyoku(), None);
    assert_eq!(idle.play(&(laps(1) + &four("3z"))).ryukyoku(), None);
    assert_eq!(idle.under(NO_ABORTS).play(&four("3z")).ryukyoku(), None);
    let kan = deal(["777z47m258p247s12z", IDLE, IDLE, IDLE]);
    assert_eq!(kan.play(&format!("0 kan 7z, {}", four("3z"))).ryukyoku(), None);
}

#[test]
fn a_fourth_riichi_aborts_once_its_discard_has_passed() {
    let [_, first, second, third] = THREE_WAITING;
    let deal = deal(["111z222z333z444z5z", first, second, third]);
    let script = "0 riichi 6z, 1 riichi 6z, 2 riichi 7z, 3 riichi 5z";
    let passed = deal.play(script).then("0 passes");
    assert_eq!((passed.ryukyoku(), passed.gains()), (Some(FourRiichi), [-1_000; 4]));
    assert_eq!(passed.next_setup().unwrap().deposits, 4);
    assert_eq!(deal.play(script).then("0 ron").ryukyoku(), None);
    assert_eq!(deal.under(NO_ABORTS).play(script).then("0 passes").ryukyoku(), None);
}

fn four_kans(rules: Rules) -> Scene {
    deal(["111z222z258m258p7s", "333z444z147m147p8s", PINFU, "77z369m369p567s56z"])
        .under(rules)
        .play("0 kan 1z, 0 kan 2z, 1 kan 3z, 1 kan 4z")
}

#[test]
fn four_kans_between_seats_abort_unless_the_next_discard_is_won_on() {
    assert_eq!(four_kans(Rules::TENHOU).then("1 discards 5z").ryukyoku(), Some(FourKans));
    assert_eq!(four_kans(Rules::TENHOU).then("1 discards 4s, 2 ron").wins().len(), 1);
    assert_eq!(four_kans(NO_ABORTS).then("1 discards 5z").ryukyoku(), None);
}

#[test]
fn whether_the_discard_after_four_kans_may_be_called_is_a_rule() {
    assert_eq!(four_kans(Rules::TENHOU).then("1 discards 7z").ryukyoku(), Some(FourKans));
    let called =
        four_kans(Rules { calls_after_four_kans: true, ..Rules::TENHOU }).then("1 discards 7z, 3 pon 77z");
    assert_eq!((called.ryukyoku(), called.then("3 discards 5z").ryukyoku()), (None, Some(FourKans)));
}

#[test]
fn three_rons_abort_with_no_payment_and_nothing_is_settled_until_all_have_answered() {
    let offered = deal(THREE_WAITING).play("0 discards 4s");
    let two = offered.then("1 ron, 3 ron");
    assert_eq!(two.events, offered.events);
    let three = two.then("2 ron");
    assert_eq!((three.ryukyoku(), three.gains(), three.wins().len()), (Some(TripleRon), [0; 4], 0));
}

#[test]
fn those_not_tenpai_pay_three_thousand_to_those_who_are() {
    let [_, first, second, third] = THREE_WAITING;
    let cases = [
        ([IDLE; 4], [0; 4]),
        ([IDLE, first, IDLE, IDLE], [-1_000, 3_000, -1_000, -1_000]),
        ([IDLE, first, second, IDLE], [-1_500, 1_500, 1_500, -1_500]),
        (THREE_WAITING, [-3_000, 1_000, 1_000, 1_000]),
        (["111z222z333z444z5z", first, second, third], [0; 4]),
    ];
    for (hands, gains) in cases {
        let scene = deal(hands).play("all idle");
        assert_eq!((scene.ryukyoku(), scene.gains()), (Some(Exhaustive), gains));
        assert_eq!(scene.kyoku.table().discards().len(), 70);
    }
}

#[test]
fn at_a_draw_only_ready_hands_are_shown_and_only_a_ready_dealer_stays() {
    for (hands, next_deal) in [([YAKULESS, IDLE, IDLE, IDLE], 0), ([IDLE, YAKULESS, IDLE, IDLE], 1)] {
        let scene = deal(hands).with_sticks(1, 1).play("all idle");
        let next = scene.next_setup().unwrap();
        assert_eq!((next.deal, next.honba, next.deposits), (next_deal, 2, 1));
        let [.., Event::Ryukyoku(draw), Event::EndKyoku] = scene.events[..] else { panic!("not a draw") };
        assert_eq!(draw.shown.0.map(|shown| shown.to_vec()), hands.map(tiles));
    }
}

#[test]
fn a_wait_on_a_fifth_copy_is_not_tenpai_and_one_on_its_own_meld_is_a_rule() {
    assert_eq!(deal(["1111m456p789p789s", IDLE, IDLE, IDLE]).play("all idle").gains(), [0; 4]);
    for (melded_wait_is_tenpai, gain) in [(true, 3_000), (false, 0)] {
        let deal = deal(["12223m456p789p99s", IDLE, IDLE, IDLE]);
        let scene = deal.under(Rules { melded_wait_is_tenpai, ..Rules::TENHOU }).play("0 kan 2m, all idle");
        assert_eq!(scene.gains()[0], gain);
    }
}

/// Seat 2 discards nothing but honors; `first` follows the first of them.
fn honors_only(deal: Deal, first: &str) -> Scene {
    let rest: String = "1111222233334444".chars().map(|honor| format!("2 discards {honor}z, ")).collect();
    deal.play(&format!("2 discards 7z, {first}, {rest} all idle"))
}

#[test]
fn nagashi_mangan_is_paid_as_a_self_draw_in_place_of_tenpai_payments() {
    let deal = deal([PINFU, IDLE, "258m258p2468s556z", IDLE]).with_sticks(2, 1);
    let scene = honors_only(deal.clone(), "");
    assert_eq!((scene.ryukyoku(), scene.gains()), (Some(NagashiMangan), [-4_000, -2_000, 8_000, -2_000]));
    let next = scene.next_setup().unwrap();
    assert_eq!((next.deal, next.honba, next.deposits), (0, 3, 1));
    let without = deal.under(Rules { nagashi_mangan: false, ..Rules::TENHOU });
    assert_eq!(honors_only(without, "").ryukyoku(), Some(Exhaustive));
}

#[test]
fn nagashi_mangan_is_lost_when_a_discard_is_called() {
    let deal = deal([IDLE, IDLE, "258m258p2468s556z", "77z147m147p13579s"]);
    assert_eq!(honors_only(deal.clone(), "3 passes").ryukyoku(), Some(NagashiMangan));
    let called = honors_only(deal, "3 pon 77z, 3 discards 4m");
    assert!(called.kyoku.table().river(Seat::ALL[2]).all(|discard| discard.tile.kind().is_orphan()));
    assert_eq!(called.ryukyoku(), Some(Exhaustive));
}
