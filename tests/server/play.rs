//! A game over the room's websocket.

use serde_json::{Value, json};
use yomi_engine::riichi::Seed;
use yomi_protocol::records::Reader;

use crate::harness::{Server, assert_problem, choose, events, is};

#[tokio::test]
async fn a_guest_plays_a_whole_game_through_the_fixed_interface() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    let request = json!({"game": "riichi", "length": "east", "pace": "instant", "seats": ["greedy", "random", "me", "tsumogiri"]});
    let room = server.post("/api/rooms", &token, request).await.1["id"].as_str().unwrap().to_owned();
    let record_path = format!("/api/games/{room}/record?format=mjai");

    let mut socket = server.join(&room, &token).await;
    let start = socket.next().await.unwrap();
    assert_eq!((&start["type"], &start["id"]), (&json!("start_game"), &json!(2)));
    assert_eq!(start["names"], json!(["greedy", "random", "Aki", "tsumogiri"]));
    // A client is told the rules, and need not guess them.
    assert_eq!((&start["rules"]["length"], &start["rules"]["red_fives"]), (&json!("east"), &json!(true)));
    assert_problem(server.get(&record_path, &token).await, 409, "conflict");

    // The end is said outright, and then the socket is closed properly.
    let end = socket.finish().await;
    assert_eq!((socket.next().await, socket.close_code), (None, Some(1000)));
    assert_eq!(socket.seen.len(), events(&socket.seen).len() + socket.all("request_action").len());

    let seed: Seed = end["seed"].as_str().unwrap().parse().unwrap();
    assert_eq!(start["seed_hash"], seed.commitment());
    let record = server.record(&room).await;
    assert_eq!((record.len(), record.last()), (events(&socket.seen).len(), Some(&end)));
    assert_eq!(server.info(&room, &token).await["status"], "finished");
    assert_eq!(server.get("/api/me", &token).await.1["rooms"], json!([]));
    assert_problem(server.get(&format!("/api/games/{room}/record?format=pdf"), "").await, 400, "malformed");
    assert_problem(server.get("/api/games/missing/record", "").await, 404, "not_found");
}

#[tokio::test]
async fn both_formats_of_a_record_verify_and_hold_the_same_game() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let end = server.join(&room, &token).await.finish().await;
    let (_, tenhou) = server.get(&format!("/api/games/{room}/record?format=tenhou"), "").await;
    assert_eq!((&tenhou["name"][0], &tenhou["sc"][0]), (&json!("Aki"), &end["scores"][0]));

    let files = [("game.json", tenhou.to_string()), ("game.mjson", server.record_text(&room).await)].map(
        |(name, text)| {
            let file = server.folder.path().join(name);
            std::fs::write(&file, text).unwrap();
            file
        },
    );
    let games: Vec<_> = Reader::new(&files, None).map(|game| game.unwrap().record).collect();
    assert_eq!(games[0].events, games[1].events);
}

#[tokio::test]
async fn a_bad_message_gets_its_cause_and_changes_nothing() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let prompt = socket.prompt().await;
    let id = &prompt["request_id"];
    let with = |key: &str, value: Value| {
        let mut answer = choose(&prompt);
        answer[key] = value;
        answer.to_string()
    };

    for (message, code) in [
        ("not json".to_owned(), "malformed"),
        ("[]".to_owned(), "malformed"),
        ("[".repeat(50_000), "malformed"),
        (json!({"type": "cheat", "request_id": id}).to_string(), "malformed"),
        (with("pai", json!("0z")), "malformed"),
        (with("actor", json!(9)), "malformed"),
        (with("request_id", Value::Null), "malformed"),
        (with("request_id", json!(-1)), "malformed"),
        (with("request_id", json!(9999)), "stale"),
        (with("actor", json!(1)), "illegal"),
        (json!({"type": "none", "request_id": id}).to_string(), "illegal"),
        (json!({"type": "pon", "pai": "E", "consumed": ["E", "E"], "request_id": id}).to_string(), "illegal"),
    ] {
        socket.send(&message).await;
        let error = socket.next().await.unwrap();
        assert_eq!(
            (&error["type"], &error["code"]),
            (&json!("error"), &json!(code)),
            "{message:.80}: {error}"
        );
    }
    socket.send(with("log", json!("unknown fields are fine"))).await;
    assert_eq!(socket.next().await.unwrap()["type"], choose(&prompt)["type"]);
}

#[tokio::test]
async fn an_oversized_message_costs_only_the_connection() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let prompt = socket.prompt().await;
    socket.send("x".repeat(70_000)).await;
    assert_eq!(socket.until("error").await["code"], "too_large");
    socket.until_closed().await;
    assert_eq!(server.join(&room, &token).await.prompt().await, prompt);
}

#[tokio::test]
async fn an_old_answer_is_never_judged_against_the_next_prompt() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let second = socket.play(1).await;
    let mut late = choose(&second);
    late["request_id"] = socket.all("request_action")[0]["request_id"].clone();

    socket.send(&late).await;
    let error = socket.next().await.unwrap();
    assert_eq!((&error["code"], &error["request_id"]), (&json!("stale"), &late["request_id"]));
    socket.assert_quiet().await;
    socket.send(choose(&second)).await;
    assert!(!is(&socket.next().await.unwrap(), "error"));
}

#[tokio::test]
async fn a_rejoin_gets_what_live_play_sent_and_replaces_the_older_connection() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut first = server.join(&room, &token).await;
    first.play_until("end_kyoku").await;
    let prompt = first.play(1).await;

    let mut second = server.join(&room, &token).await;
    assert_eq!(second.prompt().await, prompt);
    assert_eq!(second.seen[..second.seen.len() - 1], events(&first.seen));
    assert_eq!(first.next().await.unwrap()["code"], "replaced");
    assert_eq!(first.next().await, None);

    second.send(choose(&prompt)).await;
    second.finish().await;
    let mut replay = server.join(&room, &token).await;
    replay.until_closed().await;
    assert_eq!(replay.seen, events(&second.seen));
}

#[tokio::test]
async fn a_page_gets_the_room_the_history_its_hints_and_then_the_prompt() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    server.join(&room, &token).await.prompt().await;

    let mut page = server.join_as_page(&room, &token).await;
    let prompt = page.prompt().await;
    let kinds: Vec<_> = page.seen.iter().map(|frame| frame["type"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["room", "start_game", "start_kyoku", "tsumo", "synced", "hints", "request_action"]);

    page.send(json!({"type": "ping"})).await;
    assert_eq!(page.next().await.unwrap(), json!({"type": "pong"}));
    page.send(choose(&prompt)).await;
    let closed = json!({"type": "prompt_closed", "request_id": prompt["request_id"], "timed_out": false});
    assert_eq!(page.next().await.unwrap(), closed);

    page.finish().await;
    assert_eq!(page.until("room").await["room"]["status"], "finished");
    assert!(page.all("intermission").is_empty());
    page.assert_quiet().await;
}
