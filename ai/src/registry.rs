//! The list of players, from which the command line and the lobby take theirs.

use crate::players::{adaptive, greedy, random, svm, tsumogiri, uct, yomi};
use crate::spec::{Options, SpecError};
use crate::{Dice, Knowledge, Player, SpecOf};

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

/// The players of one game.
pub trait Roster {
    type Player: ?Sized + 'static;

    const ENTRIES: &'static [Entry<Self::Player>];
    /// The player that fills open seats, and sits in for someone who drops.
    const DEFAULT: &'static str;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Riichi;

impl Roster for Riichi {
    type Player = dyn Player;

    const ENTRIES: &'static [Entry] = REGISTRY;
    const DEFAULT: &'static str = "yomi-club";
}

pub type Spec = SpecOf<Riichi>;

pub(crate) type Built<P = dyn Player> = Result<Box<P>, SpecError>;

#[derive(Debug)]
pub struct Entry<P: ?Sized = dyn Player> {
    pub name: &'static str,
    pub description_en: &'static str,
    pub description_ja: &'static str,
    /// Must be cheap, for it also runs just to check a spec.
    pub(crate) build: fn(&mut Options<'_>, &Knowledge, Dice) -> Built<P>,
}
