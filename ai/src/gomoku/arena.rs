//! Matches of two players. Each opening is played twice, with the colours swapped, so that luck
//! largely cancels.

use std::sync::Arc;
use std::time::Instant;

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use serde::Serialize;
use yomi_engine::gomoku::{ByColor, Color, Game, Outcome, Point, Rules};

use super::paper::{self, OpponentNetwork};
use super::position::scramble;
use super::search::{Budget, Score, search};
use super::{PlayedGame, Position, Rival, Spec, Style};
use crate::arena_error::ArenaError;
use crate::learning::Models;
use crate::rng::Rng;
use crate::spec::BuildContext;
use crate::stats::{Cluster, Estimate};

/// An opening is kept if a search of this size finds it no more lopsided than this.
const FAIRNESS: (u32, Score) = (1_000, 400);
/// Sets the openings of the games of history apart from the match's own.
const HISTORY_SERIES: u64 = 0x4157 << 48;

#[derive(Clone, Copy)]
pub struct Match<'a> {
    pub players: [&'a Spec; 2],
    pub rules: Rules,
    pub games: u64,
    /// Games played beforehand, as strangers, from which each player learns of the other.
    pub history: u64,
    pub seed: u64,
    pub models: &'a Models,
}

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub games: u64,
    pub history: u64,
    pub moves: u64,
    pub black_wins: u64,
    /// In the order entered.
    pub players: [PlayerReport; 2],
}

#[derive(Clone, Debug, Serialize)]
pub struct PlayerReport {
    pub spec: String,
    /// A win is 1 and a draw a half.
    pub score: f64,
    /// The half-width of a 95% interval over pairs of games.
    pub score_ci95: Option<f64>,
    pub wins: u64,
    pub draws: u64,
    pub losses: u64,
    pub win_rate: f64,
    pub ms_per_decision: f64,
}

/// The first player is black in the even games.
fn color_of(player: usize, number: u64) -> Color {
    Color::after(player + number as usize)
}

/// Four to six stones about a point near the centre, on which neither side is far ahead.
fn opening(rules: Rules, rng: &mut Rng) -> Game {
    loop {
        let mut game = Game::new(rules);
        let near = |game: &Game, middle: Point, reach, rng: &mut Rng| {
            game.legal()
                .iter()
                .filter(|point| point.distance(middle) <= reach)
                .choose(rng)
                .expect("the board is nearly empty")
        };
        let middle = near(&game, Point::CENTRE, 3, rng);
        for _ in 0..rng.random_range(4..=6) {
            game.place(near(&game, middle, 3, rng)).expect("the point is empty");
        }
        let position = Position::new(rules, game.moves());
        let budget = Budget { nodes: FAIRNESS.0, deadline: None, noise: 0, seed: 0 };
        if position.forced().is_none() && search(&position, budget, None).score.abs() <= FAIRNESS.1 {
            return game;
        }
    }
}

impl Match<'_> {
    /// Plays on the current rayon pool. Timings aside, the report does not depend on its size.
    /// `on_game` is told each game's number, from 0.
    pub fn play(
        &self,
        on_game: impl Fn(u64, &PlayedGame) -> Result<(), ArenaError> + Sync,
    ) -> Result<Report, ArenaError> {
        let history = Match { games: self.history, seed: self.seed ^ HISTORY_SERIES, ..*self }.history();
        let rivals = [0, 1].map(|player| self.get_to_know(player, &history));
        let play = |number| {
            let rivals =
                ByColor::from_fn(|color| rivals[color_of(color.index(), number).index()][color].clone());
            let (played, thinking) = self.play_game(number, rivals);
            on_game(number, &played)?;
            Ok((played.game.outcome().and_then(Outcome::winner), played.game.moves().len() as u64, thinking))
        };
        let games = (0..self.games).into_par_iter().map(play).collect::<Result<Vec<_>, ArenaError>>()?;

        let report = |player: usize| {
            let sides = || games.iter().zip(0..).map(|(game, number)| (game, color_of(player, number)));
            let scores: Vec<f64> =
                sides().map(|(game, own)| game.0.map_or(0.5, |winner| f64::from(winner == own))).collect();
            let score =
                Estimate::of(scores.chunks(2).map(|pair| pair.iter().copied().map(Cluster::of).sum()));
            let count = |wanted: f64| scores.iter().filter(|score| **score == wanted).count() as u64;
            PlayerReport {
                spec: self.players[player].to_string(),
                score: score.mean,
                score_ci95: score.ci95,
                wins: count(1.0),
                draws: count(0.5),
                losses: count(0.0),
                win_rate: count(1.0) as f64 / self.games.max(1) as f64,
                ms_per_decision: Estimate::of(sides().map(|(game, own)| game.2[own])).mean,
            }
        };
        Ok(Report {
            games: self.games,
            history: self.history,
            moves: games.iter().map(|game| game.1).sum(),
            black_wins: games.iter().filter(|game| game.0 == Some(Color::Black)).count() as u64,
            players: [0, 1].map(report),
        })
    }

    /// Plays the games for their own sake, as strangers, each from an opening of its own.
    pub fn history(&self) -> Vec<PlayedGame> {
        let play = |index| self.play_game(2 * index + index % 2, ByColor::default()).0;
        (0..self.games).into_par_iter().map(play).collect()
    }

    /// What the other player learns of this one, for each colour that this one may have.
    fn get_to_know(&self, player: usize, history: &[PlayedGame]) -> ByColor<Rival> {
        let games = || history.iter().zip(0..).map(|(game, number)| (game, color_of(player, number)));
        let mut style = Style::default();
        for (game, color) in games() {
            style.learn(self.models, game, color);
        }
        let (style, memorises) = (Arc::new(style), self.players[1 - player].name() == paper::NAME);
        ByColor::from_fn(|color| {
            let as_color = games().filter(|(_, had)| memorises && *had == color).map(|(game, _)| game);
            Rival {
                style: style.clone(),
                memory: OpponentNetwork::learn(as_color, color, paper::EPOCHS).map(Arc::new),
            }
        })
    }

    /// The game, and the milliseconds that each side thought.
    fn play_game(&self, number: u64, rivals: ByColor<Rival>) -> (PlayedGame, ByColor<Cluster>) {
        let series = scramble(self.seed);
        let mut game = opening(self.rules, &mut Rng::seed_from_u64(series.wrapping_add(number / 2)));
        let opening = game.moves().len();
        let specs = ByColor::from_fn(|color| self.players[color_of(color.index(), number).index()]);
        let context = BuildContext { models: self.models, opponents: &[&rivals] };
        let seed = |color: Color| scramble(series).wrapping_add(2 * number + color.index() as u64);
        let mut players = ByColor::from_fn(|color| specs[color].build_in(&context, seed(color)));
        let mut thinking = ByColor::<Cluster>::default();
        while game.outcome().is_none() {
            let (mover, started) = (game.to_move(), Instant::now());
            game.place(players[mover].choose(&game, None)).expect("a player's move is legal");
            thinking[mover].add(started.elapsed().as_secs_f64() * 1e3);
        }
        (PlayedGame { game, players: ByColor::from_fn(|color| specs[color].to_string()), opening }, thinking)
    }
}
