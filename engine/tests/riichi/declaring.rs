//! Riichi and ippatsu, and the other yaku that depend on when a hand wins.

use yomi_engine::riichi::Yaku::*;
use yomi_engine::riichi::{Action, Rules, Seat};

use crate::scene::*;

fn ready() -> Deal {
    deal([YAKULESS, IDLE, "77z147m258p147s12z", IDLE])
}

#[test]
fn a_riichi_discard_that_would_break_tenpai_is_neither_offered_nor_accepted() {
    let scene = ready().play("0 draws 4s, 0 riichi");
    for held in ["1m", "2m", "3m", "4m", "5m", "6m", "7p", "8p", "9p", "3s", "9s"] {
        assert!(!scene.may_discard(0, held), "{held}");
    }
    assert!(scene.may_discard(0, "1s") && scene.may_discard(0, "4s"));
    assert_eq!(scene.view(0).legal().len(), 2);
}

#[test]
fn riichi_needs_a_closed_ready_hand() {
    assert!(!deal(["123m456m789p15s19s", IDLE, IDLE, IDLE]).play("0 draws 1z").offers(0, Action::Riichi));
    let open = deal([IDLE, "12m456m789p13s99s1z", IDLE, IDLE]);
    assert!(open.play("1 draws 3m").offers(1, Action::Riichi));
    assert!(!open.play("0 discards 3m, 1 chi 12m, 1 discards 1z, 1 draws 2z").offers(1, Action::Riichi));
    let concealed_kan = deal(["111m456m789p13s99s", IDLE, IDLE, IDLE]).play("0 kan 1m, 0 draws 1z");
    assert!(concealed_kan.offers(0, Action::Riichi));
}

#[test]
fn riichi_needs_a_thousand_points_only_where_there_is_bankruptcy() {
    let offered = |points, bankruptcy| {
        let deal = ready().under(Rules { bankruptcy, ..Rules::TENHOU });
        deal.with_scores([points, 33_000, 33_000, 33_000]).play("0 draws 1z").offers(0, Action::Riichi)
    };
    assert!(offered(1_000, true) && !offered(900, true) && offered(-500, false));
}

#[test]
fn riichi_needs_a_draw_to_come_unless_late_riichi_is_allowed() {
    let offered = |seat: usize, lap, late_riichi| {
        let mut hands = [IDLE; 4];
        hands[seat] = YAKULESS;
        let deal = deal(hands).under(Rules { late_riichi, ..Rules::TENHOU });
        let scene = deal.play(&format!("{} {seat} draws 1z", laps(lap)));
        (scene.kyoku.table().tiles_left(), scene.offers(seat, Action::Riichi))
    };
    assert_eq!([offered(1, 16, false), offered(2, 16, false)], [(4, true), (3, false)]);
    assert_eq!([offered(0, 17, true), offered(1, 17, true)], [(1, true), (0, false)]);
}

#[test]
fn riichi_may_wait_on_a_tile_that_only_its_own_kan_holds_even_where_that_is_noten_at_a_draw() {
    let deal = deal(["12223m456p789p99s", IDLE, IDLE, IDLE]);
    let deal = deal.under(Rules { melded_wait_is_tenpai: false, ..Rules::TENHOU });
    assert!(deal.play("0 kan 2m, 0 draws 1z, 0 riichi").may_discard(0, "1z"));
}

#[test]
fn in_riichi_only_the_drawn_tile_goes_and_nothing_is_called() {
    let scene = ready().play("0 riichi 3z");
    let drawn = scene.then("0 draws 1m");
    assert_eq!(drawn.view(0).legal()[..], [Action::Discard { tile: tile("1m"), tsumogiri: true }]);
    assert!(!scene.then("3 discards 9s").offers(0, Action::Pon([tile("9s"); 2])));
}

#[test]
fn the_deposit_is_paid_once_the_discard_is_not_won_on() {
    let scene = deal([YAKULESS, IDLE, "123p456p789m23s88s", IDLE]).play("0 riichi 4s");
    assert_eq!(scene.then("2 ron").gains(), [-1_000, 0, 1_000, 0]);
    let passed = scene.then("2 passes");
    assert_eq!((passed.gains(), passed.kyoku.table().deposits()), ([-1_000, 0, 0, 0], 1));
    assert_eq!(ready().play("0 riichi 7z, 2 pon 77z").gains(), [-1_000, 0, 0, 0]);
}

