//! The flagship's advice on an open prompt, at practice tables and nowhere else.

use serde_json::Value;
use tokio::time::Instant;
use yomi_protocol::api::ErrorCode;
use yomi_protocol::socket::WebNotice;

use super::Room;
use super::prompts::AI_OVERTIME;
use crate::Refusal;
use crate::games::{Choice, Game};

/// A prompt is thought about once, however often its seat asks.
pub(super) enum Help {
    Unasked,
    Coming,
    /// `None` if there is none to be had.
    Given(Option<Value>),
}

pub(super) struct Counsel {
    seat: usize,
    prompt: u32,
    advice: Option<Value>,
}

impl<G: Game> Room<G> {
    pub(super) fn ask_advice(&mut self, seat: usize, id: u32) -> Result<(), Refusal> {
        if !self.record.settings.practice {
            return Err(Refusal::forbidden("advice is given only at practice tables"));
        }
        let prompt = self.seats[seat].prompt.as_mut().filter(|prompt| prompt.id == id);
        let prompt =
            prompt.ok_or_else(|| Refusal::new(ErrorCode::Stale, format!("request {id} is not open")))?;
        match &prompt.help {
            Help::Unasked => {
                prompt.help = Help::Coming;
                let (choice, models) = (prompt.choice.clone(), self.knowledge.models.clone());
                let cutoff = Instant::now() + self.timing.ai_time + AI_OVERTIME;
                let advice = self.lease.rooms.thinkers.clone().run(cutoff, move || choice.advice(&models));
                self.counsel
                    .spawn(async move { Counsel { seat, prompt: id, advice: advice.await.ok().flatten() } });
            }
            Help::Coming => {}
            Help::Given(advice) => {
                let advice = advice.clone();
                self.give_advice(Counsel { seat, prompt: id, advice });
            }
        }
        Ok(())
    }

    pub(super) fn give_advice(&mut self, Counsel { seat, prompt: request_id, advice }: Counsel) {
        let seat = &mut self.seats[seat];
        let Some(prompt) = seat.prompt.as_mut().filter(|prompt| prompt.id == request_id) else { return };
        prompt.help = Help::Given(advice.clone());
        seat.send(&WebNotice::<(), Value>::Advice { request_id, advice });
    }
}
