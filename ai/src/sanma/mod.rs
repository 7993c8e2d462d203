//! Three-player riichi: its list of players, and its self-play. The rest is in [`mahjong`](crate::mahjong).

use yomi_engine::sanma::Rules;

use crate::mahjong::players::{greedy, random, tsumogiri, yomi};
use crate::mahjong::selfplay::{Origin, Rebuild, RebuildError, Recipe, Trainer};
use crate::mahjong::{self, Player};
use crate::spec::{Entry, Roster, SpecOf};

pub type PlayedGame = mahjong::PlayedGame<3>;

static REGISTRY: &[Entry<dyn Player<3>>] = &[
    yomi::beginner(),
    yomi::casual(),
    yomi::club(),
    yomi::entry(),
    tsumogiri::entry(),
    random::entry(),
    greedy::entry(),
];

/// The [`Roster`] of three-player riichi.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sanma;

impl Roster for Sanma {
    type Player = dyn Player<3>;

    const ENTRIES: &'static [Entry<dyn Player<3>>] = REGISTRY;
    const DEFAULT: &'static str = "yomi-club";
}

/// A player of three-player riichi and its options, such as `yomi:depth=1`.
pub type Spec = SpecOf<Sanma>;

pub(crate) static RECIPE: Recipe<3> = Recipe {
    presets: &[Rules::TENHOU, Rules::MAHJONG_SOUL],
    start: Trainer::from_four_players,
    player: Spec::build_known,
    yardstick: "yomi:network=false",
    paper_models: &[],
};

/// Rebuilds this game's weights, on the current rayon pool. From scratch, it starts with the four-player network.
pub fn rebuild(rebuild: &Rebuild<'_>, origin: Origin) -> Result<(), RebuildError> {
    rebuild.follow(&RECIPE, origin)
}
