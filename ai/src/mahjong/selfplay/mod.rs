//! Rebuilding every shipped weight from nothing but the rules.
//!
//! The reading models first learn from `greedy`'s games. The flagship then plays itself by its
//! hand-written values, and improves on them by policy gradient, while the reading models follow
//! its games. Last, the remaining models learn from the finished player.

mod critic;
mod episode;
mod experience;
mod field;
mod folder;
mod hidden;
mod learner;
mod luck;
mod progress;
mod trainer;

use std::io;
use std::path::Path;
use std::sync::Arc;

use folder::Folder;
use rand::SeedableRng;
use trainer::SERIES;
pub(crate) use trainer::Trainer;
use yomi_engine::mahjong::{Length, Rules};

use super::analysis::{Aim, AnalysisModels};
use super::arena::{Contestant, CustomContestant, Match, Seating};
use super::opponent::Opponent;
use super::placement::Placement;
use super::played::PlayedGame;
use super::player::Player;
use super::players::yomi::Yomi;
use super::players::yomi::levels::Level;
use super::players::yomi::network::PolicyNetwork;
use super::policy::Policy;
use super::reading::danger::Danger;
use super::reading::tenpai::Tenpai;
use super::reading::value::Value;
use super::style::Styles;
use crate::arena_error::ArenaError;
use crate::learning::{ModelError, ModelKind, ModelSpec, Training, Weights};
use crate::rng::Rng;

/// What one game's self-play does otherwise than another's.
pub(crate) struct Recipe<const N: usize> {
    /// Each as often as it is listed.
    pub presets: &'static [Rules<N>],
    /// The networks that a run from scratch begins with.
    pub start: fn() -> Trainer,
    /// Makes one of the game's built-in players.
    pub player: fn(spec: &str, seed: u64) -> Box<dyn Player<N>>,
    /// The spec of the fixed player that progress is measured against.
    pub yardstick: &'static str,
    /// Those that learn from the finished player.
    pub paper_models: &'static [ModelKind],
}

impl<const N: usize> Recipe<N> {
    fn yardstick(&self) -> Box<dyn Player<N>> {
        (self.player)(self.yardstick, 0)
    }

    fn contestant(&self, spec: &'static str) -> impl Contestant<N> {
        CustomContestant(spec.to_owned(), |seating: &Seating<'_, N>| (self.player)(spec, seating.seed))
    }

    /// Games of the stronger levels, on other walls than any that the shipped weights learned from.
    pub fn reference_games(&self) -> Vec<PlayedGame<N>> {
        let levels =
            ["yomi:depth=1", "yomi-club", "yomi-club", "yomi-casual"].map(|spec| self.contestant(spec));
        let contestants = last(levels.each_ref().map(|level| level as &dyn Contestant<N>));
        Match { contestants, rules: Rules::default(), games: 16, seed: SERIES + 3 }
            .history()
            .expect("built-in players do not fail")
    }
}

/// The most recent games that any model learns from.
const MOST_RECENT: usize = 15_000;

/// The models that the flagship sees through, each with the most recent games that it learns from.
fn analysis_models<const N: usize>() -> [(&'static ModelKind, usize); 4] {
    [
        (ModelKind::get::<Tenpai<N>>(), 4_000),
        (ModelKind::get::<Danger<N>>(), 6_000),
        (ModelKind::get::<Value<N>>(), 12_000),
        (ModelKind::get::<Placement<N>>(), MOST_RECENT),
    ]
}

/// Games between checkpoints.
const ROUND: u64 = 512;
/// The reading models leave `greedy`'s games after these many, and are then retrained at the longer gap.
const FIRST_RETRAININGS: [u64; 2] = [2 * ROUND, 12 * ROUND];
const RETRAINING_GAP: u64 = 32 * ROUND;

#[derive(Debug, thiserror::Error)]
pub enum RebuildError {
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Arena(#[from] ArenaError),
    #[error("cannot use the output folder: {0}")]
    Folder(#[from] io::Error),
}

/// Where a rebuild has got to.
#[derive(Clone, Copy, Debug)]
pub enum Stage<'a> {
    /// This many games of self-play are done.
    Playing(u64),
    Training(&'a str),
}

/// Where a run begins, if its folder has no checkpoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// With nothing but the rules.
    Scratch,
    /// With the weights in this build. Their games count toward the run's.
    Shipped,
}

pub struct Rebuild<'a> {
    /// Gets one file for each model. A run that was stopped goes on from its checkpoint there.
    pub folder: &'a Path,
    pub games: u64,
    pub report: &'a (dyn Fn(Stage<'_>) + Sync),
}

