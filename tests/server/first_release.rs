//! A database that the first release wrote, with what that release answered about it.
//! `tests/fixtures/first-release/make.mjs` tells what it holds.

use std::fs::File;

use flate2::read::GzDecoder;
use reqwest::Method;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::compaction::{exported, until_compacted};
use crate::harness::{PASSWORD, Server, choose, database_url, eventually, field, succeed, yomi};

const DATABASE: &[u8] = include_bytes!("../fixtures/first-release/yomi.db.gz");
const ANSWERS: &str = include_str!("../fixtures/first-release/answers.json");

fn unpack() -> TempDir {
    let folder = TempDir::new().unwrap();
    let mut file = File::create(folder.path().join("old.db")).unwrap();
    std::io::copy(&mut GzDecoder::new(DATABASE), &mut file).unwrap();
    folder
}

/// Objects may have gained fields, and sums may be taken in another order.
fn assert_still_says(now: &Value, then: &Value, place: &str) {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            for (key, value) in then {
                assert_still_says(
                    now.get(key).unwrap_or(&json!("missing")),
                    value,
                    &format!("{place}.{key}"),
                );
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            for (index, (now, then)) in now.iter().zip(then).enumerate() {
                assert_still_says(now, then, &format!("{place}[{index}]"));
            }
        }
        (Value::Number(now), Value::Number(then)) => {
            assert!(
                (now.as_f64().unwrap() - then.as_f64().unwrap()).abs() < 1e-6,
                "{place}: {now}, not {then}"
            );
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

/// The first release's files had `uradora_markers` too, for which RiichiEnv refused them.
fn with_one_ura_key(record: &str) -> String {
    let mut parts = record.split(r#""uradora_markers":["#);
    let first = parts.next();
    first.into_iter().chain(parts.map(|part| part.split_once("],").unwrap().1)).collect()
}

async fn assert_is_whole_and_plays_on(url: &str) {
    let server = Server::start(&["--database", url, "--retrain-after=0"]).await;
    let then: Value = serde_json::from_str(ANSWERS).unwrap();
    let token = field(server.sign_in("Root", PASSWORD).await, "token");
    assert_eq!(server.get("/api/me", then["bot_token"].as_str().unwrap()).await.1["name"], "Kite");
    for (path, answer) in then["answers"].as_object().unwrap() {
        let text =
            server.request(Method::GET, path).bearer_auth(&token).send().await.unwrap().text().await.unwrap();
        // The fixture was read with `fetch`, which drops a CSV's byte order mark.
        let text = text.trim_start_matches('\u{feff}');
        let now = if answer.is_string() { json!(text) } else { serde_json::from_str(text).unwrap() };
        match answer.as_str().filter(|_| path.ends_with("/record")) {
            Some(record) => assert_eq!(text, with_one_ura_key(record), "{path}"),
            None => assert_still_says(&now, answer, path),
        }
    }

    let games = async |token| server.get("/api/games?player=1", token).await.1["games"].take();
    let (all, public) = (games(&token).await, games("").await);
    let is_public = |game: &&Value| game["rated"] == true || game["imported"] == true;
    let (all, public) = (all.as_array().unwrap(), public.as_array().unwrap());
    assert!(public.len() < all.len() && public.iter().any(|game| game["rated"] == true));
    assert!(public.iter().eq(all.iter().filter(is_public)));

    for (room, (game, styled)) in
        then["playing"].as_array().unwrap().iter().zip([("riichi", 2), ("gomoku", 3)])
    {
        // A game that ended before this would be relearned with the old ones, and not added to their style.
        let stats = format!("/api/admin/styles?game={game}");
        eventually(async || server.get(&stats, &token).await.1["relearning"] == false).await;
        let id = room["id"].as_str().unwrap();
        let mut socket = server.join(id, &token).await;
        let frame = socket.prompt().await;
        assert_still_says(&json!(socket.seen), &room["frames"], game);
        socket.send(choose(&frame)).await;
        socket.finish().await;
        if game == "riichi" {
            server.record(id).await;
            // That game began with so many careless discards that no style can be sure to learn from it.
            server.seated(&token, json!({})).await.1.finish_in_earnest().await;
        }
        // The old style goes on learning.
        eventually(async || {
            server.get(&format!("/api/me/style?game={game}"), &token).await.1["games"].as_u64()
                >= Some(styled)
        })
        .await;
    }
}

#[tokio::test]
async fn its_database_opens_whole_and_its_games_play_on() {
    let folder = unpack();
    assert_is_whole_and_plays_on(&format!("sqlite://{}", folder.path().join("old.db").display())).await;
}

/// With `YOMI_TEST_SERVICES`, this restores it into PostgreSQL.
#[tokio::test]
async fn its_database_restores_as_a_backup() {
    let folder = unpack();
    succeed(yomi(&folder).args(["restore", "old.db"])).await;
    assert_is_whole_and_plays_on(&database_url(&folder)).await;
}

#[tokio::test]
async fn its_records_export_the_same_once_they_are_compacted() {
    let folder = unpack();
    succeed(yomi(&folder).args(["restore", "old.db"])).await;
    let before = exported(&folder, "before").await;
    let server = Server::start_in(folder, &["--retrain-after=0"]).await;
    until_compacted(&server.folder).await;
    assert!(!before.is_empty());
    assert_eq!(exported(&server.folder, "after").await, before);
}
