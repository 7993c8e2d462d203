//! The discards of one turn, one for each kind held.

use yomi_engine::riichi::{Hand, Tile};

use super::blocks::Splitter;
use super::scene::Scene;
use super::yaku;

pub struct Discard {
    /// A red five goes only when it has no plain twin.
    pub tile: Tile,
    /// What is left.
    pub hand: Hand,
    pub shanten: i8,
    pub acceptance: u8,
    pub yaku_distance: i8,
}

/// Honors come first, and so win ties. A riichi just declared does not narrow the list, for that
/// would give away the discard.
pub fn list(scene: &Scene<'_>, splitter: &mut Splitter) -> Vec<Discard> {
    let view = scene.view;
    let kinds = if view.own.drawn.is_some() { view.hand().kinds() } else { view.discardable().kinds() };
    let discard = |kind| {
        let tile = view.hand().plain_first(kind);
        let hand = view.hand().without(tile);
        let yaku_distance = yaku::distance(view, &hand, &scene.unseen, splitter);
        Discard { tile, hand, shanten: hand.shanten(), acceptance: scene.acceptance(&hand), yaku_distance }
    };
    let mut discards: Vec<Discard> = kinds.iter().map(discard).collect();
    discards.reverse();
    discards
}
