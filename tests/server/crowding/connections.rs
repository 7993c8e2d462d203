//! Sockets, and connections that say nothing.

use futures_util::{StreamExt, stream};
use serde_json::json;

use super::{HOG, INNOCENT};
use crate::harness::{BEHIND_PROXY, Server, eventually};

#[tokio::test]
async fn an_address_has_only_so_many_of_the_lobbys_sockets_and_of_a_tables_watchers() {
    let server = Server::start(&[BEHIND_PROXY, "--max-watchers=4"]).await;
    let (hog, innocent) = (server.visitor(HOG), server.visitor(INNOCENT));
    let (token, room) = server.solo(json!({})).await;
    let (watch, mut held) = (format!("/ws/watch/{room}"), Vec::new());
    for _ in 0..248 {
        held.push(hog.connect("/ws/lobby", "").await.unwrap());
    }
    for _ in 0..2 {
        held.push(hog.connect(&watch, "").await.unwrap());
        held.last_mut().unwrap().until("synced").await;
    }
    assert_eq!(hog.connect("/ws/lobby", "").await.unwrap_err(), 429);
    hog.play(&token).await;
    innocent.connect("/ws/lobby", "").await.unwrap().until("lobby").await;
    innocent.connect(&watch, "").await.unwrap().until("synced").await;

    drop(held.swap_remove(0));
    eventually(async || {
        let Ok(mut third) = hog.connect(&watch, "").await else { return false };
        assert_eq!(third.next().await.unwrap()["code"], "room_full");
        true
    })
    .await;
}

#[tokio::test]
async fn an_address_cannot_have_the_last_of_the_players_sockets() {
    let server = Server::start(&[BEHIND_PROXY, "--max-sockets=32"]).await;
    let (hog, token) = (server.visitor(HOG), server.guest("Hog").await);
    let tables: Vec<_> = stream::iter(0..31).then(|_| hog.play(&token)).collect().await;
    assert_eq!(hog.connect(&format!("/ws/rooms/{}", tables[0].0), &token).await.unwrap_err(), 429);
    server.visitor(INNOCENT).play(&server.guest("Aki").await).await;
}

#[tokio::test]
async fn behind_a_proxy_an_address_has_only_so_many_requests_under_way() {
    let server = Server::start(&[BEHIND_PROXY, "--max-connections-per-address=1", "--queue-wait=3600"]).await;
    let (hog, token) = (server.visitor(HOG), server.guest("Hog").await);
    let refused = async {
        eventually(async || server.metric("yomi_sockets").await == Some(1.0)).await;
        assert_eq!(hog.ask_for_room(&token).await.0, 429);
        server.visitor(INNOCENT).play(&token).await;
    };
    tokio::select! {
        answer = hog.post("/api/quick-match", &token, json!({})) => panic!("{answer:?}"),
        () = refused => {}
    }
}

#[tokio::test]
async fn idle_connections_beyond_an_addresses_limit_are_closed_and_its_neighbour_gets_in() {
    use tokio::io::{AsyncReadExt, AsyncWriteExt};
    use tokio::net::TcpStream;

    let server = Server::start(&["--max-connections-per-address=8"]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut playing = server.join(&room, &token).await;
    let mut idle = Vec::new();
    for number in 0..40 {
        let (address, words) = match number % 4 {
            0 => (&server.address, ""),
            1 => (&server.address, "GET / HTTP/1.1\r\nhost:"),
            2 => (&server.address, "GET /nowhere HTTP/1.1\r\n\r\n"),
            _ => (&server.mjsonp, ""),
        };
        let mut stream = TcpStream::connect(address).await.unwrap();
        stream.write_all(words.as_bytes()).await.unwrap();
        idle.push(async move { stream.read_to_end(&mut Vec::new()).await });
    }
    // Sooner than the time limit on headers would close them.
    let mut closed = stream::FuturesUnordered::from_iter(idle);
    let excess = closed.by_ref().take(32).count();
    assert_eq!(tokio::time::timeout(std::time::Duration::from_secs(50), excess).await, Ok(32));

    playing.play(2).await;
    server.seated(&server.guest("Ben").await, json!({})).await.1.play(2).await;
}
