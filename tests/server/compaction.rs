//! The logs of games that are over are compacted in the background, and read as before.

use serde_json::json;
use sqlx::{AnyConnection, AssertSqlSafe, Executor};
use tempfile::TempDir;

use crate::harness::{Server, database, events, eventually, succeed, yomi};

const MOST_BYTES_A_HANCHAN: i64 = 20_000;

async fn count(db: &mut AnyConnection, sql: &'static str) -> i64 {
    sqlx::query_scalar(sql).fetch_one(db).await.unwrap()
}

pub async fn until_compacted(folder: &TempDir) {
    const PENDING: &str = "SELECT count(*) FROM games WHERE status = 'finished' AND compacted_at IS NULL";
    eventually(async || count(&mut database(folder).await, PENDING).await == 0).await;
}

/// The name and the content of each file that `yomi export` writes.
pub async fn exported(folder: &TempDir, into: &str) -> Vec<(String, String)> {
    succeed(yomi(folder).args(["export", into])).await;
    let read = |file: std::fs::DirEntry| {
        (file.file_name().into_string().unwrap(), std::fs::read_to_string(file.path()).unwrap())
    };
    let mut files = Vec::from_iter(folder.path().join(into).read_dir().unwrap().flatten().map(read));
    files.sort();
    files
}

#[tokio::test]
async fn a_game_becomes_one_row_and_is_replayed_as_it_was_seen() {
    let mut server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    socket.finish().await;
    until_compacted(&server.folder).await;
    eventually(async || count(&mut server.database().await, "SELECT count(*) FROM staged_moves").await == 0)
        .await;
    server.kill().await;
    server.start_again().await;

    let mut db = server.database().await;
    assert_eq!(count(&mut db, "SELECT count(*) FROM events").await, 0);
    let mut replay = server.join(&room, &token).await;
    replay.until("end_game").await;
    assert_eq!(replay.seen, events(&socket.seen));
    assert_eq!(server.record(&room).await.len(), replay.seen.len());
}

/// Copies of an arena game, stored as the first release stored a game that was played: a row for each event.
async fn store_old_games(folder: &TempDir, copies: usize) {
    succeed(
        yomi(folder).args("arena greedy greedy greedy greedy --games 4 --length east --logs logs".split(' ')),
    )
    .await;
    succeed(yomi(folder).args(["import", "logs"])).await;
    let (_, log) = exported(folder, "original").await.remove(0);
    let mut db = database(folder).await;
    db.execute("BEGIN").await.unwrap();
    for copy in 0..copies {
        let rows = log.lines().enumerate().map(|(seq, line)| format!("('old{copy}', {seq}, 1, '{line}\n')"));
        let sql = format!(
            "INSERT INTO games (id, kind, source, status, rules, stored_at, figured_at, studied_at)
             SELECT 'old{copy}', kind, source, status, rules, 0, 0, 0 FROM games LIMIT 1;
             INSERT INTO events (game, seq, format, lines) VALUES {}",
            Vec::from_iter(rows).join(", ")
        );
        db.execute(AssertSqlSafe(sql)).await.unwrap();
    }
    db.execute("UPDATE games SET studied_at = 0; COMMIT").await.unwrap();
}

#[tokio::test]
async fn old_rows_are_converted_whole_through_kills() {
    const DONE: &str = "SELECT count(compacted_at) FROM games";
    const HALF_DONE: &str = "SELECT count(*) FROM games
        WHERE (compacted_at IS NULL) <> (id IN (SELECT game FROM events))
           OR (compacted_at IS NULL) = (id IN (SELECT game FROM packed_logs))";
    let folder = TempDir::new().unwrap();
    store_old_games(&folder, 24).await;
    let (before, mut db) = (exported(&folder, "before").await, database(&folder).await);
    let mut server = Server::start_in(folder, &["--retrain-after=0"]).await;
    for _ in 0..3 {
        let done = count(&mut db, DONE).await.min(before.len() as i64 - 1);
        eventually(async || count(&mut server.database().await, DONE).await > done).await;
        server.kill().await;
        assert_eq!(count(&mut db, HALF_DONE).await, 0);
        server.start_again().await;
    }
    until_compacted(&server.folder).await;
    assert_eq!(count(&mut db, "SELECT count(*) FROM events").await, 0);
    assert_eq!(exported(&server.folder, "after").await, before);
}

#[tokio::test]
async fn a_hanchans_log_leaves_half_of_its_allowance_for_what_is_derived_from_it() {
    let folder = TempDir::new().unwrap();
    succeed(
        yomi(&folder).args("arena greedy greedy greedy greedy --games 4 --seed 17 --logs logs".split(' ')),
    )
    .await;
    succeed(yomi(&folder).args(["import", "logs"])).await;
    let largest = count(
        &mut database(&folder).await,
        "SELECT CAST(max(length(lines) + length(packed)) AS BIGINT) FROM packed_logs",
    )
    .await;
    assert!(largest < MOST_BYTES_A_HANCHAN / 2, "{largest}");
}
