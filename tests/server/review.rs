//! Replays and reviews of stored games, and advice at practice tables.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Server, Socket, assert_problem, choose, database_url, eventually, is, succeed, yomi};
use crate::learning::{import_history, json_of, make_first_version_live};

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

async fn review(server: &Server, game: &str, seat: usize) -> Value {
    let (status, review) = server.get(&format!("/api/games/{game}/review?seat={seat}"), "").await;
    assert_eq!(status, 200, "{review}");
    review
}

/// Imports an east-only game of the flagship against weaker players, and returns its id.
async fn import_game(server: &Server) -> String {
    let arena = "arena yomi greedy random greedy --games 4 --seed 3 --length east --logs logs";
    succeed(yomi(&server.folder).args(arena.split(' '))).await;
    succeed(yomi(&server.folder).args(["import", "logs"])).await;
    stored_games(server).await.remove(0)
}

async fn stored_games(server: &Server) -> Vec<String> {
    let store = yomi_server::store::Store::open(&database_url(&server.folder)).await.unwrap();
    store
        .recorded_games(yomi_protocol::api::GameKind::Riichi)
        .await
        .unwrap()
        .iter()
        .map(ToString::to_string)
        .collect()
}

/// The seat's review as the shipped weights give it, with no database to learn anything from.
async fn review_of_file(server: &Server, game: &str, seat: usize) -> Value {
    std::fs::write(server.folder.path().join("game.mjson"), server.record_text(game).await).unwrap();
    let mut report =
        json_of(&server.folder, &["review", "game.mjson", "--full", "--seat", &seat.to_string()]).await;
    report["reviews"][0]["review"].take()
}

/// What the record shows from a decision on, but for indicators and deposits.
fn sequel<'a>(record: &'a [Value], decision: &Value) -> impl Iterator<Item = &'a Value> + use<'a> {
    record[index(&decision["at"])..].iter().filter(|event| !is(event, "dora") && !is(event, "reach_accepted"))
}

#[tokio::test]
async fn a_review_follows_the_record_and_finds_no_fault_with_the_flagship() {
    let server = Server::start(&[]).await;
    let game = import_game(&server).await;
    let record = server.record(&game).await;
    let (_, info) = server.get(&format!("/api/games/{game}"), "").await;
    assert_eq!(
        (&info["game"], &info["imported"], &info["you"]),
        (&json!("riichi"), &json!(true), &Value::Null)
    );

    let mut agreements = Vec::new();
    for seat in 0..4 {
        let review = review(&server, &game, seat).await;
        let decisions = list(&review["decisions"]);
        for decision in decisions {
            let played = &decision["advice"]["candidates"][index(&decision["played"])]["action"];
            let event = sequel(&record, decision).next().unwrap();
            if is(played, "none") {
                assert!(is(event, "tsumo") || event["actor"] != seat, "{played} for {event}");
            } else {
                assert_eq!((&played["type"], &played["pai"]), (&event["type"], &event["pai"]));
            }
        }
        let calls = |event: &&Value| ["chi", "pon", "reach"].iter().any(|call| is(event, call));
        let reviewed = decisions.iter().filter_map(|decision| sequel(&record, decision).next());
        assert_eq!(
            reviewed.filter(calls).filter(|call| call["actor"] == seat).count(),
            record.iter().filter(calls).filter(|call| call["actor"] == seat).count()
        );

        let cost = |at: &Value| decisions[index(at)]["cost"].as_f64().unwrap();
        let costs: Vec<f64> = list(&review["mistakes"]).iter().map(cost).collect();
        assert!(costs.is_sorted_by(|a, b| a >= b), "{costs:?}");
        let last = list(&review["outlook"]).last().unwrap();
        assert_eq!(last["expected_rank"].as_f64(), record.last().unwrap()["ranks"][seat].as_f64());

        let agreed = decisions.iter().filter(|decision| decision["grade"] == "best").count();
        agreements.push((info["seats"][seat]["name"].clone(), agreed == decisions.len(), costs.is_empty()));
    }
    assert!(agreements.contains(&(json!("yomi"), true, true)), "{agreements:?}");
    assert!(agreements.contains(&(json!("random"), false, false)), "{agreements:?}");
}

#[tokio::test]
async fn hindsight_knows_each_discard_that_was_won_on() {
    let server = Server::start(&[]).await;
    import_game(&server).await;
    let mut rons = 0;
    for game in stored_games(&server).await {
        let record = server.record(&game).await;
        let seat = list(&record[0]["names"]).iter().position(|name| name == "random").unwrap();
        for decision in list(&review(&server, &game, seat).await["decisions"]) {
            let mut sequel = sequel(&record, decision);
            let Some(discard) = sequel.next().filter(|event| is(event, "dahai")) else { continue };
            let Some(win) = sequel.next().filter(|event| is(event, "hora")) else { continue };
            let foreseen = list(&decision["deal_ins"]).iter().find(|deal_in| {
                deal_in["candidate"] == decision["played"] && deal_in["seat"] == win["actor"]
            });
            let points = foreseen.expect("the deal-in is listed")["points"].as_i64();
            assert!(points > Some(0) && points <= win["hora_points"].as_i64(), "{points:?} for {win}");
            let hand = list(&decision["hands"]).iter().find(|hand| hand["seat"] == win["actor"]).unwrap();
            assert!(
                list(&hand["waits"]).contains(&json!(discard["pai"].as_str().unwrap().trim_end_matches('r')))
            );
            assert_eq!(hand["shanten"], 0);
            rons += 1;
        }
    }
    assert!(rons > 0);
}

