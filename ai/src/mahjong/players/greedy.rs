//! The baseline of Miki, Miwa and Chikayama's UCT paper: of all legal moves, one at random from
//! those that leave the least shanten.
//!
//! The paper does not say how it treats moves that leave shanten alone. Here riichi is always
//! declared, and a call or kan is made only if it lowers shanten. As in the paper it calls with no
//! thought for yaku; `calls=false` keeps the hand closed. It sets aside every north that it can spare.

use rand::seq::IteratorRandom;
use yomi_engine::mahjong::{Action, Hand, Kind, SeatView};

use crate::mahjong::player::{Decision, Entry, Player};
use crate::rng::Rng;

pub(crate) const fn entry<const N: usize>() -> Entry<N> {
    Entry {
        name: "greedy",
        description_en: "Heads for tenpai by the shortest way, with no thought for yaku or defence.",
        description_ja: "役も守備も考えず、シャンテン数だけを減らします。",
        build: |options, _, rng| Ok(Box::new(Greedy { calls: options.flag("calls")?.unwrap_or(true), rng })),
    }
}

struct Greedy {
    calls: bool,
    rng: Rng,
}

impl<const N: usize> Player<N> for Greedy {
    fn act(&mut self, decision: &Decision<'_, N>) -> Action {
        if let Some(action) = decision.win().or(decision.offers(Action::Riichi).then_some(Action::Riichi)) {
            return action;
        }
        let view = decision.view;
        if decision.offers(Action::Kita)
            && view.hand().without(Kind::NORTH.plain()).shanten() <= view.hand().shanten().max(0)
        {
            return Action::Kita;
        }
        // A call ranks behind a pass or discard that leaves the same shanten.
        let rank = |action: Action| match action {
            Action::Discard { tile, .. } => Some((view.hand().without(tile).shanten(), false)),
            Action::Pass => Some((view.hand().shanten(), false)),
            _ => shanten_after_call(view, action).filter(|_| self.calls).map(|shanten| (shanten, true)),
        };
        let best = decision.legal.iter().filter_map(|action| rank(*action)).min();
        // A drawn tile and its twin in the hand are one move.
        let distinct =
            |action: &Action| action.discarded().is_none_or(|tile| view.own.discard(tile) == *action);
        let candidates =
            decision.legal.iter().copied().filter(distinct).filter(|action| rank(*action) == best);
        candidates.choose(&mut self.rng).unwrap_or_else(|| decision.idle())
    }
}

/// The shanten after a call or kan, and the best discard that may follow it.
pub(crate) fn shanten_after_call<const N: usize>(view: &SeatView<N>, action: Action) -> Option<i8> {
    let meld = view.meld_for(action)?;
    let hand = meld.consumed().iter().copied().fold(*view.hand(), Hand::without);
    if meld.is_kan() {
        return Some(hand.shanten());
    }
    (hand.kinds() - meld.swap_calls()).iter().map(|kind| hand.without(hand.plain_first(kind)).shanten()).min()
}
