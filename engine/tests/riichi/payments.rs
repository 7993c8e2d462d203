//! Who pays whom for a win.

use yomi_engine::riichi::*;

use crate::scene::*;

#[test]
fn the_discarder_pays_a_ron_with_the_counters_and_the_winner_takes_the_deposits() {
    let scene = deal([IDLE, PINFU, IDLE, IDLE]).with_sticks(2, 1).play("3 discards 4s, 1 ron");
    assert_eq!((scene.gains(), scene.wins()[0].points), ([0, 2_600, 0, -1_600], 1_000));
    let next = scene.next_setup().unwrap();
    assert_eq!((next.deal, next.honba, next.deposits), (1, 0, 0));
}

#[test]
fn all_pay_a_self_draw_and_the_dealer_pays_or_takes_double() {
    let scene = deal([IDLE, PINFU, IDLE, IDLE]).with_sticks(1, 0).play("1 idles, 1 tsumo 4s");
    assert_eq!(scene.gains(), [-800, 1_800, -500, -500]);
    let dealer = deal([PINFU, IDLE, IDLE, IDLE]).with_sticks(1, 0).play("0 idles, 0 tsumo 4s");
    assert_eq!(dealer.gains(), [2_400, -800, -800, -800]);
    assert_eq!(dealer.next_setup().map(|next| (next.deal, next.honba)), Some((0, 2)));
}

#[test]
fn in_a_double_ron_counters_and_deposits_go_only_to_the_winner_next_in_turn() {
    let [_, first, _, third] = THREE_WAITING;
    let deal = deal([IDLE, first, IDLE, third]).with_sticks(1, 2);
    assert_eq!(deal.play("0 discards 4s, 3 ron, 1 ron").gains(), [-3_300, 3_300, 0, 2_000]);
    assert_eq!(deal.play("2 discards 4s, 1 ron, 3 ron").gains(), [0, 1_000, -3_300, 4_300]);
}

#[test]
fn a_dealer_who_is_either_winner_of_a_double_ron_stays() {
    let scene = deal([PINFU, IDLE, IDLE, THREE_WAITING[3]]).play("1 discards 4s, 0 ron, 3 ron");
    assert_eq!(scene.next_setup().map(|next| (next.deal, next.honba)), Some((0, 1)));
}

#[test]
fn how_many_may_ron_one_tile_is_a_rule() {
    let gains = |multiple_ron, answers| {
        deal(THREE_WAITING)
            .under(Rules { multiple_ron, ..Rules::TENHOU })
            .play("0 discards 4s")
            .then(answers)
            .gains()
    };
    assert_eq!(gains(MultipleRon::HeadBump, "3 ron, 2 ron, 1 passes"), [-1_000, 0, 1_000, 0]);
    assert_eq!(gains(MultipleRon::HeadBump, "3 ron, 2 ron, 1 ron"), [-1_000, 1_000, 0, 0]);
    assert_eq!(gains(MultipleRon::Double, "3 ron, 2 ron, 1 passes"), [-3_000, 0, 1_000, 2_000]);
    assert_eq!(gains(MultipleRon::Triple, "3 ron, 2 ron, 1 ron"), [-4_000, 1_000, 1_000, 2_000]);
}

/// Seat 3 feeds seat 1 its third dragon, with one counter on the table.
fn dragons(hand: &'static str, rules: Rules) -> Scene {
    deal([IDLE, hand, IDLE, IDLE]).under(rules).with_sticks(1, 0).play(
        "0 discards 5z, 1 pon 55z, 1 discards 1p, 2 discards 6z, 1 pon 66z, 1 discards 2p, \
         3 discards 7z, 1 pon 77z, 1 discards 3p",
    )
}

#[test]
fn on_a_ron_with_a_liable_third_seat_the_hand_is_split_and_the_liable_seat_pays_the_counters() {
    let scene = dragons("556677z123p23s99s", Rules::TENHOU).then("2 discards 4s, 1 ron");
    assert_eq!((scene.gains(), scene.wins()[0].liable), ([0, 32_300, -16_000, -16_300], Some(Seat::ALL[3])));
}

