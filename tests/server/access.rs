//! Every route that the API describes, tried by every kind of caller against `access.txt`.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU32, Ordering};

use serde_json::json;

use crate::harness::{League, PASSWORD, Server, answer, field, sheet};
use crate::openapi::operations;

const ROLES: [&str; 5] = ["anonymous", "guest", "player", "bot", "admin"];
const QUICK: &str = "tsumogiri";

pub struct Row {
    /// The method and the path, as the description has them.
    pub route: String,
    statuses: [u16; ROLES.len()],
    arguments: String,
}

pub fn table() -> Vec<Row> {
    let lines = include_str!("access.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let row = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        let statuses = std::array::from_fn(|role| words[2 + role].parse().expect(line));
        Row { route: words[..2].join(" "), statuses, arguments: words[2 + ROLES.len()..].join(" ") }
    };
    lines.map(row).collect()
}

fn new_name() -> String {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    format!("Person {}", COUNT.fetch_add(1, Ordering::Relaxed))
}

/// A row's request, with its fixtures made.
pub struct Call {
    method: String,
    path: String,
    body: String,
}

impl Call {
    pub async fn status(&self, server: &Server, token: &str) -> u16 {
        if self.path.starts_with("/ws/") {
            return server.connect(&self.path, token).await.map_or_else(|status| status, |_| 101);
        }
        let request = server.request(self.method.parse().unwrap(), &self.path);
        answer(request.bearer_auth(token).body(self.body.clone())).await.0
    }
}

pub struct World {
    pub server: Server,
    /// Has whatever is not the caller's.
    stranger: String,
    finished: String,
    playing: String,
    /// The latest that a fixture made.
    league: RefCell<Option<League>>,
}

impl World {
    pub async fn new() -> World {
        let flags = [
            "--queue-wait=0.01",
            "--passwords-per-minute=9999",
            "--max-rooms-per-account=9999",
            "--accounts-per-minute=9999",
            "--rooms-per-minute=99999",
        ];
        let server = Server::start(&flags).await;
        let stranger = server.member("Stranger").await;
        let room = async || server.room(&stranger, ["me", QUICK, QUICK, QUICK], json!({})).await;
        let (finished, playing) = (room().await, room().await);
        server.join(&finished, &stranger).await.finish().await;
        server.join(&playing, &stranger).await.prompt().await;
        World { server, stranger, finished, playing, league: RefCell::default() }
    }

    async fn token(&self, role: &str) -> String {
        match role {
            "guest" => self.server.guest(&new_name()).await,
            "player" => self.server.member(&new_name()).await,
            "bot" => self.server.bot(&new_name()).await,
            "admin" => self.server.admin(&new_name()).await,
            _ => String::new(),
        }
    }

    async fn upload(&self, token: &str) -> String {
        field(self.server.upload(token, "", self.server.record_text(&self.finished).await).await, "id")
    }

    async fn fixture(&self, word: &str, role: &str, token: &str) -> String {
        let server = &self.server;
        let own = if role == "anonymous" { &self.stranger } else { token };
        let id = async |token: &str| server.account(token).await.to_string();
        match word {
            "name" => new_name(),
            "password" => PASSWORD.into(),
            "me" => id(own).await,
            "stranger" => id(&self.stranger).await,
            "member" => id(&self.token("player").await).await,
            "member_name" => "Stranger".into(),
            "own_bot" if role != "bot" => {
                id(&field(server.post("/api/bots", own, json!({"name": new_name()})).await, "token")).await
            }
            "bot" | "own_bot" => id(&self.token("bot").await).await,
            "own_room" => server.room(own, ["me", "open", QUICK, QUICK], json!({})).await,
            "waiting" => server.room(&self.stranger, ["me", "open", QUICK, QUICK], json!({})).await,
            "playing" => self.playing.clone(),
            "gomoku" => crate::gomoku::lost_game(server).await,
            "finished" => self.finished.clone(),
            "record" => server.record_text(&self.finished).await,
            "upload" => self.upload(&self.stranger).await,
            "own_upload" => self.upload(own).await,
            "puzzle" => field(server.get("/api/puzzles/daily", "").await, "id"),
            "own_game" => {
                let (room, mut socket) = server.seated(own, json!({})).await;
                socket.prompt().await;
                room
            }
            _ => self.league_fixture(word, role, token).await,
        }
    }

