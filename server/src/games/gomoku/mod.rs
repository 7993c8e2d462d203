//! Gomoku. Nothing in it is hidden, and it has one round.

mod figures;
mod learning;
mod play;
mod records;
mod review;
mod scoring;
mod setup;

/// Also the choice of the seat whose turn it is, since that sees everything.
#[derive(Clone)]
pub(crate) struct Gomoku(yomi_engine::gomoku::Game);
