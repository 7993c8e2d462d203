//! Duplicate matches: each set of four games has the same walls, with the players moved round a
//! seat each time, so that luck largely cancels.

mod report;
mod tally;

use std::time::Instant;

use rayon::prelude::*;
pub use report::{PlayerReport, Report};
pub use tally::Tally;
use yomi_engine::riichi::{Action, BySeat, Event, Game, Rules, Seat, Seed};

use super::played::PlayedGame;
use super::player::{Decision, Player};
use super::players::Spec;
pub use crate::arena_error::ArenaError;

/// Anything that can enter a match.
pub trait Contestant: Sync {
    fn label(&self) -> String;

    /// Takes a seat for one game.
    fn sit(&self, seating: &Seating<'_>) -> Result<Box<dyn Seated>, ArenaError>;
}

#[derive(Clone, Copy, Debug)]
pub struct Seating<'a> {
    pub seat: Seat,
    pub rules: Rules,
    pub labels: &'a BySeat<String>,
    /// For the player's own rng.
    pub seed: u64,
}

/// A contestant during one game. It is trusted with the unmasked log, and masks what it passes on.
pub trait Seated {
    /// `None` if no legal move came, in which case one is made for it.
    fn decide(&mut self, log: &[Event], decision: &Decision<'_>) -> Option<Action>;

    fn finish(&mut self, _log: &[Event]) {}
}

impl Seated for Box<dyn Player> {
    fn decide(&mut self, _: &[Event], decision: &Decision<'_>) -> Option<Action> {
        Some(if let [only] = decision.legal { *only } else { self.act(decision) })
    }
}

impl Contestant for Spec {
    fn label(&self) -> String {
        self.to_string()
    }

    fn sit(&self, seating: &Seating<'_>) -> Result<Box<dyn Seated>, ArenaError> {
        Ok(Box::new(self.build(seating.seed)))
    }
}

/// A contestant that no spec names, such as a player with weights still in training.
pub struct CustomContestant<F>(pub String, pub F);

#[doc(hidden)]
pub use CustomContestant as Guest;

impl<F: Fn(&Seating<'_>) -> Box<dyn Player> + Sync> Contestant for CustomContestant<F> {
    fn label(&self) -> String {
        self.0.clone()
    }

    fn sit(&self, seating: &Seating<'_>) -> Result<Box<dyn Seated>, ArenaError> {
        Ok(Box::new(self.1(seating)))
    }
}

#[derive(Clone, Copy)]
pub struct Match<'a> {
    pub contestants: [&'a dyn Contestant; 4],
    pub rules: Rules,
    pub games: u64,
    pub seed: u64,
}

/// One game of a match.
#[derive(Clone, Debug)]
pub struct Finished {
    /// From 0.
    pub number: u64,
    pub rules: Rules,
    pub seed: Seed,
    pub labels: BySeat<String>,
    pub events: Vec<Event>,
}

impl From<&Finished> for PlayedGame {
    fn from(game: &Finished) -> PlayedGame {
        PlayedGame::new(game.rules, game.labels.clone(), &game.events)
    }
}

/// The six ways to sit four players round a table. Sets take them in turn, so that nobody always
/// calls chi from the same neighbour.
const ORDERS: [[usize; 4]; 6] =
    [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [0, 3, 2, 1], [0, 1, 3, 2], [0, 2, 1, 3]];

impl Match<'_> {
    /// Plays on the current rayon pool. Timings aside, the report does not depend on its size.
    pub fn play(
        &self,
        on_game: impl Fn(&Finished) -> Result<(), ArenaError> + Sync,
    ) -> Result<Report, ArenaError> {
        let play = |number| {
            let (game, tallies) = self.play_game(number)?;
            on_game(&game).map(|()| tallies)
        };
        let games = (0..self.games).into_par_iter().map(play).collect::<Result<Vec<_>, _>>()?;
        Ok(Report::new(self.contestants.map(Contestant::label), &games))
    }

    /// Plays the games for their own sake, each on walls of its own.
    pub fn history(&self) -> Result<Vec<PlayedGame>, ArenaError> {
        let play = |index| self.play_game(index * 4 + index % 4).map(|(game, _)| PlayedGame::from(&game));
        (0..self.games).into_par_iter().map(play).collect()
    }

    /// The tallies are in the order of the contestants.
    fn play_game(&self, number: u64) -> Result<(Finished, [Tally; 4]), ArenaError> {
        let (set, rotation) = (number / 4, number as usize % 4);
        let entrant = BySeat::from_fn(|seat| ORDERS[(set % 6) as usize][(seat.index() + 4 - rotation) % 4]);
        let labels = entrant.map(|index| self.contestants[index].label());
        let sit = |seat: Seat| {
            let seed =
                self.seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(number * 4 + seat.index() as u64);
            self.contestants[entrant[seat]].sit(&Seating { seat, rules: self.rules, labels: &labels, seed })
        };
        let mut seated = Seat::ALL.into_iter().map(sit).collect::<Result<Vec<_>, _>>()?;

        let seed = Seed::numbered(self.seed, set);
        let mut tallies: [Tally; 4] = Default::default();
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
        for seat in Seat::ALL {
            seated[seat.index()].finish(&events);
            tallies[entrant[seat]].note_game(seat, &events);
        }
        Ok((Finished { number, rules: self.rules, seed, labels, events }, tallies))
    }
}
