//! A trained ranking SVM: how it learns from games, orders moves, and is judged.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::riichi::{Action, Choice, Riichi, SeatView, Tile};

use super::blocks::Splitter;
use super::declarations;
use super::discards::{self, Discard};
use super::form::{Form, Settings};
use super::scene::{self, Scene};
use super::solver::Problem;
use super::sparse::{Key, Map};
use crate::learning::{Metrics, ModelError, Training};
use crate::mahjong::played::PlayedGame;
use crate::stats::{Cluster, Estimate};

/// The part of a training's time that goes on working out features.
const READING: f32 = 0.6;

#[derive(Serialize, Deserialize)]
pub struct Ranker {
    form: Form,
    /// How many discards it learned from.
    learned_from: u64,
    weights: Map<Key, f32>,
}

impl Ranker {
    /// Learns from the newest games that fit in memory.
    pub(super) fn train(
        model: &'static str,
        games: &[PlayedGame],
        settings: &Settings,
        training: &Training<'_>,
    ) -> Result<Ranker, ModelError> {
        let (mut problem, mut splitter, mut positions) = (Problem::default(), Splitter::default(), 0);
        let fullness = |problem: &Problem, positions| {
            problem.fullness().max(positions as f32 / settings.positions as f32)
        };
        for (index, game) in games.iter().rev().enumerate() {
            let full = fullness(&problem, positions);
            if full >= 1.0 {
                break;
            }
            training.progress(READING * full.max(index as f32 / games.len() as f32))?;
            game.for_each_choice(|choice| {
                if positions < settings.positions && problem.fullness() < 1.0 {
                    add_declaration(&mut problem, &choice, &mut splitter);
                    positions +=
                        usize::from(add_discard(&mut problem, &choice, settings.form, &mut splitter));
                }
            });
        }
        if problem.is_empty() {
            return Err(ModelError::NoPositions(model));
        }
        let progress = |done| training.progress(READING + (1.0 - READING) * done);
        let mut weights = problem.solve(settings.cost, training.seed, progress)?;
        weights.retain(|(_, weight)| *weight != 0.0);
        weights.sort_unstable_by(|a, b| b.1.abs().total_cmp(&a.1.abs()).then(a.0.cmp(&b.0)));
        weights.truncate(settings.weights);
        Ok(Ranker {
            form: settings.form,
            learned_from: positions as u64,
            weights: weights.into_iter().collect(),
        })
    }

    pub(super) fn is_valid(&self) -> bool {
        self.form.is_valid() && self.weights.values().all(|weight| weight.is_finite())
    }

    /// The call, kan or riichi to make, if any beats doing without.
    pub fn declaration(&self, view: &SeatView, legal: &[Action], splitter: &mut Splitter) -> Option<Action> {
        let moves = declarations::list(view, legal, splitter);
        let scored = moves.iter().rev().map(|(action, features)| (features.dot(&self.weights), *action));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).filter(|action| *action != Action::Pass)
    }

    /// The best legal discard. An open hand keeps to its nearest yaku, unless it is defending.
    pub fn discard(&self, view: &SeatView, splitter: &mut Splitter) -> Option<Tile> {
        let mut ranked = self.rank(view, splitter);
        ranked.retain(|discard| view.discardable().contains(discard.tile));
        let may_fold = self.form.defends() && scene::threats(view).next().is_some();
        if !may_fold && scene::calls(&view.table, view.seat) > 0 {
            ranked.sort_by_key(|discard| discard.yaku_distance);
        }
        ranked.first().map(|discard| discard.tile)
    }

    /// Best first. Ties stay in the fixed order of [`discards::list`].
    fn rank(&self, view: &SeatView, splitter: &mut Splitter) -> Vec<Discard> {
        let scene = Scene::new(view);
        let discards = discards::list(&scene, splitter);
        let features = self.form.features(&scene, &discards, splitter);
        let mut scored: Vec<_> =
            features.iter().map(|features| features.dot(&self.weights)).zip(discards).collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().map(|(_, discard)| discard).collect()
    }

    /// How often the kind discarded is among the first few, in the paper's kind of position.
    pub(super) fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        let places = |splitter: &mut Splitter, game: &PlayedGame| {
            let mut places = Vec::new();
            game.for_each_choice(|choice| {
                if let Some(tile) = choice.action.discarded().filter(|_| is_papers_position(&choice.view())) {
                    let ranked = self.rank(&choice.view(), splitter);
                    places.extend(ranked.iter().position(|discard| discard.tile.kind() == tile.kind()));
                }
            });
            places
        };
        let games: Vec<Vec<usize>> = games.par_iter().map_init(Splitter::default, places).collect();
        let top = |first: usize| {
            Estimate::of(games.iter().map(|places| Cluster {
                sum: places.iter().filter(|place| **place < first).count() as f64,
                count: places.len() as u64,
            }))
        };
        let learned_from = Estimate { mean: self.learned_from as f64, ci95: None };
        let values =
            [("top1", top(1)), ("top3", top(3)), ("top5", top(5)), ("train_positions", learned_from)];
        let curve = (1..=8).map(|first| (first as f64, top(first))).collect();
        Metrics {
            curves: BTreeMap::from([("top_k".to_owned(), curve)]),
            ..Metrics::new(games.iter().map(|places| places.len() as u64).sum(), values)
        }
    }
}

/// Just after a draw, and nobody has declared riichi or made three calls. The discard that
/// declares riichi counts, for it was chosen in such a position.
fn is_papers_position(view: &SeatView) -> bool {
    view.own.drawn.is_some()
        && view.table.seat(view.seat).riichi <= Riichi::Declared
        && scene::calls(&view.table, view.seat) < 3
        && scene::threats(view).next().is_none()
}

/// Returns whether the choice was a discard that this form learns from.
fn add_discard(problem: &mut Problem, choice: &Choice<'_>, form: Form, splitter: &mut Splitter) -> bool {
    let Some(tile) = choice.action.discarded() else { return false };
    let view = choice.view();
    let is_free = view.table.seat(view.seat).riichi <= Riichi::Declared;
    if !(is_papers_position(&view) || form.defends() && is_free) {
        return false;
    }
    let scene = Scene::new(&view);
    let discards = discards::list(&scene, splitter);
    let chosen = discards.iter().position(|discard| discard.tile.kind() == tile.kind());
    chosen.map(|chosen| problem.add(&form.features(&scene, &discards, splitter), chosen)).is_some()
}

fn add_declaration(problem: &mut Problem, choice: &Choice<'_>, splitter: &mut Splitter) {
    let view = choice.view();
    let made = if choice.action.discarded().is_some() { Action::Pass } else { choice.action };
    let (actions, features): (Vec<_>, Vec<_>) =
        declarations::list(&view, &view.legal(), splitter).into_iter().unzip();
    if let Some(chosen) = actions.iter().position(|action| *action == made).filter(|_| actions.len() > 1) {
        problem.add(&features, chosen);
    }
}
