//! The client behind `yomi bot`: it plays one game on a server, and outlasts dropped connections.

mod link;
mod program;

use std::time::Duration;

use tokio::time::{Instant, sleep};
use yomi_ai::{Player, Spec};
use yomi_engine::riichi::Seat;
use yomi_protocol::api::ErrorCode;
use yomi_protocol::mjai::{EndGame, Event, Follower, Move, StartGame, Unfollowable};
use yomi_protocol::socket::{Ack, AckStatus, Answer, BotNotice, Frame, Notice, TimeLeft};

use link::{Address, Link};
use program::Program;
pub use program::{Form, ProgramError};

use crate::games::{Choice, RiichiChoice};

const FIRST_RETRY: Duration = Duration::from_millis(200);
const SLOWEST_RETRY: Duration = Duration::from_secs(3);
const LONGEST_THOUGHT: Duration = Duration::from_secs(2);

/// What chooses the moves.
#[derive(Clone, Debug)]
pub enum Brain {
    BuiltIn(Spec),
    /// A local program and its arguments.
    Program {
        command: Vec<String>,
        form: Form,
    },
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    pub seat: Seat,
    pub end: EndGame,
    /// How many moves were not the brain's own, because it was late or wrong.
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
    #[error("the server's events cannot be followed")]
    Confused(#[from] Unfollowable),
    #[error(transparent)]
    Program(#[from] ProgramError),
}

/// Plays one game. Once connected, it tries for `patience` to get back in after each drop.
pub async fn play(url: &str, token: &str, brain: Brain, patience: Duration) -> Result<Outcome, BotError> {
    let address = Address::new(url, token)?;
    let mut link = address.connect().await?;
    let mut session = Session { brain, table: None };
    loop {
        match session.play(&mut link, address.validates()).await {
            Err(BotError::Disconnected(cause)) => tracing::warn!(cause, "reconnecting"),
            outcome => return outcome,
        }
        let (dropped, mut pause) = (Instant::now(), FIRST_RETRY);
        link = loop {
            sleep(pause).await;
            match address.connect().await {
                Err(BotError::Disconnected(_)) if dropped.elapsed() < patience => {
                    pause = SLOWEST_RETRY.min(pause * 2)
                }
                link => break link?,
            }
        };
    }
}

struct Session {
    brain: Brain,
    table: Option<Table>,
}

impl Session {
    async fn play(&mut self, link: &mut Link, validates: bool) -> Result<Outcome, BotError> {
        // Every connection starts from the game's first event, and the brain must see none twice.
        let mut received = 0;
        loop {
            let frame = link.receive().await?;
            if let Frame::Event(Event::StartGame(start)) = &frame
                && self.table.as_ref().is_none_or(|table| table.start != **start)
            {
                self.table = Some(Table::new(&self.brain, start)?);
            }
            match (frame, &mut self.table) {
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
                (Frame::Event(event), Some(table)) => {
                    received += 1;
                    if received > table.seen {
                        table.see(&event).await?;
                    }
                    if let Event::EndGame(end) = event {
                        let validated = if validates { Some(verdict(link).await) } else { None };
                        let (seat, moves_made_for_it) = (table.seat, table.moves_made_for_it);
                        return Ok(Outcome { seat, end: *end, moves_made_for_it, validated });
                    }
                }
                (Frame::Notice(Notice::RequestAction { request_id, time, .. }), Some(table)) => {
                    link.send(&table.answer(request_id, time).await?).await?;
                }
                (Frame::Bot(BotNotice::ActionAck(Ack { status: AckStatus::Defaulted, .. })), Some(table)) => {
                    tracing::warn!("time ran out, and the server made a move");
                    table.moves_made_for_it += 1;
                }
                (Frame::Bot(_), _) => {}
            }
        }
    }
}

async fn verdict(link: &mut Link) -> bool {
    while let Ok(frame) = link.receive().await {
        if let Frame::Bot(BotNotice::ValidationResult { passed, reason }) = frame {
            reason.inspect(|reason| tracing::warn!(reason, "validation failed"));
            return passed;
        }
    }
    false
}

enum Mover {
    BuiltIn(Box<dyn Player>),
    Program(Box<Program>),
}

/// One game, as far as it has been followed.
struct Table {
    start: StartGame,
    seat: Seat,
    follower: Follower,
    seen: usize,
    mover: Mover,
    /// A prompt comes again if its answer was lost, but a program cannot be asked twice.
    last_answer: Option<Answer>,
    moves_made_for_it: usize,
}

impl Table {
    fn new(brain: &Brain, start: &StartGame) -> Result<Table, BotError> {
        let seat = start.id.ok_or(Unfollowable)?;
        tracing::info!(seat = seat.index(), names = ?start.names, "the game has started");
        let mover = match brain {
            Brain::BuiltIn(spec) => Mover::BuiltIn(spec.build(rand::random())),
            Brain::Program { command, form } => {
                Mover::Program(Box::new(Program::start(command, *form, seat)?))
            }
        };
        let follower = Follower::default();
        Ok(Table {
            start: start.clone(),
            seat,
            follower,
            seen: 0,
            mover,
            last_answer: None,
            moves_made_for_it: 0,
        })
    }

    async fn see(&mut self, event: &Event) -> Result<(), BotError> {
        self.seen += 1;
        self.follower.follow(event)?;
        if let Mover::Program(program) = &mut self.mover {
            program.see(event).await?;
        }
        Ok(())
    }

    async fn answer(&mut self, request_id: u32, time: Option<TimeLeft>) -> Result<Answer, BotError> {
        if let Some(answer) = self.last_answer.as_ref().filter(|answer| answer.request_id == request_id) {
            return Ok(answer.clone());
        }
        let view = self.follower.view().ok_or(Unfollowable)?;
        let choice = RiichiChoice::of(view).ok_or(Unfollowable)?;
        let action = match &mut self.mover {
            Mover::BuiltIn(player) => {
                let free = time.map_or(Duration::MAX, |time| Duration::from_millis(time.grace_ms.into()) / 2);
                choice.think(player, std::time::Instant::now() + free.min(LONGEST_THOUGHT))
            }
            Mover::Program(program) => {
                let chosen: Result<Move, String> = program.decide(view).await?;
                chosen.and_then(|chosen| choice.resolve(&chosen)).unwrap_or_else(|cause| {
                    tracing::warn!(cause, "a move was made for the program");
                    self.moves_made_for_it += 1;
                    choice.fallback()
                })
            }
        };
        Ok(self.last_answer.insert(Answer { action: choice.offer(action), request_id }).clone())
    }
}
