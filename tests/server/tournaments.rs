//! Tournaments from entry to the final.

use std::collections::HashSet;
use std::fs;

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::harness::{League, Server, Socket, assert_problem, eventually, succeed, yomi};

/// With a limit of a second, a game has few hands.
pub fn quick(rounds: u32) -> Value {
    json!({"rounds": rounds, "time_limit_seconds": 1, "break_seconds": 0, "wait_seconds": 3_600})
}

/// A tournament whose check-in is open, and the tokens of bots that have checked in.
pub async fn with_bots(server: &Server, format: Value, bots: usize) -> (League, Vec<String>) {
    let tournament = League::tournament(server, &server.member("Organiser").await, json!({}), format).await;
    tournament.set_status(server, "check_in").await;
    let mut tokens = Vec::new();
    for number in 0..bots {
        let bot = server.bot(&format!("Bot {number}")).await;
        let entry = tournament.tournament_path("/entries/me");
        assert_eq!(server.put(&entry, &bot, json!({"checked_in": true})).await.0, 204);
        tokens.push(bot);
    }
    (tournament, tokens)
}

pub async fn seat(server: &Server, tournament: &League, token: &str) -> Socket {
    server.connect(&format!("/ws/tournaments/{}", tournament.id), token).await.unwrap()
}

pub async fn play_round(server: &Server, tournament: &League, tokens: &[String]) {
    join_all(tokens.iter().map(async |token| seat(server, tournament, token).await.finish().await)).await;
}

pub async fn until(server: &Server, tournament: &League, key: &str, value: impl Into<Value>) -> Value {
    let value = value.into();
    eventually(async || tournament.state(server).await[key] == value).await;
    tournament.state(server).await
}

/// Every result is that of its game's record, everybody has played every round, and no two have met twice.
pub async fn assert_fair(server: &Server, tournament: &League, bots: usize, rounds: usize) {
    let (results, mut meetings, mut winds) =
        (tournament.get(server, "/results").await, HashSet::new(), HashSet::new());
    assert_eq!(results["items"].as_array().unwrap().len(), bots / 4 * rounds);
    for result in results["items"].as_array().unwrap() {
        let record = server.record(result["game"].as_str().unwrap()).await;
        let seats = result["seats"].as_array().unwrap();
        for (wind, seat) in seats.iter().enumerate() {
            assert_eq!(seat["points"], record.last().unwrap()["results"][wind].as_f64().unwrap() / 1_000.0);
            assert!(winds.insert((&seat["name"], wind)), "{} has a wind twice", seat["name"]);
            for other in seats.iter().filter(|other| *other != seat) {
                assert!(meetings.insert((&seat["name"], &other["name"])), "{seat} meets {other} again");
            }
        }
    }
    let standings = tournament.get(server, "/standings").await;
    let games = Vec::from_iter(standings["rows"].as_array().unwrap().iter().map(|row| &row["games"]));
    assert_eq!(games, vec![&json!(rounds); bots]);
}

#[tokio::test]
async fn sixteen_bots_play_four_rounds_through_a_sigkill_and_no_two_meet_twice() {
    let mut server = Server::start(&["--grace=3600"]).await;
    let (tournament, bots) = with_bots(&server, quick(4), 16).await;
    tournament.set_status(&server, "running").await;
    play_round(&server, &tournament, &bots).await;

    // At the kill one table has just finished, two are in mid-hand, and one is still waiting.
    let tables = until(&server, &tournament, "round", 2).await["tables"].take();
    let at = |table: usize| {
        let number = |seat: &Value| seat["name"].as_str().unwrap()["Bot ".len()..].parse::<usize>().unwrap();
        Vec::from_iter(
            tables[table]["seats"].as_array().unwrap().iter().map(|seat| bots[number(seat)].clone()),
        )
    };
    let mut playing =
        join_all([at(1), at(2)].concat().iter().map(|bot| seat(&server, &tournament, bot))).await;
    join_all(playing.iter_mut().map(|socket| socket.until("start_kyoku"))).await;
    play_round(&server, &tournament, &at(0)).await;
    server.kill().await;
    server.start_again().await;

    play_round(&server, &tournament, &[at(1), at(2), at(3)].concat()).await;
    for _ in 3..=4 {
        play_round(&server, &tournament, &bots).await;
    }
    until(&server, &tournament, "status", "finished").await;
    assert_fair(&server, &tournament, 16, 4).await;
    assert_eq!(
        server.connect(&format!("/ws/tournaments/{}", tournament.id), &bots[0]).await.unwrap_err(),
        409
    );
}

