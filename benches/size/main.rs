//! What one more finished hanchan adds to a database, with all that is derived from it.
//!
//! Four members play over their sockets, since a person leaves more rows than an AI does.
//! `cargo bench --bench size -- [--postgres] [--games N]`

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../../tests/server/harness/mod.rs"]
mod harness;
mod in_use;

use std::process::ExitCode;

use clap::Parser;
use futures_util::future::join_all;
use harness::{Server, Service, eventually};
use serde_json::json;

const MOST_BYTES: i64 = 20_000;
/// These are not counted: they make the styles and tallies, and the room that a game in play needs.
const FIRST_GAMES: i64 = 6;

#[derive(Parser)]
struct Args {
    #[arg(long)]
    postgres: bool,
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(i64).range(1..))]
    games: i64,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let args = Args::parse();
    let postgres = args.postgres.then(Service::postgres);
    let folder = tempfile::tempdir().unwrap();
    let file = || format!("sqlite://{}", folder.path().join("yomi.db").display());
    let url = postgres.as_ref().map_or_else(file, |postgres| postgres.database("yomi"));
    let server = Server::start(&["--database", &url, "--retrain-after=0"]).await;
    let members = join_all(["Aki", "Ben", "Cho", "Dai"].map(|name| server.member(name))).await;

    let mut sizes = Vec::new();
    for games in [FIRST_GAMES, args.games] {
        for _ in 0..games {
            play(&server, &members).await;
            eventually(async || is_all_derived(&url).await).await;
            in_use::vacuum(&url).await;
        }
        sizes.push(in_use::bytes_in_use(&server, &url).await);
    }
    let bytes = (sizes[1] - sizes[0]) / args.games;
    println!("Each of {} hanchan added {bytes} bytes.", args.games);
    if bytes <= MOST_BYTES { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

async fn play(server: &Server, members: &[String]) {
    let settings = json!({"length": "south"});
    let room = server.room(&members[0], ["me", "open", "open", "open"], settings).await;
    join_all(members.iter().map(async |token| server.join(&room, token).await.finish_in_earnest().await))
        .await;
}

async fn is_all_derived(url: &str) -> bool {
    const PENDING: &str =
        "SELECT 1 FROM games WHERE figured_at IS NULL OR studied_at IS NULL OR compacted_at IS NULL
        UNION SELECT 1 FROM staged_moves";
    sqlx::query(PENDING).fetch_optional(&mut in_use::connect(url).await).await.unwrap().is_none()
}
