//! A server process on a free port, and clients for it.

#[cfg(unix)]
mod certificates;
#[cfg(target_os = "linux")]
mod disk;
mod leagues;
mod people;
#[cfg(unix)]
mod relay;
#[cfg(unix)]
mod services;
mod socket;
mod visitor;

use std::process::{ExitStatus, Output, Stdio};
use std::time::Duration;

use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};
use sqlx::{AnyConnection, Connection};
use tempfile::TempDir;
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::{Child, Command};

#[cfg(unix)]
pub use certificates::Certificates;
#[cfg(target_os = "linux")]
pub use disk::Disk;
pub use leagues::{League, sheet};
pub use people::PASSWORD;
#[cfg(unix)]
pub use relay::Relay;
#[cfg(unix)]
pub use services::{Service, free_port};
pub use socket::{Socket, choose, events, is};
pub use visitor::{BEHIND_PROXY, Visitor};

/// Only a test that has failed waits this long.
pub const TIMEOUT: Duration = Duration::from_secs(120);
/// A server whose folder has this file writes its log there.
const LOG: &str = "server.log";

pub async fn soon<T>(future: impl Future<Output = T>) -> T {
    tokio::time::timeout(TIMEOUT, future).await.expect("waited in vain")
}

/// Polls until `check` holds.
pub async fn eventually(check: impl AsyncFn() -> bool) {
    soon(async {
        while !check().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    })
    .await;
}

pub async fn output(command: &mut Command) -> Output {
    soon(command.kill_on_drop(true).output()).await.expect("the command starts")
}

/// The standard output of a command that must succeed.
pub async fn succeed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = output(command).await;
    let stdout = String::from_utf8(stdout).unwrap();
    assert!(status.success(), "{stdout}\n{}", String::from_utf8_lossy(&stderr));
    stdout
}

/// The standard error of a command that must fail.
pub async fn fail(command: &mut Command) -> String {
    let output = output(command).await;
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

/// The `yomi` command, run in `folder` with none of the developer's settings.
pub fn yomi(folder: &TempDir) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_yomi"));
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("YOMI_")) {
        command.env_remove(name);
    }
    if let Some((database, redis)) = service_urls(folder) {
        command.env("YOMI_DATABASE", database).env("YOMI_REDIS", redis);
    }
    // At the lowest priority, learning would get almost no time on a busy machine.
    command.env("YOMI_NICE", "0");
    // A socket answers pings only while it is read, and a test may leave one unread for a whole game.
    command.env("YOMI_HEARTBEAT", "3600");
    command.current_dir(folder).kill_on_drop(true);
    command
}

#[cfg_attr(not(unix), expect(unused_variables))]
fn service_urls(folder: &TempDir) -> Option<(String, String)> {
    #[cfg(unix)]
    return services::urls_for(folder.path());
    #[cfg(not(unix))]
    None
}

/// The database that commands use in `folder`.
pub async fn database(folder: &TempDir) -> AnyConnection {
    sqlx::any::install_default_drivers();
    let mut database = AnyConnection::connect(&database_url(folder)).await.unwrap();
    if database.backend_name() == "SQLite" {
        sqlx::query("PRAGMA busy_timeout = 120000").execute(&mut database).await.unwrap();
    }
    database
}

pub fn database_url(folder: &TempDir) -> String {
    let file = || format!("sqlite://{}", folder.path().join("yomi.db").display());
    service_urls(folder).map_or_else(file, |(database, _)| database)
}

pub struct Server {
    process: Child,
    flags: Vec<String>,
    client: reqwest::Client,
    pub address: String,
    pub mjsonp: String,
    metrics: String,
    pub folder: TempDir,
}

impl Server {
    pub async fn start(flags: &[&str]) -> Server {
        Server::start_in(TempDir::new().unwrap(), flags).await
    }

