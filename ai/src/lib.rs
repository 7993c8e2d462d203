//! Players, models and the arena.
