//! From han and fu to points.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::mahjong::{Points, Rules};

/// The named levels at which fu stop counting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Limit {
    Mangan,
    Haneman,
    Baiman,
    Sanbaiman,
    Yakuman,
}

/// The unit from which every payment for a hand is a rounded multiple.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BasePoints(pub Points);

impl BasePoints {
    /// 8,000 points for a non-dealer's ron.
    pub const MANGAN: BasePoints = BasePoints(2_000);

    /// For true yakuman, which count 13 han each.
    pub const fn yakuman(han: u8) -> BasePoints {
        BasePoints(8_000 * (han / 13) as Points)
    }

    /// For a hand with no true yakuman.
    #[inline]
    pub fn new<const N: usize>(han: u8, fu: u8, rules: &Rules<N>) -> BasePoints {
        BasePoints(match han {
            13.. if rules.counted_yakuman => 8_000,
            11.. => 6_000,
            8.. => 4_000,
            6.. => 3_000,
            _ => match Points::from(fu) << (han + 2) {
                1_920 if rules.kiriage_mangan => 2_000,
                base => base.min(2_000),
            },
        })
    }

    /// `None` below mangan.
    pub const fn limit(self) -> Option<Limit> {
        match self.0 {
            8_000.. => Some(Limit::Yakuman),
            6_000.. => Some(Limit::Sanbaiman),
            4_000.. => Some(Limit::Baiman),
            3_000.. => Some(Limit::Haneman),
            2_000.. => Some(Limit::Mangan),
            _ => None,
        }
    }

    /// What the discarder pays.
    #[inline]
    pub const fn ron(self, dealer_wins: bool) -> Points {
        self.times(if dealer_wins { 6 } else { 4 })
    }

    /// What one seat pays for a self-draw. It is double when the dealer wins or pays.
    #[inline]
    pub const fn tsumo_share(self, involves_dealer: bool) -> Points {
        self.times(if involves_dealer { 2 } else { 1 })
    }

    /// What the three seats pay together for a self-draw.
    #[inline]
    pub const fn tsumo(self, dealer_wins: bool) -> Points {
        self.tsumo_among::<4>(dealer_wins)
    }

    /// The same at a table of `N`. With three, the absent seat's share is lost.
    #[inline]
    pub const fn tsumo_among<const N: usize>(self, dealer_wins: bool) -> Points {
        self.tsumo_share(true) + (N as Points - 2) * self.tsumo_share(dealer_wins)
    }

    const fn times(self, factor: Points) -> Points {
        (self.0 * factor + 99) / 100 * 100
    }
}
