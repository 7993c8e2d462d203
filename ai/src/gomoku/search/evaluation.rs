//! The worth of a quiet position.

use super::Score;
use crate::gomoku::Position;
use crate::gomoku::shapes::Threat;

/// What the first few points of each [`Threat`] add, for the side to move and for the other.
/// They are rounded from a regression on the results of self-play.
const MOVER: [Score; Threat::COUNT] = [0, 10, 70, 20, 80, 80, 250, 420, 200, 450, 600, 0, 0];
const WAITER: [Score; Threat::COUNT] = [0, 0, 50, 0, 60, 60, 190, 290, 210, 360, 750, 600, 0];
/// What having the move is worth.
const TEMPO: Score = 450;
const FEW: u8 = 3;

pub(crate) fn evaluate(position: &Position) -> Score {
    let threats = |color, weights: &[Score; Threat::COUNT]| -> Score {
        position
            .counts(color)
            .iter()
            .zip(weights)
            .map(|(count, weight)| Score::from(FEW.min(*count)) * weight)
            .sum()
    };
    let mover = position.to_move();
    TEMPO + position.worth(mover) - position.worth(!mover) + threats(mover, &MOVER) - threats(!mover, &WAITER)
}
