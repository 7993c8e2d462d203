use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde::Deserialize;
use serde_json::Value;
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::{Error, Message};
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};
use yomi_ai::Knowledge;
use yomi_ai::riichi::{Decision, Spec};
use yomi_protocol::mjai::{Event, Follower, Move, generic};

use super::soon;

pub fn is(frame: &Value, kind: &str) -> bool {
    frame["type"] == kind
}

/// The frames that are mjai events.
pub fn events(frames: &[Value]) -> Vec<Value> {
    let is_event = |frame: &&Value| {
        Event::deserialize(*frame).is_ok() || generic::Event::<3>::deserialize(*frame).is_ok()
    };
    frames.iter().filter(is_event).cloned().collect()
}

/// An answer to a prompt that wins, calls or declares whenever it can, so that games have some of everything.
pub fn choose(prompt: &Value) -> Value {
    let offers = prompt["possible_actions"].as_array().unwrap();
    let eager = ["hora", "reach", "kita", "ankan", "kakan", "daiminkan", "pon", "chi"];
    let chosen = eager.iter().find_map(|kind| offers.iter().find(|offer| is(offer, kind)));
    let mut answer = chosen.unwrap_or(&offers[0]).clone();
    answer["request_id"] = prompt["request_id"].clone();
    answer
}

#[derive(Debug)]
pub struct Socket {
    stream: WebSocketStream<MaybeTlsStream<TcpStream>>,
    /// Every frame so far.
    pub seen: Vec<Value>,
    pub close_code: Option<u16>,
    /// A frame that has come, and that `next` has yet to give.
    peeked: Option<Value>,
}

impl Socket {
    /// Fails with the status of a refused handshake, or with 0 if there was none.
    pub async fn open(url: &str, headers: &[(&'static str, &str)]) -> Result<Socket, u16> {
        let mut request = url.into_client_request().unwrap();
        for (name, value) in headers {
            request.headers_mut().insert(*name, value.parse().unwrap());
        }
        match soon(connect_async_with_config(request, None, true)).await {
            Ok((stream, _)) => Ok(Socket { stream, seen: Vec::new(), close_code: None, peeked: None }),
            Err(Error::Http(response)) => Err(response.status().as_u16()),
            Err(_) => Err(0),
        }
    }

    /// Nothing, once the socket is closed.
    pub async fn next(&mut self) -> Option<Value> {
        self.peek().await;
        self.seen.push(self.peeked.take()?);
        self.seen.last().cloned()
    }

    /// Waits until there is a next frame, or the socket is closed.
    pub async fn peek(&mut self) {
        if self.peeked.is_none() {
            self.peeked = self.read().await;
        }
    }

    async fn read(&mut self) -> Option<Value> {
        soon(async {
            loop {
                match self.stream.next().await?.ok()? {
                    Message::Text(text) => return Some(serde_json::from_str(&text).unwrap()),
                    Message::Close(frame) => self.close_code = frame.map(|frame| frame.code.into()),
                    _ => {}
                }
            }
        })
        .await
    }

    pub async fn until(&mut self, kind: &str) -> Value {
        loop {
            let frame = self.next().await.unwrap_or_else(|| panic!("the socket closed before {kind}"));
            if is(&frame, kind) {
                return frame;
            }
        }
    }

    /// The next frame of this kind that passes `check`.
    pub async fn until_one(&mut self, kind: &str, check: impl Fn(&Value) -> bool) -> Value {
        loop {
            let frame = self.until(kind).await;
            if check(&frame) {
                return frame;
            }
        }
    }

    pub async fn prompt(&mut self) -> Value {
        self.until("request_action").await
    }

    pub async fn until_closed(&mut self) {
        while self.next().await.is_some() {}
    }

    pub async fn assert_quiet(&mut self) {
        if let Ok(frame) = tokio::time::timeout(Duration::from_millis(400), self.next()).await {
            panic!("expected silence, got {frame:?}");
        }
    }

    pub async fn send(&mut self, message: impl ToString) {
        let _ = self.stream.send(Message::text(message.to_string())).await;
    }

    /// Answers every prompt until a frame of this kind.
    pub async fn play_until(&mut self, kind: &str) -> Value {
        loop {
            let frame = self.next().await.unwrap_or_else(|| panic!("the socket closed before {kind}"));
            if is(&frame, kind) {
                return frame;
            }
            assert!(!is(&frame, "error"), "{frame}");
            if is(&frame, "request_action") {
                self.send(choose(&frame)).await;
            }
        }
    }

    /// Resigns a game of gomoku at the first chance, and returns its end.
    pub async fn resign(&mut self) -> Value {
        let prompt = self.prompt().await;
        self.send(serde_json::json!({"type": "resign", "request_id": prompt["request_id"]})).await;
        self.until("end_game").await
    }

    pub async fn finish(&mut self) -> Value {
        self.play_until("end_game").await
    }

    /// As [`Socket::finish`], with moves that build a hand. No style learns from those of [`choose`].
    pub async fn finish_in_earnest(&mut self) {
        let mut player = "greedy".parse::<Spec>().unwrap().build_with(&Knowledge::default(), 0);
        let (mut follower, mut followed) = (Follower::default(), 0);
        loop {
            let frame = self.next().await.expect("the socket stays open until the game ends");
            assert!(!is(&frame, "error"), "{frame}");
            if is(&frame, "end_game") {
                return;
            }
            if is(&frame, "request_action") {
                for event in events(&self.seen[followed..]) {
                    follower.follow(&serde_json::from_value(event).unwrap()).unwrap();
                }
                followed = self.seen.len();
                let view = follower.view().unwrap();
                let action = player.act(&Decision { view, legal: &view.legal(), deadline: None });
                let mut answer = serde_json::to_value(Move::offer(view, action)).unwrap();
                answer["request_id"] = frame["request_id"].clone();
                self.send(answer).await;
            }
        }
    }

    /// As [`Socket::finish`], with any move on offer.
    pub async fn finish_at_random(&mut self) {
        while let Some(frame) = self.next().await.filter(|frame| !is(frame, "end_game")) {
            if let Some(offers) = frame["possible_actions"].as_array() {
                let mut answer = offers[RandomState::new().hash_one(()) as usize % offers.len()].clone();
                answer["request_id"] = frame["request_id"].clone();
                self.send(answer).await;
            }
        }
    }

    /// Answers this many prompts, and returns the one after.
    pub async fn play(&mut self, prompts: usize) -> Value {
        for _ in 0..prompts {
            let prompt = self.prompt().await;
            self.send(choose(&prompt)).await;
        }
        self.prompt().await
    }

    pub fn all(&self, kind: &str) -> Vec<&Value> {
        self.seen.iter().filter(|frame| is(frame, kind)).collect()
    }
}
