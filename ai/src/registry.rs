//! The list of players, from which the command line and the lobby take theirs.

use crate::players::{adaptive, greedy, random, svm, tsumogiri, uct, yomi};
use crate::spec::{Options, SpecError};
use crate::{Dice, Knowledge, Player};

/// To add a player, write its file in `players/` and name it here.
pub static REGISTRY: &[Entry] = &[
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

/// The player that fills open seats, and sits in for someone who drops.
pub(crate) const DEFAULT: &str = "yomi-club";

pub(crate) type Built = Result<Box<dyn Player>, SpecError>;

#[derive(Debug)]
pub struct Entry {
    pub name: &'static str,
    pub description_en: &'static str,
    pub description_ja: &'static str,
    /// Must be cheap, for it also runs just to check a spec.
    pub(crate) build: fn(&mut Options<'_>, &Knowledge, Dice) -> Built,
}
