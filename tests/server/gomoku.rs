//! The second game, through everything that the first one has.

use serde_json::{Value, json};

use crate::bot_command::{bot, report};
use crate::harness::{Server, Socket, assert_problem, eventually, fail, field, succeed, yomi};

async fn open(server: &Server, token: &str, seats: [&str; 2], settings: Value) -> (u16, Value) {
    let mut room = json!({"game": "gomoku", "pace": "instant", "clock": null, "seats": seats});
    room.as_object_mut().unwrap().extend(settings.as_object().unwrap().clone());
    server.post("/api/rooms", token, room).await
}

/// The room, and black's and white's tokens.
async fn two_people(server: &Server, settings: Value) -> (String, [String; 2]) {
    let tokens = [server.guest("Aki").await, server.guest("Bo").await];
    (field(open(server, &tokens[0], ["me", "open"], settings).await, "id"), tokens)
}

async fn record(server: &Server, room: &str) -> Vec<Value> {
    server.record_text(room).await.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn stone(prompt: &Value, x: u8, y: u8) -> Value {
    json!({"type": "place", "x": x, "y": y, "request_id": prompt["request_id"]})
}

async fn place(socket: &mut Socket, x: u8, y: u8) {
    let prompt = socket.prompt().await;
    socket.send(stone(&prompt, x, y)).await;
}

/// Plays the first point on offer until the game is over.
async fn lose(socket: &mut Socket) -> Value {
    loop {
        let frame = socket.next().await.unwrap();
        match frame["type"].as_str().unwrap() {
            "end_game" => return frame,
            "request_action" => {
                let mut answer = frame["possible_actions"][0].clone();
                answer["request_id"] = frame["request_id"].clone();
                socket.send(answer).await;
            }
            _ => {}
        }
    }
}

pub async fn lost_game(server: &Server) -> String {
    let token = server.guest("Aki").await;
    let room = field(open(server, &token, ["gomoku-easy", "me"], json!({})).await, "id");
    lose(&mut server.join(&room, &token).await).await;
    room
}

#[tokio::test]
async fn a_game_outlasts_bad_moves_and_a_kill_and_is_watched_and_recorded() {
    let mut server = Server::start(&[]).await;
    let (room, [aki, bo]) = two_people(&server, json!({})).await;
    let (mut black, mut white) = (server.join(&room, &aki).await, server.join(&room, &bo).await);
    place(&mut black, 0, 0).await;
    let prompt = white.prompt().await;
    assert_eq!(prompt["possible_actions"].as_array().unwrap().len(), 224 + 1);
    for (x, cause) in
        [(0, "a15 already has a stone"), (15, "(15, 0) is off the board: x and y are from 0 to 14")]
    {
        white.send(stone(&prompt, x, 0)).await;
        assert_eq!(white.until("error").await["message"], cause);
    }

    server.kill().await;
    server.start_again().await;
    let (mut black, mut white) = (server.join(&room, &aki).await, server.join(&room, &bo).await);
    let mut watcher = server.watch(&room, "").await;
    for x in 1..5 {
        place(&mut white, x, 7).await;
        place(&mut black, x, 0).await;
    }
    let end = watcher.until("end_game").await;
    let row = [[0, 0], [1, 0], [2, 0], [3, 0], [4, 0]];
    assert_eq!(
        end,
        json!({"type": "end_game", "winner": 0, "reason": "five", "row": row, "scores": [1, 0], "ranks": [1, 2]})
    );
    white.until("end_game").await;
    white.seen.retain(|frame| frame["type"] != "request_action");
    assert_eq!(white.seen[0]["id"], 1);
    assert_eq!(white.seen[1..], record(&server, &room).await[1..]);

    let psq = server.request(reqwest::Method::GET, &format!("/api/games/{room}/record?format=psq"));
    assert!(
        psq.send()
            .await
            .unwrap()
            .text()
            .await
            .unwrap()
            .ends_with("5,1,1\r\nAki\r\nBo\r\n-1\r\n1,Standard\r\n")
    );
    assert_problem(server.get(&format!("/api/games/{room}/record?format=tenhou"), "").await, 409, "conflict");
    let rematch = server.post(&format!("/api/rooms/{room}/rematch"), &aki, json!({})).await.1;
    assert_eq!((&rematch["game"], &rematch["you"]), (&json!("gomoku"), &json!(1)));
}

#[tokio::test]
async fn six_win_only_in_freestyle_and_a_player_may_resign() {
    let server = Server::start(&[]).await;
    for (variant, winner, reason) in [("freestyle", 0, "five"), ("standard", 0, "resignation")] {
        let (room, [aki, bo]) = two_people(&server, json!({"variant": variant})).await;
        let (mut black, mut white) = (server.join(&room, &aki).await, server.join(&room, &bo).await);
        for x in [0, 1, 2, 4, 5] {
            place(&mut black, x, 0).await;
            place(&mut white, 2 * x, 7).await;
        }
        place(&mut black, 3, 0).await;
        if reason == "resignation" {
            let prompt = white.prompt().await;
            white.send(json!({"type": "resign", "request_id": prompt["request_id"]})).await;
        }
        let end = black.until("end_game").await;
        assert_eq!((&end["winner"], &end["reason"]), (&json!(winner), &json!(reason)));
    }
}

#[tokio::test]
async fn running_out_of_time_loses_a_rated_game() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    let settings = json!({"rated": true, "clock": {"turn_ms": 1_000, "bank_ms": 0}});
    let room = field(open(&server, &token, ["me", "gomoku-easy"], settings).await, "id");
    let mut socket = server.join(&room, &token).await;
    let seat = socket.until("start_game").await["id"].as_u64().unwrap() as usize;
    let end = socket.until("end_game").await;
    assert_eq!((&end["reason"], &end["ranks"][seat]), (&json!("time"), &json!(2)));

    server.rating_changes(&room).await;
    let id = server.account(&token).await;
    let game = &server.get(&format!("/api/games?player={id}&game=gomoku"), &token).await.1["games"][0];
    assert!(game["rating"]["after"].as_f64().unwrap() < game["rating"]["before"].as_f64().unwrap());
    let profile = format!("/api/players/{id}");
    eventually(async || server.get(&profile, &token).await.1["careers"][0]["game"] == "gomoku").await;
}

