//! Ratings and the ladder.

use serde_json::{Value, json};
use sqlx::AnyConnection;

use crate::harness::{PASSWORD, Server, assert_problem, database_url, eventually, field, is};

const NAME: &str = r#"=<b>"東'"#;

async fn ladder(server: &Server, query: &str) -> Vec<Value> {
    let (status, mut ladder) = server.get(&format!("/api/leaderboard{query}"), "").await;
    assert_eq!(status, 200, "{ladder}");
    serde_json::from_value(ladder["rows"].take()).unwrap()
}

/// The changes that are stored: a game has one for each of its two players.
async fn changes(database: &mut AnyConnection) -> i64 {
    sqlx::query_scalar("SELECT count(*) FROM rating_changes").fetch_one(database).await.unwrap()
}

#[tokio::test]
async fn a_guest_is_rated_off_the_ladder_and_brings_the_rating_to_an_account() {
    let server = Server::start(&[]).await;
    let guest = server.guest(NAME).await;
    let first = server.rated_game(&guest).await;
    let seats = server.rating_changes(&first).await;
    let moved: Vec<_> = seats.as_array().unwrap().iter().filter(|change| !change.is_null()).collect();
    assert!(matches!(moved[..], [own] if own["before"] == 1500.0 && own["after"] != 1500.0), "{seats}");
    assert!(ladder(&server, "").await.is_empty());

    let member = field(
        server.post("/api/members", &guest, json!({"name": NAME, "password": PASSWORD})).await,
        "token",
    );
    let second = server.rated_game(&member).await;
    let id = server.account(&member).await;
    let (_, ratings) = server.get(&format!("/api/players/{id}/ratings"), "").await;
    let history = &ratings[0]["history"];
    assert_eq!([&history[0]["id"], &history[1]["id"]], [&first, &second]);
    assert_eq!((&history[0]["rating"], &history[1]["rating"]), (&moved[0]["after"], &ratings[0]["rating"]));

    assert_eq!(ladder(&server, "?game=riichi").await.len(), 2);
    let (people, ai) = (ladder(&server, "?kind=human").await, ladder(&server, "?kind=ai").await);
    assert_eq!(
        [&people[0]["name"], &people[0]["games"], &people[0]["place"]],
        [&json!(NAME), &json!(2), &Value::Null]
    );
    assert_eq!([&ai[0]["player"], &ai[0]["games"]], [&json!("ai:tsumogiri"), &json!(1)]);
    assert!(ladder(&server, "?page=1").await.is_empty());

    let ban = sqlx::query("UPDATE accounts SET banned_at = 1");
    ban.execute(&mut server.database().await).await.unwrap();
    assert_eq!(ladder(&server, "").await, ai);
}

#[tokio::test]
async fn an_unrated_game_moves_nobody_and_bad_questions_are_refused() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({"practice": true})).await;
    assert_problem(server.get(&format!("/api/games/{room}/ratings"), "").await, 409, "conflict");
    server.join(&room, &token).await.finish().await;
    assert_eq!(server.rating_changes(&room).await, json!([null, null, null, null]));
    assert_eq!(server.get("/api/players/me/ratings", &token).await.1, json!([]));
    assert_problem(server.get("/api/players/me/ratings", "").await, 401, "unauthorized");
    assert_problem(server.get("/api/players/who/ratings", "").await, 404, "not_found");
    assert_problem(server.get("/api/leaderboard?page=-1", "").await, 400, "malformed");
}

#[tokio::test]
async fn whoever_leaves_a_rated_game_gets_no_stand_in_and_is_rated() {
    let server = Server::start(&["--abandon-after=1", "--grace=0.01"]).await;
    let token = server.member("Aki").await;
    let settings = json!({"rated": true, "clock": {"turn_ms": 120_000, "bank_ms": 0}});
    let (room, mut socket) = server.seated(&token, settings).await;
    let seat = socket.until("start_game").await["id"].as_u64().unwrap() as usize;
    drop(socket);

    assert_eq!(server.rating_changes(&room).await[seat]["before"], 1500.0);
    let record = server.record(&room).await;
    let discards: Vec<_> =
        record.iter().filter(|event| is(event, "dahai") && event["actor"] == seat).collect();
    assert!(!discards.is_empty() && discards.iter().all(|discard| discard["tsumogiri"] == true));
}

