//! Which moves a search tries, in what order, and how much of its depth each one spends.

use std::cmp::Reverse;

use tinyvec::ArrayVec;
use yomi_engine::gomoku::{Point, PointSet};

use super::{PLY, Score};
use crate::gomoku::Position;

/// The most moves that are tried in a position where none is forced.
const WIDTH: usize = 24;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Branch {
    pub point: Point,
    /// The depth that it spends. A move that turns out well is searched again for no more than a ply.
    pub cost: i32,
    /// A spare move is tried only if all before it lose, so that pruning never passes for a win.
    pub spare: bool,
    /// What is taken off its score for being unlikely, unless that score is a proven win or loss.
    pub handicap: Score,
}

pub(crate) type Branches = ArrayVec<[Branch; 64]>;

/// What a search expects of its opponent.
pub(crate) trait Guide: Send {
    /// Reorders and reprices the opponent's moves, which come as [`branches`] made them.
    fn steer(&mut self, position: &Position, branches: &mut Branches);

    /// The same for the answers to an open three, of which it may neither drop one nor make it spare.
    fn steer_forced(&mut self, _position: &Position, _branches: &mut Branches) {}

    /// Called before each search.
    fn reset(&mut self) {}
}

/// The most promising of some points, the best first.
pub(crate) fn shortlist(position: &Position, points: PointSet, most: usize) -> Vec<Point> {
    let mut ranked = Vec::with_capacity(points.len());
    ranked.extend(points.iter().map(|point| (position.promise(point) << 8 | point.index() as i32, point)));
    if ranked.len() > most {
        ranked.select_nth_unstable_by_key(most, |(rank, _)| Reverse(*rank));
        ranked.truncate(most);
    }
    ranked.sort_unstable_by_key(|(rank, _)| Reverse(*rank));
    ranked.into_iter().map(|(_, point)| point).collect()
}

/// Every answer to an open three.
pub(super) fn defences(position: &Position, points: PointSet) -> Branches {
    let branch = |point| Branch { point, cost: PLY / 2, ..Branch::default() };
    shortlist(position, points, Branches::new().capacity()).into_iter().map(branch).collect()
}

/// With no guide, the less promising a move is, the less deeply it is searched.
pub(super) fn branches(position: &Position, depth: i32) -> Branches {
    let tried = (4 + 2 * depth / PLY) as usize;
    let branch = |(rank, point): (usize, Point)| Branch {
        point,
        cost: PLY + PLY / 4 * (rank + 1).ilog2() as i32,
        spare: rank >= tried,
        handicap: 0,
    };
    shortlist(position, position.nearby(), WIDTH).into_iter().enumerate().map(branch).collect()
}
