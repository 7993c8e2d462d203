//! What can stop a match, in any game.

/// Why a match could not be played to its end.
#[derive(Debug, thiserror::Error)]
pub enum ArenaError {
    #[error("{label} could not take its seat: {cause}")]
    CannotSit { label: String, cause: String },
    #[error("a game could not be saved: {0}")]
    CannotSave(#[from] std::io::Error),
}