#[tokio::test]
async fn each_game_is_rated_once_through_sigkills_and_by_two_servers_at_once() {
    const COPIES: i64 = 200;
    let mut server = Server::start(&["--retrain-after=0"]).await;
    let token = server.member("Aki").await;
    let game = server.rated_game(&token).await;
    // A rematch stores the finished room once more.
    server.post(&format!("/api/rooms/{game}/rematch"), &token, json!({})).await;
    server.kill().await;

    let mut database = server.database().await;
    for statement in [
        "INSERT INTO games (id, kind, source, status, rules, played_at, stored_at, studied_at)
         WITH RECURSIVE copies (n) AS (SELECT 1 UNION SELECT n + 1 FROM copies WHERE n < $2)
         SELECT 'copy' || n, kind, source, status, rules, n, n, 0 FROM games, copies WHERE id = $1",
        "INSERT INTO rooms (game, purpose, settings, seed, to_rate)
         SELECT id, 'quick', settings, seed, 1 FROM rooms, games WHERE game = $1 AND stored_at <= $2",
        "INSERT INTO seats (game, seat, name, account, ai, score, rank)
         SELECT id, seat, name, account, ai, score, rank FROM seats, games WHERE game = $1 AND stored_at <= $2",
    ] {
        sqlx::query(statement).bind(&game).bind(COPIES).execute(&mut database).await.unwrap();
    }

    let all = 2 * (COPIES + 1);
    for _ in 0..4 {
        let before = changes(&mut database).await;
        server.start_again().await;
        eventually(async || changes(&mut server.database().await).await > before.min(all - 1)).await;
        server.kill().await;
        assert_eq!(changes(&mut database).await % 2, 0, "a game is half rated");
    }
    let shared = format!("--database={}", database_url(&server.folder));
    let flags = [shared.as_str(), "--retrain-after=0"];
    // Only the nodes of a cluster may share a database.
    let rival =
        async { if shared.contains("postgres://") { Some(Server::start(&flags).await) } else { None } };
    let (_rival, ()) = tokio::join!(rival, server.start_again());
    eventually(async || changes(&mut server.database().await).await == all).await;

    assert!(
        ladder(&server, "").await.iter().all(|row| row["games"] == COPIES + 1 && row["place"].is_number())
    );
    let links = sqlx::query_scalar::<_, i64>(
        "SELECT count(*) FROM rating_changes later JOIN rating_changes earlier USING (player)
         WHERE later.games = earlier.games + 1 AND later.rating_before = earlier.rating",
    );
    assert_eq!(links.fetch_one(&mut database).await.unwrap(), all - 2, "a change was lost or doubled");
}

/// The farms, played at gomoku. Those of `server/src/ratings/tests.rs` are larger, and for both games.
#[tokio::test]
async fn throwaways_who_resign_lift_neither_an_ai_nor_a_bot_nor_a_guest() {
    const GAMES: usize = 20;
    let server = Server::start(&["--queue-wait=3600", "--ai-time=100"]).await;
    let rating = async |player: &str, token: &str| {
        server.get(&format!("/api/players/{player}/ratings"), token).await.1[0].take()
    };
    let against_ai = async |token: &str, ai: &str| {
        let room = json!({"game": "gomoku", "pace": "instant", "rated": true, "seats": ["me", ai]});
        let room = field(server.post("/api/rooms", token, room).await, "id");
        server.join(&room, token).await.resign().await;
        server.rating_changes(&room).await;
    };
    let (bot, guest) = (server.bot("Farmer").await, server.guest("Guest").await);
    let bots_resign = async {
        for number in 0..GAMES {
            let throwaway = server.bot(&format!("Throwaway {number}")).await;
            against_ai(&throwaway, "random").await;
            let throwaway = server.bot(&format!("Another {number}")).await;
            let queue = async |token| server.connect("/ws/ranked?game=gomoku", token).await.unwrap();
            let (mut winner, mut loser) = (queue(&bot).await, queue(&throwaway).await);
            tokio::join!(winner.finish(), loser.resign());
        }
    };
    let guests_resign = async {
        for _ in 0..GAMES {
            let throwaway = server.guest("Throwaway").await;
            let queue = async |token| {
                let room =
                    field(server.post("/api/quick-match", token, json!({"game": "gomoku"})).await, "id");
                server.join(&room, token).await
            };
            let (mut winner, mut loser) = tokio::join!(queue(&guest), queue(&throwaway));
            tokio::join!(winner.finish(), loser.resign());
        }
    };
    tokio::join!(bots_resign, guests_resign);

    for token in [&bot, &guest] {
        eventually(async || rating("me", token).await["games"] == GAMES).await;
        assert!(rating("me", token).await["rating"].as_f64().is_some_and(|rating| rating < 1610.0));
    }
    let random = rating("ai:random", "").await;
    assert!(
        random["history"][0]["rating"] == random["rating"] && random["rating"].as_f64() < Some(1000.0),
        "{random}"
    );

    let innocent = server.member("Aki").await;
    against_ai(&innocent, "gomoku-medium").await;
    assert_eq!(rating("me", &innocent).await["rating"].as_f64().map(f64::round), Some(1451.0));
}
