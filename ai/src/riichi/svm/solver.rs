//! The ranking SVM: minimise ½‖w‖² + C Σ max(0, 1 − w·(chosen − other)) over every pair of a move
//! that was made and one that was not. Solved by dual coordinate descent (Hsieh and others, 2008).

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::sparse::{Features, Key, Map};
use crate::learning::ModelError;
use crate::rng::Rng;

/// No decision has more moves than this.
const MOST_MOVES: usize = 16;
/// These hold a problem to about 1 GB.
const MOST_ENTRIES: usize = 100_000_000;
const MOST_COLUMNS: usize = 7_000_000;
const PASSES: usize = 20;

#[derive(Clone, Copy)]
struct Move {
    /// Where its entries end. They start where those of the move before end.
    end: u32,
    /// The squared distance to the chosen move.
    distance: f32,
}

#[derive(Default)]
pub struct Problem {
    columns: Map<Key, u32>,
    entries: Vec<(u32, f32)>,
    moves: Vec<Move>,
    /// Spans of `moves`, each with the chosen one first.
    decisions: Vec<Range<u32>>,
    rows: Map<Key, usize>,
    table: Vec<(Key, [f32; MOST_MOVES])>,
}

impl Problem {
    /// The share of the memory allowed that is in use.
    pub fn fullness(&self) -> f32 {
        (self.entries.len() as f32 / MOST_ENTRIES as f32).max(self.columns.len() as f32 / MOST_COLUMNS as f32)
    }

    pub fn is_empty(&self) -> bool {
        self.decisions.is_empty()
    }

    /// Only differences between moves matter, so each feature is stored less the value that most
    /// of the moves give it. That leaves a small part of the entries.
    pub fn add(&mut self, moves: &[Features], chosen: usize) {
        self.tabulate(moves, chosen);
        let mut varying = Vec::new();
        for (key, values) in &self.table {
            let values = &values[..moves.len()];
            if values.iter().any(|value| *value != values[0]) {
                let next = self.columns.len() as u32;
                varying.push((*self.columns.entry(*key).or_insert(next), majority(values), values));
            }
        }
        let first = self.moves.len() as u32;
        for index in 0..moves.len() {
            let mut distance = 0.0;
            for (column, usual, values) in &varying {
                distance += (values[index] - values[0]).powi(2);
                if values[index] != *usual {
                    self.entries.push((*column, values[index] - usual));
                }
            }
            self.moves.push(Move { end: self.entries.len() as u32, distance });
        }
        self.decisions.push(first..self.moves.len() as u32);
    }

    fn tabulate(&mut self, moves: &[Features], chosen: usize) {
        self.rows.clear();
        self.table.clear();
        for (index, features) in moves.iter().enumerate() {
            let place = (index + moves.len() - chosen) % moves.len();
            for &(key, value) in &features.0 {
                let row = *self.rows.entry(key).or_insert_with(|| {
                    self.table.push((key, [0.0; MOST_MOVES]));
                    self.table.len() - 1
                });
                self.table[row].1[place] += value;
            }
        }
    }

    /// Returns the mean of the weights over the later passes, which is steadier than the last.
    pub fn solve(
        self,
        cost: f32,
        seed: u64,
        progress: impl Fn(f32) -> Result<(), ModelError>,
    ) -> Result<Vec<(Key, f32)>, ModelError> {
        let mut rng = Rng::seed_from_u64(seed);
        let mut order = self.decisions.clone();
        let mut duals = vec![0.0; self.moves.len()];
        let mut weights = vec![0.0; self.columns.len()];
        let mut mean = weights.clone();
        for pass in 0..PASSES {
            progress(pass as f32 / PASSES as f32)?;
            order.shuffle(&mut rng);
            for decision in &order {
                self.descend(decision.start as usize..decision.end as usize, cost, &mut duals, &mut weights);
            }
            if pass >= PASSES / 2 {
                mean.iter_mut()
                    .zip(&weights)
                    .for_each(|(mean, weight)| *mean += weight / (PASSES / 2) as f32);
            }
        }
        Ok(self.columns.into_iter().map(|(key, column)| (key, mean[column as usize])).collect())
    }

