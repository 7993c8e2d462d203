//! Kans: their indicators, robbing them, and making one in riichi.

use yomi_engine::riichi::*;

use crate::scene::*;

/// The events from the first kan on, a word each, with indicators by name.
fn story(scene: &Scene) -> String {
    let words = scene.events.iter().filter_map(|event| match event {
        Event::Call { meld, .. } if meld.is_kan() => Some("kan"),
        Event::Draw { .. } => Some("draw"),
        Event::Dora { indicator } => Some(indicator.name()),
        Event::Discard { .. } => Some("discard"),
        Event::Win(_) => Some("win"),
        _ => None,
    });
    words.skip_while(|word| *word != "kan").collect::<Vec<_>>().join(" ")
}

fn triplets() -> Deal {
    Deal { indicators: "12346z", ..deal([IDLE, IDLE, "111m222p333s45s77z", IDLE]) }
}

fn closed_kan(text: &str) -> Action {
    Action::ClosedKan(tile(text).kind())
}

const PON: &str = "0 discards 1m, 2 pon 11m, 2 discards 7z";

#[test]
fn a_closed_kan_shows_its_indicator_before_the_replacement_draw() {
    assert_eq!(story(&triplets().play("2 kan 1m")), "kan S draw");
}

#[test]
fn an_open_or_added_kan_draws_then_shows_its_indicator_then_discards() {
    for kan in ["0 discards 1m, 2 kan".into(), format!("{PON}, 2 kan 1m")] {
        let scene = triplets().play(&kan);
        assert_eq!(story(&scene), "kan draw");
        assert_eq!(story(&scene.then("2 discards 9m")), "kan draw S discard draw");
    }
}

#[test]
fn a_win_on_the_replacement_for_an_open_kan_gets_no_new_dora() {
    let deal = Deal { indicators: "1z9m", ..triplets() };
    let open = deal.play("0 discards 1m, 2 kan, 2 tsumo 6s");
    assert_eq!((story(&open).as_str(), open.yaku()), ("kan draw win", vec![Yaku::Rinshan]));
    assert_eq!(deal.play("2 kan 1m, 2 tsumo 6s").wins()[0].score.dora, 4);
}

#[test]
fn a_ron_on_the_discard_after_a_kan_gets_the_new_dora() {
    let deal = Deal { indicators: "1z8s", ..deal([IDLE, PINFU, "777z47m258p147s12z", IDLE]) };
    assert_eq!(deal.play("0 discards 7z, 2 kan, 2 discards 4s, 1 ron").wins()[0].score.dora, 2);
}

#[test]
fn several_kans_in_a_row_show_each_indicator_once_in_order() {
    let open_first = triplets().play("0 discards 1m, 2 kan, 2 kan 2p, 2 kan 3s, 2 discards 9m");
    assert_eq!(story(&open_first), "kan draw S kan W draw kan N draw discard draw");
    let pons = format!("{PON}, 0 discards 2p, 2 pon 22p, 2 discards 7z");
    let added = triplets().play(&format!("{pons}, 2 kan 1m, 2 kan 2p, 2 discards 9m"));
    assert_eq!(story(&added), "kan draw S kan draw W discard draw");
}

#[test]
fn with_immediate_kan_dora_every_kan_shows_its_indicator_at_once() {
    let deal = triplets().under(Rules { immediate_kan_dora: true, ..Rules::TENHOU });
    assert_eq!(story(&deal.play("0 discards 1m, 2 kan, 2 discards 9m")), "kan S draw discard draw");
    assert_eq!(story(&deal.play(&format!("{PON}, 2 kan 1m"))), "kan S draw");
}

#[test]
fn riichi_wins_one_ura_indicator_for_each_kan() {
    assert_eq!(
        triplets().play("2 riichi 9m, 2 kan 1m, 2 kan 2p, 2 tsumo 6s").wins()[0].ura_indicators.len(),
        3
    );
}

#[test]
fn a_tile_added_to_a_kan_can_be_robbed_but_not_called_for_chi() {
    let hands = |next| deal([IDLE, IDLE, "44s147m258p12345z", next]);
    let script = "0 discards 4s, 2 pon 44s, 2 discards 1z, 2 kan 4s";
    assert_eq!(story(&hands("23s258m147p12345z").play(script)), "kan draw");
    let offered = hands(PINFU).play(script);
    assert_eq!(offered.view(3).legal()[..], [Action::Ron, Action::Pass]);
    let robbed = offered.then("3 ron");
    assert_eq!((story(&robbed).as_str(), robbed.yaku()), ("kan win", vec![Yaku::Chankan, Yaku::Pinfu]));
    assert_eq!(robbed.gains(), [0, 0, -2_000, 2_000]);
}

#[test]
fn a_closed_kan_is_robbed_only_by_thirteen_orphans_and_only_where_the_rules_say() {
    let robs = |robber, kokushi_robs_closed_kan| {
        let deal = deal(["111s258m258p3467s", robber, IDLE, IDLE]);
        deal.under(Rules { kokushi_robs_closed_kan, ..Rules::TENHOU }).play("0 kan 1s").offers(1, Action::Ron)
    };
    let orphans = "119m19p9s1234567z";
    assert!(robs(orphans, true) && !robs(orphans, false) && !robs(PINFU, true));
}

#[test]
fn a_closed_kan_in_riichi_must_use_the_tile_just_drawn_and_keep_the_wait() {
    let allowed = |hand, draw, kan| {
        deal([hand, IDLE, IDLE, IDLE])
            .play(&format!("0 riichi 1z, 0 draws {draw}"))
            .offers(0, closed_kan(kan))
    };
    assert!(allowed("111m456p789p23s99s", "1m", "1m"));
    assert!(!allowed("1112m456p789p789s", "1m", "1m"));
    assert!(!allowed("111123m789p23s99s", "4m", "1m"));
}

#[test]
fn no_kan_comes_between_riichi_and_its_discard() {
    let scene = deal(["111123m789p23s99s", IDLE, IDLE, IDLE]).play("0 draws 4m");
    assert!(scene.offers(0, closed_kan("1m")) && !scene.then("0 riichi").offers(0, closed_kan("1m")));
}

#[test]
fn a_kan_costs_the_wall_a_draw_and_needs_one_left() {
    let last = deal([IDLE, "111m222p333s45s77z", IDLE, IDLE]).play(&format!("{} 1 draws 1m", laps(17)));
    assert!(!last.offers(1, closed_kan("1m")));
    let scene = deal(["111m222p333s45s77z", IDLE, IDLE, IDLE]).play(&format!("{} 0 kan 1m", laps(17)));
    assert_eq!(scene.kyoku.table().tiles_left(), 0);
    let yaku = scene.then("0 tsumo 6s").yaku();
    assert!(yaku.contains(&Yaku::Rinshan) && !yaku.contains(&Yaku::Haitei));
}

#[test]
fn there_is_no_fifth_kan() {
    let scene = deal(["111m222p333s777z5z", "999m358p147s1234z", IDLE, IDLE])
        .play("0 kan 1m, 0 kan 2p, 0 kan 3s, 0 kan 7z, 0 discards 6z");
    assert!(!scene.then("1 draws 9m").offers(1, closed_kan("9m")));
    let offered = scene.then("2 discards 9m");
    assert!(offered.offers(1, Action::Pon([tile("9m"); 2])) && !offered.offers(1, Action::OpenKan));
    assert_eq!(scene.then("2 discards 5z, 0 ron").yaku(), [Yaku::SuuankouTanki, Yaku::Suukantsu]);
}
