//! Puzzles, and the scoring drill.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::riichi::{FuSource, Points, Seat, Tile, Yaku};

use super::{Advice, PlannedMove};
use crate::mjai::{Event, Hora};

/// What a puzzle asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PuzzleKind {
    /// What would you discard?
    Discard,
    /// Push or fold?
    Push,
    /// Call or pass?
    Call,
    /// Riichi or not?
    Riichi,
    /// Who is ready, and on what?
    Wait,
    /// What is this hand worth?
    Value,
    /// The scoring drill, which is unrated and is given only when asked for.
    Scoring,
}

/// A position and a question, without the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Puzzle {
    pub id: String,
    pub kind: PuzzleKind,
    /// `null` for one that is unrated.
    pub rating: Option<u16>,
    /// Whether it is one of the caller's own mistakes.
    pub own: bool,
    #[schema(value_type = u8)]
    pub seat: Seat,
    /// The hand so far as that seat saw it: mjai events, from a `start_game`.
    #[schema(value_type = Vec<Object>)]
    pub events: Vec<Event>,
    pub question: Question,
}

/// The options of a puzzle, of which a [`Guess`] names one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Question {
    /// For "push or fold?" the push comes first.
    Move { options: Vec<PlannedMove> },
    /// One opponent is ready, and can win on one of these.
    Wait {
        #[schema(value_type = Vec<String>)]
        options: Vec<Tile>,
    },
    /// What a ron by the seat `of` would cost. Each option is the least of a range that ends at the next.
    Value {
        #[schema(value_type = u8)]
        of: Seat,
        #[schema(value_type = Vec<i32>)]
        options: Vec<Points>,
    },
    /// The seat wins on `tile`, which it has just drawn if the options have a `tsumo`.
    Scoring {
        #[schema(value_type = String)]
        tile: Tile,
        /// The yaku that the tiles do not show, such as riichi.
        #[schema(value_type = Vec<String>)]
        circumstances: Vec<Yaku>,
        #[schema(value_type = Vec<String>)]
        ura_markers: Vec<Tile>,
        options: Vec<Payment>,
    },
}

/// What a win is paid, without counters and deposits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Payment {
    Ron {
        points: i32,
    },
    /// `dealer` is `null` if the dealer is the winner.
    Tsumo {
        each: i32,
        dealer: Option<i32>,
    },
}

/// `POST /api/puzzles/{id}/answer`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct Guess {
    /// An index in the question's options.
    pub option: u8,
    /// For a wait: who is ready.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<u8>)]
    pub seat: Option<Seat>,
}

/// How a guess fared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct PuzzleResult {
    pub solved: bool,
    pub answer: Guess,
    pub explanation: Explanation,
    /// What it did to the caller's puzzle rating. Only the first answer to a rated puzzle counts.
    pub rating_change: Option<i32>,
    /// When an own mistake comes back, in milliseconds since the Unix epoch. `null` once it is learned.
    #[ts(type = "number | null")]
    pub returns_at: Option<i64>,
}

/// Why the answer is right.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Explanation {
    /// `candidates` has the index in the advice of each option.
    Move { advice: Advice, candidates: Vec<u8> },
    /// `events` are the puzzle's, with nothing masked.
    Wait {
        #[schema(value_type = Vec<Object>)]
        events: Vec<Event>,
        /// By seat: the chance of tenpai that the flagship reads.
        tenpai: Vec<f64>,
        /// For each option.
        clues: Vec<WaitClue>,
        #[schema(value_type = Vec<String>)]
        waits: Vec<Tile>,
    },
    Value {
        #[schema(value_type = Vec<Object>)]
        events: Vec<Event>,
        clues: Vec<ValueClue>,
        /// What the flagship expects from what is on the table.
        #[schema(value_type = i32)]
        estimate: Points,
        /// For a ron on its best wait.
        #[schema(value_type = i32)]
        points: Points,
        #[schema(value_type = Vec<Object>)]
        yakus: Vec<(Yaku, u8)>,
    },
    Scoring {
        #[schema(value_type = Object)]
        win: Box<Hora>,
        #[schema(value_type = Vec<Object>)]
        fu: Vec<(FuSource, u8)>,
    },
}

/// What the table says of one tile as a ready seat's wait.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct WaitClue {
    /// `null` if nothing speaks against it.
    pub safety: Option<WaitSafety>,
    /// The flagship's chance that the seat can win on it.
    pub chance: f64,
}

/// Why a tile is unlikely to be a seat's wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WaitSafety {
    /// The seat has discarded it, or let it pass since its last discard.
    Genbutsu,
    /// Every two-sided wait on it would be furiten.
    Suji,
    /// Every two-sided wait on it would be furiten, or needs a tile of which all four are in sight.
    Kabe,
    /// An honor of which at most one is out of sight.
    SpentHonor,
    /// The seat is collecting another suit.
    OtherSuit,
}

/// What an open hand shows of its value, with the han that this is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ValueClue {
    Yakuhai {
        #[schema(value_type = String)]
        tile: Tile,
        han: u8,
    },
    /// Its melds are of one suit, which it hardly discards.
    Flush { han: u8 },
    /// It has three triplets out.
    Triplets { han: u8 },
    /// Its melds have no terminal or honor.
    Simples { han: u8 },
    /// The dora and red fives in its melds.
    Dora { han: u8 },
}

/// `GET /api/me/puzzles`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct PuzzleProgress {
    pub rating: i32,
    /// Whether too few puzzles are behind the rating for it to mean much.
    pub provisional: bool,
    /// Rated puzzles, by the first answer to each.
    pub attempted: u32,
    pub solved: u32,
    /// Whether today's puzzle was solved. `null` until it is tried.
    pub daily: Option<bool>,
    /// Own mistakes that are to be tried now, and those that come back later.
    pub mistakes_due: u32,
    pub mistakes_waiting: u32,
}
