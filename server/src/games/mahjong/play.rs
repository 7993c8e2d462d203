//! A game at a table, as mjai events.

use std::time::Instant;

use serde_json::Value;
use yomi_ai::mahjong::players::double::Double;
use yomi_ai::mahjong::{Decision, Player};
use yomi_ai::models::Models;
use yomi_ai::{Knowledge, SpecOf};
use yomi_engine::mahjong::{
    self as engine, Action, Actions, NextStep, Rules, Seat, SeatView, Seats, Seed, Standings, Tile,
};
use yomi_protocol::mjai::generic::{self as mjai, Event, Face, Move, ViewTracker};
use yomi_protocol::socket::Hints;

use super::review::Explainer;
use super::{Mahjong, Variant};
use crate::games::play::{Choice, EventRole, HintTracker, Play};
use crate::store::{RoomRecord, Standing};

#[derive(Clone, Copy)]
pub(crate) enum Compact {
    Tsumo(Seat, Face),
    Dahai(Seat, Tile, bool),
}

impl<const N: usize> Mahjong<N> {
    fn append(&self, events: &[engine::Event<N>], log: &mut Vec<Event<N>>) {
        log.extend(events.iter().map(Event::from));
        if let Some(Event::EndGame(end)) = log.last_mut() {
            end.seed = Some(self.0.seed().to_string());
        }
    }
}

/// The stored rules, since a later version may mean something else by the preset.
fn rules_of<const N: usize>(room: &RoomRecord) -> Result<Rules<N>, String> {
    serde_json::from_str(&room.rules).map_err(|error| error.to_string())
}

impl<const N: usize> Play for Mahjong<N>
where
    Self: Variant<N>,
{
    type Event = Event<N>;
    type Compact = Compact;
    type Choice = MahjongChoice<N>;
    type HintTracker = ViewTracker<N>;

    fn start(room: &RoomRecord, log: &mut Vec<Event<N>>) -> Result<Self, String> {
        let (rules, seed, mut events) = (rules_of(room)?, Seed(room.seed), Vec::new());
        let game = engine::Game::start(rules, seed, &mut events);
        let names = room.occupants.iter().map(|occupant| occupant.name().to_owned()).collect();
        log.extend(mjai::game_log(names, rules, Some(seed), &events));
        Ok(Mahjong(Box::new(game)))
    }

    fn resume(room: &RoomRecord, log: &[Event<N>]) -> Result<Self, String> {
        let game = mjai::resume(rules_of(room)?, Seed(room.seed), log).map_err(|fault| fault.to_string())?;
        Ok(Mahjong(Box::new(game)))
    }

    fn choice(&self, seat: usize) -> Option<MahjongChoice<N>> {
        let seat = Seat::ALL[seat];
        self.0
            .to_act()
            .contains(seat)
            .then(|| MahjongChoice { view: self.0.view(seat), legal: self.0.legal(seat) })
    }

    fn act(&mut self, seat: usize, action: Action, log: &mut Vec<Event<N>>) -> Result<(), String> {
        let mut events = Vec::new();
        self.0.act(Seat::ALL[seat], action, &mut events).map_err(|illegal| illegal.to_string())?;
        self.append(&events, log);
        Ok(())
    }

    fn next_round(&mut self, log: &mut Vec<Event<N>>) {
        let mut events = Vec::new();
        self.0.next_kyoku(&mut events);
        self.append(&events, log);
    }

    fn stop_for_time(&mut self, log: &mut Vec<Event<N>>) {
        let table = self.0.kyoku().table();
        let Some(NextStep::Kyoku(_)) = table.next_step() else { return self.next_round(log) };
        self.append(
            &[engine::Event::EndGame(Standings::new(table.rules(), table.scores(), table.deposits()))],
            log,
        );
        if let Some(Event::EndGame(end)) = log.last_mut() {
            end.time_up = true;
        }
    }

    fn standings(event: &Event<N>) -> Option<Vec<Standing>> {
        let Event::EndGame(end) = event else { return None };
        let (scores, ranks) = (end.scores?, end.ranks?);
        Some(Seats::<N>::ALL.map(|seat| Standing { score: scores[seat], rank: ranks[seat] }).into())
    }

    fn masked(event: &Event<N>, seat: Option<usize>) -> Event<N> {
        event.masked(seat.and_then(Seat::from_index))
    }

    fn role(event: &Event<N>) -> EventRole {
        match event {
            Event::StartKyoku(_) => EventRole::Deal,
            Event::Dahai { .. } | Event::Kakan { .. } | Event::Ankan { .. } | Event::Kita { .. } => {
                EventRole::Claimable
            }
            Event::Chi { .. } | Event::Pon { .. } | Event::Daiminkan { .. } => EventRole::Call,
            Event::EndKyoku => EventRole::Result,
            _ => EventRole::Other,
        }
    }

    fn compact(event: &Event<N>) -> Option<Compact> {
        match *event {
            Event::Tsumo { actor, pai } => Some(Compact::Tsumo(actor, pai)),
            Event::Dahai { actor, pai, tsumogiri } => Some(Compact::Dahai(actor, pai, tsumogiri)),
            _ => None,
        }
    }

    fn expand(compact: Compact) -> Event<N> {
        match compact {
            Compact::Tsumo(actor, pai) => Event::Tsumo { actor, pai },
            Compact::Dahai(actor, pai, tsumogiri) => Event::Dahai { actor, pai, tsumogiri },
        }
    }
}

