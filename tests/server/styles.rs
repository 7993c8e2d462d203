//! What is learned of each player, and what is said of them beside the others.

use std::collections::HashMap;
use std::time::Duration;

use serde_json::{Value, json};
use yomi_server::learning::Learning;
use yomi_server::store::Store;

use crate::bot_command::{bot, report};
use crate::harness::{Server, database_url, eventually, is, succeed, yomi};
use crate::learning::{json_of, statuses};

pub const LEAGUE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/league");

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

async fn count(server: &Server, sql: &'static str) -> i64 {
    sqlx::query_scalar(sql).fetch_one(&mut server.database().await).await.unwrap()
}

/// The style of a bot after six games, and how many calls it made in the last four.
async fn style_of_bot(server: &Server, name: &str, player: &str) -> (Value, usize) {
    let (host, token, mut calls) = (server.guest("Aki").await, server.bot(name).await, 0);
    for game in 0..6 {
        let room = server.room(&host, ["open", "greedy", "greedy", "greedy"], json!({})).await;
        let link = format!("http://{}/rooms/{room}", server.address);
        report(bot(server, &link, &token).args(["--player", player])).await;
        let is_call = |event: &&Value| (is(event, "chi") || is(event, "pon")) && event["actor"] == 0;
        calls += if game < 2 { 0 } else { server.record(&room).await.iter().filter(is_call).count() };
    }
    eventually(async || server.get("/api/me/style", &token).await.1["games"] == 6).await;
    assert_eq!(server.get("/api/me/style", &host).await.1["games"], 0);
    (server.get("/api/me/style", &token).await.1, calls)
}

/// The log loss that the style saved, in all, once it had seen two games.
fn saved(style: &Value) -> f64 {
    let saved = |game: &Value| {
        (number(&game["baseline_log_loss"]) - number(&game["log_loss"])) * number(&game["positions"])
    };
    assert_eq!(saved(&style["predictions"][0]), 0.0, "it starts as a stranger");
    list(&style["predictions"])[2..].iter().map(saved).sum()
}

#[tokio::test]
async fn the_server_learns_to_predict_a_bot_with_a_marked_habit_by_itself() {
    let server = Server::start(&[]).await;
    let ((caller, calls), (plain, _)) = tokio::join!(
        style_of_bot(&server, "Magpie", "yomi:habit=caller"),
        style_of_bot(&server, "Kite", "yomi")
    );
    // The habit's size is the number of calls that it makes. Most are calls that a stranger is not expected to
    // make, so a style that has learned it must make them three times as likely, on average.
    let bar = calls as f64 * 3_f64.ln();
    eprintln!("{calls} calls: {} and {} saved, for a bar of {bar}", saved(&caller), saved(&plain));
    assert!(saved(&caller) > bar, "{} against {bar}", saved(&caller));
    assert!(saved(&plain) < bar, "with no habit, {} against {bar}", saved(&plain));
    let calls = list(&caller["habits"]).iter().find(|habit| habit["habit"] == "calls").unwrap();
    assert!(number(&calls["shift"]) > 1.0, "{calls}");

    // Bots are not people, so there is nobody to compare with.
    assert_eq!((&caller["comparison"]["people"], &caller["comparison"]["findings"]), (&json!(0), &json!([])));
    assert_eq!(server.get("/api/me/style", "nobody").await.0, 401);
}

