//! A local program that speaks mjai on its standard input and output.

use std::io;
use std::process::Stdio;
use std::time::Duration;

use futures_util::{FutureExt, StreamExt};
use serde::{Deserialize, Serialize};
use tokio::io::AsyncWriteExt;
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::time::timeout;
use tokio_util::codec::{FramedRead, LinesCodec, LinesCodecError};
use yomi_engine::mahjong::{Seat, SeatView, Seats};
use yomi_protocol::mjai::generic::{Event, Move, StartGame};
use yomi_protocol::mjsonp::{Line, MAX_LINE};

/// Long enough to load a model. The server's clock is usually the tighter limit.
const TIMEOUT: Duration = Duration::from_secs(60);
const TIME_TO_EXIT: Duration = Duration::from_secs(1);
/// A program in the line form answers nothing before its first decision, so it only has to last this long.
const TRIAL_RUN: Duration = Duration::from_secs(2);
const SEAT_PLACEHOLDER: &str = "{seat}";

/// How a program takes events and gives moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// Reads an array of events a line, and answers each array (mjai.app)
    Array,
    /// Reads an event a line, and answers only when it has a decision
    Line,
    /// Reads an event a line, and answers each
    Lockstep,
}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProgramError {
    #[error("cannot start {program:?}")]
    Start { program: String, source: io::Error },
    #[error("the program ended before the game did")]
    Ended,
    #[error(
        "the program ended before it was seated. It must speak mjai on its standard input and output, as \
         examples/stdio_bot.py does; one that opens the websocket itself is run without `yomi bot`"
    )]
    EndedAtStart,
    #[error("the program gave no answer in {} seconds; does it flush its output, and is --form right?", TIMEOUT.as_secs())]
    Silent,
    #[error("the program's output cannot be read")]
    Unreadable(#[from] LinesCodecError),
}

/// `can_act` keeps a program from answering an event on which it is not being asked.
#[derive(Serialize)]
struct ProgramLine<const N: usize> {
    #[serde(flatten)]
    line: Line<N>,
    can_act: bool,
}

/// Some programs give a riichi or a call together with its discard.
#[derive(Deserialize)]
#[serde(untagged)]
enum Reply {
    One(Move),
    Several(Vec<Move>),
}

pub(super) struct Program<const N: usize> {
    child: Child,
    input: Option<ChildStdin>,
    output: FramedRead<ChildStdout, LinesCodec>,
    form: Form,
    seat: Seat,
    /// Held back until it is known whether a decision follows.
    unsent: Vec<Event<N>>,
    /// A move, and the discard that came with it.
    planned: Option<(Move, Move)>,
}

impl<const N: usize> Program<N> {
    /// Starts the program as seat 0, and checks that it runs.
    pub async fn start_and_check(command: &[String], form: Form) -> Result<Self, ProgramError> {
        let mut program = Self::start(command, form, Seat::ALL[0])?;
        let checked = if form == Form::Line {
            timeout(TRIAL_RUN, program.child.wait()).await.map_or(Ok(()), |_| Err(ProgramError::Ended))
        } else {
            let names = Seats::<N>::ALL.map(|seat| seat.index().to_string()).into();
            let trial = StartGame { id: Some(program.seat), names, ..StartGame::default() };
            program.see(&Event::StartGame(Box::new(trial))).await
        };
        match checked {
            Err(ProgramError::Ended) => Err(ProgramError::EndedAtStart),
            checked => checked.map(|()| program),
        }
    }

    /// The program that is `running`, unless its arguments name another seat.
    pub fn for_seat(
        running: Option<Self>,
        command: &[String],
        form: Form,
        seat: Seat,
    ) -> Result<Self, ProgramError> {
        let names_seat = form == Form::Array || command.iter().any(|word| word.contains(SEAT_PLACEHOLDER));
        match running.filter(|program| program.seat == seat || !names_seat) {
            Some(program) => Ok(Program { seat, ..program }),
            None => Self::start(command, form, seat),
        }
    }

