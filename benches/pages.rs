//! Times the data of every page on a server that has 100,000 games in SQLite.
//!
//! `cargo bench --bench pages` runs it, and `cargo test --bench pages` does so unoptimised.
//! With `KEEP_DATABASE=FILE` the database is left there, to be served and looked at.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../tests/server/harness/mod.rs"]
mod harness;

use std::process::ExitCode;
use std::time::{Duration, Instant};

use harness::{Server, eventually};
use reqwest::Method;
use serde_json::json;
use sqlx::{Connection, SqliteConnection};

const TARGET: Duration = Duration::from_millis(200);
const ROUNDS: usize = 7;
const OPEN_ROOMS: usize = 200;

/// Member 2 has 10,000 games and three imported names, bot 100 has 20,000 games, and the default
/// AI has 80,000. `FROM` and `TO` are far apart and in mid-period, which is the most work.
const PATHS: &[&str] = &[
    "/ws/lobby",
    "/api/me",
    "/api/bots",
    "/api/leaderboard",
    "/api/leaderboard?kind=ai",
    "/api/leaderboard?page=90",
    "/api/games?player=2",
    "/api/games?player=100",
    "/api/games?player=5000",
    "/api/games?player=ai:yomi-club",
    "/api/games?player=name:Name%20400",
    "/api/games/GAME",
    "/api/games/GAME/ratings",
    "/api/players/2",
    "/api/players/2/ratings",
    "/api/players/2/style",
    "/api/players/100",
    "/api/players/ai:yomi-club",
    "/api/players/ai:yomi-club/ratings",
    "/api/admin/stats",
    "/api/admin/stats?from=FROM&to=TO",
    "/api/admin/stats?from=FROM&to=TO&opponents=people",
    "/api/admin/stats?from=TO",
    "/api/admin/models",
    "/api/admin/models/tenpai/versions",
    "/api/admin/styles",
    "/api/admin/styles?from=FROM&to=TO&opponents=bots",
    "/api/admin/jobs",
    "/api/admin/names",
    "/api/admin/names?search=499",
    "/api/admin/people",
    "/api/admin/people?group=bot&page=1",
    "/api/admin/people?name=player10",
    "/api/admin/rooms",
    "/api/admin/activity",
    "/api/admin/log",
];

#[tokio::main]
async fn main() -> ExitCode {
    let mut server = Server::start(&["--retrain-after", "0", "--max-rooms-per-account", "1000"]).await;
    let (admin, member) = (server.admin("Root").await, server.member("Aki").await);
    let game = server.room(&member, ["me", "greedy", "greedy", "greedy"], json!({})).await;
    server.join(&game, &member).await.finish().await;
    eventually(async || server.get("/api/me/style", &member).await.1["games"] == 1).await;
    eventually(async || server.get("/api/admin/stats", &admin).await.1["waiting"] == 0).await;

    server.kill().await;
    let (from, to) = fill(&server).await;
    server.start_again().await;
    for _ in 0..OPEN_ROOMS {
        server.room(&member, ["me", "open", "open", "greedy"], json!({"listed": true})).await;
    }

    println!("{:>9} {:>9}  path", "median ms", "worst ms");
    let mut slow = 0;
    for path in PATHS {
        let path = path.replace("GAME", &game).replace("FROM", &from).replace("TO", &to);
        let token = if path.starts_with("/api/admin/") { &admin } else { &member };
        let mut times = Vec::new();
        for _ in 0..ROUNDS {
            times.push(time(&server, &path, token).await);
        }
        times.sort();
        let [median, worst] = [times[ROUNDS / 2], times[ROUNDS - 1]].map(|time| time.as_secs_f64() * 1e3);
        println!("{median:9.1} {worst:9.1}  {path}");
        slow += usize::from(times[ROUNDS / 2] >= TARGET);
    }
    println!("{slow} of {} have a median of {TARGET:?} or more", PATHS.len());
    if slow == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Returns the days for `FROM` and `TO`: the second of a period of 13 weeks, and the last but one of another.
async fn fill(server: &Server) -> (String, String) {
    let (file, started) = (server.folder.path().join("yomi.db"), Instant::now());
    let mut db = SqliteConnection::connect(&format!("sqlite://{}", file.display())).await.unwrap();
    sqlx::raw_sql(include_str!("history.sql")).execute(&mut db).await.unwrap();
    let days = "SELECT date('1969-12-29', (min(first) + 92) || ' days'), date('1969-12-29', (max(first) - 2) || ' days')
                FROM periods WHERE span = 91";
    let days = sqlx::query_as(days).fetch_one(&mut db).await.unwrap();
    db.close().await.unwrap();
    eprintln!("Filled the database in {:.0?}.", started.elapsed());
    if let Some(copy) = std::env::var_os("KEEP_DATABASE") {
        std::fs::copy(&file, copy).unwrap();
    }
    days
}

/// From connecting until the whole answer, or a websocket's first frame, is in.
async fn time(server: &Server, path: &str, token: &str) -> Duration {
    if path.starts_with("/ws/") {
        // The lobby waits between readings, and a visitor to an idle one is not made to wait for that.
        tokio::time::sleep(Duration::from_secs(1)).await;
    }
    let started = Instant::now();
    if path.starts_with("/ws/") {
        server.connect(path, token).await.unwrap().next().await.unwrap();
    } else {
        let response = server.request(Method::GET, path).bearer_auth(token).send().await.unwrap();
        response.error_for_status().unwrap().bytes().await.unwrap();
    }
    started.elapsed()
}
