//! A league's season: its results from all three sources, its standings, and who may see them.

use std::collections::BTreeMap;
use std::fs;

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{
    League, PASSWORD, Server, answer, assert_problem, eventually, field, sheet, succeed, yomi,
};

const FOUR: [&str; 4] = ["Aki", "Ben", "Cho", "Dai"];

async fn club(settings: Value) -> (Server, League) {
    let server = Server::start(&[]).await;
    let league = League::found(&server, &server.member("Aki").await, settings).await;
    (server, league)
}

async fn text(server: &Server, path: &str, token: &str) -> String {
    server.request(Method::GET, path).bearer_auth(token).send().await.unwrap().text().await.unwrap()
}

#[tokio::test]
async fn typed_results_are_ranked_by_total_average_or_best_run() {
    let (server, league) = club(json!({})).await;
    // Under Tenhou's rules these are +50, +10, -20 and -40, by place.
    league.report(&server, FOUR, [40_000, 30_000, 20_000, 10_000]).await;
    league.report(&server, ["aki", "Ben", "Cho", "Eri"], [10_000, 30_000, 20_000, 40_000]).await;
    league.report(&server, FOUR, [30_000, 20_000, 40_000, 10_000]).await;
    assert_eq!(league.standings(&server).await, "1 Eri 50.0, 2 Aki 20.0, 3 Cho 10.0, 4 Ben 0.0, 5 Dai -80.0");

    let penalty = json!({"player": league.player(&server, "Aki").await, "points": 10, "reason": "Chombo"});
    assert_eq!(server.post(&league.path("/penalties"), &league.founder, penalty).await.0, 204);
    assert_eq!(league.standings(&server).await, "1 Eri 50.0, 2 Aki 10.0, 2 Cho 10.0, 4 Ben 0.0, 5 Dai -80.0");

    league.change(&server, json!({"ranking": {"by": "average"}, "least_games": 2})).await;
    assert_eq!(league.standings(&server).await, "1 Aki 3.3, 1 Cho 3.3, 3 Ben 0.0, 4 Dai -40.0, - Eri 50.0");
    league.change(&server, json!({"ranking": {"by": "best_run", "games": 2}})).await;
    assert_eq!(league.standings(&server).await, "1 Cho 30.0, 2 Ben 20.0, 3 Aki 0.0, 4 Dai -80.0, - Eri 50.0");
    league.change(&server, json!({"ends_at": 1_000})).await;
    assert_eq!(league.standings(&server).await, "- Aki -10.0");
    league.change(&server, json!({})).await;

    let aki = league.get(&server, &format!("/players/{}", league.player(&server, "Aki").await)).await;
    assert_eq!((&aki["standing"]["placings"], &aki["hands"]), (&json!([1, 1, 0, 1]), &Value::Null));
    assert_eq!(aki["progress"]["steps"][1]["total"], 10.0);
    let ben = &aki["head_to_head"][0];
    assert_eq!(
        json!([ben["name"], ben["above"], ben["below"], ben["difference"]]),
        json!(["Ben", 2, 1, 20.0])
    );
    let csv = text(&server, &league.path("/standings/csv"), "").await;
    assert_eq!(csv.lines().nth(2), Some("2,Aki,10.0,20.0,10.0,3,2.333,1,1,0,1"));
}

#[tokio::test]
async fn a_bad_sheet_or_league_is_refused_with_its_cause() {
    let (server, league) = club(json!({"starts_at": 1_000_000})).await;
    let scores = [40_000, 30_000, 20_000, 10_000];
    league.report(&server, FOUR, scores).await;
    let with = |name: &str, value: Value| {
        let mut sheet = sheet(["W", "X", "Y", "Z"], scores);
        sheet[name] = value;
        sheet
    };
    let results = league.path("/results");
    for (path, body, cause) in [
        (&*results, sheet(FOUR, [40_000, 30_000, 20_000, 9_000]), "add up to 99000, and should to 100000"),
        (&results, sheet(FOUR, [40_050, 29_950, 20_000, 10_000]), "in hundreds"),
        (&results, sheet(FOUR, [i32::MAX, i32::MAX, i32::MIN, 0]), "no score"),
        (&results, sheet(["New", "Ben", "new", "Dai"], scores), "two seats"),
        (&results, sheet(["A\0", "Ben", "Cho", "Dai"], scores), "control characters"),
        (&results, sheet(FOUR, scores), "in already"),
        (&results, with("seats", json!([])), "4 seats"),
        (&results, with("played_at", json!(5)), "outside the league's dates"),
        (&results, with("played_at", json!(i64::MAX)), "1970 and today"),
        ("/api/leagues", json!({"name": " "}), "name"),
        ("/api/leagues", json!({"name": "L", "starts_at": 9, "ends_at": 8}), "starts before"),
        ("/api/leagues", json!({"name": "L", "ranking": {"by": "best_run", "games": 0}}), "a run"),
        ("/api/leagues", json!({"name": "L", "table": {"ai": "mjsonp:true"}}), "no player"),
        ("/api/leagues", json!({"name": "L", "table": {"house_rules": {"jokers": 8}}}), "jokers"),
    ] {
        let (status, problem) = server.post(path, &league.founder, body).await;
        assert!(
            matches!(status, 400 | 409) && problem["message"].as_str().unwrap().contains(cause),
            "{problem}"
        );
    }
    assert_eq!(league.get(&server, "").await["players"].as_array().unwrap().len(), 4);

    let mut left_over = sheet(FOUR, [40_000, 30_000, 20_000, 9_000]);
    left_over["deposits"] = 1.into();
    assert_eq!(server.post(&results, &league.founder, left_over).await.1["seats"][0]["score"], 41_000);
}

