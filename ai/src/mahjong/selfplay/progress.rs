//! The curve of strength against games: matches against a fixed player, with the seats shared out.

use rand::SeedableRng;
use rayon::prelude::*;
use yomi_engine::mahjong::{BySeat, Rules, Seat, Seats, Seed};

use super::episode::{self, Seated};
use super::field::Field;
use crate::mahjong::analysis::Aim;
use crate::mahjong::style::Styles;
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
    /// The yardstick's mean rank less the flagship's.
    pub lead: Estimate,
    /// The same with the luck of the draws taken out, which leaves the mean as it is.
    pub steadied_lead: Estimate,
}

pub(super) fn measure<const N: usize>(field: &Field<'_, N>) -> Point {
    let trained_games = field.network.games;
    let sets = (trained_games / TRAINING_PER_GAME).clamp(*GAMES.start(), *GAMES.end()) / 2;
    let pair = |number: u64| {
        let (mut lead, mut steadied) = (Cluster::default(), Cluster::default());
        // The first seat is joined by each of the others in turn, where there are four. Then the sides swap.
        let (first, partner) = (number as usize % N, 1 + number as usize % 3);
        let is_first_side =
            |seat: Seat| if N == 4 { [0, partner].contains(&seat.index()) } else { seat.index() == first };
        for swapped in [false, true] {
            let is_new = |seat: Seat| is_first_side(seat) != swapped;
            let seats = BySeat::from_fn(|seat| match is_new(seat) {
                true => field.learner(seat, Styles::default(), Aim::Uma, false),
                false => Seated::Other(field.recipe.yardstick()),
            });
            let seed = Seed::numbered(SERIES + trained_games, number);
            let played = episode::play(Rules::default(), seed, seats, &mut Rng::seed_from_u64(number));
            let ranks = played.game.standings().expect("the game is over").ranks;
            let new_seats = || Seats::<N>::ALL.into_iter().filter(|seat| is_new(*seat));
            // What the new seats gain on the mean rank, the others lose.
            let count = new_seats().count() as f32;
            let scale = 1.0 / count + 1.0 / (N as f32 - count);
            let ahead: f32 = new_seats().map(|seat| (N + 1) as f32 / 2.0 - f32::from(ranks[seat])).sum();
            lead.add(scale * ahead);
            steadied.add(scale * (ahead - new_seats().map(|seat| played.luck[seat]).sum::<f32>()));
        }
        (lead, steadied)
    };
    let (leads, steadied): (Vec<_>, Vec<_>) = (0..sets).into_par_iter().map(pair).unzip();
    Point {
        trained_games,
        match_games: 2 * sets,
        lead: Estimate::of(leads),
        steadied_lead: Estimate::of(steadied),
    }
}
