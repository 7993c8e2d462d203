//! Only good lessons are learned.

use serde_json::json;
use tempfile::TempDir;

use crate::harness::{Server, fail, succeed, yomi};
use crate::learning::{import_history, json_of};
use crate::styles::LEAGUE;

#[tokio::test]
async fn guests_who_click_at_random_promote_nothing() {
    let server = Server::start(&["--retrain-after", "0"]).await;
    let guest = server.guest("Aki").await;
    for _ in 0..64 {
        let (_, mut socket) = server.seated(&guest, json!({})).await;
        socket.finish_at_random().await;
    }
    for model in ["tenpai", "danger"] {
        let refusal = fail(yomi(&server.folder).args(["train", model])).await;
        assert!(refusal.contains("too little real play") || refusal.contains("needs about"), "{refusal}");
    }
    assert_eq!(json_of(&server.folder, &["models"]).await["versions"], json!([]));
}

#[tokio::test]
async fn the_dashboard_tells_why_a_version_went_live_or_not() {
    let server = Server::start(&["--retrain-after", "0"]).await;
    let admin = server.admin("Root").await;
    import_history(&server.folder, 48).await;
    // The same games give the same regression, which gains nothing over itself.
    json_of(&server.folder, &["train", "score-linear"]).await;
    server.post("/api/admin/models/score-linear/promote", &admin, json!({"version": 1})).await;
    json_of(&server.folder, &["train", "score-linear"]).await;
    let second = &server.get("/api/admin/models/score-linear/versions", &admin).await.1[0];
    assert_eq!(
        (&second["status"], &second["verdict"]["reason"]),
        (&json!("rejected"), &json!("no_clear_gain"))
    );
    assert_eq!(second["verdict"]["gain"]["mean"], 0.0);
}

#[tokio::test]
#[ignore = "needs ../shared"]
async fn the_leagues_games_promote_policy() {
    let folder = TempDir::new().unwrap();
    succeed(yomi(&folder).args(["import", LEAGUE])).await;
    // It may take longer than the harness waits.
    let output = yomi(&folder)
        .args(["train", "policy", "--json", "--nice=0"])
        .kill_on_drop(true)
        .output()
        .await
        .unwrap();
    let version: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    eprintln!("{}", version["verdict"]);
    assert_eq!((&version["status"], &version["verdict"]["reason"]), (&json!("live"), &json!("clear_gain")));
}
