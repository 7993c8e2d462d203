//! The server against other people's programs.

use std::env;
use std::path::Path;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};
use tokio::process::Command;

use crate::bot_command::{bot, report};
use crate::harness::{Server, is, succeed, yomi};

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

/// A command that runs an example as the bots page offers it: downloaded from the server.
async fn example(server: &Server, file: &str, token: &str) -> Command {
    let download = server.request(Method::GET, &format!("/examples/{file}")).send().await.unwrap();
    std::fs::write(
        server.folder.path().join(file),
        download.error_for_status().unwrap().bytes().await.unwrap(),
    )
    .unwrap();
    let mut command = Command::new(python());
    command.arg(file).current_dir(&server.folder).env("YOMI_TOKEN", token).env("no_proxy", "127.0.0.1");
    command
}

#[tokio::test]
#[ignore = "needs YOMI_PYTHON, with websockets and riichienv"]
async fn the_websocket_examples_pass_validation() {
    let server = Server::start(&[]).await;
    for (file, query) in [("bot.py", ""), ("riichienv_bot.py", "?dialect=riichienv")] {
        let mut command = example(&server, file, &server.bot(&file[..3]).await).await;
        let printed = succeed(command.arg(format!("ws://{}/ws/validate{query}", server.address))).await;
        assert_eq!(
            printed.lines().last(),
            Some(r#"{"type": "validation_result", "passed": true}"#),
            "{file}"
        );
    }
}

#[tokio::test]
#[ignore = "needs YOMI_PYTHON"]
async fn the_stdio_and_tcp_examples_play_a_game() {
    let server = Server::start(&["--grace=600"]).await;
    let token = server.bot("Kite").await;
    let mut command = bot(&server, &format!("ws://{}/ws/validate", server.address), &token);
    command.arg("--").arg(python()).arg(Path::new(ROOT).join("examples/stdio_bot.py"));
    assert_eq!(report(&mut command).await["passed"], true);

    let room = server.room(&token, ["me", "greedy", "greedy", "greedy"], json!({})).await;
    let mut command = example(&server, "tcp_bot.py", &token).await;
    assert!(succeed(command.arg(format!("mjsonp://{}/{room}", server.mjsonp))).await.contains("end_game"));
}

#[tokio::test]
#[ignore = "needs YOMI_PYTHON, with riichienv"]
async fn riichienv_steps_through_our_downloads_exports_and_arena_logs() {
    const STEP: &str = "
import pathlib, riichienv
files = sorted(pathlib.Path().glob('**/*.mjson'))
for file in files:
    hands = list(riichienv.MjaiReplay.from_jsonl(str(file)).take_kyokus())
    text = file.read_text()
    assert len(hands) == text.count('start_kyoku'), file
    assert sum(1 for hand in hands for _ in hand.steps()) >= text.count('{\"type\":\"dahai\"'), file
print(len(files))
";
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    server.join(&room, &token).await.finish().await;
    std::fs::write(server.folder.path().join("download.mjson"), server.record_text(&room).await).unwrap();
    for command in ["arena greedy greedy greedy random --games 20 --logs logs", "import logs", "export"] {
        succeed(yomi(&server.folder).args(command.split(' '))).await;
    }
    assert_eq!(succeed(Command::new(python()).args(["-c", STEP]).current_dir(&server.folder)).await, "42\n");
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
