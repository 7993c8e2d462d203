//! A game at a table.

use std::time::Instant;

use yomi_ai::Knowledge;
use yomi_ai::gomoku::{self as ai, Player, Spec};
use yomi_engine::gomoku::{self as engine, Color, Point};
use yomi_protocol::gomoku::{self as wire, Ending, Event, Move};

use super::Gomoku;
use crate::games::play::{Choice, EventRole, HintTracker, Play};
use crate::store::{RoomRecord, Standing};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    Place(Point),
    GiveUp(Ending),
}

impl Play for Gomoku {
    type Event = Event;
    type Compact = [u8; 3];
    type Choice = Gomoku;
    type HintTracker = NoHints;

    fn start(room: &RoomRecord, log: &mut Vec<Event>) -> Result<Gomoku, String> {
        let rules = serde_json::from_str(&room.rules).map_err(|error| error.to_string())?;
        let names = Color::ALL.map(|color| room.occupants[color.index()].name().to_owned());
        log.push(Event::StartGame { id: None, names, rules, opening: 0 });
        Ok(Gomoku(engine::Game::new(rules)))
    }

    fn resume(_: &RoomRecord, log: &[Event]) -> Result<Gomoku, String> {
        wire::replay(log).map(Gomoku).map_err(|misplay| misplay.to_string())
    }

    fn choice(&self, seat: usize) -> Option<Gomoku> {
        (self.0.outcome().is_none() && self.0.to_move().index() == seat).then(|| self.clone())
    }

    fn act(&mut self, _: usize, action: Action, log: &mut Vec<Event>) -> Result<(), String> {
        let mover = self.0.to_move();
        let ending = match action {
            Action::Place(point) => self.0.place(point).map(|()| {
                log.push(Event::place(mover, point));
                Ending::Five
            }),
            Action::GiveUp(ending) => self.0.stop(Some(!mover)).map(|()| ending),
        };
        let ending = ending.map_err(|illegal| illegal.to_string())?;
        log.extend(self.0.outcome().map(|outcome| Event::end(outcome, ending)));
        Ok(())
    }

    fn next_round(&mut self, _: &mut Vec<Event>) {}

    fn standings(event: &Event) -> Option<Vec<Standing>> {
        let Event::EndGame { scores, ranks, .. } = event else { return None };
        Some(scores.iter().zip(ranks).map(|(&score, &rank)| Standing { score, rank }).collect())
    }

    fn masked(event: &Event, seat: Option<usize>) -> Event {
        let mut event = event.clone();
        if let Event::StartGame { id, .. } = &mut event {
            *id = seat.map(|seat| seat as u8);
        }
        event
    }

    fn role(event: &Event) -> EventRole {
        if matches!(event, Event::StartGame { .. }) { EventRole::Deal } else { EventRole::Other }
    }

    fn compact(event: &Event) -> Option<[u8; 3]> {
        if let Event::Place { actor, x, y } = *event { Some([actor, x, y]) } else { None }
    }

    fn expand([actor, x, y]: [u8; 3]) -> Event {
        Event::Place { actor, x, y }
    }
}

impl Choice for Gomoku {
    type Move = Move;
    type Action = Action;
    type Ai = Box<dyn Player>;

    fn offers(&self) -> Vec<Move> {
        self.0.legal().iter().map(Move::from).chain([Move::Resign]).collect()
    }

    fn offer(&self, action: Action) -> Move {
        match action {
            Action::Place(point) => point.into(),
            Action::GiveUp(_) => Move::Resign,
        }
    }

    fn resolve(&self, answer: &Move) -> Result<Action, String> {
        let &Move::Place { x, y } = answer else { return Ok(Action::GiveUp(Ending::Resignation)) };
        let point = wire::point(x, y).map_err(|misplay| misplay.to_string())?;
        self.0.clone().place(point).map(|()| Action::Place(point)).map_err(|illegal| illegal.to_string())
    }

    fn fallback(&self) -> Action {
        Action::Place(ai::quick_move(&self.0))
    }

    fn timed_out(&self) -> Action {
        Action::GiveUp(Ending::Time)
    }

    fn build_ai(spec: &str, knowledge: &Knowledge) -> Box<dyn Player> {
        // A stored spec may name a player that this version no longer has.
        spec.parse::<Spec>().unwrap_or_default().build_with(knowledge, rand::random())
    }

    fn think(&self, ai: &mut Box<dyn Player>, deadline: Instant) -> Action {
        Action::Place(ai.choose(&self.0, Some(deadline)))
    }
}

#[derive(Default)]
pub(crate) struct NoHints;

impl HintTracker<Event> for NoHints {
    type Hints = ();

    fn see(&mut self, _: &Event) {}

    fn hints(&self) {}
}
