use serde::Deserialize;
use serde_json::json;
use yomi_engine::riichi::{HouseRules, Length, Preset, Rules};
use yomi_protocol::records::{Format, Record};

use crate::{FORMATS, games, lines, read, silent_mjai, silent_tenhou};

fn assert_round_trips(game: &Record) {
    for format in FORMATS {
        let again = read(game.write(format), None).unwrap().record;
        assert!(
            again.to_mjai() == game.to_mjai(),
            "{format:?} changed {:?}",
            game.seed.map(|seed| seed.to_string())
        );
    }
    for silent in [lines(&silent_mjai(game)), silent_tenhou(game).to_string()] {
        let again = read(silent, None).unwrap().record;
        assert_eq!(again.fingerprint(), game.fingerprint());
        assert_eq!(again.standings().unwrap().scores, game.standings().unwrap().scores);
    }
}

#[test]
fn shuffled_games_come_back_the_same() {
    for number in 0..60 {
        let length = if number % 2 == 0 { Length::East } else { Length::South };
        assert_round_trips(&games::shuffled(
            Preset::all()[number % 5].rules().with_length(length),
            number as u64,
        ));
    }
}

#[test]
fn games_under_house_rules_come_back_with_them() {
    let changes = [
        json!({"starting_points": 5_000, "bankruptcy": true, "uma": [9_000, 0, 0, -9_000]}),
        json!({"red_five_counts": [4, 0, 2], "open_tanyao": false, "forfeit_last_deposits": true}),
        json!({"starting_points": 100_000, "extension": true, "target_points": 120_000, "renhou": true}),
    ];
    for (number, (preset, changes)) in Preset::all().iter().zip(changes.iter().cycle()).enumerate() {
        let rules = HouseRules::deserialize(changes).unwrap().apply(preset.rules()).unwrap();
        let game = games::shuffled(rules, number as u64);
        for format in FORMATS {
            let again = read(game.write(format), None).unwrap().record;
            assert_eq!((again.rules, &again.events), (rules, &game.events), "{format:?}");
        }
    }
}

#[test]
fn rare_endings_come_back_the_same() {
    games::rare().iter().for_each(assert_round_trips);
}

#[test]
fn the_fingerprint_tells_games_by_their_play() {
    let game = games::shuffled(Rules::TENHOU, 1);
    let renamed = Record { names: Default::default(), played_at: None, seed: None, ..game.clone() };
    assert_eq!(renamed.fingerprint(), game.fingerprint());
    assert_ne!(games::shuffled(Rules::TENHOU, 2).fingerprint(), game.fingerprint());
}

#[test]
fn the_fingerprint_keeps_its_recipe() {
    use sha2::{Digest, Sha256};

    let mut game = games::rare().remove(1);
    game.events.truncate(3);
    let dealt = "1m4m7m1p4p7p1s4s7sSWNC";
    let play = format!("=0{dealt}=1{dealt}=2{dealt}=3{dealt}+0E-0E");
    assert_eq!(game.fingerprint(), format!("{:x}", Sha256::digest(play)));
}

#[test]
fn a_file_has_one_key_for_the_ura_indicators_and_a_live_event_both() {
    let game = games::rare().remove(6);
    let (file, live) = (game.write(Format::Mjai), serde_json::to_string(&game.to_mjai()).unwrap());
    assert!(file.contains("\"ura_markers\"") && !file.contains("uradora"));
    assert!(live.contains("\"ura_markers\"") && live.contains("\"uradora_markers\""));
}

#[test]
fn calls_and_results_are_spelt_as_viewers_expect() {
    let text: String = games::rare().iter().map(|game| game.write(Format::Tenhou)).collect();
    for spelling in [
        "\"p252525\"",
        "\"k52252525\"",
        "\"4646p46\"",
        "\"111111a11\"",
        "\"r60\"",
        "[\"三家和了\"]",
        "[1,3,2,\"役満32000点\",\"大三元(役満)\"]",
    ] {
        assert!(text.contains(spelling), "{spelling}");
    }
}