#[test]
fn a_win_that_has_not_happened_yet_is_priced_with_its_liability() {
    let table = dragons("556677z123p23s99s", Rules::TENHOU).view(0).table;
    let gains = |from: usize, base| {
        let after = table.scores_after_win(Seat::ALL[1], Seat::ALL[from], base);
        Seat::ALL.map(|seat| after[seat] - table.scores()[seat])
    };
    assert_eq!(gains(2, BasePoints::yakuman(13)), [0, 32_300, -16_000, -16_300]);
    assert_eq!(gains(1, BasePoints::MANGAN), [0, 32_300, 0, -32_300]);
}

#[test]
fn a_liable_seat_pays_all_of_a_self_draw_or_of_its_own_deal_in() {
    for win in ["1 tsumo 4s", "3 discards 4s, 1 ron"] {
        assert_eq!(dragons("556677z123p23s99s", Rules::TENHOU).then(win).gains(), [0, 32_300, 0, -32_300]);
    }
}

#[test]
fn whether_liability_covers_stacked_yakuman_is_a_rule() {
    let gains = |liability_covers_stacked, win| {
        dragons("556677z123p3344z", Rules { liability_covers_stacked, ..Rules::TENHOU }).then(win).gains()
    };
    assert_eq!(gains(true, "1 tsumo 3z"), [0, 64_300, 0, -64_300]);
    assert_eq!(gains(false, "1 tsumo 3z"), [-16_000, 64_300, -8_000, -40_300]);
    assert_eq!(gains(true, "2 discards 3z, 1 ron"), [0, 64_300, -32_000, -32_300]);
    assert_eq!(gains(false, "2 discards 3z, 1 ron"), [0, 64_300, -48_000, -16_300]);
}

#[test]
fn nobody_is_liable_while_a_dragon_triplet_is_concealed() {
    let scene = deal([IDLE, "5566777z12p23s99s", IDLE, IDLE])
        .play("0 discards 5z, 1 pon 55z, 1 discards 1p, 2 discards 6z, 1 pon 66z, 1 discards 2p, 1 tsumo 4s");
    assert_eq!(scene.gains(), [-16_000, 32_000, -8_000, -8_000]);
}

#[test]
fn feeding_a_fourth_wind_makes_a_seat_liable() {
    let script = "0 discards 1z, 1 pon 11z, 1 discards 1p, 0 discards 2z, 1 pon 22z, 1 discards 2p, \
                  0 discards 3z, 1 pon 33z, 1 discards 3p, 2 discards 4z, 1 pon 44z, 1 discards 4p, 1 tsumo 9s";
    let deal = deal([IDLE, "11223344z1234p9s", IDLE, IDLE]);
    assert_eq!(deal.play(script).gains(), [0, 32_000, -32_000, 0]);
    assert_eq!(deal.under(Rules::MAHJONG_SOUL).play(script).gains(), [0, 64_000, -64_000, 0]);
}

#[test]
fn whether_feeding_a_fourth_kan_makes_a_seat_liable_is_a_rule() {
    let gains = |four_kans_liability| {
        let deal = deal([IDLE, "111m222p333s777z5z", IDLE, IDLE])
            .under(Rules { four_kans_liability, ..Rules::TENHOU });
        deal.play("1 kan 1m, 1 kan 2p, 1 kan 3s, 2 discards 7z, 1 kan, 1 tsumo 5z").gains()
    };
    assert_eq!(gains(true), [0, 32_000, -32_000, 0]);
    assert_eq!(gains(false), [-16_000, 32_000, -8_000, -8_000]);
}

#[test]
fn a_ron_that_takes_a_seat_below_zero_ends_the_game() {
    let goes_on = |points| {
        let deal = deal([IDLE, PINFU, IDLE, IDLE]).with_scores([points, 33_000, 33_000, 33_000]);
        deal.play("0 discards 4s, 1 ron").next_setup().is_some()
    };
    assert!(goes_on(1_000) && !goes_on(900));
}
