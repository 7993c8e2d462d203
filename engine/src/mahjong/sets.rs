//! Sets of kinds, tiles and seats, each one machine word.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::{Kind, Seat, Suit, Tile};

macro_rules! bit_set {
    ($(#[$doc:meta])* $set:ident, $member:ident, $bits:ty, $size:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        pub struct $set(pub(super) $bits);

        impl $set {
            /// No member.
            pub const EMPTY: $set = $set(0);
            /// Every member.
            pub const ALL: $set = $set((1 << $size) - 1);

            /// Bit `i` stands for the member whose index is `i`. Bits past the last member are dropped.
            #[inline]
            pub const fn from_bits(bits: $bits) -> $set {
                $set(bits & $set::ALL.0)
            }

            /// The inverse of [`Self::from_bits`].
            #[inline]
            pub const fn bits(self) -> $bits {
                self.0
            }

            /// A set of one.
            #[inline]
            pub const fn of(member: $member) -> $set {
                $set(1 << member.0)
            }

            /// Whether this is a member.
            #[inline]
            pub const fn contains(self, member: $member) -> bool {
                self.0 >> member.0 & 1 != 0
            }

            /// Whether the two sets share a member.
            #[inline]
            pub const fn intersects(self, other: $set) -> bool {
                self.0 & other.0 != 0
            }

            /// Whether `other` has every member of this set.
            #[inline]
            pub const fn is_subset(self, other: $set) -> bool {
                self.0 & !other.0 == 0
            }

            /// Whether it has no member.
            #[inline]
            pub const fn is_empty(self) -> bool {
                self.0 == 0
            }

            /// The number of members.
            #[inline]
            pub const fn len(self) -> usize {
                self.0.count_ones() as usize
            }

            /// Adds a member, if it is absent.
            #[inline]
            pub const fn insert(&mut self, member: $member) {
                self.0 |= 1 << member.0;
            }

            /// Removes a member, if it is present.
            #[inline]
            pub const fn remove(&mut self, member: $member) {
                self.0 &= !(1 << member.0);
            }

            /// The member with the lowest index.
            #[inline]
            pub const fn first(self) -> Option<$member> {
                if self.is_empty() { None } else { Some($member(self.0.trailing_zeros() as u8)) }
            }

            /// The members, lowest index first.
            #[inline]
            pub fn iter(self) -> Members<$set> {
                Members(self)
            }
        }

        impl Iterator for Members<$set> {
            type Item = $member;

            #[inline]
            fn next(&mut self) -> Option<$member> {
                let member = self.0.first()?;
                self.0.0 &= self.0.0 - 1;
                Some(member)
            }
        }

        impl IntoIterator for $set {
            type Item = $member;
            type IntoIter = Members<$set>;

            #[inline]
            fn into_iter(self) -> Members<$set> {
                self.iter()
            }
        }

        impl FromIterator<$member> for $set {
            #[inline]
            fn from_iter<I: IntoIterator<Item = $member>>(members: I) -> $set {
                members.into_iter().fold($set::EMPTY, |set, member| set | $set::of(member))
            }
        }

        impl BitOr for $set {
            type Output = $set;

            #[inline]
            fn bitor(self, other: $set) -> $set {
                $set(self.0 | other.0)
            }
        }

        impl BitOrAssign for $set {
            #[inline]
            fn bitor_assign(&mut self, other: $set) {
                self.0 |= other.0;
            }
        }

        impl BitAnd for $set {
            type Output = $set;

            #[inline]
            fn bitand(self, other: $set) -> $set {
                $set(self.0 & other.0)
            }
        }

        impl Sub for $set {
            type Output = $set;

            #[inline]
            fn sub(self, other: $set) -> $set {
                $set(self.0 & !other.0)
            }
        }

        impl fmt::Debug for $set {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_set().entries(self.iter()).finish()
            }
        }
    };
}

/// The members of a set, lowest index first.
#[derive(Clone)]
pub struct Members<S>(S);

bit_set!(
    /// A set of kinds, such as a hand's waits.
    KindSet, Kind, u64, Kind::COUNT
);
bit_set!(
    /// A set of tiles, in which a red five and a plain one are different members.
    TileSet, Tile, u64, Tile::COUNT
);
bit_set!(
    /// A set of seats.
    SeatSet, Seat, u8, 4
);

impl KindSet {
    /// The ones and nines.
    pub const TERMINALS: KindSet = KindSet::in_every_suit(0b1_0000_0001);
    /// East, south, west and north.
    pub const WINDS: KindSet = KindSet(0b1111 << 27);
    /// White, green and red.
    pub const DRAGONS: KindSet = KindSet(0b111 << 31);
    /// The winds and dragons.
    pub const HONORS: KindSet = KindSet(KindSet::WINDS.0 | KindSet::DRAGONS.0);
    /// The terminals and honors.
    pub const ORPHANS: KindSet = KindSet(KindSet::TERMINALS.0 | KindSet::HONORS.0);
    /// The ones to the sevens.
    pub(super) const RUN_STARTS: KindSet = KindSet::in_every_suit(0b111_1111);

    /// The same numbers in each of the three suits; bit 0 of `numbers` is the one.
    pub const fn in_every_suit(numbers: u16) -> KindSet {
        let numbers = numbers as u64 & 0x1ff;
        KindSet(numbers | numbers << 9 | numbers << 18)
    }

    /// Every kind of one suit.
    #[inline]
    pub const fn suit(suit: Suit) -> KindSet {
        KindSet::from_bits(0x1ff << (suit as u8 * 9))
    }

    /// These kinds, and every kind near enough to share a run with one of them.
    #[inline]
    pub const fn with_neighbours(self) -> KindSet {
        const fn widen(bits: u64) -> u64 {
            let (below_nine, above_one) = (KindSet::in_every_suit(0xff).0, KindSet::in_every_suit(0x1fe).0);
            bits | (bits & below_nine) << 1 | (bits & above_one) >> 1
        }
        KindSet(widen(widen(self.0)))
    }

    /// Every tile of these kinds, red fives included.
    #[inline]
    pub const fn tiles(self) -> TileSet {
        let reds = (self.0 >> 4 & 1) | (self.0 >> 12 & 2) | (self.0 >> 20 & 4);
        TileSet(self.0 | reds << 34)
    }
}

impl TileSet {
    /// The kinds of these tiles, with a red five counted as a five.
    #[inline]
    pub const fn kinds(self) -> KindSet {
        let reds = self.0 >> 34;
        KindSet::from_bits(self.0 | (reds & 1) << 4 | (reds & 2) << 12 | (reds & 4) << 20)
    }
}
