//! A model's weights or a player's style. Whatever is accepted must also be usable.
#![no_main]

use std::sync::LazyLock;

use yomi_ai::PlayedGame;
use yomi_ai::models::MODELS;
use yomi_ai::models::opponent::Style;
use yomi_engine::riichi::{BySeat, Length, Rules};

static GAMES: LazyLock<[PlayedGame; 1]> = LazyLock::new(|| {
    [PlayedGame::new(Rules::TENHOU.with_length(Length::East), BySeat::default(), &yomi_fuzz::played().1)]
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(style) = Style::from_bytes(bytes) {
        style.leanings();
    }
    for weights in MODELS.iter().filter_map(|kind| kind.read(bytes).ok()) {
        let _ = weights.evaluate(&*GAMES);
    }
});
