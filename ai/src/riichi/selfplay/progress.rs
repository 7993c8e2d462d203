//! The curve of strength against games: matches against the first release, two seats each.

use rand::SeedableRng;
use rayon::prelude::*;
use yomi_engine::riichi::{BySeat, Rules, Seat, Seed};

use super::episode::{self, Seated};
use super::field::Field;
use crate::riichi::analysis::Aim;
use crate::riichi::players::yomi::first_release::FirstRelease;
use crate::riichi::style::Styles;
use crate::rng::Rng;
use crate::stats::{Cluster, Estimate};

/// Apart from the walls that it learns on.
const SERIES: u64 = 0x5e20 << 48;
/// A match has a game for every so many of training, within these bounds.
const TRAINING_PER_GAME: u64 = 16;
const GAMES: std::ops::RangeInclusive<u64> = 16..=2_048;
const REGULAR_GAP: u64 = 32_768;

/// Matches come at doubling gaps, and then at regular ones.
pub(super) fn is_due(games: u64) -> bool {
    games.is_multiple_of(REGULAR_GAP) || (games.is_power_of_two() && games >= REGULAR_GAP / 8)
}

/// One point of the curve.
pub(super) struct Point {
    pub trained_games: u64,
    pub match_games: u64,
    /// The first release's mean rank less the flagship's.
    pub lead: Estimate,
    /// The same with the luck of the draws taken out, which leaves the mean as it is.
    pub steadied_lead: Estimate,
}

pub(super) fn measure(field: &Field<'_>) -> Point {
    let trained_games = field.network.games;
    let pairs = (trained_games / TRAINING_PER_GAME).clamp(*GAMES.start(), *GAMES.end()) / 2;
    let pair = |number: u64| {
        let (mut lead, mut steadied) = (Cluster::default(), Cluster::default());
        for swapped in [false, true] {
            // The first seat is paired with each of the others in turn.
            let is_new = |seat: Seat| (seat.index() == 0 || seat.index() as u64 == 1 + number % 3) != swapped;
            let seats = BySeat::from_fn(|seat| match is_new(seat) {
                true => field.learner(seat, Styles::default(), Aim::Uma, false),
                false => Seated::Other(Box::new(FirstRelease::new(Styles::default()))),
            });
            let seed = Seed::numbered(SERIES + trained_games, number);
            let played = episode::play(Rules::TENHOU, seed, seats, &mut Rng::seed_from_u64(number));
            let ranks = played.game.standings().expect("the game is over").ranks;
            let new_seats = || Seat::ALL.into_iter().filter(|seat| is_new(*seat));
            let ahead: f32 = new_seats().map(|seat| 2.5 - f32::from(ranks[seat])).sum();
            lead.add(ahead);
            steadied.add(ahead - new_seats().map(|seat| played.luck[seat]).sum::<f32>());
        }
        (lead, steadied)
    };
    let (leads, steadied): (Vec<_>, Vec<_>) = (0..pairs).into_par_iter().map(pair).unzip();
    Point {
        trained_games,
        match_games: 2 * pairs,
        lead: Estimate::of(leads),
        steadied_lead: Estimate::of(steadied),
    }
}
