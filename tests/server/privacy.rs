//! What is kept from strangers: friends' games, and the database's files.

use serde_json::{Value, json};

use crate::harness::{Server, eventually, field};

const QUICK: &str = "tsumogiri";

/// A gomoku game between two accounts, which the host resigns.
async fn duel(server: &Server, host: &str, friend: &str, listed: bool) -> String {
    let room = json!({"game": "gomoku", "pace": "instant", "seats": ["me", "open"], "listed": listed});
    let room = field(server.post("/api/rooms", host, room).await, "id");
    let (mut black, mut white) = (server.join(&room, host).await, server.join(&room, friend).await);
    tokio::join!(black.resign(), white.until("end_game"));
    room
}

/// Everything that the routes about a player tell this caller.
async fn told_of(server: &Server, player: &str, token: &str) -> String {
    let mut told = String::new();
    for path in [
        format!("/api/games?player={player}"),
        format!("/api/games?player={player}&limit=1"),
        format!("/api/players/{player}"),
        format!("/api/players/{player}/ratings"),
        format!("/api/players/{player}/style"),
    ] {
        told += &server.get(&path, token).await.1.to_string();
    }
    told
}

async fn until_counted(server: &Server, player: &str, games: usize) {
    let counted = |profile: Value| {
        let careers = profile["careers"].as_array().cloned().unwrap_or_default();
        careers.iter().map(|career| career["recent"].as_array().unwrap().len()).sum::<usize>()
    };
    eventually(async || counted(server.get(&format!("/api/players/{player}"), "").await.1) == games).await;
}

#[tokio::test]
async fn an_unlisted_game_is_named_only_to_its_players_and_admins_and_its_link_works_for_all() {
    let server = Server::start(&["--ai-time=100"]).await;
    let (admin, mika) = (server.admin("Root").await, server.member("Mika").await);
    let (friend, stranger) = (server.guest("Ben").await, server.guest("Cho").await);
    let (listed, rated) = (duel(&server, &mika, &friend, true).await, server.rated_game(&mika).await);
    let with_friend = duel(&server, &mika, &friend, false).await;
    let alone = server.room(&mika, ["me", QUICK, QUICK, QUICK], json!({})).await;
    server.join(&alone, &mika).await.finish().await;
    let player = server.account(&mika).await.to_string();
    until_counted(&server, &player, 4).await;
    until_counted(&server, "ai:tsumogiri", 2).await;

    for (token, private) in [
        ("", [false; 2]),
        (&stranger, [false; 2]),
        (&friend, [true, false]),
        (&mika, [true; 2]),
        (&admin, [true; 2]),
    ] {
        let told = told_of(&server, &player, token).await;
        assert!(told.contains(&listed) && told.contains(&rated), "{told}");
        assert_eq!([told.contains(&with_friend), told.contains(&alone)], private, "{told}");
        assert_eq!(told_of(&server, "ai:tsumogiri", token).await.contains(&alone), private[1]);
    }
    let page = server.get(&format!("/api/games?player={player}&limit=2"), "").await.1;
    assert_eq!(
        [&page["games"][0]["id"], &page["games"][1]["id"], &page["next"]],
        [&json!(rated), &json!(listed), &Value::Null]
    );

    assert_eq!(server.get(&format!("/api/games/{alone}"), "").await.1["seats"][0]["name"], "Mika");
    server.record(&alone).await;
}

#[tokio::test]
async fn only_the_players_hear_of_a_rematch() {
    let server = Server::start(&[]).await;
    let (host, friend, stranger) =
        (server.guest("Aki").await, server.guest("Ben").await, server.guest("Cho").await);
    let room = duel(&server, &host, &friend, false).await;
    let mut page = server.join_as_page(&room, &friend).await;
    let mut watcher = server.watch(&room, &stranger).await;
    let rematch = field(server.post(&format!("/api/rooms/{room}/rematch"), &host, json!({})).await, "id");

    page.until_one("room", |frame| frame["room"]["rematch"] == rematch).await;
    assert_eq!(server.info(&room, &friend).await["rematch"], rematch);
    drop(page);
    watcher.until_closed().await;
    assert!(watcher.all("room").len() > 1 && !json!(watcher.seen).to_string().contains(&rematch));
    for token in ["", &stranger] {
        assert_eq!(server.info(&room, token).await["rematch"], Value::Null);
    }
    assert_eq!(server.info(&room, &host).await["rematch"], rematch);
}

#[tokio::test]
async fn a_style_does_not_name_a_private_game_to_the_owner_of_a_bot() {
    let server = Server::start(&[]).await;
    let (owner, host) = (server.member("Mika").await, server.guest("Aki").await);
    let bot = field(server.post("/api/bots", &owner, json!({"name": "Kite"})).await, "token");
    let room = server.room(&host, ["open", QUICK, QUICK, QUICK], json!({})).await;
    server.join(&room, &bot).await.finish_in_earnest().await;
    eventually(async || server.get("/api/me/style", &bot).await.1["predictions"][0]["game"] == room).await;

    let style = server.get(&format!("/api/players/{}/style", server.account(&bot).await), &owner).await.1;
    assert!(style["predictions"][0]["positions"].as_u64() > Some(0) && !style.to_string().contains(&room));
}

#[cfg(unix)]
#[tokio::test]
async fn the_database_and_every_copy_of_it_are_their_owners_alone() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;

    use crate::harness::{succeed, yomi};

    let mut server = Server::start(&["--database=sqlite://own.db"]).await;
    server.member("Mika").await;
    for command in [
        "backup backup.db --database sqlite://own.db",
        "restore backup.db --database sqlite://restored%20copy.db",
        "migrate --from sqlite://own.db --to sqlite://moved.db",
    ] {
        succeed(yomi(&server.folder).args(command.split(' '))).await;
    }
    let folder = server.folder.path().to_owned();
    let mode = |file: &str| fs::metadata(folder.join(file)).unwrap().permissions().mode() & 0o777;
    let live = ["own.db", "own.db-wal", "own.db-shm"];
    assert_eq!(live.map(mode), [0o600; 3]);
    assert_eq!(["backup.db", "restored copy.db", "moved.db"].map(mode), [0o600; 3]);

    // As the first release left them, and as an operator may share them with a group.
    for (before, after) in [(0o644, 0o600), (0o640, 0o640)] {
        server.kill().await;
        live.iter()
            .for_each(|file| fs::set_permissions(folder.join(file), Permissions::from_mode(before)).unwrap());
        server.start_again().await;
        assert_eq!(live.map(mode), [after; 3]);
    }
}
