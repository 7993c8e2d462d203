//! A server that is loaded, watched, crowded, or short of its database.

use reqwest::Method;
use serde_json::{Value, json};
use sqlx::{Connection, Executor};

use crate::harness::{Server, answer, choose, database, eventually, fail, output, succeed, yomi};

#[tokio::test]
async fn the_load_generator_plays_real_games_and_the_metrics_count_them() {
    let server = Server::start(&[]).await;
    let url = format!("http://{}", server.address);
    let mut events = 0.0;
    for seating in [&[][..], &["--ai=greedy"]] {
        // A run is for a set time, in which a busy machine may time no move.
        eventually(async || {
            let mut load = yomi(&server.folder);
            load.args(["load", "--url", &url, "--tables=2", "--seconds=2", "--think-ms=20", "--json"])
                .args(seating);
            let report: Value = serde_json::from_str(&succeed(&mut load).await).unwrap();
            assert_eq!((&report["tables"], &report["errors"]), (&json!(2), &json!(0)));
            assert!(report["p50_ms"].as_f64() <= report["p99_ms"].as_f64(), "{report}");
            report["actions"].as_u64() > Some(0) && report["p50_ms"].as_f64() > Some(0.0)
        })
        .await;
        let before = std::mem::replace(&mut events, server.metric("yomi_events_total").await.unwrap());
        assert!(events > before);
    }
    assert!(server.metric("yomi_rooms").await >= Some(4.0));
    assert_eq!(server.get("/metrics", "").await.0, 404);
    let refusal = fail(yomi(&server.folder).args(["load", "--url=8080", "--tables=1", "--seconds=1"])).await;
    assert!(refusal.contains("http://HOST:PORT"), "{refusal}");
}

#[cfg(unix)]
#[tokio::test]
async fn the_log_can_be_json_lines() {
    let folder = tempfile::TempDir::new().unwrap();
    let mut serve = yomi(&folder);
    serve.args(["--listen=127.0.0.1:0", "--log-format=json", "--database=nonsense"]);
    let log = String::from_utf8(output(&mut serve).await.stderr).unwrap();
    let lines: Vec<Value> = log.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let last = lines.last().unwrap();
    assert!(last["level"] == "ERROR" && last["message"].as_str().unwrap().contains("sqlite://FILE"), "{log}");
}

#[tokio::test]
async fn a_forwarded_address_counts_only_from_a_trusted_proxy() {
    for (flags, expected) in [(&[][..], [200, 429, 429]), (&["--trusted-proxy=127.0.0.0/8"], [200, 200, 429])]
    {
        let server = Server::start(&[&["--accounts-per-minute=1"], flags].concat()).await;
        let mut statuses = Vec::new();
        for forwarded in ["203.0.113.1", "203.0.113.2", "198.51.100.7, 203.0.113.1"] {
            let request = server.request(Method::POST, "/api/guests").header("x-forwarded-for", forwarded);
            statuses.push(answer(request.json(&json!({"name": "Aki"}))).await.0);
        }
        assert_eq!(statuses, expected);
    }
}

#[tokio::test]
async fn an_account_has_only_so_many_sockets() {
    let server = Server::start(&["--max-sockets-per-account=1"]).await;
    let (host, friend, room) = server.duo(json!({})).await;
    let other = format!("/ws/rooms/{}", server.room(&host, ["me", "open", "open", "open"], json!({})).await);
    let first = server.join(&room, &host).await;
    assert_eq!(server.connect(&other, &host).await.unwrap_err(), 429);
    server.connect(&other, &friend).await.unwrap();
    drop(first);
    eventually(async || server.connect(&other, &host).await.is_ok()).await;
}

#[tokio::test]
async fn onlookers_cannot_take_the_sockets_that_players_need() {
    let server = Server::start(&["--max-sockets=2", "--max-onlookers=1"]).await;
    let (token, room) = server.solo(json!({})).await;
    let _lobby = server.connect("/ws/lobby", "").await.unwrap();
    assert_eq!(server.connect(&format!("/ws/watch/{room}"), "").await.unwrap_err(), 503);
    server.join(&room, &token).await.prompt().await;
}

