//! The flagship's view of a decision, live at a practice table or afterwards in a review.
//! Chances are fractions, and ranks run from 1 to 4.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use yomi_engine::riichi::{Points, Seat, Tile};

use super::Reason;
use crate::mjai::Move;

/// The flagship's analysis of one decision, from only what the seat could see.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Advice {
    /// One for each distinct move, with the flagship's choice first.
    pub candidates: Vec<Candidate>,
    /// The other three seats, in turn order.
    pub reads: Vec<HandRead>,
}

/// A move, and the hand that it would leave.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Candidate {
    #[schema(value_type = Object)]
    pub action: Move,
    /// The tile discarded, or after a call or riichi the one that the flagship would discard.
    #[schema(value_type = Option<String>)]
    pub discard: Option<Tile>,
    /// How strongly the flagship leans to this move. These add up to one.
    pub preference: f64,
    pub expected_rank: f64,
    pub win_chance: f64,
    /// The points expected of a win, or 0 where the flagship sees none worth playing for.
    #[schema(value_type = i32)]
    pub hand_value: Points,
    /// 0 is tenpai, and -1 a win.
    pub shanten: i8,
    /// The tiles that would bring the hand a step closer.
    #[schema(value_type = Vec<String>)]
    pub improvers: Vec<Tile>,
    /// The unseen copies of the improvers.
    pub acceptance: u8,
    /// The chance that the discard deals in. It is 0 only if that is impossible.
    pub risk: f64,
    /// The seat that it is most likely to deal in to.
    #[schema(value_type = Option<u8>)]
    pub feared: Option<Seat>,
    /// Why the flagship's choice is better than this move, the weightiest first. Empty for the choice itself.
    #[serde(default)]
    #[schema(value_type = Vec<Object>)]
    pub reasons: Vec<Reason>,
    /// What this move has over the flagship's choice.
    #[serde(default)]
    #[schema(value_type = Vec<Object>)]
    pub merits: Vec<Reason>,
}

/// What the flagship reads in another seat's hand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct HandRead {
    #[schema(value_type = u8)]
    pub seat: Seat,
    pub tenpai: f64,
    /// What dealing in to it would cost, on average.
    #[schema(value_type = i32)]
    pub points: Points,
    /// The likeliest first. Empty while tenpai is too unlikely for them to mean much.
    pub waits: Vec<LikelyWait>,
}

/// A tile that an opponent may be waiting on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LikelyWait {
    #[schema(value_type = String)]
    pub pai: Tile,
    /// The chance that the seat can win on it, if it is tenpai.
    pub chance: f64,
}

/// `GET /api/games/{id}/review?seat=`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Review {
    #[schema(value_type = u8)]
    pub seat: Seat,
    /// Every time that the seat had more than one move, in the order of play.
    pub decisions: Vec<ReviewedDecision>,
    /// Indices in `decisions` of the inaccuracies and worse, the costliest first.
    pub mistakes: Vec<u32>,
    /// The expected rank whenever the seat was to move, and last the rank that it finished in.
    pub outlook: Vec<RankOutlook>,
}

/// One decision of the player, beside the flagship's advice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ReviewedDecision {
    /// How many of the record's events come before it.
    pub at: u32,
    pub advice: Advice,
    /// The index of the player's move among the candidates.
    pub played: u8,
    /// The expected places that it gave up against the flagship's choice. Never below 0.
    pub cost: f64,
    pub grade: Grade,
    /// What the other seats really held, in the order of `advice.reads`.
    pub hands: Vec<ActualHand>,
    /// The candidates whose discard another seat could have won on.
    pub deal_ins: Vec<DealIn>,
}

/// How a move compares with the flagship's, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Grade {
    /// The flagship's own choice.
    Best,
    /// Another move, which the flagship cannot tell to be worse.
    Close,
    Inaccuracy,
    Mistake,
    Blunder,
}

/// What an opponent really held at a decision.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct ActualHand {
    #[schema(value_type = u8)]
    pub seat: Seat,
    pub shanten: i8,
    #[schema(value_type = Vec<String>)]
    pub waits: Vec<Tile>,
    pub furiten: bool,
    /// For a ron on its best wait, without ura dora. `null` if no wait has a yaku.
    #[schema(value_type = Option<i32>)]
    pub points: Option<Points>,
}

/// A candidate, by its index, whose discard `seat` could have won on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
pub struct DealIn {
    pub candidate: u8,
    #[schema(value_type = u8)]
    pub seat: Seat,
    /// Without ura dora, counters and deposits.
    #[schema(value_type = i32)]
    pub points: Points,
}

/// The expected final rank after `at` events of the record.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct RankOutlook {
    pub at: u32,
    pub expected_rank: f64,
}
