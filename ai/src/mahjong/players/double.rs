//! A player's double: it calls, declares, pushes and builds its hands as their style says they do.

use std::sync::Arc;

use rand::SeedableRng;
use yomi_engine::mahjong::Action;

use super::yomi::choose;
use crate::learning::Models;
use crate::mahjong::analysis::Candidate;
use crate::mahjong::opponent::DANGEROUS;
use crate::mahjong::player::{Decision, Player};
use crate::mahjong::policy::Predictor;
use crate::mahjong::style::Style;
use crate::rng::Rng;

/// A person follows a plan that the model cannot see, so its chances are wider than their own play.
/// Drawn from as they are, they would make a player far clumsier than the real one.
const TEMPERATURE_WITHIN_A_KIND: f32 = 0.4;

/// What a person would say that a move was.
#[derive(Clone, Copy, PartialEq, Eq)]
enum MoveKind {
    Call,
    Kan,
    Riichi,
    Push,
    Other,
}

impl MoveKind {
    fn of(candidate: &Candidate) -> MoveKind {
        match candidate.action {
            _ if candidate.is_kan() => MoveKind::Kan,
            _ if candidate.is_call() => MoveKind::Call,
            Action::Riichi => MoveKind::Riichi,
            _ if candidate.risk >= DANGEROUS => MoveKind::Push,
            _ => MoveKind::Other,
        }
    }
}

/// Plays as one person does. It takes every win.
pub struct Double<const N: usize = 4> {
    predictor: Predictor<N>,
    style: Arc<Style>,
    rng: Rng,
}

impl<const N: usize> Double<N> {
    /// The style should come from [`Style::among`], so that what is not yet known of the player is
    /// filled in from the other people.
    pub fn new(models: &Models, style: Arc<Style>, seed: u64) -> Double<N> {
        Double { predictor: Predictor::new(models), style, rng: Rng::seed_from_u64(seed) }
    }
}

impl<const N: usize> Player<N> for Double<N> {
    fn act(&mut self, decision: &Decision<'_, N>) -> Action {
        if let Some(win) = decision.win() {
            return win;
        }
        let (candidates, logits) = self.predictor.logits(decision.view, decision.legal, Some(&self.style));
        // Each kind of move is made as often as the person would make it, and then in its likeliest way.
        let kind = MoveKind::of(&candidates[choose(logits.clone(), 1.0, &mut self.rng)]);
        let (actions, logits): (Vec<Action>, Vec<f32>) = (candidates.iter().zip(logits))
            .filter(|(candidate, _)| MoveKind::of(candidate) == kind)
            .map(|(candidate, logit)| (candidate.action, logit))
            .unzip();
        actions[choose(logits, TEMPERATURE_WITHIN_A_KIND, &mut self.rng)]
    }
}
