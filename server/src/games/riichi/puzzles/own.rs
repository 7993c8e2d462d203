//! A player's own mistakes: finding them in a game, and setting one as a puzzle.

use yomi_ai::models::Models;
use yomi_engine::riichi::Seat;
use yomi_protocol::api::{
    Advice, Grade, Guess, MoveComparison, Puzzle, PuzzleResult, Question, ReviewedDecision,
};
use yomi_protocol::records::AnyRecord;

use super::moves::{self, MoveChoice};
use super::scene::Scene;
use super::{BadGuess, judge};
use crate::games::mahjong::review::{hand_before, leak_of, position_at, review, review_decision};
use crate::games::records::Recorded;
use crate::games::riichi::Riichi;
use crate::store::{Findings, Mistake};

/// `None` if the record is of another game.
pub(crate) fn find_mistakes(record: &AnyRecord, seat: usize, models: &Models) -> Option<Findings> {
    let (record, seat) = (Riichi::record(record)?, Seat::from_index(seat)?);
    let describe = |ReviewedDecision { at, advice, played, cost, .. }: &ReviewedDecision| {
        let (view, played) = (position_at(record, *at)?.view(seat), usize::from(*played));
        let (best, chosen) = (&advice.candidates[0], &advice.candidates[played]);
        Some(Mistake {
            at: *at,
            leak: leak_of(&view.table, chosen, best),
            cost: *cost,
            moves: MoveComparison {
                hand: view.hand().iter().collect(),
                played: chosen.into(),
                best: best.into(),
            },
            makes_puzzle: MoveChoice::of_mistake(advice, played).is_some(),
        })
    };
    let decisions = review(record, seat, models).decisions;
    let mistakes = decisions.iter().filter(|decision| decision.grade > Grade::Close).filter_map(describe);
    Some(Findings { hands: record.hands(), mistakes: mistakes.collect() })
}

/// A mistake as a puzzle. It is worked out afresh each time, so it always agrees with the game's review.
pub(crate) struct OwnMistake {
    scene: Scene,
    advice: Advice,
    choice: MoveChoice,
}

impl OwnMistake {
    /// `None` unless the seat made a clear mistake after `at` events of the record.
    pub fn at(record: &AnyRecord, seat: usize, at: u32, models: &Models) -> Option<OwnMistake> {
        let (record, seat) = (Riichi::record(record)?, Seat::from_index(seat)?);
        let ReviewedDecision { advice, played, .. } = review_decision(record, seat, at, models)?;
        let choice = MoveChoice::of_mistake(&advice, played.into())?;
        let scene =
            Scene { position: position_at(record, at)?, seat, events: hand_before(record, at)?.to_vec() };
        Some(OwnMistake { scene, advice, choice })
    }

    pub fn puzzle(&self, id: String) -> Puzzle {
        Puzzle {
            id,
            kind: self.choice.kind,
            rating: None,
            own: true,
            seat: self.scene.seat,
            events: self.scene.masked_log(),
            question: Question::Move { options: self.choice.planned_moves(&self.advice) },
        }
    }

    pub fn judge(self, guess: Guess) -> Result<PuzzleResult, BadGuess> {
        let options = self.choice.planned_moves(&self.advice);
        judge(guess, self.choice.answer(), options.len(), moves::explain(self.advice, &options))
    }
}
