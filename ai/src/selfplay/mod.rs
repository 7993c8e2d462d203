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

use crate::analysis::{Analyst, Senses};
use crate::arena::{ArenaError, Contestant, Guest, Match, Seating};
use crate::models::opponent::{Opponent, Styles};
use crate::models::policy::Policy;
use crate::models::{MODELS, ModelError, ModelSpec, Training, Weights};
use crate::network::{Learner, Step};
use crate::players::yomi::Yomi;
use crate::players::yomi::instinct::Instinct;
use crate::players::yomi::temper::Level;
use crate::{Dice, Played, PlayedGame, Player, Spec};

/// The models that the flagship sees through, each with the most recent games that it learns from.
const SENSES: [(&str, usize); 4] =
    [("tenpai", 1_000), ("danger", 1_000), ("score-mlp", 6_000), ("placement", 15_000)];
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
    learner: Learner,
    /// The running average of the learner, which is much less noisy. This is what ships.
    average: Instinct,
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
                for (name, _) in SENSES {
                    training.models.replace(folder.weights(name)?);
                }
                state
            }
            None => self.begin(&folder, &mut training)?,
        };
        let mut recent = Vec::new();
        while state.games < self.games {
            self.play_round(&mut state, &Senses::new(&training.models), &mut recent);
            if state.games == ROUND || state.games.is_multiple_of(4 * ROUND) {
                recent.drain(..recent.len().saturating_sub(SENSES[3].1));
                self.train_senses(&recent, true, &folder, &mut training)?;
            }
            folder.save_checkpoint(&state)?;
        }
        self.finish(&Arc::new(state.average), &folder, &mut training)
    }

    fn begin(&self, folder: &Folder<'_>, training: &mut Training<'_>) -> Result<Checkpoint, RebuildError> {
        let [open, closed] =
            ["greedy", "greedy:calls=false"].map(|spec| spec.parse::<Spec>().expect("this spec is valid"));
        let games = history([&open, &closed, &closed, &closed], self.games.clamp(400, 15_000))?;
        self.train_senses(&games, false, folder, training)?;
        let instinct = Instinct::untrained(&mut Dice::seed_from_u64(0));
        Ok(Checkpoint { games: 0, learner: Learner::new(instinct.0.clone()), average: instinct })
    }

    fn play_round(&self, state: &mut Checkpoint, senses: &Senses, recent: &mut Vec<PlayedGame>) {
        let mut dice = Dice::seed_from_u64(state.games);
        for _ in 0..ROUND.min(self.games - state.games).div_ceil(BATCH_GAMES) {
            let instinct = Arc::new(Instinct(state.learner.network.clone()));
            let numbers = state.games..state.games + BATCH_GAMES;
            let (games, examples): (Vec<_>, Vec<_>) = numbers
                .into_par_iter()
                .map(|number| episode::play(senses, &instinct, SERIES, number))
                .unzip();
            let rate = RATE * (FULL_RATE_GAMES / (state.games + 1) as f32).min(1.0);
            let step = Step { rate, weight_decay: 0.01, dropout: 0.0 };
            state.learner.pass(&examples, BATCH_DECISIONS, |_| step, &mut dice, Experience::loss);
            state.games += BATCH_GAMES;
            // The average looks back over about the last sixth of the games.
            state
                .average
                .0
                .blend(&state.learner.network, (6.0 * BATCH_GAMES as f32 / state.games as f32).min(1.0));
            recent.extend(games);
            (self.report)(Stage::Playing(state.games));
        }
    }

    fn train_senses(
        &self,
        games: &[PlayedGame],
        pretrained: bool,
        folder: &Folder<'_>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        for (name, most) in SENSES {
            self.train(
                &format!("{name}:pretrained={pretrained}"),
                &games[games.len().saturating_sub(most)..],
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
        instinct: &Arc<Instinct>,
        folder: &Folder<'_>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        let senses = Senses::new(&training.models);
        let [full, club, casual, beginner] =
            [Level::FULL, Level::CLUB, Level::CASUAL, Level::BEGINNER].map(|level| {
                let senses = &senses;
                Guest(String::new(), move |seating: &Seating<'_>| -> Box<dyn Player> {
                    let analyst = Analyst::new(senses.clone(), Styles::default());
                    Box::new(Yomi::new(
                        analyst,
                        instinct.clone(),
                        level,
                        None,
                        Dice::seed_from_u64(seating.seed),
                    ))
                })
            });
        let games = history([&club, &casual, &casual, &beginner], self.games.clamp(16, 400))?;
        self.train("policy:pretrained=false", &games, folder, training)?;
        let games = history([&full, &full, &full, &club], self.games.clamp(16, 1_500))?;
        folder.save(&Weights::of(Opponent::of_strangers(Policy::clone(&training.models.get()))))?;
        let done =
            |name: &str| ["policy", "opponent"].contains(&name) || SENSES.iter().any(|sense| sense.0 == name);
        MODELS
            .iter()
            .filter(|kind| kind.game == PlayedGame::GAME && !done(kind.name))
            .try_for_each(|kind| self.train(kind.name, &games, folder, training))
    }

    fn train(
        &self,
        spec: &str,
        games: &[PlayedGame],
        folder: &Folder<'_>,
        training: &mut Training<'_>,
    ) -> Result<(), RebuildError> {
        let spec: ModelSpec = spec.parse()?;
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
