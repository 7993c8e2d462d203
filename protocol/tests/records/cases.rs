//! The files of `../shared/cases`, each with its right result. The other modules test the same
//! habits on inputs of their own.

use std::path::Path;

use yomi_engine::gomoku::Color;
use yomi_engine::riichi::{Event, Seat};
use yomi_protocol::records::{AnyRecord, Record};

use crate::files::saved_otherwise;
use crate::read_one;

/// Also checks that the file reads the same however it is saved.
fn case(file: &str) -> Result<AnyRecord, String> {
    let text =
        std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/cases").join(file));
    let read = |bytes| read_one(bytes).map_err(|refused| refused.message());
    let text = text.unwrap();
    let record = read(text.clone().into());
    for (index, bytes) in saved_otherwise(&text).into_iter().enumerate() {
        assert!(read(bytes) == record, "{file}, saved in way {index}");
    }
    record
}

fn riichi(file: &str) -> Record {
    case(file).unwrap_or_else(|refusal| panic!("{file}: {refusal}")).riichi().unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn gomoku_games_have_the_right_winner() {
    for (file, black, winner) in [
        ("psq-odd-opening.psq", "ALDER.zip", Some("ALDER.zip")),
        ("psq-forfeit.psq", "ALDER.zip", Some("ALDER.zip")),
        ("psq-winner.psq", "pbrain-alder.exe", Some("pbrain-alder.exe")),
        ("psq-ending.psq", "pbrain-alder.exe", Some("pbrain-alder.exe")),
        ("psq-timeout.psq", "pbrain-alder.exe", Some("pbrain-alder.exe")),
        ("psq-draw.psq", "pbrain-alder.exe", None),
    ] {
        let record = case(file).unwrap().gomoku().unwrap();
        assert_eq!(record.names[Color::Black], black, "{file}");
        assert_eq!(record.winner().map(|color| record.names[color].as_str()), winner, "{file}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn riichi_games_have_the_right_scores() {
    for (file, first_dealer, mut scores) in [
        ("four-red-fives.json", 0, [10_200, 29_700, 19_900, 40_200]),
        ("kan-of-fives.json", 0, [73_000, -23_000, 25_000, 25_000]),
        ("wrapped-log.json", 0, [22_200, 25_200, 22_200, 30_400]),
        ("json-url.txt", 0, [23_600, 31_200, 23_100, 22_100]),
        ("majiang-paipu.json", 2, [18_800, 5_400, 43_600, 32_200]),
        ("ura-key.mjson", 0, [10_500, 29_300, 19_300, 40_900]),
        ("first-dealer.mjson", 2, [16_200, 27_500, 21_100, 35_200]),
        ("ura-left-out.mjson", 0, [19_000, 16_600, 35_500, 28_900]),
        ("half-double-ron.json", 0, [21_100, 27_000, 21_100, 30_800]),
        ("stale-deltas.mjson", 0, [15_800, 22_200, 17_800, 44_200]),
        ("kan-dora-left-out.mjson", 0, [18_900, 22_400, 28_300, 30_400]),
    ] {
        scores.rotate_left(first_dealer);
        assert_eq!(riichi(file).standings().map(|end| end.scores.0), Some(scores), "{file}");
    }
    assert_eq!(riichi("majiang-paipu.json").names.0, ["Cho", "Dai", "Aki", "Ben"]);
    assert_eq!(riichi("first-dealer.mjson").names.0, ["Player 3", "Player 4", "Player 1", "Player 2"]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_date_the_single_hand_and_the_aborted_game_are_right() {
    assert_eq!(riichi("title-time.json").played_at.unwrap().to_string(), "2026-03-07T13:41:09Z");

    let hand = riichi("single-hand.json");
    let [.., Event::Win(win), Event::EndKyoku] = hand.events[..] else { panic!("it ends in a win") };
    assert_eq!((&hand.names[Seat::ALL[3]][..], win.deltas.0), ("Dai", [0, -1_600, 0, 3_600]));

    assert!(case("aborted-game.mjson").unwrap_err().ends_with("\"seat 1 sent an illegal move\""));
}