#[tokio::test]
async fn a_room_is_refused_what_belongs_to_riichi_or_the_arena() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    for (ai, settings) in [
        ("greedy", json!({})),
        ("gomoku-paper", json!({})),
        ("gomoku-easy", json!({"practice": true})),
        ("gomoku-easy", json!({"variant": "renju"})),
    ] {
        assert_problem(open(&server, &token, ["me", ai], settings).await, 400, "malformed");
    }
    for player in server.get("/api/players?game=gomoku", "").await.1.as_array().unwrap() {
        let seats = ["me", player["name"].as_str().unwrap()];
        assert_eq!(open(&server, &server.guest("Bo").await, seats, json!({})).await.0, 200);
    }
}

#[tokio::test]
async fn the_ai_learns_a_players_moves_and_only_that_player_is_shown_it() {
    let server = Server::start(&["--ai-time=100"]).await;
    let token = server.guest("Aki").await;
    let mut rooms = Vec::new();
    for games in 1..=3 {
        // With no noise, and no move cut short, every game is the same.
        let room =
            field(open(&server, &token, ["gomoku-hard:nodes=50,noise=0", "me"], json!({})).await, "id");
        assert_problem(server.get(&format!("/api/games/{room}/expectations"), &token).await, 409, "conflict");
        assert_eq!(lose(&mut server.join(&room, &token).await).await["winner"], 0);
        eventually(async || server.get("/api/me/style?game=gomoku", &token).await.1["games"] == games).await;
        rooms.push(room);
    }
    assert_eq!(server.get("/api/me/style", &token).await.1["games"], 0);

    let expected =
        async |room: &str, token: &str| server.get(&format!("/api/games/{room}/expectations"), token).await.1;
    let (first, own, public) =
        (expected(&rooms[0], &token).await, expected(&rooms[2], &token).await, expected(&rooms[2], "").await);
    assert_eq!(
        (&first["personal"], &own["personal"], &public["personal"]),
        (&json!(null), &json!(1), &json!(null))
    );
    assert_eq!(own["moves"].as_array().unwrap().len(), record(&server, &rooms[2]).await.len() - 2);
    assert_eq!(first["moves"], public["moves"]);
    assert_eq!(own["moves"][2], public["moves"][2]);
    assert_ne!(own["moves"][1], public["moves"][1]);
}

