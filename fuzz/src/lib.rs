//! Real games for the fuzz targets to start from, and to try their input on.

mod mutation;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

pub use mutation::mutate_text;
use yomi_ai::{Decision, Spec};
use yomi_engine::gomoku::{self, ByColor};
use yomi_engine::riichi::{BySeat, Event, Game, Length, Rules, SeatView, Seed};
use yomi_protocol::records::{GomokuRecord, Record};

/// An east-only game of `greedy`, and every decision in it.
pub static RIICHI: LazyLock<(Record, Vec<SeatView>)> = LazyLock::new(|| {
    let (rules, seed) = (Rules::TENHOU.with_length(Length::East), Seed::numbered(0, 0));
    let mut player = "greedy".parse::<Spec>().expect("greedy is built in").build(0);
    let (mut views, mut events) = (Vec::new(), Vec::new());
    let mut game = Game::start(rules, seed, &mut events);
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            game.next_kyoku(&mut events);
            continue;
        };
        let (view, legal) = (game.view(seat), game.legal(seat));
        let action = player.act(&Decision { view: &view, legal: &legal, deadline: None });
        game.act(seat, action, &mut events).expect("players make legal moves");
        views.push(view);
    }
    let names = BySeat::from_fn(|seat| format!("Player {}", seat.index()));
    (Record { rules, names, played_at: None, seed: Some(seed), events }, views)
});

/// Black makes five along the top edge.
pub static GOMOKU: LazyLock<GomokuRecord> = LazyLock::new(|| {
    let mut game = gomoku::Game::new(gomoku::Rules::default());
    for stone in 0..9 {
        let point = gomoku::Point::at(stone / 2, stone % 2 * 7).expect("it is on the board");
        game.place(point).expect("the point is free");
    }
    GomokuRecord { game, names: ByColor(["Black", "White"].map(String::from)), opening: 0 }
});

/// The events of the riichi game's first hand.
pub fn first_hand() -> &'static [Event] {
    let mut hands = RIICHI.0.events.chunk_by(|_, next| !matches!(next, Event::StartKyoku { .. }));
    hands.next().expect("a game has a hand")
}

/// Puts sound inputs in the target's corpus. From nothing, a fuzzer would never get past the first checks.
pub fn write_corpus(target: &str, seeds: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    fs::create_dir_all(&corpus).expect("the corpus can be written");
    for (number, seed) in seeds.into_iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), seed).expect("the corpus can be written");
    }
}
