//! The player that does nothing: a fixed point for tests and experiments.

use yomi_engine::riichi::Action;

use crate::riichi::player::{Decision, Entry, Player};

pub(crate) const ENTRY: Entry = Entry {
    name: "tsumogiri",
    description_en: "Discards every tile it draws.",
    description_ja: "ツモった牌をそのまま捨てます。",
    build: |_, _, _| Ok(Box::new(Tsumogiri)),
};

struct Tsumogiri;

impl Player for Tsumogiri {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        decision.idle()
    }
}
