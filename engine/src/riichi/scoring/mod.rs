//! What a complete hand is worth.

mod points;
mod yaku;

pub use points::{BasePoints, Limit};
pub use yaku::{Yaku, YakuSet};