    /// Keeps its warnings and errors for [`Server::log`].
    pub async fn start_logged(flags: &[&str]) -> Server {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join(LOG), "").unwrap();
        Server::start_in(folder, flags).await
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.folder.path().join(LOG)).unwrap()
    }

    pub async fn start_in(folder: TempDir, flags: &[&str]) -> Server {
        let flags: Vec<String> = flags.iter().map(|flag| flag.to_string()).collect();
        let (process, address, mjsonp, metrics) = launch(&folder, &flags).await;
        let client = reqwest::Client::builder().no_proxy().pool_max_idle_per_host(0).build().unwrap();
        Server { process, flags, client, address, mjsonp, metrics, folder }
    }

    pub fn process_id(&self) -> u32 {
        self.process.id().unwrap()
    }

    /// SIGKILL.
    pub async fn kill(&mut self) {
        self.process.kill().await.unwrap();
    }

    #[cfg(unix)]
    pub async fn signal(&self, name: &str) {
        succeed(Command::new("sh").arg("-c").arg(format!("kill -{name} {}", self.process_id()))).await;
    }

    #[cfg(unix)]
    pub async fn terminate(&mut self) -> ExitStatus {
        self.signal("TERM").await;
        self.ended().await
    }

    pub async fn ended(&mut self) -> ExitStatus {
        soon(self.process.wait()).await.unwrap()
    }

    /// On the same database, at a new address.
    pub async fn start_again(&mut self) {
        (self.process, self.address, self.mjsonp, self.metrics) = launch(&self.folder, &self.flags).await;
    }

    /// Kills it, and starts it again with one more flag.
    pub async fn restart_with(&mut self, flag: &str) {
        self.kill().await;
        self.flags.push(flag.into());
        self.start_again().await;
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.client.request(method, format!("http://{}{path}", self.address)).timeout(TIMEOUT)
    }

    pub async fn metric(&self, name: &str) -> Option<f64> {
        let text =
            self.client.get(format!("http://{}", self.metrics)).send().await.unwrap().text().await.unwrap();
        text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')?.parse().ok())
    }

    pub async fn get(&self, path: &str, token: &str) -> (u16, Value) {
        answer(self.request(Method::GET, path).bearer_auth(token)).await
    }

    pub async fn post(&self, path: &str, token: &str, body: Value) -> (u16, Value) {
        answer(self.request(Method::POST, path).bearer_auth(token).json(&body)).await
    }

    pub async fn put(&self, path: &str, token: &str, body: Value) -> (u16, Value) {
        answer(self.request(Method::PUT, path).bearer_auth(token).json(&body)).await
    }

    /// A new guest's token.
    pub async fn guest(&self, name: &str) -> String {
        field(answer(self.request(Method::POST, "/api/guests").json(&json!({"name": name}))).await, "token")
    }

    /// A new bot's token.
    pub async fn bot(&self, name: &str) -> String {
        field(self.post("/api/bots", &self.guest("Owner").await, json!({"name": name})).await, "token")
    }

    /// The id of a new room: east only, instant and with no clock, unless `settings` says otherwise.
    pub async fn room<const N: usize>(&self, host: &str, seats: [&str; N], settings: Value) -> String {
        let mut body = json!({"game": "riichi", "length": "east", "pace": "instant", "clock": null, "seats": &seats[..]});
        body.as_object_mut().unwrap().extend(settings.as_object().unwrap().clone());
        field(self.post("/api/rooms", host, body).await, "id")
    }

    /// A new guest's token, and a room in which they deal first against three AI.
    pub async fn solo(&self, settings: Value) -> (String, String) {
        let token = self.guest("Aki").await;
        let room = self.room(&token, ["me", "greedy", "greedy", "greedy"], settings).await;
        (token, room)
    }

    /// Two new guests' tokens, and a room with seats 0 and 1 for them.
    pub async fn duo(&self, settings: Value) -> (String, String, String) {
        let (host, friend) = (self.guest("Aki").await, self.guest("Ben").await);
        let room = self.room(&host, ["me", "open", "greedy", "greedy"], settings).await;
        (host, friend, room)
    }

    pub async fn info(&self, room: &str, token: &str) -> Value {
        self.get(&format!("/api/rooms/{room}"), token).await.1
    }

    pub async fn connect(&self, path: &str, token: &str) -> Result<Socket, u16> {
        Socket::open(
            &format!("ws://{}{path}", self.address),
            &[("authorization", &format!("Bearer {token}"))],
        )
        .await
    }

    pub async fn join(&self, room: &str, token: &str) -> Socket {
        self.connect(&format!("/ws/rooms/{room}"), token).await.unwrap()
    }

    /// A page's handshake is answered before its seat is taken, so this waits for its first frame.
    pub async fn join_as_page(&self, room: &str, token: &str) -> Socket {
        let mut socket = self.join(&format!("{room}?client=web"), token).await;
        socket.peek().await;
        socket
    }

    /// A new room against three AI, and a socket in it. With a short `--abandon-after`, a room can be
    /// gone before its host gets there, and then this opens another.
    pub async fn seated(&self, token: &str, settings: Value) -> (String, Socket) {
        soon(async {
            loop {
                let room = self.room(token, ["me", "greedy", "greedy", "greedy"], settings.clone()).await;
                match self.connect(&format!("/ws/rooms/{room}"), token).await {
                    Ok(socket) => return (room, socket),
                    Err(status) => assert_eq!(status, 409),
                }
            }
        })
        .await
    }

    /// A watcher who has been sent the game so far.
    pub async fn watch(&self, room: &str, token: &str) -> Socket {
        let mut socket = self.connect(&format!("/ws/watch/{room}"), token).await.unwrap();
        socket.until("synced").await;
        socket
    }

    /// The id of a rated game that the account has played to its end against three AI, once it is counted.
    pub async fn rated_game(&self, token: &str) -> String {
        let settings = json!({"rated": true, "clock": {"turn_ms": 120_000, "bank_ms": 0}});
        let room = self.room(token, ["me", "tsumogiri", "tsumogiri", "tsumogiri"], settings).await;
        self.join(&room, token).await.finish().await;
        self.rating_changes(&room).await;
        room
    }

    /// By seat, once the game is over and counted.
    pub async fn rating_changes(&self, game: &str) -> Value {
        let ask = async || self.get(&format!("/api/games/{game}/ratings"), "").await.1;
        eventually(async || ask().await["pending"] == false).await;
        ask().await["seats"].take()
    }

    /// A connection to the server's own database, for what no route can do.
    pub async fn database(&self) -> AnyConnection {
        database(&self.folder).await
    }

    pub async fn record_text(&self, room: &str) -> String {
        let response =
            self.request(Method::GET, &format!("/api/games/{room}/record?format=mjai")).send().await;
        response.unwrap().error_for_status().unwrap().text().await.unwrap()
    }

    /// The record of a finished game, which must replay on the engine.
    pub async fn record(&self, room: &str) -> Vec<Value> {
        let text = self.record_text(room).await;
        let record: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        if record[1]["tehais"][3].is_null() {
            replay::<3>(&text)
        } else {
            replay::<4>(&text)
        }
        record
    }
}

