//! The jobs that admins start: imports, trainings and matches.

use std::fs;
use std::io::{Cursor, Write};

use flate2::write::GzEncoder;
use reqwest::Method;
use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::figures::download;
use crate::harness::{Server, answer, assert_problem, eventually, succeed, yomi};

/// The names and texts of short games, which the shipped models know nothing like.
pub async fn records(server: &Server, games: u32) -> Vec<(String, String)> {
    let arena = format!("arena greedy random greedy yomi --games {games} --length east --logs logs");
    succeed(yomi(&server.folder).args(arena.split(' '))).await;
    let files = fs::read_dir(server.folder.path().join("logs")).unwrap().map(Result::unwrap);
    files
        .map(|file| (file.file_name().into_string().unwrap(), fs::read_to_string(file.path()).unwrap()))
        .collect()
}

pub async fn upload(server: &Server, token: &str, files: &[(String, impl AsRef<[u8]>)]) -> (u16, Value) {
    let mut body = Vec::new();
    for (name, content) in files {
        write!(body, "--edge\r\nContent-Disposition: form-data; name=\"file\"; filename=\"{name}\"\r\n\r\n")
            .unwrap();
        body.extend_from_slice(content.as_ref());
        body.extend(b"\r\n");
    }
    body.extend(b"--edge--\r\n");
    let request = server.request(Method::POST, "/api/admin/jobs/import").bearer_auth(token);
    answer(request.header("content-type", "multipart/form-data; boundary=edge").body(body)).await
}

async fn now(server: &Server, token: &str, job: &Value) -> Value {
    server.get(&format!("/api/admin/jobs/{}", job["id"]), token).await.1
}

/// The job that a request queued, once it is over.
pub async fn ended(server: &Server, token: &str, (status, job): (u16, Value)) -> Value {
    assert_eq!(status, 200, "{job}");
    eventually(async || !now(server, token, &job).await["finished_at"].is_null()).await;
    now(server, token, &job).await
}

