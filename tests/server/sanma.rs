//! Tables of three.

use serde_json::{Value, json};

use crate::bot_command::{PROGRAM, bot, report, validation};
use crate::dialect::play_bare;
use crate::harness::{League, Server, assert_problem, choose, events, eventually, field, is};

async fn solo(server: &Server, mut settings: Value) -> (String, String) {
    settings["game"] = "sanma".into();
    let token = server.guest("Aki").await;
    let room = server.room(&token, ["me", "greedy", "yomi-club"], settings).await;
    (token, room)
}

#[tokio::test]
async fn a_game_survives_sigkill_hides_the_others_tiles_and_is_reviewed() {
    let mut server = Server::start(&[]).await;
    let (token, room) = solo(&server, json!({"house_rules": {"bankruptcy": false}})).await;
    let mut socket = server.join(&room, &token).await;
    socket.play_until("kita").await;
    server.kill().await;
    socket.until_closed().await;
    let seen = events(&socket.seen);

    server.start_again().await;
    let mut socket = server.join(&room, &token).await;
    let end = socket.finish().await;
    assert!(events(&socket.seen).starts_with(&seen));
    assert_eq!(server.record(&room).await.len(), events(&socket.seen).len());
    assert_eq!(end["scores"].as_array().unwrap().iter().flat_map(Value::as_i64).sum::<i64>(), 105_000);
    assert!(socket.all("tsumo").iter().all(|draw| (draw["pai"] == "?") == (draw["actor"] != 0)));
    assert!(socket.all("start_kyoku").iter().all(|deal| deal["tehais"][2] == json!(vec!["?"; 13])));

    let review = async |seat| server.get(&format!("/api/games/{room}/review?seat={seat}"), &token).await;
    let decisions = review(0).await.1["decisions"].take();
    assert_eq!(decisions[0]["advice"]["reads"].as_array().unwrap().len(), 2);
    assert_problem(review(3).await, 400, "malformed");
}

#[tokio::test]
async fn what_is_only_for_four_is_refused_in_plain_words() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    for (change, cause) in [
        (json!({"seats": ["me", "greedy", "greedy", "greedy"]}), "3 seats"),
        (json!({"seats": ["me", "uct", "greedy"]}), "uct"),
        (json!({"rules": "m-league"}), "m-league has no rules for 3 players"),
        (json!({"house_rules": {"uma": [20_000, 10_000, -10_000, -20_000]}}), "uma must have 3 places"),
    ] {
        let mut request = json!({"game": "sanma", "seats": ["me", "greedy", "greedy"]});
        request.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        let refusal = server.post("/api/rooms", &token, request).await;
        assert!(refusal.1["message"].as_str().unwrap().contains(cause), "{}", refusal.1);
        assert_problem(refusal, 400, "malformed");
    }
    let players = server.get("/api/players?game=sanma", "").await.1;
    let names = Vec::from_iter(players.as_array().unwrap().iter().flat_map(|player| player["name"].as_str()));
    assert_eq!(names, ["yomi-beginner", "yomi-casual", "yomi-club", "yomi", "tsumogiri", "random", "greedy"]);
}

#[tokio::test]
async fn a_practice_table_advises_and_a_watcher_sees_no_hand() {
    let server = Server::start(&[]).await;
    let (token, room) = solo(&server, json!({"practice": true, "listed": true})).await;
    let mut socket = server.join_as_page(&room, &token).await;
    let prompt = socket.prompt().await;
    socket.send(json!({"type": "advise", "request_id": prompt["request_id"]})).await;
    assert!(socket.until("advice").await["advice"]["candidates"][1].is_object());
    socket.send(choose(&prompt)).await;

    let watcher = server.watch(&room, "").await;
    assert_eq!(watcher.all("start_kyoku")[0]["tehais"], json!(vec![vec!["?"; 13]; 3]));
}

#[tokio::test]
async fn bots_pass_validation_in_each_dialect() {
    let server = Server::start(&[]).await;
    for (name, arguments) in
        [("Kite", &["--player", "greedy"][..]), ("Lark", &["--", "node", PROGRAM, "array"])]
    {
        let mut command = validation(&server, name).await;
        assert_eq!(report(command.args(["--game", "sanma"]).args(arguments)).await["passed"], true, "{name}");
    }
    let token = server.bot("Wren").await;
    let mut socket = server.connect("/ws/validate?game=sanma&dialect=riichienv", &token).await.unwrap();
    assert_eq!(play_bare(&mut socket, "validation_result").await["passed"], true);
    assert!(socket.seen.iter().any(|frame| is(frame, "end_game") && frame["scores"][3].is_null()));
}

#[tokio::test]
async fn it_has_a_ladder_and_styles_of_its_own() {
    let server = Server::start(&["--queue-wait=0.01"]).await;
    let token = server.bot("Kite").await;
    let mut command = bot(&server, &format!("ws://{}/ws/ranked", server.address), &token);
    report(command.args(["--game", "sanma", "--player", "greedy"])).await;

    let get = async |path: &str| server.get(&format!("/api/players/me/{path}"), &token).await.1;
    eventually(async || get("ratings").await[0]["game"] == "sanma").await;
    assert_eq!(get("ratings").await.as_array().unwrap().len(), 1);
    eventually(async || get("style?game=sanma").await["games"] == 1).await;
    assert_eq!(get("style").await["games"], 0);
}

#[tokio::test]
async fn a_league_scores_three_names() {
    let server = Server::start(&[]).await;
    let founder = server.member("Aki").await;
    let league = League::found(&server, &founder, json!({"table": {"game": "sanma"}})).await;
    league.report(&server, ["Aki", "Ben", "Cho"], [50_000, 35_000, 20_000]).await;
    assert_eq!(league.standings(&server).await, "1 Aki 45.0, 2 Ben -5.0, 3 Cho -40.0");
    assert_eq!(field(server.get(&league.path(""), &founder).await, "id"), league.id);
}
