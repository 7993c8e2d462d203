//! The crate's source of randomness.

/// A named generator, so that a seed plays the same on every machine.
pub type Rng = rand::rngs::Xoshiro256PlusPlus;
