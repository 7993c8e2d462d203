//! UCT over sampled hidden tiles, after Miki, Miwa and Chikayama, "Decision making with imperfect
//! information using UCT search". [`published`] is the paper's search, and [`informed`] the default.

mod budget;
mod informed;
mod published;
mod reward;
mod settings;
#[cfg(test)]
mod tests;
mod tree;

use budget::Budget;
use informed::Guide;
use rand::SeedableRng;
use settings::Settings;
pub(crate) use settings::Version;
use yomi_engine::riichi::{Action, Outcome, Phase, SeatView, Tile};

use crate::mahjong::player::{Decision, Entry, Player};
use crate::rng::Rng;
use crate::stats::Cluster;

pub(crate) const ENTRY: Entry = Entry {
    name: "uct",
    description_en: "Guesses the hidden tiles, and plays the hand out many times before each move.",
    description_ja: "見えない牌を推測し、局の終わりまで何度も試してから打ちます。",
    build: |options, context, rng| {
        let settings = Settings::read(options)?;
        Ok(Box::new(Uct { settings, guide: settings.models.then(|| Guide::new(context)), rng }))
    },
};

/// What one search makes of each move that it tried. The highest mean is the best.
type SearchResult = Vec<(Action, Cluster)>;

struct Uct {
    settings: Settings,
    guide: Option<Guide>,
    rng: Rng,
}

impl Player for Uct {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        if let [only] = decision.legal {
            return *only;
        }
        let (view, settings, guide) = (decision.view, &self.settings, self.guide.as_ref());
        let search = |budget, rng| match settings.version {
            Version::Published => published::search(view, settings, budget, rng),
            Version::Informed => informed::search(view, settings, guide, budget, rng),
        };
        let mut shares =
            Budget::shares(settings, decision.deadline).map(|budget| (budget, Rng::from_rng(&mut self.rng)));
        // Each thread grows a tree of its own, so the move does not depend on how they are scheduled.
        let results: Vec<SearchResult> = std::thread::scope(|scope| {
            let own = shares.next();
            let others: Vec<_> =
                shares.map(|(budget, rng)| scope.spawn(move || search(budget, rng))).collect();
            let own = own.map(|(budget, rng)| search(budget, rng));
            let others = others.into_iter().map(|thread| thread.join().expect("a search does not panic"));
            own.into_iter().chain(others).collect()
        });
        best_mean(decision.legal, &results.concat()).unwrap_or_else(|| decision.idle())
    }
}

fn best_mean(legal: &[Action], results: &[(Action, Cluster)]) -> Option<Action> {
    let mean = |action: Action| {
        let pooled: Cluster = results.iter().filter(|tried| tried.0 == action).map(|tried| tried.1).sum();
        (pooled.count > 0).then(|| (action, pooled.sum / pooled.count as f64))
    };
    legal.iter().copied().filter_map(mean).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(action, _)| action)
}

/// Whether one playout from this view, on one guess at the hidden tiles, ends in anybody's win.
pub(crate) fn playout_is_won(version: Version, view: &SeatView, rng: &mut Rng) -> bool {
    let end = match version {
        Version::Published => {
            let mut unseen: Vec<Tile> = view.unseen().iter().collect();
            let mut kyoku = published::deal(view, &mut unseen, rng);
            published::play_out(&mut kyoku, rng);
            kyoku
        }
        Version::Informed => informed::one_playout(view, rng),
    };
    matches!(end.table().phase(), Phase::Over(Outcome::Won(_)))
}
