//! A model's weights or a player's style. Whatever is accepted must also be usable.
#![no_main]

use std::sync::LazyLock;

use yomi_ai::models::opponent::Style;
use yomi_ai::models::{MODELS, Models};
use yomi_ai::{PlayedGame, gomoku};
use yomi_engine::gomoku::Color;
use yomi_engine::riichi::Seat;
use yomi_fuzz::{GOMOKU, RIICHI, first_hand};

static HAND: LazyLock<[PlayedGame; 1]> =
    LazyLock::new(|| [PlayedGame::new(RIICHI.0.rules, RIICHI.0.names.clone(), first_hand())]);
static FIVE: LazyLock<[gomoku::PlayedGame; 1]> = LazyLock::new(|| {
    [gomoku::PlayedGame { game: GOMOKU.game.clone(), players: GOMOKU.names.clone(), opening: 0 }]
});

libfuzzer_sys::fuzz_target!(init: yomi_fuzz::write_corpus("models", seeds()), |bytes: &[u8]| {
    if let Ok(mut style) = Style::from_bytes(bytes) {
        style.learn(&Models::default(), &HAND[0], Seat::ALL[0]);
        style.leanings();
    }
    if let Ok(mut style) = gomoku::Style::from_bytes(bytes) {
        style.learn(&Models::default(), &FIVE[0], Color::ALL[0]);
        style.leanings();
    }
    for weights in MODELS.iter().filter_map(|kind| kind.read(bytes).ok()) {
        let _ = (weights.evaluate(&*HAND), weights.evaluate(&*FIVE));
    }
});

fn seeds() -> impl Iterator<Item = Vec<u8>> {
    let shipped = MODELS.iter().map(|kind| Models::default().weights(kind).to_bytes());
    shipped.chain([Style::default().to_bytes(), gomoku::Style::default().to_bytes()])
}
