//! `yomi verify`, `import` and `export`, run as a user runs them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data");

struct Desk(TempDir);

impl Desk {
    fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    /// With four games in the folder `logs`.
    fn with_games() -> Desk {
        let desk = Desk::new();
        desk.json(
            &["arena", "greedy", "random", "random", "tsumogiri", "--games=4", "--seed=1", "--logs=logs"],
            0,
        );
        desk
    }

    fn with_reference(archive: &str) -> Desk {
        let desk = Desk::new();
        let (folder, archive) = (desk.0.path().join("reference"), Path::new(SHARED).join(archive));
        fs::create_dir(&folder).unwrap();
        assert!(Command::new("tar").arg("-xf").arg(archive).current_dir(folder).status().unwrap().success());
        desk
    }

    fn run(&self, args: &[&str]) -> Output {
        let mut yomi = Command::new(env!("CARGO_BIN_EXE_yomi"));
        yomi.args(args).current_dir(&self.0).env_remove("YOMI_DATABASE").output().unwrap()
    }

    #[track_caller]
    fn json(&self, args: &[&str], status: i32) -> Value {
        let output = self.run(&[args, &["--json"]].concat());
        assert_eq!(output.status.code(), Some(status), "{output:?}");
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn files(&self, folder: &str) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.0.path().join(folder)).unwrap();
        let mut files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
        files.sort();
        files
    }

    fn texts(&self, folder: &str) -> Vec<String> {
        let mut texts: Vec<String> =
            self.files(folder).iter().map(|file| fs::read_to_string(file).unwrap()).collect();
        texts.sort();
        texts
    }

    /// Imports the games, then takes them through each format and a second database.
    fn assert_round_trips(&self, path: &str, games: usize) {
        assert_eq!(self.json(&["import", path], 0)["imported"], games);
        assert_eq!(self.json(&["import", path], 0)["duplicates"], games);
        for format in ["mjai", "tenhou"] {
            let (other, again) = (format!("--database=sqlite://{format}.db"), format!("{format}-again"));
            assert_eq!(self.json(&["export", format, "--format", format], 0)["exported"], games);
            assert_eq!(self.json(&["import", format], 0)["duplicates"], games);
            assert_eq!(self.json(&["import", format, &other], 0)["imported"], games);
            self.json(&["export", &again, &other], 0);
            assert!(self.texts(&again) == self.texts("mjai"), "{format}");
        }
    }
}

#[test]
fn our_own_games_go_in_once_and_come_out_the_same() {
    let desk = Desk::with_games();
    desk.assert_round_trips("logs", 4);
    assert!(desk.texts("mjai") == desk.texts("logs"));
}

#[test]
fn a_bad_file_is_reported_and_the_others_go_in() {
    let desk = Desk::with_games();
    let hands = desk.texts("logs").concat().matches("start_kyoku").count();
    let clean = json!({"games": 4, "sound": 4, "hands": hands, "faults": [], "departures": []});
    assert_eq!(desk.json(&["verify", "logs"], 0), clean);

    let text = &desk.texts("logs")[0];
    fs::write(desk.0.path().join("cut"), &text[..text.match_indices("start_kyoku").nth(1).unwrap().0 + 999])
        .unwrap();
    let message = "the record is cut off before the end of the game";
    let faults = json!([{"file": "cut", "hand": 1, "message": message}]);
    let report = desk.json(&["verify", "cut", "logs"], 1);
    assert_eq!([&report["games"], &report["sound"], &report["faults"]], [&json!(5), &json!(4), &faults]);
    let imported = json!({"games": 5, "imported": 4, "duplicates": 0, "faults": faults});
    assert_eq!(desk.json(&["import", "cut", "logs"], 1), imported);
    let Output { stdout, stderr, .. } = desk.run(&["import", "cut", "logs"]);
    assert_eq!(str::from_utf8(&stderr).unwrap(), format!("cut: hand 1: {message}\n"));
    assert_eq!(str::from_utf8(&stdout).unwrap(), "Imported 0 of 5 games: 4 already stored, 1 refused\n");
}

#[test]
fn a_missing_path_and_an_empty_folder_are_faults() {
    let desk = Desk::new();
    let report = desk.json(&["verify", ".", "nowhere"], 1);
    assert_eq!(
        report["faults"][0],
        json!({"file": ".", "hand": null, "message": "there are no files in it"})
    );
    assert_eq!(report["faults"][1]["file"], "nowhere");
}

#[test]
fn one_game_is_exported_by_its_id() {
    let desk = Desk::with_games();
    desk.json(&["import", "logs"], 0);
    desk.json(&["export"], 0);
    let file = desk.files("records").remove(0);
    let id = file.file_stem().unwrap().to_str().unwrap();
    assert_eq!(desk.json(&["export", "one", "--game", id], 0)["exported"], 1);
    assert!(!desk.run(&["export", "--game", "nothing"]).status.success());
}

#[test]
#[ignore = "needs ../shared"]
fn the_league_verifies_imports_and_round_trips() {
    let (desk, league) = (Desk::new(), format!("{SHARED}/league"));
    let report = desk.json(&["verify", &league, "--rules=m-league"], 0);
    assert_eq!([&report["sound"], &report["hands"]], [480, 5_691]);
    desk.assert_round_trips(&league, 480);
    let dated = |file: &PathBuf| file.file_name().unwrap().to_str().unwrap().as_bytes()[8] == b'-';
    assert!(desk.files("mjai").iter().all(dated));
}

#[test]
#[ignore = "needs ../shared, and tar"]
fn the_reference_games_verify_and_round_trip() {
    let desk = Desk::with_reference("reference.tar.xz");
    let report = desk.json(&["verify", "reference", "--rules=tenhou"], 0);
    assert_eq!(report["sound"], 287);
    assert_eq!(report["departures"].as_array().unwrap().len(), 20);
    desk.assert_round_trips("reference", 287);
}

#[test]
#[ignore = "needs ../shared, and tar"]
fn so_do_those_of_three_players() {
    let desk = Desk::with_reference("reference-sanma.tar.xz");
    assert_eq!(desk.json(&["verify", "reference"], 0)["sound"], 146);
    desk.assert_round_trips("reference", 146);
}
