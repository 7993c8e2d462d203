//! Leaks and puzzles.

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Server, answer, assert_problem, field};

const OWN: &str = "/api/puzzles/next?own=true";

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

async fn guess(server: &Server, token: &str, puzzle: &Value, guess: &Value) -> Value {
    let path = format!("/api/puzzles/{}/answer", puzzle["id"].as_str().unwrap());
    let (status, result) = server.post(&path, token, guess.clone()).await;
    assert_eq!(status, 200, "{result}");
    result
}

/// A guest who has uploaded a game in which they played at random, and that upload's id.
async fn careless_guest(server: &Server) -> (String, String) {
    let token = server.guest("Rin").await;
    let upload = field(server.upload(&token, "", server.arena_records().await.remove(0)).await, "id");
    (token, upload)
}

#[tokio::test]
async fn leaks_add_up_the_mistakes_of_the_reviews_of_ones_games_and_uploads() {
    let server = Server::start(&[]).await;
    let (rin, upload) = careless_guest(&server).await;
    let room = server.room(&rin, ["me", "tsumogiri", "tsumogiri", "tsumogiri"], json!({})).await;
    server.join(&room, &rin).await.finish().await;

    let (_, leaks) = server.get("/api/me/leaks", &rin).await;
    assert_eq!((&leaks["pending"], list(&leaks["games"]).len()), (&json!(0), 2));
    let sum = |costs: &mut dyn Iterator<Item = &Value>| costs.map(|cost| cost.as_f64().unwrap()).sum::<f64>();
    for game in list(&leaks["games"]) {
        let id = game["id"].as_str().unwrap();
        let (_, review) = server.get(&format!("/api/games/{id}/review?seat=0"), "").await;
        let decision = |index: &Value| &review["decisions"][index.as_u64().unwrap() as usize];
        let reviewed = sum(&mut list(&review["mistakes"]).iter().map(|index| &decision(index)["cost"]));
        assert!(reviewed > 0.0 && (sum(&mut list(&game["costs"]).iter()) - reviewed).abs() < 1e-6);

        let examples = list(&leaks["leaks"]).iter().flat_map(|leak| list(&leak["worst"]));
        for example in examples.filter(|example| example["game"] == id) {
            let found =
                list(&review["decisions"]).iter().find(|decision| decision["at"] == example["at"]).unwrap();
            assert_eq!(found["advice"]["candidates"][0]["action"], example["moves"]["best"]["action"]);
        }
    }

    assert_eq!(server.choose_seat(&rin, &upload, None).await.0, 204);
    let (_, leaks) = server.get("/api/me/leaks", &rin).await;
    assert_eq!((list(&leaks["games"]).len(), &leaks["games"][0]["id"]), (1, &json!(room)));
    assert!(!leaks.to_string().contains(&upload));
}

#[tokio::test]
async fn a_mistake_returns_at_growing_intervals_until_it_is_learned() {
    let server = Server::start(&[]).await;
    let (rin, upload) = careless_guest(&server).await;
    let (_, puzzle) = server.get(&format!("{OWN}&game={upload}"), &rin).await;
    let path = format!("/api/puzzles/{}", puzzle["id"].as_str().unwrap());
    assert_eq!(server.get(&path, &rin).await.1, puzzle);
    assert_problem(server.get(&path, &server.guest("Ben").await).await, 404, "not_found");

    let right = guess(&server, &rin, &puzzle, &json!({"option": 0})).await["answer"].take();
    let wrong = json!({"option": u8::from(right["option"] == 0)});
    let failed = guess(&server, &rin, &puzzle, &wrong).await;
    assert_eq!((&failed["solved"], &failed["rating_change"]), (&json!(false), &Value::Null));
    assert_ne!(server.get(OWN, &rin).await.1["id"], puzzle["id"]);
    let too_soon = guess(&server, &rin, &puzzle, &right).await;
    assert_eq!((&too_soon["solved"], &too_soon["returns_at"]), (&json!(true), &failed["returns_at"]));

    let mut returns = vec![failed["returns_at"].as_i64()];
    while returns.last().unwrap().is_some() {
        let time_passes = sqlx::query("UPDATE mistakes SET due_at = 0 WHERE due_at IS NOT NULL");
        time_passes.execute(&mut server.database().await).await.unwrap();
        assert_eq!(server.get(OWN, &rin).await.1["id"], puzzle["id"]);
        returns.push(guess(&server, &rin, &puzzle, &right).await["returns_at"].as_i64());
    }
    const HOUR: i64 = 3_600_000;
    assert!(
        returns.len() == 5 && returns[..4].is_sorted_by(|a, b| a.unwrap() + HOUR < b.unwrap()),
        "{returns:?}"
    );

    server.delete(&format!("/api/uploads/{upload}"), &rin).await;
    assert_problem(server.get(OWN, &rin).await, 404, "not_found");
}

