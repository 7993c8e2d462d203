//! Finished games, as the models learn from them.

use yomi_engine::riichi::{BySeat, Choice, Event, Position, Rules, Seat, Standings, Tile, for_each_choice};

use crate::learning::{self, GameRecord};

/// A game packed to about 10 kB, so that training can keep tens of thousands at hand and work out
/// features as it goes. Lists of these run from the oldest game to the newest.
#[derive(Clone, Debug)]
pub struct PlayedGame {
    pub rules: Rules,
    /// What tells each player from all others, across games.
    pub players: BySeat<String>,
    steps: Box<[Step]>,
    others: Box<[Event]>,
}

/// Draws and discards are nine tenths of a game, and fit in four bytes.
#[derive(Clone, Copy, Debug)]
enum Step {
    Draw(Seat, Tile),
    Discard(Seat, Tile, bool),
    Other,
}

impl GameRecord for PlayedGame {
    const GAME_NAME: &'static str = "riichi";
}

impl PlayedGame {
    /// A player whose name starts so is a server's own AI, which a model of people leaves out.
    pub const BUILT_IN: &str = learning::BUILT_IN;

    /// `events` are as the engine wrote them.
    pub fn new(rules: Rules, players: BySeat<String>, events: &[Event]) -> PlayedGame {
        let mut others = Vec::new();
        let pack = |event: &Event| match *event {
            Event::Draw { seat, tile } => Step::Draw(seat, tile),
            Event::Discard { seat, tile, tsumogiri } => Step::Discard(seat, tile, tsumogiri),
            other => {
                others.push(other);
                Step::Other
            }
        };
        let steps = events.iter().map(pack).collect();
        PlayedGame { rules, players, steps, others: others.into() }
    }

    pub fn events(&self) -> Vec<Event> {
        let mut others = self.others.iter().copied();
        let unpack = |step: &Step| match *step {
            Step::Draw(seat, tile) => Some(Event::Draw { seat, tile }),
            Step::Discard(seat, tile, tsumogiri) => Some(Event::Discard { seat, tile, tsumogiri }),
            Step::Other => others.next(),
        };
        self.steps.iter().filter_map(unpack).collect()
    }

    pub fn for_each_choice(&self, visit: impl FnMut(Choice<'_>)) {
        for_each_choice(self.rules, &self.events(), visit);
    }

    /// Visits each event with the position that it leads to.
    pub fn for_each_position(&self, mut visit: impl FnMut(&Position, &Event)) {
        let events = self.events();
        let Some(mut position) = events.first().and_then(|first| Position::dealt(self.rules, first)) else {
            return;
        };
        for event in &events {
            position.apply(event);
            visit(&position, event);
        }
    }

    pub fn standings(&self) -> Option<Standings> {
        if let Some(Event::EndGame(standings)) = self.others.last() { Some(*standings) } else { None }
    }
}
