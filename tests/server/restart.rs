//! Games outlive the process.

use std::collections::HashMap;

use serde_json::json;

use crate::harness::{Server, choose, events, is};

#[tokio::test]
async fn after_sigkill_the_game_goes_on_with_every_event_that_was_seen() {
    let mut server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({"length": "south", "rules": "m-league"})).await;
    let (mut seen, mut prompts) = (Vec::new(), HashMap::new());

    for round in 0..6 {
        let mut socket = server.join(&room, &token).await;
        let prompt = socket.play(round * 2).await;
        // Kill it while the others' moves are pouring out, and in different places.
        socket.send(choose(&prompt)).await;
        for _ in 0..round % 3 {
            socket.next().await;
        }
        server.kill().await;
        socket.until_closed().await;

        assert!(events(&socket.seen).starts_with(&seen), "round {round} lost an event");
        seen = events(&socket.seen);
        for prompt in socket.all("request_action") {
            assert_eq!(prompts.entry(prompt["request_id"].as_u64()).or_insert(prompt.clone()), prompt);
        }
        server.start_again().await;
    }

    assert_eq!(server.get("/api/me", &token).await.1["rooms"], json!([room]));
    let mut socket = server.join(&room, &token).await;
    socket.finish().await;
    assert!(events(&socket.seen).starts_with(&seen));
    assert_eq!(server.record(&room).await.len(), events(&socket.seen).len());
}

#[cfg(unix)]
#[tokio::test]
async fn sigterm_tells_clients_to_come_back_and_keeps_every_kind_of_room() {
    let mut server = Server::start(&["--grace=0.01"]).await;
    let (player, playing) = server.solo(json!({})).await;
    let mut socket = server.join(&playing, &player).await;
    let prompt = socket.play(3).await;
    let (host, friend, waiting) = server.duo(json!({})).await;
    drop(server.join(&waiting, &friend).await);
    let (winner, finished) = server.solo(json!({})).await;
    let end = server.join(&finished, &winner).await.finish().await;

    let (status, ()) = tokio::join!(server.terminate(), socket.until_closed());
    assert!(status.success());
    assert_eq!(socket.close_code, Some(1012));
    server.start_again().await;

    assert_eq!(server.info(&waiting, &friend).await["you"], 1);
    let mut pair = (server.join(&waiting, &host).await, server.join(&waiting, &friend).await);
    assert!(is(&pair.0.next().await.unwrap(), "start_game"));
    let mut replay = server.join_as_page(&finished, &winner).await;
    assert_eq!(replay.until("end_game").await, end);
    assert!(is(&replay.next().await.unwrap(), "synced"));
    // Its grace is long over, but with nobody there the game has waited.
    assert_eq!(server.join(&playing, &player).await.prompt().await, prompt);
}