#[tokio::test]
async fn only_the_first_answer_to_a_puzzle_moves_the_rating() {
    let server = Server::start(&[]).await;
    let aki = server.guest("Aki").await;
    let mut rating = server.get("/api/me/puzzles", &aki).await.1["rating"].as_i64().unwrap();
    for (kind, solves) in
        [("discard", true), ("push", false), ("call", true), ("wait", true), ("value", false)]
    {
        let (_, puzzle) = server.get(&format!("/api/puzzles/next?kind={kind}"), &aki).await;
        assert_eq!(puzzle["kind"], kind);
        let mut attempt =
            guess(&server, "", &puzzle, &json!({"option": 0, "seat": 0})).await["answer"].take();
        if !solves {
            attempt["option"] = u8::from(attempt["option"] == 0).into();
        }
        let result = guess(&server, &aki, &puzzle, &attempt).await;
        let change = result["rating_change"].as_i64().unwrap();
        assert_eq!((&result["solved"], change > 0), (&json!(solves), solves), "{kind}: {change}");
        assert_eq!(guess(&server, &aki, &puzzle, &attempt).await["rating_change"], Value::Null);
        rating += change;
    }
    let (_, drill) = server.get("/api/puzzles/next?kind=scoring", &aki).await;
    assert_eq!(guess(&server, &aki, &drill, &json!({"option": 0})).await["rating_change"], Value::Null);
    let (_, progress) = server.get("/api/me/puzzles", &aki).await;
    assert_eq!([&progress["rating"], &progress["attempted"], &progress["solved"]], [rating, 5, 3]);

    let path = format!("/api/puzzles/{}/answer", drill["id"].as_str().unwrap());
    assert_problem(server.post(&path, &aki, json!({"option": 99})).await, 400, "malformed");
}

#[tokio::test]
async fn uploads_mistakes_and_answers_are_exported_and_go_with_the_account() {
    let server = Server::start(&[]).await;
    let (rin, upload) = careless_guest(&server).await;
    server.get("/api/me/leaks", &rin).await;
    let (_, daily) = server.get("/api/puzzles/daily", "").await;
    let result = guess(&server, &rin, &daily, &json!({"option": 0, "seat": 0})).await;
    assert_eq!(server.get("/api/me/puzzles", &rin).await.1["daily"], result["solved"]);

    let tables = ["uploads", "reviewed_games", "mistakes", "puzzle_attempts"];
    let (_, export) = server.get("/api/me/export", &rin).await;
    assert!(tables.iter().all(|table| export[table][0].is_object()), "{export}");
    assert_eq!(
        answer(server.request(Method::DELETE, "/api/me").bearer_auth(&rin).json(&json!({}))).await.0,
        204
    );
    for table in tables {
        let count =
            sqlx::query_scalar::<_, i64>(sqlx::AssertSqlSafe(format!("SELECT count(*) FROM {table}")));
        assert_eq!(count.fetch_one(&mut server.database().await).await.unwrap(), 0, "{table}");
    }
    assert_problem(server.get(&format!("/api/games/{upload}"), "").await, 404, "not_found");
}
