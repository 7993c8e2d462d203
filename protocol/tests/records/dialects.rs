//! Our own games, rewritten with the fields and habits of other programs.

use serde_json::{Value, json};
use yomi_engine::riichi::{Event, Rules};
use yomi_protocol::records::Record;

use crate::{games, lines, read, silent_mjai, silent_tenhou};

fn assert_read_after(rewrite: fn(&str, &mut Value)) {
    for game in games::rare() {
        let mut events = silent_mjai(&game);
        for event in &mut events {
            let kind = event["type"].clone();
            rewrite(kind.as_str().unwrap(), event);
        }
        assert_same_play(lines(&events), &game);
    }
}

fn assert_same_play(text: String, game: &Record) {
    let again = read(text, None).unwrap().record;
    assert_eq!(again.fingerprint(), game.fingerprint());
    assert_eq!(again.standings().unwrap().scores, game.standings().unwrap().scores);
}

fn keep(event: &mut Value, keys: &[&str]) {
    event.as_object_mut().unwrap().retain(|key, _| key == "type" || keys.contains(&key.as_str()));
}

#[test]
fn gimite_logs_read() {
    assert_read_after(|kind, event| match kind {
        "start_kyoku" => keep(event, &["bakaze", "kyoku", "honba", "oya", "dora_marker", "tehais"]),
        "hora" => {
            event.as_object_mut().unwrap().retain(|key, _| key != "ura_markers" && key != "limit");
            event["yakus"] = json!([["sangenpai", 1], ["uradora", 0]]);
            if event["fan"].as_u64() >= Some(13) {
                event["fan"] = json!(100);
            }
        }
        "dahai" => event["logs"] = json!([null, "thinking", null, null]),
        "end_game" => keep(event, &["scores"]),
        _ => {}
    });
}

#[test]
fn lean_logs_with_no_names_reasons_or_final_scores_read() {
    assert_read_after(|kind, event| match kind {
        "start_game" | "end_game" => keep(event, &[]),
        "hora" => keep(event, &["actor", "target", "deltas", "ura_markers"]),
        "ryukyoku" => keep(event, &["deltas"]),
        "reach_accepted" => keep(event, &["actor"]),
        _ => {}
    });
}

#[test]
fn a_draw_under_any_title_is_told_from_the_play() {
    for game in games::rare() {
        let mut tenhou = silent_tenhou(&game);
        if tenhou["log"][0][16][0] != "和了" {
            tenhou["log"][0][16][0] = json!("Ryuukyoku");
            assert_same_play(tenhou.to_string(), &game);
        }
    }
}

#[test]
fn a_deposit_shown_for_a_riichi_that_dealt_in_is_let_pass() {
    let deals_in = |events: &[Event]| matches!(events, [Event::Riichi { .. }, _, Event::Win(_)]);
    let (game, at) = (0..200)
        .map(|number| games::shuffled(Rules::TENHOU, number))
        .find_map(|game| game.events.windows(3).position(deals_in).map(|at| (game, at)))
        .unwrap();
    let hand = game.events[..at].iter().filter(|event| **event == Event::EndKyoku).count();
    let Event::Win(win) = game.events[at + 2] else { unreachable!() };
    let showing = |extra| {
        let mut tenhou = silent_tenhou(&game);
        tenhou["log"][hand][16][1][win.seat.index()] = json!(win.deltas[win.seat] + extra);
        tenhou.to_string()
    };
    assert_same_play(showing(1_000), &game);
    assert!(read(showing(2_000), None).is_err());
}