#[tokio::test]
async fn a_long_message_counts_as_many() {
    let server = Server::start(&["--messages-per-second=20"]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join_as_page(&room, &token).await;
    let sent = std::time::Instant::now();
    socket.send(json!({"type": "ping", "padding": "x".repeat(30 << 10)})).await;
    socket.send(json!({"type": "ping"})).await;
    socket.until("pong").await;
    socket.until("pong").await;
    assert!(sent.elapsed().as_millis() >= 500);
}

#[tokio::test]
async fn the_write_ahead_log_is_moved_into_the_database_while_the_server_runs() {
    let server = Server::start(&["--database=sqlite://own.db"]).await;
    server.guest("A name to look for").await;
    let stored = || std::fs::read(server.folder.path().join("own.db")).unwrap();
    eventually(async || String::from_utf8_lossy(&stored()).contains("A name to look for")).await;
}

#[tokio::test]
async fn a_client_that_stops_reading_is_dropped_and_its_table_plays_on() {
    let server = Server::start(&["--heartbeat=2", "--grace=0.01", "--messages-per-second=1000000"]).await;
    let (host, friend, room) = server.duo(json!({"clock": {"turn_ms": 1_000, "bank_ms": 0}})).await;
    let (mut reader, mut deaf) = (server.join(&room, &host).await, server.join(&room, &friend).await);
    // Each is refused with an error that quotes it, which the client never reads.
    let nonsense = json!({"type": "x".repeat(400)}).to_string();
    let flood = async {
        for _ in 0..20_000 {
            deaf.send(&nonsense).await;
        }
        std::future::pending().await
    };
    let dropped = async {
        eventually(async || server.info(&room, &host).await["seats"][1]["connected"] == false).await;
    };
    let play = async {
        loop {
            let prompt = reader.prompt().await;
            reader.send(choose(&prompt)).await;
        }
    };
    tokio::select! {
        () = dropped => {}
        () = flood => {}
        () = play => {}
    }
    let mut reader = server.join(&room, &host).await;
    reader.until("start_game").await;
    while reader.all("end_kyoku").is_empty() {
        let prompt = reader.prompt().await;
        reader.send(choose(&prompt)).await;
    }
}

#[tokio::test]
async fn a_move_is_not_shown_until_it_is_stored_and_the_wait_is_explained() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let answer = choose(&socket.prompt().await);

    let mut database = database(&server.folder).await;
    let lock = if database.backend_name() == "SQLite" { "BEGIN IMMEDIATE" } else { "BEGIN; LOCK events" };
    database.execute(lock).await.unwrap();
    socket.send(&answer).await;
    let paused = socket.next().await.unwrap();
    assert_eq!((&paused["type"], &paused["cause"]), (&json!("paused"), &json!("database")));
    database.close().await.unwrap();
    assert_eq!(socket.next().await.unwrap()["type"], "resumed");
    assert_eq!(socket.next().await.unwrap()["type"], answer["type"]);
}

#[cfg(target_os = "linux")]
#[tokio::test]
#[ignore = "needs root, to mount a small disk"]
async fn a_full_disk_pauses_play_until_there_is_room() {
    let disk = crate::harness::Disk::of(16 << 20);
    let url = format!("sqlite://{}", disk.path().join("yomi.db").display());
    let server = Server::start(&["--database", &url]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let prompt = socket.play(2).await;
    let ballast = disk.path().join("ballast");
    std::fs::write(&ballast, vec![1; 16 << 20]).unwrap_err();
    socket.send(choose(&prompt)).await;
    assert_eq!(socket.play_until("paused").await["cause"], "disk_full");

    std::fs::remove_file(ballast).unwrap();
    socket.until("resumed").await;
    socket.finish().await;
    assert_eq!(server.record(&room).await.len(), crate::harness::events(&socket.seen).len());
}

#[tokio::test]
async fn the_health_check_fails_while_a_table_waits_for_the_database() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let (answer, mut database) = (choose(&socket.prompt().await), server.database().await);
    let lock = if database.backend_name() == "SQLite" { "BEGIN IMMEDIATE" } else { "BEGIN; LOCK events" };
    database.execute(lock).await.unwrap();
    socket.send(&answer).await;
    eventually(async || server.get("/healthz", "").await.0 == 503).await;
    database.close().await.unwrap();
    eventually(async || server.get("/healthz", "").await.0 == 200).await;
}
