//! The built-in players, one to a file or folder, and the list from which the command line and the
//! lobby take theirs.

pub mod adaptive;
mod first_release;
pub mod svm;
pub mod uct;

use crate::mahjong::Player;
pub use crate::mahjong::players::{double, greedy, random, tsumogiri, yomi};
use crate::spec::{Entry, Roster, SpecOf};

/// To add a player, write its file in this folder and name it here.
pub static REGISTRY: &[Entry<dyn Player>] = &[
    yomi::beginner(),
    yomi::casual(),
    yomi::club(),
    first_release::YOMI,
    tsumogiri::entry(),
    random::entry(),
    greedy::entry(),
    adaptive::ENTRY,
    uct::ENTRY,
    svm::LINEAR,
    svm::TREE,
];

/// The [`Roster`] of four-player riichi.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Riichi;

impl Roster for Riichi {
    type Player = dyn Player;

    const ENTRIES: &'static [Entry<dyn Player>] = REGISTRY;
    const DEFAULT: &'static str = "yomi-club";
}

/// A riichi player and its options, such as `uct:iterations=10000`.
pub type Spec = SpecOf<Riichi>;
