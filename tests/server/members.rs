//! Signing up, in and out, and the admins that the command line makes.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{PASSWORD, Server, answer, assert_problem, fail, field, succeed};

async fn sign_up(server: &Server, token: &str, name: &str, password: &str) -> (u16, Value) {
    server.post("/api/members", token, json!({"name": name, "password": password})).await
}

async fn change_password(server: &Server, token: &str, current: &str, new: &str) -> (u16, Value) {
    let request = server.request(Method::PUT, "/api/me/password").bearer_auth(token);
    answer(request.json(&json!({"current": current, "new": new}))).await
}

#[tokio::test]
async fn a_guest_who_signs_up_keeps_their_account_and_their_seat() {
    let server = Server::start(&[]).await;
    let (guest, room) = server.solo(json!({})).await;
    let id = server.account(&guest).await;
    server.join(&room, &guest).await.play(2).await;

    let member = field(sign_up(&server, &guest, "Akira", PASSWORD).await, "token");
    let me = server.get("/api/me", &member).await.1;
    assert_eq!(me, json!({"id": id, "kind": "member", "admin": false, "name": "Akira", "rooms": [room]}));
    assert_problem(server.get("/api/me", &guest).await, 401, "unauthorized");
    assert_problem(sign_up(&server, &member, "Again", PASSWORD).await, 409, "conflict");

    let elsewhere = field(server.sign_in("ａｋｉｒａ", PASSWORD).await, "token");
    server.join(&room, &elsewhere).await.play(2).await;
}

#[tokio::test]
async fn nobody_can_pass_for_a_member_a_bot_or_an_ai() {
    let server = Server::start(&[]).await;
    let earlier = server.guest("mika").await;
    let (member, _) = (server.member("Mika").await, server.bot("Kite").await);
    for name in ["MIKA", "Ｍｉｋａ", "Mi\u{200b}ka", "kite", "Greedy", "uct:iterations=9", "[deleted]"] {
        assert_problem(server.post("/api/guests", "", json!({"name": name})).await, 409, "name_taken");
        assert_problem(sign_up(&server, "", name, PASSWORD).await, 409, "name_taken");
        assert_eq!(server.post("/api/bots", &member, json!({"name": name})).await.0, 409);
    }
    let id = server.account(&earlier).await;
    assert_eq!(server.get("/api/me", &earlier).await.1["name"], format!("Guest {id}"));
}

#[tokio::test]
async fn a_wrong_password_and_an_unknown_name_get_one_answer() {
    let server = Server::start(&[]).await;
    for password in ["short", "longname", &"x".repeat(129)] {
        assert_problem(sign_up(&server, "", "LongName", password).await, 400, "invalid_password");
    }
    server.member("Mika").await;
    server.guest("Guest").await;
    let wrong = server.sign_in("Mika", "not the password").await;
    assert_problem(wrong.clone(), 401, "unauthorized");
    for name in ["Nobody", "Guest", "", "a\0b"] {
        assert_eq!(server.sign_in(name, PASSWORD).await, wrong);
    }
}

#[tokio::test]
async fn passwords_are_limited_by_name_and_by_address() {
    let server = Server::start(&["--guesses-per-minute=1"]).await;
    server.member("Mika").await;
    assert_eq!(server.sign_in("Mika", "a first guess").await.0, 401);
    assert_problem(server.sign_in("MIKA", PASSWORD).await, 429, "rate_limited");
    assert_eq!(server.sign_in("Other", PASSWORD).await.0, 401);

    let server = Server::start(&["--passwords-per-minute=1"]).await;
    server.member("Mika").await;
    assert_problem(server.sign_in("Mika", PASSWORD).await, 429, "rate_limited");
    assert_problem(sign_up(&server, "", "Other", PASSWORD).await, 429, "rate_limited");
}

#[tokio::test]
async fn ending_sessions_closes_their_sockets_and_no_others() {
    // No heartbeat comes in this test's time, so only the sign-out event can close a socket.
    let server = Server::start(&["--heartbeat=3600"]).await;
    server.member("Mika").await;
    let session = async |password| {
        let token = field(server.sign_in("Mika", password).await, "token");
        let room = server.room(&token, ["me", "greedy", "greedy", "greedy"], json!({})).await;
        (server.join(&room, &token).await, token)
    };
    let ((mut first, leaving), (mut second, staying)) = (session(PASSWORD).await, session(PASSWORD).await);
    assert_eq!(server.delete("/api/sessions/current", &leaving).await.0, 204);
    assert_eq!(first.until("error").await["code"], "unauthorized");
    second.play(2).await;

    assert_problem(
        change_password(&server, &staying, "wrong", "a new password").await,
        403,
        "wrong_password",
    );
    let renewed = field(change_password(&server, &staying, PASSWORD, "a new password").await, "token");
    assert_eq!(second.until("error").await["code"], "unauthorized");
    assert_eq!(server.sign_in("Mika", PASSWORD).await.0, 401);

    let (mut third, last) = session("a new password").await;
    assert_eq!(server.delete("/api/sessions", &renewed).await.0, 204);
    assert_eq!(third.until("error").await["code"], "unauthorized");
    for token in [leaving, staying, renewed, last] {
        assert_eq!(server.get("/api/me", &token).await.0, 401);
    }
}

