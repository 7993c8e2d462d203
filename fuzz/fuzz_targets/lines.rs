//! Lines over TCP or a websocket: a bot's `join`, and a server's events as `yomi bot` follows them.
#![no_main]

use yomi_protocol::mjai::Follower;
use yomi_protocol::mjsonp::{Join, Line};
use yomi_protocol::socket::{Frame, Hints};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut follower = Follower::default();
    for line in text.lines() {
        let _ = serde_json::from_str::<Join>(line);
        let Ok(Frame::Event(event)) = serde_json::from_str::<Frame>(line) else { continue };
        if follower.follow(&event).is_err() {
            return;
        }
        if let Some(view) = follower.view() {
            serde_json::to_string(&(Line::new(&event, view.seat, Some(view)), Hints::of(view)))
                .expect("plain data");
        }
    }
});
