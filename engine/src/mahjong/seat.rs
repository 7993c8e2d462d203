//! Seats, winds, and values kept per seat.

use std::fmt;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_big_array::BigArray;
use ts_rs::TS;

use super::SeatSet;

/// A place at the table, fixed for the whole game. Seat 0 deals first.
///
/// Its own methods of turn order are for four players. [`Seats`] has them for any table.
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

/// The turn order of a table of `N`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Seats<const N: usize>;

impl<const N: usize> Seats<N> {
    /// In turn order.
    pub const ALL: [Seat; N] = *Seat::ALL.first_chunk().expect("a table has three or four seats");
    /// The same, as a set.
    pub const SET: SeatSet = SeatSet::from_bits((1 << N) - 1);

    /// The seat that plays `turns` turns after this one.
    #[inline]
    pub const fn after(seat: Seat, turns: u8) -> Seat {
        Seat(((seat.0 as usize + turns as usize) % N) as u8)
    }

    /// The seat that plays next.
    #[inline]
    pub const fn next(seat: Seat) -> Seat {
        Self::after(seat, 1)
    }

    /// How many turns after `other` a seat plays, from 0.
    #[inline]
    pub const fn turns_after(seat: Seat, other: Seat) -> u8 {
        ((seat.index() + N - other.index()) % N) as u8
    }

    /// Every seat in turn order, this one first.
    #[inline]
    pub fn starting_at(seat: Seat) -> [Seat; N] {
        std::array::from_fn(|turns| Self::after(seat, turns as u8))
    }

    /// The other seats, in turn order.
    #[inline]
    pub fn others(seat: Seat) -> impl DoubleEndedIterator<Item = Seat> + ExactSizeIterator + Clone {
        (1..N as u8).map(move |turns| Self::after(seat, turns))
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
#[derive(Clone, Copy, PartialEq, Eq, Hash, TS)]
pub struct BySeat<T, const N: usize>(#[ts(as = "Vec<T>")] pub [T; N]);

impl<T, const N: usize> BySeat<T, N> {
    /// Calls `value` for each seat in order.
    #[inline]
    pub fn from_fn(value: impl FnMut(Seat) -> T) -> BySeat<T, N> {
        BySeat(Seats::ALL.map(value))
    }

    /// Changes each seat's value.
    #[inline]
    pub fn map<U>(self, change: impl FnMut(T) -> U) -> BySeat<U, N> {
        BySeat(self.0.map(change))
    }

    /// The values in seat order.
    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }
}

impl<T, const N: usize> Index<Seat> for BySeat<T, N> {
    type Output = T;

    #[inline]
    fn index(&self, seat: Seat) -> &T {
        &self.0[seat.index()]
    }
}

impl<T, const N: usize> IndexMut<Seat> for BySeat<T, N> {
    #[inline]
    fn index_mut(&mut self, seat: Seat) -> &mut T {
        &mut self.0[seat.index()]
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for BySeat<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Default, const N: usize> Default for BySeat<T, N> {
    fn default() -> BySeat<T, N> {
        BySeat::from_fn(|_| T::default())
    }
}

impl<T: Serialize, const N: usize> Serialize for BySeat<T, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BigArray::serialize(&self.0, serializer)
    }
}

impl<'de, T: Deserialize<'de>, const N: usize> Deserialize<'de> for BySeat<T, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<BySeat<T, N>, D::Error> {
        BigArray::deserialize(deserializer).map(BySeat)
    }
}
