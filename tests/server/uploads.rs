//! Games that people bring to review, and `yomi review`.

use std::io::Write;

use flate2::write::GzEncoder;
use reqwest::{Body, Method};
use serde_json::{Value, json};

use crate::harness::{Server, answer, assert_problem, field, succeed, yomi};

impl Server {
    pub async fn upload(&self, token: &str, query: &str, record: impl Into<Body>) -> (u16, Value) {
        answer(self.request(Method::POST, &format!("/api/uploads{query}")).bearer_auth(token).body(record))
            .await
    }

    pub async fn choose_seat(&self, token: &str, upload: &str, seat: Option<u8>) -> (u16, Value) {
        let request = self.request(Method::PUT, &format!("/api/uploads/{upload}/seat"));
        answer(request.bearer_auth(token).json(&json!({"seat": seat}))).await
    }

    /// Four east-only games as mjai, in which Rin plays at random from seat 0, 1, 2 and 3.
    pub async fn arena_records(&self) -> Vec<String> {
        let arena = "arena random greedy greedy greedy --games 4 --seed 5 --length east --logs logs";
        succeed(yomi(&self.folder).args(arena.split(' '))).await;
        let files = std::fs::read_dir(self.folder.path().join("logs")).unwrap();
        let read =
            |file: std::io::Result<std::fs::DirEntry>| std::fs::read_to_string(file.unwrap().path()).unwrap();
        let mut records: Vec<String> =
            files.map(read).map(|text| text.replace("\"random\"", "\"Rin\"")).collect();
        records.sort_by_key(|record| record.find("Rin"));
        records
    }
}

#[tokio::test]
async fn an_upload_can_be_replayed_by_its_link_and_is_in_no_history() {
    let server = Server::start(&[]).await;
    let (aki, records) = (server.guest("Aki").await, server.arena_records().await);
    let id = field(server.upload(&aki, "?seat=0", records[0].clone()).await, "id");

    let path = format!("/api/games/{id}");
    assert_eq!(server.get(&path, &aki).await.1["you"], 0);
    let (_, info) = server.get(&path, "").await;
    assert_eq!((&info["you"], &info["seats"][0]["name"]), (&Value::Null, &json!("Rin")));
    assert_eq!(server.record(&id).await.len(), records[0].lines().count());
    assert!(server.get(&format!("{path}/review?seat=0"), "").await.1["mistakes"][0].is_number());

    for player in ["me", "name:Rin"] {
        assert_eq!(server.get(&format!("/api/games?player={player}"), &aki).await.1["games"], json!([]));
    }
    let stored = "SELECT (SELECT count(*) FROM games) + (SELECT count(*) FROM imported_names)";
    assert_eq!(
        sqlx::query_scalar::<_, i64>(stored).fetch_one(&mut server.database().await).await.unwrap(),
        0
    );

    assert_eq!(server.delete(&format!("/api/uploads/{id}"), &aki).await.0, 204);
    for part in ["", "/record", "/review?seat=0"] {
        assert_problem(server.get(&format!("{path}{part}"), &aki).await, 404, "not_found");
    }
}

