//! Callers at addresses of their own, as a proxy would pass them on.

use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

use super::{Server, Socket, answer, field};

/// The flag that a server needs to tell visitors apart.
pub const BEHIND_PROXY: &str = "--trusted-proxy=127.0.0.1";

pub struct Visitor<'a> {
    server: &'a Server,
    address: String,
}

impl Server {
    pub fn visitor(&self, number: u8) -> Visitor<'_> {
        Visitor { server: self, address: format!("203.0.113.{number}") }
    }
}

impl Visitor<'_> {
    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.server.request(method, path).header("x-forwarded-for", &self.address)
    }

    pub async fn post(&self, path: &str, token: &str, body: Value) -> (u16, Value) {
        answer(self.request(Method::POST, path).bearer_auth(token).json(&body)).await
    }

    pub async fn sign_in(&self, name: &str, password: &str) -> (u16, Value) {
        self.post("/api/sessions", "", json!({"name": name, "password": password})).await
    }

    pub async fn connect(&self, path: &str, token: &str) -> Result<Socket, u16> {
        let (url, bearer) = (format!("ws://{}{path}", self.server.address), format!("Bearer {token}"));
        Socket::open(&url, &[("authorization", &bearer), ("x-forwarded-for", &self.address)]).await
    }

    /// Asks for an instant room with no clock, in which the caller deals first against three AI.
    pub async fn ask_for_room(&self, token: &str) -> (u16, Value) {
        let seats = ["me", "tsumogiri", "tsumogiri", "tsumogiri"];
        let room = json!({"length": "east", "pace": "instant", "clock": null, "seats": seats});
        self.post("/api/rooms", token, room).await
    }

    /// Such a room's id, and a socket in it that has played a little.
    pub async fn play(&self, token: &str) -> (String, Socket) {
        let room = field(self.ask_for_room(token).await, "id");
        let mut socket = self.connect(&format!("/ws/rooms/{room}"), token).await.unwrap();
        socket.play(2).await;
        (room, socket)
    }
}
