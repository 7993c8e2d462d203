//! Whether a newly trained version of a model should replace the live one.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::history::Played;
use crate::learning::{Goal, ModelError, Models, Weights};
use crate::stats::{Cluster, Estimate};

/// Why a version goes live or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// It beats the live version on the held-out games, by more than chance would explain.
    ClearGain,
    NoClearGain,
    /// It has learned something that is not true of ordinary play.
    LossOnReference,
}

/// Figures are in the model's own metric, turned so that a gain is above zero, and paired by game.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    pub reason: Reason,
    /// Over the live version, on the held-out games.
    pub gain: Estimate,
    /// Over the shipped version, on a fixed set of the project's own games. `None` if that was not needed.
    pub reference_gain: Option<Estimate>,
    /// The loss there that is allowed, since people do play otherwise than the AI.
    pub allowed_loss: Option<f64>,
}

impl Verdict {
    pub fn promotes(&self) -> bool {
        self.reason == Reason::ClearGain
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gain = self.gain;
        match (self.reason, self.reference_gain) {
            (Reason::LossOnReference, Some(reference)) => {
                write!(f, "it gains {gain:.4} on the held-out games, but {reference:.4} on the project's own")
            }
            (Reason::ClearGain, _) => write!(f, "it gains {gain:.4} on the held-out games"),
            _ => write!(f, "its gain of {gain:.4} on the held-out games is not clearly above zero"),
        }
    }
}

/// For each game: the metric, turned so that more is better, summed over its positions.
fn scores<G: Played>(weights: &Weights, games: &[G]) -> Result<Vec<Cluster>, ModelError> {
    let goal = weights.kind().goal;
    let score = |game: &[G]| match weights.evaluate(game) {
        Ok(metrics) => {
            let value = metrics.values.get(goal.metric()).map_or(0.0, |value| value.mean);
            let turned = if matches!(goal, Goal::Lower(_)) { -value } else { value };
            Ok(Cluster { sum: turned * metrics.positions as f64, count: metrics.positions })
        }
        Err(ModelError::NoPositions(_)) => Ok(Cluster::default()),
        Err(error) => Err(error),
    };
    games.chunks(1).map(score).collect()
}

fn gain(new: &[Cluster], old: &[Cluster]) -> Estimate {
    Estimate::of(new.iter().zip(old).map(|(new, old)| Cluster { sum: new.sum - old.sum, count: new.count }))
}

fn is_above(estimate: Estimate, bar: f64) -> bool {
    estimate.ci95.is_some_and(|margin| estimate.mean - margin > bar)
}

impl Weights {
    /// Judges these weights against the `live` ones. The first call for a kind of game plays the fixed
    /// set, which takes some seconds.
    pub fn challenge<G: Played>(&self, live: &Weights, held_out: &[G]) -> Result<Verdict, ModelError> {
        let over_live = gain(&scores(self, held_out)?, &scores(live, held_out)?);
        let mut verdict = Verdict {
            reason: Reason::NoClearGain,
            gain: over_live,
            reference_gain: None,
            allowed_loss: None,
        };
        if !is_above(over_live, 0.0) {
            return Ok(verdict);
        }
        // The shipped version is the bar, or small losses could add up from one version to the next.
        let (kind, games) = (self.kind(), G::reference_games());
        let (own, shipped) = (scores(self, games)?, scores(&Models::default().weights(kind), games)?);
        let allowed = kind.allowed_drift * Estimate::of(shipped.iter().copied()).mean.abs();
        let has_drifted = is_above(gain(&shipped, &own), allowed);
        // A live version that has drifted further still is no reason to keep it.
        let is_refused = has_drifted && !is_above(gain(&own, &scores(live, games)?), 0.0);
        verdict.reason = if is_refused { Reason::LossOnReference } else { Reason::ClearGain };
        Ok(Verdict { reference_gain: Some(gain(&own, &shipped)), allowed_loss: Some(allowed), ..verdict })
    }
}
