//! Rebuilding every shipped weight from nothing but the rules.
//!
//! The reading models first learn from `greedy`'s games. The flagship then plays itself by its
//! hand-written values, and improves on them by policy gradient, while the reading models follow
//! its games. Last, the remaining models learn from the finished player.

mod episode;
mod folder;

use std::io;
use std::path::Path;
use std::sync::Arc;

use episode::Experience;
use folder::Folder;
use rand::SeedableRng;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::riichi::{Length, Rules};

use super::analysis::{AnalysisModels, Analyst};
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
use crate::network::{Optimizer, Step};
use crate::rng::Rng;

/// The models that the flagship sees through, each with the most recent games that it learns from.
static ANALYSIS_MODELS: [(ModelKind, usize); 4] = [
    (ModelKind::of::<Tenpai>(), 1_000),
    (ModelKind::of::<Danger>(), 1_000),
    (ModelKind::of::<Value>(), 6_000),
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
/// Games played between updates of the flagship's network.
const BATCH_GAMES: u64 = 32;
const BATCH_DECISIONS: usize = 1_024;
const RATE: f32 = 6e-4;
/// After these the rate falls as 1/games, which suits a noisy gradient and lets a run be extended.
const FULL_RATE_GAMES: f32 = 4_000.0;
/// Games between checkpoints. The reading models are retrained at the first and every fourth.
const ROUND: u64 = 1_024;
/// Far from the small seeds that people give the arena.
const SERIES: u64 = 0x5e1f << 48;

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

#[derive(Serialize, Deserialize)]
struct Checkpoint {
    games: u64,
    optimizer: Optimizer,
    /// The running average of the optimizer, which is much less noisy. This is what ships.
    average: PolicyNetwork,
}

pub struct Rebuild<'a> {
    /// Gets one file for each model. A run that was stopped goes on from its checkpoint there.
    pub folder: &'a Path,
    pub games: u64,
    pub report: &'a (dyn Fn(Stage<'_>) + Sync),
}

impl Rebuild<'_> {
    /// Runs on the current rayon pool.
    pub fn run(&self) -> Result<(), RebuildError> {
        let folder = Folder::open(self.folder)?;
        let mut training = Training::default();
        let mut state = match folder.checkpoint()? {
            Some(state) => {
                for (kind, _) in &ANALYSIS_MODELS {
                    training.models.replace(folder.weights(kind)?);
                }
                state
            }
            None => self.begin(&folder, &mut training)?,
        };
        let mut recent = Vec::new();
        while state.games < self.games {
            self.play_round(&mut state, &AnalysisModels::new(&training.models), &mut recent);
            if state.games == ROUND || state.games.is_multiple_of(4 * ROUND) {
                recent.drain(..recent.len().saturating_sub(ANALYSIS_MODELS[3].1));
                self.train_analysis_models(&recent, true, &folder, &mut training)?;
            }
            folder.save_checkpoint(&state)?;
        }
        self.finish(&Arc::new(state.average), &folder, &mut training)
    }

    fn begin(&self, folder: &Folder<'_>, training: &mut Training<'_>) -> Result<Checkpoint, RebuildError> {
        let [open, closed] =
            ["greedy", "greedy:calls=false"].map(|spec| spec.parse::<Spec>().expect("this spec is valid"));
        let games = history([&open, &closed, &closed, &closed], self.games.clamp(400, 15_000))?;
        self.train_analysis_models(&games, false, folder, training)?;
        let network = PolicyNetwork::untrained(&mut Rng::seed_from_u64(0));
        Ok(Checkpoint { games: 0, optimizer: Optimizer::new(network.0.clone()), average: network })
    }

    fn play_round(&self, state: &mut Checkpoint, models: &AnalysisModels, recent: &mut Vec<PlayedGame>) {
        let mut rng = Rng::seed_from_u64(state.games);
        for _ in 0..ROUND.min(self.games - state.games).div_ceil(BATCH_GAMES) {
            let network = Arc::new(PolicyNetwork(state.optimizer.network.clone()));
            let numbers = state.games..state.games + BATCH_GAMES;
            let (games, examples): (Vec<_>, Vec<_>) =
                numbers.into_par_iter().map(|number| episode::play(models, &network, SERIES, number)).unzip();
            let rate = RATE * (FULL_RATE_GAMES / (state.games + 1) as f32).min(1.0);
            let step = Step { rate, weight_decay: 0.01, dropout: 0.0 };
            state.optimizer.pass(&examples, BATCH_DECISIONS, |_| step, &mut rng, Experience::loss);
            state.games += BATCH_GAMES;
            // The average looks back over about the last sixth of the games.
            state
                .average
                .0
                .blend(&state.optimizer.network, (6.0 * BATCH_GAMES as f32 / state.games as f32).min(1.0));
            recent.extend(games);
            (self.report)(Stage::Playing(state.games));
        }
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
                    let analyst = Analyst::new(models.clone(), Styles::default());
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

/// Three parts hanchan to one of east-only games.
fn history(contestants: [&dyn Contestant; 4], games: u64) -> Result<Vec<PlayedGame>, ArenaError> {
    let play = |length, games, seed| {
        Match { contestants, rules: Rules::TENHOU.with_length(length), games, seed }.history()
    };
    let mut history = play(Length::East, games / 4, SERIES + 1)?;
    history.extend(play(Length::South, games - games / 4, SERIES + 2)?);
    Ok(history)
}
