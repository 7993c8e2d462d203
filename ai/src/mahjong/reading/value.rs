//! `score-mlp`: what a seat's hand is worth if it wins, as a number and as a chance for each level.

use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Kind, KindSet, Points, Seat, SeatView, TileCounts};

use super::tells::Tells;
use crate::learning::{Goal, Metrics, Model, ModelError, Schedule, Start, Training, TrainingTask};
use crate::mahjong::played::PlayedGame;
use crate::mahjong::shipped;
use crate::mahjong::wins::{self, Case, near_wins, wins};
use crate::network::{Examples, Network, Rows, Step, loss};
use crate::options::{Options, SpecError};

/// What each level of hand typically pays a non-dealer.
pub const LEVELS: [Points; 6] = [1_200, 2_300, 4_500, 7_900, 12_000, 18_000];
const LEVEL_ENDS: [Points; 5] = [1_800, 3_000, 6_000, 10_000, 14_000];

pub(super) const WIDTH: usize = Tells::WIDTH + 12;
pub(super) const OUTPUTS: usize = 1 + LEVELS.len();

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Value<const N: usize = 4> {
    pub(super) network: Network,
    /// Of the training wins' log points: the baseline.
    mean: f32,
}

/// The log points, less what is known without any model.
pub(crate) fn excess<const N: usize>(case: &Case<N>) -> f32 {
    (case.points as f32 / typical(&case.view, case.winner)).ln()
}

fn level<const N: usize>(case: &Case<N>) -> u8 {
    let points = case.points as f32 / dealer_factor(&case.view, case.winner);
    LEVEL_ENDS.iter().filter(|end| points > **end as f32).count() as u8
}

pub(crate) fn features<const N: usize>(case: &Case<N>) -> Rows {
    let mut row = Rows::default();
    write(&case.view, &Tells::of(&case.view.table, case.winner), &case.view.unseen(), &mut row);
    row
}

pub(super) fn dealer_factor<const N: usize>(view: &SeatView<N>, seat: Seat) -> f32 {
    if seat == view.table.dealer() { 1.5 } else { 1.0 }
}

/// The points that an output of zero stands for.
fn typical<const N: usize>(view: &SeatView<N>, seat: Seat) -> f32 {
    4_000.0 * dealer_factor(view, seat)
}

pub(super) fn write<const N: usize>(view: &SeatView<N>, tells: &Tells, unseen: &TileCounts, row: &mut Rows) {
    let table = &view.table;
    tells.write(table, row);
    let dora = || table.dora_indicators().iter().map(|indicator| table.rules().dora_for(*indicator));
    let unseen_dora = |within: KindSet| {
        dora().filter(|kind| within.contains(*kind)).map(|kind| unseen.of_kind(kind)).sum::<u8>()
    };
    let reds: u8 = Kind::all().filter_map(Kind::red).map(|red| unseen[red]).sum();
    let discarded = table.seat(tells.seat).discarded;
    let concealed = table.hand_len(tells.seat) as f32;
    row.count(unseen_dora(KindSet::ALL - KindSet::ORPHANS), 3);
    row.count(unseen_dora(KindSet::TERMINALS), 3);
    row.count(unseen_dora(KindSet::HONORS), 3);
    row.count(unseen_dora(table.yakuhai(tells.seat)), 3);
    row.count(unseen_dora(KindSet::suit(tells.favoured_suit())), 3);
    row.count(unseen_dora(discarded), 3);
    row.count(unseen_dora(tells.opening.with_neighbours()), 3);
    row.count(reds, 3);
    // The dora that a random hand of this size would hold.
    row.put(f32::from(unseen_dora(KindSet::ALL) + reds) * concealed / (table.tiles_in_wall() as f32 + 35.0));
    row.count(
        (table.yakuhai(tells.seat) - discarded).iter().filter(|kind| unseen.of_kind(*kind) >= 3).count(),
        2,
    );
    row.count((discarded & KindSet::TERMINALS).len(), 3);
    row.put(table.rules().red_fives);
}

fn loss((excess, level): &(f32, u8), outputs: &[f32], gradient: &mut [f32]) -> f32 {
    let (number, levels) = gradient.split_at_mut(1);
    loss::squared(excess, outputs, number) + loss::cross_entropy(level, &outputs[1..], levels)
}

pub(crate) struct Settings {
    start: Start,
    near_wins: bool,
}

impl<const N: usize> Model for Value<N> {
    const NAME: &'static str = shipped!(N, "score-mlp").0;
    const SHIPPED: &'static [u8] = shipped!(N, "score-mlp").1;
    const GOAL: Goal = Goal::Lower("rmse");

    type Game = PlayedGame<N>;
    type Settings = Settings;

    fn settings(options: &mut Options<'_>) -> Result<Settings, SpecError> {
        Ok(Settings { start: Start::read(options)?, near_wins: options.flag("all-tenpai")?.unwrap_or(false) })
    }

    fn train(
        games: &[PlayedGame<N>],
        settings: &Settings,
        training: &Training<'_>,
    ) -> Result<Value<N>, ModelError> {
        let network =
            settings.start.network(training, &[WIDTH, 48, 24, OUTPUTS], |live: &Value<N>| &live.network);
        let examples = |game: &PlayedGame<N>, examples: &mut Examples<(f32, u8)>| {
            let extra = if settings.near_wins { near_wins(game) } else { Vec::new() };
            for case in wins(game).iter().chain(&extra) {
                examples.push(&features(case), (excess(case), level(case)));
            }
        };
        let step = Step { rate: settings.start.rate(2e-3), weight_decay: 0.2, dropout: 0.0 };
        let task = TrainingTask { model: Self::NAME, examples: &examples, loss };
        let network = task.fit(
            network,
            games,
            Schedule { epochs: settings.start.epochs(games.len(), 60_000, 8), batch: 64, step },
            training,
        )?;
        Ok(Value { network, mean: wins::baseline(games) })
    }

    fn evaluate(&self, games: &[PlayedGame<N>]) -> Metrics {
        let outputs = |case: &Case<N>| self.network.forward(&features(case));
        let mut metrics =
            wins::judge(games, self.mean, |case| outputs(case)[0] + typical(&case.view, case.winner).ln());
        let level_loss = |case: &Case<N>| {
            Some(loss::cross_entropy(&level(case), &outputs(case)[1..], &mut [0.0; LEVELS.len()]))
        };
        metrics.values.insert("level_log_loss".to_owned(), wins::mean_over_wins(games, level_loss).0);
        metrics
    }

    fn is_valid(&self) -> bool {
        self.network.is_valid(WIDTH, OUTPUTS) && self.mean.is_finite()
    }
}
