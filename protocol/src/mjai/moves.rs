//! A player's move, as offered in a prompt and as answered.

use std::borrow::Borrow;
use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use yomi_engine::mahjong::{Action, Kind, Phase, Seat, SeatView, Tile};

use super::convert;
use super::generic::{DrawReason, Event};

/// A move has the shape of the event that it would cause. Offered moves have every field that
/// applies; an answer may leave out whatever is not needed to tell it from the others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Move {
    #[serde(rename = "type")]
    pub kind: MoveKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub actor: Option<Seat>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<Seat>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pai: Option<Tile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub consumed: Option<Vec<Tile>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tsumogiri: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<DrawReason>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MoveKind {
    Dahai,
    Reach,
    Chi,
    Pon,
    Daiminkan,
    Ankan,
    Kakan,
    Hora,
    /// Showing nine terminals.
    Ryukyoku,
    /// Passing on a call.
    None,
    /// Setting a north aside.
    #[serde(alias = "nukidora")]
    Kita,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MoveError {
    #[error("{0} is not among the legal moves")]
    NotOffered(Move),
    #[error("{0} could mean several moves: give `pai` and `consumed`")]
    Ambiguous(Move),
}

impl Move {
    /// A move with its type alone.
    pub const fn bare(kind: MoveKind) -> Move {
        Move { kind, actor: None, target: None, pai: None, consumed: None, tsumogiri: None, reason: None }
    }

    /// A legal action in full, as a prompt lists it.
    pub fn offer<const N: usize>(view: &SeatView<N>, action: Action) -> Move {
        let own = |kind| Move { actor: Some(view.seat), ..Move::bare(kind) };
        let win = |target, pai| Move { target: Some(target), pai, ..own(MoveKind::Hora) };
        match (action, view.table.phase()) {
            (Action::Discard { tile, tsumogiri }, _) => {
                Move { pai: Some(tile), tsumogiri: Some(tsumogiri), ..own(MoveKind::Dahai) }
            }
            (Action::Riichi, _) => own(MoveKind::Reach),
            (Action::Kita, _) => Move { pai: Some(Kind::NORTH.plain()), ..own(MoveKind::Kita) },
            (Action::Tsumo, _) => win(view.seat, view.own.drawn),
            (Action::Ron, Phase::Offer { from, tile, .. }) => win(from, Some(tile)),
            (Action::NineTerminals, _) => {
                Move { reason: Some(DrawReason::Kyushukyuhai), ..own(MoveKind::Ryukyoku) }
            }
            _ => view
                .meld_for(action)
                .and_then(|meld| Move::from_event(&convert::call::<N>(view.seat, &meld)))
                .unwrap_or(Move::bare(MoveKind::None)),
        }
    }

    /// The move that causes an event, if a player causes it.
    pub fn from_event<const N: usize>(event: &Event<N>) -> Option<Move> {
        let by = |kind, actor| Move { actor: Some(actor), ..Move::bare(kind) };
        let meld = |kind, actor, target, pai, consumed: &[Tile]| Move {
            target,
            pai,
            consumed: Some(consumed.to_vec()),
            ..by(kind, actor)
        };
        Some(match *event {
            Event::Dahai { actor, pai, tsumogiri } => {
                Move { pai: Some(pai), tsumogiri: Some(tsumogiri), ..by(MoveKind::Dahai, actor) }
            }
            Event::Chi { actor, target, pai, consumed } => {
                meld(MoveKind::Chi, actor, Some(target), Some(pai), &consumed)
            }
            Event::Pon { actor, target, pai, consumed } => {
                meld(MoveKind::Pon, actor, Some(target), Some(pai), &consumed)
            }
            Event::Daiminkan { actor, target, pai, consumed } => {
                meld(MoveKind::Daiminkan, actor, Some(target), Some(pai), &consumed)
            }
            Event::Kakan { actor, pai, consumed } => meld(MoveKind::Kakan, actor, None, Some(pai), &consumed),
            Event::Ankan { actor, consumed } => meld(MoveKind::Ankan, actor, None, None, &consumed),
            Event::Kita { actor, pai } => Move { pai: Some(pai), ..by(MoveKind::Kita, actor) },
            Event::Reach { actor } => by(MoveKind::Reach, actor),
            Event::Hora(ref hora) => {
                Move { target: Some(hora.target), pai: hora.pai, ..by(MoveKind::Hora, hora.actor) }
            }
            Event::Ryukyoku(ref draw) if matches!(draw.reason, None | Some(DrawReason::Kyushukyuhai)) => {
                Move { actor: draw.actor, ..Move::bare(MoveKind::Ryukyoku) }
            }
            _ => return None,
        })
    }

    #[doc(hidden)]
    pub fn behind<const N: usize>(event: &Event<N>) -> Option<Move> {
        Move::from_event(event)
    }

    /// The legal action that this move means.
    pub fn resolve<const N: usize>(&self, view: &SeatView<N>, legal: &[Action]) -> Result<Action, MoveError> {
        let offers = legal.iter().map(|action| Move::offer(view, *action));
        self.find_among(offers).map(|index| legal[index])
    }

    /// Where in `offers` this move stands. Fields left out match anything, `consumed` may come in
    /// any order, and `tsumogiri` only chooses between a drawn tile and its twin.
    pub fn find_among(
        &self,
        offers: impl IntoIterator<Item = impl Borrow<Move>>,
    ) -> Result<usize, MoveError> {
        let mut fitting = offers.into_iter().enumerate().filter(|(_, offer)| self.fits(offer.borrow()));
        match (fitting.next(), fitting.next()) {
            (None, _) => Err(MoveError::NotOffered(self.clone())),
            (Some((only, _)), None) => Ok(only),
            (Some(first), Some(second)) if self.kind == MoveKind::Dahai && self.pai.is_some() => {
                let wanted = Some(self.tsumogiri.unwrap_or(true));
                Ok(if first.1.borrow().tsumogiri == wanted { first.0 } else { second.0 })
            }
            _ => Err(MoveError::Ambiguous(self.clone())),
        }
    }

    pub(super) fn fits(&self, offer: &Move) -> bool {
        fn agree<T: PartialEq>(given: Option<T>, offered: Option<T>) -> bool {
            given.zip(offered).is_none_or(|(given, offered)| given == offered)
        }
        let sorted = |tiles: &Vec<Tile>| {
            let mut tiles = tiles.clone();
            tiles.sort_unstable();
            tiles
        };
        // A closed kan has no `pai`, but some bots name it by one.
        let kan =
            offer.consumed.as_ref().filter(|_| offer.kind == MoveKind::Ankan).and_then(|kan| kan.first());
        self.kind == offer.kind
            && agree(self.pai, offer.pai)
            && agree(self.pai.map(Tile::kind), kan.map(|tile| tile.kind()))
            && agree(self.actor, offer.actor)
            && agree(self.target, offer.target)
            && agree(self.consumed.as_ref().map(sorted), offer.consumed.as_ref().map(sorted))
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", format!("{:?}", self.kind).to_lowercase())?;
        self.pai.map_or(Ok(()), |pai| write!(f, " {pai}"))?;
        self.consumed
            .as_ref()
            .map_or(Ok(()), |tiles| write!(f, " with {:?}", &tiles[..tiles.len().min(5)]))?;
        self.actor.map_or(Ok(()), |actor| write!(f, " by {actor}"))?;
        self.target
            .filter(|target| Some(*target) != self.actor)
            .map_or(Ok(()), |target| write!(f, " from {target}"))
    }
}
