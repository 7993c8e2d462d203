//! The flagship of the first release, with the models that it had. It never changes, so self-play
//! measures its progress against it.

use std::sync::LazyLock;

use yomi_engine::riichi::Action;

use crate::learning::{ModelKind, Models};
use crate::mahjong::analysis::{AnalysisModels, Analyst, Effort, Ending};
use crate::mahjong::first_network;
use crate::mahjong::placement::Placement;
use crate::mahjong::player::Entry;
use crate::mahjong::player::{Decision, Player};
use crate::mahjong::players::yomi::{self, DECLINING_MARGIN, levels::Level, may_decline};
use crate::mahjong::reading::danger::Danger;
use crate::mahjong::reading::tenpai::Tenpai;
use crate::mahjong::reading::value::Value;
use crate::mahjong::style::Styles;

/// The flagship, with the option `release=1` for this.
pub(super) const YOMI: Entry = Entry {
    build: |options, context, rng| match options.number("release", 1..=1u8)? {
        Some(_) => Ok(Box::new(FirstRelease::new(yomi::styles(options, context)?))),
        None => yomi::build(Level::FULL, options, context, rng),
    },
    ..yomi::entry()
};

macro_rules! weights {
    ($name:literal) => {
        include_bytes!(concat!("../../../weights/first-release/", $name, ".bin")).as_slice()
    };
}

const READ_BY_A_TEST: &str = "a test reads the first release's weights";

static MODELS: LazyLock<AnalysisModels> = LazyLock::new(|| {
    let mut models = Models::default();
    for (kind, bytes) in [
        (ModelKind::get::<Tenpai>(), weights!("tenpai")),
        (ModelKind::get::<Danger>(), weights!("danger")),
        (ModelKind::get::<Value>(), weights!("score-mlp")),
        (ModelKind::get::<Placement>(), weights!("placement")),
    ] {
        models.replace(kind.read(bytes).expect(READ_BY_A_TEST));
    }
    AnalysisModels::new(&models)
});

pub(crate) struct FirstRelease(Analyst);

impl FirstRelease {
    pub fn new(styles: Styles) -> FirstRelease {
        FirstRelease(Analyst::new(MODELS.clone(), styles))
    }
}

impl Player for FirstRelease {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        let view = decision.view;
        if let Some(win) = decision.win().filter(|_| !may_decline(view)) {
            return win;
        }
        let analysis = self.0.analyse(view, decision.legal, Effort::FULL);
        let evaluations = first_network::evaluate(&analysis);
        let logit = |index: &usize| evaluations[*index].logit;
        let best = (0..evaluations.len()).max_by(|a, b| logit(a).total_cmp(&logit(b))).unwrap_or(0);
        let winning = || self.0.valuer(&view.table, view.seat).cost(Ending::win_on_offer(view));
        let win = decision.win().filter(|_| winning() <= evaluations[best].rank + DECLINING_MARGIN);
        win.unwrap_or(analysis.candidates[best].action)
    }
}
