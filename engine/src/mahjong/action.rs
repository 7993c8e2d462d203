//! What a player can choose.

use tinyvec::ArrayVec;

use super::{Kind, Seat, Tile};

/// One decision of a seat, on its turn or about another seat's tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Action {
    /// Other seats can see whether the drawn tile is discarded (`tsumogiri`) or another copy of it,
    /// so those are two actions.
    Discard {
        tile: Tile,
        tsumogiri: bool,
    },
    /// The declaration alone. The discard is the next action.
    Riichi,
    /// With these two tiles from the hand, sorted.
    Chi([Tile; 2]),
    /// With these two tiles from the hand, sorted.
    Pon([Tile; 2]),
    /// Of the discard on offer.
    OpenKan,
    /// Of four tiles in the hand.
    ClosedKan(Kind),
    /// Adds this tile to the seat's pon.
    AddedKan(Tile),
    Tsumo,
    Ron,
    /// Aborts the hand on a first draw with nine kinds of terminal or honor.
    NineTerminals,
    #[default]
    Pass,
    /// Sets a north aside, for a dora and a replacement tile. Only three players do.
    Kita,
}

impl Action {
    /// Tsumo or ron.
    #[inline]
    pub const fn is_win(self) -> bool {
        matches!(self, Action::Tsumo | Action::Ron)
    }

    /// The tile, if this is a discard.
    #[inline]
    pub const fn discarded(self) -> Option<Tile> {
        match self {
            Action::Discard { tile, .. } => Some(tile),
            _ => None,
        }
    }

    /// Of the answers to one tile, the highest takes it: ron, then pon or kan, then chi.
    #[inline]
    pub const fn priority(self) -> u8 {
        match self {
            Action::Ron => 3,
            Action::Pon(_) | Action::OpenKan => 2,
            Action::Chi(_) => 1,
            _ => 0,
        }
    }
}

/// A list of legal actions, stored inline.
pub type Actions = ArrayVec<[Action; 20]>;

/// Why [`super::Kyoku::act`] refused an action. The hand is unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IllegalAction {
    #[error("{0} has nothing to decide now")]
    OutOfTurn(Seat),
    #[error("{0} may not play {1:?} now")]
    NotOffered(Seat, Action),
}
