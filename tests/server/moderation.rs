//! What admins do to people and rooms.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{PASSWORD, Server, assert_problem, field};

fn column(list: &Value, name: &str) -> Vec<Value> {
    list["items"].as_array().unwrap().iter().map(|item| item[name].clone()).collect()
}

#[tokio::test]
async fn a_ban_disconnects_a_member_and_their_bot_until_it_is_lifted() {
    // No heartbeat comes in this test's time, so only the sign-out event can close a socket.
    let server = Server::start(&["--heartbeat=3600"]).await;
    let (admin, mika) = (server.admin("Root").await, server.member("Mika").await);
    let bot = field(server.post("/api/bots", &mika, json!({"name": "Kite"})).await, "token");
    let room = server.room(&mika, ["me", "open", "greedy", "greedy"], json!({})).await;
    let (id, sockets) =
        (server.account(&mika).await, [server.join(&room, &mika).await, server.join(&room, &bot).await]);

    assert_eq!(server.ban(&admin, id).await.0, 204);
    for mut socket in sockets {
        assert_eq!(socket.until("error").await["code"], "unauthorized");
    }
    assert_eq!(server.get("/api/me", &bot).await.0, 401);
    assert_problem(server.sign_in("Mika", PASSWORD).await, 403, "banned");
    assert_problem(server.sign_in("Mika", "only a guess").await, 401, "unauthorized");
    assert_eq!(column(&server.get("/api/admin/people?group=banned", &admin).await.1, "name"), ["Mika"]);

    assert_eq!(server.delete(&format!("/api/admin/people/{id}/ban"), &admin).await.0, 204);
    assert_eq!(server.get("/api/me", &bot).await.0, 200);
    assert_eq!(server.get("/api/me", &mika).await.0, 401);
    assert_eq!(server.sign_in("Mika", PASSWORD).await.0, 200);

    assert_problem(server.ban(&admin, server.account(&admin).await).await, 403, "forbidden");
    assert_problem(server.ban(&admin, 999).await, 404, "not_found");
    let log = server.get("/api/admin/log", &admin).await.1;
    assert_eq!(column(&log, "action"), ["unban", "ban", "grant_admin"]);
    assert_eq!(column(&log, "admin"), [json!("Root"), json!("Root"), Value::Null]);
    assert_eq!(column(&log, "subject_name"), ["Mika", "Mika", "Root"]);
}

#[tokio::test]
async fn a_reset_password_and_a_revoked_token_stop_working() {
    let server = Server::start(&[]).await;
    let (admin, mika, bot) =
        (server.admin("Root").await, server.member("Mika").await, server.bot("Kite").await);
    let path = async |token, rest| format!("/api/admin/people/{}/{rest}", server.account(token).await);

    let password = field(server.post(&path(&mika, "password").await, &admin, json!({})).await, "password");
    assert_eq!(server.get("/api/me", &mika).await.0, 401);
    assert_eq!(server.sign_in("Mika", PASSWORD).await.0, 401);
    assert_eq!(server.sign_in("Mika", &password).await.0, 200);

    assert_problem(server.post(&path(&bot, "password").await, &admin, json!({})).await, 409, "conflict");
    assert_eq!(server.delete(&path(&bot, "tokens").await, &admin).await.0, 204);
    assert_eq!(server.get("/api/me", &bot).await.0, 401);
}

#[tokio::test]
async fn a_closed_room_stays_closed() {
    let mut server = Server::start(&[]).await;
    let admin = server.admin("Root").await;
    let ((aki, playing), (_, waiting)) = (server.solo(json!({})).await, server.solo(json!({})).await);
    let mut socket = server.join(&playing, &aki).await;
    socket.play(2).await;
    let activity = server.get("/api/admin/activity", &admin).await.1;
    assert_eq!(activity, json!({"waiting_rooms": 1, "playing_rooms": 1, "connections": 1}));
    let rooms = column(&server.get("/api/admin/rooms", &admin).await.1, "room");
    let here: Vec<_> = rooms.iter().map(|room| json!([room["id"], room["seats"][0]["connected"]])).collect();
    assert_eq!(here, [json!([waiting, false]), json!([playing, true])]);

    for room in [&playing, &waiting] {
        let path = format!("/api/admin/rooms/{room}");
        assert_eq!(server.delete(&path, &admin).await.0, 204);
        assert_problem(server.delete(&path, &admin).await, 409, "conflict");
    }
    socket.until_closed().await;
    server.kill().await;
    server.start_again().await;
    assert_eq!(server.info(&playing, &aki).await["status"], "abandoned");
    assert_eq!(server.get("/api/admin/rooms", &admin).await.1["items"], json!([]));
}

