//! The mjsonp listener.

use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpStream;

use crate::harness::{Server, is, soon};

struct Bot(BufReader<TcpStream>);

impl Bot {
    async fn join(server: &Server, room: &str) -> Bot {
        let stream = TcpStream::connect(&server.mjsonp).await.unwrap();
        stream.set_nodelay(true).unwrap();
        let mut bot = Bot(BufReader::new(stream));
        assert_eq!(bot.read().await, json!({"type": "hello", "protocol": "mjsonp", "protocol_version": 3}));
        bot.write(json!({"type": "join", "name": "any", "room": room})).await;
        bot
    }

    async fn read(&mut self) -> Value {
        let mut line = String::new();
        soon(self.0.read_line(&mut line)).await.unwrap();
        assert!(self.0.buffer().is_empty(), "a line came before the last was answered");
        serde_json::from_str(&line).unwrap()
    }

    async fn write(&mut self, line: impl ToString) {
        self.0.write_all((line.to_string() + "\n").as_bytes()).await.unwrap();
    }

    /// Says `none` to everything until the bot's own draw.
    async fn until_own_draw(&mut self) -> Value {
        loop {
            let event = self.read().await;
            if is(&event, "tsumo") && event["actor"] == 0 {
                return event;
            }
            self.write(json!({"type": "none"})).await;
        }
    }
}

#[tokio::test]
async fn a_bot_plays_in_lockstep_from_the_two_hints_alone() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({"rules": "m-league"})).await;
    let mut bot = Bot::join(&server, &format!("{room}_{token}")).await;
    let (mut hand, mut lines, mut calls) = (Vec::new(), 0, 0);
    loop {
        let event = bot.read().await;
        lines += 1;
        assert!(event.get("refused").is_none(), "{event}");
        let list = |key: &str| event[key].as_array().cloned().unwrap_or_default();
        let mut reply = json!({"type": "none"});
        match (event["type"].as_str().unwrap(), event["actor"] == 0) {
            ("end_game", _) => break,
            ("start_kyoku", _) => hand = event["tehais"][0].as_array().unwrap().clone(),
            ("tsumo", true) => {
                assert!(event["possible_actions"].is_array());
                reply = json!({"type": "dahai", "actor": 0, "pai": event["pai"], "tsumogiri": true});
            }
            ("dahai", false) => {
                let offers = event["possible_actions"].as_array().unwrap();
                reply = offers
                    .iter()
                    .find(|offer| is(offer, "chi") || is(offer, "pon"))
                    .cloned()
                    .unwrap_or(reply);
            }
            ("chi" | "pon", true) => {
                calls += 1;
                for tile in list("consumed") {
                    hand.remove(hand.iter().position(|held| *held == tile).unwrap());
                }
                let allowed = hand.iter().position(|tile| !list("cannot_dahai").contains(tile)).unwrap();
                reply = json!({"type": "dahai", "actor": 0, "pai": hand.remove(allowed), "tsumogiri": false});
            }
            _ => {}
        }
        bot.write(reply).await;
    }
    assert!(calls > 0);
    assert_eq!(server.record(&room).await.len(), lines);
}

#[tokio::test]
async fn an_illegal_move_is_replaced_and_explained_and_the_bot_can_rejoin() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let credential = format!("{room}_{token}");
    let mut first = Bot::join(&server, &credential).await;
    let draw = first.until_own_draw().await;
    drop(first);

    let mut bot = Bot::join(&server, &credential).await;
    assert_eq!(bot.until_own_draw().await, draw);
    bot.write(json!({"type": "none"})).await;
    let discard = bot.read().await;
    assert_eq!((&discard["type"], &discard["pai"]), (&json!("dahai"), &draw["pai"]));
    assert_eq!(discard["refused"], "none is not among the legal moves");

    bot.write("x".repeat(70_000)).await;
    assert_eq!(bot.read().await["code"], "too_large");
}

#[tokio::test]
async fn a_wrong_room_gets_an_error() {
    let server = Server::start(&[]).await;
    let ((_, room), stranger) = (server.solo(json!({})).await, server.bot("Kite").await);
    for (room, code) in [
        (room.clone(), "malformed"),
        (format!("a\0_{stranger}"), "malformed"),
        (format!("{room}_wrong"), "unauthorized"),
        (format!("missing_{stranger}"), "not_found"),
        (format!("{room}_{stranger}"), "room_full"),
    ] {
        let error = Bot::join(&server, &room).await.read().await;
        assert_eq!((&error["type"], &error["code"]), (&json!("error"), &json!(code)));
    }
}

#[tokio::test]
async fn a_bot_takes_a_seat_at_a_table_of_three() {
    let server = Server::start(&[]).await;
    let token = server.guest("Aki").await;
    let room = server.room(&token, ["me", "greedy", "greedy"], json!({"game": "sanma"})).await;
    let mut bot = Bot::join(&server, &format!("{room}_{token}")).await;
    let draw = bot.until_own_draw().await;
    bot.write(json!({"type": "dahai", "actor": 0, "pai": draw["pai"], "tsumogiri": true})).await;
    let discard = bot.read().await;
    assert!(
        is(&discard, "dahai") && discard["pai"] == draw["pai"] && discard.get("refused").is_none(),
        "{discard}"
    );
}
