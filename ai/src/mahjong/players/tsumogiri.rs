//! The player that does nothing: a fixed point for tests and experiments.

use yomi_engine::mahjong::Action;

use crate::mahjong::player::{Decision, Entry, Player};

pub(crate) const fn entry<const N: usize>() -> Entry<N> {
    Entry {
        name: "tsumogiri",
        description_en: "Discards every tile it draws.",
        description_ja: "ツモった牌をそのまま捨てます。",
        build: |_, _, _| Ok(Box::new(Tsumogiri)),
    }
}

struct Tsumogiri;

impl<const N: usize> Player<N> for Tsumogiri {
    fn act(&mut self, decision: &Decision<'_, N>) -> Action {
        decision.idle()
    }
}