async fn launch(folder: &TempDir, flags: &[String]) -> (Child, String, String, String) {
    let mut command = yomi(folder);
    command
        .args(["--listen", "127.0.0.1:0", "--mjsonp", "127.0.0.1:0", "--metrics", "127.0.0.1:0"])
        .args(flags)
        .env("YOMI_LOG", "error");
    if let Ok(log) = std::fs::File::options().append(true).open(folder.path().join(LOG)) {
        command.env("YOMI_LOG", "warn,sqlx=error").stderr(log);
    }
    let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
    let mut address = async || {
        let line = soon(lines.next_line()).await.unwrap().expect("the server prints its addresses");
        line.split_once("://").unwrap().1.to_owned()
    };
    (process, address().await, address().await, address().await)
}

/// The status and the JSON body.
pub async fn answer(request: RequestBuilder) -> (u16, Value) {
    let response = request.send().await.unwrap();
    (response.status().as_u16(), response.json().await.unwrap_or_default())
}

pub fn field((status, body): (u16, Value), name: &str) -> String {
    assert_eq!(status, 200, "{body}");
    body[name].as_str().unwrap().to_owned()
}

#[track_caller]
pub fn assert_problem((status, body): (u16, Value), expected_status: u16, code: &str) {
    assert_eq!((status, body["code"].as_str()), (expected_status, Some(code)), "{body}");
    assert!(body["message"].as_str().is_some_and(|message| !message.is_empty()));
}

fn replay<const N: usize>(record: &str) {
    let start: Value = serde_json::from_str(record.lines().next().unwrap()).unwrap();
    let events: Vec<_> = record.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    yomi_protocol::mjai::generic::replay::<N>(
        serde_json::from_value(start["rules"].clone()).unwrap(),
        &events,
    )
    .unwrap();
}
