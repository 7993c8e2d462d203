//! Games of three, as each program writes them.

use serde_json::{Value, json};
use yomi_engine::sanma::{Event, Length, Preset, Rules};
use yomi_protocol::records::{self, Format, Record};

use crate::{FORMATS, games, lines, read_one, refusal, silent_mjai, silent_tenhou};

#[track_caller]
fn read(text: String) -> Record<3> {
    read_one(text.into()).unwrap().sanma().unwrap()
}

fn with_a_north() -> Record<3> {
    games::shuffled_with(Rules::TENHOU, |event| matches!(event, Event::Kita { .. }))
}

fn assert_round_trips(game: &Record<3>) {
    for format in FORMATS {
        assert!(read(game.write(format)).to_mjai() == game.to_mjai(), "{format:?} changed {:?}", game.seed);
    }
    for silent in [lines(&silent_mjai(game)), silent_tenhou(game).to_string()] {
        let again = read(silent);
        assert_eq!(again.fingerprint(), game.fingerprint());
        assert_eq!(again.standings().unwrap().scores, game.standings().unwrap().scores);
    }
}

#[test]
fn games_come_back_the_same() {
    for number in 0..60 {
        let rules = [Rules::TENHOU, Rules::MAHJONG_SOUL][number % 2];
        let length = if number % 3 == 0 { Length::East } else { Length::South };
        assert_round_trips(&games::shuffled(rules.with_length(length), number as u64));
    }
}

#[test]
fn a_win_on_a_north_that_was_being_set_aside_comes_back() {
    let game = games::robbed_north();
    assert!(matches!(game.events[2..4], [Event::Kita { .. }, Event::Win(_)]), "{:?}", &game.events[2..4]);
    assert_round_trips(&game);
}

#[test]
fn mjai_is_written_with_kita_and_three_seats() {
    let events = silent_mjai(&with_a_north());
    let kita = events.iter().find(|event| event["type"] == "kita").unwrap();
    assert_eq!(*kita, json!({"type": "kita", "actor": kita["actor"], "pai": "N"}));
    assert_eq!(
        [&events[0]["names"], &events[1]["tehais"], &events[1]["scores"]]
            .map(|seats| seats.as_array().unwrap().len()),
        [3; 3]
    );
}

#[test]
fn either_name_for_a_north_and_either_width_is_read() {
    let game = with_a_north();
    let widths = [None, Some(json!([])), Some(json!(vec!["?"; 13]))];
    for (name, fourth_hand) in
        ["kita", "nukidora"].into_iter().flat_map(|name| widths.clone().map(|hand| (name, hand)))
    {
        let mut events = silent_mjai(&game);
        for event in &mut events {
            if event["type"] == "kita" {
                event["type"] = name.into();
            }
            let Some(hand) = &fourth_hand else { continue };
            for (key, empty) in
                [("tehais", hand), ("names", &json!("")), ("scores", &json!(0)), ("deltas", &json!(0))]
            {
                event
                    .get_mut(key)
                    .and_then(Value::as_array_mut)
                    .into_iter()
                    .for_each(|seats| seats.push(empty.clone()));
            }
        }
        let again = read(lines(&events));
        assert_eq!(
            (again.fingerprint(), &again.names),
            (game.fingerprint(), &game.names),
            "{name} {fourth_hand:?}"
        );
    }
}

#[test]
fn tenhous_json_keeps_an_empty_fourth_seat() {
    let reaches_south = |event: &Event| matches!(event, Event::StartKyoku { setup, .. } if setup.deal == 3);
    let game = silent_tenhou(&games::shuffled_with(Rules::TENHOU, reaches_south));
    let hands = game["log"].as_array().unwrap();
    assert_eq!((&game["ratingc"], &game["name"][3]), (&json!("PF3"), &json!("")));
    assert!(game["rule"]["disp"].as_str().unwrap().contains('三'));
    assert!(hands.iter().all(
        |hand| hand[1][3] == 0 && hand.as_array().unwrap()[13..16].iter().all(|list| *list == json!([]))
    ));
    assert!(hands.iter().all(|hand| hand[0][0] != 3) && hands.iter().any(|hand| hand[0][0] == 4));
    assert!(game.to_string().contains("\"f44\""));
}

#[test]
fn other_tenpai_payments_are_read_from_the_record() {
    let rules = Rules { tenpai_payments: 3_000, ..Rules::TENHOU };
    let is_paid =
        |event: &Event| matches!(event, Event::Ryukyoku(draw) if draw.deltas.iter().any(|delta| *delta != 0));
    let game = games::shuffled_with(rules, is_paid);
    assert_eq!(read(lines(&silent_mjai(&game))).rules.tenpai_payments, 3_000);
}

#[test]
fn a_pon_that_is_wrongly_from_the_left_is_corrected_only_in_jansous_files() {
    let from_the_right = |event: &Event| matches!(event, Event::Call { seat, meld } if meld.from().index() == (seat.index() + 1) % 3);
    let game = games::shuffled_with(Rules { tenpai_payments: 3_000, ..Rules::TENHOU }, from_the_right);
    let mut events = silent_mjai(&game);
    for call in events.iter_mut().filter(|event| event["type"] == "pon" || event["type"] == "daiminkan") {
        call["target"] = ((call["actor"].as_u64().unwrap() + 2) % 3).into();
    }
    assert!(read_one(lines(&events).into()).is_err());

    let mut stated = json!({"game_length": "S", "starting_points": 35_000, "sudden_death_target": 40_000, "double_wind_fu": 4});
    let on = "aka_dora kuitan kazoe_yakuman multiple_ron abort_sanchahou abort_kyuushu_kyuuhai nagashi_mangan \
              sudden_death agari_yame";
    let off = "kiriage_mangan double_yakuman allow_negative_scores riichi_without_draw open_kan_indicator_immediate \
               kokushi_ankan_chankan pao_suukantsu rank_ties_shared";
    for (names, value) in [(on, true), (off, false)] {
        names.split(' ').for_each(|name| stated[name] = value.into());
    }
    events[0]["rules"] = stated;
    assert_eq!(read(lines(&events)).fingerprint(), game.fingerprint());
}

#[test]
fn a_reader_or_a_preset_for_four_refuses_it_in_those_words() {
    let text = with_a_north().write(Format::Mjai);
    assert!(refusal(text.clone()).contains("three-player game"));
    let refused = records::read_any("game", text.into(), Some(Preset::MLeague)).remove(0).unwrap_err();
    assert!(refused.to_string().contains("3 players, and m-league has no rules for it"), "{refused}");
}

#[test]
fn a_move_by_the_fourth_seat_or_a_north_among_four_is_refused() {
    let mut events = silent_mjai(&with_a_north());
    for kind in ["tsumo", "dahai", "kita", "reach", "reach_accepted", "hora"] {
        events.insert(3, json!({"type": kind, "actor": 3, "target": 3, "pai": "N", "tsumogiri": false}));
        assert!(read_one(lines(&events).into()).is_err(), "{kind}");
        events.remove(3);
    }
    events[1]["oya"] = 3.into();
    assert!(read_one(lines(&events).into()).is_err());

    let mut events = silent_mjai(&games::shuffled(yomi_engine::riichi::Rules::TENHOU, 1));
    events.insert(3, json!({"type": "kita", "actor": 0}));
    assert!(refusal(lines(&events)).contains("kita"));
}
