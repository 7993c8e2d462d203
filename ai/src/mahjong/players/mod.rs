//! The players that sit at a table of any size. Each game lists its own.

pub mod double;
pub mod greedy;
pub mod random;
pub mod tsumogiri;
pub mod yomi;
