//! Reviews: the flagship's choice beside a player's, and its reasons.

mod explainer;
mod hindsight;
mod leaks;
mod reasons;

pub(in crate::games) use explainer::Explainer;
pub use leaks::leak_of;
pub(in crate::games) use leaks::{is_faster, leak_in_any_hand};
pub(in crate::games) use reasons::safety;
use yomi_ai::models::Models;
use yomi_engine::mahjong::{Action, Choice, Event, Position, Seat, for_each_choice};
use yomi_protocol::api::{Advice, Candidate, Grade, RankOutlook, Review, ReviewedDecision};
use yomi_protocol::records::Record;

use super::Mahjong;
use crate::games::learning::Learnable;
use crate::games::review::{ReviewFn, Reviewable};

/// The least cost of each grade, in expected places. Less than the last is within the estimate's noise.
const COSTS: [(f64, Grade); 3] = [(0.1, Grade::Blunder), (0.04, Grade::Mistake), (CLOSE, Grade::Inaccuracy)];
const CLOSE: f64 = 0.015;

impl<const N: usize> Reviewable for Mahjong<N>
where
    Self: Learnable<Record = Record<N>>,
{
    const REVIEW: Result<ReviewFn<Self>, &'static str> =
        Ok(|record, seat, models| review(record, Seat::ALL[seat], models));
}

/// Judges every decision of one seat by what that seat could see.
pub fn review<const N: usize>(record: &Record<N>, seat: Seat, models: &Models) -> Review {
    let mut explainer = Explainer::new(models);
    let (mut decisions, mut outlook) = (Vec::new(), Vec::new());
    for_each_choice(record.rules, &record.events, |choice| {
        if choice.seat != seat {
            return;
        }
        let Some((actions, advice)) = explainer.advise(&choice.view()) else { return };
        let at = events_before(record, choice.future);
        outlook.push(RankOutlook { at, expected_rank: advice.candidates[0].expected_rank });
        decisions.extend(judge(at, &choice, &actions, advice));
    });
    outlook.extend(record.standings().map(|standings| RankOutlook {
        at: events_before(record, &[]),
        expected_rank: standings.ranks[seat].into(),
    }));

    let mut mistakes: Vec<u32> =
        (0..).zip(&decisions).filter(|(_, made)| made.grade > Grade::Close).map(|(index, _)| index).collect();
    mistakes.sort_by(|a, b| decisions[*b as usize].cost.total_cmp(&decisions[*a as usize].cost));
    Review { seat, decisions, mistakes, outlook }
}

/// As in [`review`], the one decision that the seat made after `at` events of the record.
pub(in crate::games) fn review_decision<const N: usize>(
    record: &Record<N>,
    seat: Seat,
    at: u32,
    models: &Models,
) -> Option<ReviewedDecision> {
    let mut found = None;
    for_each_choice(record.rules, &record.events, |choice| {
        if choice.seat == seat && events_before(record, choice.future) == at {
            let advised = Explainer::new(models).advise(&choice.view());
            found = advised.and_then(|(actions, advice)| judge(at, &choice, &actions, advice));
        }
    });
    found
}

/// A record's events are the engine's, after a `start_game`.
fn events_before<const N: usize>(record: &Record<N>, future: &[Event<N>]) -> u32 {
    (1 + record.events.len() - future.len()) as u32
}

/// Of the first `at` events of a record, those from the latest deal on.
pub(in crate::games) fn hand_before<const N: usize>(record: &Record<N>, at: u32) -> Option<&[Event<N>]> {
    let past = record.events.get(..(at as usize).checked_sub(1)?)?;
    Some(&past[past.iter().rposition(|event| matches!(event, Event::StartKyoku { .. }))?..])
}

/// The position after `at` events of a record, as a review counts them.
pub fn position_at<const N: usize>(record: &Record<N>, at: u32) -> Option<Position<N>> {
    let (deal, rest) = hand_before(record, at)?.split_first()?;
    let mut position = Position::dealt(record.rules, deal)?;
    rest.iter().for_each(|event| position.apply(event));
    Some(position)
}

/// `None` for a forced move.
fn judge<const N: usize>(
    at: u32,
    choice: &Choice<'_, N>,
    actions: &[Action],
    advice: Advice,
) -> Option<ReviewedDecision> {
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
