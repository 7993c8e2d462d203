//! How the flagship's levels fare at the puzzles that ask for a move.

use rayon::prelude::*;
use serde::Serialize;
use yomi_ai::riichi::{Decision, Spec};
use yomi_ai::stats::{Cluster, Estimate};
use yomi_engine::riichi::Action;
use yomi_protocol::api::PuzzleKind;

use super::shipped::ShippedPuzzle;

/// Weakest first.
const LEVELS: [&str; 4] = ["yomi-beginner", "yomi-casual", "yomi-club", "yomi"];
/// How often each of the weaker levels tries a puzzle, to rate it.
const TRIES: u64 = 5;
/// A level's moves vary. One that is no option is asked for again, up to this often.
const REDRAWS: usize = 10;

/// The share of the shipped move puzzles that one level solves at its first try.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SolveRate {
    pub level: &'static str,
    pub puzzles: usize,
    pub solved: Estimate,
}

/// Tries every `stride`th puzzle, with other seeds than those that rated them. Weakest first.
pub fn solve_rates(stride: usize) -> Vec<SolveRate> {
    let puzzles: Vec<_> =
        ShippedPuzzle::all().iter().filter(|puzzle| asks_for_move(puzzle)).step_by(stride).collect();
    let rate = |level| {
        let outcome =
            |(index, puzzle): (usize, &&ShippedPuzzle)| solves(level, puzzle, (index as u64 + 1) << 32);
        let outcomes: Vec<bool> = puzzles.par_iter().enumerate().map(outcome).collect();
        let solved = Estimate::of(outcomes.into_iter().map(|solved| Cluster::of(solved.into())));
        SolveRate { level, puzzles: puzzles.len(), solved }
    };
    LEVELS.map(rate).into()
}

/// The share of the weaker levels' tries that fail. `None` if the puzzle asks for no move.
pub(super) fn failure_rate(puzzle: &ShippedPuzzle) -> Option<f32> {
    let weaker = &LEVELS[..LEVELS.len() - 1];
    let first_seed = puzzle.row.game * TRIES;
    let tries =
        weaker.iter().flat_map(|level| (first_seed..first_seed + TRIES).map(move |seed| (level, seed)));
    let failures = || tries.filter(|(level, seed)| !solves(level, puzzle, *seed)).count();
    asks_for_move(puzzle).then(|| failures() as f32 / (weaker.len() as u64 * TRIES) as f32)
}

fn asks_for_move(puzzle: &ShippedPuzzle) -> bool {
    !matches!(puzzle.kind(), PuzzleKind::Wait | PuzzleKind::Value | PuzzleKind::Scoring)
}

fn solves(level: &str, puzzle: &ShippedPuzzle, seed: u64) -> bool {
    let view = puzzle.replay().0.view();
    let (options, legal) = (puzzle.actions(&view), view.legal());
    let mut player = level.parse::<Spec>().expect("the levels are built in").build(seed);
    let is_same = |one: Action, other: Action| {
        one == other || (one.discarded().is_some() && one.discarded() == other.discarded())
    };
    let chosen = (0..REDRAWS).find_map(|_| {
        let action = player.act(&Decision { view: &view, legal: &legal, deadline: None });
        options.iter().position(|option| is_same(*option, action))
    });
    chosen.map(|option| option as u8) == puzzle.row.answer
}
