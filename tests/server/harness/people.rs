//! Members and admins. Once a member has a name, no guest can take it: `solo` and `duo` need Aki and Ben.

use reqwest::Method;
use serde_json::{Value, json};
use tokio::process::Command;

use super::{Server, answer, field, succeed, yomi};

pub const PASSWORD: &str = "three red fives";

impl Server {
    /// A new member's token.
    pub async fn member(&self, name: &str) -> String {
        field(self.post("/api/members", "", json!({"name": name, "password": PASSWORD})).await, "token")
    }

    /// A new admin's token.
    pub async fn admin(&self, name: &str) -> String {
        succeed(&mut self.admin_command(&["create", name], PASSWORD)).await;
        field(self.sign_in(name, PASSWORD).await, "token")
    }

    /// `yomi admin` on this server's database.
    pub fn admin_command(&self, args: &[&str], input: &str) -> Command {
        let file = self.folder.path().join("input");
        std::fs::write(&file, input).unwrap();
        let mut command = yomi(&self.folder);
        if let Some([_, url]) = self.flags.windows(2).find(|pair| pair[0] == "--database") {
            command.env("YOMI_DATABASE", url);
        }
        command.arg("admin").args(args).stdin(std::fs::File::open(file).unwrap());
        command
    }

    pub async fn sign_in(&self, name: &str, password: &str) -> (u16, Value) {
        self.post("/api/sessions", "", json!({"name": name, "password": password})).await
    }

    /// The id of the token's account.
    pub async fn account(&self, token: &str) -> i64 {
        self.get("/api/me", token).await.1["id"].as_i64().unwrap()
    }

    pub async fn ban(&self, admin: &str, account: i64) -> (u16, Value) {
        answer(self.request(Method::PUT, &format!("/api/admin/people/{account}/ban")).bearer_auth(admin))
            .await
    }

    pub async fn delete(&self, path: &str, token: &str) -> (u16, Value) {
        answer(self.request(Method::DELETE, path).bearer_auth(token)).await
    }
}
