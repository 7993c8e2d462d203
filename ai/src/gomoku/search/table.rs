//! The transposition table.

use yomi_engine::gomoku::Point;

use super::{DECIDED, Score};

const MOST_ENTRIES: usize = 1 << 18;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Bound {
    #[default]
    Upper,
    Exact,
    Lower,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TableEntry {
    pub depth: i32,
    pub score: Score,
    pub bound: Bound,
    pub best: Point,
}

impl TableEntry {
    /// Whether it makes a search to this depth, in this window, needless.
    pub fn settles(&self, depth: i32, alpha: Score, beta: Score) -> bool {
        (self.depth >= depth || self.score.abs() >= DECIDED)
            && match self.bound {
                Bound::Upper => self.score <= alpha,
                Bound::Exact => true,
                Bound::Lower => self.score >= beta,
            }
    }
}

/// Wins are scored by the stones on the board at the end, so a finding holds however its position was reached.
pub(super) struct TranspositionTable(Vec<(u64, TableEntry)>);

impl TranspositionTable {
    pub fn new(nodes: u32) -> TranspositionTable {
        TranspositionTable(vec![
            Default::default();
            (nodes as usize / 2).next_power_of_two().min(MOST_ENTRIES)
        ])
    }

    pub fn get(&self, hash: u64) -> Option<TableEntry> {
        let (key, finding) = self.0[self.slot(hash)];
        (key == hash).then_some(finding)
    }

    pub fn put(&mut self, hash: u64, finding: TableEntry) {
        let slot = self.slot(hash);
        self.0[slot] = (hash, finding);
    }

    fn slot(&self, hash: u64) -> usize {
        hash as usize & (self.0.len() - 1)
    }
}
