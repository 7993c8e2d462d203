//! The flagship's advice on an open prompt, at practice tables and nowhere else.

use serde_json::Value;
use yomi_protocol::api::ErrorCode;
use yomi_protocol::socket::WebNotice;

use super::Room;
use crate::Refusal;
use crate::games::{Choice, Game};

/// A prompt is thought about once, however often its seat asks.
pub(super) enum AdviceState {
    Unasked,
    Coming,
    /// `None` if there is none to be had.
    Given(Option<Value>),
}

pub(super) struct AdviceReply {
    seat: usize,
    prompt: u32,
    advice: Option<Value>,
}

impl<G: Game> Room<G> {
    pub(super) fn ask_advice(&mut self, seat: usize, id: u32) -> Result<(), Refusal> {
        if !self.record.settings.practice {
            return Err(Refusal::forbidden("advice is given only at practice tables"));
        }
        let (share, limit) = (self.ai_share(), self.ai_time_limit());
        let prompt = self.seats[seat].prompt.as_mut().filter(|prompt| prompt.id == id);
        let prompt =
            prompt.ok_or_else(|| Refusal::new(ErrorCode::Stale, format!("request {id} is not open")))?;
        match &prompt.advice {
            AdviceState::Unasked => {
                prompt.advice = AdviceState::Coming;
                let (choice, knowledge) = (prompt.choice.clone(), self.knowledge.clone().unwrap_or_default());
                let advice = self
                    .lease
                    .rooms
                    .ai_pool
                    .clone()
                    .run(share, limit, move |_| choice.advice(&knowledge.models));
                self.advice_replies.spawn(async move {
                    AdviceReply { seat, prompt: id, advice: advice.await.ok().flatten() }
                });
            }
            AdviceState::Coming => {}
            AdviceState::Given(advice) => {
                let advice = advice.clone();
                self.give_advice(AdviceReply { seat, prompt: id, advice });
            }
        }
        Ok(())
    }

    pub(super) fn give_advice(&mut self, AdviceReply { seat, prompt: request_id, advice }: AdviceReply) {
        let seat = &mut self.seats[seat];
        let Some(prompt) = seat.prompt.as_mut().filter(|prompt| prompt.id == request_id) else { return };
        prompt.advice = AdviceState::Given(advice.clone());
        seat.send(&WebNotice::<(), Value>::Advice { request_id, advice });
    }
}
