//! One visitor takes all that they can, and another plays on.

mod ai;
mod connections;
mod rooms;

use futures_util::future::join_all;
use serde_json::json;

use crate::harness::{PASSWORD, Server, field};

/// Visitors' numbers.
const HOG: u8 = 1;
const INNOCENT: u8 = 2;

#[tokio::test]
async fn a_club_evening_behind_one_address_meets_no_default_limit() {
    const PEOPLE: usize = 40;
    let server = Server::start(&[]).await;
    let names = Vec::from_iter((0..PEOPLE).map(|number| format!("Member {number}")));
    // Ten at a time, since the limits are under test and not how fast a busy machine hashes.
    let mut tokens = Vec::new();
    for names in names.chunks(10) {
        let arrive = async |name: &String| {
            server.member(name).await;
            assert_eq!(server.sign_in(name, "a slip of the finger").await.0, 401);
            field(server.sign_in(name, PASSWORD).await, "token")
        };
        tokens.extend(join_all(names.iter().map(arrive)).await);
    }
    let tabs = tokens.iter().flat_map(|token| [token; 2]).map(|token| server.connect("/ws/lobby", token));
    let lobbies = join_all(tabs).await;
    assert!(lobbies.iter().all(Result::is_ok));

    let sit_down = async |token: &String| {
        let room = field(server.post("/api/quick-match", token, json!({"length": "east"})).await, "id");
        let mut page = server.join_as_page(&room, token).await;
        page.until("start_kyoku").await;
        (room, page)
    };
    let seats = join_all(tokens.iter().map(sit_down)).await;
    join_all(tokens.iter().map(|token| server.watch(&seats[0].0, token))).await;
    let hand = async |tokens: &[String]| {
        let room = server.room(&tokens[0], ["me", "open", "open", "open"], json!({"listed": true})).await;
        let play = async |token: &String| server.join(&room, token).await.play_until("end_kyoku").await;
        join_all(tokens.iter().map(play)).await
    };
    join_all(tokens.chunks(4).map(hand)).await;
}
