//! Riichi mahjong, told in mjai.

use std::time::Instant;

use serde_json::Value;
use yomi_ai::models::Models;
use yomi_ai::{Decision, Knowledge, Player, Spec};
use yomi_engine::riichi::{self as engine, Action, Actions, Rules, Seat, SeatView, Seed, Tile};
use yomi_protocol::api::AiPlayer;
use yomi_protocol::mjai::{self, Event, Face, Follower, Move};
use yomi_protocol::socket::Hints;

use super::{Adviser, Beat, Choice, Game, describe_players};
use crate::review::Coach;
use crate::store::{RoomRecord, Settings, Standing};

pub(crate) struct Riichi(Box<engine::Game>);

#[derive(Clone, Copy)]
pub(crate) enum Brief {
    Tsumo(Seat, Face),
    Dahai(Seat, Tile, bool),
}

impl Riichi {
    fn narrate(&self, events: &[engine::Event], log: &mut Vec<Event>) {
        log.extend(events.iter().map(Event::from));
        if let Some(Event::EndGame(end)) = log.last_mut() {
            end.seed = Some(self.0.seed().to_string());
        }
    }
}

/// The stored rules, since a later version may mean something else by the preset.
fn rules_of(room: &RoomRecord) -> Result<Rules, String> {
    serde_json::from_str(&room.rules).map_err(|error| error.to_string())
}

impl Game for Riichi {
    type Event = Event;
    type Brief = Brief;
    type Choice = RiichiChoice;
    type Adviser = Follower;

    const SEATS: usize = Seat::ALL.len();

    fn rules(settings: &Settings) -> String {
        serde_json::to_string(&settings.rules.rules().with_length(settings.length))
            .expect("rules are plain data")
    }

    fn players() -> Vec<AiPlayer> {
        describe_players::<yomi_ai::Riichi>().collect()
    }

    fn default_ai() -> String {
        Spec::default().to_string()
    }

    fn check_ai(spec: &str) -> Result<String, String> {
        spec.parse::<Spec>().map(|spec| spec.to_string()).map_err(|error| error.to_string())
    }

    fn start(room: &RoomRecord, log: &mut Vec<Event>) -> Result<Riichi, String> {
        let (rules, seed, mut events) = (rules_of(room)?, Seed(room.seed), Vec::new());
        let game = engine::Game::start(rules, seed, &mut events);
        let names = room.occupants.iter().map(|occupant| occupant.name().to_owned()).collect();
        log.extend(mjai::narrate(names, rules, Some(seed), &events));
        Ok(Riichi(Box::new(game)))
    }

    fn resume(room: &RoomRecord, log: &[Event]) -> Result<Riichi, String> {
        let game = mjai::resume(rules_of(room)?, Seed(room.seed), log).map_err(|fault| fault.to_string())?;
        Ok(Riichi(Box::new(game)))
    }

    fn choice(&self, seat: usize) -> Option<RiichiChoice> {
        let seat = Seat::ALL[seat];
        self.0
            .to_act()
            .contains(seat)
            .then(|| RiichiChoice { view: self.0.view(seat), legal: self.0.legal(seat) })
    }

    fn act(&mut self, seat: usize, action: Action, log: &mut Vec<Event>) -> Result<(), String> {
        let mut events = Vec::new();
        self.0.act(Seat::ALL[seat], action, &mut events).map_err(|illegal| illegal.to_string())?;
        self.narrate(&events, log);
        Ok(())
    }

    fn next_round(&mut self, log: &mut Vec<Event>) {
        let mut events = Vec::new();
        self.0.next_kyoku(&mut events);
        self.narrate(&events, log);
    }

    fn standings(event: &Event) -> Option<Vec<Standing>> {
        let Event::EndGame(end) = event else { return None };
        let (scores, ranks) = (end.scores?, end.ranks?);
        Some(Seat::ALL.map(|seat| Standing { score: scores[seat], rank: ranks[seat] }).into())
    }

    fn masked(event: &Event, seat: Option<usize>) -> Event {
        event.masked(seat.and_then(Seat::from_index))
    }

    fn beat(event: &Event) -> Beat {
        match event {
            Event::StartKyoku(_) => Beat::Deal,
            Event::Dahai { .. } | Event::Kakan { .. } | Event::Ankan { .. } => Beat::Claimable,
            Event::Chi { .. } | Event::Pon { .. } | Event::Daiminkan { .. } => Beat::Call,
            Event::EndKyoku => Beat::Result,
            _ => Beat::Passing,
        }
    }

    fn abridged(event: &Event) -> Option<Brief> {
        match *event {
            Event::Tsumo { actor, pai } => Some(Brief::Tsumo(actor, pai)),
            Event::Dahai { actor, pai, tsumogiri } => Some(Brief::Dahai(actor, pai, tsumogiri)),
            _ => None,
        }
    }

    fn unabridged(brief: Brief) -> Event {
        match brief {
            Brief::Tsumo(actor, pai) => Event::Tsumo { actor, pai },
            Brief::Dahai(actor, pai, tsumogiri) => Event::Dahai { actor, pai, tsumogiri },
        }
    }
}

pub(crate) struct RiichiChoice {
    view: SeatView,
    legal: Actions,
}

impl RiichiChoice {
    /// The choice of a seat that is known to have one.
    pub fn of(view: &SeatView) -> Option<RiichiChoice> {
        Some(RiichiChoice { view: *view, legal: view.legal() }).filter(|choice| !choice.legal.is_empty())
    }

    fn decision(&self, deadline: Option<Instant>) -> Decision<'_> {
        Decision { view: &self.view, legal: &self.legal, deadline }
    }
}

impl Choice for RiichiChoice {
    type Move = Move;
    type Action = Action;
    type Ai = Box<dyn Player>;

    fn offers(&self) -> Vec<Move> {
        self.legal.iter().map(|action| self.offer(*action)).collect()
    }

    fn offer(&self, action: Action) -> Move {
        Move::offer(&self.view, action)
    }

    fn resolve(&self, answer: &Move) -> Result<Action, String> {
        answer.resolve(&self.view, &self.legal).map_err(|error| error.to_string())
    }

    fn fallback(&self) -> Action {
        let decision = self.decision(None);
        decision.win().unwrap_or_else(|| decision.idle())
    }

    fn build_ai(spec: &str, knowledge: &Knowledge) -> Box<dyn Player> {
        // A stored spec may name a player that this version no longer has.
        spec.parse::<Spec>().unwrap_or_default().build_with(knowledge, rand::random())
    }

    fn think(&self, ai: &mut Box<dyn Player>, deadline: Instant) -> Action {
        let action = ai.act(&self.decision(Some(deadline)));
        if self.legal.contains(&action) {
            return action;
        }
        tracing::error!(?action, "an AI chose an illegal action");
        self.fallback()
    }

    fn advice(&self, models: &Models) -> Option<Value> {
        let (_, advice) = Coach::new(models).advise(&self.view)?;
        serde_json::to_value(advice).ok()
    }
}

impl Adviser<Event> for Follower {
    type Hints = Hints;

    fn see(&mut self, event: &Event) {
        if let Err(error) = self.follow(event) {
            tracing::error!(%error, "a page's hints are out of step");
        }
    }

    fn hints(&self) -> Hints {
        self.view().map(Hints::of).unwrap_or_default()
    }
}