impl Rebuild<'_> {
    pub(crate) fn follow<const N: usize>(
        &self,
        recipe: &Recipe<N>,
        origin: Origin,
    ) -> Result<(), RebuildError> {
        let folder = Folder::open(self.folder)?;
        let mut training = Training::default();
        let mut trainer = self.begin(recipe, origin, &folder, &mut training)?;
        let mut recent = Vec::new();
        while trainer.games() < self.games {
            let models = AnalysisModels::new(&training.models);
            recent.extend(trainer.play_batch(recipe, &models));
            let games = trainer.games();
            (self.report)(Stage::Playing(games));
            if games.is_multiple_of(ROUND) || games >= self.games {
                folder.save_checkpoint(&trainer)?;
            }
            if progress::is_due(games) || games >= self.games {
                folder.add_to_curve(&progress::measure(&trainer.field(recipe, &models, &[])))?;
            }
            // A run that was lately resumed has too few games at hand to learn from.
            if (FIRST_RETRAININGS.contains(&games) || games.is_multiple_of(RETRAINING_GAP))
                && recent.len() as u64 >= games.min(RETRAINING_GAP) / 2
            {
                recent.drain(..recent.len().saturating_sub(MOST_RECENT));
                self.train_analysis_models(&recent, true, &folder, &mut training)?;
            }
        }
        self.finish(recipe, &trainer.network, &folder, &mut training)
    }

    fn begin<const N: usize>(
        &self,
        recipe: &Recipe<N>,
        origin: Origin,
        folder: &Folder<'_, N>,
        training: &mut Training<'_>,
    ) -> Result<Trainer, RebuildError> {
        if let Some(trainer) = folder.checkpoint()? {
            for (kind, _) in analysis_models::<N>() {
                training.models.replace(folder.weights(kind)?);
            }
            return Ok(trainer);
        }
        let trainer = match origin {
            Origin::Shipped => {
                analysis_models::<N>()
                    .iter()
                    .try_for_each(|(kind, _)| folder.save(&training.models.weights(kind)))?;
                Trainer::shipped::<N>()
            }
            Origin::Scratch => {
                let [open, closed] = ["greedy", "greedy:calls=false"].map(|spec| recipe.contestant(spec));
                let games = history([&open, &closed, &closed, &closed], self.games.clamp(400, 15_000))?;
                self.train_analysis_models(&games, false, folder, training)?;
                (recipe.start)()
            }
        };
        folder.save_checkpoint(&trainer)?;
        Ok(trainer)
    }

    fn train_analysis_models<const N: usize>(
        &self,
        games: &[PlayedGame<N>],
        pretrained: bool,
        folder: &Folder<'_, N>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        for (kind, most) in analysis_models::<N>() {
            self.train(
                kind,
                &format!("pretrained={pretrained}"),
                &games[games.len().saturating_sub(most)..],
                folder,
                training,
            )?;
        }
        Ok(())
    }

    /// The other models learn from the finished player. `policy` learns from its weaker levels: one
    /// that had seen only the best moves would be far too sure of what people do.
    fn finish<const N: usize>(
        &self,
        recipe: &Recipe<N>,
        network: &Arc<PolicyNetwork>,
        folder: &Folder<'_, N>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        let models = AnalysisModels::new(&training.models);
        let [full, club, casual, beginner] =
            [Level::FULL, Level::CLUB, Level::CASUAL, Level::BEGINNER].map(|level| {
                let models = &models;
                CustomContestant(String::new(), move |seating: &Seating<'_, N>| -> Box<dyn Player<N>> {
                    let analyst = network.analyst(models.clone(), Styles::default(), Aim::Uma);
                    Box::new(Yomi::new(
                        analyst,
                        network.clone(),
                        level,
                        None,
                        Rng::seed_from_u64(seating.seed),
                    ))
                })
            });
        let games = history([&club, &casual, &casual, &beginner], self.games.clamp(16, 400))?;
        self.train(ModelKind::get::<Policy<N>>(), "pretrained=false", &games, folder, training)?;
        let games = history([&full, &full, &full, &club], self.games.clamp(16, 1_500))?;
        folder.save(&Weights::of(Opponent::with_no_players(Policy::<N>::clone(&training.models.get()))))?;
        recipe.paper_models.iter().try_for_each(|kind| self.train(kind, "", &games, folder, training))
    }

    fn train<const N: usize>(
        &self,
        kind: &'static ModelKind,
        options: &str,
        games: &[PlayedGame<N>],
        folder: &Folder<'_, N>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        let spec = ModelSpec::new(kind, options)?;
        (self.report)(Stage::Training(spec.kind.name));
        let weights = spec.train(games, training)?;
        folder.save(&weights)?;
        training.models.replace(weights);
        training.seed += 1;
        Ok(())
    }
}

/// A table of three does without the first of four.
fn last<T: Copy, const N: usize>(four: [T; 4]) -> [T; N] {
    *four.last_chunk().expect("a table has three or four seats")
}

/// Three parts hanchan to one of east-only games.
fn history<const N: usize>(
    contestants: [&dyn Contestant<N>; 4],
    games: u64,
) -> Result<Vec<PlayedGame<N>>, ArenaError> {
    let play = |length, games, seed| {
        Match { contestants: last(contestants), rules: Rules::default().with_length(length), games, seed }
            .history()
    };
    let mut history = play(Length::East, games / 4, SERIES + 1)?;
    history.extend(play(Length::South, games - games / 4, SERIES + 2)?);
    Ok(history)
}
