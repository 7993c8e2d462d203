//! What happens at a table. A game is the list of these, and every state is a fold over it.

use tinyvec::ArrayVec;

use super::{BySeat, Meld, Points, Score, Seat, SeatSet, Setup, Standings, Tile};

/// Events hold every seat's tiles. Players get a [`super::SeatView`] instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    StartKyoku {
        setup: Setup,
        dora_indicator: Tile,
        hands: BySeat<[Tile; 13]>,
    },
    Draw {
        seat: Seat,
        tile: Tile,
    },
    Discard {
        seat: Seat,
        tile: Tile,
        tsumogiri: bool,
    },
    /// A chi, a pon or any kan.
    Call {
        seat: Seat,
        meld: Meld,
    },
    Dora {
        indicator: Tile,
    },
    Riichi {
        seat: Seat,
    },
    /// The riichi discard was not won on, and the deposit is paid.
    RiichiAccepted {
        seat: Seat,
        scores: BySeat<Points>,
    },
    Win(Win),
    Ryukyoku(Ryukyoku),
    EndKyoku,
    EndGame(Standings),
}

/// A hand turned face up, sorted. It is a quarter the size of a [`super::Hand`], which keeps logs small.
pub type Shown = ArrayVec<[Tile; 14]>;

/// One seat's win. A double ron is two of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Win {
    pub seat: Seat,
    /// The seat that dealt in, or the winner for a self-draw.
    pub from: Seat,
    pub tile: Tile,
    /// The concealed tiles, without the winning one.
    pub hand: Shown,
    /// Empty unless the winner is in riichi.
    pub ura_indicators: ArrayVec<[Tile; 5]>,
    pub score: Score,
    /// The hand's value, without counters and deposits.
    pub points: Points,
    /// The seat that pays under the liability rule (pao).
    pub liable: Option<Seat>,
    /// Each seat's gain, with counters and deposits.
    pub deltas: BySeat<Points>,
    /// After the payments.
    pub scores: BySeat<Points>,
}

/// A hand that nobody won.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ryukyoku {
    pub reason: RyukyokuReason,
    /// The seats that show a ready hand.
    pub tenpai: SeatSet,
    /// Empty for a hand that stays face down.
    pub shown: BySeat<Shown>,
    /// How many concealed tiles each seat held.
    pub hand_lens: BySeat<u8>,
    pub deltas: BySeat<Points>,
    pub scores: BySeat<Points>,
}

/// Why a hand ended with no winner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RyukyokuReason {
    Exhaustive,
    NagashiMangan,
    NineTerminals(Seat),
    FourWinds,
    FourRiichi,
    FourKans,
    TripleRon,
}

impl RyukyokuReason {
    /// Whether the hand was cut short, and did not reach the end of the wall.
    pub const fn is_abortive(self) -> bool {
        !matches!(self, RyukyokuReason::Exhaustive | RyukyokuReason::NagashiMangan)
    }
}

/// Where the engine writes its events: a `Vec`, or `()` when a search has no use for them.
pub trait EventSink {
    /// Called once for each event, in order.
    fn record(&mut self, event: &Event);
}

impl EventSink for Vec<Event> {
    #[inline]
    fn record(&mut self, event: &Event) {
        self.push(*event);
    }
}

impl EventSink for () {
    #[inline]
    fn record(&mut self, _: &Event) {}
}
