//! The lobby and quick matches.

use futures_util::future::{join_all, select_all};
use serde_json::{Value, json};

use crate::harness::{Server, assert_problem, field, soon};

fn ids(tables: &Value) -> Vec<&str> {
    tables.as_array().unwrap().iter().map(|table| table["id"].as_str().unwrap()).collect()
}

async fn quick_match(server: &Server, token: &str, length: &str) -> (u16, Value) {
    server.post("/api/quick-match", token, json!({"length": length})).await
}

#[tokio::test]
async fn a_listed_table_goes_from_open_to_playing_to_gone_and_a_private_one_is_only_its_players() {
    let server = Server::start(&[]).await;
    let mut lobby = server.connect("/ws/lobby", "").await.unwrap();
    let empty = json!({"type": "lobby", "online": 1, "games": 0, "open": [], "playing": [], "yours": []});
    assert_eq!(lobby.next().await.unwrap(), empty);

    let (loner, private) = server.solo(json!({})).await;
    let mut alone = server.join(&private, &loner).await;
    alone.prompt().await;
    let (host, friend, room) = server.duo(json!({"listed": true})).await;
    let mut hosting = server.join(&room, &host).await;
    let shown =
        lobby.until_one("lobby", |lobby| ids(&lobby["open"]) == [&room] && lobby["online"] == 3).await;
    assert_eq!((&shown["games"], &shown["open"][0]["seats"][0]["name"]), (&json!(1), &json!("Aki")));

    let mut own = server.connect("/ws/lobby", &loner).await.unwrap();
    let shown = own.until_one("lobby", |lobby| ids(&lobby["yours"]) == [&private]).await;
    assert_eq!(shown["online"], 3, "one person's two sockets count once");

    let mut joined = server.join(&room, &friend).await;
    let shown = lobby.until_one("lobby", |lobby| ids(&lobby["playing"]) == [&room]).await;
    assert_eq!(shown["open"], json!([]));
    tokio::join!(hosting.finish(), joined.finish());
    lobby.until_one("lobby", |lobby| lobby["playing"] == json!([]) && lobby["games"] == 1).await;
    assert!(lobby.seen.iter().all(|frame| !frame.to_string().contains(&private)));
}

#[tokio::test]
async fn the_lobby_is_bounded_and_drops_tables_that_everybody_has_left() {
    let server = Server::start(&[]).await;
    let host = server.guest("Aki").await;
    let seated = join_all((0..31).map(async |_| {
        let room = server.room(&host, ["me", "open", "open", "open"], json!({"listed": true})).await;
        server.join(&room, &host).await
    }))
    .await;
    let mut lobby = server.connect("/ws/lobby", &host).await.unwrap();
    let shown = lobby.until_one("lobby", |lobby| ids(&lobby["open"]).len() >= 30).await;
    assert_eq!((ids(&shown["open"]).len(), ids(&shown["yours"]).len()), (30, 30));

    drop(seated);
    let shown = lobby.until_one("lobby", |lobby| lobby["open"] == json!([])).await;
    assert_eq!(ids(&shown["yours"]).len(), 30);
}

#[tokio::test]
async fn four_people_of_one_pool_share_a_rated_table_which_starts_without_the_absent() {
    let server = Server::start(&["--queue-wait=600", "--grace=0.01"]).await;
    let tokens = join_all(["A", "B", "C", "D", "E"].map(|name| server.guest(name))).await;
    let east = join_all(tokens[..4].iter().map(|token| quick_match(&server, token, "east")));
    let tables = tokio::select! {
        biased;
        table = quick_match(&server, &tokens[4], "south") => panic!("seated alone: {table:?}"),
        tables = east => tables,
    };
    let table = &tables[0].1;
    assert!(tables.iter().all(|(_, other)| other["id"] == table["id"] && other["you"].is_number()));
    assert_eq!(
        [&table["rated"], &table["listed"], &table["pace"]],
        [&json!(true), &json!(true), &json!("human")]
    );

    let room = table["id"].as_str().unwrap();
    let start = server.join(room, &tokens[0]).await.until("start_game").await;
    assert_eq!(start["names"].as_array().unwrap().iter().filter(|name| **name == "yomi-club").count(), 3);
    assert_eq!(server.get("/api/me", &tokens[1]).await.1["rooms"], json!([]));
    assert_eq!(field(quick_match(&server, &tokens[0], "east").await, "id"), room);
}

#[tokio::test]
async fn ai_fills_the_table_of_a_person_who_waits_alone() {
    let server = Server::start(&["--queue-wait=0.05"]).await;
    let (_, table) = quick_match(&server, &server.guest("Aki").await, "south").await;
    let kinds: Vec<_> = table["seats"].as_array().unwrap().iter().map(|seat| &seat["kind"]).collect();
    assert_eq!(kinds, ["human", "ai", "ai", "ai"]);
    assert_eq!(table["length"], "south");
    assert_problem(quick_match(&server, &server.bot("Kite").await, "east").await, 403, "forbidden");
    assert_problem(quick_match(&server, &server.guest("Ben").await, "north").await, 400, "malformed");
}

#[tokio::test]
async fn a_person_waits_once_and_hanging_up_leaves_the_queue() {
    let server = Server::start(&["--queue-wait=600", "--max-sockets=4"]).await;
    let leaver = server.guest("Aki").await;
    let (answer, _, newer) =
        select_all([(); 2].map(|()| Box::pin(quick_match(&server, &leaver, "east")))).await;
    assert_problem(answer, 409, "replaced");
    drop(newer);

    // A wait holds one of the server's sockets, so four fit only once the leaver's has ended.
    let mut sockets = Vec::new();
    while sockets.len() < 4 {
        sockets.extend(server.connect("/ws/lobby", "").await);
    }
    drop(sockets);
    let tables = join_all(["A", "B", "C", "D"].map(async |name| {
        let token = server.guest(name).await;
        loop {
            if let (200, table) = quick_match(&server, &token, "east").await {
                return table;
            }
        }
    }));
    assert!(soon(tables).await.iter().all(|table| !table.to_string().contains("Aki")));
}
