//! The arena's games, judged by an independent engine.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{text}{}", String::from_utf8_lossy(&output.stderr));
    text
}

#[test]
#[ignore = "needs ../shared and YOMI_PYTHON"]
fn a_hundred_games_pass_the_referee() {
    assert_sound(&["greedy", "greedy:calls=false", "greedy:calls=false", "random"], "chi");
}

#[test]
#[ignore = "needs ../shared and YOMI_PYTHON"]
fn so_do_a_hundred_games_of_three() {
    assert_sound(&["--game=sanma", "greedy", "greedy:calls=false", "random"], "kita");
}

/// `own_event` is the one that the other game lacks.
fn assert_sound(players: &[&str], own_event: &str) {
    let folder = tempfile::tempdir().unwrap();
    let mut arena = Command::new(env!("CARGO_BIN_EXE_yomi"));
    output_of(
        arena.arg("arena").args(players).args(["--games", "100", "--seed", "1", "--logs"]).arg(folder.path()),
    );

    let files: Vec<_> = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path()).collect();
    let records: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    for event in [own_event, "pon", "daiminkan", "kakan", "ankan", "reach", "hora", "ryukyoku"] {
        assert!(records.contains(&format!(r#""type":"{event}""#)), "no game has {event}");
    }

    let python = env::var("YOMI_PYTHON").expect("YOMI_PYTHON names a Python");
    let referee = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tools/referee.py");
    let verdict = output_of(Command::new(python).arg(referee).args(files));
    assert!(verdict.starts_with("100 of 100 games sound"), "{verdict}");
}
