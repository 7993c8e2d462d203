//! An address gains nothing by going to another node.

use super::TestCluster;
use crate::harness::{BEHIND_PROXY, PASSWORD, Server, eventually};

const HOG: u8 = 1;
const INNOCENT: u8 = 2;

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn an_addresses_rooms_sockets_and_guesses_are_counted_on_all_nodes() {
    let limits =
        ["--max-deserted-rooms-per-address=2", "--max-onlookers-per-address=2", "--guesses-per-minute=1"];
    let mut cluster = TestCluster::start(&[&limits[..], &[BEHIND_PROXY, "--grace=0.5"]].concat()).await;
    let [a, b] = &cluster.nodes;
    let (admin, hog, innocent) = (a.admin("Root").await, a.guest("Hog").await, a.member("Aki").await);
    let room = async |node: &Server, token| node.visitor(HOG).ask_for_room(token).await.0;
    let lobby = async |node: &Server| node.visitor(HOG).connect("/ws/lobby", "").await;

    assert_eq!(
        [room(a, &hog).await, room(b, &hog).await, room(b, &hog).await, room(a, &hog).await],
        [200, 200, 429, 429]
    );
    let (_on_a, on_b) = (lobby(a).await.unwrap(), lobby(b).await.unwrap());
    assert_eq!([lobby(a).await.unwrap_err(), lobby(b).await.unwrap_err()], [429; 2]);
    assert_eq!(a.visitor(HOG).sign_in("Aki", "a guess").await.0, 401);
    assert_eq!(b.visitor(HOG).sign_in("Aki", "a guess").await.0, 429);
    assert_eq!(b.visitor(INNOCENT).sign_in("Aki", PASSWORD).await.0, 200);
    b.visitor(INNOCENT).connect("/ws/lobby", "").await.unwrap();
    b.visitor(INNOCENT).play(&innocent).await;

    // A ban reaches the other node's rooms, and games that were left there make way.
    assert_eq!(a.ban(&admin, a.account(&hog).await).await.0, 204);
    assert_eq!(cluster.count("SELECT count(*) FROM games WHERE status = 'waiting'").await, 0);
    let (left, _) = b.visitor(3).play(&innocent).await;
    eventually(async || b.info(&left, "").await["seats"][0]["connected"] == false).await;
    eventually(async || {
        a.visitor(3).ask_for_room(&innocent).await;
        b.info(&left, "").await["status"] == "abandoned"
    })
    .await;

    // The counts come back after Redis has lost them, and a node's go with it.
    cluster.redis.stop();
    cluster.redis.start();
    cluster.until_ready().await;
    eventually(async || lobby(&cluster.nodes[0]).await.err() == Some(429)).await;
    cluster.nodes[1].kill().await;
    eventually(async || lobby(&cluster.nodes[0]).await.is_ok()).await;
    drop(on_b);
}
