//! A room's events, kept small: a table holds all of its game for whoever rejoins.

use std::ops::Range;

use crate::games::Game;

enum Slot<B> {
    Compact(B),
    /// A place in `in_full`.
    Full(u32),
}

pub(super) struct Log<G: Game> {
    slots: Vec<Slot<G::Compact>>,
    in_full: Vec<G::Event>,
}

impl<G: Game> Log<G> {
    pub fn new() -> Log<G> {
        Log { slots: Vec::new(), in_full: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn extend(&mut self, events: Vec<G::Event>) {
        for event in events {
            self.slots.push(G::compact(&event).map(Slot::Compact).unwrap_or_else(|| {
                self.in_full.push(event);
                Slot::Full(self.in_full.len() as u32 - 1)
            }));
        }
    }

    pub fn event(&self, index: usize) -> G::Event {
        match self.slots[index] {
            Slot::Compact(compact) => G::expand(compact),
            Slot::Full(place) => self.in_full[place as usize].clone(),
        }
    }

    pub fn events(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = G::Event> {
        range.map(|index| self.event(index))
    }

    /// The event that starts the game, which names the players and so is never compacted.
    pub fn start_mut(&mut self) -> Option<&mut G::Event> {
        self.in_full.first_mut()
    }
}
