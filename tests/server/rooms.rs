//! Making a room, filling it, and playing again.

use serde_json::json;

use crate::harness::{Server, assert_problem, field};

#[tokio::test]
async fn a_bad_room_is_refused_with_its_cause() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    let seats = ["me", "open", "open", "open"];
    for (request, cause) in [
        (json!({"seats": ["me", "open", "open"]}), "4 seats"),
        (json!({"seats": ["me", "me", "open", "open"]}), "only one seat"),
        (json!({"seats": ["greedy", "greedy", "greedy", "greedy"]}), "at least one seat"),
        (json!({"seats": ["me", "open", "open", "mjsonp:true"]}), "there is no player"),
        (json!({"seats": ["me", "open", "open", "greedy:depth=9"]}), "no option"),
        (json!({"seats": seats, "game": "chess"}), "chess"),
        (json!({"seats": ["me", "uct", "uct", "uct"], "rated": true, "practice": true}), "never both"),
        (json!({"seats": ["me", "uct", "uct", "uct"], "rated": true, "clock": null}), "needs a clock"),
        (json!({"seats": ["me", "uct", "uct", "open"], "rated": true}), "every other seat"),
        (json!({"seats": ["me", "uct", "uct", "uct:iterations=100"], "rated": true}), "no options"),
        (json!({"seats": seats, "clock": {"turn_ms": 999, "bank_ms": 0}}), "clock"),
        (json!({"seats": seats, "clock": {"turn_ms": 120_001, "bank_ms": 0}}), "clock"),
        (json!({"seats": seats, "clock": {"turn_ms": 1000, "bank_ms": 600_001}}), "clock"),
    ] {
        let refusal = server.post("/api/rooms", &token, request).await;
        assert!(refusal.1["message"].as_str().unwrap().contains(cause), "{}", refusal.1);
        assert_problem(refusal, 400, "malformed");
    }
}

#[tokio::test]
async fn play_starts_when_every_seat_is_taken_and_connected() {
    let server = Server::start(&[]).await;
    let (host, friend, room) = server.duo(json!({})).await;
    let anyone = server.info(&room, "").await;
    assert_eq!(
        (&anyone["you"], &anyone["host"], &anyone["seats"][1]),
        (&json!(null), &json!(false), &json!({"kind": "open"}))
    );

    let mut second = server.join(&room, &friend).await;
    second.assert_quiet().await;
    let stranger = server.guest("Cho").await;
    assert_eq!(server.connect(&format!("/ws/rooms/{room}"), &stranger).await.unwrap_err(), 409);
    assert_eq!(server.join_as_page(&room, &stranger).await.next().await.unwrap()["code"], "room_full");

    let mut first = server.join(&room, &host).await;
    assert_eq!(first.next().await.unwrap()["id"], 0);
    assert_eq!(second.next().await.unwrap()["id"], 1);
}

#[tokio::test]
async fn the_host_can_give_the_open_seats_to_ai() {
    let server = Server::start(&[]).await;
    let (host, friend) = (server.guest("Aki").await, server.guest("Ben").await);
    let room = server.room(&host, ["me", "open", "open", "open"], json!({"shuffle_seats": true})).await;
    let start = format!("/api/rooms/{room}/start");
    let mut page = server.join_as_page(&room, &host).await;
    page.until("synced").await;
    let mut other = server.join(&room, &friend).await;
    assert_eq!(page.until("room").await["room"]["seats"][1]["name"], "Ben");

    assert_problem(server.post(&start, &friend, json!({})).await, 403, "forbidden");
    assert_eq!(server.post(&start, &host, json!({})).await.0, 200);
    let started = page.until("start_game").await;
    let info = &page.all("room").last().unwrap()["room"];
    assert_eq!((&info["status"], &info["you"]), (&json!("playing"), &started["id"]));
    assert_eq!(info["seats"].as_array().unwrap().iter().filter(|seat| seat["kind"] == "ai").count(), 2);
    let friends_seat = other.until("start_game").await["id"].as_u64().unwrap();
    assert_eq!(started["names"][friends_seat as usize], "Ben");
}

#[tokio::test]
async fn a_rematch_is_opened_once_and_hangs_on_nobody() {
    let server = Server::start(&["--grace=0.05"]).await;
    let (host, friend, room) = server.duo(json!({"rules": "mahjong-soul"})).await;
    let rematch = async |token| server.post(&format!("/api/rooms/{room}/rematch"), token, json!({})).await;
    assert_problem(rematch(&host).await, 409, "conflict");
    let (mut page, mut other) = (server.join_as_page(&room, &host).await, server.join(&room, &friend).await);
    tokio::join!(page.finish(), other.finish());
    page.until("room").await;

    let stranger = server.guest("Cho").await;
    assert_problem(rematch(&stranger).await, 403, "forbidden");
    let again = field(rematch(&friend).await, "id");
    while page.until("room").await["room"]["rematch"] != again {}
    let (_, info) = rematch(&host).await;
    assert_eq!(
        (&info["id"], &info["rules"], &info["host"]),
        (&json!(again), &json!("mahjong-soul"), &json!(true))
    );

    // Ben asked for it, and never comes.
    let mut alone = server.join(&again, &host).await;
    assert_eq!(server.post(&format!("/api/rooms/{again}/start"), &host, json!({})).await.0, 200);
    let start = alone.until("start_game").await;
    assert_eq!(start["names"], other.seen[0]["names"]);
    assert_ne!(start["seed_hash"], other.seen[0]["seed_hash"]);
    alone.play(3).await;
}
