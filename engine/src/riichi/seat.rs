//! Seats, winds, and values kept per seat.

use std::fmt;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A place at the table, fixed for the whole game. Seat 0 deals first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "u8")]
pub struct Seat(pub(super) u8);

impl Seat {
    /// In turn order.
    pub const ALL: [Seat; 4] = [Seat(0), Seat(1), Seat(2), Seat(3)];

    /// `None` above 3.
    #[inline]
    pub const fn from_index(index: usize) -> Option<Seat> {
        if index < 4 { Some(Seat(index as u8)) } else { None }
    }

    /// From 0 to 3.
    #[inline]
    pub const fn index(self) -> usize {
        // The mask lets the compiler drop bounds checks.
        self.0 as usize & 3
    }

    /// The seat that plays `turns` turns later.
    #[inline]
    pub const fn after(self, turns: u8) -> Seat {
        Seat(self.0.wrapping_add(turns) & 3)
    }

    /// The seat that plays next, which may chi from this one.
    #[inline]
    pub const fn next(self) -> Seat {
        self.after(1)
    }

    /// How many turns after `other` this seat plays, from 0 to 3.
    #[inline]
    pub const fn turns_after(self, other: Seat) -> u8 {
        self.0.wrapping_sub(other.0) & 3
    }

    /// The other three seats, in turn order.
    #[inline]
    pub const fn others(self) -> [Seat; 3] {
        [self.after(1), self.after(2), self.after(3)]
    }
}

/// A seat number above 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no seat {0}: seats are 0 to 3")]
pub struct UnknownSeat(u8);

impl TryFrom<u8> for Seat {
    type Error = UnknownSeat;

    fn try_from(index: u8) -> Result<Seat, UnknownSeat> {
        Seat::from_index(index.into()).ok_or(UnknownSeat(index))
    }
}

impl fmt::Display for Seat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "seat {}", self.0)
    }
}

/// A seat wind or a round wind. Written as in mjai.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
pub enum Wind {
    #[default]
    #[serde(rename = "E")]
    East,
    #[serde(rename = "S")]
    South,
    #[serde(rename = "W")]
    West,
    #[serde(rename = "N")]
    North,
}

impl Wind {
    /// In turn order, from the dealer's.
    pub const ALL: [Wind; 4] = [Wind::East, Wind::South, Wind::West, Wind::North];
}

/// One value for each seat.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct BySeat<T>(pub [T; 4]);

impl<T> BySeat<T> {
    /// Calls `value` for each seat in order.
    #[inline]
    pub fn from_fn(value: impl FnMut(Seat) -> T) -> BySeat<T> {
        BySeat(Seat::ALL.map(value))
    }

    /// Changes each seat's value.
    #[inline]
    pub fn map<U>(self, change: impl FnMut(T) -> U) -> BySeat<U> {
        BySeat(self.0.map(change))
    }

    /// The values in seat order.
    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }
}

impl<T> Index<Seat> for BySeat<T> {
    type Output = T;

    #[inline]
    fn index(&self, seat: Seat) -> &T {
        &self.0[seat.index()]
    }
}

impl<T> IndexMut<Seat> for BySeat<T> {
    #[inline]
    fn index_mut(&mut self, seat: Seat) -> &mut T {
        &mut self.0[seat.index()]
    }
}

impl<T: fmt::Debug> fmt::Debug for BySeat<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
