//! Parts of games, and games that the first release misread.

use std::fs;

use serde_json::{Value, json};
use sqlx::AssertSqlSafe;

use crate::harness::{Server, eventually, succeed, yomi};

/// One stone is set. Black makes five along the top.
const PSQ: &str = "Piskvorky 15x15, 11:11, 0\n1,1,0\n1,9,5\n2,1,5\n3,9,5\n3,1,5\n5,9,5\n4,1,5\n7,9,5\n5,1,5\nAnn\nBo\n-1\n2,Standard\n";

async fn import(server: &Server, content: impl AsRef<[u8]>, flags: &[&str]) -> Value {
    fs::write(server.folder.path().join("file"), content).unwrap();
    serde_json::from_str(&succeed(yomi(&server.folder).args(["import", "file", "--json"]).args(flags)).await)
        .unwrap()
}

async fn texts(server: &Server, sql: &str) -> Vec<String> {
    sqlx::query_scalar(AssertSqlSafe(sql.to_owned())).fetch_all(&mut server.database().await).await.unwrap()
}

async fn until_counted_and_learned(server: &Server) {
    let pending = "SELECT id FROM games WHERE figured_at IS NULL OR studied_at IS NULL
                   UNION ALL SELECT task FROM jobs WHERE finished_at IS NULL";
    eventually(async || texts(server, pending).await.is_empty()).await;
}

/// Leaves the store as the migration leaves one of the first release.
async fn import_as_first_release(server: &Server, misread: &str) {
    import(server, misread, &[]).await;
    until_counted_and_learned(server).await;
    texts(server, "UPDATE games SET may_be_misread = 1 RETURNING id").await;
}

async fn arena_log(server: &Server) -> String {
    let arena = "arena tsumogiri tsumogiri tsumogiri tsumogiri --games 1 --logs logs";
    succeed(yomi(&server.folder).args(arena.split(' '))).await;
    let file = fs::read_dir(server.folder.path().join("logs")).unwrap().next().unwrap().unwrap();
    fs::read_to_string(file.path()).unwrap()
}

const WINS: &str =
    "SELECT player || ' ' || games FROM player_tallies WHERE measure = 'finish' AND facet = '0' ORDER BY 1";

#[tokio::test]
async fn a_gomoku_game_with_swapped_names_is_replaced_once() {
    let server = Server::start(&[]).await;
    let swapped = PSQ.replace("Ann\nBo", "Bo\nAnn");
    import_as_first_release(&server, &swapped).await;
    assert_eq!(texts(&server, WINS).await, ["name:Bo 1"]);

    let corrected = json!({"games": 1, "imported": 0, "duplicates": 1, "corrected": 1, "faults": []});
    assert_eq!(import(&server, PSQ, &[]).await, corrected);
    until_counted_and_learned(&server).await;
    assert_eq!(texts(&server, "SELECT name FROM seats ORDER BY seat").await, ["Ann", "Bo"]);
    assert_eq!(texts(&server, WINS).await, ["name:Ann 1"]);
    assert_eq!(texts(&server, "SELECT status FROM jobs").await, ["done", "done"]);

    // From now on the same moves with the colours swapped are another game.
    assert_eq!(import(&server, PSQ, &[]).await.get("corrected"), None);
    assert_eq!(import(&server, swapped, &[]).await["imported"], 1);
}

#[tokio::test]
async fn a_correction_does_not_bring_back_a_deleted_name() {
    let server = Server::start(&[]).await;
    import_as_first_release(&server, &PSQ.replace("Ann\nBo", "Bo\nAnn")).await;
    let member = server.member("Annie").await;
    let link = format!(
        "UPDATE imported_names SET account = {} WHERE name = 'Ann' RETURNING name",
        server.account(&member).await
    );
    texts(&server, &link).await;
    let deletion = server.request(reqwest::Method::DELETE, "/api/me").bearer_auth(&member);
    assert!(
        deletion
            .json(&json!({"password": crate::harness::PASSWORD}))
            .send()
            .await
            .unwrap()
            .status()
            .is_success()
    );

    assert_eq!(import(&server, PSQ, &[]).await["corrected"], 1);
    let stored = texts(
        &server,
        "SELECT name FROM seats UNION ALL SELECT name FROM imported_names UNION ALL SELECT lines FROM packed_logs",
    )
    .await;
    assert!(!stored.concat().contains("Ann"), "{stored:?}");
    assert_eq!(texts(&server, "SELECT name FROM seats WHERE rank = 2").await, ["Bo"]);
}

#[tokio::test]
async fn a_garbled_name_and_a_wrong_date_are_corrected_but_other_names_are_not_taken() {
    let server = Server::start(&[]).await;
    let log = arena_log(&server).await;
    let named = |name: &str, hour: &str| {
        let (start, rest) = log.split_once('\n').unwrap();
        let mut start: Value = start.parse().unwrap();
        (start["names"], start["played_at"]) =
            (json!([name, "b", "c", "d"]), json!(format!("2026-02-05T{hour}:00:00Z")));
        format!("{start}\n{rest}")
    };
    import_as_first_release(&server, &named("O誰eil", "09")).await;
    assert_eq!(import(&server, named("Anonymous", "21"), &[]).await.get("corrected"), None);

    let windows_1252 =
        named("O~Neil", "21").bytes().map(|byte| if byte == b'~' { 0x92 } else { byte }).collect::<Vec<u8>>();
    assert_eq!(import(&server, windows_1252, &["--encoding", "windows-1252"]).await["corrected"], 1);
    until_counted_and_learned(&server).await;
    let everybody = "SELECT 'name:' || name FROM imported_names UNION SELECT player FROM player_tallies UNION SELECT player FROM styles";
    let mut players = texts(&server, everybody).await;
    players.sort();
    assert_eq!(players, ["name:O’Neil", "name:b", "name:c", "name:d"]);
    let id = texts(&server, "SELECT id FROM games").await.concat();
    assert_eq!(server.get(&format!("/api/games/{id}"), "").await.1["played_at"], 1_770_325_200_000_i64);
}

#[tokio::test]
async fn a_single_hand_is_replayed_reviewed_and_exported_and_counts_nowhere() {
    let server = Server::start(&[]).await;
    let log = arena_log(&server).await;
    let hand = log.split_inclusive("{\"type\":\"end_kyoku\"}\n").nth(2).unwrap();
    assert_eq!(import(&server, hand, &[]).await["partial"], json!(["file"]));
    until_counted_and_learned(&server).await;
    let counted = "SELECT player FROM player_tallies UNION SELECT player FROM seat_figures UNION SELECT player FROM styles";
    assert_eq!(texts(&server, counted).await, [""; 0]);

    let (id, token) = (texts(&server, "SELECT id FROM games").await.concat(), server.guest("Aki").await);
    assert_eq!(server.get(&format!("/api/games/{id}"), "").await.1["seats"][0]["rank"], Value::Null);
    assert!(server.record_text(&id).await.contains(hand));
    let (status, review) = server.get(&format!("/api/games/{id}/review?seat=0"), &token).await;
    assert!(status == 200 && review["decisions"].as_array().unwrap().len() > 10, "{review}");
    assert!(succeed(yomi(&server.folder).arg("export")).await.contains("1 game"));
}
