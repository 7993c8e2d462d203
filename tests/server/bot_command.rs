//! `yomi bot`

use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, copy, copy_bidirectional};
use tokio::net::{TcpListener, TcpStream};
use tokio::process::Command;

use crate::harness::{Server, fail, output, succeed, yomi};

pub const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/server/stdio_bot.mjs");

pub fn bot(server: &Server, url: &str, token: &str) -> Command {
    let mut command = yomi(&server.folder);
    command.args(["bot", url, "--json"]).env("YOMI_TOKEN", token);
    command
}

pub async fn validation(server: &Server, name: &str) -> Command {
    bot(server, &format!("ws://{}/ws/validate", server.address), &server.bot(name).await)
}

pub async fn report(command: &mut Command) -> Value {
    serde_json::from_str(&succeed(command).await).unwrap()
}

#[tokio::test]
async fn a_built_in_player_takes_a_seat_by_the_rooms_link() {
    let server = Server::start(&[]).await;
    let (host, token) = (server.guest("Aki").await, server.bot("Kite").await);
    let room = server.room(&host, ["greedy", "random", "open", "greedy"], json!({})).await;
    let link = format!("http://{}/rooms/{room}", server.address);
    let report = report(bot(&server, &link, &token).args(["--player", "greedy"])).await;

    let end = server.record(&room).await.pop().unwrap();
    let expected = json!({"seat": 2, "rank": end["ranks"][2], "score": end["scores"][2], "moves_made_for_it": 0, "passed": null});
    assert_eq!(report, expected);
}

#[tokio::test]
async fn a_program_passes_validation_in_each_form() {
    let server = Server::start(&[]).await;
    for (form, seat) in [("array", None), ("line", Some("{seat}")), ("lockstep", Some("{seat}"))] {
        let mut command = validation(&server, form).await;
        command.args(["--form", form, "--", "node", PROGRAM, form]).args(seat);
        assert_eq!(report(&mut command).await["passed"], true, "{form}");
    }
}

#[tokio::test]
async fn it_reconnects_by_itself_and_its_program_never_notices() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({"rules": "m-league"})).await;
    let relay = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let (url, upstream) =
        (format!("ws://{}/ws/rooms/{room}", relay.local_addr().unwrap()), server.address.clone());
    // Cuts the first three connections ever later in the game.
    let relayed = tokio::spawn(async move {
        for limit in [Some(2_000), Some(6_000), Some(12_000), None] {
            let (mut near, _) = relay.accept().await.unwrap();
            let mut far = TcpStream::connect(&upstream).await.unwrap();
            let Some(limit) = limit else { return drop(copy_bidirectional(&mut near, &mut far).await) };
            let ((mut from_bot, mut to_bot), (from_server, mut to_server)) = (near.split(), far.split());
            let mut from_server = from_server.take(limit);
            tokio::select! {
                _ = copy(&mut from_bot, &mut to_server) => {}
                _ = copy(&mut from_server, &mut to_bot) => {}
            }
        }
    });

    let mut command = bot(&server, &url, &token);
    command.args(["--form", "lockstep", "--", "node", PROGRAM, "lockstep", "{seat}"]);
    assert_eq!(report(&mut command).await["moves_made_for_it"], 0);
    crate::harness::soon(relayed).await.unwrap();
}

#[tokio::test]
async fn a_program_that_talks_nonsense_fails_validation_loudly() {
    let server = Server::start(&[]).await;
    let nonsense =
        "require('readline').createInterface({input: process.stdin}).on('line', () => console.log('?'))";
    let run = output(validation(&server, "Kite").await.args(["--", "node", "-e", nonsense])).await;
    assert!(!run.status.success());
    assert_eq!(serde_json::from_slice::<Value>(&run.stdout).unwrap()["passed"], false);
    assert!(String::from_utf8_lossy(&run.stderr).contains("a move was made for the program"));
}

#[tokio::test]
async fn a_program_that_cannot_run_takes_no_seat() {
    let server = Server::start(&[]).await;
    let (url, token) = (format!("ws://{}/ws/ranked", server.address), server.bot("Kite").await);
    for (form, program) in [("array", "node"), ("lockstep", "node"), ("line", "false")] {
        let complaint =
            fail(bot(&server, &url, &token).args(["--form", form, "--", program, "-e", "null.crash"])).await;
        assert!(complaint.contains("ended before it was seated"), "{complaint}");
    }
    let games = sqlx::query("SELECT 1 FROM games").fetch_all(&mut server.database().await).await;
    assert!(games.unwrap().is_empty());
}

#[tokio::test]
async fn it_plays_as_many_games_as_it_is_told_to() {
    let server = Server::start(&[]).await;
    let report =
        report(validation(&server, "Kite").await.args(["--games", "2", "--", "node", PROGRAM, "array"]))
            .await;
    assert_eq!(
        Vec::from_iter(report["games"].as_array().unwrap().iter().map(|game| &game["passed"])),
        [true, true]
    );
    let games = sqlx::query("SELECT 1 FROM games WHERE status = 'finished'")
        .fetch_all(&mut server.database().await)
        .await;
    assert_eq!(games.unwrap().len(), 2);
}

#[tokio::test]
async fn it_stops_with_the_cause_when_trying_again_is_no_use() {
    let server = Server::start(&[]).await;
    let url = format!("ws://{}/ws/validate", server.address);
    assert!(fail(&mut bot(&server, &url, "wrong")).await.contains("the token is unknown"));
    assert!(fail(&mut bot(&server, "nowhere", "wrong")).await.contains("the URL must be"));
    assert!(fail(validation(&server, "A").await.args(["--", "./missing"])).await.contains("cannot start"));
    assert!(
        fail(validation(&server, "B").await.args(["--", "node", "-e", ""])).await.contains("ended before")
    );
}

#[tokio::test]
async fn it_does_not_fight_a_newer_connection_for_the_seat() {
    let server = Server::start(&[]).await;
    let (token, _, room) = server.duo(json!({})).await;
    let mut command = bot(&server, &format!("ws://{}/ws/rooms/{room}", server.address), &token);
    let (complaint, _newer) = tokio::join!(fail(&mut command), async {
        crate::harness::eventually(async || server.info(&room, "").await["seats"][0]["connected"] == true)
            .await;
        server.join(&room, &token).await
    });
    assert!(complaint.contains("a newer connection has this seat"));
}
