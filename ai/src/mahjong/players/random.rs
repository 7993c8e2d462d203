//! Any legal action, each as likely as the next.

use rand::RngExt;
use yomi_engine::mahjong::Action;

use crate::mahjong::player::{Decision, Entry, Player};
use crate::rng::Rng;

pub(crate) const fn entry<const N: usize>() -> Entry<N> {
    Entry {
        name: "random",
        description_en: "Plays any legal move at random.",
        description_ja: "合法手からランダムに選びます。",
        build: |_, _, rng| Ok(Box::new(Random(rng))),
    }
}

struct Random(Rng);

impl<const N: usize> Player<N> for Random {
    fn act(&mut self, decision: &Decision<'_, N>) -> Action {
        decision.legal[self.0.random_range(..decision.legal.len())]
    }
}
