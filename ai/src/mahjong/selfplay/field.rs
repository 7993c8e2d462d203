//! Who plays in a game of self-play, and under which rules. A mix keeps the flagship from learning
//! only to beat itself, and shows it players whose habits it can exploit.

use std::sync::Arc;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use yomi_engine::mahjong::{BySeat, Length, Rules, Seat, Seats};

use super::Recipe;
use super::episode::Seated;
use super::learner::Learner;
use crate::mahjong::analysis::{Aim, AnalysisModels};
use crate::mahjong::players::yomi::Yomi;
use crate::mahjong::players::yomi::levels::{Habit, Level};
use crate::mahjong::players::yomi::network::PolicyNetwork;
use crate::mahjong::style::{Style, Styles};
use crate::network::Network;
use crate::rng::Rng;

/// One game in this many is east-only.
const EAST_EVERY: u64 = 8;
/// The share of games in which all but one or two seats have a style of their own.
const STYLED_GAMES: f64 = 0.25;
/// The share of those in which the learner is not told of it, as when it meets strangers.
const UNTOLD: f64 = 0.15;
/// In the other games, the shares of seats that go to a past version, and that play for points alone.
const PAST_SEATS: f64 = 0.06;
const POINTS_SEATS: f64 = 0.03;

/// Each with how often it is picked.
pub(super) const STYLED: [(Level, Option<Habit>, u8); 7] = [
    (Level::FULL.looking(1), Some(Habit::Folder), 4),
    (Level::FULL.looking(1), Some(Habit::Pusher), 4),
    (Level::FULL.looking(1), Some(Habit::Silent), 1),
    (Level::FULL.looking(1), Some(Habit::Caller), 1),
    (Level::FULL.looking(1), Some(Habit::Declarer), 1),
    (Level::CASUAL, None, 1),
    (Level::BEGINNER, None, 1),
];

/// The players that there are to seat.
pub(super) struct Field<'a, const N: usize> {
    pub recipe: &'a Recipe<N>,
    pub models: &'a AnalysisModels<N>,
    pub network: &'a Arc<PolicyNetwork>,
    pub critic: &'a Network,
    pub past: &'a [Arc<PolicyNetwork>],
    /// What has been learned so far of each of [`STYLED`].
    pub styles: &'a [Arc<Style>],
}

/// A seat that had one of [`STYLED`], by its index there.
pub(super) type StyledSeat = (Seat, usize);

pub(super) fn rules<const N: usize>(presets: &[Rules<N>], game: u64, rng: &mut Rng) -> Rules<N> {
    let length = if game % EAST_EVERY == EAST_EVERY - 1 { Length::East } else { Length::South };
    presets[rng.random_range(..presets.len())].with_length(length)
}

impl<'a, const N: usize> Field<'a, N> {
    pub fn seats(&self, rng: &mut Rng) -> (BySeat<Seated<'a, N>, N>, Option<StyledSeat>) {
        if !rng.random_bool(STYLED_GAMES) {
            return (BySeat::from_fn(|seat| self.usual_seat(seat, rng)), None);
        }
        let indices: Vec<usize> = (0..STYLED.len()).collect();
        let index =
            *indices.choose_weighted(rng, |index| STYLED[*index].2).expect("the weights are positive");
        let mut order = Seats::<N>::ALL;
        order.shuffle(rng);
        let (styled, told) = (&order[..rng.random_range(N - 2..=N - 1)], !rng.random_bool(UNTOLD));
        let styles: Styles =
            BySeat::from_fn(|seat| (told && styled.contains(&seat)).then(|| self.styles[index].clone()));
        let seats = BySeat::from_fn(|seat| match styled.contains(&seat) {
            true => self.other(self.network, STYLED[index].0, STYLED[index].1, rng),
            false => self.learner(seat, styles.clone(), Aim::Uma, true),
        });
        (seats, Some((styled[0], index)))
    }

    fn usual_seat(&self, seat: Seat, rng: &mut Rng) -> Seated<'a, N> {
        if !rng.random_bool(PAST_SEATS) {
            let aim = if rng.random_bool(POINTS_SEATS) { Aim::Points } else { Aim::Uma };
            return self.learner(seat, Styles::default(), aim, true);
        }
        match self.past.get(rng.random_range(..=self.past.len())) {
            Some(network) => self.other(network, Level::FULL, None, rng),
            None => Seated::Other(self.recipe.yardstick()),
        }
    }

    pub fn learner(&self, seat: Seat, styles: Styles, aim: Aim, explores: bool) -> Seated<'a, N> {
        let analyst = self.network.analyst(self.models.clone(), styles, aim);
        let player = Yomi::new(analyst, self.network.clone(), Level::FULL, None, Rng::seed_from_u64(0));
        Seated::Learner(Box::new(Learner::new(seat, player, self.critic, explores)))
    }

    fn other(
        &self,
        network: &Arc<PolicyNetwork>,
        level: Level,
        habit: Option<Habit>,
        rng: &mut Rng,
    ) -> Seated<'a, N> {
        let analyst = network.analyst(self.models.clone(), Styles::default(), Aim::Uma);
        Seated::Other(Box::new(Yomi::new(analyst, network.clone(), level, habit, Rng::from_rng(rng))))
    }
}
