//! A server that a club keeps to itself.

use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpStream;

use crate::access::{World, table};
use crate::harness::{PASSWORD, Server, assert_problem, field, soon};

#[tokio::test]
async fn a_stranger_gets_nothing_by_any_route_or_socket() {
    let (mut world, mut calls) = (World::new().await, Vec::new());
    for row in table() {
        calls.push((world.call(&row, "anonymous", "").await, row.route));
    }
    let server = &mut world.server;
    let (guest, guests_bot) = (server.guest("From before").await, server.bot("Their bot").await);
    let member = server.member("Aki").await;
    let room = server.room(&member, ["me", "open", "open", "open"], json!({})).await;
    server.restart_with("--private").await;

    for token in ["", "a-guess", &guest, &guests_bot] {
        for (call, route) in &calls {
            let expected = match route.as_str() {
                "GET /healthz" | "GET /api/site" | "POST /api/sessions" => 200,
                "POST /api/members" => 403,
                _ => 401,
            };
            assert_eq!(call.status(server, token).await, expected, "{route} with the token {token:?}");
        }
        let mut bot = BufReader::new(TcpStream::connect(&server.mjsonp).await.unwrap());
        let join = json!({"type": "join", "name": "any", "room": format!("{room}_{token}")});
        bot.write_all(format!("{join}\n").as_bytes()).await.unwrap();
        let (mut lines, mut heard) = (bot.lines(), Vec::new());
        while let Some(line) = soon(lines.next_line()).await.unwrap() {
            heard.push(line.parse::<Value>().unwrap()["code"].take());
        }
        assert_eq!(heard, [Value::Null, json!("unauthorized")]);
    }
    assert_eq!(server.info(&room, &member).await["you"], 0);
    let own_bot = field(server.post("/api/bots", &member, json!({"name": "Aki's bot"})).await, "token");
    server.join(&room, &own_bot).await;
}

#[tokio::test]
async fn an_invitation_lets_so_many_sign_up_and_a_guest_keeps_their_account() {
    let mut server = Server::start(&["--invite-only", "--site-name=東風 Club"]).await;
    let guest = server.guest("Ben").await;
    let (account, admin) = (server.account(&guest).await, server.admin("Aki").await);
    server.restart_with("--no-guests").await;
    let site = json!({"name": "東風 Club", "invite_only": true, "no_guests": true, "require_sign_in": false});
    assert_eq!(server.get("/api/site", "").await.1, site);
    assert_problem(server.post("/api/guests", "", json!({"name": "Cho"})).await, 403, "forbidden");
    assert_eq!(
        (server.get("/api/me", &guest).await.0, server.get("/api/leaderboard", &guest).await.0),
        (401, 200)
    );

    let invite = async || {
        field(server.post("/api/admin/invitations", &admin, json!({"uses": 2, "days": 1})).await, "code")
    };
    let sign_up = async |token: &str, name: &str, code: &str| {
        server
            .post("/api/members", token, json!({"name": name, "password": PASSWORD, "invitation": code}))
            .await
    };
    let (code, withdrawn) = (invite().await, invite().await);
    assert_eq!(server.delete(&format!("/api/admin/invitations/{withdrawn}"), &admin).await.0, 204);
    // Without a good one, nobody learns that a name is taken. With one, a refusal uses nothing up.
    assert_problem(sign_up("", "Aki", &withdrawn).await, 403, "forbidden");
    assert_problem(sign_up("", "Aki", &code).await, 409, "name_taken");
    assert_eq!(server.account(&field(sign_up(&guest, "Ben", &code).await, "token")).await, account);
    assert_eq!(sign_up("", "Cho", &code).await.0, 200);
    assert_problem(sign_up("", "Dai", &code).await, 403, "forbidden");
    assert_eq!(server.get("/api/admin/invitations", &admin).await.1, json!([]));
}
