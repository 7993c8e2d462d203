//! How well a model did on a set of games.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::stats::Estimate;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    pub positions: u64,
    /// Intervals are over games.
    pub values: BTreeMap<String, Estimate>,
    /// Such as a calibration curve.
    pub curves: BTreeMap<String, Curve>,
}

/// Points as `(x, y)`, by rising `x`.
pub type Curve = Vec<(f64, Estimate)>;

impl Metrics {
    pub(crate) fn new<'a>(positions: u64, values: impl IntoIterator<Item = (&'a str, Estimate)>) -> Metrics {
        let values = values.into_iter().map(|(name, value)| (name.to_owned(), value)).collect();
        Metrics { positions, values, curves: BTreeMap::new() }
    }
}

/// The name of a metric, and which way is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Lower(&'static str),
    Higher(&'static str),
}

impl Goal {
    pub const fn metric(self) -> &'static str {
        let (Goal::Lower(name) | Goal::Higher(name)) = self;
        name
    }

    /// Whether `new` beats `old`, both judged on the same games.
    pub fn prefers(self, new: &Metrics, old: &Metrics) -> bool {
        let value = |metrics: &Metrics| metrics.values.get(self.metric()).map(|value| value.mean);
        value(new).zip(value(old)).is_some_and(|(new, old)| match self {
            Goal::Lower(_) => new < old,
            Goal::Higher(_) => new > old,
        })
    }
}