    async fn league_fixture(&self, word: &str, role: &str, token: &str) -> String {
        let (server, latest) = (&self.server, self.league.take());
        if let Some((part, kind @ ("league" | "tournament"))) = word.split_once('_') {
            if let Some(latest) = latest {
                server.delete(&latest.path(""), &self.stranger).await;
            }
            let settings = json!({"members_only": part != "public"});
            let league = match kind {
                "league" => League::found(server, &self.stranger, settings).await,
                _ => League::tournament(server, &self.stranger, settings, json!({})).await,
            };
            if matches!(part, "joined" | "organised") && role != "anonymous" {
                league.join(server, token).await;
            }
            if part == "organised" && !matches!(role, "anonymous" | "bot") {
                league.appoint(server, server.account(token).await).await;
            }
            league.report(server, ["A", "B", "C", "D"], [40_000, 30_000, 20_000, 10_000]).await;
            return self.league.borrow_mut().insert(league).id.clone();
        }

        let league = latest.unwrap_or_else(|| panic!("there is no fixture ${word}, or no league before it"));
        let value = match word {
            "invitation" => league.invitation.clone(),
            "sheet" => sheet(["E", "F", "G", "H"], [25_000; 4]).to_string(),
            "bare_name" => league.player(server, "A").await.to_string(),
            "fellow" => {
                let name = new_name();
                league.join(server, &server.guest(&name).await).await;
                league.player(server, &name).await.to_string()
            }
            "penalty" => {
                let penalty =
                    json!({"player": league.player(server, "A").await, "points": 20, "reason": "Late"});
                server.post(&league.path("/penalties"), &self.stranger, penalty).await;
                league.get(server, "/standings").await["penalties"][0]["id"].to_string()
            }
            "entered" if role == "anonymous" => String::new(),
            "entered" => {
                league.check_in(server, server.account(token).await).await;
                String::new()
            }
            "table" => field(server.post(&league.path("/tables"), &self.stranger, json!({})).await, "id"),
            _ => panic!("there is no fixture ${word}"),
        };
        self.league.replace(Some(league));
        value
    }

    pub async fn call(&self, row: &Row, role: &str, token: &str) -> Call {
        let mut parts = row.arguments.split('$');
        let mut arguments = parts.next().unwrap().to_owned();
        for part in parts {
            let (word, rest) =
                part.split_at(part.find(|c: char| !c.is_alphabetic() && c != '_').unwrap_or(part.len()));
            arguments += &(self.fixture(word, role, token).await + rest);
        }
        let (values, body) = arguments.split_at(arguments.find('{').unwrap_or(arguments.len()));
        let (method, path) = row.route.split_once(' ').unwrap();
        let mut values = values.split_whitespace().filter(|value| !value.starts_with('('));
        let segments =
            path.split('/').map(|part| if part.starts_with('{') { values.next().unwrap() } else { part });
        let path = segments.collect::<Vec<_>>().join("/") + values.next().unwrap_or_default();
        Call { method: method.into(), path, body: body.into() }
    }
}

#[tokio::test]
async fn every_route_lets_in_just_those_that_the_table_says() {
    let (world, table) = (World::new().await, table());
    let description = world.server.get("/api/openapi.json", "").await.1;
    let operations = operations(&description);
    let described: BTreeSet<_> = operations.iter().map(|(route, _)| route).collect();
    let listed: BTreeSet<_> = table.iter().map(|row| &row.route).collect();
    let mut faults: Vec<_> =
        (described.difference(&listed).map(|route| format!("{route} is not in access.txt")))
            .chain(listed.difference(&described).map(|route| format!("{route} is no route")))
            .collect();

    for (route, operation) in &operations {
        let open = table.iter().any(|row| row.route == *route && row.statuses[0] < 300);
        if open != operation["security"].as_array().unwrap().contains(&json!({})) {
            faults.push(format!("{route} must have `security(())` if, and only if, it needs no token"));
        }
    }
    for row in table.iter().filter(|row| row.route.contains(" /api/admin/")) {
        assert_eq!(row.statuses[..4], [401, 403, 403, 403], "{} is for admins alone", row.route);
    }

    for (column, role) in ROLES.into_iter().enumerate() {
        let mut token = world.token(role).await;
        for row in &table {
            let status = world.call(row, role, &token).await.status(&world.server, &token).await;
            let expected = row.statuses[column];
            if status != expected {
                faults.push(format!("{} {} as {role}: {status}, not {expected}", row.route, row.arguments));
            }
            // Some routes end the caller's session.
            if world.server.get("/api/me", &token).await.0 != 200 {
                token = world.token(role).await;
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
