//! What a room's websocket carries beside the game's events.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use yomi_engine::riichi::Tile;

use crate::api::{Advice, ErrorCode, RoomInfo};
use crate::mjai::{Event, Move};

/// In bytes. A move is far smaller, but some bots attach their reasoning.
pub const LARGEST_MESSAGE: usize = 64 * 1024;

/// Any frame that a program may get. `E` is the game's event, and `M` its move.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
pub enum Frame<E = Event, M = Move> {
    Event(E),
    Notice(Notice<M>),
    Bot(BotNotice<M>),
}

/// A client's answer to a prompt.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Answer<M = Move> {
    #[serde(flatten)]
    pub action: M,
    pub request_id: u32,
}

/// Frames from the server that every client gets. `M` is the game's move.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Notice<M = Move> {
    /// Answer with one of the moves, with `request_id` added.
    RequestAction {
        request_id: u32,
        possible_actions: Vec<M>,
        /// Absent when the clock is off.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        time: Option<TimeLeft>,
    },
    /// A message was refused and nothing changed. An open prompt stays open.
    Error {
        code: ErrorCode,
        message: String,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        request_id: Option<u32>,
    },
    /// The last move cannot be stored yet, or a tournament is paused. No clock runs until `resumed`.
    Paused {
        cause: PauseCause,
        message: String,
    },
    Resumed,
}

/// Why play stands still.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PauseCause {
    /// The database is unreachable, or too slow.
    Database,
    DiskFull,
    /// The organiser has paused the tournament. No other table is paused for this.
    Organiser,
}

/// A prompt's clock, counted from when the frame was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct TimeLeft {
    pub grace_ms: u32,
    pub bank_ms: u32,
    pub deadline_ms: u32,
}

/// Frames that only a bot account gets. `M` is the game's move.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum BotNotice<M = Move> {
    ActionAck(Ack<M>),
    /// Follows `end_game` at `/ws/validate`.
    ValidationResult {
        passed: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        reason: Option<String>,
    },
}

/// What became of a message, or of a prompt that got no answer in time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ack<M = Move> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub request_id: Option<u32>,
    pub status: AckStatus,
    /// Why the message was refused.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The move that was made for the bot.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub action: Option<M>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub elapsed_ms: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bank_consumed_ms: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bank_ms: Option<u32>,
}

impl<M> Ack<M> {
    /// An acknowledgement with no reason, move or times.
    pub fn new(request_id: Option<u32>, status: AckStatus) -> Ack<M> {
        Ack {
            request_id,
            status,
            reason: None,
            action: None,
            elapsed_ms: None,
            bank_consumed_ms: None,
            bank_ms: None,
        }
    }
}

/// What the server did with a bot's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AckStatus {
    Accepted,
    /// The move is illegal. The prompt stays open.
    Rejected,
    /// The message is not a move. The prompt stays open.
    Unparseable,
    /// The prompt that was answered is not open.
    Stale,
    /// Time ran out, and a move was made for the bot.
    Defaulted,
}

/// Frames that only a connection opened with `?client=web` gets. `H` is the game's hints, and `A` its advice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
#[allow(clippy::large_enum_variant, reason = "the variant is released, and a notice is only ever sent")]
pub enum WebNotice<H = Hints, A = Advice> {
    /// Sent first, and again whenever it changes.
    Room {
        room: RoomInfo,
    },
    /// The events so far were history; what follows is live.
    Synced,
    /// Sent when they change, after the events that changed them and before the prompt.
    Hints {
        hints: H,
    },
    /// The prompt needs no answer any more: it was answered, or its time ran out.
    PromptClosed {
        request_id: u32,
        timed_out: bool,
    },
    /// A result is on show. Play goes on when every person has sent `ready`, or after `wait_ms`.
    Intermission {
        wait_ms: u32,
    },
    Said {
        seat: u8,
        phrase: TablePhrase,
    },
    /// How many are watching, when that changes.
    Watchers {
        count: u32,
    },
    Pong,
    /// The answer to `advise`, which any connection may send. It is `null` if the AI was too busy.
    Advice {
        request_id: u32,
        advice: Option<A>,
    },
}

/// The fixed phrases of table chat. There is no free text, so no hand can be given away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum TablePhrase {
    Hello,
    GoodLuck,
    WellPlayed,
    Ouch,
    Thanks,
    Sorry,
    OneMoment,
    GoodGame,
}

/// What a client may send other than a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Signal {
    /// Done reading the result.
    Ready,
    /// Pages cannot see websocket pings, so they test the link with this.
    Ping,
    Say {
        phrase: TablePhrase,
    },
    /// Asks what the flagship would answer to the open prompt. Only a practice table allows it.
    Advise {
        request_id: u32,
    },
}

/// What the rules say about a seat's own hand, so that the client need hold none of them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Hints {
    /// The waits of the hand as it stood after its last discard, if it was tenpai.
    pub tenpai: Option<Tenpai>,
    /// On the seat's turn: each discard that would leave it tenpai.
    pub discards: Vec<TenpaiDiscard>,
    /// Set while the latest tile drawn or discarded completes the hand, but cannot win it.
    pub blocked: Option<BlockedWin>,
}

/// The waits of a ready hand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Tenpai {
    pub waits: Vec<Wait>,
    pub furiten: bool,
}

/// A tile that would complete the hand.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Wait {
    pub pai: Tile,
    /// Copies that this seat cannot see.
    pub left: u8,
    /// Whether a ron on it would have a yaku.
    pub has_yaku: bool,
}

/// A discard, and the waits that it would leave.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct TenpaiDiscard {
    pub pai: Tile,
    pub tenpai: Tenpai,
}

/// A tile that completes the hand, but that the seat may not win on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct BlockedWin {
    pub pai: Tile,
    pub reason: BlockReason,
}

/// Why a complete hand may not win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum BlockReason {
    Furiten,
    NoYaku,
}