pub(crate) struct MahjongChoice<const N: usize> {
    view: SeatView<N>,
    legal: Actions,
}

impl<const N: usize> MahjongChoice<N> {
    /// The choice of a seat that is known to have one.
    pub fn of(view: &SeatView<N>) -> Option<MahjongChoice<N>> {
        Some(MahjongChoice { view: *view, legal: view.legal() }).filter(|choice| !choice.legal.is_empty())
    }

    fn decision(&self, deadline: Option<Instant>) -> Decision<'_, N> {
        Decision { view: &self.view, legal: &self.legal, deadline }
    }
}

impl<const N: usize> Choice for MahjongChoice<N>
where
    Mahjong<N>: Variant<N>,
{
    type Move = Move;
    type Action = Action;
    type Ai = Box<dyn Player<N>>;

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

    fn build_ai(spec: &str, knowledge: &Knowledge) -> Box<dyn Player<N>> {
        // A stored spec may name a player that this version no longer has.
        on_one_thread(spec)
            .parse::<SpecOf<<Mahjong<N> as Variant<N>>::Players>>()
            .unwrap_or_default()
            .build_with(knowledge, rand::random())
    }

    fn build_double(seat: usize, knowledge: &Knowledge) -> Option<Box<dyn Player<N>>> {
        let style = knowledge.styles.0[seat].clone()?;
        Some(Box::new(Double::new(&knowledge.models, style, rand::random())))
    }

    fn think(&self, ai: &mut Box<dyn Player<N>>, deadline: Instant) -> Action {
        let action = ai.act(&self.decision(Some(deadline)));
        if self.legal.contains(&action) {
            return action;
        }
        tracing::error!(?action, "an AI chose an illegal action");
        self.fallback()
    }

    fn advice(&self, models: &Models) -> Option<Value> {
        let (_, advice) = Explainer::new(models).advise(&self.view)?;
        serde_json::to_value(advice).ok()
    }
}

/// The spec without its `threads`, which would take the cores that other tables' AI share.
fn on_one_thread(spec: &str) -> String {
    let (name, options) = spec.split_once(':').unwrap_or((spec, ""));
    let options =
        Vec::from_iter(options.split_terminator(',').filter(|option| !option.starts_with("threads=")));
    format!("{name}:{}", options.join(","))
}

impl<const N: usize> HintTracker<Event<N>> for ViewTracker<N> {
    type Hints = Hints;

    fn see(&mut self, event: &Event<N>) {
        if let Err(error) = self.follow(event) {
            tracing::error!(%error, "a page's hints are out of step");
        }
    }

    fn hints(&self) -> Hints {
        self.view().map(Hints::of).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use yomi_ai::riichi::Spec;

    use super::*;

    #[test]
    fn at_a_table_a_search_keeps_its_options_but_for_its_threads() {
        for (spec, seated) in [
            ("uct:threads=8,iterations=9", "uct:iterations=9"),
            ("uct:threads=2", "uct:"),
            ("greedy", "greedy:"),
        ] {
            assert_eq!(on_one_thread(spec).parse::<Spec>().unwrap().to_string(), seated);
        }
    }
}