#[tokio::test]
async fn bots_validate_and_queue_and_a_riichi_bot_is_told_its_mistake() {
    let server = Server::start(&["--queue-wait", "1"]).await;
    let token = server.bot("Kite").await;
    for (path, passed) in [("validate", json!(true)), ("ranked", json!(null))] {
        let mut command = bot(&server, &format!("ws://{}/ws/{path}", server.address), &token);
        let report = report(command.args(["--game", "gomoku", "--player", "random"])).await;
        assert_eq!((&report["passed"], &report["rank"]), (&passed, &json!(2)));
    }
    let room = field(open(&server, &server.guest("Aki").await, ["open", "random"], json!({})).await, "id");
    let error = fail(&mut bot(&server, &format!("http://{}/rooms/{room}", server.address), &token)).await;
    assert!(error.contains("name it with --game"), "{error}");
}

#[tokio::test]
async fn arena_games_are_imported_exported_judged_and_trained_on() {
    let folder = tempfile::tempdir().unwrap();
    let run = async |args: &str| -> Value {
        let mut command = yomi(&folder);
        serde_json::from_str(&succeed(command.args(args.split(' ')).arg("--json")).await).unwrap()
    };
    let arena = run("arena --game gomoku gomoku-medium:nodes=100 gomoku-easy --games 60 --logs logs").await;
    assert!(arena["players"][0]["score"].as_f64().unwrap() > 0.6);
    assert_eq!(run("verify logs").await["sound"], 60);
    assert_eq!(run("import logs").await["imported"], 60);
    assert_eq!(run("export out").await["exported"], 60);
    assert_eq!(run("import out").await["duplicates"], 60);
    let metrics = run("eval gomoku-opponent --test out").await;
    assert!(metrics["top1"].as_f64().unwrap() > 0.25 && metrics["baseline_log_loss"].is_f64());
    assert_eq!(run("train gomoku-opponent:epochs=1").await["version"], 1);
    let error = fail(yomi(&folder).args(["eval", "tenpai", "--test", "out"])).await;
    assert!(error.contains("tenpai is a model of riichi"), "{error}");
}

#[tokio::test]
#[ignore = "needs ../shared"]
async fn the_gomocups_games_import_and_their_moves_are_predicted() {
    let folder = tempfile::tempdir().unwrap();
    let archive = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/gomocup.tar.xz");
    succeed(tokio::process::Command::new("tar").args(["xf", archive]).current_dir(&folder)).await;
    let run = async |args: &[&str]| -> Value {
        let output = yomi(&folder).args(args).arg("--json").output().await.unwrap();
        serde_json::from_slice(&output.stdout).unwrap()
    };
    assert_eq!(
        run(&["import", "gomocup"]).await,
        json!({"games": 1584, "imported": 1584, "duplicates": 0, "faults": []})
    );

    let wins = "SELECT name, count(*) FROM seats WHERE score = 1 GROUP BY name";
    let wins: Vec<(String, i64)> =
        sqlx::query_as(wins).fetch_all(&mut crate::harness::database(&folder).await).await.unwrap();
    let wins_of = |engine| wins.iter().find(|(name, _)| name.starts_with(engine)).unwrap().1;
    assert_eq!(["KATAGOMO", "RAPFI", "HEWER"].map(wins_of), [216, 203, 58]);

    // A file's name starts with the number of its opening.
    let files = std::fs::read_dir(folder.path().join("gomocup")).unwrap();
    let mut files: Vec<_> =
        files.map(|file| format!("gomocup/{}", file.unwrap().file_name().display())).collect();
    files.sort();
    let (test, train): (Vec<_>, Vec<_>) = files
        .iter()
        .map(String::as_str)
        .partition(|file| ["/3_", "/7_", "/11_"].iter().any(|start| file.contains(start)));
    let metrics =
        run(&[&["eval", "gomoku-opponent", "--train"], &train[..], &["--test"], &test[..]].concat()).await;
    assert!(
        metrics["top1"].as_f64().unwrap() >= 0.35 && metrics["gain"].as_f64().unwrap() > 0.05,
        "{metrics}"
    );
}
