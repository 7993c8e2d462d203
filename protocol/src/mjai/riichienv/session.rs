//! Translating one connection's frames to and from the dialect.

use std::collections::VecDeque;

use serde_json::{Map, Value, json};

use super::Observation;
use crate::mjai::generic::{Event, Move, ViewTracker};
use crate::socket::Notice;

/// A bot that is further behind than this has stopped answering.
const MAX_UNANSWERED: usize = 16;

/// Stands between a seat's websocket and its room. It reads only the frames that the seat is sent
/// anyway, so it has nothing hidden to give away.
#[derive(Debug, Default)]
pub struct Session<const N: usize> {
    tracker: ViewTracker<N>,
    /// The events since the last prompt.
    events: Vec<Event<N>>,
    /// The prompts that have had no reply, oldest first, with their legal moves.
    unanswered: VecDeque<(u32, Vec<Move>)>,
    /// The last prompt's id and observation, which a prompt that is sent again repeats.
    latest: Option<(u32, Observation<N>)>,
}

impl<const N: usize> Session<N> {
    /// Takes each frame on its way to the bot. Returns what to send instead, if it is a prompt.
    pub fn outgoing(&mut self, frame: &str) -> Option<String> {
        let Ok(event) = serde_json::from_str::<Event<N>>(frame) else {
            let Ok(Notice::RequestAction { request_id, .. }) = serde_json::from_str::<Notice>(frame) else {
                return None;
            };
            return self.prompt(request_id, frame);
        };
        if matches!(event, Event::StartGame(_)) {
            *self = Session::default();
        }
        // A watcher's events have no seat to follow, and a watcher gets no prompts.
        if self.tracker.follow(&event).is_ok() {
            self.events.push(event);
        }
        None
    }

    fn prompt(&mut self, request_id: u32, frame: &str) -> Option<String> {
        if self.latest.as_ref().is_none_or(|(latest, _)| *latest != request_id) {
            let observation = Observation::new(self.tracker.view()?, &std::mem::take(&mut self.events));
            if self.unanswered.len() == MAX_UNANSWERED {
                self.unanswered.pop_front();
            }
            self.unanswered.push_back((request_id, observation.possible_actions()));
            self.latest = Some((request_id, observation));
        }
        let (_, observation) = self.latest.as_ref()?;
        let mut prompt: Map<String, Value> = serde_json::from_str(frame).ok()?;
        prompt.insert("possible_actions".into(), json!(observation.possible_actions()));
        prompt.insert("observation".into(), json!(observation.to_base64()));
        Some(Value::Object(prompt).to_string())
    }

    /// Takes each message from the bot. Returns what to pass on instead, if it is a move with no `request_id`.
    ///
    /// Such a move answers the oldest unanswered prompt that offers it, so a late reply is not played
    /// at the next prompt, and a prompt that the bot skipped does not make every later reply late.
    pub fn incoming(&mut self, message: &str) -> Option<String> {
        let reply: Move = serde_json::from_str(message).ok()?;
        let mut fields: Map<String, Value> = serde_json::from_str(message).ok()?;
        if let Some(given) = fields.get("request_id").filter(|id| !id.is_null()) {
            self.unanswered.retain(|(id, _)| given.as_u64().is_none_or(|given| u64::from(*id) > given));
            return None;
        }
        let offers_it = |(_, moves): &(u32, Vec<Move>)| reply.find_among(moves).is_ok();
        let answered = self.unanswered.iter().position(offers_it);
        let answered = answered.and_then(|index| self.unanswered.drain(..=index).next_back());
        let request_id = answered.map(|(id, _)| id).or(self.latest.as_ref().map(|(id, _)| *id))?;
        fields.insert("request_id".into(), json!(request_id));
        Some(Value::Object(fields).to_string())
    }
}
