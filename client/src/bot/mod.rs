//! The client behind `yomi bot`: it plays one game on a server, and survives dropped connections.

mod games;
mod link;
mod program;

use std::time::Duration;

use serde::de::IgnoredAny;
use tokio::time::{Instant, sleep};
use yomi_protocol::api::ErrorCode;
use yomi_protocol::mjai::InconsistentEvent;
use yomi_protocol::socket::{Ack, AckStatus, Answer, BotNotice, Frame, Notice, TimeLeft};

#[doc(hidden)]
pub use games::MoveSource as Brain;
use games::{GameSeat, Standing};
pub use games::{MoveSource, play};
use link::{Address, Link};
pub use program::{Form, ProgramError};

const FIRST_RETRY: Duration = Duration::from_millis(200);
const SLOWEST_RETRY: Duration = Duration::from_secs(3);
const LONGEST_THINKING: Duration = Duration::from_secs(2);

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    pub seat: usize,
    pub rank: u8,
    pub score: i32,
    /// How many moves were made for the player, because it was late or wrong.
    pub moves_made_for_it: usize,
    /// Whether the bot passed, if this was a validation game.
    pub validated: Option<bool>,
}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BotError {
    #[error("the URL must be a room's link, or ws://HOST/ws/ranked or the like")]
    BadUrl,
    #[error("the token holds characters that no token has")]
    BadToken,
    #[error("the server refused: {}", .0.escape_debug())]
    Refused(String),
    /// Worth another try.
    #[error("no connection to the server: {0}")]
    Disconnected(String),
    #[error("the table is of another game: name it with --game")]
    OtherGame,
    #[error("the server's events cannot be followed")]
    Confused(#[from] InconsistentEvent),
    #[error(transparent)]
    Program(#[from] ProgramError),
}

async fn play_as<T: GameSeat>(
    address: Address,
    source: MoveSource,
    retry_for: Duration,
) -> Result<Outcome, BotError> {
    let running = T::start_program(&source).await?;
    let mut link = address.connect().await?;
    let mut session = Session::<T> { source, running, seated: None };
    loop {
        match session.play(&mut link, address.validates()).await {
            Err(BotError::Disconnected(cause)) => tracing::warn!(cause, "reconnecting"),
            outcome => return outcome,
        }
        let (dropped, mut pause) = (Instant::now(), FIRST_RETRY);
        link = loop {
            sleep(pause).await;
            match address.connect().await {
                Err(BotError::Disconnected(_)) if dropped.elapsed() < retry_for => {
                    pause = SLOWEST_RETRY.min(pause * 2)
                }
                link => break link?,
            }
        };
    }
}

struct Session<T: GameSeat> {
    source: MoveSource,
    /// The source's program, until it is seated.
    running: Option<T::Program>,
    seated: Option<Seated<T>>,
}

struct Seated<T: GameSeat> {
    start: T::Event,
    seat: usize,
    game: T,
    seen: usize,
    /// A prompt comes again if its answer was lost, but a program cannot be asked twice.
    last_answer: Option<Answer<T::Move>>,
    moves_made_for_it: usize,
}

impl<T: GameSeat> Session<T> {
    async fn play(&mut self, link: &mut Link, validates: bool) -> Result<Outcome, BotError> {
        // Every connection starts from the game's first event, and the player must see none twice.
        let mut received = 0;
        loop {
            let frame = link.receive::<T::Event, T::Move>().await?;
            if let Frame::Event(event) = &frame
                && let Some(seat) = T::seat(event)
                && self.seated.as_ref().is_none_or(|seated| seated.start != *event)
            {
                tracing::info!(seat, "the game has started");
                let (start, game) = (event.clone(), T::sit(&self.source, self.running.take(), event)?);
                self.seated =
                    Some(Seated { start, seat, game, seen: 0, last_answer: None, moves_made_for_it: 0 });
            }
            match (frame, &mut self.seated) {
                (Frame::Notice(Notice::Error { code: ErrorCode::Stale, .. }), _) => {}
                (Frame::Notice(Notice::Error { code: ErrorCode::Unavailable, message, .. }), _) => {
                    return Err(BotError::Disconnected(message.escape_debug().to_string()));
                }
                (Frame::Notice(Notice::Paused { message, .. }), _) => {
                    tracing::warn!(?message, "play is paused")
                }
                (Frame::Notice(Notice::Resumed), _) => tracing::info!("play goes on"),
                (Frame::Notice(Notice::Error { message, .. }), _) => return Err(BotError::Refused(message)),
                (_, None) => {}
                (Frame::Event(event), Some(seated)) => {
                    received += 1;
                    if received > seated.seen {
                        seated.seen += 1;
                        seated.game.see(&event).await?;
                    }
                    if let Some(standings) = T::standings(&event) {
                        let validated = if validates { Some(validation_result(link).await) } else { None };
                        let (seat, moves_made_for_it) = (seated.seat, seated.moves_made_for_it);
                        let &Standing { rank, score } = standings.get(seat).ok_or(InconsistentEvent)?;
                        return Ok(Outcome { seat, rank, score, moves_made_for_it, validated });
                    }
                }
                (Frame::Notice(Notice::RequestAction { request_id, time, .. }), Some(seated)) => {
                    link.send(&seated.answer(request_id, time).await?).await?;
                }
                (
                    Frame::Bot(BotNotice::ActionAck(Ack { status: AckStatus::Defaulted, .. })),
                    Some(seated),
                ) => {
                    tracing::warn!("time ran out, and the server made a move");
                    seated.moves_made_for_it += 1;
                }
                (Frame::Bot(_), _) => {}
            }
        }
    }
}

async fn validation_result(link: &mut Link) -> bool {
    while let Ok(frame) = link.receive::<(), IgnoredAny>().await {
        if let Frame::Bot(BotNotice::ValidationResult { passed, reason }) = frame {
            reason.inspect(|reason| tracing::warn!(reason, "validation failed"));
            return passed;
        }
    }
    false
}

impl<T: GameSeat> Seated<T> {
    async fn answer(&mut self, request_id: u32, time: Option<TimeLeft>) -> Result<Answer<T::Move>, BotError> {
        if let Some(answer) = self.last_answer.as_ref().filter(|answer| answer.request_id == request_id) {
            return Ok(answer.clone());
        }
        let free = time.map_or(Duration::MAX, |time| Duration::from_millis(time.grace_ms.into()) / 2);
        let (action, own) = self.game.choose(std::time::Instant::now() + free.min(LONGEST_THINKING)).await?;
        self.moves_made_for_it += usize::from(!own);
        Ok(self.last_answer.insert(Answer { action, request_id }).clone())
    }
}
