//! The winning hand of greatest reward within a pool of tiles.
//!
//! A pool of thirty tiles holds only some dozens of winning hands, so all are visited, with bit
//! operations, and the maximum is exact.

use rand::{Rng as _, RngExt};
use yomi_engine::riichi::{Kind, KindCounts, KindSet, Points, SeatView, Suit};

use super::runs::{for_each_runs, run};
use super::value::{Appraiser, SIMPLES, Sets};
use crate::rng::Rng;

/// Rewards are whole numbers, so that equal ones tie exactly. This stands for 1.
pub(super) const FULL_REWARD: f64 = 1e9;

/// The paper's R = αP/M + (1 − α)U/13, for one hand at one moment.
pub(super) struct Search<'a> {
    appraiser: Appraiser<'a>,
    hand: KindCounts,
    sets_wanted: u8,
    per_point: u32,
    per_kept_tile: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Best {
    pub reward: u32,
    /// The kinds of which the winning hand leaves a held tile over.
    pub unused: KindSet,
}

/// A winning hand in the making. Held tiles are used before drawn ones.
#[derive(Clone, Copy, Default)]
struct Partial {
    /// What is left of the pool, and of the held tiles in it.
    pool: KindCounts,
    held: KindCounts,
    kept: u8,
    sets: Sets,
}

impl Partial {
    /// Takes one tile of each of up to three neighbouring kinds.
    #[inline(always)]
    fn take(&mut self, lowest: Kind, kinds: KindSet) {
        let kept = (kinds & self.held.at_least(1)).bits() >> lowest.index();
        self.kept += [0, 1, 1, 2, 1, 2, 2, 3][kept as usize & 7];
        self.sets.kinds |= kinds;
        self.sets.drawn |= kinds - self.held.at_least(1);
        self.pool.remove(kinds);
        self.held.remove(kinds);
    }

    #[inline(always)]
    fn with_copies(mut self, kind: Kind, copies: u8) -> Partial {
        (0..copies).for_each(|_| self.take(kind, KindSet::of(kind)));
        self
    }
}

/// The best hand so far. Ties fall by lot: taking the first would favour the low tiles of man.
struct Leader {
    best: Best,
    lot: u64,
    salt: u64,
}

