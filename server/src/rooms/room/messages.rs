//! Reading what a client sends.

use std::num::NonZeroU32;

use governor::Quota;
use serde::Deserialize;
use serde_json::Value;
use yomi_protocol::api::ErrorCode;
use yomi_protocol::socket::{Ack, AckStatus, BotNotice, Signal, TablePhrase, WebNotice};

use super::Room;
use crate::Refusal;
use crate::games::{Action, Choice, Game};
use crate::rooms::Dialect;

/// Three phrases at once, and then one every ten seconds.
pub(super) fn phrase_quota() -> Quota {
    let count = |count| NonZeroU32::new(count).expect("not zero");
    Quota::per_minute(count(6)).allow_burst(count(3))
}

fn request_id(message: &Value) -> Option<u32> {
    u32::deserialize(&message["request_id"]).ok()
}

impl<G: Game> Room<G> {
    pub(super) fn handle_message(&mut self, seat: usize, text: &str) {
        let message = match serde_json::from_str(text) {
            Ok(message @ Value::Object(_)) => message,
            Ok(_) => return self.refuse(seat, None, Refusal::malformed("a message is a JSON object")),
            Err(error) => return self.refuse(seat, None, Refusal::malformed(format!("not JSON: {error}"))),
        };
        // Moves are tried first, since nearly every message is one.
        let not_a_move = match <G::Choice as Choice>::Move::deserialize(&message) {
            Ok(answer) => {
                let request_id = request_id(&message);
                return match self.check_move(seat, request_id, &answer) {
                    Ok(action) => self.close_prompt(seat, action, AckStatus::Accepted),
                    Err(refusal) => self.refuse(seat, request_id, refusal),
                };
            }
            Err(error) => error,
        };
        match Signal::deserialize(&message) {
            Ok(Signal::Ready) => self.seats[seat].reading = false,
            Ok(Signal::Ping) => self.seats[seat].tell_page(WebNotice::Pong),
            Ok(Signal::Say { phrase }) => self.say(seat, phrase),
            Err(error) if message["type"] == "say" => {
                self.refuse(seat, None, Refusal::malformed(format!("not a phrase: {error}")))
            }
            Ok(Signal::Advise { request_id }) => {
                if let Err(refusal) = self.ask_advice(seat, request_id) {
                    self.refuse(seat, Some(request_id), refusal);
                }
            }
            Err(_) => self.refuse(
                seat,
                request_id(&message),
                Refusal::malformed(format!("not a move: {not_a_move}")),
            ),
        }
    }

    fn say(&mut self, seat: usize, phrase: TablePhrase) {
        match self.seats[seat].phrases.check() {
            Ok(()) => self.tell_pages(WebNotice::Said { seat: seat as u8, phrase }),
            Err(_) => self.refuse(
                seat,
                None,
                Refusal::new(ErrorCode::RateLimited, "too many phrases; wait ten seconds"),
            ),
        }
    }

    fn check_move(
        &self,
        seat: usize,
        request_id: Option<u32>,
        answer: &<G::Choice as Choice>::Move,
    ) -> Result<Action<G>, Refusal> {
        let id = request_id.ok_or_else(|| Refusal::malformed("a move needs the request_id of its prompt"))?;
        let prompt = self.seats[seat].prompt.as_ref().filter(|prompt| prompt.id == id);
        let prompt =
            prompt.ok_or_else(|| Refusal::new(ErrorCode::Stale, format!("request {id} is not open")))?;
        prompt.choice.resolve(answer).map_err(|cause| Refusal::new(ErrorCode::Illegal, cause))
    }

    fn refuse(&mut self, seat: usize, request_id: Option<u32>, refusal: Refusal) {
        let seat = &mut self.seats[seat];
        let status = match refusal.code {
            ErrorCode::Illegal => AckStatus::Rejected,
            ErrorCode::Stale => AckStatus::Stale,
            _ => AckStatus::Unparseable,
        };
        if status != AckStatus::Stale {
            seat.fault.get_or_insert_with(|| format!("a message was refused: {refusal}"));
        }
        seat.send(&refusal.notice(request_id));
        let ack = Ack::<()> { reason: Some(refusal.message), ..Ack::new(request_id, status) };
        seat.send_if(Dialect::Bot, &BotNotice::ActionAck(ack));
    }
}
