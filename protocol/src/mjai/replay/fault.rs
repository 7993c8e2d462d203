//! What can be wrong with a record.

use yomi_engine::riichi::ImpossibleWall;

use crate::mjai::MoveError;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("hand {hand}: {cause}")]
pub struct Fault {
    /// Counted from 0.
    pub hand: usize,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("the record is cut off before the end of the game")]
    CutOff,
    #[error("the hand stops before anybody wins or it is drawn")]
    Unfinished,
    #[error("the record ends the game, but by the rules it goes on")]
    EndsEarly,
    #[error("the record goes on, but by the rules the game is over")]
    GoesOn,
    #[error("some tiles are hidden (\"?\"): this is one seat's view, not a full record")]
    Masked,
    #[error("the seed does not match the hash shown at the start")]
    WrongSeed,
    #[error(transparent)]
    Wall(#[from] ImpossibleWall),
    #[error(transparent)]
    Move(#[from] MoveError),
    #[error("the record has {recorded} where the rules give {expected}")]
    Unexpected { recorded: String, expected: String },
    #[error("{what}: the record has {recorded}, but the rules give {expected}")]
    Differs { what: &'static str, recorded: String, expected: String },
    #[error("the record leaves out {0}")]
    Missing(&'static str),
}
