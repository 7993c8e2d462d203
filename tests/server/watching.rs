//! Watchers and phrases. What a watcher may see is tested in `secrecy`.

use serde_json::json;

use crate::harness::{Server, choose, eventually};

#[tokio::test]
async fn watchers_are_counted_and_capped_and_can_do_nothing() {
    let server = Server::start(&["--max-watchers=1"]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut player = server.join_as_page(&room, &token).await;
    let prompt = player.prompt().await;
    let mut watcher = server.watch(&room, &token).await;
    assert_eq!(player.until("watchers").await["count"], 1);

    let refusal = async |room: &str| {
        let mut socket = server.connect(&format!("/ws/watch/{room}"), "").await.unwrap();
        socket.next().await.unwrap()["code"].take()
    };
    assert_eq!((refusal(&room).await, refusal("nowhere").await), (json!("room_full"), json!("not_found")));

    for message in [choose(&prompt), json!({"type": "say", "phrase": "hello"})] {
        watcher.send(message).await;
        assert_eq!(watcher.until("error").await["code"], "malformed");
    }
    watcher.send(json!({"type": "ping"})).await;
    watcher.until("pong").await;
    player.assert_quiet().await;

    drop(watcher);
    eventually(async || refusal(&room).await.is_null()).await;
}

#[tokio::test]
async fn a_game_goes_to_its_end_past_a_watcher_who_reads_nothing() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut watcher = server.watch(&room, "").await;
    let end = server.join(&room, &token).await.finish().await;
    assert_eq!(watcher.until("end_game").await, end);
}

#[tokio::test]
async fn a_watcher_does_not_keep_a_deserted_room_open() {
    let server = Server::start(&["--abandon-after=1"]).await;
    let (room, mut player) = server.seated(&server.guest("Aki").await, json!({})).await;
    player.prompt().await;
    let mut watcher = server.watch(&room, "").await;
    drop(player);
    watcher.until_closed().await;
    assert_eq!(watcher.all("room").last().unwrap()["room"]["status"], "abandoned");
}

#[tokio::test]
async fn phrases_reach_pages_and_watchers_and_are_fixed_and_rationed() {
    let server = Server::start(&[]).await;
    let (host, friend, room) = server.duo(json!({})).await;
    let mut program = server.join(&room, &host).await;
    let mut page = server.join_as_page(&room, &friend).await;
    let mut watcher = server.watch(&room, "").await;
    let say = |phrase: &str| json!({"type": "say", "phrase": phrase});

    page.send(say("I am waiting on 3p")).await;
    assert!(page.until("error").await["message"].as_str().unwrap().starts_with("not a phrase"));
    for _ in 0..20 {
        page.send(say("good_luck")).await;
    }
    assert_eq!(page.until("error").await["code"], "rate_limited");
    assert!(page.all("said").len() >= 3);
    assert_eq!(watcher.until("said").await, json!({"type": "said", "seat": 1, "phrase": "good_luck"}));

    let mut again = server.join_as_page(&room, &friend).await;
    for _ in 0..3 {
        again.send(say("sorry")).await;
    }
    assert_eq!(again.until("error").await["code"], "rate_limited", "a new connection has no new ration");

    program.send("{}").await;
    program.until("error").await;
    assert!(program.all("said").is_empty());
}
