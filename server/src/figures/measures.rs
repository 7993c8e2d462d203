//! The measures that every game has.

use crate::store::Measure;

pub(super) const RANK: Measure = Measure("rank");
/// Its facet is the index of a way to finish, and only its count matters.
pub(super) const FINISH: Measure = Measure("finish");
pub(super) const THINKING: Measure = Measure("thinking");
/// Its facet is the opponent.
pub(super) const VERSUS: Measure = Measure("versus");
pub(super) const LOG_LOSS: Measure = Measure("log_loss");
pub(super) const BASELINE_LOG_LOSS: Measure = Measure("baseline_log_loss");
