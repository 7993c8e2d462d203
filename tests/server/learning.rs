//! The learning loop: styles after every game, and model versions as the history grows.

use std::process::Stdio;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::harness::{Server, database, eventually, fail, succeed, yomi};

/// Imports east-only games whose players are nothing like those that the shipped weights know.
pub async fn import_history(folder: &TempDir, games: u32) {
    let players = ["greedy", "random", "greedy", "random"];
    let options = ["--games", &games.to_string(), "--length", "east", "--logs", "logs"];
    succeed(yomi(folder).arg("arena").args(players).args(options)).await;
    succeed(yomi(folder).args(["import", "logs"])).await;
}

pub async fn json_of(folder: &TempDir, args: &[&str]) -> Value {
    serde_json::from_str(&succeed(yomi(folder).args(args).arg("--json")).await).unwrap()
}

/// As an admin may, whatever the verdict. No version of the model may be live yet.
pub async fn make_first_version_live(folder: &TempDir, model: &str) {
    let update = sqlx::query("UPDATE model_versions SET status = 'live' WHERE model = $1 AND version = 1");
    assert_eq!(update.bind(model).execute(&mut database(folder).await).await.unwrap().rows_affected(), 1);
}

pub async fn statuses(folder: &TempDir, model: &str) -> Vec<String> {
    let all = json_of(folder, &["models"]).await;
    let versions = all["versions"].as_array().unwrap().iter().filter(|version| version["model"] == model);
    versions.map(|version| version["status"].as_str().unwrap().to_owned()).collect()
}

#[tokio::test]
async fn a_running_server_retrains_when_history_grows() {
    let server = Server::start(&["--retrain-after", "40"]).await;
    let admin = server.admin("Root").await;
    import_history(&server.folder, 48).await;
    let models = async || server.get("/api/admin/models", &admin).await.1;
    let is_training = |model: &Value| model["training"].is_number();
    eventually(async || models().await.as_array().unwrap().iter().any(is_training)).await;
    // What it learns from such players is not true of ordinary play.
    eventually(async || statuses(&server.folder, "tenpai").await == ["rejected"]).await;
    make_first_version_live(&server.folder, "tenpai").await;

    // Tables play on, with the new version, while the other models train.
    let (token, room) = server.solo(json!({})).await;
    server.join(&room, &token).await.finish().await;
}

#[tokio::test]
async fn a_server_that_is_told_not_to_retrain_still_learns_styles_and_trains_nothing() {
    let mut server = Server::start(&["--retrain-after", "0"]).await;
    server.kill().await;
    import_history(&server.folder, 48).await;
    // A retraining that is due begins as the server starts, long before the last game is studied.
    server.start_again().await;
    let count = async |sql: &'static str| -> i64 {
        sqlx::query_scalar(sql).fetch_one(&mut server.database().await).await.unwrap()
    };
    eventually(async || count("SELECT count(studied_at) FROM games").await == 48).await;
    assert_eq!(count("SELECT (SELECT count(*) FROM trainings) + count(*) FROM model_versions").await, 0);
}

#[tokio::test]
async fn a_version_goes_live_only_if_it_is_better_and_can_be_rolled_back() {
    let folder = TempDir::new().unwrap();
    yomi_server::store::Store::open(&crate::harness::database_url(&folder)).await.unwrap().close().await;
    let refusal = fail(yomi(&folder).args(["train", "tenpai"])).await;
    assert!(refusal.contains("needs about 24 finished games") && refusal.contains("has 0"), "{refusal}");

    import_history(&folder, 48).await;
    // One epoch from nothing is far worse than the shipped weights, and leaves the second version much to learn.
    let first = json_of(&folder, &["train", "tenpai:pretrained=false,epochs=1"]).await;
    let loss = |version: &Value, of: &str| version[of]["values"]["log_loss"]["mean"].as_f64().unwrap();
    assert_eq!(first["status"], "rejected");
    make_first_version_live(&folder, "tenpai").await;
    assert_eq!(first["training_games"].as_u64().unwrap() + first["held_out_games"].as_u64().unwrap(), 48);

    // The same games and seed give the same regression again, and a tie is no improvement.
    json_of(&folder, &["train", "score-linear"]).await;
    make_first_version_live(&folder, "score-linear").await;
    json_of(&folder, &["train", "score-linear"]).await;
    assert_eq!(statuses(&folder, "score-linear").await[1], "rejected");

    let second = json_of(&folder, &["train", "tenpai:epochs=30"]).await;
    assert_eq!(
        loss(&second, "rival_metrics"),
        loss(&first, "metrics"),
        "its rival is the stored first version"
    );
    assert_eq!(statuses(&folder, "tenpai").await, ["replaced", "live"], "{}", second["verdict"]);
    for expected in [["live", "rolled_back"], ["rolled_back", "rolled_back"]] {
        succeed(yomi(&folder).args(["models", "--roll-back", "tenpai"])).await;
        assert_eq!(statuses(&folder, "tenpai").await, expected);
    }
    assert!(
        fail(yomi(&folder).args(["models", "--roll-back", "tenpai"]))
            .await
            .contains("shipped weights already")
    );
}

#[tokio::test]
async fn each_imported_game_is_studied_once() {
    let folder = TempDir::new().unwrap();
    succeed(yomi(&folder).args([
        "arena",
        "greedy",
        "random",
        "tsumogiri",
        "random",
        "--games",
        "2",
        "--length",
        "east",
        "--logs",
        "logs",
    ]))
    .await;
    succeed(yomi(&folder).args(["import", "logs"])).await;
    for studied in [2, 0] {
        assert_eq!(json_of(&folder, &["train", "opponent"]).await["studied_games"], studied);
    }
    let players = sqlx::query_scalar::<_, String>("SELECT player FROM foresights ORDER BY player");
    let players = players.fetch_all(&mut database(&folder).await).await.unwrap();
    assert_eq!(players, ["name:greedy", "name:greedy"], "no style learns from a seat that makes no attempt");
}

#[tokio::test]
async fn a_killed_training_goes_on_from_its_checkpoint() {
    let folder = TempDir::new().unwrap();
    import_history(&folder, 48).await;
    let train = || {
        let mut command = yomi(&folder);
        command.args(["train", "score-mlp-published:epochs=60"]);
        command
    };
    let mut doomed = train().stdout(Stdio::null()).kill_on_drop(true).spawn().unwrap();
    let saved = "SELECT count(*) FROM trainings WHERE checkpoint IS NOT NULL";
    let checkpoints =
        async || sqlx::query_scalar::<_, i64>(saved).fetch_one(&mut database(&folder).await).await.unwrap();
    eventually(async || checkpoints().await == 1).await;
    doomed.kill().await.unwrap();
    assert!(statuses(&folder, "score-mlp-published").await.is_empty());

    let output = train().output().await.unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("Going on from"));
    assert_eq!((statuses(&folder, "score-mlp-published").await.len(), checkpoints().await), (1, 0));
}
