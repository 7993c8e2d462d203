//! What happens at a table. A game is the list of these, and every state is a fold over it.

use tinyvec::ArrayVec;

use super::{BySeat, Meld, Points, Score, Seat, SeatSet, Setup, Standings, Tile};

/// Events hold every seat's tiles. Players get a [`super::SeatView`] instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<const N: usize> {
    StartKyoku {
        setup: Setup<N>,
        dora_indicator: Tile,
        hands: BySeat<[Tile; 13], N>,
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
    /// A north set aside, which only three players do.
    Kita {
        seat: Seat,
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
        scores: BySeat<Points, N>,
    },
    Win(Win<N>),
    Ryukyoku(Ryukyoku<N>),
    EndKyoku,
    EndGame(Standings<N>),
}

/// A hand turned face up, sorted. It is a quarter the size of a [`super::Hand`], which keeps logs small.
pub type Shown = ArrayVec<[Tile; 14]>;

/// One seat's win. A double ron is two of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Win<const N: usize> {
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
    pub deltas: BySeat<Points, N>,
    /// After the payments.
    pub scores: BySeat<Points, N>,
}

/// A hand that nobody won.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ryukyoku<const N: usize> {
    pub reason: RyukyokuReason,
    /// The seats that show a ready hand.
    pub tenpai: SeatSet,
    /// Empty for a hand that stays face down.
    pub shown: BySeat<Shown, N>,
    /// How many concealed tiles each seat held.
    pub hand_lens: BySeat<u8, N>,
    pub deltas: BySeat<Points, N>,
    pub scores: BySeat<Points, N>,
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
pub trait EventSink<const N: usize = 4> {
    /// Called once for each event, in order.
    fn record(&mut self, event: &Event<N>);
}

impl<const N: usize> EventSink<N> for Vec<Event<N>> {
    #[inline]
    fn record(&mut self, event: &Event<N>) {
        self.push(*event);
    }
}

impl<const N: usize> EventSink<N> for () {
    #[inline]
    fn record(&mut self, _: &Event<N>) {}
}