#[tokio::test]
async fn people_are_searched_and_paged_and_their_names_stay_text() {
    let server = Server::start(&[]).await;
    let admin = server.admin("Root").await;
    let names = ["=1+1", "<b>\"a\",'b'", "山田 100%", "Bob", "Bobby"];
    for name in names.into_iter().chain(["Crowd"; 50]) {
        server.guest(name).await;
    }
    let found =
        async |query| column(&server.get(&format!("/api/admin/people?{query}"), &admin).await.1, "name");
    assert_eq!(found("name=ＢＯＢ").await, ["Bob", "Bobby"]);
    assert_eq!(found("name=%25").await, ["山田 100%"]);
    assert_eq!(found("name='").await, [names[1]]);
    assert!(found("name=_").await.is_empty());
    assert_eq!(found("group=admin").await, ["Root"]);
    assert_eq!(found("group=guest&page=1").await, names.into_iter().rev().collect::<Vec<_>>());
    assert_eq!(server.get("/api/admin/people", &admin).await.1["more"], true);
    assert_problem(server.get("/api/admin/people?page=-1", &admin).await, 400, "malformed");

    let formula = server.member("=HYPERLINK(\"山\")").await;
    // A ban closes the rooms that its subject made.
    let room = server.room(&admin, ["open", "open", "open", "open"], json!({})).await;
    server.join(&room, &formula).await;
    server.ban(&admin, server.account(&formula).await).await;
    for list in ["people", "rooms", "log"] {
        let request = server.request(Method::GET, &format!("/api/admin/{list}?format=csv"));
        let csv = request.bearer_auth(&admin).send().await.unwrap().text().await.unwrap();
        assert!(csv.contains(r#","'=HYPERLINK(""山"")""#), "{csv}");
    }
}

#[tokio::test]
async fn a_ban_closes_the_accounts_rooms_but_not_a_game_that_others_are_playing() {
    let server = Server::start(&["--grace=0.01"]).await;
    let admin = server.admin("Root").await;
    let (host, friend, shared) = server.duo(json!({})).await;
    let bot = field(server.post("/api/bots", &host, json!({"name": "Kite"})).await, "token");
    let (_leaving, mut staying) = (server.join(&shared, &host).await, server.join(&shared, &friend).await);
    staying.until("start_game").await;
    let (alone, mut solitary) = server.seated(&host, json!({})).await;
    solitary.prompt().await;
    let waiting = ["me", "open", "open", "open"];
    let (bots, friends) =
        (server.room(&bot, waiting, json!({})).await, server.room(&friend, waiting, json!({})).await);
    server.join(&friends, &host).await;

    assert_eq!(server.ban(&admin, server.account(&host).await).await.0, 204);
    for (room, status) in
        [(&alone, "abandoned"), (&bots, "abandoned"), (&friends, "waiting"), (&shared, "playing")]
    {
        assert_eq!(server.info(room, "").await["status"], status);
    }
    staying.finish().await;
}

#[tokio::test]
async fn a_room_that_cannot_resume_is_listed_and_can_be_closed() {
    let mut server = Server::start(&[]).await;
    let (admin, token) = (server.admin("Root").await, server.guest("Aki").await);
    let damage = [
        "UPDATE events SET lines = 'not JSON' WHERE game = $1",
        "DELETE FROM events WHERE game = $1 AND seq = 0",
        "UPDATE rooms SET settings = 'not JSON' WHERE game = $1",
    ];
    let mut rooms = Vec::new();
    for _ in 0..=damage.len() {
        let (room, mut socket) = server.seated(&token, json!({})).await;
        socket.play(2).await;
        rooms.push(room);
    }
    server.kill().await;
    for (statement, room) in damage.into_iter().zip(&rooms) {
        sqlx::query(statement).bind(room).execute(&mut server.database().await).await.unwrap();
    }
    server.start_again().await;

    let listed = async || column(&server.get("/api/admin/rooms", &admin).await.1, "room");
    assert_eq!(listed().await.len(), rooms.len());
    let sound = rooms.pop().unwrap();
    for room in &rooms {
        assert!(server.connect(&format!("/ws/rooms/{room}"), &token).await.unwrap_err() >= 500);
        let path = format!("/api/admin/rooms/{room}");
        assert_eq!(server.delete(&path, &admin).await.0, 204);
        assert_problem(server.delete(&path, &admin).await, 409, "conflict");
    }
    assert!(matches!(&listed().await[..], [room] if room["id"] == sound));
    server.join(&sound, &token).await.play(2).await;
}