impl Leader {
    #[inline(always)]
    fn offer(&mut self, reward: u32, unused: KindSet) {
        let mixed = (unused.bits() ^ self.salt).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let lot = (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        if (reward, lot) > (self.best.reward, self.lot) {
            (self.best, self.lot) = (Best { reward, unused }, lot);
        }
    }
}

impl<'a> Search<'a> {
    pub fn new(view: &'a SeatView, alpha: f64, riichi: bool) -> Search<'a> {
        // M is as printed, though a non-dealer's yakuman is 32,000.
        let most_points = if view.seat == view.table.dealer() { 48_000.0 } else { 36_000.0 };
        Search {
            appraiser: Appraiser::new(view, riichi),
            hand: *view.hand().counts(),
            sets_wanted: 4 - view.melds().len() as u8,
            per_point: (FULL_REWARD * alpha / most_points) as u32,
            per_kept_tile: (FULL_REWARD * (1.0 - alpha) / 13.0) as u32,
        }
    }

    /// `pool` is the hand and the draws.
    pub fn best_hand(&self, pool: KindCounts, rng: &mut Rng) -> Option<Best> {
        let mut leader = Leader { best: Best::default(), lot: 0, salt: rng.next_u64() };
        let start = Partial { pool, held: self.hand, ..Partial::default() };
        if self.sets_wanted == 4 {
            self.seven_pairs(&start, rng, &mut leader);
            self.thirteen_orphans(&start, &mut leader);
        }
        self.add_triplets(&start, self.sets_wanted, KindSet::ALL, &mut leader);
        Some(leader.best).filter(|best| best.reward > 0)
    }

    #[inline(always)]
    fn reward(&self, points: Points, kept: u8) -> u32 {
        self.per_point * points as u32 + self.per_kept_tile * u32::from(kept)
    }

    /// Triplets come before runs, and each in rising order, so that no reading is visited twice.
    fn add_triplets(&self, from: &Partial, wanted: u8, mut allowed: KindSet, leader: &mut Leader) {
        if wanted == 0 {
            return self.add_pair(from, leader);
        }
        for_each_runs(from.pool, wanted, &mut |starts| {
            let mut hand = *from;
            for start in starts {
                hand.take(*start, run(*start));
                self.appraiser.note_run(&mut hand.sets, *start);
            }
            self.add_pair(&hand, leader);
        });
        for kind in allowed & from.pool.at_least(3) {
            allowed.remove(kind);
            let mut next = from.with_copies(kind, 3);
            self.appraiser.note_triplet(&mut next.sets, kind);
            self.add_triplets(&next, wanted - 1, allowed, leader);
        }
    }

    fn add_pair(&self, from: &Partial, leader: &mut Leader) {
        if self.reward(self.appraiser.yakuman, from.kept + 2) < leader.best.reward {
            return;
        }
        let worth = self.appraiser.worth_of(&from.sets);
        let (held, held_twice) = (from.held.at_least(1), from.held.at_least(2));
        for pair in from.pool.at_least(2) {
            let kept = from.kept + u8::from(held.contains(pair)) + u8::from(held_twice.contains(pair));
            let drawn = from.sets.drawn | (KindSet::of(pair) - held_twice);
            if let Some(points) = self.appraiser.standard(&from.sets, &worth, pair, drawn) {
                let reward = self.reward(points, kept);
                if reward >= leader.best.reward {
                    leader.offer(reward, from.held.without(KindSet::of(pair), 2).at_least(1));
                }
            }
        }
    }

    /// Ten pairs make 120 hands. But once the yaku and the dora are settled, the best pairs are
    /// simply those most held, so only one hand is tried for each yaku and each choice of dora.
    fn seven_pairs(&self, start: &Partial, rng: &mut Rng, leader: &mut Leader) {
        let all_pairs = start.pool.at_least(2);
        for numbers in [KindSet::ALL, SIMPLES, KindSet::ORPHANS] {
            if (all_pairs & numbers).len() < 7 {
                continue;
            }
            let [man, pin, sou] = Suit::NUMBERED.map(KindSet::suit);
            let honors = KindSet::HONORS;
            for suits in [KindSet::ALL, man | honors, pin | honors, sou | honors, man, pin, sou, honors] {
                let pairs = all_pairs & numbers & suits;
                if pairs.len() < 7 {
                    continue;
                }
                let bonuses = pairs & self.appraiser.bonus_kinds;
                for chosen in subsets(bonuses).filter_map(|dora| self.fill_pairs(dora, pairs - bonuses, rng))
                {
                    let kept =
                        (chosen & self.hand.at_least(1)).len() + (chosen & self.hand.at_least(2)).len();
                    let reward = self.reward(self.appraiser.seven_pairs(chosen), kept as u8);
                    leader.offer(reward, self.hand.without(chosen, 2).at_least(1));
                }
            }
        }
    }

    /// Makes `chosen` up to seven from `others`, the most held first.
    fn fill_pairs(&self, mut chosen: KindSet, others: KindSet, rng: &mut Rng) -> Option<KindSet> {
        let mut wanted = 7_usize.checked_sub(chosen.len()).filter(|wanted| *wanted <= others.len())?;
        for held in [self.hand.at_least(2), self.hand.at_least(1), KindSet::ALL] {
            let mut group = (others & held) - chosen;
            let size = group.len();
            for left in (wanted..size).rev() {
                group.remove(group.iter().nth(rng.random_range(0..=left))?);
            }
            chosen |= group;
            wanted = wanted.saturating_sub(size);
            if wanted == 0 {
                break;
            }
        }
        Some(chosen)
    }

    fn thirteen_orphans(&self, start: &Partial, leader: &mut Leader) {
        if KindSet::ORPHANS.is_subset(start.pool.at_least(1)) {
            for pair in KindSet::ORPHANS & start.pool.at_least(2) {
                let hand = KindSet::ORPHANS
                    .iter()
                    .chain([pair])
                    .fold(*start, |hand, kind| hand.with_copies(kind, 1));
                leader.offer(self.reward(self.appraiser.yakuman, hand.kept), hand.held.at_least(1));
            }
        }
    }
}

fn subsets(of: KindSet) -> impl Iterator<Item = KindSet> {
    let smaller = move |subset: &KindSet| Some(KindSet::from_bits(subset.bits().checked_sub(1)?) & of);
    std::iter::successors(Some(of), smaller)
}
