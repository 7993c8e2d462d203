//! The same hands under each preset: Tenhou, Mahjong Soul and M.League, in that order.

use yomi_engine::riichi::*;

use crate::notation::ron;
use crate::scene::*;

fn under_each<T>(case: impl Fn(Rules) -> T) -> [T; 3] {
    Preset::ALL.map(|preset| case(preset.rules()))
}

#[test]
fn names_read_back() {
    assert_eq!(["tenhou", "mahjong-soul", "m-league"].map(str::parse), Preset::ALL.map(Ok));
    assert_eq!("wrc".parse::<Preset>(), Err(UnknownPreset));
    assert_eq!(Rules::default(), Preset::default().rules());
}

#[test]
fn placement_bonuses() {
    assert_eq!(
        under_each(|rules| Standings::new(&rules, BySeat([40_000, 25_000, 25_000, 10_000]), 0).results.0),
        [
            [50_000, 5_000, -15_000, -40_000],
            [30_000, 5_000, -5_000, -30_000],
            [60_000, -5_000, -5_000, -50_000]
        ]
    );
}

#[test]
fn hand_values() {
    let points = |hand, tile| under_each(|rules| ron(hand, tile).under(rules).score().base.ron(false));
    assert_eq!(points("234m234p23s678s88m", "4s"), [7_700, 7_700, 8_000]);
    assert_eq!(points("19m19p19s1234567z", "1m"), [32_000, 64_000, 32_000]);
    assert_eq!(under_each(|rules| BasePoints::new(13, 30, &rules).ron(false)), [32_000, 32_000, 24_000]);
}

#[test]
fn three_rons() {
    let winners =
        |rules| deal(THREE_WAITING).under(rules).play("0 discards 4s, 1 ron, 2 ron, 3 ron").wins().len();
    assert_eq!(under_each(winners), [0, 3, 1]);
}

#[test]
fn abortive_draws() {
    let deal = |rules| deal(["19m19p19s123z2345m", IDLE, IDLE, IDLE]).under(rules);
    assert_eq!(
        under_each(|rules| deal(rules).play("").offers(0, Action::NineTerminals)),
        [true, true, false]
    );
}

#[test]
fn kans() {
    let deal = |rules| deal(["111s258m258p3467s", "119m19p9s1234567z", IDLE, IDLE]).under(rules);
    assert_eq!(under_each(|rules| deal(rules).play("0 kan 1s").offers(1, Action::Ron)), [false, true, false]);
    let shown =
        |rules| deal(rules).play("2 discards 1s, 0 kan, 1 passes").kyoku.table().dora_indicators().len();
    assert_eq!(under_each(shown), [1, 1, 2]);
}

#[test]
fn the_end_of_the_game() {
    let ends = |deal, winner: usize, scores| {
        let outcome = Outcome::Won(SeatSet::of(Seat::ALL[winner]));
        under_each(|rules| {
            ends_game(&rules, &Setup { deal, ..Setup::first(&rules) }, outcome, BySeat(scores))
        })
    };
    assert_eq!(ends(0, 1, [-100, 50_100, 25_000, 25_000]), [true, true, false]);
    assert_eq!(ends(7, 1, [25_000; 4]), [false, false, true]);
    assert_eq!(ends(7, 3, [20_000, 20_000, 20_000, 40_000]), [true, true, false]);
}
