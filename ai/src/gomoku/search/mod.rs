//! Alpha-beta with iterative deepening and a transposition table. Forced moves are never pruned
//! and spend little or no depth, and a leaf looks for a win by fours before it is evaluated.

mod evaluation;
mod moves;
mod table;

use std::time::Instant;

pub(super) use evaluation::evaluate;
pub(super) use moves::{Branch, Branches, Guide, shortlist};
use table::{Bound, TableEntry, TranspositionTable};
use yomi_engine::gomoku::{Color, POINTS, Point};

use super::Position;
use super::position::scramble;
use super::shapes::Threat;

/// For the side to move.
pub(super) type Score = i32;

/// Depth is counted in eighths of a move.
pub(super) const PLY: i32 = 8;
/// Less the stones on the board at the end, so that a quick win and a slow loss are preferred.
const WIN: Score = 30_000;
const DECIDED: Score = WIN - 2 * POINTS as Score;
const MOST_DEPTH: i32 = 40 * PLY;
/// How many fours in a row a leaf tries.
const MOST_FOURS: u32 = 8;
/// The clock is read once in this many nodes.
const CLOCK_STRIDE: u32 = 256;

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// Positions that the search may visit.
    pub nodes: u32,
    pub deadline: Option<Instant>,
    /// The most that is added to or taken from an evaluation at random.
    pub noise: Score,
    pub seed: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct SearchResult {
    pub best: Point,
    pub score: Score,
}

struct OutOfBudget;

struct Search<'a> {
    budget: Budget,
    nodes: u32,
    table: TranspositionTable,
    guide: Option<&'a mut (dyn Guide + 'static)>,
    own: Color,
}

