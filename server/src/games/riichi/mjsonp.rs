//! Translating between a room's frames and the lines of the original mjai protocol.

use serde::Serialize;
use serde_json::json;
use yomi_engine::riichi::Seat;
use yomi_protocol::api::{ErrorCode, GameKind};
use yomi_protocol::mjai::{Event, ViewTracker};
use yomi_protocol::mjsonp::Line;
use yomi_protocol::socket::Answer;

use super::play::RiichiChoice;
use crate::Refusal;
use crate::games::play::Choice;

/// The dialect has no second try, so why a move was refused is sent with the next line.
#[derive(Serialize)]
struct Annotated {
    #[serde(flatten)]
    line: Line,
    #[serde(skip_serializing_if = "Option::is_none")]
    refused: Option<String>,
}

/// One bot's side of a game.
#[derive(Default)]
pub(crate) struct MjsonpSeat {
    tracker: ViewTracker,
    seat: Seat,
    refused: Option<String>,
}

impl MjsonpSeat {
    /// The game that an mjsonp bot queues for.
    pub const GAME: GameKind = GameKind::Riichi;

    pub fn check_game(game: GameKind) -> Result<(), Refusal> {
        match game {
            MjsonpSeat::GAME => Ok(()),
            _ => Err(Refusal::conflict("mjsonp carries only riichi; gomoku is played over the websocket")),
        }
    }

    /// The line to send for an event. `is_prompt` says whether the bot's reply is to be a move.
    pub fn line(&mut self, event: &Event, is_prompt: bool) -> Result<String, Refusal> {
        self.tracker.follow(event).map_err(|error| Refusal::new(ErrorCode::Internal, error))?;
        if let Event::StartGame(start) = event {
            self.seat = start.id.unwrap_or_default();
        }
        let view = self.tracker.view().filter(|_| is_prompt);
        let line = Annotated { line: Line::new(event, self.seat, view), refused: self.refused.take() };
        Ok(serde_json::to_string(&line).expect("lines are plain data"))
    }

    /// The message for the room: the bot's reply, or a harmless move if that is not legal.
    pub fn answer(&mut self, request_id: u32, reply: &str) -> Option<String> {
        let choice = RiichiChoice::of(self.tracker.view()?)?;
        let action = serde_json::from_str(reply).map_err(|error| format!("not a move: {error}"));
        let action = action.and_then(|answer| choice.resolve(&answer)).unwrap_or_else(|cause| {
            let cause = Refusal::malformed(cause).message;
            tracing::warn!(?cause, "a move was made for an mjsonp bot");
            self.refused = Some(cause);
            choice.fallback()
        });
        Some(json!(Answer { action: choice.offer(action), request_id }).to_string())
    }
}
