//! What a command does about a database that it cannot or must not use.

use std::process::Stdio;

use serde_json::json;
use tempfile::TempDir;
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::net::TcpListener;
use tokio::process::Command;

use crate::harness::{Server, choose, database, database_url, fail, soon, succeed, yomi};

fn serve(folder: &TempDir, database: &str) -> Command {
    let mut command = yomi(folder);
    command.env_remove("YOMI_REDIS").args(["--listen=127.0.0.1:0", "--database", database]);
    command
}

#[tokio::test]
async fn a_service_that_never_answers_is_given_up_on() {
    let (folder, mute) = (TempDir::new().unwrap(), TcpListener::bind("127.0.0.1:0").await.unwrap());
    let address = mute.local_addr().unwrap();
    let mut postgres = serve(&folder, &format!("postgres://yomi:hunter2@{address}/yomi?connect_timeout=1"));
    let mut redis = serve(&folder, "sqlite://yomi.db");
    redis.arg(format!("--redis=redis://:hunter2@{address}"));
    let (postgres, redis) = tokio::join!(fail(&mut postgres), fail(&mut redis));
    assert!(postgres.contains(&format!("PostgreSQL at {address}: no answer")), "{postgres}");
    assert!(redis.contains("cannot use Redis") && !(postgres + &redis).contains("hunter2"), "{redis}");
}

#[cfg(unix)]
#[tokio::test]
async fn a_start_that_waits_says_so_and_obeys_sigterm() {
    let (folder, mute) = (TempDir::new().unwrap(), TcpListener::bind("127.0.0.1:0").await.unwrap());
    let url = format!("postgres://yomi@{}/yomi?connect_timeout=3600", mute.local_addr().unwrap());
    let mut server = serve(&folder, &url).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(server.stderr.take().unwrap()).lines();
    assert!(soon(log.next_line()).await.unwrap().unwrap().contains("waiting for the database"));
    succeed(Command::new("sh").arg("-c").arg(format!("kill -TERM {}", server.id().unwrap()))).await;
    assert!(soon(server.wait()).await.unwrap().success());
}

#[tokio::test]
async fn a_second_server_is_refused_and_the_first_keeps_its_rooms() {
    let first = Server::start(&[]).await;
    let (token, room) = first.solo(json!({})).await;
    let mut socket = first.join(&room, &token).await;
    let prompt = socket.prompt().await;

    let (elsewhere, mut url) = (TempDir::new().unwrap(), database_url(&first.folder));
    #[cfg(unix)]
    if let Some(file) = url.strip_prefix("sqlite://") {
        std::os::unix::fs::symlink(file, elsewhere.path().join("alias.db")).unwrap();
        url = "sqlite://alias.db".into();
    }
    let refusal = fail(&mut serve(&elsewhere, &url)).await;
    assert!(refusal.contains("another server is using it"), "{refusal}");
    succeed(yomi(&elsewhere).args(["export", "--database", &url])).await;
    socket.send(choose(&prompt)).await;
    socket.finish().await;
}

#[tokio::test]
async fn a_database_of_a_newer_version_is_called_that() {
    const LATER: &str =
        "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time)
                         SELECT 9999, 'later', success, checksum, 0 FROM _sqlx_migrations WHERE version = 1";
    let folder = TempDir::new().unwrap();
    succeed(yomi(&folder).args(["tokens", "issue", "Kite"])).await;
    sqlx::query(LATER).execute(&mut database(&folder).await).await.unwrap();
    for command in ["serve --listen=127.0.0.1:0", "export", "backup copy.db", "tokens issue Hawk"] {
        let refusal = fail(yomi(&folder).args(command.split(' '))).await;
        assert!(refusal.contains("a newer version of Yomi"), "{command}: {refusal}");
    }
}

#[tokio::test]
async fn a_command_that_needs_a_database_makes_none() {
    let folder = TempDir::new().unwrap();
    for command in ["export", "models", "train danger", "tokens list", "admin list", "admin grant Aki"] {
        let refusal = fail(yomi(&folder).args(command.split(' ')).env_remove("YOMI_DATABASE")).await;
        assert!(refusal.contains("yomi.db does not exist"), "{command}: {refusal}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
