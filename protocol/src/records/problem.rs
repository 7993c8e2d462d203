//! Why a file, or one game in it, is refused.

use std::fmt;

use crate::mjai::{Cause, Fault};

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("cannot be read: {0}")]
    Io(#[from] std::io::Error),
    #[error("there are no files in it")]
    NoFiles,
    #[error("the file is empty")]
    Empty,
    #[error("too large: the limit is {0}")]
    TooLarge(&'static str),
    #[error("it unpacks to far more than game records would, like a decompression bomb")]
    Bomb,
    #[error("the archive is damaged or cut off: {0}")]
    Archive(String),
    #[error("{0} is not read: unpack it first")]
    Packed(&'static str),
    #[error(
        "line {0} is not UTF-8, and its encoding cannot be told for certain: save the file as UTF-8, or give \
         --encoding, such as windows-1252, windows-1250, windows-1251, shift_jis, gbk, big5 or euc-kr"
    )]
    Encoding(usize),
    #[error(
        "this is neither an mjai record nor one in Tenhou's or Majiang's JSON format, nor a .psq file of gomoku"
    )]
    UnknownFormat,
    #[error("this is a game of {found}, and {wanted} is wanted")]
    OtherGame { found: &'static str, wanted: &'static str },
    #[error("not valid JSON: {0}")]
    Json(String),
    #[error("this is a three-player game, where one of four is wanted")]
    ThreePlayers,
    #[error("{0}")]
    Malformed(String),
    #[error(transparent)]
    Play(#[from] Cause),
}

/// A problem, and the hand in which it lies if it lies in one.
#[derive(Debug)]
pub(super) struct GameError {
    pub hand: Option<usize>,
    pub problem: Problem,
}

impl GameError {
    pub fn in_hand(hand: usize, problem: Problem) -> GameError {
        GameError { hand: Some(hand), problem }
    }
}

impl From<Problem> for GameError {
    fn from(problem: Problem) -> GameError {
        GameError { hand: None, problem }
    }
}

impl From<Fault> for GameError {
    fn from(fault: Fault) -> GameError {
        GameError { hand: Some(fault.hand), problem: fault.cause.into() }
    }
}

#[derive(Debug, thiserror::Error)]
pub struct Refused {
    pub file: String,
    /// Counted from 0.
    pub hand: Option<usize>,
    pub problem: Problem,
}

impl Refused {
    pub(super) fn new(file: String, error: impl Into<GameError>) -> Refused {
        let GameError { hand, problem } = error.into();
        Refused { file, hand, problem }
    }

    /// The problem in words. These may quote the file, so they are made safe for a terminal.
    pub fn message(&self) -> String {
        printable(&self.problem.to_string()).chars().take(600).collect()
    }
}

impl fmt::Display for Refused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.file)?;
        self.hand.map_or(Ok(()), |hand| write!(f, "hand {hand}: "))?;
        f.write_str(&self.message())
    }
}

pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
