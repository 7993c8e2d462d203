//! The AI that plays as one person does, and who may seat it.

use reqwest::Method;
use serde_json::{Value, json};
use yomi_ai::riichi::Spec;

use crate::harness::{PASSWORD, Server, answer, assert_problem, eventually};

/// A member with a style, and the spec of their double.
async fn member_with_double(server: &Server, name: &str) -> (String, String) {
    let token = server.member(name).await;
    let room = server.room(&token, ["me", "greedy", "greedy", "greedy"], json!({})).await;
    server.join(&room, &token).await.finish_in_earnest().await;
    eventually(async || server.get("/api/me/style", &token).await.1["games"] == 1).await;
    let spec = server.get("/api/doubles", &token).await.1["doubles"][0]["spec"].as_str().unwrap().to_owned();
    (token, spec)
}

async fn seat(server: &Server, token: &str, double: &str, rated: bool) -> (u16, Value) {
    server
        .post("/api/rooms", token, json!({"seats": ["me", double, "greedy", "greedy"], "rated": rated}))
        .await
}

async fn share(server: &Server, token: &str, shared: bool) {
    let request =
        server.request(Method::PUT, "/api/me/double").bearer_auth(token).json(&json!({"shared": shared}));
    assert_eq!(answer(request).await.0, 204);
}

#[tokio::test]
async fn a_double_is_labelled_unrated_and_seated_by_others_only_while_it_is_shared() {
    let server = Server::start(&[]).await;
    let ((mika, double), ben) = (member_with_double(&server, "Mika").await, server.guest("Ben").await);
    let label = json!({"kind": "ai", "name": "Mika (AI double)"});
    assert_eq!(seat(&server, &mika, "double", false).await.1["seats"][1], label);
    assert_problem(seat(&server, &mika, "double", true).await, 400, "malformed");
    assert_problem(seat(&server, &mika, "double:me", false).await, 400, "malformed");
    let gomoku = json!({"game": "gomoku", "seats": ["me", "double"]});
    assert_problem(server.post("/api/rooms", &mika, gomoku).await, 400, "malformed");
    assert_problem(seat(&server, &ben, "double", false).await, 409, "conflict");
    assert_problem(seat(&server, &ben, &double, false).await, 403, "forbidden");
    assert_eq!(server.get("/api/doubles", &ben).await.1, json!({"shared": false, "doubles": []}));

    share(&server, &mika, true).await;
    assert_eq!(server.get("/api/doubles", &ben).await.1["doubles"][0]["name"], "Mika");
    let room = server.room(&ben, ["me", &double, "greedy", "greedy"], json!({})).await;
    server.join(&room, &ben).await.finish_in_earnest().await;
    assert_eq!(server.record(&room).await[0]["names"][1], label["name"]);
    assert_eq!(server.get(&format!("/api/games/{room}"), &ben).await.1["seats"][1]["kind"], "ai");
    eventually(async || server.get("/api/me/style", &ben).await.1["games"] == 1).await;
    assert_eq!(server.get("/api/me/style", &mika).await.1["games"], 1, "a double teaches its player nothing");
    let export = server.get("/api/me/export", &mika).await.1;
    assert!(
        export["double_games"][0]["seat"] == 1 && !export.to_string().contains(&room),
        "the game is Ben's"
    );

    share(&server, &mika, false).await;
    assert_problem(seat(&server, &ben, &double, false).await, 403, "forbidden");
    let rematch = server.post(&format!("/api/rooms/{room}/rematch"), &ben, json!({})).await.1;
    assert_eq!(rematch["seats"][1], json!({"kind": "ai", "name": Spec::default().to_string()}));
}

#[tokio::test]
async fn a_double_outlasts_a_restart_and_goes_with_its_account() {
    let mut server = Server::start(&[]).await;
    let ((mika, double), ben) = (member_with_double(&server, "Mika").await, server.guest("Ben").await);
    share(&server, &mika, true).await;
    let room = server.room(&ben, ["me", &double, "greedy", "greedy"], json!({})).await;
    server.join(&room, &ben).await.play(2).await;
    server.kill().await;
    server.start_again().await;
    assert_eq!(server.info(&room, &ben).await["seats"][1]["name"], "Mika (AI double)");

    let delete =
        server.request(Method::DELETE, "/api/me").bearer_auth(&mika).json(&json!({"password": PASSWORD}));
    assert_eq!(answer(delete).await.0, 204);
    assert_eq!(server.info(&room, &ben).await["seats"][1], json!({"kind": "ai", "name": "[deleted]"}));
    server.join(&room, &ben).await.finish().await;
    assert_eq!(server.record(&room).await[0]["names"][1], "[deleted]");
    assert_eq!(server.get(&format!("/api/games/{room}"), &ben).await.1["seats"][1]["name"], "[deleted]");
    assert_problem(seat(&server, &ben, &double, false).await, 403, "forbidden");
}

#[tokio::test]
async fn a_double_sits_in_after_a_drop_and_its_moves_teach_no_style() {
    let server = Server::start(&["--grace", "1"]).await;
    let ((mika, _), ben) = (member_with_double(&server, "Mika").await, server.guest("Ben").await);
    let room = server.room(&mika, ["me", "open", "greedy", "greedy"], json!({})).await;
    let (mut leaving, mut staying) = (server.join(&room, &mika).await, server.join(&room, &ben).await);
    leaving.prompt().await;
    drop(leaving);
    staying.finish_in_earnest().await;
    assert!(server.metric("yomi_doubles_total").await >= Some(1.0));
    eventually(async || server.get("/api/me/style", &ben).await.1["games"] == 1).await;
    assert_eq!(server.get("/api/me/style", &mika).await.1["games"], 1);
}
