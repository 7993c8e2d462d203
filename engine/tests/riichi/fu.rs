//! Fu, and the points that han and fu come to.

use yomi_engine::riichi::{BasePoints, Limit, Rules, Wind};

use crate::notation::*;

/// The last tile gives any hand a yaku, and adds no fu.
#[track_caller]
fn fu(claim: Claim) -> u8 {
    claim.when(|how| how.last_tile = true).score().fu
}

#[test]
fn the_fixed_values() {
    assert_eq!(fu(tsumo("123m456m789p23s99s", "4s")), 20);
    assert_eq!(fu(ron("123m456m789p23s99s", "4s")), 30);
    assert_eq!(fu(ron("456m789p23s99s chi:123m", "4s")), 30);
    assert_eq!(fu(tsumo("456m789p23s99s chi:123m", "4s")), 30);
    assert_eq!(fu(tsumo("1144m2277p3399s1z", "1z")), 25);
}

#[test]
fn a_narrow_or_pair_wait_and_a_value_pair_earn_two() {
    for (hand, tile) in [
        ("123m456m789p13s99s", "2s"),
        ("123m456m789p12s99s", "3s"),
        ("123m456m789p89s11s", "7s"),
        ("123m456m789p123s9s", "9s"),
        ("123m456m789p23s11z", "4s"),
        ("123m456m789p23s22z", "4s"),
        ("123m456m789p23s77z", "4s"),
    ] {
        assert_eq!((fu(ron(hand, tile)), fu(tsumo(hand, tile))), (40, 30), "{hand}");
    }
}

#[test]
fn a_triplet_doubles_for_an_orphan_and_when_concealed_and_is_fourfold_as_a_kan() {
    assert_eq!(fu(tsumo("111m456m789p23s99s", "4s")), 30);
    assert_eq!(fu(tsumo("111m456m789p13s99s", "2s")), 40);
    assert_eq!(fu(tsumo("222m789p13s99s pon:444m", "2s")), 30);
    assert_eq!(fu(tsumo("222m789p13s99s pon:999m", "2s")), 40);
    assert_eq!(fu(ron("456m789p13s99s kan:2222m", "2s")), 30);
    assert_eq!(fu(tsumo("456m789p13s99s kan:2222m", "2s")), 40);
    assert_eq!(fu(tsumo("456m789p13s99s kan:1111m", "2s")), 40);
    assert_eq!(fu(tsumo("456m789p13s77z ankan:2222m", "2s")), 50);
    assert_eq!(fu(ron("456m789p23s99s ankan:1111m", "4s")), 70);
    assert_eq!(fu(ron("456m13s99s ankan:1111m ankan:3333z", "2s")), 100);
}

#[test]
fn four_of_a_tile_spread_over_runs_and_a_pair_earn_no_triplet_fu() {
    assert_eq!(fu(ron("11112233m789p23s", "4s")), 30);
    assert_eq!(fu(tsumo("11112233m789p23s", "4s")), 20);
}

#[test]
fn a_triplet_completed_by_ron_is_open() {
    assert_eq!(fu(ron("111m456m789p99s22p", "2p")), 40);
    assert_eq!(fu(ron("222m456m789p99s22p", "9s")), 40);
    assert_eq!(fu(tsumo("222m456m789p99s22p", "9s")), 40);
    assert_eq!(ron("111m222p456s99m88s", "8s").value(), None);
    assert_eq!(tsumo("111m222p456s99m88s", "8s").score().han, 3);
}

#[test]
fn a_triplet_stays_concealed_when_the_winning_tile_can_be_read_into_a_run() {
    assert_eq!(fu(ron("11123m999p456s88s", "1m")), 50);
}

#[test]
fn of_two_waits_the_one_that_pays_more_counts() {
    assert_eq!(ron("12345m789p456s99s", "3m").score().fu, 30);
    assert_eq!(fu(tsumo("12345m999p456s99s", "3m")), 40);
}

#[test]
fn whether_a_double_wind_pair_earns_four_is_a_rule() {
    let dealer = |double_wind_fu| {
        let claim = ron("999m456m789p23s11z", "4s").under(Rules { double_wind_fu, ..Rules::TENHOU });
        fu(claim.when(|how| how.seat_wind = Wind::East))
    };
    assert_eq!([dealer(true), dealer(false)], [50, 40]);
}

#[test]
fn the_table_of_points() {
    // Han, fu, a ron by a non-dealer and by the dealer, and the two shares of a self-draw.
    let table = [
        (1, 30, [1_000, 1_500, 300, 500]),
        (1, 110, [3_600, 5_300, 900, 1_800]),
        (2, 25, [1_600, 2_400, 400, 800]),
        (3, 40, [5_200, 7_700, 1_300, 2_600]),
        (3, 70, [8_000, 12_000, 2_000, 4_000]),
        (4, 30, [7_700, 11_600, 2_000, 3_900]),
        (5, 20, [8_000, 12_000, 2_000, 4_000]),
        (7, 30, [12_000, 18_000, 3_000, 6_000]),
        (10, 30, [16_000, 24_000, 4_000, 8_000]),
        (12, 30, [24_000, 36_000, 6_000, 12_000]),
        (13, 30, [32_000, 48_000, 8_000, 16_000]),
    ];
    for (han, fu, points) in table {
        let base = BasePoints::new(han, fu, &Rules::TENHOU);
        assert_eq!(
            [base.ron(false), base.ron(true), base.tsumo_share(false), base.tsumo_share(true)],
            points
        );
    }
    let limits = [Limit::Mangan, Limit::Haneman, Limit::Baiman, Limit::Sanbaiman, Limit::Yakuman];
    assert_eq!(
        [5, 6, 8, 11, 13].map(|han| BasePoints::new(han, 30, &Rules::TENHOU).limit()),
        limits.map(Some)
    );
}

#[test]
fn kiriage_rounds_up_only_the_two_hands_just_under_a_mangan() {
    let rules = Rules { kiriage_mangan: true, ..Rules::TENHOU };
    let points =
        [(4, 30), (3, 60), (2, 110), (4, 25)].map(|(han, fu)| BasePoints::new(han, fu, &rules).ron(false));
    assert_eq!(points, [8_000, 8_000, 7_100, 6_400]);
}
