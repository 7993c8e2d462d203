//! Export and deletion of an account.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{PASSWORD, Server, answer, assert_problem, eventually, field, succeed, yomi};

const NAME: &str = "=\"美香\"<b>";
const QUICK: &str = "tsumogiri";

async fn delete(server: &Server, token: &str, password: &str) -> (u16, Value) {
    let request = server.request(Method::DELETE, "/api/me").bearer_auth(token);
    answer(request.json(&json!({"password": password}))).await
}

/// Every column, of every table, in which some row holds the text.
async fn places_holding(server: &Server, text: &str) -> Vec<String> {
    let mut db = server.database().await;
    let columns = sqlx::query_as::<_, (String, String)>(if db.backend_name() == "SQLite" {
        "SELECT tables.name, columns.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns
         WHERE tables.type = 'table' AND columns.type = 'TEXT'"
    } else {
        "SELECT table_name::text, column_name::text FROM information_schema.columns
         WHERE table_schema = 'public' AND data_type = 'text'"
    });
    let mut places = Vec::new();
    for (table, column) in columns.fetch_all(&mut db).await.unwrap() {
        let sql = sqlx::AssertSqlSafe(format!(
            "SELECT 1 FROM {table} WHERE replace(\"{column}\", $1, '') <> \"{column}\""
        ));
        if sqlx::query(sql).bind(text).fetch_optional(&mut db).await.unwrap().is_some() {
            places.push(format!("{table}.{column}"));
        }
    }
    places
}

#[tokio::test]
async fn what_is_exported_is_deleted_and_the_game_stays_whole() {
    let server = Server::start(&[]).await;
    let (mika, ben) = (server.admin(NAME).await, server.member("Ben").await);
    let bot = field(server.post("/api/bots", &mika, json!({"name": "Kite"})).await, "token");
    let (id, bot_id) = (server.account(&mika).await, server.account(&bot).await);
    server
        .delete(
            &format!("/api/admin/people/{}/tokens", server.account(&server.guest("Cho").await).await),
            &mika,
        )
        .await;
    let room = server.room(&mika, ["me", "open", "open", QUICK], json!({})).await;
    let [mut a, mut b, mut c] =
        [server.join(&room, &mika).await, server.join(&room, &ben).await, server.join(&room, &bot).await];
    tokio::join!(a.finish_in_earnest(), b.finish_in_earnest(), c.finish());
    for token in [&mika, &ben] {
        eventually(async || server.get("/api/me/style", token).await.1["games"] == 1).await;
    }
    let settings = json!({"rated": true, "clock": {"turn_ms": 120_000, "bank_ms": 0}});
    let rated = server.room(&mika, ["me", QUICK, QUICK, QUICK], settings).await;
    server.join(&rated, &mika).await.finish().await;
    eventually(async || server.get("/api/players/me/ratings", &mika).await.1 != json!([])).await;
    eventually(async || server.get(&format!("/api/players/{id}"), "").await.1["careers"] != json!([])).await;

    let response = server.request(Method::GET, "/api/me/export").bearer_auth(&mika).send().await.unwrap();
    assert_eq!(
        response.headers()["content-disposition"],
        format!("attachment; filename=\"yomi-account-{id}.json\"")
    );
    let text = response.text().await.unwrap();
    assert!(!text.contains("argon2") && !text.contains("Ben"));
    let export: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(export["account"]["name"], NAME);
    assert_eq!(export["games"][0]["record"], format!("/api/games/{room}/record"));
    assert!(export["styles"][0]["style"].is_string() && export["predictions"][0]["log_loss"].is_f64());
    assert_eq!(
        (&export["ratings"][0]["games"], &export["rating_changes"][0]["game"]),
        (&json!(1), &json!(rated))
    );
    assert_eq!(export["game_figures"][0]["game"], room);
    assert_eq!(export["bots"][0]["games"][0]["id"], room);

    let mut record = server.record(&room).await;
    crate::compaction::until_compacted(&server.folder).await;
    assert!(places_holding(&server, "美香").await.contains(&"packed_logs.lines".into()));
    assert_problem(delete(&server, &mika, "").await, 403, "wrong_password");
    assert_eq!(delete(&server, &mika, PASSWORD).await.0, 204);

    for trace in ["美香", "Kite", &format!("account:{bot_id}")] {
        assert_eq!(places_holding(&server, trace).await, [""; 0], "{trace}");
    }
    assert_eq!(places_holding(&server, &format!("account:{id}")).await, ["admin_actions.subject"]);
    record[0]["names"] = json!(["[deleted]", "Ben", "[deleted]", QUICK]);
    assert_eq!(server.record(&room).await, record);
    assert_eq!(server.join(&room, &ben).await.until("start_game").await["names"], record[0]["names"]);
    assert_eq!(server.info(&room, &ben).await["seats"][0]["name"], "[deleted]");
    assert_eq!(server.get("/api/me/style", &ben).await.1["games"], 1);
    assert_eq!(server.get("/api/me", &bot).await.0, 401);
    server.member(NAME).await;
}

