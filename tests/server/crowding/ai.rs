//! The AI's threads.

use serde_json::{Value, json};

use super::{HOG, INNOCENT};
use crate::harness::{BEHIND_PROXY, Server, Socket, Visitor, choose, eventually, field};

async fn rated_gomoku(visitor: &Visitor<'_>, token: &str, ai: &str) -> (String, Socket) {
    let clock = json!({"turn_ms": 120_000, "bank_ms": 0});
    let room =
        json!({"game": "gomoku", "pace": "instant", "rated": true, "clock": clock, "seats": ["me", ai]});
    let room = field(visitor.post("/api/rooms", token, room).await, "id");
    (room.clone(), visitor.connect(&format!("/ws/rooms/{room}"), token).await.unwrap())
}

async fn has_counted(server: &Server, game: &str) -> bool {
    server.rating_changes(game).await.as_array().unwrap().iter().any(|change| !change.is_null())
}

#[tokio::test]
async fn twenty_tables_of_endless_search_hold_up_no_other() {
    // Each of the hog's moves would keep its thread for far longer than the test waits.
    let server = Server::start(&[BEHIND_PROXY, "--ai-threads=2", "--ai-time=3600"]).await;
    let (hog, mut tables) = (server.visitor(HOG), Vec::new());
    let mut open_tables = async |token: &str, count: usize| {
        for _ in 0..count {
            let search = "uct:iterations=500000,threads=8";
            let room = json!({"pace": "instant", "clock": null, "seats": [search, search, search, "me"]});
            let room = field(hog.post("/api/rooms", token, room).await, "id");
            tables.push(server.join(&room, token).await);
            tables.last_mut().unwrap().until("tsumo").await;
        }
    };
    open_tables(&server.guest("Hog").await, 20).await;
    let token = server.member("Aki").await;
    hog.play(&token).await;

    for _ in 0..3 {
        open_tables(&server.guest("Hog").await, 1).await;
    }
    let innocent = server.visitor(INNOCENT);
    innocent.play(&token).await;
    let (game, mut socket) = rated_gomoku(&innocent, &token, "gomoku-easy").await;
    socket.finish().await;
    assert!(has_counted(&server, &game).await);
    assert_eq!(server.metric("yomi_ai_lapses_total").await, None);
}

#[tokio::test]
async fn a_game_whose_ai_was_short_of_time_is_not_rated_even_after_a_restart() {
    let mut server = Server::start(&["--ai-time=0.01"]).await;
    let token = server.member("Aki").await;
    let (game, mut socket) = rated_gomoku(&server.visitor(HOG), &token, "gomoku-opponent").await;
    loop {
        let prompt = socket.prompt().await;
        if server.metric("yomi_starved_games_total").await.is_some() {
            break;
        }
        socket.send(choose(&prompt)).await;
    }
    // The AI's move is stored, since a prompt came after it.
    server.kill().await;
    server.start_again().await;
    server.join(&game, &token).await.resign().await;
    let report = server.get(&format!("/api/games/{game}/ratings"), "").await.1;
    assert_eq!(report, json!({"pending": false, "seats": [Value::Null, Value::Null], "ai_starved": true}));

    // On a busy machine even this AI can be short of a hundredth of a second.
    eventually(async || {
        let (game, mut socket) = rated_gomoku(&server.visitor(INNOCENT), &token, "random").await;
        socket.resign().await;
        has_counted(&server, &game).await
    })
    .await;
}
