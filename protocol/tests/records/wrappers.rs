//! Records within links and other objects.

use percent_encoding::{CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use yomi_engine::riichi::Rules;
use yomi_protocol::records::{self, ReadOptions};

use crate::dialects::assert_same_play;
use crate::{games, read, refusal, silent_mjai, silent_tenhou};

const VIEWER: &str = "https://example.org/6/#json=";

fn each_hand(game: &Value) -> Vec<String> {
    let alone = |hand| json!({"name": game["name"], "rule": game["rule"], "log": [hand]}).to_string();
    game["log"].as_array().unwrap().iter().map(alone).collect()
}

#[test]
fn links_are_read_whole_or_a_hand_to_a_line_and_however_encoded() {
    let mut game = games::shuffled(Rules::TENHOU, 1);
    game.names.0[1] = "100%41 & #1".to_owned();
    let whole = silent_tenhou(&game);
    let encodings: [fn(&str) -> String; 3] = [
        |json| json.to_owned(),
        |json| utf8_percent_encode(json, NON_ALPHANUMERIC).to_string(),
        |json| utf8_percent_encode(&json.replace('%', "%25"), CONTROLS).to_string(),
    ];
    for encode in encodings {
        for parts in [vec![whole.to_string()], each_hand(&whole)] {
            let text: String =
                parts.iter().map(|json| format!("A hand: {VIEWER}{}&ts=0\r\n", encode(json))).collect();
            assert_eq!(read(text.clone(), None).unwrap().record.names, game.names);
            assert_same_play(text, &game);
        }
    }
}

#[test]
fn hands_join_only_where_one_follows_another() {
    let hands = each_hand(&silent_tenhou(&games::shuffled(Rules::TENHOU, 1)));
    let picked = [&hands[..], &hands[..2], &hands[5..6], &["{\"log\":[[".to_owned()]].concat();
    let text: String = picked.iter().map(|json| format!("{VIEWER}{json}\n")).collect();
    let games = records::read_with("links", text.into(), ReadOptions::default().with_partial_games());
    let lengths = games.into_iter().map(|game| game.ok().map(|game| game.record.riichi().unwrap().hands()));
    assert_eq!(Vec::from_iter(lengths), [Some(hands.len()), Some(2), Some(1), None]);
}

#[test]
fn a_log_is_found_within_a_converters_reply() {
    let game = games::shuffled(Rules::TENHOU, 1);
    let (tenhou, mjai) = (silent_tenhou(&game), silent_mjai(&game));
    for wrapped in [
        json!({"is_error": false, "log": tenhou}),
        json!([{"data": {"is_error": false, "log": tenhou}}]),
        json!({"mjai_log": mjai}),
        json!({"log": mjai}),
    ] {
        assert_same_play(format!("{wrapped:#}"), &game);
    }
    assert!(
        refusal(json!({"is_error": true, "error_msg": "no such game"}).to_string()).contains("no such game")
    );
}
