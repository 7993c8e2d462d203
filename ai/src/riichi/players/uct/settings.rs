//! The options of `uct`.

use std::time::Duration;

use super::reward::Reward;
use crate::options::{Options, SpecError};

/// The paper's longest search. It also bounds a tree's memory.
const MOST_ITERATIONS: u32 = 500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Version {
    Published,
    Informed,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub version: Version,
    pub reward: Reward,
    /// The paper's C.
    pub exploration: f32,
    /// For all threads together.
    pub iterations: u32,
    pub time: Option<Duration>,
    pub threads: u32,
    /// Whether the learned models guide the search. The published version has no such option.
    pub models: bool,
}

impl Settings {
    pub fn read(options: &mut Options<'_>) -> Result<Settings, SpecError> {
        let versions = [("informed", Version::Informed), ("published", Version::Published)];
        let version = options.choice("version", &versions)?.unwrap_or(Version::Informed);
        let (reward, iterations) = match version {
            Version::Published => (Reward::Points, 10_000),
            Version::Informed => (Reward::Placing, 2_000),
        };
        let reward = options.choice("reward", &Reward::NAMED)?.unwrap_or(reward);
        let time = options.number("ms", 1..=10_000)?.map(Duration::from_millis);
        let iterations = if time.is_some() { MOST_ITERATIONS } else { iterations };
        Ok(Settings {
            version,
            reward,
            exploration: options.number("c", 0.0..=1e6)?.unwrap_or(reward.scale()),
            iterations: options.number("iterations", 1..=MOST_ITERATIONS)?.unwrap_or(iterations),
            time,
            threads: options.number("threads", 1..=8)?.unwrap_or(1),
            models: version == Version::Informed && options.flag("models")?.unwrap_or(true),
        })
    }
}
