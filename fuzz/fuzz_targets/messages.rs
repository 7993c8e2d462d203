//! What a client sends: a move, a signal, a room, or an AI's spec.
#![no_main]

use std::sync::LazyLock;

use yomi_ai::Spec;
use yomi_engine::riichi::SeatView;
use yomi_protocol::api::NewRoom;
use yomi_protocol::mjai::Move;
use yomi_protocol::socket::Signal;

static VIEWS: LazyLock<Vec<SeatView>> = LazyLock::new(|| yomi_fuzz::played().0);

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = serde_json::from_str::<Signal>(text);
    let seats =
        serde_json::from_str::<NewRoom>(text).map_or_else(|_| vec![text.to_owned()], |room| room.seats);
    for spec in seats.iter().filter_map(|seat| seat.parse::<Spec>().ok()) {
        assert!(spec.to_string().parse::<Spec>().is_ok(), "a room stores the spec as it is written back");
    }
    if let Ok(answer) = serde_json::from_str::<Move>(text) {
        for view in VIEWS.iter() {
            let legal = view.legal();
            assert!(answer.resolve(view, &legal).ok().is_none_or(|action| legal.contains(&action)));
        }
    }
});