#[tokio::test]
async fn one_game_is_one_upload_in_whatever_form_it_comes() {
    let server = Server::start(&[]).await;
    let (aki, record) = (server.guest("Aki").await, server.arena_records().await.remove(0));
    let id = field(server.upload(&aki, "", record.clone()).await, "id");
    let (_, tenhou) = server.get(&format!("/api/games/{id}/record?format=tenhou"), "").await;
    let mut gzip = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(record.as_bytes()).unwrap();
    let forms: [Vec<u8>; 6] = [
        format!("\u{feff}{}", record.replace('\n', "\r\n")).into(),
        gzip.finish().unwrap(),
        format!("{tenhou:#}").into(),
        format!("```json\n{tenhou}\n```\n").into(),
        format!("https://tenhou.net/6/#json={tenhou}&ts=0\n").into(),
        format!("\u{feff}{tenhou}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for form in forms {
        assert_eq!(field(server.upload(&aki, "", form).await, "id"), id);
    }
    assert_ne!(field(server.upload(&server.guest("Ben").await, "", record.clone()).await, "id"), id);

    let first_hand = &record[..record.find("{\"type\":\"end_kyoku\"}").unwrap()];
    let hand = field(server.upload(&aki, "", format!("{first_hand}{{\"type\":\"end_kyoku\"}}")).await, "id");
    assert_eq!(server.get(&format!("/api/games/{hand}/review?seat=0"), "").await.0, 200);
}

#[tokio::test]
async fn a_gomoku_upload_has_its_expectations() {
    let server = Server::start(&[]).await;
    let (played, ben) = (crate::gomoku::lost_game(&server).await, server.guest("Ben").await);
    let psq =
        server.request(Method::GET, &format!("/api/games/{played}/record?format=psq")).send().await.unwrap();
    let id = field(server.upload(&ben, "?seat=1", psq.text().await.unwrap()).await, "id");
    assert!(server.get(&format!("/api/games/{id}/expectations"), &ben).await.1["moves"][0].is_object());
    assert_eq!(server.get("/api/me/leaks", &ben).await.1["games"], json!([]));
}

#[tokio::test]
async fn the_seat_is_found_by_a_name_that_the_owner_had_before() {
    let server = Server::start(&[]).await;
    let (aki, records) = (server.guest("Aki").await, server.arena_records().await);
    let (_, first) = server.upload(&aki, "", records[1].clone()).await;
    assert_eq!(first["seat"], Value::Null);
    let id = first["id"].as_str().unwrap();
    assert_problem(server.choose_seat(&aki, id, Some(4)).await, 400, "malformed");
    assert_eq!(server.choose_seat(&aki, id, Some(1)).await.0, 204);
    assert_eq!(server.upload(&aki, "", records[3].clone()).await.1["seat"], 3);
}

#[tokio::test]
async fn a_refusal_names_its_cause_and_each_limit_holds() {
    let server = Server::start(&["--max-uploads-per-account=1", "--uploads-per-minute=20"]).await;
    let (aki, records) = (server.guest("Aki").await, server.arena_records().await);
    let cases = [
        (String::new(), 400, "empty"),
        ("hello".into(), 400, "neither an mjai record"),
        ("https://tenhou.net/0/?log=2026010100gm-00a9-0000-00000000".into(), 400, "fetches nothing"),
        (records[0].replace(r#""pai":"9m""#, r#""pai":"1m""#), 400, "in hand"),
        (records.concat(), 400, "4 games"),
        (" ".repeat((2 << 20) + 1), 413, "2 MiB"),
    ];
    for (body, expected, cause) in cases {
        let (status, problem) = server.upload(&aki, "", body).await;
        assert!(status == expected && problem["message"].as_str().unwrap().contains(cause), "{problem}");
    }
    assert_eq!(server.get("/api/uploads", &aki).await.1, json!({"items": [], "limit": 1}));

    assert_eq!(server.upload(&aki, "", records[0].clone()).await.0, 200);
    assert_problem(server.upload(&aki, "", records[1].clone()).await, 409, "conflict");
    crate::harness::eventually(async || server.upload(&aki, "", "").await.0 == 429).await;
}

#[tokio::test]
async fn the_command_prints_mistakes_with_hands_and_reasons() {
    let server = Server::start(&[]).await;
    std::fs::write(server.folder.path().join("game.mjson"), &server.arena_records().await[0]).unwrap();
    let text = succeed(yomi(&server.folder).args("review game.mjson --seat 0 --mistakes 2".split(' '))).await;
    let lines = |label: &str| text.lines().filter(|line| line.trim_start().starts_with(label)).count();
    assert_eq!(["Hand ", "Played ", "Yomi "].map(lines), [2; 3], "{text}");
    assert!(lines("Why ") >= 2 && text.contains("Blunder costing"), "{text}");
}
