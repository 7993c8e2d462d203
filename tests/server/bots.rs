//! Bot accounts and their websockets.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;

use crate::harness::{Server, answer, assert_problem, choose, events, fail, field, succeed, yomi};

#[tokio::test]
async fn an_owner_creates_lists_revokes_and_renews() {
    let server = Server::start(&["--heartbeat=3600"]).await;
    let (owner, other) = (server.guest("Aki").await, server.guest("Ben").await);
    let (_, bot) = server.post("/api/bots", &owner, json!({"name": "Kite"})).await;
    let (token, path) = (bot["token"].as_str().unwrap(), format!("/api/bots/{}/token", bot["id"]));
    let listing = |has_token| json!([{"id": bot["id"], "name": "Kite", "has_token": has_token}]);
    let revoke = |by| answer(server.request(Method::DELETE, &path).bearer_auth(by));

    assert_eq!(server.get("/api/bots", &owner).await.1, listing(true));
    assert_eq!(server.get("/api/bots", &other).await.1, json!([]));
    assert_problem(server.post("/api/bots", &other, json!({"name": "kite"})).await, 409, "conflict");
    assert_problem(server.post("/api/bots", token, json!({"name": "Kite 2"})).await, 403, "forbidden");
    assert_problem(server.post(&path, &other, json!({})).await, 404, "not_found");
    assert_problem(revoke(&other).await, 404, "not_found");

    let room = server.room(token, ["me", "open", "open", "open"], json!({})).await;
    let mut socket = server.join(&room, token).await;
    assert_eq!(server.info(&room, "").await["seats"][0]["kind"], "bot");
    assert_eq!(revoke(&owner).await.0, 204);
    assert_eq!(socket.until("error").await["code"], "unauthorized");
    assert_eq!(socket.next().await, None);
    assert_eq!(server.get("/api/bots", &owner).await.1, listing(false));

    let renewed = field(server.post(&path, &owner, json!({})).await, "token");
    assert_eq!(server.get("/api/me", &renewed).await.1["name"], "Kite");
    assert_problem(server.get("/api/me", token).await, 401, "unauthorized");
}

#[tokio::test]
async fn the_operator_manages_tokens_while_the_server_runs() {
    let server = Server::start(&[]).await;
    let tokens = async |args: &[&str]| succeed(yomi(&server.folder).arg("tokens").args(args)).await;
    let (first, second) = (tokens(&["issue", "Kite"]).await, tokens(&["issue", "Kite"]).await);
    assert_eq!(server.get("/api/me", first.trim()).await.0, 401);
    assert_eq!(server.get("/api/me", second.trim()).await.0, 200);
    assert_eq!(tokens(&["list"]).await, "active\tKite\n");

    tokens(&["revoke", "Kite"]).await;
    assert_eq!(server.get("/api/me", second.trim()).await.0, 401);
    assert!(fail(yomi(&server.folder).args(["tokens", "revoke", "Hawk"])).await.contains("no bot is named"));
}

#[tokio::test]
async fn every_message_is_acknowledged_and_an_illegal_move_gets_another_try() {
    let server = Server::start(&[]).await;
    let token = server.bot("Kite").await;
    let mut socket = server.connect("/ws/validate", &token).await.unwrap();
    let prompt = socket.prompt().await;
    assert_eq!(prompt["time"]["bank_ms"], 15_000);

    let illegal = json!({"type": "none", "request_id": prompt["request_id"]});
    for (message, status) in
        [(illegal, "rejected"), (json!("?"), "unparseable"), (choose(&prompt), "accepted")]
    {
        socket.send(message).await;
        let ack = socket.until("action_ack").await;
        assert_eq!((ack["status"].as_str(), ack["reason"].is_string()), (Some(status), status != "accepted"));
    }
    socket.finish().await;
    let result = socket.next().await.unwrap();
    assert_eq!((&result["type"], &result["passed"]), (&json!("validation_result"), &json!(false)));
    assert!(result["reason"].as_str().unwrap().contains("none is not among the legal moves"));
}

#[tokio::test]
async fn a_late_answer_is_defaulted_and_then_stale() {
    let server = Server::start(&[]).await;
    let token = server.bot("Kite").await;
    let clock = json!({"clock": {"turn_ms": 1000, "bank_ms": 100}});
    let room = server.room(&token, ["me", "greedy", "greedy", "greedy"], clock).await;
    let mut socket = server.join(&room, &token).await;
    let prompt = socket.prompt().await;

    let ack = socket.until("action_ack").await;
    assert_eq!(
        (&ack["status"], &ack["bank_consumed_ms"], &ack["bank_ms"]),
        (&json!("defaulted"), &json!(100), &json!(0))
    );
    assert_eq!(ack["action"], socket.until("dahai").await);
    socket.send(choose(&prompt)).await;
    socket.until("error").await;
    let ack = socket.next().await.unwrap();
    assert_eq!((&ack["status"], &ack["request_id"]), (&json!("stale"), &prompt["request_id"]));
}

#[tokio::test]
async fn a_bot_rejoins_its_validation_game_and_passes() {
    let server = Server::start(&[]).await;
    assert_eq!(server.connect("/ws/validate", &server.guest("Aki").await).await.unwrap_err(), 403);
    let token = server.bot("Kite").await;
    let mut first = server.connect("/ws/validate", &token).await.unwrap();
    first.play(2).await;
    assert_eq!(first.seen[0]["names"], json!(["Kite", "tsumogiri", "tsumogiri", "tsumogiri"]));

    let mut second = server.connect("/ws/validate", &token).await.unwrap();
    second.finish().await;
    assert!(events(&second.seen).starts_with(&events(&first.seen)));
    assert_eq!(second.next().await.unwrap(), json!({"type": "validation_result", "passed": true}));
}

#[tokio::test]
async fn four_queueing_bots_share_a_table() {
    let server = Server::start(&["--queue-wait=600"]).await;
    let tokens = join_all(["A", "B", "C", "D"].map(|name| server.bot(name))).await;
    let queue = async |token| server.connect("/ws/ranked", token).await.unwrap();

    // One bot takes one place in the queue, however often it connects.
    let (mut one, mut other) = (queue(&tokens[0]).await, queue(&tokens[0]).await);
    let (error, kept) = tokio::select! {
        error = one.until("error") => (error, 1),
        error = other.until("error") => (error, 0),
    };
    assert_eq!(error["code"], "replaced");
    let mut sockets = join_all(tokens[1..].iter().map(|token| queue(token))).await;
    sockets.extend([one, other].into_iter().nth(kept));

    let ends = join_all(sockets.iter_mut().map(|socket| socket.finish())).await;
    assert!(ends.iter().all(|end| *end == ends[0]));
    assert_eq!(sockets[0].seen[0]["rules"]["length"], "south");
}

#[tokio::test]
async fn ai_fills_the_table_of_a_bot_that_queues_alone() {
    let server = Server::start(&["--queue-wait=0.1"]).await;
    let mut socket = server.connect("/ws/ranked", &server.bot("Kite").await).await.unwrap();
    let start = socket.next().await.unwrap();
    assert_eq!(start["names"][start["id"].as_u64().unwrap() as usize], "Kite");
    socket.play(1).await;
}
