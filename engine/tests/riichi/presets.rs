//! The same hands under each preset: Tenhou, Mahjong Soul, M.League, EMA and WRC, in that order.

use yomi_engine::riichi::*;

use crate::notation::{ron, tsumo};
use crate::scene::*;

fn under_each<T>(case: impl Fn(Rules) -> T) -> Vec<T> {
    Preset::all().iter().map(|preset| case(preset.rules())).collect()
}

#[test]
fn names_read_back() {
    let named =
        ["tenhou", "mahjong-soul", "m-league", "ema", "wrc"].map(|name| name.parse::<Preset>().unwrap());
    assert_eq!(named, Preset::all());
    assert_eq!("mcr".parse::<Preset>(), Err(UnknownPreset));
    assert_eq!(Rules::default(), Preset::default().rules());
}

#[test]
fn placement_bonuses() {
    let results = |rules: Rules| {
        let scores = [15_000, 0, 0, -15_000].map(|gain| rules.starting_points + gain);
        Standings::new(&rules, BySeat(scores), 0).results.0
    };
    assert_eq!(
        under_each(results),
        [
            [50_000, 5_000, -15_000, -40_000],
            [30_000, 5_000, -5_000, -30_000],
            [60_000, -5_000, -5_000, -50_000],
            [30_000, 0, 0, -30_000],
            [30_000, 0, 0, -30_000],
        ]
    );
}

#[test]
fn deposits_left_at_the_end() {
    let first = |rules| Standings::new(&rules, BySeat([40_000, 30_000, 20_000, 8_000]), 2).scores.0[0];
    assert_eq!(under_each(first), [42_000, 42_000, 42_000, 42_000, 40_000]);
}

#[test]
fn hand_values() {
    let points = |hand, tile| under_each(|rules| ron(hand, tile).under(rules).score().base.ron(false));
    assert_eq!(points("234m234p23s678s88m", "4s"), [7_700, 7_700, 8_000, 8_000, 8_000]);
    assert_eq!(points("19m19p19s1234567z", "1m"), [32_000, 64_000, 32_000, 32_000, 32_000]);
    assert_eq!(points("555666z77z11122z", "7z"), [64_000, 64_000, 64_000, 32_000, 64_000]);
    let counted = under_each(|rules| BasePoints::new(13, 30, &rules).ron(false));
    assert_eq!(counted, [32_000, 32_000, 24_000, 24_000, 32_000]);
}

#[test]
fn a_dealers_first_draw_win_may_be_read_as_a_wait_on_the_pair() {
    let yakuman = |seat_wind| {
        under_each(|rules| {
            let claim = tsumo("111m333p555s77s99s", "7s").under(rules);
            claim.when(|how| (how.first_draw, how.seat_wind) = (true, seat_wind)).score().han / 13
        })
    };
    assert_eq!(yakuman(Wind::East), [2, 3, 2, 1, 2]);
    assert_eq!(yakuman(Wind::South), [2, 2, 2, 1, 2]);
}

#[test]
fn three_rons() {
    let winners =
        |rules| deal(THREE_WAITING).under(rules).play("0 discards 4s, 1 ron, 2 ron, 3 ron").wins().len();
    assert_eq!(under_each(winners), [0, 3, 1, 3, 1]);
}

#[test]
fn under_ema_each_winner_has_the_counters_and_their_own_deposit() {
    let gains = |rules| {
        let deal = deal(THREE_WAITING).under(rules).with_sticks(2, 1);
        let scene = deal
            .play("2 riichi 1z, 3 idles, 0 idles, 1 idles, 2 idles, 0 discards 4s, 1 ron, 2 ron, 3 passes");
        scene.wins().iter().map(|win| win.deltas[win.seat] - win.points).collect::<Vec<_>>()
    };
    assert_eq!(gains(Rules::MAHJONG_SOUL), [2_600, 0]);
    assert_eq!(gains(Rules::EMA), [1_600, 1_600]);
}

#[test]
fn renhou_is_a_mangan_that_needs_no_yaku_and_adds_to_none() {
    let early = |rules, hand| deal([IDLE, hand, IDLE, IDLE]).under(rules);
    let offered = |rules| early(rules, YAKULESS).play("0 discards 2s").offers(1, Action::Ron);
    assert_eq!(under_each(offered), [false, false, false, true, true]);
    assert!(!early(Rules::EMA, YAKULESS).play("1 idles, 2 discards 2s").offers(1, Action::Ron));

    let pinfu = Deal { indicators: "8s", ..early(Rules::WRC, PINFU) }.play("0 discards 4s, 1 ron");
    assert_eq!((pinfu.yaku(), pinfu.wins()[0].points), (vec![Yaku::Renhou], 8_000));
    let flush = early(Rules::WRC, "1233345678899s").play("0 discards 7s, 1 ron");
    assert!(flush.yaku().contains(&Yaku::Chinitsu) && !flush.yaku().contains(&Yaku::Renhou));
}

#[test]
fn abortive_draws() {
    let deal = |rules| deal(["19m19p19s123z2345m", IDLE, IDLE, IDLE]).under(rules);
    assert_eq!(
        under_each(|rules| deal(rules).play("").offers(0, Action::NineTerminals)),
        [true, true, false, false, false]
    );
}

#[test]
fn kans() {
    let deal = |rules| deal(["111s258m258p3467s", "119m19p9s1234567z", IDLE, IDLE]).under(rules);
    let robbed = |rules| deal(rules).play("0 kan 1s").offers(1, Action::Ron);
    assert_eq!(under_each(robbed), [false, true, false, true, false]);
    let shown =
        |rules| deal(rules).play("2 discards 1s, 0 kan, 1 passes").kyoku.table().dora_indicators().len();
    assert_eq!(under_each(shown), [1, 1, 2, 2, 1]);
}

#[test]
fn a_kan_in_riichi_of_a_triplet_that_could_be_read_as_runs() {
    let offered = |hand| {
        under_each(|rules| {
            let scene = deal([hand, IDLE, IDLE, IDLE]).under(rules).play("0 riichi 1z, 0 draws 1m");
            scene.offers(0, Action::ClosedKan(tile("1m").kind()))
        })
    };
    assert_eq!(offered("111222333m45p99s"), [true, true, false, false, false]);
    assert_eq!(offered("111222444m45p99s"), [true; 5]);
}

#[test]
fn the_end_of_the_game() {
    let ends = |deal, winner: usize, scores| {
        let outcome = Outcome::Won(SeatSet::of(Seat::ALL[winner]));
        under_each(|rules| {
            ends_game(&rules, &Setup { deal, ..Setup::first(&rules) }, outcome, BySeat(scores))
        })
    };
    assert_eq!(ends(0, 1, [-100, 50_100, 25_000, 25_000]), [true, true, false, false, false]);
    assert_eq!(ends(7, 1, [25_000; 4]), [false, false, true, true, true]);
    assert_eq!(ends(7, 3, [20_000, 20_000, 20_000, 40_000]), [true, true, false, false, false]);
}
