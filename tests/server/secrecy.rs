//! No frame reveals a hidden tile.

use futures_util::future::join_all;
use serde_json::{Value, json};
use yomi_protocol::mjai::{Event, Move, ViewTracker};
use yomi_protocol::socket::Hints;

use crate::harness::{Server, choose, events, is};

/// What a seat, or a watcher, may know of an event. Written apart from the server's masking, and from a list of what
/// is public, so that a new field fails the test until somebody has thought about it.
fn visible(event: &Value, seat: Option<usize>) -> Value {
    let own = seat.is_some_and(|seat| event["actor"] == seat);
    let public: &[&str] = match event["type"].as_str().unwrap() {
        "start_game" => &["names", "rules", "seed_hash"],
        "start_kyoku" => &["bakaze", "kyoku", "honba", "kyotaku", "oya", "dora_marker", "scores"],
        "tsumo" if !own => &["actor"],
        "hora" => &[
            "actor",
            "target",
            "pai",
            "hora_tehais",
            "uradora_markers",
            "ura_markers",
            "yakus",
            "fu",
            "fan",
            "limit",
            "hora_points",
            "pao",
            "deltas",
            "scores",
        ],
        "ryukyoku" => &["reason", "actor", "tenpais", "tehais", "deltas", "scores"],
        "end_game" => &["scores", "ranks", "results", "seed"],
        _ => &["actor", "target", "pai", "consumed", "tsumogiri", "dora_marker", "deltas", "scores"],
    };
    let mut shown = event.clone();
    shown.as_object_mut().unwrap().retain(|key, _| key == "type" || public.contains(&key.as_str()));
    if is(event, "hora") {
        // A file has one of the two keys, and a connection both.
        shown["uradora_markers"] = event["ura_markers"].clone();
    } else if let Some(seat) = seat.filter(|_| is(event, "start_game")) {
        shown["id"] = json!(seat);
    } else if is(event, "start_kyoku") {
        shown["tehais"] = json!(vec![["?"; 13]; 4]);
        if let Some(seat) = seat {
            shown["tehais"][seat] = event["tehais"][seat].clone();
        }
    } else if is(event, "tsumo") && !own {
        shown["pai"] = json!("?");
    }
    shown
}

/// A result shows no hand and no ura indicator that the rules keep face down.
fn assert_results_are_discreet(record: &[Value]) {
    for hand in record.split(|event| is(event, "end_kyoku")) {
        for win in hand.iter().filter(|event| is(event, "hora")) {
            let in_riichi = hand.iter().any(|event| is(event, "reach") && event["actor"] == win["actor"]);
            assert!(
                in_riichi || (win["ura_markers"] == json!([]) && win.get("uradora_markers").is_none()),
                "{win}"
            );
        }
        for draw in hand.iter().filter(|event| is(event, "ryukyoku") && event["reason"] == "fanpai") {
            for seat in (0..4).filter(|&seat| draw["tenpais"][seat] == false) {
                assert!(draw["tehais"][seat].as_array().unwrap().iter().all(|tile| tile == "?"), "{draw}");
            }
        }
    }
}

/// Every frame that is no event can be worked out from the events before it, or holds no tile.
fn assert_nothing_else_tells(frames: &[Value]) {
    let (mut tracker, mut seen) = (ViewTracker::default(), 0);
    for frame in frames {
        if let Ok(event) = serde_json::from_value::<Event>(frame.clone()) {
            tracker.follow(&event).unwrap();
            seen += 1;
        } else if is(frame, "request_action") {
            let view = tracker.view().unwrap();
            let offers: Vec<_> = view.legal().iter().map(|action| Move::offer(view, *action)).collect();
            assert_eq!(
                *frame,
                json!({"type": "request_action", "request_id": seen, "possible_actions": offers})
            );
        } else if is(frame, "hints") {
            assert_eq!(
                *frame,
                json!({"type": "hints", "hints": tracker.view().map(Hints::of).unwrap_or_default()})
            );
        } else {
            assert_holds_no_tile(frame, &["room", "synced", "prompt_closed", "action_ack"]);
        }
    }
}

fn assert_holds_no_tile(frame: &Value, kinds: &[&str]) {
    assert!(kinds.iter().any(|kind| is(frame, kind)), "{frame}");
    let is_tile = |word: &str| word.parse::<yomi_engine::riichi::Tile>().is_ok();
    assert!(!frame.to_string().split('"').any(is_tile), "{frame}");
}

#[tokio::test]
async fn no_frame_reveals_a_hidden_tile() {
    let server = Server::start(&[]).await;
    let tables = ["tenhou", "mahjong-soul", "m-league"].map(async |rules| {
        let tokens = [server.guest("Aki").await, server.guest("Ben").await, server.bot(rules).await];
        let room = server.room(&tokens[0], ["me", "open", "open", "greedy"], json!({"rules": rules})).await;
        let mut sockets = [
            server.join(&room, &tokens[0]).await,
            server.join_as_page(&room, &tokens[1]).await,
            server.join(&room, &tokens[2]).await,
        ];
        join_all(sockets.iter_mut().map(|socket| socket.finish())).await;

        let record = server.record(&room).await;
        assert_results_are_discreet(&record);
        let seed = record.last().unwrap()["seed"].as_str().unwrap();
        for (seat, socket) in sockets.iter().enumerate() {
            assert_eq!(
                events(&socket.seen),
                record.iter().map(|event| visible(event, Some(seat))).collect::<Vec<_>>()
            );
            assert_nothing_else_tells(&socket.seen);
            assert!(
                socket.seen.iter().all(|frame| is(frame, "end_game") || !frame.to_string().contains(seed))
            );
        }
    });
    join_all(tables).await;
}

#[tokio::test]
async fn a_watcher_sees_no_hidden_tile_live_or_as_history_even_if_they_have_a_seat() {
    let server = Server::start(&[]).await;
    let (token, room) = server.solo(json!({})).await;
    let mut early = server.watch(&room, "").await;
    let mut player = server.join(&room, &token).await;
    let prompt = player.play(5).await;
    let mut late = server.watch(&room, &token).await;
    player.send(choose(&prompt)).await;
    tokio::join!(player.finish(), early.until("end_game"), late.until("end_game"));

    let record = server.record(&room).await;
    let seed = record.last().unwrap()["seed"].as_str().unwrap();
    for watcher in [early, late] {
        assert_eq!(
            events(&watcher.seen),
            record.iter().map(|event| visible(event, None)).collect::<Vec<_>>()
        );
        for frame in watcher.seen.iter().filter(|frame| !is(frame, "end_game")) {
            assert!(!frame.to_string().contains(seed));
            if events(std::slice::from_ref(frame)).is_empty() {
                assert_holds_no_tile(frame, &["room", "synced", "watchers"]);
            }
        }
    }
}
