//! Four-player riichi: its list of players, those from the papers, and their models. The rest is in
//! [`mahjong`](crate::mahjong).

pub mod players;
pub(crate) mod score;
pub(crate) mod svm;

pub use players::{REGISTRY, Riichi, Spec};
use yomi_engine::riichi::Rules;

use crate::learning::ModelKind;
use crate::mahjong::selfplay::{Origin, Rebuild, RebuildError, Recipe, Trainer};
pub use crate::mahjong::{
    Comparison, Decision, Finding, Moment, PlayedGame, Player, Population, Style, Styles, Tendency, arena,
    policy, reading, selfplay,
};

pub(crate) static RECIPE: Recipe<4> = Recipe {
    presets: &[Rules::TENHOU, Rules::TENHOU, Rules::MAHJONG_SOUL, Rules::M_LEAGUE],
    start: Trainer::untrained,
    player: Spec::build_known,
    yardstick: "yomi:release=1",
    paper_models: &[
        ModelKind::of::<score::Linear>(),
        ModelKind::of::<score::Grouped>(),
        ModelKind::of::<score::PaperNetwork>(),
        ModelKind::of::<svm::SvmLinear>(),
        ModelKind::of::<svm::SvmTree>(),
    ],
};

impl Rebuild<'_> {
    /// Rebuilds the four-player weights from scratch, on the current rayon pool.
    pub fn run(&self) -> Result<(), RebuildError> {
        self.run_from(Origin::Scratch)
    }

    pub fn run_from(&self, origin: Origin) -> Result<(), RebuildError> {
        self.follow(&RECIPE, origin)
    }
}
