//! Records that leave something out, or have a known error of the tool that wrote them.

use serde_json::{Value, json};
use yomi_engine::riichi::{Event, MeldKind, Rules, RyukyokuReason};
use yomi_protocol::records::Record;

use crate::dialects::{assert_same_play, keep};
use crate::{FORMATS, games, lines, read, refusal, silent_mjai, silent_tenhou};

fn has_ura_dora(event: &Event) -> bool {
    matches!(event, Event::Win(win) if win.score.ura_dora > 0)
}

fn without_ura(game: &Record, kept: &[&str]) -> Vec<Value> {
    let mut events = silent_mjai(game);
    events.iter_mut().filter(|event| event["type"] == "hora").for_each(|win| keep(win, kept));
    events
}

fn assert_survives_export(record: &Record) {
    for format in FORMATS {
        assert!(read(record.write(format), None).unwrap().record.to_mjai() == record.to_mjai(), "{format:?}");
    }
}

#[test]
fn ura_indicators_that_are_left_out_stay_unknown() {
    let game = games::shuffled_with(Rules::TENHOU, has_ura_dora);
    for kept in [&["actor", "target"][..], &["actor", "target", "deltas", "fan"]] {
        let text = lines(&without_ura(&game, kept));
        assert_same_play(text.clone(), &game);
        let record = read(text, None).unwrap().record;
        assert!(
            !record
                .events
                .iter()
                .any(|event| matches!(event, Event::Win(win) if !win.ura_indicators.is_empty()))
        );
        assert_survives_export(&record);
    }
}

#[test]
fn a_payment_that_no_ura_indicator_explains_is_a_fault() {
    let game = games::shuffled_with(Rules::TENHOU, has_ura_dora);
    let mut events = without_ura(&game, &["actor", "target", "deltas"]);
    events[1 + game.events.iter().position(has_ura_dora).unwrap()]["deltas"] = json!([100, -100, 0, 0]);
    assert!(
        refusal(lines(&events)).ends_with("the ura indicators, and none would give the win that it states")
    );
}

#[test]
fn kan_indicators_that_are_left_out_stay_unknown() {
    let is_dora = |event: &Event| matches!(event, Event::Dora { .. });
    let games = (0..30).map(|number| games::shuffled(Rules::TENHOU, number));
    let with_kans: Vec<Record> = games.filter(|game| game.events.iter().any(is_dora)).collect();
    assert!(with_kans.len() > 10);
    for game in with_kans {
        let mut events = silent_mjai(&game);
        events.retain(|event| event["type"] != "dora");
        assert_same_play(lines(&events), &game);
        let record = read(lines(&events), None).unwrap().record;
        assert!(!record.events.iter().any(is_dora));
        assert_survives_export(&record);
    }
}

#[test]
fn no_message_names_a_tile_that_the_record_does_not_show() {
    let game = games::rare().remove(3);
    let mut events = silent_mjai(&game);
    events.remove(events.iter().position(|event| event["type"] == "dora").unwrap());
    assert!(refusal(lines(&events)).ends_with("hand 0: the record leaves out the dora indicator of a kan"));

    let mut events = silent_mjai(&game);
    events.drain(2..events.iter().position(|event| event["type"] == "ryukyoku").unwrap());
    assert!(refusal(lines(&events)).ends_with("where the rules give a draw by seat 0"));
}

#[test]
fn the_first_winners_of_a_multiple_ron_are_put_back() {
    for game in games::rare().drain(6..8) {
        let mut tenhou = silent_tenhou(&game);
        let result = tenhou["log"][0][16].as_array_mut().unwrap();
        result.drain(1..result.len() - 2);
        assert_same_play(tenhou.to_string(), &game);

        tenhou["log"][1][1][1] = json!(25_100);
        assert!(read(tenhou.to_string(), None).is_err());
    }
}

#[test]
fn a_draw_with_no_payments_may_repeat_the_last_hands() {
    let is_unpaid =
        |pair: &[&Event]| matches!(pair, [Event::Win(_), Event::Ryukyoku(draw)] if draw.deltas.0 == [0; 4]);
    let (game, hand) = (0..500)
        .map(|number| games::shuffled(Rules::M_LEAGUE, number))
        .find_map(|game| {
            let results =
                game.events.iter().filter(|event| matches!(event, Event::Win(_) | Event::Ryukyoku(_)));
            Vec::from_iter(results).windows(2).position(is_unpaid).map(|hand| (game.clone(), hand))
        })
        .unwrap();
    let mut events = silent_mjai(&game);
    let results: Vec<usize> = (0..events.len()).filter(|at| events[*at]["type"] == "end_kyoku").collect();
    let [win, draw] = [results[hand] - 1, results[hand + 1] - 1];
    events[draw] = json!({"type": "ryukyoku", "deltas": events[win]["deltas"]});
    assert_same_play(lines(&events), &game);

    events[draw]["deltas"] = json!([100, -100, 0, 0]);
    assert!(refusal(lines(&events)).contains("the payments"));
}

#[test]
fn a_closed_kan_of_fives_has_the_tiles_that_were_drawn() {
    let game = games::kan_of_fives(Rules { red_fives: false, ..Rules::TENHOU });
    assert!(
        game.events
            .iter()
            .any(|event| matches!(event, Event::Call { meld, .. } if meld.kind() == MeldKind::ClosedKan))
    );
    let text = silent_tenhou(&game).to_string();
    assert!(text.contains("151515a15"));
    assert_same_play(text.replacen("151515a15", "511515a15", 1), &game);
}

#[test]
fn an_aborted_game_is_refused_with_its_own_reason() {
    let events = silent_mjai(&games::shuffled(Rules::TENHOU, 1));
    for (last, reason) in [
        (json!({"type": "error", "message": "Timeout by player 2"}), "Timeout by player 2"),
        (
            json!({"type": "ryukyoku", "reason": "Error: Illegal Action by Player 1"}),
            "Error: Illegal Action by Player 1",
        ),
    ] {
        let text = lines(&[&events[..9], &[last, json!({"type": "end_game"})]].concat());
        assert_eq!(
            refusal(text),
            format!("game: hand 0: the game was aborted, and the record gives the reason {reason:?}")
        );
    }
}

#[test]
fn a_draw_that_names_no_reason_is_not_taken_for_an_abort() {
    let game = games::rare().remove(1);
    let mut events = silent_mjai(&game);
    events
        .iter_mut()
        .filter(|event| event["type"] == "ryukyoku")
        .for_each(|draw| draw["reason"] = json!("other"));
    let record = read(lines(&events), None).unwrap().record;
    let is_four_winds =
        |event: &Event| matches!(event, Event::Ryukyoku(draw) if draw.reason == RyukyokuReason::FourWinds);
    assert!(record.events.iter().any(is_four_winds));
}
