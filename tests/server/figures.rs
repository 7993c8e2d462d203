//! Profiles, the dashboard of the AI, and the links of imported names.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Server, assert_problem, eventually, is, succeed, yomi};
use crate::jobs::{ended, records, upload};

/// Waits until the player's figures hold that many games, and returns them.
async fn career(server: &Server, player: &str, games: u32) -> Value {
    let career = async || server.get(&format!("/api/players/{player}"), "").await.1["careers"][0].clone();
    eventually(async || career().await["figures"]["games"] == games).await;
    career().await
}

pub async fn download(server: &Server, path: &str, token: &str) -> String {
    let response = server.request(Method::GET, path).bearer_auth(token).send().await.unwrap();
    assert_eq!(response.headers()["content-type"], "text/csv; charset=utf-8");
    String::from_utf8(response.bytes().await.unwrap().into()).unwrap()
}

#[tokio::test]
async fn a_live_game_is_counted_once_for_each_seat() {
    const ADAPTIVE: &str = "adaptive:alpha=0.25,simulations=8";
    let mut server = Server::start(&[]).await;
    let (admin, token) = (server.admin("Root").await, server.guest("Aki").await);
    assert_eq!(server.get("/api/admin/stats", &admin).await.1["players"], json!([]));
    let room = server.room(&token, ["me", ADAPTIVE, "greedy", "greedy"], json!({})).await;
    let end = server.join(&room, &token).await.finish().await;
    let record = server.record(&room).await;
    let count = |kind: &str, seats: &[u64]| {
        let by_them = |event: &&Value| event["actor"].as_u64().is_none_or(|actor| seats.contains(&actor));
        record.iter().filter(|event| is(event, kind)).filter(by_them).count()
    };
    let hands = count("start_kyoku", &[]);

    let own = career(&server, &server.account(&token).await.to_string(), 1).await;
    assert_eq!(own["figures"]["rank"], json!({"mean": end["ranks"][0].as_f64(), "ci95": null}));
    assert_eq!(own["recent"][0]["hands"], hands);
    assert_eq!(server.get("/api/players/me", &token).await.1["careers"][0]["recent"][0]["id"], room);
    assert_eq!(own["figures"]["thinking_ms"], Value::Null);

    // The next game is counted after a restart, and by then this one would have been counted again.
    server.kill().await;
    server.start_again().await;
    let bot = server.bot("Magpie").await;
    let other = server.room(&token, ["open", "tsumogiri", "tsumogiri", "random"], json!({})).await;
    server.join(&other, &bot).await.finish().await;
    career(&server, "ai:random", 1).await;

    let players = async |filter: &str| {
        server.get(&format!("/api/admin/stats?{filter}"), &admin).await.1["players"].clone()
    };
    let against_people = players("opponents=people").await;
    let [adaptive, greedy] = &against_people.as_array().unwrap()[..] else { panic!("{against_people}") };
    let figures = &greedy["figures"];
    assert_eq!((&figures["games"], &figures["seats"]), (&json!(1), &json!(2)));
    assert_eq!(figures["riichi"]["win_rate"]["mean"], count("hora", &[2, 3]) as f64 / (2 * hands) as f64);
    assert!(figures["thinking_ms"]["mean"].as_f64().unwrap() > 0.0);
    assert_eq!(career(&server, "ai:greedy", 1).await["figures"], *figures);

    let ahead = end["ranks"][1].as_u64() < end["ranks"][0].as_u64();
    let versus = adaptive["versus"].as_array().unwrap().iter().find(|versus| versus["opponent"] == "people");
    assert_eq!(versus.unwrap()["ahead"]["mean"], f64::from(ahead));
    let cells = adaptive["alpha"].as_array().unwrap();
    assert!(cells.iter().all(|cell| cell["alpha"] == 0.25));
    assert_eq!(cells.iter().map(|cell| cell["hands"].as_u64().unwrap()).sum::<u64>(), hands as u64);

    assert_eq!(players("opponents=bots").await[0]["spec"], "random");
    assert_eq!(players("from=2020-02-29&to=2999-01-01").await, players("").await);
    assert_eq!(players("to=2020-02-29").await, json!([]));
    for filter in ["from=2021-02-29", "from=2021-01-02&to=2021-01-01", "opponents=cats"] {
        assert_problem(server.get(&format!("/api/admin/stats?{filter}"), &admin).await, 400, "malformed");
    }
    for (table, row) in
        [("players", "\r\ngreedy,1,2,"), ("versus", "\r\nrandom,bots,1,"), ("alpha", ",0.25\r\n")]
    {
        let text = download(&server, &format!("/api/admin/stats/csv?table={table}"), &admin).await;
        assert!(text.starts_with("\u{feff}ai,") && text.contains(row), "{text}");
    }
}

