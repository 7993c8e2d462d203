//! The unseen tiles, from which hands are put together.

use rand::RngExt;
use yomi_engine::riichi::{Hand, Kind, KindSet, Tile, TileCounts};

use super::waits::Wait;
use crate::rng::Rng;

/// How often a set or the pair is tried for before a hand is given up.
const TRIES: usize = 60;

/// What the complete part of a hand is made of.
#[derive(Clone, Copy, Debug)]
pub(super) struct HandTemplate {
    pub kinds: KindSet,
    /// The chance that a set is tried as a triplet rather than as a run.
    pub triplets: f32,
    /// One triplet must be of these, unless there are none.
    pub yakuhai: KindSet,
}

#[derive(Clone, Copy)]
pub(super) struct Pool<'a> {
    /// Every unseen tile, taken or not, to draw lots from.
    all: &'a [Tile],
    at_first: &'a TileCounts,
    pub left: TileCounts,
}

impl<'a> Pool<'a> {
    pub fn new(all: &'a [Tile], counts: &'a TileCounts) -> Pool<'a> {
        Pool { all, at_first: counts, left: *counts }
    }

    /// A ready hand of `len` tiles. Its tiles are not taken yet.
    pub fn ready_hand(
        mut self,
        len: usize,
        wait: &Wait,
        recipe: HandTemplate,
        rng: &mut Rng,
    ) -> Option<Hand> {
        let mut hand = Hand::default();
        self.move_into(&mut hand, &wait.held, rng).then_some(())?;
        if wait.held.len() == 2 {
            self.add_group(&mut hand, recipe.kinds, rng, |kind, _| Some([kind; 2]))?;
        }
        if !recipe.yakuhai.is_empty() && !wait.on.intersects(recipe.yakuhai) && hand.len() < len {
            self.add_group(&mut hand, recipe.yakuhai, rng, |kind, _| Some([kind; 3]))?;
        }
        while hand.len() < len {
            self.add_group(&mut hand, recipe.kinds, rng, |kind, rng| {
                match rng.random::<f32>() < recipe.triplets {
                    true => Some([kind; 3]),
                    false => Some([kind.offset(-1)?, kind, kind.offset(1)?]),
                }
            })?;
        }
        Some(hand)
    }

    /// Takes one of the tiles left, each as likely as another.
    pub fn take_any(&mut self, rng: &mut Rng) -> Tile {
        loop {
            let tile = self.lot(rng);
            if rng.random_range(0..self.at_first[tile]) < self.left[tile] {
                self.left.take(tile);
                return tile;
            }
        }
    }

    fn lot(&self, rng: &mut Rng) -> Tile {
        self.all[rng.random_range(0..self.all.len() as u32) as usize]
    }

    fn add_group<const N: usize>(
        &mut self,
        hand: &mut Hand,
        kinds: KindSet,
        rng: &mut Rng,
        around: impl Fn(Kind, &mut Rng) -> Option<[Kind; N]>,
    ) -> Option<()> {
        let found = (0..TRIES).any(|_| {
            let Some(group) = around(self.lot(rng).kind(), rng) else { return false };
            // A group is as likely as the ways to make it, so one with a scarce tile is often refused.
            let ways = match group[0] == group[1] {
                true => self.left.of_kind(group[0]).saturating_sub(N as u8 - 1) * N as u8 * 2,
                false => self.left.of_kind(group[0]) * self.left.of_kind(group[N - 1]),
            };
            group.iter().all(|kind| kinds.contains(*kind))
                && rng.random_range(0..12) < ways
                && self.move_into(hand, &group, rng)
        });
        found.then_some(())
    }

    /// Moves a tile of each kind, or none if one is lacking.
    fn move_into(&mut self, hand: &mut Hand, kinds: &[Kind], rng: &mut Rng) -> bool {
        let needed = |kind: &Kind| kinds.iter().filter(|other| *other == kind).count();
        if kinds.iter().any(|kind| usize::from(self.left.of_kind(*kind)) < needed(kind)) {
            return false;
        }
        for &kind in kinds {
            let red = kind.red().filter(|red| rng.random_range(0..self.left.of_kind(kind)) < self.left[*red]);
            let tile = red.unwrap_or(kind.plain());
            self.left.take(tile);
            hand.add(tile);
        }
        true
    }
}
