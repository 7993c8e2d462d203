//! Choosing among the shipped puzzles, and the rating that answers to them earn.

use std::collections::HashSet;

use jiff::Timestamp;
use rand::seq::IndexedRandom;
use skillratings::Outcomes;
use skillratings::glicko::{GlickoConfig, GlickoRating, glicko};
use yomi_protocol::api::{Guess, Puzzle, PuzzleKind, PuzzleProgress, PuzzleResult};

use super::Coach;
use crate::Refusal;
use crate::games::ShippedPuzzle;
use crate::store::{AccountId, Address, Attempt, StoreError};
use crate::throttle::Rate;

const NEW_SOLVER: GlickoRating = GlickoRating { rating: 1400.0, deviation: 250.0 };
/// People improve, so no rating is ever taken as settled.
const LEAST_DEVIATION: f64 = 70.0;
const PROVISIONAL_ABOVE: f64 = 110.0;
/// A puzzle's rating comes from a few tries by AI, and is no surer than this.
const PUZZLE_DEVIATION: f64 = 100.0;
/// Puzzles are picked a little below the solver's rating, so that most are solved.
const EASIER_BY: f64 = 100.0;
/// The next puzzle is the nearest in rating of this many, drawn at random.
const DRAWN: usize = 8;
/// How often a mix of puzzles gives one of the player's own mistakes, if one is due.
const OWN_SHARE: f64 = 0.25;
/// The daily puzzle is one that makes a club player think.
const LEAST_DAILY_RATING: u16 = 1500;
const DAY_SECONDS: i64 = 24 * 3600;

impl Coach {
    pub async fn next_puzzle(
        &self,
        account: Option<AccountId>,
        address: Address,
        kind: Option<PuzzleKind>,
    ) -> Result<Puzzle, Refusal> {
        let Some(account) = account else { return pick(kind, &[]) };
        if kind.is_none()
            && rand::random_bool(OWN_SHARE)
            && self.throttle.check(Rate::Puzzles, address).await.is_ok()
            && let Some(own) = self.due_puzzle(account, None).await?
        {
            return Ok(own);
        }
        pick(kind, &self.store.puzzle_attempts(account).await?)
    }

    pub async fn puzzle(&self, account: Option<AccountId>, id: &str) -> Result<Puzzle, Refusal> {
        match ShippedPuzzle::find(id) {
            Some(shipped) => Ok(shipped.puzzle()),
            None => self.own_puzzle(account.ok_or_else(|| Refusal::not_found("puzzle"))?, id).await,
        }
    }

    pub async fn answer(
        &self,
        account: Option<AccountId>,
        id: &str,
        guess: Guess,
    ) -> Result<PuzzleResult, Refusal> {
        let Some(shipped) = ShippedPuzzle::find(id) else {
            return self.answer_own(account.ok_or_else(|| Refusal::not_found("puzzle"))?, id, guess).await;
        };
        let result = self.review_pool.queue()?.run(move || shipped.judge(guess)).await?;
        let mut result = result.map_err(Refusal::malformed)?;
        if let (Some(account), Some(rating)) = (account, shipped.rating()) {
            result.rating_change = self.rate(account, id, rating, result.solved).await?;
        }
        Ok(result)
    }

    /// The change in the account's rating, or `None` if it has tried the puzzle before.
    async fn rate(
        &self,
        account: AccountId,
        id: &str,
        rating: u16,
        solved: bool,
    ) -> Result<Option<i32>, StoreError> {
        let puzzle = GlickoRating { rating: rating.into(), deviation: PUZZLE_DEVIATION };
        let outcome = if solved { Outcomes::WIN } else { Outcomes::LOSS };
        loop {
            let attempts = self.store.puzzle_attempts(account).await?;
            if attempts.iter().any(|attempt| attempt.puzzle == id) {
                return Ok(None);
            }
            let before = rating_after(&attempts);
            let GlickoRating { rating, deviation } =
                glicko(&before, &puzzle, &outcome, &GlickoConfig { c: 0.0 }).0;
            let deviation = deviation.max(LEAST_DEVIATION);
            let attempt = Attempt { puzzle: id.into(), solved: solved.into(), rating, deviation };
            match self.store.add_puzzle_attempt(account, attempts.len(), &attempt).await {
                // Another answer came in between.
                Err(StoreError::Duplicate) => {}
                stored => return stored.map(|()| Some((rating.round() - before.rating.round()) as i32)),
            }
        }
    }

    pub async fn progress(&self, account: AccountId) -> Result<PuzzleProgress, Refusal> {
        let (attempts, mistakes) =
            (self.store.puzzle_attempts(account).await?, self.store.due_counts(account).await?);
        let (solver, daily) = (rating_after(&attempts), daily().id());
        Ok(PuzzleProgress {
            rating: solver.rating.round() as i32,
            provisional: solver.deviation > PROVISIONAL_ABOVE,
            attempted: attempts.len() as u32,
            solved: attempts.iter().filter(|attempt| attempt.solved != 0).count() as u32,
            daily: attempts.iter().find(|attempt| attempt.puzzle == daily).map(|attempt| attempt.solved != 0),
            mistakes_due: mistakes.due as u32,
            mistakes_waiting: mistakes.waiting as u32,
        })
    }
}

fn rating_after(attempts: &[Attempt]) -> GlickoRating {
    attempts.last().map_or(NEW_SOLVER, |last| GlickoRating { rating: last.rating, deviation: last.deviation })
}

/// Those that have been tried come again only when there is no other.
fn pick(kind: Option<PuzzleKind>, attempts: &[Attempt]) -> Result<Puzzle, Refusal> {
    let is_wanted =
        |puzzle: &&ShippedPuzzle| kind.map_or(puzzle.rating().is_some(), |kind| puzzle.kind() == kind);
    let tried: HashSet<&str> = attempts.iter().map(|attempt| &*attempt.puzzle).collect();
    let (old, new): (Vec<&ShippedPuzzle>, _) =
        ShippedPuzzle::all().iter().filter(is_wanted).partition(|puzzle| tried.contains(puzzle.id()));
    let aim = (rating_after(attempts).rating - EASIER_BY) as u16;
    let pool = if new.is_empty() { old } else { new };
    let nearest = pool
        .sample(&mut rand::rng(), DRAWN)
        .min_by_key(|puzzle| puzzle.rating().unwrap_or(aim).abs_diff(aim));
    nearest.map(|puzzle| puzzle.puzzle()).ok_or_else(|| Refusal::not_found("puzzle"))
}

pub(crate) fn daily_puzzle() -> Puzzle {
    daily().puzzle()
}

fn daily() -> &'static ShippedPuzzle {
    // They are in the order of their ids, which are hashes, so one day's kind says nothing of the next.
    let hard: Vec<_> =
        ShippedPuzzle::all().iter().filter(|puzzle| puzzle.rating() >= Some(LEAST_DAILY_RATING)).collect();
    hard[(Timestamp::now().as_second() / DAY_SECONDS) as usize % hard.len()]
}
