//! What can be said of a player beside the other people of a server.
//!
//! Each rate is set against the others' in spots of the same kind, by plain counting. No trained model
//! takes part, so nothing here changes when one is retrained.

use serde::Serialize;

use super::Style;
use super::tallies::{BANDS, Count, Moment, Tally, Tendency};

/// Nobody counts for more than this many games, so that "the others" is never one keen player.
const MOST_GAMES_EACH: f32 = 20.0;
/// A difference is stated at this many standard errors. With 18 tendencies, one player in about twelve
/// who has none of them would be told of one by chance.
const CLEAR: f32 = 2.75;
/// It must also show by this many in each half of the games, and be large enough to notice.
const REPEATS: f32 = 1.0;
const LEAST_DIFFERENCE: f32 = 0.02;
const LEAST_SPOTS: f32 = 12.0;
/// The correlation between two choices in one hand, as a push is often followed by another.
const WITHIN_HAND: f32 = 0.2;

/// A habit that repeats, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    pub tendency: Tendency,
    /// The spots behind it. Older games count for less.
    pub spots: u32,
    /// The share of those in which the player showed it, and in which the others would have.
    pub rate: f32,
    pub others_rate: f32,
    /// The size of the difference, in standard errors.
    pub clarity: f32,
    /// Up to three decisions that went the way of the habit, newest first.
    pub moments: Vec<Moment>,
}

/// A player beside the others.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The others with games enough to be compared with.
    pub people: usize,
    /// The clearest first. Empty if there are fewer than [`Comparison::LEAST_PEOPLE`].
    pub findings: Vec<Finding>,
}

impl Comparison {
    pub const LEAST_PEOPLE: usize = 3;
    /// Of each of those.
    pub const LEAST_GAMES: u32 = 3;
}

impl Style {
    /// `others` must not include this player.
    pub fn compare(&self, others: &[&Style]) -> Comparison {
        let counted = |other: &&&Style| other.games >= Comparison::LEAST_GAMES && !other.tallies.is_empty();
        let people = others.iter().filter(counted).count();
        let find = |(index, (tendency, own)): (usize, (&Tendency, &Tally))| {
            finding(*tendency, own, &pooled(others, index))
        };
        let mut findings: Vec<Finding> = match people >= Comparison::LEAST_PEOPLE {
            true => Tendency::ALL.iter().zip(&self.tallies).enumerate().filter_map(find).collect(),
            false => Vec::new(),
        };
        findings.sort_by(|a, b| b.clarity.total_cmp(&a.clarity));
        Comparison { people, findings }
    }
}

fn pooled(others: &[&Style], index: usize) -> [Count; BANDS] {
    let mut pool = [Count::default(); BANDS];
    for other in others {
        let weight = (MOST_GAMES_EACH / other.games as f32).min(1.0);
        for half in other.tallies.get(index).into_iter().flat_map(|tally| &tally.halves) {
            for (sum, count) in pool.iter_mut().zip(half) {
                *sum = Count {
                    spots: sum.spots + weight * count.spots,
                    shown: sum.shown + weight * count.shown,
                };
            }
        }
    }
    pool
}

/// A player's count beside what the others would have done in the same spots.
#[derive(Default)]
struct Difference {
    spots: f32,
    shown: f32,
    expected: f32,
    variance: f32,
}

impl Difference {
    fn of(own: impl Iterator<Item = Count>, others: &[Count; BANDS]) -> Difference {
        let mut sum = Difference::default();
        for (own, others) in own.zip(others).filter(|(_, others)| others.spots >= 1.0) {
            // The variance is that of both together, so that a rate of 0 among few others proves nothing.
            let joint = (own.shown + others.shown + 0.5) / (own.spots + others.spots + 1.0);
            sum.spots += own.spots;
            sum.shown += own.shown;
            sum.expected += own.spots * others.shown / others.spots;
            sum.variance += joint * (1.0 - joint) * own.spots * (1.0 + own.spots / others.spots);
        }
        sum
    }

    fn standard_errors(&self, inflation: f32) -> f32 {
        (self.shown - self.expected) / (self.variance * inflation).sqrt().max(1e-3)
    }
}