#[tokio::test]
async fn all_styles_are_learned_again_after_a_promotion_and_a_rollback() {
    let mut server = Server::start(&["--retrain-after", "0"]).await;
    let players = ["arena", "greedy", "yomi:habit=declarer", "random", "random"];
    succeed(yomi(&server.folder).args(players).args(["--games=48", "--length=east", "--logs=logs"])).await;
    succeed(yomi(&server.folder).args(["import", "logs"])).await;
    let admin = server.admin("Root").await;
    let read = async |server: &Server| {
        eventually(async || server.get("/api/admin/styles", &admin).await.1["relearning"] == false).await;
        let mut stats = server.get("/api/admin/styles", &admin).await.1;
        (
            server.get("/api/players/name:greedy/style", &admin).await.1["habits"].take(),
            stats["gain"]["mean"].take(),
        )
    };
    eventually(async || count(&server, "SELECT count(studied_at) FROM games").await == 48).await;
    let (shipped, predictions) =
        (read(&server).await, count(&server, "SELECT count(*) FROM foresights").await);

    json_of(&server.folder, &["train", "tenpai:epochs=1"]).await;
    assert_eq!(server.post("/api/admin/models/tenpai/promote", &admin, json!({"version": 1})).await.0, 204);
    assert_eq!(statuses(&server.folder, "tenpai").await, ["live"]);
    server.kill().await;
    assert_eq!(
        count(&server, "SELECT count(*) FROM foresights").await,
        predictions,
        "the old styles serve on"
    );
    server.start_again().await;
    let promoted = read(&server).await;
    assert_ne!(promoted.0, shipped.0);

    assert_eq!(server.post("/api/admin/models/tenpai/roll-back", &admin, json!({})).await.0, 204);
    assert_ne!(read(&server).await.0, promoted.0);
    assert_eq!(count(&server, "SELECT count(*) FROM foresights").await, predictions);
    for tallied in [
        "SELECT CAST(sum(n) AS BIGINT) FROM player_tallies WHERE measure = 'gain'",
        "SELECT CAST(sum(n) AS BIGINT) FROM period_tallies WHERE measure = 'gain' AND span = 1",
    ] {
        let moves = count(&server, "SELECT CAST(sum(positions) AS BIGINT) FROM foresights").await;
        assert_eq!(count(&server, tallied).await, moves, "each move counts once");
    }
}

#[tokio::test]
#[ignore = "needs ../shared"]
async fn the_leagues_regulars_are_each_told_of_their_own_habits() {
    let mut server = Server::start(&["--retrain-after", "0"]).await;
    server.kill().await;
    succeed(yomi(&server.folder).args(["import", LEAGUE])).await;
    // In this process, since a busy machine may take longer than the harness waits.
    let store = Store::open(&database_url(&server.folder)).await.unwrap();
    let learning = Learning::with_niceness(store, None, 0).unwrap();
    tokio::time::timeout(Duration::from_secs(1_800), learning.study(|| ())).await.unwrap().unwrap();
    server.start_again().await;
    let admin = server.admin("Root").await;

    let stats = server.get("/api/admin/styles", &admin).await.1;
    let regulars = &list(&stats["players"])[..12];
    let (mut told, mut with_two) = (HashMap::<(String, bool), usize>::new(), 0);
    for regular in regulars {
        let path = format!("/api/players/{}/style", regular["player"].as_str().unwrap());
        let style = server.get(&path, &admin).await.1;
        let findings = list(&style["comparison"]["findings"]);
        with_two += usize::from(findings.len() >= 2);
        for finding in findings.iter().take(4) {
            let is_more = number(&finding["rate"]) > number(&finding["others_rate"]);
            *told.entry((finding["tendency"].to_string(), is_more)).or_default() += 1;
            assert_eq!(list(&finding["moments"]).len(), 3, "{finding}");
        }
        // A moment is just before the player's own move.
        for finding in findings.iter().filter(|finding| finding["tendency"] == "push") {
            let moment = &finding["moments"][0];
            let text = server.record_text(moment["game"].as_str().unwrap()).await;
            let next: Value =
                serde_json::from_str(text.lines().nth(number(&moment["at"]) as usize).unwrap()).unwrap();
            assert!(next["actor"] == moment["seat"] && !is(&next, "tsumo"), "{next}");
        }
    }
    eprintln!("{with_two} of 12 have two clear habits; the gain is {}; {told:?}", stats["gain"]);
    assert!(told.values().all(|count| *count <= regulars.len() / 2), "{told:?}");
    assert!(with_two > regulars.len() / 2);
}
