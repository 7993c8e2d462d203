//! A game's decisions, reduced to what styles learn from.

use yomi_engine::mahjong::{BySeat, SeatSet};

use super::spots;
use crate::mahjong::analysis::habits::{self, MoveHabits};
use crate::mahjong::analysis::traits;
use crate::mahjong::first_network;
use crate::mahjong::played::PlayedGame;
use crate::mahjong::policy::{self, Policy};
use crate::mahjong::style::Spot;
use crate::mahjong::style::preferences::shift_logits;
use crate::network::Rows;

/// The lists have an entry for each candidate.
pub(super) struct Observation {
    /// By `policy`.
    pub logits: Vec<f32>,
    pub habits: Vec<MoveHabits>,
    pub traits: Rows,
    pub chosen: usize,
    pub spots: Vec<Spot>,
}

impl Observation {
    pub fn shifted(&self, weights: &[f32]) -> Vec<f32> {
        let mut logits = self.logits.clone();
        shift_logits(&mut logits, weights, &self.traits);
        logits
    }
}

#[inline(never)]
pub(super) fn observe<const N: usize>(
    policy: &Policy<N>,
    game: &PlayedGame<N>,
    seats: SeatSet,
) -> BySeat<Vec<Observation>, N> {
    let mut seen: BySeat<Vec<Observation>, N> = BySeat::default();
    let (mut setup, mut hand) = (None, 0u8);
    policy::for_each_case(&policy.models, game, seats, |case| {
        let (view, analysis) = (case.choice.view(), &case.analysis);
        if setup.replace(*view.table.setup()) != Some(*view.table.setup()) {
            hand = hand.wrapping_add(1);
        }
        let logits = policy.logits(analysis);
        let habits = habits::of_moves(&view, analysis, &logits);
        let fixed: Vec<f32> = first_network::evaluate(analysis).iter().map(|each| each.logit).collect();
        let place = (hand, (game.event_count() - case.choice.future.len()) as u32);
        seen[view.seat].push(Observation {
            traits: traits::of_moves(&view, analysis, &habits),
            spots: spots::of_decision(&view, analysis, &fixed, case.chosen, place),
            logits,
            habits,
            chosen: case.chosen,
        });
    });
    seen
}