#[tokio::test]
async fn the_command_line_makes_and_unmakes_admins() {
    let server = Server::start(&[]).await;
    assert!(fail(&mut server.admin_command(&["create", "Root"], "")).await.contains("no password"));
    assert!(fail(&mut server.admin_command(&["grant", "Root"], "")).await.contains("no such member"));
    let (root, mika) = (server.admin("Root").await, server.member("Mika").await);
    let run = async |args: &[&str], input| succeed(&mut server.admin_command(args, input)).await;
    let is_admin = async |token| server.get("/api/me", token).await.1["admin"] == true;
    assert!(is_admin(&root).await && !is_admin(&mika).await);

    run(&["grant", "mika"], "").await;
    run(&["revoke", "Root"], "").await;
    assert!(!is_admin(&root).await && is_admin(&mika).await);
    assert_eq!(run(&["list"], "").await, "Mika\n");

    run(&["reset-password", "Mika"], "a new password\r\n").await;
    assert_eq!(server.get("/api/me", &mika).await.0, 401);
    assert_eq!(server.sign_in("Mika", "a new password").await.0, 200);
}

#[tokio::test]
async fn a_members_session_ends_after_thirty_days_of_rest() {
    let server = Server::start(&[]).await;
    let tokens = [server.member("Mika").await, server.guest("Aki").await, server.bot("Kite").await];
    let statuses_after = async |days: i64| {
        let age = sqlx::query("UPDATE tokens SET used_at = used_at - $1 * 86400000").bind(days);
        age.execute(&mut server.database().await).await.unwrap();
        join_all(tokens.iter().map(async |token| server.get("/api/me", token).await.0)).await
    };
    assert_eq!(statuses_after(29).await, [200, 200, 200]);
    assert_eq!(statuses_after(29).await, [200, 200, 200]);
    assert_eq!(statuses_after(31).await, [401, 200, 200]);
    assert_eq!(statuses_after(366).await, [401, 401, 200]);
}

#[tokio::test]
async fn a_members_cookie_is_guarded_and_their_password_is_not_stored() {
    let server = Server::start(&[]).await;
    let (ours, form) = (format!("http://{}", server.address), json!({"name": "Mika", "password": PASSWORD}));
    let change = json!({"current": PASSWORD, "new": PASSWORD});
    let mut cookie = String::new();
    for (method, path, body) in [
        (Method::POST, "/api/members", &form),
        (Method::POST, "/api/sessions", &form),
        (Method::PUT, "/api/me/password", &change),
        (Method::DELETE, "/api/sessions/current", &Value::Null),
    ] {
        let from = |origin| {
            server.request(method.clone(), path).header("origin", origin).header("cookie", &cookie).json(body)
        };
        assert_problem(answer(from("https://other.example")).await, 403, "forbidden");
        let response = from(&ours).send().await.unwrap().error_for_status().unwrap();
        let (pair, attributes) = response.headers()["set-cookie"].to_str().unwrap().split_once(';').unwrap();
        assert!(attributes.contains("HttpOnly") && attributes.contains("SameSite=Lax"), "{path}");
        cookie = pair.to_owned();
    }
    assert_eq!(cookie, "yomi_token=");

    let stored = sqlx::query_scalar::<_, String>("SELECT password FROM accounts");
    assert!(stored.fetch_one(&mut server.database().await).await.unwrap().starts_with("$argon2id$"));
}

#[tokio::test]
async fn a_guests_cookie_is_renewed_whenever_a_page_loads() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    let cookie = format!("yomi_token={token}");
    let renewal = async |request: reqwest::RequestBuilder| {
        let response = request.send().await.unwrap();
        response.headers().get("set-cookie").map(|value| value.to_str().unwrap().to_owned())
    };
    let me = || server.request(Method::GET, "/api/me");
    let year = format!("{cookie}; Path=/; Max-Age=31536000; HttpOnly; SameSite=Lax");
    assert_eq!(renewal(me().header("cookie", &cookie)).await.as_ref(), Some(&year));
    let over_https = me().header("cookie", &cookie).header("referer", "https://yomi.example/history");
    assert_eq!(renewal(over_https).await, Some(format!("{year}; Secure")));
    assert_eq!(renewal(me().header("cookie", "yomi_token=unknown")).await, None);
    assert_eq!(renewal(me().header("cookie", "yomi_token=unknown").bearer_auth(&token)).await, None);
}