fn finding(tendency: Tendency, own: &Tally, others: &[Count; BANDS]) -> Option<Finding> {
    let [odd, even] = own.halves;
    let both = odd
        .iter()
        .zip(even)
        .map(|(odd, even)| Count { spots: odd.spots + even.spots, shown: odd.shown + even.shown });
    let whole = Difference::of(both, others);
    let inflation = 1.0 + WITHIN_HAND * (whole.spots / own.hands.max(1.0) - 1.0).max(0.0);
    let errors = whole.standard_errors(inflation);
    let repeats = |half: &[Count; BANDS]| {
        Difference::of(half.iter().copied(), others).standard_errors(inflation) * errors.signum() >= REPEATS
    };
    let (rate, others_rate) = (whole.shown / whole.spots, whole.expected / whole.spots);
    let is_clear =
        whole.spots >= LEAST_SPOTS && errors.abs() >= CLEAR && (rate - others_rate).abs() >= LEAST_DIFFERENCE;
    (is_clear && own.halves.iter().all(repeats)).then(|| Finding {
        tendency,
        spots: whole.spots.round() as u32,
        rate,
        others_rate,
        clarity: errors.abs(),
        moments: own.moments[usize::from(errors > 0.0)].clone(),
    })
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::mahjong::style::tallies::Spot;
    use crate::rng::Rng;

    /// A player with `games` of ten spots, each with the odds and the chance of pushing that `spot` gives.
    fn player(games: u32, rng: &mut Rng, spot: impl Fn(u32, &mut Rng) -> (f32, f64)) -> Style {
        let mut style = Style::default();
        for game in 0..games {
            let spots = (0..10).map(|hand| {
                let (odds, chance) = spot(game, rng);
                Spot {
                    tendency: Tendency::Push,
                    shown: rng.random_bool(chance),
                    odds,
                    hand,
                    events_before: 7,
                }
            });
            style.count_spots(&spots.collect::<Vec<_>>(), 0, Some(&format!("game {game}")));
            style.games += 1;
        }
        style
    }

    fn club(rng: &mut Rng) -> Vec<Style> {
        let usual = |_, rng: &mut Rng| if rng.random_bool(0.5) { (-3.0, 0.1) } else { (3.0, 0.6) };
        (0..8).map(|_| player(30, rng, usual)).collect()
    }

    fn findings(style: &Style, club: &[Style]) -> Vec<Finding> {
        style.compare(&club.iter().collect::<Vec<_>>()).findings
    }

    #[test]
    fn a_habit_comes_with_both_rates_and_three_moments() {
        let mut rng = Rng::seed_from_u64(0);
        let found = findings(&player(30, &mut rng, |_, _| (-3.0, 0.4)), &club(&mut rng));
        let [found] = &found[..] else { panic!("{found:?}") };
        assert!((found.rate - 0.4).abs() < 0.07 && (found.others_rate - 0.1).abs() < 0.03, "{found:?}");
        assert_eq!(found.moments.len(), 3);
    }

    #[test]
    fn meeting_easier_spots_than_the_others_is_no_habit() {
        let mut rng = Rng::seed_from_u64(1);
        assert_eq!(findings(&player(60, &mut rng, |_, _| (3.0, 0.6)), &club(&mut rng)), []);
    }

    #[test]
    fn a_difference_in_only_one_half_of_the_games_is_not_stated() {
        let mut rng = Rng::seed_from_u64(2);
        let uneven = player(30, &mut rng, |game, _| (-3.0, if game % 2 == 0 { 0.9 } else { 0.05 }));
        assert_eq!(findings(&uneven, &club(&mut rng)), []);
    }

    #[test]
    fn with_too_few_people_nothing_is_claimed() {
        let mut rng = Rng::seed_from_u64(3);
        let (pusher, club) = (player(30, &mut rng, |_, _| (-3.0, 0.9)), club(&mut rng));
        assert_eq!(findings(&pusher, &club[..Comparison::LEAST_PEOPLE - 1]), []);
        assert_eq!(findings(&pusher, &club[..Comparison::LEAST_PEOPLE]).len(), 1);
    }
}
