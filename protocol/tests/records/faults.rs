use serde_json::{Value, json};
use yomi_engine::riichi::{Event, Preset, Rules};
use yomi_protocol::records::{self, Format, ReadOptions, Record};

use crate::paipu::paipu;
use crate::{FORMATS, games, lines, read, refusal, silent_mjai, silent_tenhou};

fn add(points: &mut Value, more: i64) {
    *points = json!(points.as_i64().unwrap() + more);
}

fn hand_of(events: &[Value], index: usize) -> usize {
    events[..=index].iter().filter(|event| event["type"] == "start_kyoku").count() - 1
}

#[test]
fn a_changed_tile_is_caught_in_its_hand() {
    let events = silent_mjai(&games::shuffled(Rules::TENHOU, 1));
    let let_go = (0..events.len()).filter(|index| events[*index]["tsumogiri"] == true);
    for index in let_go.step_by(20) {
        let mut changed = events.clone();
        changed[index]["pai"] = json!(if events[index]["pai"] == "1m" { "2m" } else { "1m" });
        assert_eq!(read(lines(&changed), None).unwrap_err().hand, Some(hand_of(&events, index)));
    }
}

#[test]
fn with_the_seed_even_a_tile_that_plays_no_part_is_checked() {
    let text = games::shuffled(Rules::TENHOU, 1).write(Format::Mjai);
    let mut events: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    events[1]["dora_marker"] = json!(if events[1]["dora_marker"] == "E" { "S" } else { "E" });
    assert!(refusal(lines(&events)).contains("hand 0: the dora indicator"));
}

#[test]
fn every_changed_payment_is_caught_in_its_hand() {
    let game = games::shuffled(Rules::TENHOU, 2);
    let (events, tenhou) = (silent_mjai(&game), silent_tenhou(&game));
    for index in (0..events.len()).filter(|index| events[*index]["type"] == "hora") {
        let hand = hand_of(&events, index);
        let (mut events, mut tenhou) = (events.clone(), tenhou.clone());
        for deltas in [&mut events[index]["deltas"], &mut tenhou["log"][hand][16][1]] {
            add(&mut deltas[0], 300);
            add(&mut deltas[1], -300);
        }
        for text in [lines(&events), tenhou.to_string()] {
            for preset in [None, Some(Preset::Tenhou)] {
                let refused = read(text.clone(), preset).unwrap_err();
                assert_eq!(refused.hand, Some(hand));
                assert!(refused.message().starts_with("the payments"), "{refused}");
            }
        }
    }
}

#[test]
fn changed_final_scores_are_caught() {
    let mut game = silent_tenhou(&games::shuffled(Rules::TENHOU, 2));
    add(&mut game["sc"][0], 100);
    assert!(refusal(game.to_string()).contains("the final scores"));
}

#[test]
fn a_file_cut_anywhere_is_said_to_be_cut_off() {
    let game = games::shuffled(Rules::TENHOU, 3);
    for text in FORMATS.map(|format| game.write(format)) {
        let line_ends = text.trim_end().match_indices('\n').map(|(at, _)| at + 1).rev().step_by(97);
        for end in (1..text.len() - 1).step_by(text.len() / 23).chain(line_ends) {
            let message = refusal(&text.as_bytes()[..end]);
            assert!(message.contains("cut off"), "{end}: {message}");
        }
    }
}

#[test]
fn missing_last_hands_are_caught_with_or_without_final_scores() {
    let whole = silent_tenhou(&games::shuffled(Rules::M_LEAGUE, 3));
    let hands = whole["log"].as_array().unwrap();
    let after_east = hands.iter().position(|hand| hand[0][0] == 4).unwrap();
    for kept in [0, 1, after_east] {
        let mut game = whole.clone();
        game["log"] = json!(hands[..kept]);
        assert!(read(game.to_string(), None).is_err());
        game["sc"] = Value::Null;
        assert!(read(game.to_string(), None).is_err());
    }
}

#[test]
fn other_content_is_named_for_what_it_is() {
    for (text, cause) in [
        ("", "empty"),
        ("Minutes of the meeting", "neither"),
        ("{\"name\": \"a package\"}", "neither"),
        ("[1, 2]", "neither"),
        ("{\"log\": [],}", "near `{\"log\": [],}`"),
        ("{\"type\":\"start_game\"}\n{\"type\":\"\\u001b[2J\"}", "line 2: unknown variant `\u{fffd}[2J`"),
        (&"[".repeat(100_000), "cut off"),
    ] {
        let message = refusal(text);
        assert!(message.contains(cause), "{message}");
    }
}

/// Puts an odd value in one place after another. Most are refused, and none may panic.
#[test]
fn odd_values_never_panic() {
    fn places(value: &Value, path: String, found: &mut Vec<String>) {
        match value {
            Value::Array(items) => {
                items.iter().enumerate().for_each(|(at, item)| places(item, format!("{path}/{at}"), found))
            }
            Value::Object(fields) => {
                fields.iter().for_each(|(key, field)| places(field, format!("{path}/{key}"), found))
            }
            _ => {}
        }
        found.push(path);
    }
    let odd = json!([
        null,
        -1,
        0,
        3,
        60,
        255,
        2147483647,
        -2147483648,
        1e300,
        "",
        "r",
        "p",
        "é1",
        "?",
        "5mr",
        [],
        {},
        [[]]
    ]);
    let game = games::shuffled(Rules::TENHOU.with_length(yomi_engine::riichi::Length::East), 5);
    let stated: Value = game.write(Format::Tenhou).parse().unwrap();
    let hands = game.events.split_inclusive(|event| *event == Event::EndKyoku);
    let hand = Record { events: hands.rev().nth(1).unwrap().to_vec(), ..game.clone() };
    let options = ReadOptions::new(Some(Preset::Tenhou)).with_partial_games();
    for whole in [
        stated,
        silent_tenhou(&game),
        json!(silent_mjai(&game)),
        paipu(&game, 1),
        silent_tenhou(&hand),
        json!(silent_mjai(&hand)),
    ] {
        let mut paths = Vec::new();
        places(&whole, String::new(), &mut paths);
        let chosen = paths.iter().step_by(paths.len() / 100).chain(paths.iter().rev().take(60));
        let mut refused = 0;
        for (path, odd) in chosen.zip(odd.as_array().unwrap().iter().cycle()) {
            let mut changed = whole.clone();
            *changed.pointer_mut(path).unwrap() = odd.clone();
            let games = records::read_with("game", changed.to_string().into(), options);
            refused += usize::from(games.iter().any(Result::is_err));
        }
        assert!(refused > 80, "{refused}");
    }
}
