//! What the AI can say about a finished game.

use yomi_ai::models::Models;
use yomi_protocol::api::{ExpectedMove, Review};

use super::learning::Learnable;
use super::records::Recorded;

/// Judges each decision of a seat.
pub(super) type ReviewFn<G> = fn(&<G as Recorded>::Record, usize, &Models) -> Review;

/// What a player with this style is expected to do at each of a seat's moves. Seats move in turn.
pub(crate) type ExpectFn<G> =
    fn(&<G as Learnable>::Played, usize, &<G as Learnable>::Style, &Models) -> Vec<ExpectedMove>;

/// Each is a function, or what to tell somebody who asks a game that lacks it.
pub(crate) trait Reviewable: Learnable {
    const REVIEW: Result<ReviewFn<Self>, &'static str> = Err("only riichi games are reviewed");
    const EXPECT: Result<ExpectFn<Self>, &'static str> = Err("only a gomoku game has expectations");
}
