//! Tables that change their preset.

use serde_json::{Value, json};

use crate::harness::{Server, assert_problem, field};

#[tokio::test]
async fn bad_house_rules_are_refused_with_their_cause() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    for (house_rules, rated, cause) in [
        (json!({"flying": true}), false, "unknown field `flying`"),
        (json!({"renhou": "yes"}), false, "house_rules.renhou"),
        (json!({"starting_points": -100}), false, "starting_points must be"),
        (json!({"extension": false, "strict_sudden_death": true}), false, "needs extension"),
        (json!({"red_fives": false}), true, "no house rules"),
    ] {
        let request =
            json!({"seats": ["me", "uct", "uct", "uct"], "house_rules": house_rules, "rated": rated});
        let refusal = server.post("/api/rooms", &token, request).await;
        assert!(refusal.1["message"].as_str().unwrap().contains(cause), "{}", refusal.1);
        assert_problem(refusal, 400, "malformed");
    }
}

#[tokio::test]
async fn a_table_shows_its_changes_and_keeps_them_through_a_restart_a_review_and_a_rematch() {
    let mut server = Server::start(&[]).await;
    let asked = json!({"starting_points": 40_000, "red_five_counts": [4, 4, 4], "renhou": true});
    let (token, room) = server.solo(json!({"rules": "ema", "house_rules": asked})).await;
    let changes = json!({
        "starting_points": 40_000,
        "target_points": 40_000,
        "return_points": 40_000,
        "red_fives": true,
        "red_five_counts": [4, 4, 4],
    });
    assert_eq!(server.info(&room, "").await["house_rules"], changes);

    server.join(&room, &token).await.play(5).await;
    server.kill().await;
    server.start_again().await;
    server.join(&room, &token).await.finish().await;

    let record = server.record(&room).await;
    assert_eq!(record[0]["rules"]["single_yakuman"], true);
    assert_eq!(record[1]["scores"], json!(vec![40_000; 4]));
    let draws = record.iter().filter_map(|event| event["pai"].as_str());
    let fives: Vec<&str> = draws.filter(|tile| tile.starts_with('5')).collect();
    assert!(!fives.is_empty() && fives.iter().all(|five| five.ends_with('r')), "{fives:?}");

    let (status, review) = server.get(&format!("/api/games/{room}/review?seat=0"), &token).await;
    assert!(status == 200 && review["decisions"][0] != Value::Null, "{review}");
    let rematch = field(server.post(&format!("/api/rooms/{room}/rematch"), &token, json!({})).await, "id");
    assert_eq!(server.info(&rematch, "").await["house_rules"], changes);
}

#[tokio::test]
async fn house_rules_that_change_nothing_are_no_house_rules() {
    let server = Server::start(&[]).await;
    let (_, room) = server.solo(json!({"house_rules": {"red_fives": true, "length": "south"}})).await;
    let info = server.info(&room, "").await;
    assert_eq!((info.get("house_rules"), &info["length"]), (None, &json!("south")));
}
