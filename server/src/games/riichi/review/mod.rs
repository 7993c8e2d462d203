//! Reviews: the flagship's choice beside a player's, and its reasons.

mod explainer;
mod hindsight;
mod reasons;

pub(super) use explainer::Explainer;
use yomi_ai::models::Models;
use yomi_engine::riichi::{Action, Choice, Seat, for_each_choice};
use yomi_protocol::api::{Advice, Candidate, Grade, RankOutlook, Review, ReviewedDecision};
use yomi_protocol::records::Record;

use super::Riichi;
use crate::games::review::{ReviewFn, Reviewable};

/// The least cost of each grade, in expected places. Less than the last is within the estimate's noise.
const COSTS: [(f64, Grade); 3] = [(0.1, Grade::Blunder), (0.04, Grade::Mistake), (CLOSE, Grade::Inaccuracy)];
const CLOSE: f64 = 0.015;

impl Reviewable for Riichi {
    const REVIEW: Result<ReviewFn<Self>, &'static str> =
        Ok(|record, seat, models| review(record, Seat::ALL[seat], models));
}

/// Judges every decision of one seat by what that seat could see.
pub fn review(record: &Record, seat: Seat, models: &Models) -> Review {
    let mut explainer = Explainer::new(models);
    let (mut decisions, mut outlook) = (Vec::new(), Vec::new());
    // A record's events are the engine's, after a `start_game`.
    let events_before = |future: usize| (1 + record.events.len() - future) as u32;
    for_each_choice(record.rules, &record.events, |choice| {
        if choice.seat != seat {
            return;
        }
        let Some((actions, advice)) = explainer.advise(&choice.view()) else { return };
        let at = events_before(choice.future.len());
        outlook.push(RankOutlook { at, expected_rank: advice.candidates[0].expected_rank });
        decisions.extend(judge(at, &choice, &actions, advice));
    });
    outlook.extend(
        record.standings().map(|standings| RankOutlook {
            at: events_before(0),
            expected_rank: standings.ranks[seat].into(),
        }),
    );

    let mut mistakes: Vec<u32> =
        (0..).zip(&decisions).filter(|(_, made)| made.grade > Grade::Close).map(|(index, _)| index).collect();
    mistakes.sort_by(|a, b| decisions[*b as usize].cost.total_cmp(&decisions[*a as usize].cost));
    Review { seat, decisions, mistakes, outlook }
}

/// `None` for a forced move.
fn judge(at: u32, choice: &Choice<'_>, actions: &[Action], advice: Advice) -> Option<ReviewedDecision> {
    // A drawn tile and its twin in the hand are one candidate.
    let is_played = |action: &Action| match choice.action.discarded() {
        Some(tile) => action.discarded() == Some(tile),
        None => *action == choice.action,
    };
    let played = actions.iter().position(is_played).filter(|_| actions.len() > 1)?;
    let (best, chosen) = (&advice.candidates[0], &advice.candidates[played]);
    Some(ReviewedDecision {
        at,
        played: played as u8,
        cost: cost(best, chosen),
        grade: if played == 0 { Grade::Best } else { grade(cost(best, chosen)) },
        hands: hindsight::hands(choice.position, choice.seat),
        deal_ins: hindsight::deal_ins(choice.position, choice.seat, actions, &advice.candidates),
        advice,
    })
}

fn cost(best: &Candidate, chosen: &Candidate) -> f64 {
    explainer::rounded((chosen.expected_rank - best.expected_rank).max(0.0))
}

fn grade(cost: f64) -> Grade {
    COSTS.iter().find(|(least, _)| cost >= *least).map_or(Grade::Close, |(_, grade)| *grade)
}
