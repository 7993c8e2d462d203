//! What one seat knows.

use super::legal::SeatViewRef;
use super::{
    Action, Actions, Event, Hand, Kind, KindSet, Meld, Rules, Score, Seat, Setup, Table, Tile, TileCounts,
    TileSet,
};

/// A seat's hidden tiles, and the waits that follow from them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Concealed {
    /// With the drawn tile.
    pub hand: Hand,
    pub drawn: Option<Tile>,
    /// The waits of the hand as it stood before the draw or call.
    pub waits: KindSet,
}

impl Concealed {
    /// A hand with no drawn tile. This works out its waits.
    #[inline]
    pub fn between_turns(hand: Hand) -> Concealed {
        Concealed { hand, drawn: None, waits: hand.waits() }
    }

    #[doc(hidden)]
    #[inline]
    pub fn resting(hand: Hand) -> Concealed {
        Concealed::between_turns(hand)
    }

    /// The action that discards `tile`: the drawn one, if it is the same.
    #[inline]
    pub fn discard(&self, tile: Tile) -> Action {
        Action::Discard { tile, tsumogiri: self.drawn == Some(tile) }
    }

    /// Follows an event. Only the owner's tiles are read from it.
    #[inline(always)]
    pub(super) fn apply<const N: usize>(&mut self, owner: Seat, event: &Event<N>) {
        match *event {
            Event::StartKyoku { ref hands, .. } => {
                *self = Concealed::between_turns(hands[owner].into_iter().fold(Hand::default(), Hand::with));
            }
            Event::Draw { seat, tile } if seat == owner => {
                self.hand.add(tile);
                self.drawn = Some(tile);
            }
            Event::Discard { seat, tile, .. } if seat == owner => {
                self.hand.remove(tile);
                if self.drawn.take() != Some(tile) {
                    self.waits = self.hand.waits();
                }
            }
            Event::Call { seat, ref meld } if seat == owner => {
                meld.consumed().iter().for_each(|tile| self.hand.remove(*tile));
                self.drawn = None;
                if meld.is_kan() {
                    self.waits = self.hand.waits();
                }
            }
            Event::Kita { seat } if seat == owner => {
                *self = Concealed::between_turns(self.hand.without(Kind::NORTH.plain()));
            }
            _ => {}
        }
    }
}

/// All that a player is given. It has no field for another seat's tiles or for the wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeatView<const N: usize> {
    pub seat: Seat,
    pub table: Table<N>,
    pub own: Concealed,
}

impl<const N: usize> SeatView<N> {
    /// The view of a hand just dealt.
    pub fn dealt(
        rules: Rules<N>,
        setup: Setup<N>,
        dora_indicator: Tile,
        seat: Seat,
        hand: Hand,
    ) -> SeatView<N> {
        SeatView {
            seat,
            table: Table::new(rules, setup, dora_indicator),
            own: Concealed::between_turns(hand),
        }
    }

    /// Follows an event, which must be one that the rules allow here. Other seats' tiles in it are ignored.
    pub fn apply(&mut self, event: &Event<N>) {
        self.table.apply(event);
        self.own.apply(self.seat, event);
    }

    /// The seat's concealed tiles, with the drawn one.
    #[inline]
    pub fn hand(&self) -> &Hand {
        &self.own.hand
    }

    /// The seat's own melds.
    #[inline]
    pub fn melds(&self) -> &[Meld] {
        &self.table.seat(self.seat).melds
    }

    /// Empty when the seat has nothing to decide.
    pub fn legal(&self) -> Actions {
        self.view_ref().legal()
    }

    /// The distinct tiles that the seat may discard now.
    pub fn discardable(&self) -> TileSet {
        self.view_ref().discardable()
    }

    /// The meld that a legal call or kan would lay down.
    pub fn meld_for(&self, action: Action) -> Option<Meld> {
        self.view_ref().meld_for(action)
    }

    /// Whether the seat may not ron, for any of the three causes.
    pub fn is_furiten(&self) -> bool {
        self.view_ref().is_furiten()
    }

    /// The value of a win on the tile just drawn or offered, furiten aside and without ura dora.
    pub fn win_now(&self) -> Option<Score> {
        self.view_ref().win(&[])
    }

    /// The value of `ready`, with this seat's melds, if it later wins on `tile` in the ordinary way.
    pub fn value_of(&self, ready: Hand, tile: Tile, tsumo: bool) -> Option<Score> {
        self.view_ref().value_of(ready, tile, tsumo)
    }

    /// The tiles in the wall and in the other seats' hands.
    pub fn unseen(&self) -> TileCounts {
        let mut unseen = TileCounts::full(self.table.rules());
        for tile in self.table.visible().chain(self.own.hand.iter()) {
            unseen.take(tile);
        }
        unseen
    }

    fn view_ref(&self) -> SeatViewRef<'_, N> {
        SeatViewRef { table: &self.table, seat: self.seat, own: &self.own }
    }
}