#[tokio::test]
async fn a_game_is_opened_only_once_it_is_over_and_tells_nothing_of_a_players_style() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut socket = server.join(&room, &token).await;
    let prompt = socket.play(3).await;
    for path in ["", "/review?seat=0", "/review?seat=1"] {
        assert_problem(server.get(&format!("/api/games/{room}{path}"), &token).await, 409, "conflict");
        assert_problem(server.get(&format!("/api/games/nothing{path}"), &token).await, 404, "not_found");
    }
    socket.send(choose(&prompt)).await;
    socket.finish_in_earnest().await;

    let (_, info) = server.get(&format!("/api/games/{room}"), &token).await;
    assert_eq!((&info["you"], &info["imported"]), (&json!(0), &json!(false)));
    assert_eq!((&info["seats"][1]["kind"], &info["seats"][1]["player"]), (&json!("ai"), &json!("ai:greedy")));

    eventually(async || server.get("/api/me/style", &token).await.1["games"] == 1).await;
    assert!(review(&server, &room, 1).await == review_of_file(&server, &room, 1).await);
}

#[tokio::test]
async fn a_review_reads_hands_with_the_live_models() {
    let server = Server::start(&["--retrain-after", "0"]).await;
    import_history(&server.folder, 48).await;
    succeed(yomi(&server.folder).args(["train", "tenpai"])).await;
    make_first_version_live(&server.folder, "tenpai").await;
    let game = stored_games(&server).await.remove(0);
    let (live, shipped) = (review(&server, &game, 0).await, review_of_file(&server, &game, 0).await);
    let tenpai = |review: &Value| -> Vec<Value> {
        list(&review["decisions"]).iter().map(|made| made["advice"]["reads"][0]["tenpai"].clone()).collect()
    };
    assert_eq!(tenpai(&live).len(), tenpai(&shipped).len());
    assert_ne!(tenpai(&live), tenpai(&shipped));
}

#[tokio::test]
async fn reviews_are_checked_compressed_and_rationed() {
    let server = Server::start(&["--reviews-per-minute", "1"]).await;
    let game = import_game(&server).await;
    let path = |query: &str| format!("/api/games/{game}/review{query}");
    for query in ["", "?seat=4", "?seat=-1", "?seat=east"] {
        assert_problem(server.get(&path(query), "").await, 400, "malformed");
    }
    let first = server.request(Method::GET, &path("?seat=0")).header("accept-encoding", "gzip").send();
    let second = server.request(Method::GET, &path("?seat=0")).header("accept-encoding", "gzip").send();
    let mut answers = <[_; 2]>::from(tokio::try_join!(first, second).unwrap());
    answers.sort_by_key(reqwest::Response::status);
    let [granted, refused] = answers;
    assert_eq!((granted.status().as_u16(), refused.status().as_u16()), (200, 429));
    assert_eq!(granted.headers()["content-encoding"], "gzip");
    assert!(granted.bytes().await.unwrap().starts_with(&[0x1f, 0x8b]));
}

async fn advise(socket: &mut Socket, request_id: &Value) {
    socket.send(json!({"type": "advise", "request_id": request_id})).await;
}

#[tokio::test]
async fn a_practice_table_advises_as_a_review_later_does_but_without_hindsight() {
    let server = Server::start(&["--ai-time", "100"]).await;
    let (token, room) = server.solo(json!({"practice": true})).await;
    let mut socket = server.join_as_page(&room, &token).await;
    let mut given = Vec::new();
    for _ in 0..12 {
        let prompt = socket.prompt().await;
        advise(&mut socket, &prompt["request_id"]).await;
        let frame = socket.until("advice").await;
        let mut answer = frame["advice"]["candidates"][0]["action"].clone();
        assert!(list(&prompt["possible_actions"]).contains(&answer), "{answer}");
        advise(&mut socket, &prompt["request_id"]).await;
        assert_eq!(socket.until("advice").await, frame, "a page that reloads is told again");
        answer["request_id"] = prompt["request_id"].clone();
        socket.send(answer).await;
        given.push(frame);
    }
    let prompt = socket.prompt().await;
    advise(&mut socket, &given[0]["request_id"]).await;
    assert_eq!(socket.until("error").await["code"], "stale");
    socket.send(choose(&prompt)).await;
    socket.finish().await;

    let review = review(&server, &room, 0).await;
    let mut compared = 0;
    for decision in list(&review["decisions"]) {
        if let Some(frame) = given.iter().find(|frame| frame["request_id"] == decision["at"]) {
            assert_eq!(frame["advice"], decision["advice"]);
            compared += 1;
        }
    }
    assert!(compared > 0);
}

#[tokio::test]
async fn rated_and_casual_tables_refuse_advice() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    let rated = json!({"rated": true, "clock": {"turn_ms": 120_000, "bank_ms": 0}});
    for settings in [rated, json!({})] {
        let room = server.room(&token, ["me", "greedy", "greedy", "greedy"], settings).await;
        let mut socket = server.join_as_page(&room, &token).await;
        let prompt = socket.prompt().await;
        advise(&mut socket, &prompt["request_id"]).await;
        assert_eq!(socket.until("error").await["code"], "forbidden");
        socket.send(choose(&prompt)).await;
        socket.finish().await;
        assert!(socket.all("advice").is_empty());
    }
}
