//! What the bot must know of each game.

mod gomoku;
mod mahjong;

use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::link::Address;
use super::program::Form;
use super::{BotError, Outcome, play_as};

/// What chooses the moves.
#[derive(Clone, Debug)]
pub enum MoveSource {
    BuiltIn(yomi_ai::riichi::Spec),
    /// A local mjai program and its arguments.
    Program {
        command: Vec<String>,
        form: Form,
    },
    Gomoku(yomi_ai::gomoku::Spec),
    Sanma(yomi_ai::sanma::Spec),
    /// As `Program`, at a table of three.
    SanmaProgram {
        command: Vec<String>,
        form: Form,
    },
}

impl MoveSource {
    fn program(&self) -> Option<(&[String], Form)> {
        match self {
            MoveSource::Program { command, form } | MoveSource::SanmaProgram { command, form } => {
                Some((command, *form))
            }
            _ => None,
        }
    }
}

/// Plays one game. Once connected, it tries for `retry_for` to get back in after each drop.
pub async fn play(
    url: &str,
    token: &str,
    source: MoveSource,
    retry_for: Duration,
) -> Result<Outcome, BotError> {
    match source {
        MoveSource::Gomoku(_) => {
            play_as::<gomoku::GomokuSeat>(Address::new(url, token, "?game=gomoku")?, source, retry_for).await
        }
        MoveSource::Sanma(_) | MoveSource::SanmaProgram { .. } => {
            play_as::<mahjong::MahjongSeat<3>>(Address::new(url, token, "?game=sanma")?, source, retry_for)
                .await
        }
        _ => play_as::<mahjong::MahjongSeat<4>>(Address::new(url, token, "")?, source, retry_for).await,
    }
}

pub(super) struct Standing {
    pub score: i32,
    pub rank: u8,
}

/// The bot's side of one game, as far as it has been followed.
pub(super) trait GameSeat: Sized {
    type Event: DeserializeOwned + Clone + PartialEq;
    type Move: Serialize + DeserializeOwned + Clone;
    type Program;

    /// Starts the source's program, if it has one, so that a broken one never takes a seat.
    async fn start_program(_: &MoveSource) -> Result<Option<Self::Program>, BotError> {
        Ok(None)
    }

    /// The seat that this event gives the bot, if it starts a game.
    fn seat(event: &Self::Event) -> Option<usize>;

    /// The outcome by seat, if this event ends the game.
    fn standings(event: &Self::Event) -> Option<Vec<Standing>>;

    /// `running` is the source's program, if it has been started.
    fn sit(
        source: &MoveSource,
        running: Option<Self::Program>,
        start: &Self::Event,
    ) -> Result<Self, BotError>;

    async fn see(&mut self, event: &Self::Event) -> Result<(), BotError>;

    /// The move, and whether it came from the [`MoveSource`] rather than being made for it.
    async fn choose(&mut self, deadline: Instant) -> Result<(Self::Move, bool), BotError>;
}
