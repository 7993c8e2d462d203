//! The built-in players, one to a file or folder, and the list from which the command line and the
//! lobby take theirs.

pub mod adaptive;
pub mod double;
pub mod greedy;
pub mod random;
pub mod svm;
pub mod tsumogiri;
pub mod uct;
pub mod yomi;

use super::player::Player;
use crate::spec::{Entry, Roster, SpecOf};

/// To add a player, write its file in this folder and name it here.
pub static REGISTRY: &[Entry<dyn Player>] = &[
    yomi::BEGINNER,
    yomi::CASUAL,
    yomi::CLUB,
    yomi::ENTRY,
    tsumogiri::ENTRY,
    random::ENTRY,
    greedy::ENTRY,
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
