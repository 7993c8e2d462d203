//! Live games through every kind of failure, one after another. `YOMI_DRILL_GAMES` sets how many.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tokio::time::{sleep, timeout};

use super::{Relays, TestCluster};
use crate::harness::{Socket, choose, events, eventually, is, succeed, yomi};

/// A paused node closes nothing, so its clients must notice the silence.
const SILENCE: Duration = Duration::from_secs(6);
/// Slow enough that no game ends before the last failure.
const THINKING: Duration = Duration::from_millis(700);
/// How soon after a silence the nodes serve and the tables play.
const RECOVERY: Duration = Duration::from_secs(30);

/// The nodes that a proxy would send clients to.
#[derive(Default)]
struct Balancer {
    addresses: Mutex<Vec<String>>,
    turn: AtomicUsize,
    hurry: AtomicBool,
}

struct Client {
    room: String,
    token: String,
    seen: Mutex<Vec<Value>>,
}

impl Client {
    async fn play(self: Arc<Self>, balancer: Arc<Balancer>) {
        while self.visit(&balancer).await.is_none() {
            sleep(Duration::from_millis(100)).await;
        }
    }

    /// Returns nothing unless the game has ended.
    async fn visit(&self, balancer: &Balancer) -> Option<()> {
        let addresses = balancer.addresses.lock().unwrap().clone();
        let url = format!(
            "ws://{}/ws/rooms/{}",
            addresses[balancer.turn.fetch_add(1, Relaxed) % addresses.len()],
            self.room
        );
        let headers = [("authorization", &*format!("Bearer {}", self.token))];
        let mut socket = timeout(SILENCE, Socket::open(&url, &headers)).await.ok()?.ok()?;
        let mut count = 0;
        loop {
            let frame = timeout(SILENCE, socket.next()).await.ok()??;
            socket.seen.clear();
            if is(&frame, "request_action") {
                assert_eq!(count, self.progress(), "room {} has lost an event", self.room);
                if !balancer.hurry.load(Relaxed) {
                    sleep(THINKING).await;
                }
                socket.send(choose(&frame)).await;
            }
            assert!(!is(&frame, "error"), "{frame}");
            for event in events(std::slice::from_ref(&frame)) {
                let mut seen = self.seen.lock().unwrap();
                if count == seen.len() {
                    seen.push(event.clone());
                }
                assert_eq!(seen[count], event, "room {} has changed an event", self.room);
                count += 1;
            }
            if is(&frame, "end_game") {
                return Some(());
            }
        }
    }

    fn progress(&self) -> usize {
        self.seen.lock().unwrap().len()
    }
}

struct Drill {
    cluster: TestCluster,
    balancer: Arc<Balancer>,
    clients: Vec<Arc<Client>>,
}

impl Drill {
    fn offer(&self, nodes: &[usize]) {
        *self.balancer.addresses.lock().unwrap() =
            nodes.iter().map(|&node| self.cluster.nodes[node].address.clone()).collect();
    }

    /// Waits until every client has seen its game go on.
    async fn goes_on_after(&self, what: &str) {
        let since = Instant::now();
        // What was already on its way does not count.
        sleep(Duration::from_millis(200)).await;
        let before: Vec<_> = self.clients.iter().map(|client| client.progress()).collect();
        eventually(async || {
            self.clients.iter().zip(&before).all(|(client, before)| client.progress() > *before)
        })
        .await;
        println!("after {what}, every game had gone on within {:.1?}", since.elapsed());
    }

    /// `noticed` is what each node logs.
    async fn recovers_from(&self, what: &str, noticed: &str, silence: impl Fn(&Relays)) {
        // A node with no tables may have no connection to silence until it is asked something.
        self.cluster.until_ready().await;
        let (since, nodes) = (Instant::now(), &self.cluster.nodes);
        let mentions = || nodes.each_ref().map(|node| node.log().matches(noticed).count());
        let before = mentions();
        silence(self.cluster.relays());
        eventually(async || {
            self.cluster.until_ready().await;
            mentions().iter().zip(before).all(|(now, before)| *now > before)
        })
        .await;
        self.cluster.until_ready().await;
        self.goes_on_after("it was noticed").await;
        println!("after {what}, both nodes served and every game had gone on within {:.1?}", since.elapsed());
        assert!(since.elapsed() < RECOVERY);
    }

