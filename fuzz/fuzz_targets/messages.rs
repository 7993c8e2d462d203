//! What a client sends: a move, a signal, a room, or the spec of an AI or a model.
#![no_main]

use std::fmt::Display;
use std::str::FromStr;

use yomi_ai::models::{MODELS, ModelSpec};
use yomi_fuzz::RIICHI;
use yomi_protocol::api::NewRoom;
use yomi_protocol::gomoku;
use yomi_protocol::mjai::Move;
use yomi_protocol::socket::Signal;

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    yomi_fuzz::mutate_text(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(init: yomi_fuzz::write_corpus("messages", seeds()), |text: &str| {
    let _ = serde_json::from_str::<Signal>(text);
    let room = serde_json::from_str::<NewRoom>(text);
    for spec in room.map_or_else(|_| vec![text.to_owned()], |room| room.seats) {
        reads_back::<yomi_ai::Spec>(&spec);
        reads_back::<yomi_ai::gomoku::Spec>(&spec);
        reads_back::<ModelSpec>(&spec);
    }
    if let Ok(gomoku::Move::Place { x, y }) = serde_json::from_str(text) {
        assert!(gomoku::point(x, y).ok().is_none_or(|point| gomoku::coordinates(point) == [x, y]));
    }
    if let Ok(answer) = serde_json::from_str::<Move>(text) {
        for view in &RIICHI.1 {
            let legal = view.legal();
            assert!(answer.resolve(view, &legal).ok().is_none_or(|action| legal.contains(&action)));
        }
    }
});

/// A spec is stored as it is written back, and read again from there.
fn reads_back<S: FromStr + Display>(text: &str) {
    if let Ok(spec) = text.parse::<S>() {
        assert!(spec.to_string().parse::<S>().is_ok());
    }
}

fn seeds() -> Vec<String> {
    let offers = RIICHI.1.iter().flat_map(|view| {
        let last = view.legal().last().map(|action| Move::offer(view, *action));
        last.map(|offer| serde_json::to_string(&offer).expect("plain data"))
    });
    let others = [
        r#"{"type":"place","x":7,"y":7}"#,
        r#"{"type":"say","phrase":"hello"}"#,
        r#"{"type":"advise","request_id":3}"#,
        r#"{"game":"riichi","length":"east","clock":{"turn_ms":5000,"bank_ms":0},"seats":["me","open","svm"]}"#,
        "adaptive:alpha=0.3",
        "uct:iterations=10000,version=published",
        "yomi:habit=silent,depth=1",
    ];
    let models = MODELS.iter().map(|kind| format!("{}:pretrained=false", kind.name));
    let gomoku = yomi_ai::gomoku::REGISTRY.iter().map(|entry| format!("{}:depth=2", entry.name));
    offers.chain(others.map(String::from)).chain(models).chain(gomoku).collect()
}
