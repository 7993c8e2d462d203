//! Lines over TCP or a websocket: a bot's `join` and bare replies, and a server's events as `yomi bot` follows them.
#![no_main]

use yomi_ai::{Decision, Spec};
use yomi_engine::gomoku::Game;
use yomi_engine::riichi::Seat;
use yomi_fuzz::{GOMOKU, RIICHI};
use yomi_protocol::gomoku;
use yomi_protocol::mjai::riichienv::Session;
use yomi_protocol::mjai::{Event, ViewTracker, to_lines};
use yomi_protocol::mjsonp::{Join, Line};
use yomi_protocol::socket::{Frame, Hints};

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    yomi_fuzz::mutate_text(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(init: yomi_fuzz::write_corpus("lines", seeds()), |text: &str| {
    follow_riichi(text);
    translate(text);
    let mut game = Game::new(Default::default());
    for line in text.lines() {
        let _ = serde_json::from_str::<Join>(line);
        if let Ok(Frame::Event(event)) = serde_json::from_str::<Frame<gomoku::Event, gomoku::Move>>(line) {
            let _ = event.apply(&mut game);
        }
    }
});

/// Each line is taken both as a frame for a bot in RiichiEnv's dialect, followed by a prompt, and as its reply.
fn translate(text: &str) {
    let mut session = Session::default();
    for (number, line) in text.lines().enumerate() {
        session.outgoing(line);
        session
            .outgoing(&format!(r#"{{"type":"request_action","request_id":{number},"possible_actions":[]}}"#));
        if let Some(answer) = session.incoming(line) {
            assert!(answer.parse::<serde_json::Value>().expect("an answer is JSON")["request_id"].is_u64());
        }
    }
}

fn follow_riichi(text: &str) {
    let (mut tracker, mut last_choice) = (ViewTracker::default(), None);
    for line in text.lines() {
        let Ok(Frame::Event(event)) = serde_json::from_str::<Frame>(line) else { continue };
        if tracker.follow(&event).is_err() {
            break;
        }
        if let Some(view) = tracker.view() {
            serde_json::to_string(&(Line::new(&event, view.seat, Some(view)), Hints::of(view)))
                .expect("plain data");
            last_choice = Some(*view).filter(|view| !view.legal().is_empty()).or(last_choice);
        }
    }
    if let Some(view) = last_choice {
        let legal = view.legal();
        let action = Spec::default().build(0).act(&Decision { view: &view, legal: &legal, deadline: None });
        assert!(legal.contains(&action));
    }
}

/// Each hand as a game of its own, seen from one seat.
fn seeds() -> Vec<String> {
    let log = RIICHI.0.to_mjai();
    let hands = log[1..].split_inclusive(|event| *event == Event::EndKyoku).zip(Seat::ALL.iter().cycle());
    let seen = |(hand, seat): (&[Event], &Seat)| {
        to_lines(&Vec::from_iter(log[..1].iter().chain(hand).map(|event| event.masked(Some(*seat)))))
    };
    let line = |event: &gomoku::Event| serde_json::to_string(event).expect("plain data") + "\n";
    let join = r#"{"type":"join","name":"Bot","room":"default"}"#.to_owned();
    hands.map(seen).chain([join, GOMOKU.to_events().iter().map(line).collect()]).collect()
}
