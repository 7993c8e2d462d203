//! The moves that a player has made in early positions. People and programs both repeat themselves.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use yomi_engine::gomoku::{Color, Point};

use crate::gomoku::Position;
use crate::gomoku::position::scramble;

/// Later positions hardly ever come again.
const MOST_STONES: usize = 30;

/// How a book is kept.
#[derive(Clone, Copy, Debug)]
pub(super) struct BookSettings {
    /// How many moves it remembers.
    pub moves: usize,
    /// How many moves on record count for as much as the opinion held without them.
    pub doubt: f32,
}

impl BookSettings {
    /// A couple of hundred games.
    pub const PLAYER: BookSettings = BookSettings { moves: 2_000, doubt: 6.0 };
    pub const CROWD: BookSettings = BookSettings { moves: 30_000, doubt: 1.5 };
}

/// A position, named so that all its turns and mirror images have the same name.
#[derive(Clone, Copy, Debug)]
pub(super) struct CanonicalPosition {
    key: u32,
    /// A bit for each symmetry that brings the position to its standard form.
    symmetries: u8,
}

impl CanonicalPosition {
    pub fn of(position: &Position) -> Option<CanonicalPosition> {
        if position.stone_count() > MOST_STONES {
            return None;
        }
        let mut keys = [0; 8];
        for color in Color::ALL {
            for stone in position.stones(color).iter() {
                let key = |image: Point| scramble((2 * image.index() + color.index()) as u64) as u32;
                keys.iter_mut().zip(stone.symmetries()).for_each(|(all, image)| *all ^= key(image));
            }
        }
        let key = keys.into_iter().min()?;
        Some(CanonicalPosition {
            key,
            symmetries: keys.iter().rev().fold(0, |bits, other| bits << 1 | u8::from(*other == key)),
        })
    }

    /// A move's name in the standard form.
    fn name(self, point: Point) -> u8 {
        let images = point.symmetries().into_iter().enumerate();
        let standard = images.filter(|(symmetry, _)| self.symmetries >> symmetry & 1 == 1);
        standard.map(|(_, image)| image.index() as u8).min().unwrap_or_default()
    }
}

/// Oldest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Book(VecDeque<(u32, u8)>);

impl Book {
    /// Forgets the oldest move, if that makes too many.
    pub fn write(&mut self, page: CanonicalPosition, point: Point, keeping: BookSettings) {
        self.0.push_back((page.key, page.name(point)));
        self.0.drain(..self.0.len().saturating_sub(keeping.moves));
    }

    /// How often each of the moves was played here. `None` if the position is new.
    pub fn counts(&self, page: CanonicalPosition, moves: &[Point]) -> Option<Vec<f32>> {
        let played: Vec<u8> =
            self.0.iter().filter(|(key, _)| *key == page.key).map(|(_, name)| *name).collect();
        let count = |name| played.iter().filter(|other| **other == name).count() as f32;
        (!played.is_empty()).then(|| moves.iter().map(|point| count(page.name(*point))).collect())
    }
}
