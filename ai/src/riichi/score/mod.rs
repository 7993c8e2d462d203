//! The three methods of Hagihara, Yamada, Sato and Ikeda for estimating an opponent's points, on
//! their features. The model that the players use, `score-mlp`, is in `reading/value.rs`.

pub(crate) mod bits;
mod grouping;
mod ridge;

use crate::mahjong::wins::{self, Case, declared_wins};
pub(crate) use grouping::Trials;
use grouping::{Grouping, MOST_COMBINATIONS};
use rand::SeedableRng;
use ridge::Ridge;
pub(crate) use ridge::Sample;
use serde::{Deserialize, Serialize};

use crate::learning::{Goal, Metrics, Model, ModelError, Schedule, Training, TrainingTask};
use crate::mahjong::played::PlayedGame;
use crate::network::{Examples, Network, Step, loss};
use crate::options::{Options, SpecError};
use crate::rng::Rng;
use crate::stats::Estimate;

const COLUMNS: usize = bits::WIDTH + MOST_COMBINATIONS;

/// The declared wins, with their log points measured from `mean`.
pub(crate) fn samples(games: &[PlayedGame], mean: f32) -> Vec<Sample> {
    let of_game = |(game, played)| {
        declared_wins(played).map(move |case| Sample {
            game,
            bits: bits::of(&case),
            target: case.log_points() - mean,
        })
    };
    games.iter().enumerate().flat_map(of_game).collect()
}

/// `score-grouped`: ridge regression on bits that a local search has merged and combined.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Grouped {
    grouping: Grouping,
    weights: Vec<f32>,
    mean: f32,
}

impl Grouped {
    pub fn fit(
        samples: &[Sample],
        mean: f32,
        trials: Trials,
        training: &Training<'_>,
    ) -> Result<Grouped, ModelError> {
        if samples.is_empty() {
            return Err(ModelError::NoPositions("a score model"));
        }
        let mut ridge = Ridge::new(samples, COLUMNS);
        let mut rng = Rng::seed_from_u64(training.seed);
        let grouping =
            grouping::search(&mut ridge, samples, trials, &mut rng, |done| training.progress(done))?;
        Ok(Grouped { grouping, weights: ridge.weights(), mean })
    }

    fn predict(&self, case: &Case) -> f32 {
        self.mean
            + self
                .grouping
                .apply(&bits::of(case))
                .iter()
                .map(|bit| self.weights[usize::from(*bit)])
                .sum::<f32>()
    }
}

impl Model for Grouped {
    const NAME: &'static str = "score-grouped";
    const SHIPPED: &'static [u8] = include_bytes!("../../../weights/score-grouped.bin");
    const GOAL: Goal = Goal::Lower("rmse");

    type Game = PlayedGame;
    type Settings = Trials;

    fn settings(options: &mut Options<'_>) -> Result<Trials, SpecError> {
        let merges = options.number("merges", 0..=10_000)?.unwrap_or(500);
        Ok(Trials { merges, combinations: options.number("combinations", 0..=10_000)?.unwrap_or(500) })
    }

    fn train(games: &[PlayedGame], trials: &Trials, training: &Training<'_>) -> Result<Grouped, ModelError> {
        let mean = wins::baseline(games);
        Grouped::fit(&samples(games, mean), mean, *trials, training)
    }

    fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        let mut metrics = wins::judge(games, self.mean, |case| self.predict(case));
        metrics.values.insert(
            "dimensions".to_owned(),
            Estimate { mean: self.grouping.dimensions() as f64, ci95: None },
        );
        metrics
    }

    fn is_valid(&self) -> bool {
        self.grouping.is_valid()
            && self.weights.len() == COLUMNS
            && self.weights.iter().chain([&self.mean]).all(|value| value.abs() < 1e3)
    }
}

/// `score-linear`: ridge regression on the bits as they are.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Linear(Grouped);

impl Model for Linear {
    const NAME: &'static str = "score-linear";
    const SHIPPED: &'static [u8] = include_bytes!("../../../weights/score-linear.bin");
    const GOAL: Goal = Goal::Lower("rmse");

    type Game = PlayedGame;
    type Settings = ();

    fn settings(_: &mut Options<'_>) -> Result<(), SpecError> {
        Ok(())
    }

    fn train(games: &[PlayedGame], (): &(), training: &Training<'_>) -> Result<Linear, ModelError> {
        Grouped::train(games, &Trials { merges: 0, combinations: 0 }, training).map(Linear)
    }

    fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        self.0.evaluate(games)
    }

    fn is_valid(&self) -> bool {
        self.0.is_valid()
    }
}

/// `score-mlp-published`: three layers of 300 units with dropout, on the same bits.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PaperNetwork {
    network: Network,
    mean: f32,
}

impl PaperNetwork {
    pub const WIDTHS: [usize; 5] = [bits::WIDTH, 300, 300, 300, 1];
    pub const STEP: Step = Step { rate: 1e-3, weight_decay: 0.0, dropout: 0.5 };
    pub const BATCH: usize = 256;

    pub fn row(bits: &bits::Bits) -> [f32; bits::WIDTH] {
        let mut row = [0.0; bits::WIDTH];
        bits.iter().for_each(|bit| row[usize::from(*bit)] = 1.0);
        row
    }
}

impl Model for PaperNetwork {
    const NAME: &'static str = "score-mlp-published";
    const SHIPPED: &'static [u8] = include_bytes!("../../../weights/score-mlp-published.bin");
    const GOAL: Goal = Goal::Lower("rmse");

    /// The epochs.
    type Game = PlayedGame;
    type Settings = usize;

    fn settings(options: &mut Options<'_>) -> Result<usize, SpecError> {
        Ok(options.number("epochs", 1..=1_000)?.unwrap_or(100))
    }

    fn train(
        games: &[PlayedGame],
        epochs: &usize,
        training: &Training<'_>,
    ) -> Result<PaperNetwork, ModelError> {
        let mean = wins::baseline(games);
        let examples = |game: &PlayedGame, examples: &mut Examples<f32>| {
            declared_wins(game)
                .for_each(|case| examples.push(&Self::row(&bits::of(&case)), case.log_points() - mean));
        };
        let network = Network::new(&Self::WIDTHS, &mut Rng::seed_from_u64(training.seed));
        let schedule = Schedule { epochs: *epochs, batch: Self::BATCH, step: Self::STEP };
        let task = TrainingTask { model: Self::NAME, examples: &examples, loss: loss::squared };
        Ok(PaperNetwork { network: task.fit(network, games, schedule, training)?, mean })
    }

    fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        wins::judge(games, self.mean, |case| self.mean + self.network.forward(&Self::row(&bits::of(case)))[0])
    }

    fn is_valid(&self) -> bool {
        self.network.is_valid(bits::WIDTH, 1) && self.mean.is_finite()
    }
}