    fn start(command: &[String], form: Form, seat: Seat) -> Result<Self, ProgramError> {
        let number = seat.index().to_string();
        let mut words = command.iter().map(|word| word.replace(SEAT_PLACEHOLDER, &number));
        let program = words.next().unwrap_or_default();
        let mut process = Command::new(&program);
        process.args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true);
        if form == Form::Array && !command.iter().any(|word| word.contains(SEAT_PLACEHOLDER)) {
            process.arg(&number);
        }
        let mut child = process.spawn().map_err(|source| ProgramError::Start { program, source })?;
        let output = child.stdout.take().expect("its output is piped");
        let output = FramedRead::new(output, LinesCodec::new_with_max_length(MAX_LINE));
        Ok(Program {
            input: child.stdin.take(),
            child,
            output,
            form,
            seat,
            unsent: Vec::new(),
            planned: None,
        })
    }

    pub async fn see(&mut self, event: &Event<N>) -> Result<(), ProgramError> {
        if !matches!(event, Event::StartGame(_) | Event::EndKyoku | Event::EndGame(_)) {
            self.unsent.push(event.clone());
            return Ok(());
        }
        // The array form leaves out what follows a seat's last decision in a hand.
        if self.form == Form::Array {
            self.unsent.clear();
        }
        self.unsent.push(event.clone());
        let delivered = self.deliver(None).await;
        if matches!(event, Event::EndGame(_)) {
            // Many programs leave without answering the last event.
            self.input = None;
            let _ = timeout(TIME_TO_EXIT, self.child.wait()).await;
            return Ok(());
        }
        delivered.map(drop)
    }

    /// The program's move, or what it said instead of one.
    pub async fn decide(&mut self, view: &SeatView<N>) -> Result<Result<Move, String>, ProgramError> {
        if let Some((first, discard)) = self.planned.take()
            && self
                .unsent
                .last()
                .and_then(Move::from_event)
                .is_some_and(|last| first.find_among([last]).is_ok())
        {
            self.deliver(None).await?;
            return Ok(Ok(discard));
        }
        let text = self.deliver(Some(view)).await?;
        Ok(match serde_json::from_str(&text) {
            Ok(Reply::One(only)) => Ok(only),
            Ok(Reply::Several(moves)) if !moves.is_empty() => {
                self.planned = moves.get(1).map(|discard| (moves[0].clone(), discard.clone()));
                Ok(moves[0].clone())
            }
            _ => Err(format!("not a move: {:.200}", text)),
        })
    }

    /// Sends the events held back, and returns the reply to the last. `decision` is the seat's view,
    /// if that reply is to be a move.
    async fn deliver(&mut self, decision: Option<&SeatView<N>>) -> Result<String, ProgramError> {
        let events = std::mem::take(&mut self.unsent);
        if self.form == Form::Array {
            self.write(&events).await?;
            return self.read().await;
        }
        let mut reply = String::new();
        for (index, event) in events.iter().enumerate() {
            let decision = decision.filter(|_| index + 1 == events.len());
            // What a program says unasked must not be taken for its next move.
            while let Some(Some(Ok(unasked))) = self.output.next().now_or_never() {
                tracing::warn!(unasked, "the program answered out of turn; is --form right?");
            }
            self.write(&ProgramLine {
                line: Line::new(event, self.seat, decision),
                can_act: decision.is_some(),
            })
            .await?;
            if self.form == Form::Lockstep || decision.is_some() {
                reply = self.read().await?;
            }
        }
        Ok(reply)
    }

    async fn write(&mut self, message: &impl Serialize) -> Result<(), ProgramError> {
        let line = serde_json::to_string(message).expect("events are plain data") + "\n";
        let input = self.input.as_mut().ok_or(ProgramError::Ended)?;
        let written = timeout(TIMEOUT, input.write_all(line.as_bytes())).await;
        written.map_err(|_| ProgramError::Silent)?.map_err(|_| ProgramError::Ended)
    }

    async fn read(&mut self) -> Result<String, ProgramError> {
        let line = timeout(TIMEOUT, self.output.next()).await.map_err(|_| ProgramError::Silent)?;
        Ok(line.ok_or(ProgramError::Ended)??)
    }
}
