//! The routes, their guards and their limits.

use futures_util::{StreamExt, stream};
use reqwest::Method;
use serde_json::json;
use tempfile::TempDir;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::harness::{Server, Socket, answer, assert_problem, fail, soon, yomi};

#[tokio::test]
async fn the_page_is_served_compressed_cached_and_locked_down() {
    let server = Server::start(&[]).await;
    let get = |path: &str| server.request(Method::GET, path);
    assert_eq!(get("/healthz").send().await.unwrap().status(), 200);

    let page = get("/").send().await.unwrap();
    assert!(page.headers()["content-security-policy"].to_str().unwrap().starts_with("default-src 'self';"));
    assert_eq!(page.headers()["cache-control"], "no-cache");
    let html = page.text().await.unwrap();
    assert_eq!(get("/rooms/any").send().await.unwrap().text().await.unwrap(), html);

    assert!(!html.contains("YOMI_SKIP_CLIENT"), "this test needs the web client: unset YOMI_SKIP_CLIENT");
    let script = html.split('"').find(|part| part.starts_with("/assets/") && part.ends_with(".js")).unwrap();
    let plain = get(script).header("accept-encoding", "gzip;q=0").send().await.unwrap();
    let packed = get(script).header("accept-encoding", "br, gzip").send().await.unwrap();
    assert_eq!(packed.headers()["content-encoding"], "gzip");
    assert!(packed.headers()["cache-control"].to_str().unwrap().contains("immutable"));
    assert!(packed.content_length() < plain.content_length());

    assert_problem(answer(get("/assets/missing.js")).await, 404, "not_found");
    assert_problem(answer(get("/api/rooms/%ff")).await, 404, "not_found");
    assert_problem(answer(get("/api/guests")).await, 405, "malformed");
}

#[tokio::test]
async fn a_name_is_checked_and_stays_text() {
    let server = Server::start(&[]).await;
    for name in ["", "  ", "\u{200b}", "a\nb", "a\u{1b}[2J", "a\u{202e}b", &"x".repeat(25)] {
        assert_problem(server.post("/api/guests", "", json!({"name": name})).await, 400, "invalid_name");
    }
    for name in ["<b>'\";--", "=1+1", &"雀".repeat(24)] {
        let token = server.guest(name).await;
        assert_eq!(server.get("/api/me", &token).await.1["name"], name);
    }
}

#[tokio::test]
async fn a_bad_body_gets_a_problem() {
    let server = Server::start(&[]).await;
    let post = |body: String| answer(server.request(Method::POST, "/api/guests").body(body));
    for body in ["", "{", "{}", r#"{"name": 5}"#, &"[".repeat(10_000)] {
        assert_problem(post(body.into()).await, 400, "malformed");
    }
    assert_problem(post(json!({"name": "x".repeat(20_000)}).to_string()).await, 413, "too_large");
}

#[tokio::test]
async fn headers_may_have_64_kib_and_no_more() {
    let server = Server::start(&[]).await;
    let status = async |size: usize| {
        let head = "GET /healthz HTTP/1.1\r\nconnection: close\r\nx-padding: ";
        let request = format!("{head}{}\r\n\r\n", "x".repeat(size - head.len() - 4));
        let (mut stream, mut line) = (TcpStream::connect(&server.address).await.unwrap(), [0; 12]);
        // The answer to a long request can come before it is all written.
        let _ = stream.write_all(request.as_bytes()).await;
        soon(stream.read_exact(&mut line)).await.unwrap();
        String::from_utf8_lossy(&line[9..]).into_owned()
    };
    assert_eq!(
        [status(64 << 10).await, status((64 << 10) + 1).await, status(100 << 10).await],
        ["200", "431", "431"]
    );
}

#[tokio::test]
async fn tokens_are_stored_hashed() {
    let server = Server::start(&["--database=sqlite://yomi.db"]).await;
    let tokens = [server.guest("Findable").await, server.bot("Kite").await];
    let files =
        std::fs::read_dir(&server.folder).unwrap().map(|file| std::fs::read(file.unwrap().path()).unwrap());
    let stored = String::from_utf8_lossy(&files.flatten().collect::<Vec<u8>>()).into_owned();
    assert!(stored.contains("Findable"));
    assert!(tokens.iter().all(|token| !stored.contains(token)));
    assert!(server.folder.path().join("yomi.db-wal").exists());
}

