//! Any legal action, each as likely as the next.

use rand::RngExt;
use yomi_engine::riichi::Action;

use crate::riichi::player::{Decision, Entry, Player};
use crate::rng::Rng;

pub(crate) const ENTRY: Entry = Entry {
    name: "random",
    description_en: "Plays any legal move at random.",
    description_ja: "合法手からランダムに選びます。",
    build: |_, _, rng| Ok(Box::new(Random(rng))),
};

struct Random(Rng);

impl Player for Random {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        decision.legal[self.0.random_range(..decision.legal.len())]
    }
}