#[test]
fn ippatsu_lasts_until_the_next_own_discard() {
    let scene = ready().play("0 idles, 0 riichi 3z");
    assert_eq!(scene.then("3 discards 2s, 0 ron").yaku(), [Riichi, Ippatsu]);
    assert_eq!(scene.then("0 tsumo 2s").yaku(), [Riichi, Ippatsu, MenzenTsumo]);
    assert_eq!(scene.then("0 idles, 1 discards 2s, 0 ron").yaku(), [Riichi]);
}

#[test]
fn any_call_ends_ippatsu() {
    for call in ["0 riichi 7z, 2 pon 77z", "0 riichi 3z, 1 discards 7z, 2 pon 77z"] {
        assert_eq!(
            ready().play(&format!("0 idles, {call}, 2 discards 1z, 3 discards 2s, 0 ron")).yaku(),
            [Riichi]
        );
    }
    let kan = deal([YAKULESS, "777z47m258p147s12z", IDLE, IDLE]);
    assert_eq!(kan.play("0 idles, 0 riichi 3z, 1 kan 7z, 1 discards 2s, 0 ron").yaku(), [Riichi]);
}

#[test]
fn a_robbed_kan_does_not_end_ippatsu() {
    let scene = deal([YAKULESS, IDLE, "22s147m258p12345z", IDLE])
        .play("0 idles, 1 discards 2s, 2 pon 22s, 2 discards 1z, 0 riichi 3z, 2 kan 2s, 0 ron");
    assert_eq!(scene.yaku(), [Riichi, Ippatsu, Chankan]);
}

#[test]
fn double_riichi_needs_the_first_turn_with_no_call_before() {
    let deal = deal([IDLE, "77z147m258p147s12z", YAKULESS, IDLE]);
    let win = "2 riichi 3z, 2 idles, 3 discards 2s, 2 ron";
    assert_eq!(deal.play(win).yaku(), [DoubleRiichi]);
    assert_eq!(deal.play(&format!("0 discards 7z, 1 pon 77z, 1 discards 1z, {win}")).yaku(), [Riichi]);
}

#[test]
fn ura_dora_are_shown_and_counted_only_in_riichi() {
    let deal = Deal { ura_indicators: "8s", ..deal([PINFU, IDLE, IDLE, IDLE]) };
    let win = deal.play("0 riichi 3z, 1 discards 4s, 0 ron").wins()[0];
    assert_eq!((win.score.ura_dora, &win.ura_indicators[..]), (2, &tiles("8s")[..]));
    let win = deal.play("1 discards 4s, 0 ron").wins()[0];
    assert_eq!((win.score.ura_dora, win.ura_indicators.len()), (0, 0));
}

#[test]
fn a_win_on_the_first_draw_is_a_yakuman_unless_somebody_has_called() {
    assert_eq!(ready().play("0 tsumo 2s").yaku(), [Tenhou]);
    let deal = deal([IDLE, "77z147m258p147s12z", PINFU, IDLE]);
    assert_eq!(deal.play("2 tsumo 4s").yaku(), [Chiihou]);
    assert_eq!(deal.play("0 discards 7z, 1 pon 77z, 1 discards 1z, 2 tsumo 4s").yaku(), [MenzenTsumo, Pinfu]);
    assert_eq!(deal.play("0 discards 4s, 2 ron").yaku(), [Pinfu]);
}

#[test]
fn the_last_tile_is_a_yaku_drawn_or_discarded() {
    let drawn = deal([IDLE, YAKULESS, IDLE, IDLE]).play(&format!("{} 1 tsumo 2s", laps(17)));
    assert_eq!(drawn.yaku(), [MenzenTsumo, Haitei]);
    let discarded = deal([IDLE, IDLE, YAKULESS, IDLE]).play(&format!("{} 1 discards 2s, 2 ron", laps(17)));
    assert_eq!((discarded.yaku(), discarded.wins()[0].from), (vec![Houtei], Seat::ALL[1]));
}

#[test]
fn a_complete_hand_without_a_yaku_cannot_win_however_many_dora_it_has() {
    let closed = Deal { indicators: "8s", ..ready() };
    assert!(!closed.play("1 discards 2s").offers(0, Action::Ron));
    let open = deal([IDLE, "12m456m789p13s99s1z", IDLE, IDLE]);
    assert!(!open.play("0 discards 3m, 1 chi 12m, 1 discards 1z, 1 draws 2s").offers(1, Action::Tsumo));
}