#[tokio::test]
async fn imported_games_give_the_rates_that_the_arena_reports() {
    let server = Server::start(&[]).await;
    let arena = "arena greedy svm svm random --games 20 --length east --logs logs --json";
    let report: Value =
        serde_json::from_str(&succeed(yomi(&server.folder).args(arena.split(' '))).await).unwrap();
    succeed(yomi(&server.folder).args(["import", "logs"])).await;

    let (figures, expected) = (&career(&server, "name:greedy", 20).await["figures"], &report["players"][0]);
    let close = |ours: &Value, theirs: &str| {
        (ours["mean"].as_f64().unwrap() - expected[theirs].as_f64().unwrap()).abs() < 1e-9
    };
    assert!(
        close(&figures["rank"], "mean_rank") && close(&figures["riichi"]["win_points"], "mean_win_points")
    );
    for rate in ["win_rate", "deal_in_rate", "riichi_rate", "call_rate"] {
        assert!(close(&figures["riichi"][rate], rate), "{rate}: {figures}");
    }

    // The two seats that one player has in each game are one observation. 2.093 is Student's t for 20.
    let twice = career(&server, "name:svm", 20).await;
    let (games, rank) = (twice["recent"].as_array().unwrap(), &twice["figures"]["rank"]);
    let residual = |game: &Value| game["places"].as_f64().unwrap() / 2.0 - rank["mean"].as_f64().unwrap();
    let variance = games.iter().map(|game| residual(game).powi(2)).sum::<f64>() / 19.0;
    assert!((rank["ci95"].as_f64().unwrap() - 2.093 * (variance / 20.0).sqrt()).abs() < 1e-4, "{rank}");

    for nobody in ["name:nobody", "ai:nobody", "999", "what"] {
        assert_problem(server.get(&format!("/api/players/{nobody}"), "").await, 404, "not_found");
    }
}

#[tokio::test]
async fn figures_and_style_follow_a_link_and_go_back_without_it() {
    const NAME: &str = "=<b>\"山田\"";
    const PATH: &str = "name:%3D%3Cb%3E%22%E5%B1%B1%E7%94%B0%22";
    let server = Server::start(&[]).await;
    let (admin, member, stranger) =
        (server.admin("Root").await, server.member("Aki").await, server.member("Ben").await);
    let account = server.account(&member).await;
    let rename = |(file, text): (String, String)| {
        (
            file,
            text.replace("\"yomi\",", &format!("{},", json!(NAME)))
                .replace("\"yomi\"]", &format!("{}]", json!(NAME))),
        )
    };
    let games: Vec<_> = records(&server, 3).await.into_iter().map(rename).collect();
    let style =
        async |player: &str, token: &str| server.get(&format!("/api/players/{player}/style"), token).await;
    let link = async |account: Value| {
        server.post("/api/admin/names", &admin, json!({"name": NAME, "account": account})).await
    };

    ended(&server, &admin, upload(&server, &admin, &games[..2]).await).await;
    eventually(async || style(PATH, &admin).await.1["games"] == 2).await;
    let (before, learned) = (career(&server, PATH, 2).await, style(PATH, &admin).await.1);
    assert!(download(&server, "/api/admin/styles/csv", &admin).await.contains(",\"'=<b>\"\"山田\"\"\",2,"));
    assert_eq!(server.get("/api/admin/styles", &admin).await.1["log_loss"][0]["games"], 2);
    assert_problem(style(PATH, &member).await, 403, "forbidden");

    assert_problem(link(json!(999)).await, 404, "not_found");
    assert_eq!(ended(&server, &admin, link(json!(account)).await).await["outcome"]["games"], 2);
    assert_problem(link(json!(account)).await, 409, "conflict");
    let own = account.to_string();
    assert_eq!(career(&server, &own, 2).await, before);
    assert_eq!(style(&own, &member).await.1["games"], learned["games"]);
    assert_problem(style(&own, &stranger).await, 403, "forbidden");
    assert_problem(style(&own, "").await, 401, "unauthorized");
    for (token, visible) in [(&member, true), (&admin, true), (&stranger, false)] {
        assert_eq!(server.get(&format!("/api/players/{own}"), token).await.1["style_visible"], visible);
    }
    let names = server.get("/api/admin/names?search=%3CB%3E", &admin).await.1;
    assert_eq!(
        names["names"],
        json!([{"name": NAME, "games": 2, "account": account, "account_name": "Aki"}])
    );

    // A game that comes later is the account's at once.
    ended(&server, &admin, upload(&server, &admin, &games[2..]).await).await;
    eventually(async || style(&own, &member).await.1["games"] == 3).await;
    career(&server, &own, 3).await;

    ended(&server, &admin, link(Value::Null).await).await;
    assert_eq!(server.get(&format!("/api/players/{own}"), "").await.1["careers"], json!([]));
    assert_eq!(style(&own, &member).await.1["games"], 0);
    assert_eq!(style(PATH, &admin).await.1["games"], 3);
}
