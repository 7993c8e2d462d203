//! The ranking SVMs of Miki, Miwa and Chikayama, "Learning to rank moves in mahjong using SVM with
//! tree kernels". Both are one linear ranker: the tree kernel is mapped to explicit features.

mod blocks;
mod declarations;
mod discards;
mod extended;
mod form;
mod published;
mod ranker;
mod scene;
mod solver;
mod sparse;
#[cfg(test)]
mod tests;
mod tree;
mod yaku;

pub(crate) use blocks::Splitter;
use form::Settings;
pub(crate) use ranker::Ranker;
use serde::{Deserialize, Serialize};

use crate::learning::{Goal, Metrics, Model, ModelError, Training};
use crate::mahjong::played::PlayedGame;
use crate::options::{Options, SpecError};

macro_rules! ranking_model {
    ($model:ident, $name:literal, $settings:path) => {
        #[derive(Serialize, Deserialize)]
        pub(crate) struct $model(Ranker);

        impl AsRef<Ranker> for $model {
            fn as_ref(&self) -> &Ranker {
                &self.0
            }
        }

        impl Model for $model {
            const NAME: &'static str = $name;
            const SHIPPED: &'static [u8] = include_bytes!(concat!("../../../weights/", $name, ".bin"));
            const GOAL: Goal = Goal::Higher("top1");
            const MIN_GAMES: usize = 1;

            type Game = PlayedGame;
            type Settings = Settings;

            fn settings(options: &mut Options<'_>) -> Result<Settings, SpecError> {
                $settings(options)
            }

            fn train(
                games: &[PlayedGame],
                settings: &Settings,
                run: &Training<'_>,
            ) -> Result<Self, ModelError> {
                Ranker::train($name, games, settings, run).map($model)
            }

            fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
                self.0.evaluate(games)
            }

            fn is_valid(&self) -> bool {
                self.0.is_valid()
            }
        }
    };
}

ranking_model!(SvmLinear, "svm-linear", Settings::linear);
ranking_model!(SvmTree, "svm-tree", Settings::tree);
