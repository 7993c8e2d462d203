//! A table at human pace. Only lower bounds are put on times, since a busy machine breaks no others.

use std::time::{Duration, Instant};

use serde_json::json;

use crate::harness::{Server, choose, is};

/// The pause is there whether or not anybody could call, even if they pass at once.
#[tokio::test]
async fn every_discard_is_followed_by_the_pause() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({"pace": "human"})).await;
    let mut socket = server.join(&room, &token).await;
    let mut prompt = socket.prompt().await;
    for _ in 0..3 {
        let (answered, discards_before) = (Instant::now(), socket.all("dahai").len());
        socket.send(choose(&prompt)).await;
        prompt = loop {
            let frame = socket.next().await.unwrap();
            if is(&frame, "request_action") {
                break frame;
            }
            let pauses = socket.all("dahai").len() - discards_before - usize::from(is(&frame, "dahai"));
            assert!(answered.elapsed() >= Duration::from_millis(500) * pauses as u32, "{frame}");
        };
    }
}

#[tokio::test]
#[ignore = "plays a hand at human pace, which takes a minute"]
async fn a_result_stays_until_the_page_is_ready_even_across_a_reload() {
    let server = Server::start(&["--grace=600"]).await;
    let (token, room) = server.solo(json!({"pace": "human"})).await;
    let mut page = server.join_as_page(&room, &token).await;
    page.play_until("end_kyoku").await;
    page.until("intermission").await;
    page.assert_quiet().await;
    drop(page);

    let mut page = server.join_as_page(&room, &token).await;
    assert!(page.until("intermission").await["wait_ms"].as_u64().unwrap() < 120_000);
    page.assert_quiet().await;
    page.send(json!({"type": "ready"})).await;
    let next = tokio::time::timeout(Duration::from_secs(60), page.next()).await.unwrap().unwrap();
    assert!(is(&next, "start_kyoku") || is(&next, "end_game"), "{next}");
}
