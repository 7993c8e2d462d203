//! The three sorts of furiten.

use yomi_engine::riichi::{Action, Rules};

use crate::scene::*;

fn waiting() -> Deal {
    deal([PINFU, IDLE, IDLE, IDLE])
}

fn can_ron(scene: &Scene, steps: &str) -> bool {
    scene.then(steps).offers(0, Action::Ron)
}

#[test]
fn an_own_discard_bars_ron_on_every_wait_but_not_tsumo() {
    let scene = waiting().play("0 discards 1s, 0 idles");
    assert!(scene.view(0).is_furiten() && !can_ron(&scene, "1 discards 4s"));
    assert!(scene.then("0 draws 4s").offers(0, Action::Tsumo));
}

#[test]
fn an_own_discard_counts_even_if_it_was_called() {
    let scene =
        deal([PINFU, IDLE, "11s147m258p12345z", IDLE]).play("0 discards 1s, 2 pon 11s, 2 discards 1z");
    assert!(!can_ron(&scene, "0 idles, 1 discards 4s"));
}

#[test]
fn changing_the_wait_lifts_furiten() {
    let scene = waiting().play("0 discards 1s, 0 draws 4s, 0 discards 9s, 0 draws 8m, 0 riichi 9s");
    assert!(can_ron(&scene, "1 discards 8m"));
}

#[test]
fn a_passed_win_bars_ron_until_the_next_own_discard() {
    let scene = waiting().play("1 discards 1s, 0 passes");
    assert!(!can_ron(&scene, "2 discards 4s"));
    assert!(can_ron(&scene, "0 idles, 1 discards 4s"));
}

#[test]
fn a_passed_win_counts_when_another_seat_calls_the_tile() {
    let scene = deal([PINFU, IDLE, IDLE, "114s47m258p12345z"]).play("1 discards 1s, 0 passes, 3 pon 11s");
    assert!(!can_ron(&scene, "3 discards 4s"));
}

#[test]
fn a_passed_win_in_riichi_bars_ron_for_the_rest_of_the_hand() {
    let scene = waiting().play("0 riichi 3z, 1 discards 1s, 0 passes, 0 idles, 0 idles");
    assert!(!can_ron(&scene, "1 discards 4s"));
    assert!(scene.then("0 draws 4s").offers(0, Action::Tsumo));
}

#[test]
fn a_win_passed_before_riichi_is_forgotten() {
    assert!(can_ron(&waiting().play("1 discards 1s, 0 passes, 0 riichi 3z"), "1 discards 4s"));
}

#[test]
fn declining_to_rob_a_kan_causes_furiten_for_the_turn_or_in_riichi_for_the_hand() {
    let scene = deal([PINFU, "11s147m258p12345z", IDLE, IDLE])
        .play("3 discards 1s, 0 passes, 1 pon 11s, 1 discards 1z");
    let declined = scene.then("0 idles, 1 kan 1s, 0 passes");
    assert!(!can_ron(&declined, "2 discards 4s"));
    assert!(can_ron(&declined, "0 idles, 2 discards 4s"));
    assert!(!can_ron(&scene, "0 riichi 6z, 1 kan 1s, 0 passes, 0 idles, 2 discards 4s"));
}

#[test]
fn whether_passing_a_tile_with_no_yaku_causes_furiten_is_a_rule() {
    for yakuless_pass_is_furiten in [true, false] {
        let deal = deal(["222m456m678p23s88s", IDLE, IDLE, IDLE]);
        let scene = deal.under(Rules { yakuless_pass_is_furiten, ..Rules::TENHOU }).play("1 discards 1s");
        assert_eq!(can_ron(&scene, "2 discards 4s"), !yakuless_pass_is_furiten);
        assert!(!can_ron(&scene, "2 discards 4s, all pass, 3 discards 4s"));
    }
}
