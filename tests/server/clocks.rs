//! Clocks, and players who are away.

use std::time::Duration;

use serde_json::{Value, json};
use tokio::time::sleep;

use crate::harness::{Server, assert_problem, choose, events, eventually, is};

fn time(prompt: &Value, key: &str) -> u64 {
    prompt["time"][key].as_u64().unwrap()
}

#[tokio::test]
async fn when_time_runs_out_the_drawn_tile_goes_and_the_answer_is_stale() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({"clock": {"turn_ms": 1000, "bank_ms": 200}})).await;
    let mut page = server.join_as_page(&room, &token).await;
    let prompt = page.prompt().await;
    let drawn = page.all("tsumo")[0]["pai"].clone();

    assert_eq!(page.until("prompt_closed").await["timed_out"], true);
    assert_eq!(
        page.until("dahai").await,
        json!({"type": "dahai", "actor": 0, "pai": drawn, "tsumogiri": true})
    );
    page.send(choose(&prompt)).await;
    assert_eq!(page.until("error").await["code"], "stale");
}

#[tokio::test]
async fn the_bank_pays_for_a_slow_move_and_is_refilled_each_hand() {
    let server = Server::start(&[]).await;
    let (token, room) =
        server.solo(json!({"rules": "m-league", "clock": {"turn_ms": 1000, "bank_ms": 600_000}})).await;
    let mut socket = server.join(&room, &token).await;
    let first = socket.prompt().await;
    assert_eq!(time(&first, "bank_ms"), 600_000);
    sleep(Duration::from_millis(1300)).await;
    socket.send(choose(&first)).await;

    let second = socket.prompt().await;
    assert!(time(&second, "bank_ms") <= 599_700, "{second}");
    socket.send(choose(&second)).await;
    socket.play_until("start_kyoku").await;
    assert_eq!(time(&socket.prompt().await, "bank_ms"), 600_000);
}

#[tokio::test]
async fn a_reload_loses_no_turn_and_wins_no_time() {
    let server = Server::start(&["--grace=600"]).await;
    let (host, friend, room) = server.duo(json!({"clock": {"turn_ms": 120_000, "bank_ms": 0}})).await;
    let (mut socket, _stays) = (server.join(&room, &host).await, server.join(&room, &friend).await);
    let before = socket.prompt().await;
    drop(socket);
    sleep(Duration::from_millis(300)).await;

    let after = server.join(&room, &host).await.prompt().await;
    assert_eq!(after["request_id"], before["request_id"]);
    assert!(time(&after, "deadline_ms") <= time(&before, "deadline_ms") - 299, "{after}");
}

#[tokio::test]
async fn an_ai_sits_in_until_the_player_returns() {
    let server = Server::start(&["--grace=0.05"]).await;
    let (host, friend, room) = server.duo(json!({"rules": "m-league"})).await;
    let (mut leaves, mut stays) = (server.join(&room, &host).await, server.join(&room, &friend).await);
    leaves.prompt().await;
    drop(leaves);
    stays.play_until("end_kyoku").await;
    assert_eq!(
        server.info(&room, "").await["seats"][0],
        json!({"kind": "human", "name": "Aki", "connected": false})
    );

    let mut back = server.join(&room, &host).await;
    tokio::join!(back.finish(), stays.finish());
    assert!(!back.all("request_action").is_empty());
    assert_eq!(server.record(&room).await.len(), events(&back.seen).len());
}

#[tokio::test]
async fn with_nobody_connected_the_game_and_its_clock_wait() {
    let server = Server::start(&["--grace=0.01"]).await;
    let (token, room) = server.solo(json!({"clock": {"turn_ms": 120_000, "bank_ms": 0}})).await;
    let (started, away) = (std::time::Instant::now(), Duration::from_secs(2));
    let before = server.join(&room, &token).await.prompt().await;
    eventually(async || server.info(&room, "").await["seats"][0]["connected"] == false).await;
    sleep(away).await;

    let after = server.join(&room, &token).await.prompt().await;
    assert_eq!(after["request_id"], before["request_id"]);
    let lost = Duration::from_millis(time(&before, "deadline_ms") - time(&after, "deadline_ms"));
    assert!(lost + away <= started.elapsed() + Duration::from_millis(1), "{lost:?}");
}

#[tokio::test]
async fn a_room_that_nobody_comes_back_to_is_abandoned() {
    let server = Server::start(&["--abandon-after=1"]).await;
    let token = server.guest("Aki").await;
    let (room, mut socket) = server.seated(&token, json!({})).await;
    socket.prompt().await;
    drop(socket);
    let (_, never_started) = server.solo(json!({})).await;
    for room in [&room, &never_started] {
        eventually(async || server.info(room, "").await["status"] == "abandoned").await;
    }

    assert_eq!(server.get("/api/me", &token).await.1["rooms"], json!([]));
    assert_problem(server.get(&format!("/api/games/{room}/record"), &token).await, 409, "conflict");
    assert_eq!(server.connect(&format!("/ws/rooms/{room}"), &token).await.unwrap_err(), 409);
    let mut page = server.join_as_page(&room, &token).await;
    assert_eq!(page.next().await.unwrap()["room"]["status"], "abandoned");
}

#[tokio::test]
async fn heartbeats_find_a_dead_link() {
    let server = Server::start(&["--heartbeat=2", "--grace=0.01"]).await;
    let (host, friend, room) = server.duo(json!({})).await;
    // A socket that is never read answers no ping, though its connection stays open.
    let mut alive = server.join(&room, &friend).await;
    let (_dead, stand_ins_move) = tokio::join!(server.join(&room, &host), alive.play_until("dahai"));
    assert!(is(&alive.seen[0], "start_game"));
    assert_eq!(stand_ins_move["actor"], 0);
}
