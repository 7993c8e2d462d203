//! What a hand could become, given which tiles are likely to come.

use yomi_engine::mahjong::{Hand, Kind, KindSet, Tile};

use super::Context;
use super::completions::{Completions, Weights};

/// The factor for each copy of a missing tile. It is twice breadth's, and so looks further from the
/// nearest hands. These four factors only shape features; the network learns what each is worth.
const MISSING: f32 = 0.02;
/// The third copy of a value honor can be called, and brings a yaku.
const YAKUHAI_TRIPLET: f32 = 2.5;
/// In the sum for value, each dora and each simple tile that a complete hand uses multiplies its weight.
const DORA: f32 = 1.8;
const SIMPLE: f32 = 1.15;

/// One sum over the complete hands that a hand could become.
#[derive(Clone, Debug)]
struct Sum {
    for_value: bool,
    weights: Weights,
    completions: Completions,
}

/// A hand before its discard.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    hand: Hand,
    /// For speed, and for value.
    sums: [Sum; 2],
}

fn weights<const N: usize>(context: &Context<'_, N>, hand: &Hand, kind: Kind, for_value: bool) -> [f32; 5] {
    let (held, left) = (hand.count(kind), f32::from(context.unseen[kind.index()]));
    let per_copy = MISSING * context.per_copy[kind.index()] / context.per_tile;
    let mut weights = [1.0; 5];
    for needed in usize::from(held) + 1..5 {
        let missing = (needed - usize::from(held)) as f32;
        weights[needed] = weights[needed - 1] * per_copy * (left + 1.0 - missing).max(0.0) / missing;
    }
    if context.yakuhai.contains(kind) {
        weights[3] *= if for_value { YAKUHAI_TRIPLET * DORA } else { YAKUHAI_TRIPLET };
    }
    if for_value {
        let dora = if context.dora.contains(kind) { DORA } else { 1.0 };
        let each = if kind.is_orphan() { dora } else { dora * SIMPLE };
        let mut factor = if hand.reds().contains(kind) { DORA } else { 1.0 };
        for weight in &mut weights[1..] {
            factor *= each;
            *weight *= factor;
        }
    }
    weights
}

impl Shape {
    pub fn new<const N: usize>(context: &Context<'_, N>, hand: Hand) -> Shape {
        let sum = |for_value| {
            let mut all = [[0.0; 5]; Kind::COUNT];
            Kind::all().for_each(|kind| all[kind.index()] = weights(context, &hand, kind, for_value));
            Sum { for_value, completions: Completions::new(&all, hand.len() / 3), weights: all }
        };
        Shape { hand, sums: [false, true].map(sum) }
    }

    pub fn is_of(&self, hand: &Hand) -> bool {
        self.hand == *hand
    }

    /// The log of each sum once this tile, if any, has gone.
    pub fn logs_without<const N: usize>(&self, context: &Context<'_, N>, discard: Option<Tile>) -> [f32; 2] {
        let hand = discard.map_or(self.hand, |tile| self.hand.without(tile));
        let kind = discard.map_or(Kind::HAKU, Tile::kind);
        self.sums.each_ref().map(|sum| {
            (sum.completions.total(kind, &weights(context, &hand, kind, sum.for_value)) + 1e-12).ln()
        })
    }

    /// By kind: the chance that a held copy is not in the final hand, and so has yet to be discarded.
    pub fn spare_chances(&self) -> [f32; Kind::COUNT] {
        let (sum, mut chances) = (&self.sums[1], [0.0; Kind::COUNT]);
        for kind in self.hand.kinds() {
            chances[kind.index()] = 1.0 - sum.completions.need(kind, &self.hand, &sum.weights);
        }
        chances
    }

    /// By kind: what drawing it would add to the log of the sum for value.
    pub fn draw_gains<const N: usize>(&self, context: &Context<'_, N>) -> [f32; Kind::COUNT] {
        let (sum, mut gains) = (&self.sums[1], [0.0; Kind::COUNT]);
        let now = sum.completions.total(Kind::HAKU, &sum.weights[Kind::HAKU.index()]) + 1e-12;
        for kind in KindSet::ALL - self.hand.at_least(4) {
            let mut one = Hand::default();
            self.hand.copies(kind).chain([kind.plain()]).for_each(|tile| one.add(tile));
            gains[kind.index()] =
                (sum.completions.total(kind, &weights(context, &one, kind, true)) / now).max(1.0).ln();
        }
        gains
    }
}

/// The draws that leave a hand as far from tenpai as it was, but wider.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Upgrades {
    /// The chance that a draw is one.
    pub chance: f32,
    /// The growth to expect of one draw, as a share of the present width.
    pub growth: f32,
}

impl Upgrades {
    /// A draw counts if it widens the hand by this factor.
    const LEAST: f32 = 1.2;

    /// `hand` is about to draw, and `improvers` are its own.
    pub fn of<const N: usize>(context: &Context<'_, N>, hand: &Hand, improvers: KindSet) -> Upgrades {
        // One tile is added, or a hand with no live wait would grow without bound.
        let width = |kinds: KindSet| context.draw_chance(kinds) + context.per_tile;
        let (now, mut upgrades) = (width(improvers), Upgrades::default());
        for kind in hand.kinds().with_neighbours() - improvers - hand.at_least(4) {
            let chance = context.draw_chance(KindSet::of(kind));
            if chance == 0.0 {
                continue;
            }
            let drawn = hand.with(kind.plain());
            let spares = drawn.best_discards() - KindSet::of(kind);
            let widths =
                spares.iter().map(|spare| width(drawn.without(drawn.plain_first(spare)).improvers()));
            let factor = widths.fold(now, f32::max) / now;
            upgrades.chance += chance * f32::from(factor >= Upgrades::LEAST);
            upgrades.growth += chance * (factor - 1.0);
        }
        upgrades
    }
}
