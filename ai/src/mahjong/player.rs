//! What every built-in player implements.

use std::time::Instant;

use yomi_engine::mahjong::{Action, SeatView};

use crate::spec;

pub(crate) type Entry<const N: usize = 4> = spec::Entry<dyn Player<N>>;
pub(crate) type Built<const N: usize = 4> = spec::Built<dyn Player<N>>;

/// A decision put to a player.
#[derive(Clone, Copy, Debug)]
pub struct Decision<'a, const N: usize = 4> {
    pub view: &'a SeatView<N>,
    /// Never empty.
    pub legal: &'a [Action],
    /// A player that searches stops by then with its best so far. The arena sets none, so that its
    /// results do not depend on the machine.
    pub deadline: Option<Instant>,
}

impl<const N: usize> Decision<'_, N> {
    pub fn offers(&self, action: Action) -> bool {
        self.legal.contains(&action)
    }

    /// The tsumo or ron on offer.
    pub fn win(&self) -> Option<Action> {
        self.legal.iter().copied().find(|action| action.is_win())
    }

    /// The action that changes least: passing, or letting the drawn tile go.
    pub fn idle(&self) -> Action {
        let idle =
            |action: &&Action| matches!(action, Action::Pass | Action::Discard { tsumogiri: true, .. });
        let last_discard = || self.legal.iter().rfind(|action| action.discarded().is_some());
        *self.legal.iter().find(idle).or_else(last_discard).unwrap_or(&self.legal[0])
    }

    pub fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// A player needs nothing but the view, so it can take over any seat in the middle of a hand.
pub trait Player<const N: usize = 4>: Send {
    /// Returns one of `decision.legal`.
    fn act(&mut self, decision: &Decision<'_, N>) -> Action;
}
