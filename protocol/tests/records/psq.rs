use yomi_engine::gomoku::{Color, Outcome, Rules};
use yomi_protocol::records::{self, AnyRecord, GomokuRecord, Reader};

use crate::files::saved_otherwise;

/// One stone is set, so white moves first after the opening. Ann, who is black, makes five along the top.
const GAME: &str = "Piskvorky 15x15, 11:11, 0\n1,1,0\n1,9,5\n2,1,5\n3,9,0\n3,1,5\n5,9,5\n4,1,5\n7,9,5\n5,1,5\nAnn\nBo\n-1\n2,Standard1\n";

fn read(bytes: impl Into<Vec<u8>>) -> Result<GomokuRecord, String> {
    let read = records::read_any("game.psq", bytes.into(), None).remove(0);
    read.map(|game| game.record.gomoku().unwrap()).map_err(|refused| refused.message())
}

#[test]
fn the_first_name_is_black_however_long_the_opening() {
    let record = read(GAME).unwrap();
    assert_eq!((record.opening, record.winner()), (1, Some(Color::Black)));
    assert_eq!(record.names.0, ["Ann", "Bo"]);
    assert!(record.write().ends_with("Ann\r\nBo\r\n-1\r\n2,Standard\r\n"));
    assert_eq!(record.game.moves()[1].to_string(), "a7");
}

fn winner(text: String) -> Option<String> {
    let record = read(text).unwrap();
    assert_eq!(read(record.write()).unwrap(), record);
    record.winner().map(|color| record.names[color].clone())
}

#[test]
fn piskvorks_header_says_which_name_is_black() {
    let piskvork = GAME.replace("2,Standard1\n", "");
    assert_eq!(winner(piskvork.clone()).unwrap(), "Ann");
    assert_eq!(winner(piskvork.replace("11:11, 0", "11:11, 1")).unwrap(), "Bo");
}

#[test]
fn piskvorks_code_says_how_a_game_with_no_five_ended() {
    let ended = |last_moves, code| {
        GAME.replace("5,1,5\nAnn\nBo\n-1\n2,Standard1", &format!("{last_moves}Ann\nBo\n{code}"))
    };
    assert_eq!(winner(ended("5,1,5\n", 0)).unwrap(), "Ann");
    assert_eq!(winner(ended("", 0)), None);
    for code in [15, -2] {
        assert_eq!(winner(ended("", code)).unwrap(), "Bo");
        assert_eq!(winner(ended("9,9,5\n", code)).unwrap(), "Ann");
    }
    assert!(read(ended("", 7)).unwrap_err().ends_with("the unknown code 7"));
}

#[test]
fn an_illegal_last_move_loses() {
    for illegal in ["1,1,5", "16,1,5"] {
        let text = GAME.replace("5,1,5", illegal);
        assert_eq!(winner(text.replace("2,Standard1", "1,Standard1")).unwrap(), "Bo");
        assert_eq!(
            read(text).unwrap_err(),
            "the result says a win for black, but the moves give a win for white"
        );
    }
}

#[test]
fn a_game_may_be_lost_before_any_move_follows_the_opening() {
    assert_eq!(
        winner("Piskvorky 15x15, 11:11, 0\n8,8,0\nAnn\nBo\n-1\n2,Standard1".to_owned()).unwrap(),
        "Ann"
    );
}

#[test]
fn joined_files_are_games_of_their_own() {
    let joined = format!("\u{feff}{}\u{feff}{GAME}{GAME}", GAME.trim_end());
    let games = records::read_any("three.psq", joined.into(), None);
    assert_eq!(Vec::from_iter(games.iter().map(Result::is_ok)), [true; 3]);
}

#[test]
fn a_record_survives_a_file_and_the_store() {
    let forfeit = GAME.replace("5,1,5\n", "");
    for text in [GAME, &forfeit, &forfeit.replace("2,Standard1", "0,Freestyle")] {
        let record = read(text).unwrap();
        assert_eq!(read(record.write()).unwrap(), record);
        assert_eq!(GomokuRecord::from_events(&record.to_events()).unwrap(), record);
    }
    assert_eq!(read(forfeit).unwrap().game.outcome(), Some(Outcome::Forfeit { winner: Color::Black }));
}

#[test]
fn a_name_that_was_tidied_is_not_changed_again() {
    for name in [format!("\u{1}3,{}", "7".repeat(70)), "Rene\u{1}\u{301}".to_owned()] {
        let record = read(GAME.replace("Ann", &name)).unwrap();
        assert_eq!(read(record.write()).unwrap(), record);
    }
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    let game = GAME.replace("Ann", "山田");
    for bytes in saved_otherwise(&game).into_iter().chain([game.replace(',', " , ").into()]) {
        assert_eq!(read(bytes).unwrap(), read(game.clone()).unwrap());
    }
}

#[test]
fn unstated_rules_are_worked_out() {
    let six = GAME.replace("5,1,5\n", "6,1,5\n9,9,5\n5,1,5\n");
    assert_eq!(read(six.replace(",Standard1", "")).unwrap().game.rules(), Rules::Freestyle);
    assert_eq!(read(GAME.replace(",Standard1", "")).unwrap().game.rules(), Rules::Standard);
}

#[test]
fn a_faulty_file_is_refused_with_the_cause() {
    for (from, to, cause) in [
        ("15x15", "20x20", "line 1: the board is \"20x20\", and only 15x15 is supported"),
        ("3,9,0", "16,9,0", "line 5: 16,9 is off the board: x and y are from 1 to 15"),
        ("3,9,0", "1,9,0", "line 5: a7 already has a stone"),
        ("3,9,0", "3,9", "line 5: \"3,9\" is not of the form x,y,milliseconds"),
        ("3,9,0", "3;9;0", "line 6: after the moves come two names and -1, and not \"3,1,5\""),
        ("Ann", "9,9,5\nAnn", "line 11: the game is already over"),
        ("2,Standard1", "1", "the result says a win for white, but the moves give a win for black"),
        ("Standard1", "Renju", "line 14: this is a game of renju, whose rules are not supported"),
        ("5,1,5\nAnn\nBo\n-1\n2,Standard1\n", "", "the game is unfinished: it has no five and no result"),
    ] {
        assert_eq!(read(GAME.replace(from, to)).unwrap_err(), cause);
    }
}

#[test]
fn a_folder_may_hold_both_games_and_a_riichi_reader_says_which_it_met() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("game.psq"), GAME).unwrap();
    assert!(matches!(
        Reader::any(&[folder.path()], None).next().unwrap().unwrap().record,
        AnyRecord::Gomoku(_)
    ));
    let refused = Reader::new(&[folder.path()], None).next().unwrap().unwrap_err();
    assert_eq!(refused.message(), "this is a game of gomoku, and riichi is wanted");
}
