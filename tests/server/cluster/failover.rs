//! One room through one failure at a time.

use std::time::Duration;

use serde_json::{Value, json};
use sqlx::{AnyConnection, Connection, Executor};

use super::TestCluster;
use crate::harness::{assert_problem, choose, events, eventually};
use crate::jobs::{ended, records, upload};

/// Two different discards that answer the prompt.
fn two_discards(prompt: &Value) -> [Value; 2] {
    let discards =
        prompt["possible_actions"].as_array().unwrap().iter().filter(|offer| offer["type"] == "dahai");
    let mut discards: Vec<_> = discards.cloned().collect();
    discards.dedup_by_key(|discard| discard["pai"].clone());
    discards.iter_mut().for_each(|discard| discard["request_id"] = prompt["request_id"].clone());
    [discards[0].clone(), discards[1].clone()]
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_node_that_was_only_paused_cannot_write_afterwards() {
    let mut cluster = TestCluster::start(&[]).await;
    let (token, room) = cluster.nodes[0].solo(json!({})).await;
    let mut old = cluster.nodes[0].join(&room, &token).await;
    let prompt = old.prompt().await;
    let [stale, fresh] = two_discards(&prompt);

    cluster.nodes[0].signal("STOP").await;
    old.send(&stale).await;
    let mut new = cluster.nodes[1].join(&room, &token).await;
    assert_eq!(new.prompt().await, prompt);
    // With Redis away the paused node cannot learn of its loss, so only the database can stop it.
    cluster.redis.stop();
    let rows = cluster.count("SELECT count(*) FROM events").await;
    cluster.nodes[0].signal("CONT").await;
    old.until_closed().await;
    assert_eq!(
        (events(&old.seen), cluster.count("SELECT count(*) FROM events").await),
        (events(&new.seen), rows)
    );

    new.send(&fresh).await;
    assert_eq!(new.until("dahai").await["pai"], fresh["pai"]);
    cluster.redis.start();
    cluster.until_ready().await;
    let mut back = cluster.nodes[0].join(&room, &token).await;
    assert_eq!(back.until("dahai").await["pai"], fresh["pai"]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_room_that_nobody_asks_for_is_handed_over_and_still_ends() {
    let mut cluster = TestCluster::start(&["--abandon-after=4"]).await;
    let (room, mut socket) = cluster.nodes[0].seated(&cluster.nodes[0].guest("Aki").await, json!({})).await;
    socket.prompt().await;
    let (status, ()) = tokio::join!(cluster.nodes[0].terminate(), socket.until_closed());
    assert_eq!((status.success(), socket.close_code), (true, Some(1012)));
    // Asking a node about the room would make it take the room.
    let unfinished = "SELECT count(*) FROM games WHERE status <> 'abandoned'";
    eventually(async || cluster.count(unfinished).await == 0).await;
    assert_eq!(cluster.nodes[1].info(&room, "").await["status"], "abandoned");
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn while_a_service_is_away_tables_wait_or_play_on_and_new_rooms_are_refused() {
    let mut cluster = TestCluster::start(&[]).await;
    let (token, room) = cluster.nodes[0].solo(json!({"clock": {"turn_ms": 60_000, "bank_ms": 60_000}})).await;
    let mut socket = cluster.nodes[0].join(&room, &token).await;
    let (mut prompt, new_room) = (socket.prompt().await, json!({"seats": ["me", "open", "open", "open"]}));

    cluster.redis.stop();
    eventually(async || cluster.nodes[0].get("/healthz", "").await.0 == 503).await;
    assert_problem(cluster.nodes[0].post("/api/rooms", &token, new_room.clone()).await, 503, "unavailable");
    socket.send(choose(&prompt)).await;
    prompt = socket.prompt().await;
    cluster.redis.start();

    cluster.postgres.stop();
    socket.send(choose(&prompt)).await;
    assert_eq!(socket.next().await.unwrap()["cause"], "database");
    assert_problem(cluster.nodes[0].post("/api/rooms", &token, new_room).await, 503, "unavailable");
    cluster.postgres.start();
    assert_eq!(socket.next().await.unwrap()["type"], "resumed");
    prompt = socket.prompt().await;
    assert_eq!(prompt["time"]["bank_ms"], 60_000);
    socket.send(choose(&prompt)).await;
    socket.finish().await;
    assert_eq!(cluster.nodes[1].record(&room).await.len(), events(&socket.seen).len());
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_player_whom_the_loss_of_redis_shuts_out_loses_no_move() {
    let mut cluster = TestCluster::start(&["--grace=4"]).await;
    // At one table it is the turn of the player who is shut out, and at the other it is about to be.
    let ((host, friend, room), (other_host, other_friend, other_room)) =
        (cluster.nodes[0].duo(json!({})).await, cluster.nodes[0].duo(json!({})).await);
    let (mut far, _near) =
        (cluster.nodes[1].join(&room, &host).await, cluster.nodes[0].join(&room, &friend).await);
    let (_other_far, mut other_near) = (
        cluster.nodes[1].join(&other_room, &other_friend).await,
        cluster.nodes[0].join(&other_room, &other_host).await,
    );
    let (prompt, other_prompt) = (far.prompt().await, other_near.prompt().await);

    cluster.redis.stop();
    far.until_closed().await;
    tokio::time::sleep(Duration::from_secs(5)).await;
    cluster.redis.start();
    eventually(async || cluster.nodes[0].get("/healthz", "").await.0 == 200).await;
    let mut back = cluster.nodes[0].join_as_page(&room, &host).await;
    back.until("synced").await;
    assert_eq!((events(&back.seen), back.prompt().await), (events(&far.seen), prompt));

    other_near.send(&two_discards(&other_prompt)[0]).await;
    other_near.until("dahai").await;
    tokio::time::sleep(Duration::from_millis(500)).await;
    let mut back = cluster.nodes[0].join_as_page(&other_room, &other_friend).await;
    back.until("synced").await;
    assert!(back.all("dahai").iter().all(|discard| discard["actor"] != 1));
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_job_whose_connection_to_the_database_is_cut_is_tried_again() {
    const WAITING: &str = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'relation'";
    const CUT: &str =
        "SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity WHERE wait_event = 'relation'";
    let cluster = TestCluster::start(&[]).await;
    let node = &cluster.nodes[0];
    let (admin, files) = (node.admin("Root").await, records(node, 2).await);
    sqlx::any::install_default_drivers();
    let mut blocker = AnyConnection::connect(&cluster.url).await.unwrap();
    blocker.execute("BEGIN; LOCK fingerprints").await.unwrap();

    let job = upload(node, &admin, &files).await;
    eventually(async || cluster.count(WAITING).await > 0).await;
    assert_eq!(cluster.count(CUT).await, 1);
    blocker.close().await.unwrap();
    assert_eq!(ended(node, &admin, job).await["outcome"]["imported"], 2);
}
