//! What a player can choose.

use tinyvec::ArrayVec;

use super::{Kind, Seat, Tile};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Action {
    /// Letting the drawn tile go (`tsumogiri`) looks different from discarding its twin from the
    /// hand, so they are two actions.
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
    OpenKan,
    ClosedKan(Kind),
    AddedKan(Tile),
    Tsumo,
    Ron,
    NineTerminals,
    #[default]
    Pass,
}

impl Action {
    #[inline]
    pub const fn is_win(self) -> bool {
        matches!(self, Action::Tsumo | Action::Ron)
    }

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

/// A menu of legal actions, on the stack.
pub type Actions = ArrayVec<[Action; 20]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IllegalAction {
    #[error("{0} has nothing to decide now")]
    OutOfTurn(Seat),
    #[error("{0} may not play {1:?} now")]
    NotOffered(Seat, Action),
}