#[tokio::test]
async fn a_game_in_progress_goes_on_without_a_deleted_player() {
    let mut server = Server::start(&[]).await;
    let (mika, ben) = (server.guest(NAME).await, server.guest("Ben").await);
    let shared = server.room(&mika, ["me", "open", QUICK, QUICK], json!({})).await;
    let alone = server.room(&mika, ["me", QUICK, QUICK, QUICK], json!({})).await;
    let bens = server.room(&ben, ["me", "open", "open", QUICK], json!({})).await;
    let (mut leaving, mut staying) = (server.join(&shared, &mika).await, server.join(&shared, &ben).await);
    let (mut solitary, _waiting) = (server.join(&alone, &mika).await, server.join(&bens, &mika).await);
    tokio::join!(leaving.prompt(), solitary.prompt());

    assert_eq!(delete(&server, &mika, "").await.0, 204);
    leaving.until_closed().await;
    assert_eq!(server.info(&alone, &ben).await["status"], "abandoned");
    assert_eq!(server.info(&bens, &ben).await["seats"][1]["kind"], "open");
    let cho = server.guest("Cho").await;
    assert_eq!(server.connect(&format!("/ws/rooms/{shared}"), &cho).await.unwrap_err(), 409);
    staying.play(2).await;

    server.kill().await;
    server.start_again().await;
    assert_eq!(server.info(&bens, &ben).await["seats"][1]["kind"], "open");
    server.join(&shared, &ben).await.finish_in_earnest().await;
    assert_eq!(server.record(&shared).await[0]["names"][0], "[deleted]");
    eventually(async || server.get("/api/me/style", &ben).await.1["games"] == 1).await;
    assert_eq!(places_holding(&server, "美香").await, [""; 0]);
    assert!(!places_holding(&server, "[deleted]").await.contains(&"styles.player".into()));
    let ranked = sqlx::query_scalar::<_, i64>("SELECT count(rank) FROM seats WHERE game = $1").bind(&shared);
    assert_eq!(ranked.fetch_one(&mut server.database().await).await.unwrap(), 4);
}

#[tokio::test]
async fn an_imported_name_goes_with_the_account_that_it_is_linked_to() {
    let server = Server::start(&[]).await;
    let arena = [
        "arena",
        "greedy",
        "greedy",
        "greedy",
        "greedy",
        "--games=4",
        "--seed=1",
        "--length=east",
        "--logs=logs",
    ];
    succeed(yomi(&server.folder).args(arena)).await;
    let log = std::fs::read_dir(server.folder.path().join("logs")).unwrap().next().unwrap().unwrap().path();
    let text = std::fs::read_to_string(&log).unwrap();
    let (start, rest) = text.split_once('\n').unwrap();
    let mut start: Value = serde_json::from_str(start).unwrap();
    start["names"] = json!(["North", "League Mika", "South", "West"]);
    std::fs::write(&log, format!("{start}\n{rest}")).unwrap();
    succeed(yomi(&server.folder).arg("import").arg(&log)).await;

    let (admin, mika) = (server.admin("Root").await, server.member("Mika").await);
    for learned in ["seat_figures.player", "styles.player"] {
        eventually(async || places_holding(&server, "League Mika").await.contains(&learned.into())).await;
    }
    let link = json!({"name": "League Mika", "account": server.account(&mika).await});
    assert_eq!(server.post("/api/admin/names", &admin, link).await.0, 200);
    eventually(async || server.get("/api/me/style", &mika).await.1["games"] == 1).await;
    let game = server.get("/api/me/export", &mika).await.1["games"][0]["id"].as_str().unwrap().to_owned();
    assert_eq!(delete(&server, &mika, PASSWORD).await.0, 204);
    assert_eq!(places_holding(&server, "League Mika").await, [""; 0]);
    assert_eq!(server.record(&game).await[0]["names"], json!(["North", "[deleted]", "South", "West"]));
}
