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
use trainer::{SERIES, Trainer};
use yomi_engine::riichi::{Length, Rules};

use super::analysis::{Aim, AnalysisModels};
use super::arena::{Contestant, CustomContestant, Match, Seating};
use super::opponent::Opponent;
use super::placement::Placement;
use super::played::PlayedGame;
use super::player::Player;
use super::players::Spec;
use super::players::yomi::Yomi;
use super::players::yomi::levels::Level;
use super::players::yomi::network::PolicyNetwork;
use super::policy::Policy;
use super::reading::danger::Danger;
use super::reading::tenpai::Tenpai;
use super::reading::value::Value;
use super::style::Styles;
use super::{score, svm};
use crate::arena_error::ArenaError;
use crate::learning::{ModelError, ModelKind, ModelSpec, Training, Weights};
use crate::rng::Rng;

/// The models that the flagship sees through, each with the most recent games that it learns from.
static ANALYSIS_MODELS: [(ModelKind, usize); 4] = [
    (ModelKind::of::<Tenpai>(), 4_000),
    (ModelKind::of::<Danger>(), 6_000),
    (ModelKind::of::<Value>(), 12_000),
    (ModelKind::of::<Placement>(), 15_000),
];
/// The papers' models, which learn from the finished player.
static PAPER_MODELS: [ModelKind; 5] = [
    ModelKind::of::<score::Linear>(),
    ModelKind::of::<score::Grouped>(),
    ModelKind::of::<score::PaperNetwork>(),
    ModelKind::of::<svm::SvmLinear>(),
    ModelKind::of::<svm::SvmTree>(),
];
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
    /// Runs from scratch, on the current rayon pool.
    pub fn run(&self) -> Result<(), RebuildError> {
        self.run_from(Origin::Scratch)
    }

    pub fn run_from(&self, origin: Origin) -> Result<(), RebuildError> {
        let folder = Folder::open(self.folder)?;
        let mut training = Training::default();
        let mut trainer = self.begin(origin, &folder, &mut training)?;
        let mut recent = Vec::new();
        while trainer.games() < self.games {
            let models = AnalysisModels::new(&training.models);
            recent.extend(trainer.play_batch(&models));
            let games = trainer.games();
            (self.report)(Stage::Playing(games));
            if games.is_multiple_of(ROUND) || games >= self.games {
                folder.save_checkpoint(&trainer)?;
            }
            if progress::is_due(games) || games >= self.games {
                folder.add_to_curve(&progress::measure(&trainer.field(&models, &[])))?;
            }
            // A run that was lately resumed has too few games at hand to learn from.
            if (FIRST_RETRAININGS.contains(&games) || games.is_multiple_of(RETRAINING_GAP))
                && recent.len() as u64 >= games.min(RETRAINING_GAP) / 2
            {
                recent.drain(..recent.len().saturating_sub(ANALYSIS_MODELS[3].1));
                self.train_analysis_models(&recent, true, &folder, &mut training)?;
            }
        }
        self.finish(&trainer.network, &folder, &mut training)
    }

    fn begin(
        &self,
        origin: Origin,
        folder: &Folder<'_>,
        training: &mut Training<'_>,
    ) -> Result<Trainer, RebuildError> {
        if let Some(trainer) = folder.checkpoint()? {
            for (kind, _) in &ANALYSIS_MODELS {
                training.models.replace(folder.weights(kind)?);
            }
            return Ok(trainer);
        }
        let trainer = match origin {
            Origin::Shipped => {
                ANALYSIS_MODELS
                    .iter()
                    .try_for_each(|(kind, _)| folder.save(&training.models.weights(kind)))?;
                Trainer::shipped()
            }
            Origin::Scratch => {
                let [open, closed] = ["greedy", "greedy:calls=false"]
                    .map(|spec| spec.parse::<Spec>().expect("this spec is valid"));
                let games = history([&open, &closed, &closed, &closed], self.games.clamp(400, 15_000))?;
                self.train_analysis_models(&games, false, folder, training)?;
                Trainer::untrained()
            }
        };
        folder.save_checkpoint(&trainer)?;
        Ok(trainer)
    }

    fn train_analysis_models(
        &self,
        games: &[PlayedGame],
        pretrained: bool,
        folder: &Folder<'_>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        for (kind, most) in &ANALYSIS_MODELS {
            self.train(
                kind,
                &format!("pretrained={pretrained}"),
                &games[games.len().saturating_sub(*most)..],
                folder,
                training,
            )?;
        }
        Ok(())
    }

    /// The other models learn from the finished player. `policy` learns from its weaker levels: one
    /// that had seen only the best moves would be far too sure of what people do.
    fn finish(
        &self,
        network: &Arc<PolicyNetwork>,
        folder: &Folder<'_>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        let models = AnalysisModels::new(&training.models);
        let [full, club, casual, beginner] =
            [Level::FULL, Level::CLUB, Level::CASUAL, Level::BEGINNER].map(|level| {
                let models = &models;
                CustomContestant(String::new(), move |seating: &Seating<'_>| -> Box<dyn Player> {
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
        self.train(ModelKind::get::<Policy>(), "pretrained=false", &games, folder, training)?;
        let games = history([&full, &full, &full, &club], self.games.clamp(16, 1_500))?;
        folder.save(&Weights::of(Opponent::with_no_players(Policy::clone(&training.models.get()))))?;
        PAPER_MODELS.iter().try_for_each(|kind| self.train(kind, "", &games, folder, training))
    }

    fn train(
        &self,
        kind: &'static ModelKind,
        options: &str,
        games: &[PlayedGame],
        folder: &Folder<'_>,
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

/// Games of the stronger levels, on other walls than any that the shipped weights learned from.
pub(crate) fn reference_games() -> Vec<PlayedGame> {
    let specs = ["yomi:depth=1", "yomi-club", "yomi-club", "yomi-casual"]
        .map(|spec| spec.parse::<Spec>().expect("this spec is valid"));
    let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant);
    Match { contestants, rules: Rules::TENHOU, games: 16, seed: SERIES + 3 }
        .history()
        .expect("built-in players do not fail")
}

/// Three parts hanchan to one of east-only games.
fn history(contestants: [&dyn Contestant; 4], games: u64) -> Result<Vec<PlayedGame>, ArenaError> {
    let play = |length, games, seed| {
        Match { contestants, rules: Rules::TENHOU.with_length(length), games, seed }.history()
    };
    let mut history = play(Length::East, games / 4, SERIES + 1)?;
    history.extend(play(Length::South, games - games / 4, SERIES + 2)?);
    Ok(history)
}
