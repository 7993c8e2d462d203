//! Translating between a room's frames and the lines of the original mjai protocol.

use serde::Serialize;
use serde_json::json;
use yomi_engine::mahjong::Seat;
use yomi_protocol::api::{ErrorCode, GameKind};
use yomi_protocol::mjai::generic::{Event, ViewTracker};
use yomi_protocol::mjsonp::Line;
use yomi_protocol::socket::Answer;

use super::play::MahjongChoice;
use super::{Mahjong, Variant};
use crate::Refusal;
use crate::games::play::Choice;

/// The dialect has no second try, so why a move was refused is sent with the next line.
#[derive(Serialize)]
struct Annotated<const N: usize> {
    #[serde(flatten)]
    line: Line<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refused: Option<String>,
}

/// One bot's side of a game.
pub(crate) trait MjsonpSeat: Send {
    /// The line to send for a frame, if that is an event. `is_prompt` says whether the bot's reply is to be a move.
    fn line(&mut self, frame: &str, is_prompt: bool) -> Result<Option<String>, Refusal>;

    /// The message for the room: the bot's reply, or a harmless move if that is not legal.
    fn answer(&mut self, request_id: u32, reply: &str) -> Option<String>;
}

impl dyn MjsonpSeat {
    /// The game that an mjsonp bot queues for.
    pub const QUEUED_GAME: GameKind = GameKind::Riichi;

    pub fn at(game: GameKind) -> Result<Box<dyn MjsonpSeat>, Refusal> {
        match game {
            GameKind::Riichi => Ok(Box::<Follower<4>>::default()),
            GameKind::Sanma => Ok(Box::<Follower<3>>::default()),
            _ => Err(Refusal::conflict("mjsonp carries only riichi; gomoku is played over the websocket")),
        }
    }
}

#[derive(Default)]
struct Follower<const N: usize> {
    tracker: ViewTracker<N>,
    seat: Seat,
    refused: Option<String>,
}

impl<const N: usize> MjsonpSeat for Follower<N>
where
    Mahjong<N>: Variant<N>,
{
    fn line(&mut self, frame: &str, is_prompt: bool) -> Result<Option<String>, Refusal> {
        let Ok(event) = &serde_json::from_str(frame) else { return Ok(None) };
        self.tracker.follow(event).map_err(|error| Refusal::new(ErrorCode::Internal, error))?;
        if let Event::StartGame(start) = event {
            self.seat = start.id.unwrap_or_default();
        }
        let view = self.tracker.view().filter(|_| is_prompt);
        let line = Annotated { line: Line::new(event, self.seat, view), refused: self.refused.take() };
        Ok(Some(serde_json::to_string(&line).expect("lines are plain data")))
    }

    fn answer(&mut self, request_id: u32, reply: &str) -> Option<String> {
        let choice = MahjongChoice::of(self.tracker.view()?)?;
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
