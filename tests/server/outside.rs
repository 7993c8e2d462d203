//! The server against other people's programs.

use std::env;
use std::path::Path;

use futures_util::future::join_all;
use serde_json::{Value, json};
use tokio::process::Command;

use crate::bot_command::{bot, report};
use crate::harness::{Server, is, succeed};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn python() -> String {
    env::var("YOMI_PYTHON").expect("YOMI_PYTHON names a Python")
}

/// A stand-in would discard from the hand too, so these rooms have no clock and a long grace.
async fn assert_played_in_earnest(server: &Server, room: &str) {
    let chosen = |event: &Value| is(event, "dahai") && event["actor"] == 0 && event["tsumogiri"] == false;
    assert!(server.record(room).await.iter().any(chosen));
}

#[tokio::test]
#[ignore = "needs ../shared and YOMI_PYTHON"]
async fn live_records_pass_the_referee() {
    let server = Server::start(&[]).await;
    let files = join_all((0..8).map(async |_| {
        let (token, room) = server.solo(json!({"length": "south"})).await;
        server.join(&room, &token).await.finish().await;
        let file = server.folder.path().join(format!("{room}.mjson"));
        std::fs::write(&file, server.record_text(&room).await).unwrap();
        file
    }))
    .await;
    let referee = Path::new(ROOT).join("../shared/tools/referee.py");
    assert!(succeed(Command::new(python()).arg(referee).args(files)).await.starts_with("8 of 8 games sound"));
}

#[tokio::test]
#[ignore = "needs YOMI_PYTHON, with websockets"]
async fn the_documented_python_bot_passes_validation() {
    let server = Server::start(&[]).await;
    let mut command = Command::new(python());
    command.arg(Path::new(ROOT).join("examples/bot.py")).arg(format!("ws://{}/ws/validate", server.address));
    let printed =
        succeed(command.env("YOMI_TOKEN", server.bot("Kite").await).env("no_proxy", "127.0.0.1")).await;
    assert_eq!(printed.lines().last(), Some(r#"{"type": "validation_result", "passed": true}"#));
}

#[test]
fn the_manual_shows_the_python_bot_as_it_is() {
    let read = |file| std::fs::read_to_string(Path::new(ROOT).join(file)).unwrap();
    assert!(read("docs/bots.md").contains(&read("examples/bot.py")));
}

#[tokio::test]
#[ignore = "needs YOMI_MAJIANG_BOT"]
async fn majiang_ai_finishes_a_game_over_tcp() {
    let server = Server::start(&["--grace=600"]).await;
    let token = server.bot("majiang-ai").await;
    let room = server.room(&token, ["me", "greedy", "greedy", "greedy"], json!({})).await;
    let script =
        Path::new(&env::var("YOMI_MAJIANG_BOT").expect("YOMI_MAJIANG_BOT names a folder")).join("bot.js");
    succeed(Command::new("node").arg(script).arg(format!("mjsonp://{}/{room}_{token}", server.mjsonp))).await;
    assert_played_in_earnest(&server, &room).await;
}

#[tokio::test]
#[ignore = "needs YOMI_PYTHON, with mjai"]
async fn rulebase_bot_finishes_a_game_through_yomi_bot() {
    let server = Server::start(&["--grace=600"]).await;
    let (token, room) = server.solo(json!({})).await;
    let start = "import sys; from mjai.bot.rulebase import RulebaseBot; RulebaseBot(player_id=int(sys.argv[1])).start()";
    let mut command = bot(&server, &format!("ws://{}/ws/rooms/{room}", server.address), &token);
    assert_eq!(report(command.args(["--", &python(), "-c", start])).await["moves_made_for_it"], 0);
    assert_played_in_earnest(&server, &room).await;
}
