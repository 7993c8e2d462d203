//! The reasons that reviews give for real people's games.

use serde_json::Value;

use crate::harness::{succeed, yomi};

#[tokio::test]
#[ignore = "needs ../shared"]
async fn nearly_every_mistake_and_advised_move_of_the_league_has_a_reason() {
    let league = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/league")).unwrap();
    let mut files: Vec<_> = league.map(|file| file.unwrap().path()).collect();
    files.sort();
    let (folder, mut reviews) = (tempfile::tempdir().unwrap(), Vec::new());
    for file in files.iter().skip(7).step_by(20) {
        let report = succeed(yomi(&folder).args(["review", "--json", "--full"]).arg(file)).await;
        reviews.append(serde_json::from_str::<Value>(&report).unwrap()["reviews"].as_array_mut().unwrap());
    }
    let decisions = || reviews.iter().flat_map(|seat| seat["review"]["decisions"].as_array().unwrap());
    let is_unexplained = |decision: &Value, index: u64| {
        decision["advice"]["candidates"][index as usize]["reasons"].as_array().unwrap().is_empty()
    };
    let mistakes = || decisions().filter(|made| made["grade"] != "best" && made["grade"] != "close");
    let unexplained =
        mistakes().filter(|made| is_unexplained(made, made["played"].as_u64().unwrap())).count();
    assert!(100 * unexplained < 3 * mistakes().count(), "{unexplained} of {}", mistakes().count());
    let unexplained = decisions().filter(|made| is_unexplained(made, 1)).count();
    assert!(100 * unexplained < 5 * decisions().count(), "{unexplained} of {}", decisions().count());
}
