//! The moment that a puzzle asks about.

use yomi_engine::riichi::{Event, Position, Seat, SeatView};
use yomi_protocol::mjai;

/// A hand up to one seat's decision.
pub(super) struct Scene {
    pub position: Position,
    pub seat: Seat,
    /// From the deal.
    pub events: Vec<Event>,
}

impl Scene {
    pub fn view(&self) -> SeatView {
        self.position.view(self.seat)
    }

    /// With every hand face up, and no names.
    pub fn log(&self) -> Vec<mjai::Event> {
        mjai::game_log(vec![String::new(); Seat::ALL.len()], *self.position.table.rules(), None, &self.events)
    }

    /// As the seat saw it.
    pub fn masked_log(&self) -> Vec<mjai::Event> {
        self.log().iter().map(|event| event.masked(Some(self.seat))).collect()
    }
}
