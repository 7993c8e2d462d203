//! To a client, the nodes are one server.

use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use super::TestCluster;
use crate::harness::{Server, Service, assert_problem, events, eventually, field, is, succeed, yomi};

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_room_is_played_watched_and_rematched_from_either_node() {
    let cluster = TestCluster::start(&[]).await;
    let [home, away] = &cluster.nodes;
    let (host, friend, room) = home.duo(json!({})).await;
    let mut far = away.join_as_page(&room, &friend).await;
    far.until("synced").await;
    assert_eq!(away.info(&room, &friend).await["seats"][1]["connected"], true);
    assert_problem(
        away.post(&format!("/api/rooms/{room}/start"), &friend, json!({})).await,
        403,
        "forbidden",
    );

    let mut near = home.join(&room, &host).await;
    far.until("start_kyoku").await;
    assert_eq!(away.connect(&format!("/ws/rooms/{room}"), &away.guest("Cho").await).await.unwrap_err(), 409);
    let mut watcher = away.watch(&room, "").await;
    far.send("two\nlines").await;
    assert_eq!(far.until("error").await["code"], "malformed");

    tokio::join!(near.finish(), far.finish(), watcher.until("end_game"));
    let length = away.record(&room).await.len();
    assert_eq!([near, far, watcher].map(|socket| events(&socket.seen).len()), [length; 3]);
    let rematch = async |node: &Server| {
        field(node.post(&format!("/api/rooms/{room}/rematch"), &host, json!({})).await, "id")
    };
    let (one, other) = tokio::join!(rematch(home), rematch(away));
    assert_eq!(one, other);
    assert_eq!(
        [home.metric("yomi_sockets").await.is_some(), away.metric("yomi_events_total").await.is_some()],
        [true, false]
    );
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn the_queue_presence_rate_limits_and_sign_outs_span_the_nodes() {
    let cluster = TestCluster::start(&["--queue-wait=3600", "--rooms-per-minute=2"]).await;
    let [a, b] = &cluster.nodes;
    let (mut bots, mut tokens) = (Vec::new(), Vec::new());
    for (number, node) in [a, b, a, b].into_iter().enumerate() {
        tokens.push(a.bot(&format!("Bot {number}")).await);
        bots.push(node.connect("/ws/ranked", &tokens[number]).await.unwrap());
    }
    for bot in &mut bots {
        let names = bot.until("start_game").await["names"].to_string();
        assert_eq!(names.matches("Bot ").count(), 4, "{names}");
    }
    let mut lobby = a.connect("/ws/lobby", "").await.unwrap();
    while lobby.next().await.unwrap()["online"] != 5 {}

    let mut newer = b.connect("/ws/ranked", &tokens[0]).await.unwrap();
    assert!(is(&newer.next().await.unwrap(), "start_game"));
    assert_eq!(bots[0].until("error").await["code"], "replaced");

    let member = a.member("Cho").await;
    let seats = ["me", "greedy", "greedy", "greedy"];
    let room = a.room(&member, seats, json!({})).await;
    a.room(&member, seats, json!({})).await;
    assert_problem(b.post("/api/rooms", &member, json!({"seats": seats})).await, 429, "rate_limited");

    let mut socket = b.join(&room, &member).await;
    assert_eq!(a.delete("/api/sessions", &member).await.0, 204);
    assert_eq!(socket.until("error").await["code"], "unauthorized");
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn one_node_retrains_and_both_play_with_the_new_model() {
    let cluster = TestCluster::start(&["--retrain-after=48"]).await;
    let folder = &cluster.nodes[0].folder;
    let arena = "arena greedy greedy greedy greedy:calls=false --games 48 --length east --logs logs";
    succeed(yomi(folder).args(arena.split(' '))).await;
    succeed(yomi(folder).args(["import", "logs", "--database", &cluster.url])).await;

    eventually(async || {
        cluster.count("SELECT count(*) FROM model_versions WHERE model = 'danger'").await > 0
    })
    .await;
    assert_eq!(cluster.count("SELECT count(*) FROM model_versions WHERE model = 'tenpai'").await, 1);
    // As an admin may, since what these players teach does not earn a promotion.
    cluster.count("UPDATE model_versions SET status = 'live' WHERE model = 'tenpai' RETURNING version").await;
    let mut leaders = 0.0;
    for node in &cluster.nodes {
        let (token, room) = node.solo(json!({})).await;
        node.join(&room, &token).await.prompt().await;
        assert_eq!(node.metric(r#"yomi_model_version{model="tenpai"}"#).await, Some(1.0));
        leaders += node.metric("yomi_leader").await.unwrap();
    }
    assert_eq!(leaders, 1.0);
}

#[tokio::test]
#[ignore = "needs PostgreSQL, Redis and HAProxy"]
async fn the_compose_topology_carries_load_through_the_loss_of_a_node() {
    let mut cluster = TestCluster::start(&["--trusted-proxy=127.0.0.1"]).await;
    let proxy = Service::proxy([&cluster.nodes[0].address, &cluster.nodes[1].address]);
    let url = format!("http://127.0.0.1:{}", proxy.port);
    let mut load = yomi(&cluster.nodes[1].folder);
    load.args(["load", "--url", &url, "--tables=6", "--seconds=10", "--think-ms=100", "--json"]);
    let kill_a_node = async {
        eventually(async || cluster.nodes[0].metric("yomi_sockets").await > Some(4.0)).await;
        eventually(async || cluster.count("SELECT count(*) FROM events").await > 30).await;
        cluster.nodes[0].kill().await;
    };
    let (report, ()) = tokio::join!(succeed(&mut load), kill_a_node);
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["errors"], 0, "{report}");
    assert!(
        report["reconnects"].as_u64() > Some(0) && report["longest_rejoin_ms"].as_f64() > Some(0.0),
        "{report}"
    );
    eventually(async || cluster.nodes[1].metric("yomi_rooms").await >= Some(6.0)).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL, Redis and HAProxy"]
async fn with_redis_away_the_proxy_still_reaches_the_nodes() {
    let mut cluster = TestCluster::start(&[]).await;
    let proxy = Service::proxy([&cluster.nodes[0].address, &cluster.nodes[1].address]);
    let client = reqwest::Client::builder().no_proxy().build().unwrap();
    cluster.redis.stop();
    // The proxy gives up on a node after two checks, a second apart.
    for _ in 0..20 {
        tokio::time::sleep(std::time::Duration::from_millis(250)).await;
        let page = client.get(format!("http://127.0.0.1:{}/", proxy.port)).send().await.unwrap();
        assert_eq!(page.status(), 200);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn nothing_is_compacted_while_a_node_of_the_first_release_is_in_the_cluster() {
    const COMPACTED: &str = "SELECT count(compacted_at) FROM games";
    let cluster = TestCluster::start(&[]).await;
    // Such a node is alive while it is subscribed and its time has not run out, and reports only its counts.
    let mut old_node = TcpStream::connect(("127.0.0.1", cluster.redis.port)).await.unwrap();
    old_node.write_all(b"SUBSCRIBE yomi:node:7\r\n").await.unwrap();
    old_node.read_u8().await.unwrap();
    cluster
        .redis
        .redis_commands("HSET yomi:presence 7 '{\"sockets\":0,\"visitors\":40}'\nZADD yomi:nodes 1e15 7");
    for node in &cluster.nodes {
        let mut lobby = node.connect("/ws/lobby", "").await.unwrap();
        while lobby.next().await.unwrap()["online"].as_u64() < Some(40) {}
    }

    let (token, room) = cluster.nodes[0].solo(json!({})).await;
    cluster.nodes[0].join(&room, &token).await.finish().await;
    let record = cluster.nodes[1].record(&room).await;
    eventually(async || cluster.count("SELECT count(studied_at) FROM games").await == 1).await;
    tokio::time::sleep(std::time::Duration::from_millis(1500)).await;
    assert_eq!(cluster.count(COMPACTED).await, 0);
    drop(old_node);
    eventually(async || cluster.count(COMPACTED).await == 1).await;
    assert_eq!(cluster.nodes[1].record(&room).await, record);
}
