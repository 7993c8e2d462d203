//! A win's fu line by line, for showing how they are counted.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::WinningHand;
use super::scorer::Scorer;
use super::shape::{self, Shape};
use crate::mahjong::{Rules, Tile};

/// What earns fu.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum FuSource {
    Win,
    SevenPairs,
    ClosedRon,
    Tsumo,
    /// A triplet that a ron completed is not concealed.
    Triplet {
        tile: Tile,
        concealed: bool,
        kan: bool,
    },
    Pair {
        tile: Tile,
    },
    /// An edge, middle or pair wait.
    Wait,
    /// What lifts an open hand with no other fu to 30.
    OpenMinimum,
}

impl WinningHand<'_> {
    /// The fu of the reading that [`WinningHand::score`] takes, before they are rounded up. Empty if it has none.
    pub fn fu_lines<const N: usize>(&self, rules: &Rules<N>) -> Vec<(FuSource, u8)> {
        let Some(score) = self.score(rules) else { return Vec::new() };
        if score.fu == 25 {
            return vec![(FuSource::SevenPairs, score.fu)];
        }
        let (scorer, mut lines) = (Scorer::new(self, rules), Vec::new());
        shape::read(*self.hand.counts(), Shape::default(), &mut |shape| {
            let mut waits = shape.waits(self.tile.kind());
            if let Some(wait) = waits.find(|wait| scorer.standard(shape, *wait) == (score.yaku, score.fu)) {
                lines = scorer.fu_lines(shape, wait);
            }
        });
        lines
    }
}