#[tokio::test]
async fn the_cookie_works_only_from_our_own_pages() {
    let server = Server::start(&["--public-url", "https://yomi.example"]).await;
    let sign_up = || server.request(Method::POST, "/api/guests").json(&json!({"name": "Aki"}));
    let response = sign_up().header("origin", "https://yomi.example").send().await.unwrap();
    let set_cookie = response.headers()["set-cookie"].to_str().unwrap();
    assert!(["HttpOnly", "SameSite=Lax", "Secure"].iter().all(|attribute| set_cookie.contains(attribute)));
    let cookie = format!("other=1; {}", set_cookie.split(';').next().unwrap());

    let create = |origin: &str| {
        let request =
            server.request(Method::POST, "/api/rooms").header("cookie", &cookie).header("origin", origin);
        answer(request.json(&json!({"seats": ["me", "open", "open", "open"]})))
    };
    let ours = format!("http://{}", server.address);
    let (status, room) = create(&ours).await;
    assert_eq!(status, 200);
    let url = format!("ws://{}/ws/rooms/{}", server.address, room["id"].as_str().unwrap());
    assert!(Socket::open(&url, &[("cookie", &cookie), ("origin", &ours)]).await.is_ok());

    for foreign in ["https://other.example", "null", "http://127.0.0.1:1"] {
        assert_problem(create(foreign).await, 403, "forbidden");
        assert_problem(answer(sign_up().header("origin", foreign)).await, 403, "forbidden");
        assert_eq!(Socket::open(&url, &[("cookie", &cookie), ("origin", foreign)]).await.unwrap_err(), 403);
    }
}

#[tokio::test]
async fn private_routes_need_a_token_and_a_guest_is_no_admin() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    for path in ["/api/me", "/api/bots", "/api/admin/stats", "/api/admin/", "/api/admin/a/b"] {
        assert_problem(answer(server.request(Method::GET, path)).await, 401, "unauthorized");
    }
    assert_problem(server.post("/api/rooms", "wrong", json!({})).await, 401, "unauthorized");
    assert_problem(server.get("/api/admin/stats", &token).await, 403, "forbidden");
    assert_problem(server.post("/api/admin/anything", &token, json!({})).await, 403, "forbidden");
    assert_eq!(server.connect(&format!("/ws/rooms/{room}"), "wrong").await.unwrap_err(), 401);
    assert_eq!(server.connect("/ws/rooms/missing", &token).await.unwrap_err(), 404);
}

#[tokio::test]
async fn the_players_are_listed_with_one_default() {
    let server = Server::start(&[]).await;
    let (_, players) = server.get("/api/players", "").await;
    let players = players.as_array().unwrap();
    assert_eq!(players.len(), yomi_ai::riichi::REGISTRY.len());
    assert_eq!(players.iter().filter(|player| player["default"] == true).count(), 1);
}

#[tokio::test]
async fn limits_refuse_the_new_and_keep_the_old() {
    let flags = ["--accounts-per-minute=2", "--max-rooms=3", "--max-rooms-per-account=2", "--max-sockets=1"];
    let server = Server::start(&flags).await;
    let ((aki, room), (ben, _)) = (server.solo(json!({})).await, server.solo(json!({})).await);
    assert_problem(server.post("/api/guests", "", json!({"name": "Cho"})).await, 429, "rate_limited");

    let create = async |token| {
        server.post("/api/rooms", token, json!({"seats": ["me", "open", "open", "open"]})).await
    };
    assert_eq!(create(&aki).await.0, 200);
    assert_problem(create(&aki).await, 429, "rate_limited");
    assert_problem(create(&ben).await, 503, "unavailable");
    let (status, problem) = server.post("/api/quick-match", &ben, json!({})).await;
    assert!(status == 503 && problem["message"].as_str().unwrap().contains("as many rooms"), "{problem}");

    let mut socket = server.join(&room, &aki).await;
    assert_eq!(server.connect(&format!("/ws/rooms/{room}"), &aki).await.unwrap_err(), 503);
    socket.play(2).await;
}

#[tokio::test]
async fn the_default_limits_allow_a_burst_of_guests_and_rooms() {
    let server = Server::start(&[]).await;
    // A few at a time: the rate limits are under test, and not how long a query waits for a connection.
    let rooms: Vec<_> = stream::iter(0..100).map(|_| server.solo(json!({}))).buffered(8).collect().await;
    for (token, room) in rooms {
        assert_eq!(server.get("/api/me", &token).await.1["rooms"], json!([room]));
    }
}

#[tokio::test]
async fn a_server_that_cannot_start_says_why() {
    let folder = TempDir::new().unwrap();
    let serve = async |flags: &[&str]| {
        fail(yomi(&folder).env("YOMI_LISTEN", "127.0.0.1:0").arg("serve").args(flags)).await
    };
    assert!(serve(&["--database", "yomi.db"]).await.contains("sqlite://FILE"));
    assert!(serve(&["--grace", "NaN"]).await.contains("expected seconds"));

    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    assert!(
        serve(&["--listen", &taken.local_addr().unwrap().to_string()]).await.contains("cannot listen on")
    );
}
