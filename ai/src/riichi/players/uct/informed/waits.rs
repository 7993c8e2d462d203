//! The waits that a ready seat may have, and how likely each is.

use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use tinyvec::ArrayVec;
use yomi_engine::riichi::{Kind, KindSet, TileCounts};

use crate::rng::Rng;

/// The tiles of a ready hand that are in no complete set: one, or a part set, or two pairs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wait {
    pub held: ArrayVec<[Kind; 4]>,
    pub on: KindSet,
}

pub(super) struct Waits {
    waits: Vec<Wait>,
    chances: WeightedIndex<f32>,
}

impl Waits {
    /// Those that are not furiten and can be made of `unseen` tiles, for a hand of `len` tiles.
    /// With `danger`, each kind completes the wait about as often as that says, relative to the rest.
    pub fn new(
        unseen: &TileCounts,
        genbutsu: KindSet,
        len: usize,
        danger: Option<&[f32; Kind::COUNT]>,
    ) -> Option<Waits> {
        let possible = |(wait, weight): &(Wait, f32)| {
            *weight > 0.0 && wait.held.len() <= len && !wait.on.intersects(genbutsu)
        };
        let (waits, mut weights): (Vec<Wait>, Vec<f32>) =
            every_wait(unseen).into_iter().filter(possible).unzip();
        if let Some(danger) = danger {
            fit(&waits, &mut weights, danger);
        }
        WeightedIndex::new(weights).ok().map(|chances| Waits { waits, chances })
    }

    pub fn sample(&self, rng: &mut Rng) -> &Wait {
        &self.waits[self.chances.sample(rng)]
    }
}

/// Each weight is the number of ways to hold the tiles, times how gladly players wait so.
fn every_wait(unseen: &TileCounts) -> Vec<(Wait, f32)> {
    let copies = |kind: Kind| f32::from(unseen.of_kind(kind));
    let pairs = |kind: Kind| copies(kind) * (copies(kind) - 1.0) / 2.0;
    let liking = |kind: Kind| if kind.is_orphan() { 1.0 } else { 0.5 };
    let wait = |held: &[Kind], on: KindSet| Wait { held: held.iter().copied().collect(), on };
    let mut waits = Vec::new();
    for kind in Kind::all() {
        waits.push((wait(&[kind], KindSet::of(kind)), 0.6 * liking(kind) * copies(kind)));
        for other in Kind::all().take(kind.index()) {
            let weight = 0.012 * liking(kind) * liking(other) * pairs(kind) * pairs(other);
            waits.push((wait(&[kind, kind, other, other], KindSet::of(kind) | KindSet::of(other)), weight));
        }
        if let Some(next) = kind.offset(1) {
            let ends: KindSet = [kind.offset(-1), kind.offset(2)].into_iter().flatten().collect();
            let liking = if ends.len() == 2 { 1.0 } else { 0.2 };
            waits.push((wait(&[kind, next], ends), liking * copies(kind) * copies(next)));
        }
        if let Some((middle, far)) = kind.offset(1).zip(kind.offset(2)) {
            waits.push((wait(&[kind, far], KindSet::of(middle)), 0.22 * copies(kind) * copies(far)));
        }
    }
    waits
}

/// Iterative proportional fitting of the weights to each kind's danger.
fn fit(waits: &[Wait], weights: &mut [f32], danger: &[f32; Kind::COUNT]) {
    for _ in 0..6 {
        let mut reached = [0.0; Kind::COUNT];
        for (wait, weight) in waits.iter().zip(&*weights) {
            wait.on.iter().for_each(|kind| reached[kind.index()] += weight);
        }
        for (wait, weight) in waits.iter().zip(&mut *weights) {
            let ratio = |kind: Kind| danger[kind.index()].max(1e-5) / reached[kind.index()];
            let product: f32 = wait.on.iter().map(ratio).product();
            *weight *= if wait.on.len() == 2 { product.sqrt() } else { product };
        }
    }
}
