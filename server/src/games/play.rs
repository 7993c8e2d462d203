//! What a room needs to know about the game that is played in it. Seats are counted from 0.

use std::time::Instant;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use yomi_ai::Knowledge;
use yomi_ai::models::Models;

use crate::store::{RoomRecord, Standing};

/// A game in progress. Whatever changes it appends the events to `log`, with nothing masked.
pub(crate) trait Play: Sized + Send + Sync + 'static {
    type Event: Clone + PartialEq + Serialize + DeserializeOwned + Send + Sync;
    /// One of the commonest events, in a few bytes.
    type Compact: Copy + Send + Sync;
    type Choice: Choice;
    type HintTracker: HintTracker<Self::Event>;

    fn start(room: &RoomRecord, log: &mut Vec<Self::Event>) -> Result<Self, String>;

    fn resume(room: &RoomRecord, log: &[Self::Event]) -> Result<Self, String>;

    /// What the seat must decide now, if anything. When no seat must, the round is over.
    fn choice(&self, seat: usize) -> Option<Self::Choice>;

    /// The log must have grown once every seat with a choice has acted.
    fn act(&mut self, seat: usize, action: Action<Self>, log: &mut Vec<Self::Event>) -> Result<(), String>;

    fn next_round(&mut self, log: &mut Vec<Self::Event>);

    /// In place of [`Play::next_round`], once a time limit has passed: ends the game as it stands.
    fn stop_for_time(&mut self, log: &mut Vec<Self::Event>) {
        self.next_round(log);
    }

    /// The outcome by seat, if this is the event that ends the game.
    fn standings(event: &Self::Event) -> Option<Vec<Standing>>;

    /// The event as the seat may see it. A watcher has no seat.
    fn masked(event: &Self::Event, seat: Option<usize>) -> Self::Event;

    fn role(event: &Self::Event) -> EventRole;

    fn compact(event: &Self::Event) -> Option<Self::Compact>;

    fn expand(compact: Self::Compact) -> Self::Event;
}

pub(crate) type Action<G> = <<G as Play>::Choice as Choice>::Action;
pub(crate) type Ai<G> = <<G as Play>::Choice as Choice>::Ai;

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

    /// The AI that imitates the seat's player, if the game has such and a style is known. May block.
    fn build_double(_seat: usize, _: &Knowledge) -> Option<Self::Ai> {
        None
    }

    /// A legal action of the AI's choosing. May block until the deadline.
    fn think(&self, ai: &mut Self::Ai, deadline: Instant) -> Self::Action;

    /// What a practice table tells the seat about this choice, if the game gives advice. May block.
    fn advice(&self, _: &Models) -> Option<Value> {
        None
    }
}

/// Works out a page's hints. It is given only the masked events, so it has nothing to leak.
pub(crate) trait HintTracker<E>: Default + Send + Sync {
    type Hints: Serialize + Clone + PartialEq + Send + Sync;

    fn see(&mut self, event: &E);

    fn hints(&self) -> Self::Hints;
}

/// An event's part in the rhythm of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EventRole {
    /// Starts a round, and refills the time banks.
    Deal,
    /// A move that people need a moment to notice.
    Call,
    /// A move that others may have a claim on. Whether they do is a secret.
    Claimable,
    /// Ends a round with a result to read.
    Result,
    Other,
}
