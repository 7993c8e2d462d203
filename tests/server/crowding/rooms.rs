//! Rooms with nobody connected.

use futures_util::{StreamExt, stream};
use serde_json::json;

use super::{HOG, INNOCENT};
use crate::harness::{BEHIND_PROXY, Server, assert_problem, eventually, field};

async fn status(server: &Server, room: &str) -> String {
    field(server.get(&format!("/api/rooms/{room}"), "").await, "status")
}

async fn count_in(server: &Server, rooms: &[String], wanted: &str) -> usize {
    stream::iter(rooms).filter(|room| async { status(server, room).await == wanted }).count().await
}

async fn walk_away(server: &Server, visitor: u8, token: &str) -> String {
    let (room, _) = server.visitor(visitor).play(token).await;
    eventually(async || server.info(&room, "").await["seats"][0]["connected"] == false).await;
    room
}

#[tokio::test]
async fn an_address_holds_500_empty_rooms_through_a_restart_until_a_ban_closes_them() {
    let mut server = Server::start(&[BEHIND_PROXY]).await;
    let (admin, innocent) = (server.admin("Root").await, server.guest("Aki").await);
    let hogs: Vec<_> = stream::iter(0..6).then(|_| server.guest("Hog")).collect().await;
    let (hog, bot) = (server.visitor(HOG), server.bot("Kite").await);
    let asked = stream::iter(hogs.iter().cycle().take(540)).map(|token| hog.ask_for_room(token));
    let made =
        asked.buffer_unordered(8).filter(|(status, _)| std::future::ready(*status == 200)).count().await;
    assert_eq!(made, 500);
    assert_problem(hog.post("/api/quick-match", &hogs[0], json!({})).await, 429, "rate_limited");
    assert_eq!(hog.connect("/ws/validate", &bot).await.unwrap().until("error").await["code"], "rate_limited");
    let (game, _) = server.visitor(INNOCENT).play(&innocent).await;

    server.kill().await;
    server.start_again().await;
    assert_problem(server.visitor(HOG).ask_for_room(&hogs[0]).await, 429, "rate_limited");
    for token in &hogs {
        assert_eq!(server.ban(&admin, server.account(token).await).await.0, 204);
    }
    assert_eq!(server.get("/api/admin/activity", &admin).await.1["waiting_rooms"], 0);
    server.visitor(HOG).play(&innocent).await;
    server.join(&game, &innocent).await.finish().await;

    let mut database = server.database().await;
    let kept = "SELECT count(address) FROM rooms JOIN games ON id = game WHERE status <> 'playing'";
    assert_eq!(sqlx::query_scalar::<_, i64>(kept).fetch_one(&mut database).await.unwrap(), 0);
}

#[tokio::test]
async fn a_full_server_gives_up_the_empty_rooms_of_whoever_has_most() {
    let server = Server::start(&[BEHIND_PROXY, "--max-rooms=6", "--grace=3600"]).await;
    let (hog, innocent) = (server.guest("Hog").await, server.guest("Aki").await);
    let paused = walk_away(&server, INNOCENT, &innocent).await;
    let ask = async || server.visitor(HOG).ask_for_room(&hog).await;
    let rooms: Vec<_> = stream::iter(0..5).then(|_| async { field(ask().await, "id") }).collect().await;
    assert_problem(ask().await, 503, "unavailable");

    let _elsewhere = server.visitor(INNOCENT).play(&innocent).await;
    let _next_door = server.visitor(HOG).play(&server.guest("Ben").await).await;
    eventually(async || count_in(&server, &rooms[..2], "abandoned").await == 2).await;
    assert_eq!(count_in(&server, &rooms, "waiting").await, 3);
    assert_problem(ask().await, 503, "unavailable");
    server.join(&paused, &innocent).await.finish().await;
}

#[tokio::test]
async fn an_address_that_stays_in_all_its_rooms_cannot_have_the_last() {
    let server = Server::start(&[BEHIND_PROXY, "--max-rooms=32"]).await;
    let (hog, token) = (server.visitor(HOG), server.guest("Hog").await);
    let _tables: Vec<_> = stream::iter(0..31).then(|_| hog.play(&token)).collect().await;
    assert_problem(hog.ask_for_room(&token).await, 429, "rate_limited");
    server.visitor(INNOCENT).play(&server.guest("Aki").await).await;
}

#[tokio::test]
async fn games_that_were_left_make_way_for_their_addresses_next_and_a_rated_one_is_still_rated() {
    let server =
        Server::start(&[BEHIND_PROXY, "--max-deserted-rooms-per-address=2", "--grace=0.01", "--ai-time=100"])
            .await;
    let (token, innocent) = (server.guest("Hog").await, server.guest("Aki").await);
    let paused = walk_away(&server, INNOCENT, &innocent).await;
    let hog = server.visitor(HOG);
    let rated =
        json!({"length": "east", "rated": true, "seats": ["me", "tsumogiri", "tsumogiri", "tsumogiri"]});
    let rated = field(hog.post("/api/rooms", &token, rated).await, "id");
    let seat = server.join(&rated, &token).await.until("start_game").await["id"].as_u64().unwrap();
    eventually(async || server.info(&rated, "").await["seats"][seat as usize]["connected"] == false).await;
    let later = walk_away(&server, HOG, &token).await;

    eventually(async || hog.ask_for_room(&token).await.0 == 200).await;
    assert_eq!(server.rating_changes(&rated).await[seat as usize]["before"], 1500.0);
    assert_eq!([status(&server, &later).await, status(&server, &paused).await], ["playing"; 2]);
}

#[tokio::test]
async fn an_address_that_leaves_many_rooms_at_once_keeps_only_its_limit() {
    let server = Server::start(&[BEHIND_PROXY, "--max-deserted-rooms-per-address=2", "--grace=0.01"]).await;
    let (token, innocent) = (server.guest("Hog").await, server.guest("Aki").await);
    let (paused, hog) = (walk_away(&server, INNOCENT, &innocent).await, server.visitor(HOG));
    let (rooms, sockets): (Vec<_>, Vec<_>) = stream::iter(0..5).then(|_| hog.play(&token)).unzip().await;
    drop(sockets);
    eventually(async || count_in(&server, &rooms, "abandoned").await == 3).await;
    server.join(&paused, &innocent).await.finish().await;
    assert_eq!(count_in(&server, &rooms, "playing").await, 2);
}

#[tokio::test]
async fn an_address_cannot_fill_the_lobbys_list() {
    let server = Server::start(&[BEHIND_PROXY]).await;
    let (token, mut seats) = (server.guest("Aki").await, Vec::new());
    for visitor in [INNOCENT].into_iter().chain([HOG; 30]) {
        let table = json!({"listed": true, "seats": ["me", "open", "open", "open"]});
        let room = field(server.visitor(visitor).post("/api/rooms", &token, table).await, "id");
        seats.push((server.join_as_page(&room, &token).await, room));
    }
    let mut lobby = server.connect("/ws/lobby", "").await.unwrap();
    let has = |frame: &serde_json::Value, seat: usize| frame["open"].to_string().contains(&seats[seat].1);
    assert!(has(&lobby.until_one("lobby", |frame| has(frame, 30)).await, 0));
}