#[tokio::test]
async fn an_organiser_corrects_voids_and_links_and_the_log_says_so() {
    let (server, league) = club(json!({})).await;
    let organiser = &league.founder;
    league.report(&server, ["Aki", "Benny", "=Cho", "Dai"], [40_000, 30_000, 20_000, 10_000]).await;
    // The result keeps the uma that it was played for.
    league.change(&server, json!({"table": {"rules": "m-league"}})).await;
    let corrected = sheet(["Aki", "Benny", "=Cho", "Eri"], [30_000, 40_000, 20_000, 10_000]);
    assert_eq!(server.put(&league.path("/results/1"), organiser, corrected).await.0, 204);
    assert_eq!(league.standings(&server).await, "1 Benny 50.0, 2 Aki 10.0, 3 =Cho -20.0, 4 Eri -40.0");
    assert!(text(&server, &league.path("/results/csv"), "").await.contains(",3,'=Cho,20000,3,-20.0,"));

    let ben = server.member("Benedict").await;
    league.join(&server, &ben).await;
    let link = league.path(&format!("/players/{}/link", league.player(&server, "Benny").await));
    assert_eq!(
        server.put(&link, organiser, json!({"to": league.player(&server, "Benedict").await})).await.0,
        204
    );
    assert!(league.standings(&server).await.starts_with("1 Benedict 50.0"));

    let void = league.path("/results/1/void");
    assert_eq!(server.put(&void, organiser, json!({"reason": "Wrong night"})).await.0, 204);
    assert_eq!(league.standings(&server).await, "");
    assert_eq!(league.get(&server, "/results").await["items"][0]["void"], "Wrong night");
    assert_eq!(server.delete(&void, organiser).await.0, 204);

    let (log, aki) = (league.get(&server, "/log").await, league.player(&server, "Aki").await);
    let log = log["items"].as_array().unwrap();
    let kinds = Vec::from_iter(log.iter().rev().map(|entry| entry["action"]["kind"].as_str().unwrap()));
    assert_eq!(kinds.join(" "), "founded reported changed_settings corrected joined linked voided restored");
    assert_eq!(
        (&log[4]["by"], &log[4]["action"]["before"][0]),
        (&json!(aki), &json!({"player": aki, "score": 40_000}))
    );
    assert_problem(server.delete(&league.path(&format!("/members/{aki}")), organiser).await, 409, "conflict");

    assert_eq!(server.get("/api/me/export", &ben).await.1["league_results"][0]["points"], 50_000);
    let deletion =
        server.request(Method::DELETE, "/api/me").bearer_auth(&ben).json(&json!({"password": PASSWORD}));
    assert_eq!(answer(deletion).await.0, 204);
    assert!(league.standings(&server).await.starts_with("1 [deleted] 50.0"));
    let names = sqlx::query_scalar::<_, String>(
        "SELECT name FROM league_players UNION ALL SELECT action FROM league_log",
    );
    assert!(!names.fetch_all(&mut server.database().await).await.unwrap().concat().contains("Ben"));
}

#[tokio::test]
async fn a_game_at_a_members_only_table_counts_once_and_is_kept_from_others() {
    let table = json!({"house_rules": {"uma": [7_000, 3_000, -3_000, -7_000]}});
    let (server, league) = club(json!({"members_only": true, "table": table})).await;
    let (aki, fellow, outsider) = (&league.founder, server.guest("Ben").await, server.guest("Cho").await);
    league.join(&server, &fellow).await;
    let room = field(server.post(&league.path("/tables"), aki, json!({})).await, "id");
    let mut socket = server.join(&room, aki).await;
    assert_eq!(server.post(&format!("/api/rooms/{room}/start"), aki, json!({})).await.0, 200);
    let end = socket.finish().await;
    assert_eq!(socket.seen[0]["rules"]["uma"][0], 7_000);
    eventually(async || league.get(&server, "/standings").await["games"] == 1).await;
    let points = end["results"][socket.seen[0]["id"].as_u64().unwrap() as usize].as_f64().unwrap() / 1_000.0;
    assert_eq!(league.standings(&server).await, format!("1 Aki {points:.1}"));
    let season = league.get(&server, &format!("/players/{}", league.player(&server, "Aki").await)).await;
    assert_eq!(season["hands"]["hands"], socket.all("start_kyoku").len());

    fs::write(
        server.folder.path().join("again"),
        text(&server, &format!("/api/games/{room}/record"), aki).await,
    )
    .unwrap();
    let import = succeed(yomi(&server.folder).args(["import", "again", "--league", &league.id])).await;
    assert!(import.contains("Added 0 games"), "{import}");

    let history = format!("/api/games?player={}", server.account(aki).await);
    let sees = async |token: &str| {
        let statuses = ["", "/record", "/ratings"].map(|rest| format!("/api/games/{room}{rest}"));
        let mut seen = vec![server.get(&history, token).await.1["games"] != json!([])];
        for path in statuses {
            seen.push(server.get(&path, token).await.0 == 200);
        }
        seen.push(server.get("/api/leagues", token).await.1["items"] != json!([]));
        seen
    };
    assert_eq!(
        (sees(&fellow).await, sees(&outsider).await, sees("").await),
        (vec![true; 5], vec![false; 5], vec![false; 5])
    );
    league.change(&server, json!({})).await;
    assert_eq!(sees("").await, [true; 5]);

    league.change(&server, json!({"members_only": true})).await;
    assert_eq!(server.delete(&league.path(""), aki).await.0, 204);
    assert_eq!(
        (sees(aki).await, sees(&outsider).await),
        (vec![true, true, true, true, false], vec![false; 5])
    );
}

