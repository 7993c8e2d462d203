//! Rebuilding the shipped gomoku weights from nothing but the rules.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use yomi_engine::gomoku::{ByColor, Rules};

use super::arena::Match;
use super::{Opponent, PlayedGame, Spec};
use crate::learning::{ModelError, ModelKind, ModelSpec, Models, Training, Weights};
use crate::rng::Rng;

/// The games that the shipped weights learned from.
pub const GAMES: u64 = 3_000;
/// Pairs of players, with their share of the games in tenths. They differ, as a population does.
const PAIRS: [([&str; 2], u64); 3] = [
    (["gomoku-medium", "gomoku-hard:nodes=600"], 2),
    (["gomoku-hard:nodes=1500", "gomoku-hard:nodes=3000"], 6),
    (["gomoku-hard:nodes=8000", "gomoku-hard:nodes=8000"], 2),
];
/// Far from the small seeds that people give the arena.
const SERIES: u64 = 0x5e1f << 48;

/// Runs on the current rayon pool.
pub fn rebuild(games: u64, training: &Training<'_>) -> Result<Weights, ModelError> {
    ModelSpec::new(ModelKind::get::<Opponent>(), "pretrained=false")?.train(&play(games, SERIES)?, training)
}

/// On other openings than any that the shipped weights learned from.
pub(crate) fn reference_games() -> Vec<PlayedGame> {
    play(40, SERIES + PAIRS.len() as u64).expect("these specs are valid")
}

fn play(games: u64, series: u64) -> Result<Vec<PlayedGame>, ModelError> {
    let mut history: Vec<PlayedGame> = Vec::new();
    for ((players, tenths), seed) in PAIRS.into_iter().zip(series..) {
        let players: [Spec; 2] = [players[0].parse()?, players[1].parse()?];
        let (games, models) = (games * tenths / 10, &Models::default());
        history.extend(
            Match { players: players.each_ref(), rules: Rules::Standard, games, history: 0, seed, models }
                .history(),
        );
    }
    history.shuffle(&mut Rng::seed_from_u64(SERIES));
    history.iter_mut().for_each(|game| game.players = ByColor::default());
    Ok(history)
}
