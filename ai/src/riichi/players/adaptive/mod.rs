//! The Monte Carlo player of Kaizu, Yoshinaka and Shinohara, "A Mahjong AI to change the strategy
//! depending on the global situation".
//!
//! Each simulation draws as many tiles as there are turns left, finds the winning hand among the
//! hand and those draws with the greatest reward, and credits that reward to the tiles left over.
//! The most credited tile goes. α sets how far the reward favours points over speed. It never calls.

mod alpha;
mod defence;
mod learning;
mod runs;
mod search;
#[cfg(test)]
mod tests;
mod value;

pub use alpha::AlphaTable;
pub(crate) use learning::learn_table;
use rand::RngExt;
use search::Search;
use yomi_engine::riichi::{Action, Kind, KindSet, SeatView, Tile};

use crate::mahjong::player::{Built, Decision, Entry, Player};
use crate::options::Options;
use crate::rng::Rng;
use crate::spec::BuildContext;

pub(crate) const ENTRY: Entry = Entry {
    name: "adaptive",
    description_en: "Plays closed hands: for speed when it leads, and for points when it trails.",
    description_ja: "門前で打ち、リードしていれば速さを、負けていれば打点を優先します。",
    build,
};

const SIMULATIONS_PER_CLOCK_CHECK: u32 = 64;

fn build(options: &mut Options<'_>, _: &BuildContext<'_>, rng: Rng) -> Built {
    Ok(Box::new(Adaptive {
        table: AlphaTable::read(options)?,
        simulations: options.number("simulations", 1..=100_000)?.unwrap_or(1_000),
        riichi: options.flag("riichi")?.unwrap_or(true),
        fold: options.flag("fold")?.unwrap_or(false),
        riichi_tile: None,
        rng,
    }))
}

struct Adaptive {
    table: AlphaTable,
    simulations: u32,
    riichi: bool,
    fold: bool,
    /// The discard for which riichi has just been declared.
    riichi_tile: Option<Tile>,
    rng: Rng,
}

impl Player for Adaptive {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        if let Some(win) = decision.win() {
            return win;
        }
        let view = decision.view;
        let discardable = view.discardable();
        if let Some(tile) = self.riichi_tile.take().filter(|tile| discardable.contains(*tile)) {
            return view.own.discard(tile);
        }
        if discardable.len() <= 1 {
            return decision.idle();
        }
        let mut candidates = discardable.kinds();
        if self.fold {
            candidates = defence::prudent_discards(view, candidates);
        }
        let tile = view.hand().plain_first(self.choose(decision, candidates));
        if self.riichi && decision.offers(Action::Riichi) && view.hand().without(tile).shanten() == 0 {
            self.riichi_tile = Some(tile);
            return Action::Riichi;
        }
        view.own.discard(tile)
    }
}

impl Adaptive {
    fn choose(&mut self, decision: &Decision<'_>, candidates: KindSet) -> Kind {
        let view = decision.view;
        let credits = if candidates.len() > 1 { self.credits(decision) } else { [0; Kind::COUNT] };
        let most = candidates.iter().map(|kind| credits[kind.index()]).max();
        let tied = candidates.iter().filter(|kind| Some(credits[kind.index()]) == most);
        // Late in a hand no simulation wins and every tile ties. Tenpai is still worth having.
        let shanten_without = |kind: &Kind| view.hand().without(view.hand().plain_first(*kind)).shanten();
        tied.min_by_key(shanten_without).expect("there is a tile to discard")
    }

    /// The paper's V, by kind.
    fn credits(&mut self, decision: &Decision<'_>) -> [u64; Kind::COUNT] {
        let view = decision.view;
        let mut credits = [0; Kind::COUNT];
        let turns = turns_left(view);
        if view.hand().shanten() >= turns as i8 {
            return credits;
        }
        let search = Search::new(
            view,
            self.table.alpha(view.table.rules(), view.table.setup(), view.seat),
            self.riichi,
        );
        let mut unseen: Vec<Kind> = view.unseen().iter().map(Tile::kind).collect();
        for simulation in 1..=self.simulations {
            let mut pool = *view.hand().counts();
            for drawn in 0..turns {
                let picked = self.rng.random_range(drawn as u32..unseen.len() as u32);
                unseen.swap(drawn, picked as usize);
                pool.add(KindSet::of(unseen[drawn]));
            }
            if let Some(best) = search.best_hand(pool, &mut self.rng) {
                best.unused.iter().for_each(|kind| credits[kind.index()] += u64::from(best.reward));
            }
            if simulation % SIMULATIONS_PER_CLOCK_CHECK == 0 && decision.is_out_of_time() {
                break;
            }
        }
        credits
    }
}

/// The seat's own draws to come, if nobody calls.
fn turns_left(view: &SeatView) -> usize {
    usize::from(view.table.tiles_left() / 4)
}
