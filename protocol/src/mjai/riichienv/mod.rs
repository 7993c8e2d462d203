//! The dialect of RiichiLab, whose bots read RiichiEnv's `observation` and may answer with no `request_id`.

mod events;
mod observation;
mod session;

pub use observation::Observation;
pub use session::Session as GenericSession;

/// For four players.
pub type Session = GenericSession<4>;
