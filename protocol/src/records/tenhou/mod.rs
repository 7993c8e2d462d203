//! Tenhou's JSON format, which other sites and tools also write.
//!
//! A game is an object whose `log` has a list for each hand: the round, the scores, the dora and
//! ura indicators, then each seat's dealt tiles, takes and discards, and last the result. The order
//! of play is left for the reader to work out. A game of three has an empty fourth seat.

mod corrections;
mod joining;
mod notation;
mod read;
mod results;
mod turns;
mod write;

use serde::{Deserialize, Serialize};

pub(super) use joining::{continues, join};
pub(super) use read::read;
pub(super) use results::draw_reason;
pub(super) use write::write;

/// What the format has no place for. We keep it under the key `yomi`, which other readers ignore.
#[derive(Serialize, Deserialize)]
struct Extras<R> {
    rules: R,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    seed_hash: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    seed: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    time_up: bool,
}
