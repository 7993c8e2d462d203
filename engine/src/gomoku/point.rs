//! The board's intersections, and sets of them.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};
use std::str::FromStr;

/// Lines in each direction.
pub const SIZE: usize = 15;
/// Intersections on the board.
pub const POINTS: usize = SIZE * SIZE;

/// The four ways that a row can run, as steps in x and y.
pub const DIRECTIONS: [(i32, i32); 4] = [(1, 0), (0, 1), (1, 1), (-1, 1)];

/// An intersection. `x` and `y` count from 0 at the top left, and names from `a1` at the bottom left.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(u8);

impl Point {
    /// `h8`.
    pub const CENTRE: Point = Point(POINTS as u8 / 2);

    /// `None` off the board.
    #[inline]
    pub const fn at(x: i32, y: i32) -> Option<Point> {
        let size = SIZE as i32;
        if 0 <= x && x < size && 0 <= y && y < size { Some(Point((y * size + x) as u8)) } else { None }
    }

    /// Row by row, from the top.
    pub fn all() -> impl Iterator<Item = Point> {
        (0..POINTS as u8).map(Point)
    }

    /// `y * SIZE + x`.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The column, from 0 at the left.
    #[inline]
    pub const fn x(self) -> i32 {
        self.0 as i32 % SIZE as i32
    }

    /// The row, from 0 at the top.
    #[inline]
    pub const fn y(self) -> i32 {
        self.0 as i32 / SIZE as i32
    }

    /// The point `steps` along a direction, if it is on the board.
    #[inline]
    pub const fn shifted(self, (x, y): (i32, i32), steps: i32) -> Option<Point> {
        Point::at(self.x() + x * steps, self.y() + y * steps)
    }

    /// In king's moves.
    #[inline]
    pub fn distance(self, other: Point) -> usize {
        self.x().abs_diff(other.x()).max(self.y().abs_diff(other.y())) as usize
    }

    #[doc(hidden)]
    pub fn images(self) -> [Point; 8] {
        self.symmetries()
    }

    /// Where the point goes under each of the board's eight symmetries, the identity first.
    pub fn symmetries(self) -> [Point; 8] {
        std::array::from_fn(|symmetry| {
            let flip =
                |value: i32, bit: usize| if symmetry & bit == 0 { value } else { SIZE as i32 - 1 - value };
            let (x, y) = (flip(self.x(), 1), flip(self.y(), 2));
            if symmetry & 4 == 0 { Point::at(x, y) } else { Point::at(y, x) }.expect("the board is square")
        })
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", char::from(b'a' + self.x() as u8), SIZE as i32 - self.y())
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A name outside `a1` to `o15`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no point {0:?}: points are a1 to o15")]
pub struct UnknownPoint(String);

impl FromStr for Point {
    type Err = UnknownPoint;

    fn from_str(name: &str) -> Result<Point, UnknownPoint> {
        Point::all().find(|point| point.to_string() == name).ok_or_else(|| UnknownPoint(name.to_owned()))
    }
}

/// A set of points, as one bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PointSet([u64; 4]);

impl PointSet {
    /// The whole board.
    pub const ALL: PointSet = PointSet([!0, !0, !0, (1 << (POINTS - 192)) - 1]);

    /// Whether the point is a member.
    #[inline]
    pub const fn contains(&self, point: Point) -> bool {
        self.0[point.index() / 64] >> (point.index() % 64) & 1 == 1
    }

    /// Adds the point if it is absent, and removes it if it is present.
    #[inline]
    pub const fn toggle(&mut self, point: Point) {
        self.0[point.index() / 64] ^= 1 << (point.index() % 64);
    }

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has no point.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    /// The points, row by row from the top.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = Point> {
        let mut index = 0;
        std::iter::from_fn(move || {
            while *self.0.get(index)? == 0 {
                index += 1;
            }
            let bit = self.0[index].trailing_zeros();
            self.0[index] &= self.0[index] - 1;
            Some(Point(index as u8 * 64 + bit as u8))
        })
    }

    #[inline]
    fn zip(self, other: PointSet, join: impl Fn(u64, u64) -> u64) -> PointSet {
        PointSet(std::array::from_fn(|index| join(self.0[index], other.0[index])))
    }
}

impl FromIterator<Point> for PointSet {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> PointSet {
        let mut set = PointSet::default();
        points.into_iter().for_each(|point| set.0[point.index() / 64] |= 1 << (point.index() % 64));
        set
    }
}

impl BitOr for PointSet {
    type Output = PointSet;

    #[inline]
    fn bitor(self, other: PointSet) -> PointSet {
        self.zip(other, |a, b| a | b)
    }
}

impl BitAnd for PointSet {
    type Output = PointSet;

    #[inline]
    fn bitand(self, other: PointSet) -> PointSet {
        self.zip(other, |a, b| a & b)
    }
}

impl Sub for PointSet {
    type Output = PointSet;

    #[inline]
    fn sub(self, other: PointSet) -> PointSet {
        self.zip(other, |a, b| a & !b)
    }
}
