//! The population and one player's style together: as a guide to the search, and for a replay.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use yomi_engine::gomoku::{Color, Game, Point};

use super::book::BookSettings;
use super::population::Shortlist;
use super::{Opponent, Style};
use crate::gomoku::Position;
use crate::gomoku::search::{Branch, Branches, Guide, Score};
use crate::learning::Models;
use crate::network::loss::{log_loss, softmax};

/// How the chance of a reply becomes the depth that it spends, in eighths of a move.
struct DepthCosts {
    least: i32,
    per_nat: f32,
    /// Once the replies tried have this much of the chance, the rest are spare.
    cover: Option<f32>,
}

const FREE: DepthCosts = DepthCosts { least: 6, per_nat: 3.0, cover: Some(0.8) };
const FORCED: DepthCosts = DepthCosts { least: 2, per_nat: 9.0, cover: None };
/// What a reply loses of its score, for each nat by which it is less likely than the likeliest.
const HANDICAP: f32 = 150.0;
/// How many of the most promising replies the model is asked about.
const WEIGHED: usize = 16;

/// What was expected of the side to move.
#[derive(Clone, Debug, PartialEq)]
pub struct Expectation {
    /// A five or an open four was there to be made or stopped.
    pub forced: bool,
    /// The likeliest first. What they leave of 1 is spread over the other empty points.
    pub chances: Vec<(Point, f32)>,
}

impl Expectation {
    /// Before each of one side's moves in a game. The style is its player's, as it stood before that game.
    pub fn of_side(models: &Models, style: &Style, game: &Game, color: Color) -> Vec<Expectation> {
        let (model, mut position) = (models.get::<Opponent>(), Position::new(game.rules(), &[]));
        let mut expectations = Vec::new();
        for point in game.moves() {
            if position.to_move() == color {
                let chances = chances(&model, style, &position, Shortlist::of(&position));
                expectations.push(Expectation { forced: position.forced().is_some(), chances });
            }
            position.play(*point);
        }
        expectations
    }
}

/// The likeliest first.
fn chances(model: &Opponent, style: &Style, position: &Position, menu: Shortlist) -> Vec<(Point, f32)> {
    let forecast = model.population.forecast(position, menu);
    let (mut chances, _) = style.foresee(&forecast, BookSettings::PLAYER);
    softmax(&mut chances);
    let mut chances: Vec<_> = forecast.menu.moves.into_iter().zip(chances).collect();
    chances.sort_by(|a, b| b.1.total_cmp(&a.1));
    chances
}

pub(crate) struct Forecaster {
    model: Arc<Opponent>,
    style: Arc<Style>,
    /// Each round of deepening meets the last one's positions again.
    seen: FxHashMap<u64, Vec<(Point, f32)>>,
}

impl Forecaster {
    pub fn new(models: &Models, style: Arc<Style>) -> Forecaster {
        Forecaster { model: models.get(), style, seen: FxHashMap::default() }
    }

    /// Puts the branches in the order of their chances, and makes the unlikely ones cost more depth
    /// and count for less.
    fn rank(&mut self, position: &Position, branches: &mut [Branch], pricing: &DepthCosts) {
        let chances = self.seen.entry(position.hash()).or_insert_with(|| {
            let moves = branches.iter().map(|branch| branch.point).collect();
            chances(&self.model, &self.style, position, Shortlist { moves, rest: 0 })
        });
        let mut covered = 0.0;
        for (branch, &(point, chance)) in branches.iter_mut().zip(&*chances) {
            *branch = Branch {
                point,
                cost: pricing.least + (pricing.per_nat * log_loss(chance)) as i32,
                spare: pricing.cover.is_some_and(|cover| covered >= cover),
                handicap: (HANDICAP * (log_loss(chance) - log_loss(chances[0].1)).min(6.0)) as Score,
            };
            covered += chance;
        }
    }
}

impl Guide for Forecaster {
    fn steer(&mut self, position: &Position, branches: &mut Branches) {
        let weighed = branches.len().min(WEIGHED);
        branches[weighed..].iter_mut().for_each(|branch| branch.spare = true);
        self.rank(position, &mut branches[..weighed], &FREE);
    }

    fn steer_forced(&mut self, position: &Position, branches: &mut Branches) {
        self.rank(position, branches, &FORCED);
    }

    fn reset(&mut self) {
        self.seen.clear();
    }
}
