//! Duplicate matches: each set of games, one for each seat, has the same walls, with the players moved round a
//! seat each time, so that luck largely cancels.

mod report;
mod tally;

use std::time::Instant;

use rayon::prelude::*;
pub use report::{PlayerReport, Report};
pub use tally::Tally;
use yomi_engine::mahjong::{Action, BySeat, Event, Game, Rules, Seat, Seats, Seed};

use super::played::PlayedGame;
use super::player::{Decision, Player};
pub use crate::arena_error::ArenaError;
use crate::spec::{Roster, SpecOf};

/// Anything that can enter a match.
pub trait Contestant<const N: usize = 4>: Sync {
    fn label(&self) -> String;

    /// Takes a seat for one game.
    fn sit(&self, seating: &Seating<'_, N>) -> Result<Box<dyn Seated<N>>, ArenaError>;
}

#[derive(Clone, Copy, Debug)]
pub struct Seating<'a, const N: usize = 4> {
    pub seat: Seat,
    pub rules: Rules<N>,
    pub labels: &'a BySeat<String, N>,
    /// For the player's own rng.
    pub seed: u64,
}

/// A contestant during one game. It is trusted with the unmasked log, and masks what it passes on.
pub trait Seated<const N: usize = 4> {
    /// `None` if no legal move came, in which case one is made for it.
    fn decide(&mut self, log: &[Event<N>], decision: &Decision<'_, N>) -> Option<Action>;

    fn finish(&mut self, _log: &[Event<N>]) {}
}

impl<const N: usize> Seated<N> for Box<dyn Player<N>> {
    fn decide(&mut self, _: &[Event<N>], decision: &Decision<'_, N>) -> Option<Action> {
        Some(if let [only] = decision.legal { *only } else { self.act(decision) })
    }
}

impl<R: Roster<Player = dyn Player<N>> + Sync, const N: usize> Contestant<N> for SpecOf<R> {
    fn label(&self) -> String {
        self.to_string()
    }

    fn sit(&self, seating: &Seating<'_, N>) -> Result<Box<dyn Seated<N>>, ArenaError> {
        Ok(Box::new(self.build(seating.seed)))
    }
}

/// A contestant that no spec names, such as a player with weights still in training.
pub struct CustomContestant<F>(pub String, pub F);

#[doc(hidden)]
pub use CustomContestant as Guest;

impl<F: Fn(&Seating<'_, N>) -> Box<dyn Player<N>> + Sync, const N: usize> Contestant<N>
    for CustomContestant<F>
{
    fn label(&self) -> String {
        self.0.clone()
    }

    fn sit(&self, seating: &Seating<'_, N>) -> Result<Box<dyn Seated<N>>, ArenaError> {
        Ok(Box::new(self.1(seating)))
    }
}

#[derive(Clone, Copy)]
pub struct Match<'a, const N: usize = 4> {
    pub contestants: [&'a dyn Contestant<N>; N],
    pub rules: Rules<N>,
    pub games: u64,
    pub seed: u64,
}

/// One game of a match.
#[derive(Clone, Debug)]
pub struct Finished<const N: usize = 4> {
    /// From 0.
    pub number: u64,
    pub rules: Rules<N>,
    pub seed: Seed,
    pub labels: BySeat<String, N>,
    pub events: Vec<Event<N>>,
}

impl<const N: usize> From<&Finished<N>> for PlayedGame<N> {
    fn from(game: &Finished<N>) -> PlayedGame<N> {
        PlayedGame::new(game.rules, game.labels.clone(), &game.events)
    }
}

/// The six ways to sit four players round a table. Sets take them in turn, so that nobody always
/// calls chi from the same neighbour.
const ORDERS: [[usize; 4]; 6] =
    [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [0, 3, 2, 1], [0, 1, 3, 2], [0, 2, 1, 3]];

impl<const N: usize> Match<'_, N> {
    /// The games on the same walls.
    const SET: u64 = N as u64;

    /// Plays on the current rayon pool. Timings aside, the report does not depend on its size.
    pub fn play(
        &self,
        on_game: impl Fn(&Finished<N>) -> Result<(), ArenaError> + Sync,
    ) -> Result<Report, ArenaError> {
        let play = |number| {
            let (game, tallies) = self.play_game(number)?;
            on_game(&game).map(|()| tallies)
        };
        let games = (0..self.games).into_par_iter().map(play).collect::<Result<Vec<_>, _>>()?;
        Ok(Report::new(self.contestants.map(Contestant::label), &games))
    }

    /// Plays the games for their own sake, each on walls of its own.
    pub fn history(&self) -> Result<Vec<PlayedGame<N>>, ArenaError> {
        let play = |index| {
            self.play_game(index * Self::SET + index % Self::SET).map(|(game, _)| PlayedGame::from(&game))
        };
        (0..self.games).into_par_iter().map(play).collect()
    }

    /// The tallies are in the order of the contestants.
    #[inline(never)]
    fn play_game(&self, number: u64) -> Result<(Finished<N>, [Tally; N]), ArenaError> {
        let (set, rotation) = (number / Self::SET, number as usize % N);
        // Among three, the same list less its fourth player has both ways to sit.
        let order: Vec<usize> = ORDERS[(set % 6) as usize].into_iter().filter(|index| *index < N).collect();
        let entrant = BySeat::<_, N>::from_fn(|seat| order[(seat.index() + N - rotation) % N]);
        let labels = entrant.map(|index| self.contestants[index].label());
        let sit = |seat: Seat| {
            let seed = self
                .seed
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .wrapping_add(number * Self::SET + seat.index() as u64);
            self.contestants[entrant[seat]].sit(&Seating { seat, rules: self.rules, labels: &labels, seed })
        };
        let mut seated = Seats::<N>::ALL.into_iter().map(sit).collect::<Result<Vec<_>, _>>()?;

        let seed = Seed::numbered(self.seed, set);
        let mut tallies: [Tally; N] = std::array::from_fn(|_| Tally::default());
        let mut events = Vec::with_capacity(2_048);
        let mut game = Game::start(self.rules, seed, &mut events);
        while !game.is_over() {
            let Some(seat) = game.to_act().first() else {
                game.next_kyoku(&mut events);
                continue;
            };
            let (view, legal) = (game.view(seat), game.legal(seat));
            let decision = Decision { view: &view, legal: &legal, deadline: None };
            let started = Instant::now();
            let action =
                seated[seat.index()].decide(&events, &decision).filter(|action| decision.offers(*action));
            tallies[entrant[seat]].note_decision(&decision, started.elapsed(), action.is_none());
            game.act(seat, action.unwrap_or_else(|| decision.idle()), &mut events)
                .expect("the action is legal");
        }
        for seat in Seats::<N>::ALL {
            seated[seat.index()].finish(&events);
            tallies[entrant[seat]].note_game(seat, &events);
        }
        Ok((Finished { number, rules: self.rules, seed, labels, events }, tallies))
    }
}