/// The position has an empty point.
pub(super) fn search(
    position: &Position,
    budget: Budget,
    guide: Option<&mut (dyn Guide + 'static)>,
) -> SearchResult {
    let mut search = Search {
        budget,
        nodes: 0,
        table: TranspositionTable::new(budget.nodes),
        guide,
        own: position.to_move(),
    };
    if let Some(guide) = &mut search.guide {
        guide.reset();
    }
    let mut branches = match position.forced() {
        Some(points) => moves::defences(position, points),
        None => moves::branches(position, MOST_DEPTH),
    };
    let mut result = SearchResult { best: branches[0].point, score: decided(position).unwrap_or(0) };
    for depth in (PLY..=MOST_DEPTH).step_by(PLY as usize) {
        if branches.len() == 1 || result.score.abs() >= DECIDED {
            break;
        }
        promote(&mut branches, result.best);
        // The last round's choice is tried first, so whatever a round that is cut short prefers is better.
        let improved = |best, score| {
            // Of moves that all lose, the one that took longest to refute is the hardest to answer.
            result = SearchResult { best: if score > -DECIDED { best } else { result.best }, score };
        };
        if search.best_of(position, &branches, depth, (-WIN, WIN), improved).is_err() {
            break;
        }
    }
    result
}

fn win_in(position: &Position, moves: usize) -> Score {
    WIN - (position.stone_count() + moves) as Score
}

/// The score, if it needs no search.
#[inline]
fn decided(position: &Position) -> Option<Score> {
    let mover = position.to_move();
    match position.counts(!mover)[Threat::Five as usize] {
        _ if position.has(mover, Threat::Five) => Some(win_in(position, 1)),
        2.. => Some(-win_in(position, 2)),
        0 if position.has(mover, Threat::OpenFour) => Some(win_in(position, 3)),
        _ => (position.stone_count() == POINTS).then_some(0),
    }
}

/// No shift turns a proven score into a guess, or a guess into a proof.
fn shifted(score: Score, by: Score) -> Score {
    if score.abs() >= DECIDED { score } else { (score + by).clamp(1 - DECIDED, DECIDED - 1) }
}

/// Moves a branch to the front, at no more than the usual cost.
fn promote(branches: &mut Branches, point: Point) {
    if let Some(index) = branches.iter().position(|branch| branch.point == point) {
        branches[..=index].rotate_right(1);
        branches[0] = Branch { cost: branches[0].cost.min(PLY), spare: false, ..branches[0] };
    }
}

impl Search<'_> {
    #[inline]
    fn visit(&mut self, position: &Position, point: Point) -> Result<Position, OutOfBudget> {
        self.nodes += 1;
        let is_late = || self.budget.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if self.nodes > self.budget.nodes || (self.nodes.is_multiple_of(CLOCK_STRIDE) && is_late()) {
            return Err(OutOfBudget);
        }
        Ok(position.after(point))
    }

    fn score(
        &mut self,
        position: &Position,
        depth: i32,
        alpha: Score,
        beta: Score,
    ) -> Result<Score, OutOfBudget> {
        if let Some(score) = decided(position) {
            return Ok(score);
        }
        let mover = position.to_move();
        if let Some(block) = position.points(!mover, Threat::Five).iter().next() {
            let next = self.visit(position, block)?;
            return Ok(-self.score(&next, depth, -beta, -alpha)?);
        }
        let known = self.table.get(position.hash());
        if let Some(known) = known.filter(|known| known.settles(depth, alpha, beta)) {
            return Ok(known.score);
        }
        let forced = position.forced();
        if depth <= if forced.is_some() { -PLY } else { 0 } {
            return Ok(self.win_by_fours(position, MOST_FOURS)?.unwrap_or_else(|| self.evaluate(position)));
        }

        let mut branches = match forced {
            Some(points) => moves::defences(position, points),
            None => moves::branches(position, depth),
        };
        if let Some(guide) = self.guide.as_mut().filter(|_| mover != self.own) {
            match forced {
                Some(_) => guide.steer_forced(position, &mut branches),
                None => guide.steer(position, &mut branches),
            }
        }
        if let Some(known) = known.filter(|known| known.bound != Bound::Upper) {
            promote(&mut branches, known.best);
        }
        let mut best = branches[0].point;
        let score = self.best_of(position, &branches, depth, (alpha, beta), |point, _| best = point)?;
        let bound = match score {
            _ if score <= alpha => Bound::Upper,
            _ if score >= beta => Bound::Lower,
            _ => Bound::Exact,
        };
        self.table.put(position.hash(), TableEntry { depth, score, bound, best });
        Ok(score)
    }

    /// A principal variation search over the branches. `improved` hears of each new best.
    fn best_of(
        &mut self,
        position: &Position,
        branches: &[Branch],
        depth: i32,
        (mut alpha, beta): (Score, Score),
        mut improved: impl FnMut(Point, Score),
    ) -> Result<Score, OutOfBudget> {
        let mut best = -WIN;
        for (index, &Branch { point, cost, spare, handicap }) in branches.iter().enumerate() {
            if spare && best > -DECIDED {
                continue;
            }
            let next = self.visit(position, point)?;
            let mut look = |cost: i32, alpha: Score, beta: Score| {
                let score =
                    -self.score(&next, depth - cost, -shifted(beta, handicap), -shifted(alpha, handicap))?;
                Ok(shifted(score, -handicap))
            };
            let mut score = beta;
            if index > 0 {
                score = look(cost, alpha, alpha + 1)?;
            }
            if index == 0 || (score > alpha && (cost > PLY || score < beta)) {
                score = look(cost.min(PLY), alpha, beta)?;
            }
            if score > best {
                (best, alpha) = (score, alpha.max(score));
                improved(point, score);
            }
            if best >= beta {
                break;
            }
        }
        Ok(best)
    }

    /// The score of a win by an unbroken run of fours, if the side to move has one.
    fn win_by_fours(&mut self, position: &Position, fours: u32) -> Result<Option<Score>, OutOfBudget> {
        let mover = position.to_move();
        // A four that makes nothing else seldom leads anywhere.
        let mut tries = position.points(mover, Threat::FourPlus);
        if let (true, Some(last)) = (fours < MOST_FOURS, position.recent()[1]) {
            tries = tries & position.star(last);
        }
        for point in tries.iter().filter(|_| fours > 0) {
            let four = self.visit(position, point)?;
            let Some(block) = four.points(mover, Threat::Five).iter().next() else { continue };
            let next = self.visit(&four, block)?;
            let win = match decided(&next) {
                None if !next.has(!mover, Threat::Five) => self.win_by_fours(&next, fours - 1)?,
                score => score.filter(|score| *score >= DECIDED),
            };
            if win.is_some() {
                return Ok(win);
            }
        }
        Ok(None)
    }

    /// The noise follows from the position, so that the table and a second look agree with the first.
    fn evaluate(&self, position: &Position) -> Score {
        let Budget { noise, seed, .. } = self.budget;
        let draw = (scramble(position.hash() ^ seed) >> 48) as Score;
        evaluate(position) + ((draw * (2 * noise + 1)) >> 16) - noise
    }
}