#[tokio::test]
async fn ai_fills_the_last_table_and_the_leaders_play_a_final() {
    let server = Server::start(&[]).await;
    let mut format = quick(1);
    (format["has_final"], format["break_seconds"]) = (true.into(), 3_600.into());
    let (tournament, bots) = with_bots(&server, format, 5).await;
    tournament.set_status(&server, "running").await;
    let last = until(&server, &tournament, "round", 1).await["tables"][1]["seats"].take();
    assert_eq!(last.as_array().unwrap().iter().filter(|seat| seat["kind"] == "ai").count(), 3);
    play_round(&server, &tournament, &bots).await;

    eventually(async || tournament.state(&server).await["break_left_ms"].is_number()).await;
    assert_eq!(server.delete(&tournament.tournament_path("/break"), &tournament.founder).await.0, 204);
    until(&server, &tournament, "is_final", true).await;
    let names = async || {
        let rows = tournament.get(&server, "/standings").await["rows"].take();
        Vec::from_iter(rows.as_array().unwrap().iter().map(|row| row["name"].as_str().unwrap().to_owned()))
    };
    let before = names().await;
    let finalists =
        before[..4].iter().map(|name| bots[name["Bot ".len()..].parse::<usize>().unwrap()].clone());
    play_round(&server, &tournament, &Vec::from_iter(finalists)).await;
    until(&server, &tournament, "status", "finished").await;
    assert_eq!(names().await[4..], before[4..]);
    assert_eq!(tournament.get(&server, "/standings").await["rows"][3]["finalist"], true);
}

#[tokio::test]
async fn the_organiser_replaces_pauses_and_sets_a_limit_and_the_record_is_sound() {
    let server = Server::start(&[]).await;
    let (tournament, bots) = with_bots(&server, json!({"rounds": 1}), 2).await;
    let (organiser, reserve) = (&tournament.founder, server.guest("Reserve").await);
    tournament.set_status(&server, "running").await;
    let entry = tournament.tournament_path("/entries/me");
    assert_problem(server.put(&entry, &reserve, json!({"checked_in": true})).await, 409, "conflict");
    assert_eq!(server.put(&entry, &reserve, json!({})).await.0, 204);

    let room =
        until(&server, &tournament, "round", 1).await["tables"][0]["room"].as_str().unwrap().to_owned();
    let mut present = server.join(&room, &bots[0]).await;
    let replace = async |absent: &str| {
        let body =
            json!({"absent": server.account(absent).await, "substitute": server.account(&reserve).await});
        server.post(&tournament.tournament_path("/replacements"), organiser, body).await
    };
    assert_problem(replace(&bots[0]).await, 409, "conflict");
    assert_eq!(replace(&bots[1]).await.0, 204);
    assert_eq!(server.get(&tournament.tournament_path("/call"), &reserve).await.1["room"], room);
    let mut substitute = server.join(&room, &reserve).await;

    present.until("start_kyoku").await;
    tournament.set_status(&server, "paused").await;
    assert_eq!(present.until("paused").await["cause"], "organiser");
    let mut again = seat(&server, &tournament, &bots[0]).await;
    again.until("paused").await;
    let limit = json!({"rounds": 1, "time_limit_seconds": 1});
    assert_eq!(server.put(&tournament.tournament_path("/format"), organiser, limit).await.0, 204);
    tournament.set_status(&server, "running").await;
    eventually(async || server.info(&room, "").await["league"]["time_left_ms"] == 0).await;
    let (end, _) = tokio::join!(again.finish(), substitute.finish());
    assert_eq!((&end["time_up"], again.all("start_kyoku").len()), (&json!(true), 1));
    until(&server, &tournament, "status", "finished").await;
    assert!(tournament.standings(&server).await.contains("Reserve"));

    for command in ["export --format=mjai out", "export --format=tenhou out"] {
        succeed(yomi(&server.folder).args(command.split(' '))).await;
    }
    let verdict: Value =
        succeed(yomi(&server.folder).args(["verify", "out", "--json"])).await.parse().unwrap();
    assert_eq!((&verdict["sound"], verdict.get("partial")), (&json!(2), None));
    fs::write(
        server.folder.path().join("cut"),
        server.record_text(&room).await.replace(r#","time_up":true"#, ""),
    )
    .unwrap();
    assert!(succeed(yomi(&server.folder).args(["verify", "cut"])).await.contains("only a part"));
}

#[tokio::test]
async fn a_table_starts_without_the_absent_and_one_with_nobody_has_no_result() {
    let server = Server::start(&["--grace=0.05"]).await;
    let (tournament, bots) = with_bots(&server, quick(1), 8).await;
    tournament.set_status(&server, "running").await;
    until(&server, &tournament, "round", 1).await;
    let mut only = seat(&server, &tournament, &bots[0]).await;
    let is_deserted =
        |table: &Value| table["seats"].as_array().unwrap().iter().all(|seat| seat["absent"] == true);
    eventually(async || {
        !tournament.state(&server).await["tables"].as_array().unwrap().iter().all(is_deserted)
    })
    .await;
    let format = json!({"rounds": 1, "time_limit_seconds": 1, "wait_seconds": 1});
    assert_eq!(server.put(&tournament.tournament_path("/format"), &tournament.founder, format).await.0, 204);
    only.finish().await;
    until(&server, &tournament, "status", "finished").await;
    let standings = tournament.get(&server, "/standings").await;
    assert_eq!((&standings["games"], standings["rows"].as_array().unwrap().len()), (&json!(1), 4));
}
