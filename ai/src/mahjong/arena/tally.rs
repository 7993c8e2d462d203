//! What one contestant did in one game.

use std::collections::BTreeMap;
use std::time::Duration;

use yomi_engine::mahjong::{Event, Points, Seat};

use crate::mahjong::player::Decision;
use crate::stats::Cluster;

#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// From 1 to 4.
    pub rank: u8,
    /// The rank, with a shared one counted as the mean of the places that it covers.
    pub place: f64,
    pub score: Points,
    pub hands: u64,
    pub deal_ins: u64,
    /// The value of the hands that it dealt into.
    pub points_dealt_in: Points,
    pub riichis: u64,
    pub open_hands: u64,
    pub win_points: Cluster,
    pub win_turns: Cluster,
    /// In milliseconds, over the decisions that offered a choice.
    pub thinking: Cluster,
    /// How many decisions fell in each band of time.
    pub bands: BTreeMap<i16, u32>,
    pub moves_made_for_it: u64,
}

/// Bands of thinking time are 9% wide.
const BANDS_PER_DOUBLING: f64 = 8.0;

fn band(milliseconds: f64) -> i16 {
    (milliseconds.max(1e-3).log2() * BANDS_PER_DOUBLING).ceil() as i16
}

/// The upper edge of a band, in milliseconds.
pub(super) fn band_edge(band: i16) -> f64 {
    (f64::from(band) / BANDS_PER_DOUBLING).exp2()
}

impl Tally {
    pub(super) fn note_decision<const N: usize>(
        &mut self,
        decision: &Decision<'_, N>,
        took: Duration,
        made_for_it: bool,
    ) {
        self.moves_made_for_it += u64::from(made_for_it);
        if decision.legal.len() > 1 {
            let milliseconds = took.as_secs_f64() * 1e3;
            self.thinking.add(milliseconds);
            *self.bands.entry(band(milliseconds)).or_default() += 1;
        }
    }

    pub fn note_game<const N: usize>(&mut self, own: Seat, events: &[Event<N>]) {
        let (mut turn, mut opened, mut dealt_in) = (1, false, false);
        for event in events {
            match *event {
                Event::Discard { seat, .. } if seat == own => turn += 1,
                Event::Call { seat, meld } if seat == own => opened |= meld.is_open(),
                Event::Riichi { seat } if seat == own => self.riichis += 1,
                Event::Win(win) if win.seat == own => {
                    self.win_points.add(win.points);
                    self.win_turns.add(turn);
                }
                Event::Win(win) if win.from == own => {
                    dealt_in = true;
                    self.points_dealt_in += win.points;
                }
                Event::EndKyoku => {
                    self.hands += 1;
                    self.open_hands += u64::from(opened);
                    self.deal_ins += u64::from(dealt_in);
                    (turn, opened, dealt_in) = (1, false, false);
                }
                Event::EndGame(standings) => {
                    self.rank = standings.ranks[own];
                    let sharing = standings.ranks.iter().filter(|rank| **rank == self.rank).count();
                    self.place = f64::from(self.rank) + (sharing - 1) as f64 / 2.0;
                    self.score = standings.scores[own];
                }
                _ => {}
            }
        }
    }
}