/// Imports the files twice, and expects each player to have the sum of the results that they state.
async fn assert_sums_of_stated_results(server: &Server, folder: &str) {
    let mut stated = BTreeMap::<String, f64>::new();
    for file in fs::read_dir(server.folder.path().join(folder)).unwrap() {
        let game: Value = serde_json::from_slice(&fs::read(file.unwrap().path()).unwrap()).unwrap();
        for (seat, name) in game["name"].as_array().unwrap().iter().enumerate() {
            *stated.entry(name.as_str().unwrap().into()).or_default() +=
                game["sc"][2 * seat + 1].as_f64().unwrap();
        }
    }
    for _ in 0..2 {
        succeed(yomi(&server.folder).args(["import", folder, "--league", "Santi"])).await;
    }
    let leagues = server.get("/api/leagues", "").await.1;
    let [league] = &leagues["items"].as_array().unwrap()[..] else { panic!("{leagues}") };
    assert_eq!(league["name"], "Santi");
    let standings =
        server.get(&format!("/api/leagues/{}/standings", league["id"].as_str().unwrap()), "").await.1;
    assert_eq!(standings["rows"].as_array().unwrap().len(), stated.len());
    for row in standings["rows"].as_array().unwrap() {
        let due = stated[row["name"].as_str().unwrap()];
        assert!((row["points"].as_f64().unwrap() - due).abs() < 1e-6, "{row} should have {due}");
    }
}

/// Leaves four games in Tenhou's format in the folder `files`.
async fn write_files(server: &Server) {
    for command in [
        "arena greedy random random tsumogiri --games=4 --length=east --logs=logs",
        "import logs --database=sqlite://other.db",
        "export --format=tenhou files --database=sqlite://other.db",
    ] {
        succeed(yomi(&server.folder).args(command.split(' '))).await;
    }
}

#[tokio::test]
async fn imported_games_give_the_results_that_their_files_state() {
    let server = Server::start(&[]).await;
    write_files(&server).await;
    assert_sums_of_stated_results(&server, "files").await;
}

#[tokio::test]
async fn uploaded_games_count_once_and_are_the_leagues_alone() {
    let (server, league) = club(json!({"members_only": true})).await;
    write_files(&server).await;
    let files = fs::read_dir(server.folder.path().join("files")).unwrap();
    let mut files = Vec::from_iter(files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()));
    files.extend([files[0].clone(), "no record".into()]);
    let part =
        |file: &String| format!("--cut\r\nContent-Disposition: form-data; name=\"file\"\r\n\r\n{file}\r\n");
    let upload = server.request(Method::POST, &league.path("/uploads")).bearer_auth(&league.founder);
    let upload = upload.header("content-type", "multipart/form-data; boundary=cut");
    let report = answer(upload.body(files.iter().map(part).collect::<String>() + "--cut--")).await.1;
    assert_eq!(
        json!([report["added"], report["duplicates"], report["faults"][0]["file"]]),
        json!([4, 1, "file"])
    );

    let game = league.get(&server, "/results").await["items"][0]["game"].take();
    let game = format!("/api/games/{}", game.as_str().unwrap());
    assert_eq!((server.get(&game, &league.founder).await.0, server.get(&game, "").await.0), (200, 401));
    assert_eq!(server.get("/api/games?player=name:greedy", &league.founder).await.1["games"], json!([]));
    let import = succeed(yomi(&server.folder).args(["import", "files", "--league", &league.id])).await;
    assert!(import.contains("Imported 4 of 4") && import.contains("Added 0 games"), "{import}");
    assert!(succeed(yomi(&server.folder).arg("export")).await.contains("4 games"));
    assert_eq!(server.delete(&league.path(""), &league.founder).await.0, 204);
    assert_eq!(server.get(&game, &league.founder).await.0, 404);
}

#[tokio::test]
#[ignore = "needs ../shared"]
async fn the_santi_leagues_files_give_its_standings() {
    let server = Server::start(&[]).await;
    assert_sums_of_stated_results(&server, concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/league"))
        .await;
}
