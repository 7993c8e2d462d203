//! A league or a tournament, as its founder uses it.

use serde_json::{Value, json};

use super::{Server, field};

pub struct League {
    pub id: String,
    pub invitation: String,
    pub founder: String,
}

pub fn sheet<const N: usize>(names: [&str; N], scores: [i32; N]) -> Value {
    let seats =
        Vec::from_iter(names.iter().zip(scores).map(|(name, score)| json!({"name": name, "score": score})));
    json!({"seats": seats, "reason": "Misheard"})
}

/// East only and instant, with a quick AI and a long clock, unless `changes` says otherwise.
fn settings(changes: Value) -> Value {
    let clock = json!({"turn_ms": 120_000, "bank_ms": 0});
    let table = json!({"length": "east", "pace": "instant", "clock": clock, "ai": "tsumogiri"});
    let mut settings = json!({"name": "Friday nights", "table": table});
    for (name, value) in changes.as_object().unwrap() {
        match settings[name].as_object_mut() {
            Some(fields) => fields.extend(value.as_object().unwrap().clone()),
            None => settings[name] = value.clone(),
        }
    }
    settings
}

impl League {
    pub async fn found(server: &Server, founder: &str, changes: Value) -> League {
        League::made(server, founder, server.post("/api/leagues", founder, settings(changes)).await).await
    }

    pub async fn tournament(server: &Server, founder: &str, changes: Value, format: Value) -> League {
        let request = json!({"league": settings(changes), "format": format});
        League::made(server, founder, server.post("/api/tournaments", founder, request).await).await
    }

    async fn made(server: &Server, founder: &str, answer: (u16, Value)) -> League {
        let id = field(answer, "id");
        let invitation = field(server.get(&format!("/api/leagues/{id}"), founder).await, "invitation");
        League { id, invitation, founder: founder.into() }
    }

    pub fn path(&self, rest: &str) -> String {
        format!("/api/leagues/{}{rest}", self.id)
    }

    pub fn tournament_path(&self, rest: &str) -> String {
        format!("/api/tournaments/{}{rest}", self.id)
    }

    pub async fn get(&self, server: &Server, rest: &str) -> Value {
        let (status, body) = server.get(&self.path(rest), &self.founder).await;
        assert_eq!(status, 200, "{body}");
        body
    }

    pub async fn change(&self, server: &Server, changes: Value) {
        assert_eq!(server.put(&self.path(""), &self.founder, settings(changes)).await, (204, Value::Null));
    }

    pub async fn join(&self, server: &Server, token: &str) {
        assert_eq!(
            server.post(&self.path("/members"), token, json!({"invitation": self.invitation})).await.0,
            204
        );
    }

    /// The id of the first player whose `key` has this value.
    async fn player_by(&self, server: &Server, key: &str, value: Value) -> i64 {
        let league = self.get(server, "").await;
        league["players"].as_array().unwrap().iter().find(|player| player[key] == value).unwrap()["id"]
            .as_i64()
            .unwrap()
    }

    pub async fn player(&self, server: &Server, name: &str) -> i64 {
        self.player_by(server, "name", name.into()).await
    }

    pub async fn appoint(&self, server: &Server, account: i64) {
        let path =
            self.path(&format!("/members/{}", self.player_by(server, "account", account.into()).await));
        assert_eq!(server.put(&path, &self.founder, json!({"role": "organiser"})).await.0, 204);
    }

    pub async fn report<const N: usize>(&self, server: &Server, names: [&str; N], scores: [i32; N]) {
        let (status, body) = server.post(&self.path("/results"), &self.founder, sheet(names, scores)).await;
        assert_eq!(status, 200, "{body}");
    }

    /// Each row as `PLACE NAME POINTS`, with commas between.
    pub async fn standings(&self, server: &Server) -> String {
        let standings = self.get(server, "/standings").await;
        let row = |row: &Value| {
            let place = row["place"].as_u64().map_or("-".into(), |place| place.to_string());
            format!("{place} {} {:.1}", row["name"].as_str().unwrap(), row["points"].as_f64().unwrap())
        };
        Vec::from_iter(standings["rows"].as_array().unwrap().iter().map(row)).join(", ")
    }

    pub async fn check_in(&self, server: &Server, account: i64) {
        let path = self.tournament_path(&format!("/entries/{account}"));
        assert_eq!(server.put(&path, &self.founder, json!({"checked_in": true})).await, (204, Value::Null));
    }

    pub async fn set_status(&self, server: &Server, status: &str) {
        let path = self.tournament_path("/status");
        assert_eq!(server.put(&path, &self.founder, json!({"status": status})).await, (204, Value::Null));
    }

    pub async fn state(&self, server: &Server) -> Value {
        server.get(&self.tournament_path(""), &self.founder).await.1
    }
}