    /// Sets the dual variable of each pair of one decision to its best value, given all the others.
    fn descend(&self, moves: Range<usize>, cost: f32, duals: &mut [f32], weights: &mut [f32]) {
        let chosen = self.entries_of(moves.start);
        let mut chosen_score = dot(chosen, weights);
        for index in moves.skip(1).filter(|index| self.moves[*index].distance > 0.0) {
            let other = self.entries_of(index);
            let shortfall = 1.0 - (chosen_score - dot(other, weights));
            let dual = (duals[index] + shortfall / self.moves[index].distance).clamp(0.0, cost);
            let step = dual - std::mem::replace(&mut duals[index], dual);
            if step != 0.0 {
                chosen.iter().for_each(|(column, value)| weights[*column as usize] += step * value);
                other.iter().for_each(|(column, value)| weights[*column as usize] -= step * value);
                chosen_score = dot(chosen, weights);
            }
        }
    }

    fn entries_of(&self, index: usize) -> &[(u32, f32)] {
        let start = index.checked_sub(1).map_or(0, |before| self.moves[before].end);
        &self.entries[start as usize..self.moves[index].end as usize]
    }
}

fn dot(entries: &[(u32, f32)], weights: &[f32]) -> f32 {
    entries.iter().map(|(column, value)| weights[*column as usize] * value).sum()
}

/// Boyer and Moore's vote. Where no value has a majority, any will do.
fn majority(values: &[f32]) -> f32 {
    let vote = |(leader, lead): (f32, u8), value: &f32| match lead {
        0 => (*value, 1),
        _ if *value == leader => (leader, lead + 1),
        _ => (leader, lead - 1),
    };
    values.iter().fold((0.0, 0), vote).0
}

#[cfg(test)]
mod tests {
    use super::super::sparse::key;
    use super::*;

    /// In each decision the last move was chosen.
    fn solve(decisions: &[&[[f32; 2]]], cost: f32) -> [f32; 2] {
        let keys = [key!("x"), key!("y")];
        let mut problem = Problem::default();
        for moves in decisions {
            let features = |values: &[f32; 2]| Features(keys.into_iter().zip(*values).collect());
            problem.add(&moves.iter().map(features).collect::<Vec<_>>(), moves.len() - 1);
        }
        let weights: Map<Key, f32> = problem.solve(cost, 0, |_| Ok(())).unwrap().into_iter().collect();
        keys.map(|key| (weights.get(&key).unwrap_or(&0.0) * 100.0).round() / 100.0)
    }

    #[test]
    fn separable_moves_get_the_widest_margin() {
        // The differences are (2, 0), (1, 1) and (9, 9). Only the first two bind.
        assert_eq!(solve(&[&[[3.0, 5.0], [4.0, 4.0], [-4.0, -4.0], [5.0, 5.0]]], 100.0), [0.5, 0.5]);
    }

    #[test]
    fn the_cost_caps_the_pull_of_one_pair() {
        assert_eq!(solve(&[&[[0.0, 0.0], [1.0, 2.0]]], 0.1), [0.1, 0.2]);
    }

    #[test]
    fn an_outvoted_pair_does_not_move_the_hinge() {
        let (up, down): (&[_], &[_]) = (&[[0.0, 0.0], [1.0, 0.0]], &[[1.0, 0.0], [0.0, 0.0]]);
        assert_eq!(solve(&[up, up, up, up, down], 1.0), [1.0, 0.0]);
    }

    #[test]
    fn moves_that_look_alike_teach_nothing() {
        assert_eq!(solve(&[&[[1.0, 1.0], [1.0, 1.0]]], 1.0), [0.0, 0.0]);
    }
}
