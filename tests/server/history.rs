//! `GET /api/games`

use serde_json::{Value, json};

use crate::harness::{Server, assert_problem};

/// The games of the first few pages.
async fn pages(server: &Server, query: &str, most: usize) -> Vec<Value> {
    let (mut games, mut before) = (Vec::new(), String::new());
    for _ in 0..most {
        let (status, page) = server.get(&format!("/api/games?{query}{before}"), "").await;
        assert_eq!(status, 200, "{page}");
        games.extend(page["games"].as_array().unwrap().iter().cloned());
        let Some(next) = page["next"].as_str() else { break };
        before = format!("&before={next}");
    }
    games
}

fn ids(games: &[Value]) -> Vec<&str> {
    games.iter().map(|game| game["id"].as_str().unwrap()).collect()
}

/// Imported games `g0001` and on, two to a date, with seats as given: (seat, name, AI).
async fn import(server: &Server, count: i64, seats: &[(i64, &str, Option<&str>)]) {
    let mut database = server.database().await;
    let games = sqlx::query(
        "INSERT INTO games (id, kind, source, status, rules, played_at, stored_at, studied_at)
         WITH RECURSIVE numbers (n) AS (SELECT 1 UNION SELECT n + 1 FROM numbers WHERE n < $1)
         SELECT 'g' || substr(CAST(10000 + n AS TEXT), 2), 'riichi', 'import', 'finished', '{}', n / 2, 0, 0 FROM numbers",
    );
    games.bind(count).execute(&mut database).await.unwrap();
    for (seat, name, ai) in seats {
        let seats = sqlx::query(
            "INSERT INTO seats (game, seat, name, ai) SELECT id, $1, $2, $3 FROM games WHERE source = 'import'",
        );
        seats.bind(seat).bind(name).bind(ai).execute(&mut database).await.unwrap();
    }
}

#[tokio::test]
async fn a_history_has_finished_games_and_imported_ones_once_the_name_is_linked() {
    let server = Server::start(&[]).await;
    let token = server.member("Aki").await;
    let (id, game) = (server.account(&token).await, server.rated_game(&token).await);
    server.room(&token, ["me", "open", "open", "open"], json!({})).await;
    import(&server, 5, &[(0, "Aki", None), (1, "=東'", None)]).await;

    let (_, own) = server.get("/api/games", &token).await;
    assert_eq!((ids(own["games"].as_array().unwrap()), &own["next"]), (vec![&*game], &Value::Null));
    let row = &own["games"][0];
    let seat = row["seat"].as_u64().unwrap() as usize;
    assert_eq!(
        [&row["rated"], &row["imported"], &row["length"]],
        [&json!(true), &json!(false), &json!("east")]
    );
    assert_eq!(row["rating"], server.rating_changes(&game).await[seat]);
    assert_eq!(
        [&row["seats"][seat]["player"], &row["seats"][(seat + 1) % 4]["kind"]],
        [&id.to_string(), "ai"]
    );
    assert_eq!(row["seats"][seat]["rank"], server.record(&game).await.last().unwrap()["ranks"][seat]);
    assert_eq!(ids(&pages(&server, "player=ai:tsumogiri", 9).await), [&game]);
    assert_eq!(pages(&server, "player=name:Aki", 9).await.len(), 5);

    let link = sqlx::query("INSERT INTO imported_names (name, account) VALUES ('=東''', $1)");
    link.bind(id).execute(&mut server.database().await).await.unwrap();
    let games = pages(&server, &format!("player={id}&limit=2&game=riichi"), 9).await;
    assert_eq!(ids(&games), [&game, "g0005", "g0004", "g0003", "g0002", "g0001"]);
    assert_eq!([&games[1]["seat"], &games[1]["seats"][1]["name"]], [&json!(1), &json!("=東'")]);
}

#[tokio::test]
async fn a_player_with_very_many_seats_is_paged_alike() {
    let server = Server::start(&["--retrain-after=0"]).await;
    import(&server, 1300, &[0, 1, 2, 3].map(|seat| (seat, "uct", Some("uct")))).await;
    let games = pages(&server, "player=ai:uct&limit=2", 2).await;
    assert_eq!(ids(&games), ["g1300", "g1299", "g1298", "g1297"]);
}

#[tokio::test]
async fn bad_questions_are_refused() {
    let server = Server::start(&[]).await;
    assert_problem(server.get("/api/games", "").await, 401, "unauthorized");
    assert_problem(server.get("/api/games?player=Aki", "").await, 404, "not_found");
    for query in ["limit=0", "limit=101", "before=soon", "game=chess"] {
        assert_problem(server.get(&format!("/api/games?player=1&{query}"), "").await, 400, "malformed");
    }
}
