//! Seats that are freed before play, and games that are given up.

use serde_json::json;

use crate::harness::{Server, assert_problem, eventually};

#[tokio::test]
async fn the_fourth_friend_gets_the_seat_that_a_closed_chat_app_held() {
    let server = Server::start(&["--grace=0.05"]).await;
    let host = server.guest("Aki").await;
    let room = server.room(&host, ["me", "open", "open", "open"], json!({})).await;
    let in_chat_app = server.join(&room, &server.guest("Ben").await).await;
    let _others = (
        server.join(&room, &server.guest("Ben").await).await,
        server.join(&room, &server.guest("Cho").await).await,
    );
    // The host is away too, and keeps their seat.
    let (path, fourth) = (format!("/ws/rooms/{room}"), server.guest("Dai").await);
    assert_eq!(server.connect(&path, &fourth).await.unwrap_err(), 409);

    drop(in_chat_app);
    eventually(async || server.info(&room, "").await["has_lapsed_seat"] == true).await;
    let (mut fourth, _host) = (server.join(&room, &fourth).await, server.join(&room, &host).await);
    assert_eq!(fourth.until("start_game").await["names"], json!(["Aki", "Dai", "Ben", "Cho"]));
}

#[tokio::test]
async fn a_player_leaves_and_the_host_removes_one_and_closes_the_table() {
    let mut server = Server::start(&[]).await;
    let (host, friend, room) = server.duo(json!({})).await;
    let seat = format!("/api/rooms/{room}/seats/1");
    let mut socket = server.join(&room, &friend).await;
    assert_eq!(server.delete(&seat, &friend).await.1["seats"][1], json!({"kind": "open"}));
    socket.until_closed().await;
    server.kill().await;
    server.start_again().await;
    assert_eq!(server.info(&room, &friend).await["you"], json!(null));

    let mut socket = server.join(&room, &friend).await;
    assert_eq!(server.delete(&seat, &host).await.0, 200);
    assert_eq!(socket.until("error").await["code"], "forbidden");
    assert_eq!(server.connect(&format!("/ws/rooms/{room}"), &friend).await.unwrap_err(), 403);
    assert_problem(server.delete(&format!("/api/rooms/{room}/seats/2"), &host).await, 409, "conflict");

    let mut page = server.join_as_page(&room, &host).await;
    assert_eq!(server.delete(&format!("/api/rooms/{room}"), &host).await.0, 200);
    page.until_one("room", |frame| frame["room"]["status"] == "abandoned").await;
}

#[tokio::test]
async fn a_game_that_is_given_up_goes_on_at_once_for_the_others() {
    let mut server = Server::start(&["--grace=3600"]).await;
    let (host, friend, room) = server.duo(json!({})).await;
    let (mut leaver, _friend) = (server.join(&room, &host).await, server.join(&room, &friend).await);
    leaver.prompt().await;
    for path in [format!("/api/rooms/{room}"), format!("/api/rooms/{room}/seats/1")] {
        assert_problem(server.delete(&path, &host).await, 409, "conflict");
    }
    assert_eq!(server.post(&format!("/api/rooms/{room}/resign"), &host, json!({})).await.0, 200);
    leaver.until_closed().await;
    server.kill().await;
    server.start_again().await;

    assert_eq!(server.get("/api/me", &host).await.1["rooms"], json!([]));
    assert_eq!(server.connect(&format!("/ws/rooms/{room}"), &host).await.unwrap_err(), 403);
    server.join(&room, &friend).await.play(3).await;
    assert_eq!(server.post(&format!("/api/rooms/{room}/resign"), &friend, json!({})).await.0, 200);
    eventually(async || server.info(&room, "").await["status"] == "abandoned").await;
}

#[tokio::test]
async fn a_rated_game_that_is_given_up_is_played_out_and_rated() {
    let server = Server::start(&["--ai-time=60"]).await;
    let (token, settings) =
        (server.guest("Aki").await, json!({"rated": true, "clock": {"turn_ms": 120_000, "bank_ms": 0}}));
    let room = server.room(&token, ["me", "tsumogiri", "tsumogiri", "tsumogiri"], settings).await;
    let mut socket = server.join(&room, &token).await;
    socket.prompt().await;
    assert_eq!(server.post(&format!("/api/rooms/{room}/resign"), &token, json!({})).await.0, 200);
    let seat = socket.seen[0]["id"].as_u64().unwrap() as usize;
    assert!(server.rating_changes(&room).await[seat].is_object());
    server.record(&room).await;
}