#[tokio::test]
async fn an_upload_stores_the_sound_games_and_names_each_bad_file() {
    let server = Server::start(&[]).await;
    let (admin, games) = (server.admin("Root").await, records(&server, 3).await);
    let mut gzip = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(games[1].1.as_bytes()).unwrap();
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [("again.mjson", &*games[0].1), ("new.mjson", &games[2].1), ("空.json", "")] {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    let files = [
        ("a.mjson".to_owned(), games[0].1.clone().into_bytes()),
        ("b.gz".to_owned(), gzip.finish().unwrap()),
        ("../牌譜.zip".to_owned(), zip.finish().unwrap().into_inner()),
        ("=1+1".to_owned(), b"minutes of the meeting".to_vec()),
    ];
    let job = ended(&server, &admin, upload(&server, &admin, &files).await).await;
    let report = &job["outcome"];
    assert_eq!(
        [&job["status"], &report["imported"], &report["duplicates"]],
        [&json!("done"), &json!(3), &json!(1)]
    );
    assert_eq!(
        report["faults"][0],
        json!({"file": "../牌譜.zip/空.json", "hand": null, "message": "the file is empty"})
    );
    assert!(download(&server, "/api/admin/jobs/1/csv", &admin).await.contains("\r\n'=1+1,,"));

    let many = vec![(String::new(), ""); 2_001];
    assert_problem(upload(&server, &admin, &many).await, 413, "too_large");
    assert_problem(upload(&server, &admin, &many[..0]).await, 400, "malformed");
    assert_problem(server.post("/api/admin/jobs/import", &admin, json!({})).await, 400, "malformed");
}

#[tokio::test]
async fn a_model_is_retrained_rolled_back_and_promoted() {
    let server = Server::start(&[]).await;
    let admin = server.admin("Root").await;
    let retrain =
        async |spec: &str| server.post("/api/admin/jobs/retrain", &admin, json!({"spec": spec})).await;
    let act =
        async |verb: &str, body| server.post(&format!("/api/admin/models/tenpai/{verb}"), &admin, body).await;
    let live = async || server.get("/api/admin/models", &admin).await.1[0]["live"].clone();
    for spec in ["opponent", "oracle", "tenpai:epochs=0"] {
        assert_problem(retrain(spec).await, 400, "malformed");
    }
    let early = ended(&server, &admin, retrain("tenpai").await).await;
    assert_eq!((&early["status"], &early["outcome"]["kind"]), (&json!("failed"), &json!("too_few_games")));

    // Jobs run in order, so these need not wait for the upload.
    upload(&server, &admin, &records(&server, 48).await).await;
    retrain("tenpai:epochs=1").await;
    assert_eq!(ended(&server, &admin, retrain("tenpai:epochs=1").await).await["outcome"]["version"], 2);
    let versions = server.get("/api/admin/models/tenpai/versions", &admin).await.1;
    assert!(
        versions[0]["version"] == 2 && versions[0]["calibration"].as_array().unwrap().len() > 2,
        "{versions}"
    );
    assert_eq!(server.get("/api/admin/models/tenpai/versions?to=2020-01-01", &admin).await.1, json!([]));
    assert!(download(&server, "/api/admin/models/tenpai/csv", &admin).await.contains(",log_loss,0."));

    // A rollback undoes the last promotion, whichever version is the newer.
    for version in [2, 1] {
        assert_eq!(act("promote", json!({"version": version})).await.0, 204);
        assert_eq!(live().await, version);
    }
    for expected in [json!(2), Value::Null] {
        assert_eq!(act("roll-back", json!({})).await.0, 204);
        assert_eq!(live().await, expected);
    }
    assert_problem(act("roll-back", json!({})).await, 409, "conflict");
    assert_problem(act("promote", json!({"version": 3})).await, 404, "not_found");
}

#[tokio::test]
async fn a_match_outlives_a_kill_and_can_be_cancelled() {
    let mut server = Server::start(&[]).await;
    let admin = server.admin("Root").await;
    let arena = |first: &str, games: u32| json!({"players": [first, "random", "greedy", "tsumogiri"], "games": games, "length": "east", "seed": 5});
    for bad in [
        arena("mjsonp:true", 8),
        arena("greedy", 2_004),
        arena("greedy", 9),
        json!({"players": [], "games": 8}),
    ] {
        assert_problem(server.post("/api/admin/jobs/arena", &admin, bad).await, 400, "malformed");
    }
    let (_, endless) = server.post("/api/admin/jobs/arena", &admin, arena("uct:ms=200", 2_000)).await;
    let short = server.post("/api/admin/jobs/arena", &admin, arena("greedy", 8)).await;
    eventually(async || now(&server, &admin, &endless).await["status"] == "running").await;
    let cancel = format!("/api/admin/jobs/{}/cancel", endless["id"]);
    assert_eq!(server.post(&cancel, &admin, json!({})).await.1["status"], "cancelled");
    assert_problem(server.post(&cancel, &admin, json!({})).await, 409, "conflict");
    let report = ended(&server, &admin, short).await["outcome"].clone();
    let command = "arena greedy random greedy tsumogiri --games 8 --length east --seed 5 --json";
    let expected: Value =
        serde_json::from_str(&succeed(yomi(&server.folder).args(command.split(' '))).await).unwrap();
    assert_eq!(report["players"][0]["rank"]["mean"], expected["players"][0]["mean_rank"]);
    assert_eq!(download(&server, "/api/admin/jobs/2/csv", &admin).await.lines().count(), 5);

    let long = server.post("/api/admin/jobs/arena", &admin, arena("greedy", 200)).await;
    eventually(async || now(&server, &admin, &long.1).await["status"] != "queued").await;
    server.kill().await;
    server.start_again().await;
    assert_eq!(ended(&server, &admin, long).await["outcome"]["games"], 200);
}