    async fn bring_back(&mut self, node: usize) {
        self.cluster.nodes[node].start_again().await;
        self.offer(&[0, 1]);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn no_failure_loses_an_event_or_rates_a_game_twice() {
    let games: usize = std::env::var("YOMI_DRILL_GAMES").map_or(4, |games| games.parse().unwrap());
    let cluster = TestCluster::start_behind_relays(&["--retrain-after=0", "--grace=120"]).await;
    let (mut clients, mut rooms) = (Vec::new(), Vec::new());
    for number in 0..games {
        let (node, rated) = (&cluster.nodes[number % 2], number % 4 < 3);
        let mut tokens = vec![node.bot(&format!("Bot {number}")).await];
        if !rated {
            tokens.push(node.guest("Friend").await);
        }
        let settings = json!({"rated": rated, "clock": {"turn_ms": 120_000, "bank_ms": 0}});
        let room = node
            .room(&tokens[0], ["me", if rated { "greedy" } else { "open" }, "greedy", "greedy"], settings)
            .await;
        clients.extend(
            tokens
                .into_iter()
                .map(|token| Arc::new(Client { room: room.clone(), token, seen: Mutex::default() })),
        );
        rooms.push(room);
    }
    let mut drill = Drill { cluster, balancer: Arc::default(), clients };
    drill.offer(&[0, 1]);
    let playing: Vec<_> = drill
        .clients
        .iter()
        .map(|client| tokio::spawn(client.clone().play(drill.balancer.clone())))
        .collect();
    drill.goes_on_after("the start").await;

    // The rooms of a node that goes end up on the other, so each failure in turn hits a node that has some.
    drill.offer(&[1]);
    drill.cluster.nodes[0].kill().await;
    drill.goes_on_after("SIGKILL").await;
    drill.bring_back(0).await;

    drill.offer(&[0]);
    drill.cluster.nodes[1].signal("STOP").await;
    drill.goes_on_after("SIGSTOP").await;
    drill.cluster.nodes[1].signal("CONT").await;
    drill.cluster.until_ready().await;
    drill.offer(&[0, 1]);
    drill.goes_on_after("SIGCONT").await;

    for node in [0, 1] {
        assert!(drill.cluster.nodes[node].terminate().await.success());
        drill.bring_back(node).await;
        drill.goes_on_after("a node's restart").await;
    }

    drill.cluster.redis.stop();
    drill.cluster.redis.start();
    drill.goes_on_after("Redis's restart").await;

    drill.cluster.postgres.stop();
    sleep(2 * THINKING).await;
    drill.cluster.postgres.start();
    drill.goes_on_after("PostgreSQL's restart").await;

    drill
        .recovers_from("PostgreSQL's silence", "PostgreSQL has gone silent", |to| to.postgres.silence())
        .await;
    drill
        .recovers_from("Redis's silence", "Redis has gone silent", |to| to.redis.silence_subscriptions())
        .await;

    drill.balancer.hurry.store(true, Relaxed);
    for client in playing {
        timeout(Duration::from_secs(900), client).await.unwrap().unwrap();
    }
    let Drill { cluster, clients, .. } = drill;
    for client in clients {
        assert_eq!(cluster.nodes[0].record(&client.room).await.len(), client.progress());
    }
    let folder = &cluster.nodes[0].folder;
    std::fs::create_dir(folder.path().join("records")).unwrap();
    for room in &rooms {
        std::fs::write(
            folder.path().join(format!("records/{room}.mjson")),
            cluster.nodes[1].record_text(room).await,
        )
        .unwrap();
    }
    let verdict: Value =
        serde_json::from_str(&succeed(yomi(folder).args(["verify", "records", "--json"])).await).unwrap();
    assert_eq!(verdict["sound"], games);

    eventually(async || cluster.count("SELECT count(*) FROM rooms WHERE to_rate = 1").await == 0).await;
    let rated = (0..games).filter(|number| number % 4 < 3).count() as i64;
    assert_eq!(cluster.count("SELECT games FROM ratings WHERE player = 'ai:greedy'").await, rated);
    assert_eq!(
        cluster.count("SELECT count(*) FROM ratings WHERE account IS NOT NULL AND games = 1").await,
        rated
    );
}
