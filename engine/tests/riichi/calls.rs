//! Chi and pon, who gets a tile, and what may be discarded afterwards.

use yomi_engine::riichi::*;

use crate::scene::*;

const SCATTERED: &str = "3455m147p147s123z";

fn two(text: &str) -> [Tile; 2] {
    tiles(text).try_into().unwrap()
}

#[test]
fn only_the_next_seat_may_chi() {
    let scene = deal([IDLE, "24m147p147s12345z", "24m258p258s12345z", IDLE]).play("0 discards 3m");
    assert!(scene.offers(1, Action::Chi(two("24m"))));
    assert!(!scene.offers(2, Action::Chi(two("24m"))));
}

#[test]
fn a_run_does_not_cross_suits_or_use_honors() {
    let deal = deal([IDLE, "89m25p258s123567z", IDLE, IDLE]);
    for discard in ["0 discards 1p", "0 discards 4z"] {
        assert!(deal.play(discard).view(1).own.drawn.is_some(), "{discard} was offered");
    }
}

#[test]
fn pon_beats_chi_and_ron_beats_both_whoever_answers_first() {
    let scene = deal([IDLE, "56s147m147p12345z", "44s258m258p12345z", PINFU]).play("0 discards 4s");
    for answers in ["1 chi 56s, 2 pon 44s, 3 passes", "3 passes, 2 pon 44s, 1 chi 56s"] {
        let table = scene.then(answers).view(0).table;
        assert_eq!(table.phase(), Phase::Turn { seat: Seat::ALL[2], entry: TurnStart::Call });
        assert_eq!(table.discards()[0].called_by, Some(Seat::ALL[2]));
        assert!(table.seat(Seat::ALL[1]).melds.is_empty());
    }
    assert_eq!(scene.then("2 pon 44s, 1 chi 56s, 3 ron").gains(), [-1_000, 0, 0, 1_000]);
}

#[test]
fn a_seat_answers_once() {
    let mut scene = deal(THREE_WAITING).play("0 discards 4s, 1 passes");
    let seat = Seat::ALL[1];
    assert_eq!(scene.kyoku.act(seat, Action::Ron, &mut ()), Err(IllegalAction::OutOfTurn(seat)));
}

#[test]
fn after_a_chi_neither_end_of_the_run_may_be_discarded() {
    let deal = deal([IDLE, "23456m147p147s12z", IDLE, IDLE]);
    let banned = |script| {
        let view = deal.play(script).view(1);
        (view.hand().tiles() - view.discardable()).iter().collect::<Vec<_>>()
    };
    assert_eq!(banned("0 discards 3m, 1 chi 45m"), tiles("36m"));
    assert_eq!(banned("0 discards 5m, 1 chi 34m"), tiles("25m"));
    assert_eq!(banned("0 discards 4m, 1 chi 35m"), tiles("4m"));
    assert!(deal.play("0 discards 3m, 1 chi 45m, 1 discards 1z, 1 draws 9s").may_discard(1, "6m"));
}

#[test]
fn a_chi_that_would_leave_only_swap_calls_is_not_offered() {
    let scene = deal([IDLE, "1234m556677z123p", IDLE, IDLE]).play(
        "0 discards 5z, 1 pon 55z, 1 discards 1p, 0 discards 6z, 1 pon 66z, 1 discards 2p, \
         0 discards 7z, 1 pon 77z, 1 discards 3p, 0 discards 4m",
    );
    assert!(scene.offers(1, Action::Ron));
    assert!(!scene.offers(1, Action::Chi(two("23m"))));
}

#[test]
fn after_a_pon_of_fives_neither_the_red_nor_the_plain_five_may_be_discarded() {
    let scene = deal([IDLE, IDLE, "055m147p147s1234z", IDLE]).play("0 discards 5m");
    for (call, kept) in [("2 pon 55m", "0m"), ("2 pon 50m", "5m")] {
        let scene = scene.then(call);
        assert!(scene.view(2).hand().contains(tile(kept)) && !scene.may_discard(2, kept));
        assert!(scene.may_discard(2, "1z"));
    }
}

#[test]
fn red_and_plain_fives_are_distinct_discards() {
    let scene = deal(["05m0p147p147s1234z", IDLE, IDLE, IDLE]).play("0 draws 5s");
    assert!(scene.may_discard(0, "0m") && scene.may_discard(0, "5m"));
    assert!(scene.may_discard(0, "0p") && !scene.may_discard(0, "5p"));
    assert!(scene.may_discard(0, "5s") && !scene.may_discard(0, "0s"));
    assert_eq!(
        scene.then("0 discards 0m").view(0).hand().copies(tile("5m").kind()).collect::<Vec<_>>(),
        tiles("5m")
    );
}

#[test]
fn a_chi_may_take_the_red_five_or_the_plain_one() {
    let scene = deal([IDLE, "405m147p147s1234z", IDLE, IDLE]).play("0 discards 3m");
    assert!(scene.offers(1, Action::Chi(two("45m"))) && scene.offers(1, Action::Chi(two("40m"))));
}

#[test]
fn a_drawn_tile_and_its_twin_are_distinct_discards() {
    let scene = deal([SCATTERED, IDLE, IDLE, IDLE]);
    let ways = |script, text| {
        [false, true]
            .map(|tsumogiri| scene.play(script).offers(0, Action::Discard { tile: tile(text), tsumogiri }))
    };
    assert_eq!(ways("0 draws 3m", "3m"), [true, true]);
    assert_eq!(ways("0 draws 9m", "9m"), [false, true]);
    assert_eq!(ways("0 draws 9m", "3m"), [true, false]);
}

#[test]
fn the_last_discard_cannot_be_called() {
    let deal = deal([IDLE, IDLE, SCATTERED, IDLE]);
    assert!(deal.play(&format!("{} 0 discards 5m", laps(17))).offers(2, Action::Pon(two("55m"))));
    let scene = deal.play(&format!("{} 1 discards 5m", laps(17)));
    assert_eq!(scene.ryukyoku(), Some(RyukyokuReason::Exhaustive));
}

#[test]
fn a_caller_can_only_discard() {
    let scene = deal([IDLE, "1111m23p456s789s5z", IDLE, IDLE]).play("0 discards 4p, 1 chi 23p");
    assert!(scene.view(1).legal().iter().all(|action| action.discarded().is_some()));
}
