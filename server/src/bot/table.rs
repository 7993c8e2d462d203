//! What the bot must know of each game.

use std::time::Instant;

use serde::Serialize;
use serde::de::DeserializeOwned;
use yomi_ai::{Player, Spec, gomoku};
use yomi_protocol::gomoku as wire;
use yomi_protocol::mjai::{Event, Follower, Move, Unfollowable};

use super::BotError;
use super::program::{Form, Program};
use crate::games::{Choice, Game, Gomoku, Riichi, RiichiChoice};

/// What chooses the moves.
#[derive(Clone, Debug)]
pub enum Brain {
    BuiltIn(Spec),
    /// A local mjai program and its arguments.
    Program {
        command: Vec<String>,
        form: Form,
    },
    Gomoku(gomoku::Spec),
}

pub(super) type EventOf<T> = <<T as Table>::Game as Game>::Event;

/// One game, as far as it has been followed.
pub(super) trait Table: Sized {
    type Game: Game<Event: PartialEq>;
    type Move: Serialize + DeserializeOwned + Clone;

    /// The seat that this event gives the bot, if it starts a game.
    fn seat(event: &EventOf<Self>) -> Option<usize>;

    fn sit(brain: &Brain, start: &EventOf<Self>) -> Result<Self, BotError>;

    async fn see(&mut self, event: &EventOf<Self>) -> Result<(), BotError>;

    /// The move, and whether it was the brain's own.
    async fn choose(&mut self, deadline: Instant) -> Result<(Self::Move, bool), BotError>;
}

enum Mover {
    BuiltIn(Box<dyn Player>),
    Program(Box<Program>),
}

pub(super) struct RiichiTable {
    follower: Follower,
    mover: Mover,
}

impl Table for RiichiTable {
    type Game = Riichi;
    type Move = Move;

    fn seat(event: &Event) -> Option<usize> {
        if let Event::StartGame(start) = event { Some(start.id?.index()) } else { None }
    }

    fn sit(brain: &Brain, start: &Event) -> Result<RiichiTable, BotError> {
        let Event::StartGame(start) = start else { return Err(Unfollowable.into()) };
        let mover = match brain {
            Brain::BuiltIn(spec) => Mover::BuiltIn(spec.build(rand::random())),
            Brain::Program { command, form } => {
                Mover::Program(Box::new(Program::start(command, *form, start.id.ok_or(Unfollowable)?)?))
            }
            Brain::Gomoku(_) => return Err(BotError::OtherGame),
        };
        Ok(RiichiTable { follower: Follower::default(), mover })
    }

    async fn see(&mut self, event: &Event) -> Result<(), BotError> {
        self.follower.follow(event)?;
        if let Mover::Program(program) = &mut self.mover {
            program.see(event).await?;
        }
        Ok(())
    }

    async fn choose(&mut self, deadline: Instant) -> Result<(Move, bool), BotError> {
        let view = self.follower.view().ok_or(Unfollowable)?;
        let choice = RiichiChoice::of(view).ok_or(Unfollowable)?;
        let action = match &mut self.mover {
            Mover::BuiltIn(player) => Ok(choice.think(player, deadline)),
            Mover::Program(program) => program.decide(view).await?.and_then(|chosen| choice.resolve(&chosen)),
        };
        let action =
            action.inspect_err(|cause| tracing::warn!(cause, "a move was made for the program")).ok();
        Ok((choice.offer(action.unwrap_or_else(|| choice.fallback())), action.is_some()))
    }
}

pub(super) struct GomokuTable {
    board: Gomoku,
    player: Box<dyn gomoku::Player>,
}

impl Table for GomokuTable {
    type Game = Gomoku;
    type Move = wire::Move;

    fn seat(event: &wire::Event) -> Option<usize> {
        if let wire::Event::StartGame { id, .. } = event { id.map(usize::from) } else { None }
    }

    fn sit(brain: &Brain, start: &wire::Event) -> Result<GomokuTable, BotError> {
        let Brain::Gomoku(spec) = brain else { return Err(BotError::OtherGame) };
        let game = wire::replay(std::slice::from_ref(start)).map_err(|_| Unfollowable)?;
        Ok(GomokuTable { board: Gomoku(game), player: spec.build(rand::random()) })
    }

    async fn see(&mut self, event: &wire::Event) -> Result<(), BotError> {
        Ok(event.apply(&mut self.board.0).map_err(|_| Unfollowable)?)
    }

    async fn choose(&mut self, deadline: Instant) -> Result<(wire::Move, bool), BotError> {
        if self.board.0.outcome().is_some() {
            return Err(Unfollowable.into());
        }
        Ok((self.board.offer(self.board.think(&mut self.player, deadline)), true))
    }
}
