//! Faults that close no connection. The drill takes many tables through the two silences.

use std::time::Duration;

use serde_json::json;
use sqlx::{AnyConnection, Connection, Executor};

use super::TestCluster;
use crate::harness::{Relay, Server, Service, choose, events, eventually, fail, yomi};

async fn until_health_is(node: &Server, status: u16) {
    eventually(async || node.get("/healthz", "").await.0 == status).await;
}

async fn connect(url: &str) -> AnyConnection {
    sqlx::any::install_default_drivers();
    AnyConnection::connect(url).await.unwrap()
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_lone_node_replaces_silent_connections_under_readers_and_keeps_its_lock() {
    let postgres = Service::postgres();
    let (url, relay) = (postgres.database("yomi"), Relay::to(postgres.port));
    let node =
        Server::start_logged(&["--database", &format!("postgres://yomi@127.0.0.1:{}/yomi", relay.port)])
            .await;
    let (token, room) = node.solo(json!({})).await;
    let mut socket = node.join(&room, &token).await;
    let prompt = socket.play(2).await;
    // A reader that hangs up leaves its connection in mid-query.
    let impatient_reader = async || loop {
        let _ = tokio::time::timeout(Duration::from_millis(300), node.get("/api/me", &token)).await;
        tokio::time::sleep(Duration::from_millis(20)).await;
    };
    let recovery = async {
        tokio::time::sleep(Duration::from_millis(200)).await;
        relay.silence();
        socket.send(choose(&prompt)).await;
        socket.finish().await;
        until_health_is(&node, 200).await;
    };
    tokio::select! {
        () = recovery => {}
        _ = futures_util::future::join_all([(); 6].map(|()| impatient_reader())) => unreachable!(),
    }
    assert_eq!(node.record(&room).await.len(), events(&socket.seen).len());
    assert!(node.log().contains("gone silent"), "{}", node.log());

    eventually(async || node.get("/healthz", "").await.0 == 200 && relay.silent_and_open() < 4).await;
    const LOCKED: &str = "SELECT count(*) FROM pg_locks JOIN pg_stat_activity USING (pid)
                          WHERE locktype = 'advisory' AND objsubid = 2 AND state_change > now() - interval '2.5 s'";
    eventually(async || {
        sqlx::query_scalar::<_, i64>(LOCKED).fetch_one(&mut connect(&url).await).await.unwrap() == 1
    })
    .await;
    let refusal =
        fail(yomi(&node.folder).env_remove("YOMI_REDIS").args(["--listen=127.0.0.1:0", "--database", &url]))
            .await;
    assert!(refusal.contains("another server is using it"), "{refusal}");
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_slow_query_is_not_taken_for_a_silent_connection() {
    let postgres = Service::postgres();
    let url = postgres.database("yomi");
    let node = Server::start_logged(&["--database", &url]).await;
    let (token, mut blocker) = (node.guest("Aki").await, connect(&url).await);
    blocker.execute("BEGIN; LOCK tokens").await.unwrap();
    let ((status, _), _) =
        tokio::join!(node.get("/api/me", &token), blocker.execute("SELECT pg_sleep(6); COMMIT"));
    assert_eq!((status, node.log().contains("gone silent")), (200, false));
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_read_only_database_fails_the_health_check_until_it_takes_writes() {
    const CUT: &str =
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'yomi'";
    let postgres = Service::postgres();
    let url = postgres.database("yomi");
    let (node, mut admin) = (Server::start_logged(&["--database", &url]).await, connect(&url).await);
    let (token, room) = node.solo(json!({})).await;
    let mut socket = node.join(&room, &token).await;
    let prompt = socket.prompt().await;

    admin.execute("ALTER DATABASE yomi SET default_transaction_read_only = on").await.unwrap();
    admin.execute(CUT).await.unwrap();
    eventually(async || node.get("/api/me", &token).await.0 == 200).await;
    eventually(async || node.get("/healthz", "").await.0 == 503 && node.log().contains("read-only")).await;
    socket.send(choose(&prompt)).await;
    socket.until("paused").await;

    // The sessions that are open stay read-only, so the node has to open others.
    admin.execute("ALTER DATABASE yomi RESET default_transaction_read_only").await.unwrap();
    socket.until("resumed").await;
    until_health_is(&node, 200).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_silent_subscription_is_replaced_and_the_nodes_own_tables_never_notice() {
    let cluster = TestCluster::start_behind_relays(&[]).await;
    let [home, away] = &cluster.nodes;
    let (host, friend, room) = home.duo(json!({})).await;
    let mut near = home.join(&room, &host).await;

    cluster.relays().redis.silence_subscriptions();
    let mut far = loop {
        if let Ok(socket) = away.connect(&format!("/ws/rooms/{room}"), &friend).await {
            break socket;
        }
    };
    tokio::join!(near.finish(), far.finish());
    for node in &cluster.nodes {
        assert!(node.log().contains("subscription to Redis has gone silent"), "{}", node.log());
    }
    eventually(async || cluster.relays().redis.silent_and_open() == 0).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_changed_redis_password_is_logged_once() {
    let redis = Service::redis();
    let node = Server::start_logged(&["--redis", &redis.redis_url(0)]).await;
    redis.redis_commands("CONFIG SET requirepass changed\nCLIENT KILL TYPE pubsub");
    eventually(async || node.log().contains("NOAUTH")).await;
    until_health_is(&node, 503).await;
    tokio::time::sleep(Duration::from_secs(1)).await;
    redis.redis_commands("AUTH changed\nCONFIG SET requirepass ''");
    until_health_is(&node, 200).await;
    assert_eq!(node.log().matches("NOAUTH").count(), 1, "{}", node.log());
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_lone_node_that_was_replaced_while_it_was_cut_off_stops() {
    const CUT: &str = "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'";
    let postgres = Service::postgres();
    let url = postgres.database("yomi");
    let mut old = Server::start_logged(&["--database", &url]).await;
    old.signal("STOP").await;
    connect(&url).await.execute(CUT).await.unwrap();
    let new = Server::start(&["--database", &url]).await;
    old.signal("CONT").await;
    assert!(!old.ended().await.success());
    assert!(old.log().contains("another server has taken over"), "{}", old.log());
    until_health_is(&new, 200).await;
}
