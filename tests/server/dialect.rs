//! `?dialect=riichienv`

use serde_json::{Value, json};

use crate::harness::{Server, Socket, field, is};

/// Answers each prompt with its first move and no `request_id`, until a frame of the given type.
pub async fn play_bare(socket: &mut Socket, last: &str) -> Value {
    loop {
        let frame = socket.next().await.unwrap();
        if is(&frame, last) {
            return frame;
        } else if is(&frame, "request_action") {
            let moves = frame["possible_actions"].as_array().unwrap();
            assert!(frame["observation"].is_string());
            assert!(moves.iter().all(|offer| offer["actor"].is_u64() && offer.get("tsumogiri").is_none()));
            socket.send(&moves[0]).await;
        }
    }
}

#[tokio::test]
async fn bare_replies_pass_validation() {
    let server = Server::start(&[]).await;
    let token = server.bot("Kite").await;
    let mut socket = server.connect("/ws/validate?dialect=riichienv", &token).await.unwrap();
    assert_eq!(play_bare(&mut socket, "validation_result").await["passed"], true);
}

#[tokio::test]
async fn a_seat_that_rejoins_gets_the_same_observation_and_plays_on() {
    let server = Server::start(&["--grace=600"]).await;
    let (token, room) = server.solo(json!({})).await;
    let path = format!("/ws/rooms/{room}?dialect=riichienv");
    let first = server.connect(&path, &token).await.unwrap().prompt().await;
    let mut socket = server.connect(&path, &token).await.unwrap();
    assert_eq!(socket.prompt().await["observation"], first["observation"]);
    socket.send(&first["possible_actions"][0]).await;
    play_bare(&mut socket, "end_game").await;
    assert!(socket.all("error").is_empty());
}

#[tokio::test]
async fn an_unknown_dialect_or_another_game_is_refused() {
    let server = Server::start(&[]).await;
    let token = server.bot("Kite").await;
    let riichi = server.room(&token, ["me", "open", "open", "open"], json!({})).await;
    let gomoku = field(
        server.post("/api/rooms", &token, json!({"game": "gomoku", "seats": ["me", "open"]})).await,
        "id",
    );
    for path in [
        "/ws/validate?dialect=other".to_owned(),
        "/ws/ranked?dialect=".to_owned(),
        "/ws/ranked?dialect=riichienv&game=gomoku".to_owned(),
        format!("/ws/rooms/{riichi}?dialect=other"),
        format!("/ws/rooms/{gomoku}?dialect=riichienv"),
    ] {
        assert_eq!(server.connect(&path, &token).await.err(), Some(400), "{path}");
    }
}
