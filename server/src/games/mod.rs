//! What a room needs to know about the game that is played in it. Seats are counted from 0.

mod gomoku;
mod riichi;

use std::time::Instant;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use yomi_ai::models::Models;
use yomi_ai::{Knowledge, Roster};
use yomi_protocol::api::AiPlayer;

pub(crate) use gomoku::Gomoku;
pub(crate) use riichi::{Riichi, RiichiChoice};

use crate::store::{RoomRecord, Settings, Standing};

/// A game in progress. Whatever changes it appends the events to `log`, with nothing masked.
pub(crate) trait Game: Sized + Send + Sync + 'static {
    type Event: Clone + Serialize + DeserializeOwned + Send + Sync;
    /// One of the commonest events, in a few bytes.
    type Brief: Copy + Send + Sync;
    type Choice: Choice;
    type Adviser: Adviser<Self::Event>;

    const SEATS: usize;

    /// The rules in full, as JSON.
    fn rules(settings: &Settings) -> String;

    /// The AI that can be given a seat.
    fn players() -> Vec<AiPlayer>;

    /// The spec of the AI that fills open seats and sits in for absent players.
    fn default_ai() -> String;

    /// The usual spelling of an AI's spec, or what is wrong with it.
    fn check_ai(spec: &str) -> Result<String, String>;

    fn start(room: &RoomRecord, log: &mut Vec<Self::Event>) -> Result<Self, String>;

    fn resume(room: &RoomRecord, log: &[Self::Event]) -> Result<Self, String>;

    /// What the seat must decide now, if anything. When no seat must, the round is over.
    fn choice(&self, seat: usize) -> Option<Self::Choice>;

    /// The log must have grown once every seat with a choice has acted.
    fn act(&mut self, seat: usize, action: Action<Self>, log: &mut Vec<Self::Event>) -> Result<(), String>;

    fn next_round(&mut self, log: &mut Vec<Self::Event>);

    /// The outcome by seat, if this is the event that ends the game.
    fn standings(event: &Self::Event) -> Option<Vec<Standing>>;

    /// The event as the seat may see it. A watcher has no seat.
    fn masked(event: &Self::Event, seat: Option<usize>) -> Self::Event;

    fn beat(event: &Self::Event) -> Beat;

    fn abridged(event: &Self::Event) -> Option<Self::Brief>;

    fn unabridged(brief: Self::Brief) -> Self::Event;
}

fn describe_players<R: Roster>() -> impl Iterator<Item = AiPlayer> {
    R::ENTRIES.iter().map(|entry| AiPlayer {
        name: entry.name.into(),
        description_en: entry.description_en.into(),
        description_ja: entry.description_ja.into(),
        default: entry.name == R::DEFAULT,
    })
}

pub(crate) type Action<G> = <<G as Game>::Choice as Choice>::Action;
pub(crate) type Ai<G> = <<G as Game>::Choice as Choice>::Ai;

/// One seat's decision: what it can see, and what it may do.
pub(crate) trait Choice: Send + Sync + 'static {
    /// An action as it is written on the wire.
    type Move: Serialize + DeserializeOwned;
    type Action: Copy + Send + Sync;
    type Ai: Send;

    fn offers(&self) -> Vec<Self::Move>;

    fn offer(&self, action: Self::Action) -> Self::Move;

    /// The action that an answer means, or why it is illegal.
    fn resolve(&self, answer: &Self::Move) -> Result<Self::Action, String>;

    /// What is done for an AI that is late or wrong.
    fn fallback(&self) -> Self::Action;

    /// What is done for a player whose time has run out.
    fn timed_out(&self) -> Self::Action {
        self.fallback()
    }

    /// May block.
    fn build_ai(spec: &str, knowledge: &Knowledge) -> Self::Ai;

    /// A legal action of the AI's choosing. May block until the deadline.
    fn think(&self, ai: &mut Self::Ai, deadline: Instant) -> Self::Action;

    /// What a practice table tells the seat about this choice, if the game has a teacher. May block.
    fn advice(&self, _: &Models) -> Option<Value> {
        None
    }
}

/// Works out a page's hints. It is given only the masked events, so it has nothing to leak.
pub(crate) trait Adviser<E>: Default + Send + Sync {
    type Hints: Serialize + Clone + PartialEq + Send + Sync;

    fn see(&mut self, event: &E);

    fn hints(&self) -> Self::Hints;
}

/// An event's part in the rhythm of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Beat {
    /// Starts a round, and refills the time banks.
    Deal,
    /// A move that people need a moment to notice.
    Call,
    /// A move that others may have a claim on. Whether they do is a secret.
    Claimable,
    /// Ends a round with a result to read.
    Result,
    Passing,
}
