//! Majiang's format.

use serde_json::json;
use yomi_engine::riichi::Rules;

use crate::paipu::paipu;
use crate::{games, read, read_part, refusal};

#[test]
fn a_game_reads_the_same_whoever_deals_first() {
    let shuffled = (0..8).map(|number| games::shuffled(Rules::TENHOU, number));
    for (game, qijia) in shuffled.chain(games::rare()).zip((0..4).cycle()) {
        let again = read(paipu(&game, qijia).to_string(), None).unwrap().record;
        assert_eq!((again.fingerprint(), again.standings()), (game.fingerprint(), game.standings()));
        assert_eq!((again.names, again.played_at), (game.names, game.played_at));
    }
}

#[test]
fn a_game_saved_before_its_end_is_unfinished() {
    let mut saved = paipu(&games::shuffled(Rules::TENHOU, 1), 1);
    saved["log"].as_array_mut().unwrap().truncate(3);
    saved["log"][2].as_array_mut().unwrap().truncate(6);
    (saved["rank"], saved["point"]) = (json!([]), json!([]));
    let record = read_part(saved.to_string()).unwrap();
    assert_eq!((record.hands(), record.standings()), (3, None));
}

#[test]
fn a_fault_is_named_with_its_hand() {
    let whole = paipu(&games::shuffled(Rules::TENHOU, 1), 2);
    for (path, value, cause) in [
        ("/log/1/1/zimo/p", json!("z9"), "hand 1: expected a tile, but found \"z9\""),
        ("/log/1/2", json!({"fulou": {"l": 1, "m": "m-"}}), "hand 1: expected a meld"),
        ("/log/0/0/qipai/shoupai/1", json!(""), "one seat's view"),
        ("/defen/0", json!(1), "the final scores"),
        ("/defen/0", json!(1), "the first dealer, who has seat 2 in the file"),
    ] {
        let mut changed = whole.clone();
        *changed.pointer_mut(path).unwrap() = value;
        let message = refusal(changed.to_string());
        assert!(message.contains(cause), "{message}");
    }
}
