//! Puzzles: what makes a position one, the set that ships, and a player's own mistakes.
//!
//! Each kind's file finds its puzzles, asks its question and explains its answer. Only the position, the
//! options and the answer are stored, and the explanation is worked out when a guess comes.

mod levels;
mod maker;
mod moves;
mod own;
mod scene;
mod scoring;
mod shipped;
#[cfg(test)]
mod tests;
mod value;
mod waits;

pub use levels::{SolveRate, solve_rates};
pub use maker::make_set;
pub(crate) use own::{OwnMistake, find_mistakes};
pub(crate) use shipped::ShippedPuzzle;
use yomi_protocol::api::{Explanation, Guess, PuzzleResult};

/// Why a guess cannot be judged.
#[derive(Debug, thiserror::Error)]
pub(crate) enum BadGuess {
    #[error("option is from 0 to {0}")]
    NoSuchOption(usize),
    #[error("say which seat is ready")]
    NoSeat,
}

fn judge(
    guess: Guess,
    answer: Guess,
    options: usize,
    explanation: Explanation,
) -> Result<PuzzleResult, BadGuess> {
    if usize::from(guess.option) >= options {
        return Err(BadGuess::NoSuchOption(options - 1));
    }
    let seat = answer.seat.map(|_| guess.seat.ok_or(BadGuess::NoSeat)).transpose()?;
    let solved = Guess { seat, ..guess } == answer;
    Ok(PuzzleResult { solved, answer, explanation, rating_change: None, returns_at: None })
}
