//! Backups, restores, and the move to PostgreSQL.

use serde_json::{Value, json};

use crate::harness::{PASSWORD, Server, events, eventually, fail, succeed, yomi};

/// A server with a member, a finished game that has been learned from, and a game in progress.
struct Club {
    server: Server,
    token: String,
    finished: String,
    unfinished: String,
    prompt: Value,
    seen: Vec<Value>,
}

impl Club {
    async fn on(flags: &[&str]) -> Club {
        let server = Server::start(flags).await;
        let (token, seats) = (server.member("葵 O'Neil").await, ["me", "greedy", "greedy", "greedy"]);
        let finished = server.room(&token, seats, json!({})).await;
        server.join(&finished, &token).await.finish_in_earnest().await;
        eventually(async || server.get("/api/me/style", &token).await.1["games"] == 1).await;
        let unfinished = server.room(&token, seats, json!({})).await;
        let mut socket = server.join(&unfinished, &token).await;
        let prompt = socket.play(5).await;
        Club { seen: events(&socket.seen), server, token, finished, unfinished, prompt }
    }

    async fn run(&self, args: &[&str]) -> String {
        succeed(yomi(&self.server.folder).args(args)).await
    }

    fn sqlite(&self, name: &str) -> String {
        format!("sqlite://{}", self.server.folder.path().join(name).display())
    }

    async fn assert_goes_on_at(&self, url: &str) {
        let copy = Server::start(&["--database", url]).await;
        assert_eq!(copy.sign_in("葵 O'Neil", PASSWORD).await.0, 200);
        assert_eq!(copy.record(&self.finished).await, self.server.record(&self.finished).await);
        assert_eq!(
            copy.get("/api/me/style", &self.token).await,
            self.server.get("/api/me/style", &self.token).await
        );
        let mut socket = copy.join(&self.unfinished, &self.token).await;
        assert_eq!((&socket.prompt().await, &events(&socket.seen)), (&self.prompt, &self.seen));
        assert!(copy.account(&copy.guest("Newcomer").await).await > copy.account(&self.token).await);
    }
}

#[tokio::test]
async fn a_backup_of_a_running_server_restores_with_its_games_in_progress() {
    let club = Club::on(&[]).await;
    assert!(club.run(&["backup", "back up #1 控え.db"]).await.contains("2 games and 1 accounts"));
    club.run(&["restore", "back up #1 控え.db", "--database", &club.sqlite("restored.db")]).await;
    club.assert_goes_on_at(&club.sqlite("restored.db")).await;

    let folder = &club.server.folder;
    std::fs::write(folder.path().join("notes.txt"), "not a database, though long enough to have a header")
        .unwrap();
    std::fs::write(folder.path().join("empty.db"), "").unwrap();
    let whole = std::fs::read(folder.path().join("back up #1 控え.db")).unwrap();
    std::fs::write(folder.path().join("cut.db"), &whole[..whole.len() / 2]).unwrap();
    for (args, cause) in [
        (&["backup", "back up #1 控え.db"][..], "exists already"),
        (
            &["backup", "other.db", "--database", "sqlite://mistyped.db"],
            "cannot open the database to copy from",
        ),
        (&["restore", "back up #1 控え.db"], "already has accounts or games"),
        (&["restore", "notes.txt", "--database", "sqlite://new.db"], "not a database"),
        (&["restore", "empty.db", "--database", "sqlite://new.db"], "not a Yomi database"),
        (&["restore", "cut.db", "--database", "sqlite://new.db"], "malformed"),
    ] {
        let refusal = fail(yomi(folder).args(args)).await;
        assert!(refusal.contains(cause), "{args:?}: {refusal}");
    }
    assert!(["other.db", "mistyped.db"].iter().all(|name| !folder.path().join(name).exists()));
}

#[cfg(target_os = "linux")]
#[tokio::test]
#[ignore = "needs root, to mount a small disk"]
async fn a_backup_to_a_disk_of_any_size_is_whole_or_says_that_it_failed() {
    let club = Club::on(&[]).await;
    let (folder, mut outcomes) = (&club.server.folder, Vec::new());
    for tenths in 6..=24 {
        let disk = crate::harness::Disk::of(tenths * 100_000);
        let file = disk.path().join("backup.db");
        let is_made = crate::harness::output(yomi(folder).arg("backup").arg(&file)).await.status.success();
        assert_eq!(file.exists(), is_made);
        if is_made {
            let target = club.sqlite(&format!("{tenths}.db"));
            let restored = club.run(&["restore", file.to_str().unwrap(), "--database", &target]).await;
            assert!(restored.contains("2 games"), "{restored}");
        }
        outcomes.push(is_made);
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false), "{outcomes:?}");
}

#[cfg(unix)]
#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_club_moves_to_postgres_and_is_backed_up_and_restored_there() {
    let postgres = crate::harness::Service::postgres();
    let (moved, restored) = (postgres.database("moved"), postgres.database("restored"));
    let club = Club::on(&["--database", "sqlite://club.db"]).await;
    let rows = club.run(&["migrate", "--from", &club.sqlite("club.db"), "--to", &moved, "--json"]).await;
    assert_eq!(club.run(&["backup", "backup.db", "--database", &moved, "--json"]).await, rows);
    assert_eq!(club.run(&["restore", "backup.db", "--database", &restored, "--json"]).await, rows);
    club.assert_goes_on_at(&moved).await;
    club.assert_goes_on_at(&restored).await;
}
