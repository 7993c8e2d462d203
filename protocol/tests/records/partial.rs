//! Single hands and unfinished games.

use serde_json::{Value, json};
use yomi_engine::riichi::{Event, Length, Rules};
use yomi_protocol::records::Record;

use crate::{FORMATS, games, lines, read_part, refusal, silent_mjai, silent_tenhou};

fn hands(game: &Record) -> Vec<&[Event]> {
    let play = &game.events[..game.events.len() - 1];
    play.split_inclusive(|event| *event == Event::EndKyoku).collect()
}

fn part(game: &Record, events: &[Event]) -> Record {
    Record { events: events.to_vec(), seed: None, ..game.clone() }
}

#[test]
fn any_hand_is_read_alone_and_has_no_standings() {
    let game = games::shuffled(Rules::TENHOU, 1);
    for hand in hands(&game) {
        let hand = part(&game, hand);
        let mut with_final_scores = silent_tenhou(&hand);
        if hand.events[0] != game.events[0] {
            with_final_scores["sc"] = silent_tenhou(&game)["sc"].take();
        }
        let texts =
            [lines(&silent_mjai(&hand)), silent_tenhou(&hand).to_string(), with_final_scores.to_string()];
        for text in FORMATS.map(|format| hand.write(format)).into_iter().chain(texts) {
            let again = read_part(text).unwrap();
            assert_eq!(
                (again.to_mjai()[1..].to_vec(), again.standings()),
                (hand.to_mjai()[1..].to_vec(), None)
            );
        }
        assert_eq!(Record::from_partial_mjai(&hand.to_mjai()).unwrap().fingerprint(), hand.fingerprint());
        assert!(Record::from_mjai(&hand.to_mjai()).is_err());
    }
}

#[test]
fn a_caller_that_wants_whole_games_gets_no_part() {
    let game = games::shuffled(Rules::TENHOU, 1);
    assert!(
        refusal(silent_tenhou(&part(&game, hands(&game)[3])).to_string()).contains("only a part of a game")
    );
}

#[test]
fn a_game_that_stops_after_any_hand_is_unfinished() {
    let game = games::shuffled(Rules::M_LEAGUE, 3);
    for kept in 1..hands(&game).len() {
        let begun = part(&game, &hands(&game)[..kept].concat());
        let mut without_end = silent_mjai(&begun);
        without_end.pop();
        for text in [lines(&without_end), silent_tenhou(&begun).to_string()] {
            let again = read_part(text).unwrap();
            assert_eq!((again.hands(), again.standings()), (kept, None));
        }
    }
}

#[test]
fn a_record_may_say_that_it_stops_in_mid_hand() {
    let is_kan = |event: &Event| matches!(event, Event::Dora { .. });
    let game = games::shuffled_with(Rules::TENHOU, is_kan);
    let hand = hands(&game).into_iter().find(|hand| hand.iter().any(is_kan)).unwrap();
    for length in 1..hand.len() - 1 {
        let stopped = read_part(part(&game, &hand[..length]).write(FORMATS[0])).unwrap();
        assert!(stopped.events.len().abs_diff(length) <= 1, "{length}");
        for format in FORMATS {
            assert_eq!(
                read_part(stopped.write(format)).unwrap().fingerprint(),
                stopped.fingerprint(),
                "{length}"
            );
        }
    }
}

#[test]
fn a_file_that_is_cut_in_mid_hand_is_still_refused() {
    let events = silent_mjai(&games::shuffled(Rules::TENHOU, 1));
    assert!(read_part(lines(&events[..20])).unwrap_err().message().contains("cut off"));
}

#[test]
fn what_a_part_states_is_still_checked() {
    let game = games::shuffled_with(Rules::TENHOU, |event| matches!(event, Event::Win(_)));
    let won = hands(&game).into_iter().rfind(|hand| hand.iter().any(|event| matches!(event, Event::Win(_))));
    let mut hand = silent_tenhou(&part(&game, won.unwrap()));
    hand["log"][0][16][1] = json!([100, -100, 0, 0]);
    assert!(read_part(hand.to_string()).unwrap_err().message().starts_with("the payments"));

    for lost in [0, 2, game.hands() - 1] {
        let mut whole = silent_tenhou(&game);
        whole["log"].as_array_mut().unwrap().remove(lost);
        assert!(read_part(whole.to_string()).is_err(), "{lost}");
    }
}

#[test]
fn a_whole_game_with_no_final_scores_is_whole_under_any_preset() {
    for number in 0..12 {
        let game = games::shuffled(Rules::M_LEAGUE.with_length(Length::East), number);
        let mut tenhou = silent_tenhou(&game);
        tenhou["sc"] = Value::Null;
        assert!(read_part(tenhou.to_string()).unwrap().standings().is_some(), "{number}");
    }
}
