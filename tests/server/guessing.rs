//! A stranger guesses at a member's password.

use reqwest::Method;
use serde_json::json;

use crate::harness::{BEHIND_PROXY, PASSWORD, Server, answer, assert_problem, field};

/// So few that none is paid back while a test runs.
const FLAGS: [&str; 2] = [BEHIND_PROXY, "--guesses-per-minute=1"];

#[tokio::test]
async fn one_stranger_is_stopped_and_shuts_out_neither_a_member_nor_an_admin() {
    let server = Server::start(&FLAGS).await;
    let (member, _) = (server.member("Mika").await, server.admin("Root").await);
    let stranger = server.visitor(1);
    for name in ["Mika", "Root"] {
        assert_eq!(stranger.sign_in(name, "a guess").await.0, 401);
        for _ in 0..20 {
            assert_problem(stranger.sign_in(name, PASSWORD).await, 429, "rate_limited");
        }
        assert_eq!(server.visitor(2).sign_in(name, PASSWORD).await.0, 200, "from an address that is new");
    }
    let change = stranger.request(Method::PUT, "/api/me/password").bearer_auth(member);
    assert_eq!(answer(change.json(&json!({"current": PASSWORD, "new": "a new password"}))).await.0, 200);
}

#[tokio::test]
async fn many_strangers_are_stopped_together_and_a_member_gets_in_from_a_known_address_or_browser() {
    let server = Server::start(&[&FLAGS[..], &["--passwords-per-minute=2"]].concat()).await;
    let (home, form) = (server.visitor(99), json!({"name": "Mika", "password": PASSWORD}));
    let response = home.request(Method::POST, "/api/members").json(&form).send().await.unwrap();
    let mut cookies = response.headers().get_all("set-cookie").iter().map(|line| line.to_str().unwrap());
    let browser = cookies.find(|line| line.starts_with("yomi_browser=")).unwrap().split(';').next().unwrap();

    let mut statuses = Vec::new();
    for number in 1..=8 {
        statuses.push(server.visitor(number).sign_in("Mika", "a guess").await.0);
    }
    assert!(
        statuses.starts_with(&[401; 3]) && statuses.iter().filter(|status| **status == 429).count() >= 4,
        "{statuses:?}"
    );
    field(home.sign_in("Mika", PASSWORD).await, "token");

    // The guesser has now spent all that their address may, and the member sits beside them.
    let shared = server.visitor(1);
    shared.sign_in("Other", "a guess").await;
    let with = async |cookie: &str| {
        answer(shared.request(Method::POST, "/api/sessions").header("cookie", cookie).json(&form)).await.0
    };
    assert_eq!(with(&format!("yomi_browser={}", "0".repeat(64))).await, 429);
    assert_eq!([with(browser).await, with(browser).await], [200, 429]);
}
