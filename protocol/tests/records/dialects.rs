//! Our own games, rewritten with the fields and habits of other programs.

use serde_json::{Value, json};
use yomi_engine::riichi::{Event, Length, Rules};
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

pub fn assert_same_play(text: String, game: &Record) {
    let again = read(text, None).unwrap().record;
    assert_eq!(again.fingerprint(), game.fingerprint());
    assert_eq!(again.standings().unwrap().scores, game.standings().unwrap().scores);
}

pub fn keep(event: &mut Value, keys: &[&str]) {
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
fn akochan_logs_read_whoever_deals_first() {
    for first_dealer in 0..4 {
        let game = games::shuffled(Rules::TENHOU.with_length(Length::East), first_dealer as u64);
        let mut events = silent_mjai(&game);
        events[0] = json!({"type": "start_game", "aka_flag": true, "kyoku_first": 4});
        for event in &mut events {
            if event["type"] == "hora" {
                event["uradora_marker"] = event["ura_markers"].take();
                keep(event, &["actor", "target", "pai", "fan", "fu", "scores", "uradora_marker"]);
            }
            for (key, value) in event.as_object_mut().unwrap() {
                match key.as_str() {
                    "actor" | "target" | "oya" => {
                        *value = json!((value.as_u64().unwrap() as usize + first_dealer) % 4)
                    }
                    "scores" | "deltas" | "tehais" | "tenpais" => {
                        value.as_array_mut().unwrap().rotate_right(first_dealer)
                    }
                    _ => {}
                }
            }
        }
        let again = read(lines(&events), None).unwrap().record;
        assert!(again.to_mjai()[1..] == Record { seed: None, ..game }.to_mjai()[1..]);
        assert_eq!(again.names.0[0], format!("Player {}", first_dealer + 1));
    }
}

#[test]
fn a_title_gives_the_time_or_leaves_it_to_the_id() {
    let mut game = silent_tenhou(&games::shuffled(Rules::TENHOU, 1));
    game["ref"] = json!("260206-0000");
    for (title, time) in [
        (json!("Thu, 05 Feb 2026 21:10:57 GMT"), "2026-02-05T21:10:57Z"),
        (json!(1_770_325_857), "2026-02-05T21:10:57Z"),
        (json!("2026-02-05, 9:10:57 p.m."), "2026-02-05T21:10:57Z"),
        (json!("2026-02-05 21:10:57 +0900"), "2026-02-05T12:10:57Z"),
        (json!("5/2/2569 21:10:57"), "2026-02-05T21:10:57Z"),
        (json!("Season 2025 round 3 table 2"), "2026-02-06T00:00:00Z"),
    ] {
        game["title"] = json!(["Friendly match: 12345", title]);
        assert_eq!(read(game.to_string(), None).unwrap().record.played_at, time.parse().ok(), "{title}");
    }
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
