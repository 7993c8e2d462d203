//! `score-mlp`: what a seat's hand is worth if it wins, as a number and as a chance for each level.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::riichi::{
    Event, Kind, KindSet, Outcome, Phase, Points, Position, Seat, SeatView, TileCounts,
};

use super::tells::Tells;
use crate::models::{Goal, Metrics, Model, ModelError, Start, Training};
use crate::network::{Examples, Lesson, Network, Rows, Schedule, Step, loss};
use crate::spec::Options;
use crate::stats::{Cluster, Estimate};
use crate::{PlayedGame, SpecError};

/// What each level of hand typically pays a non-dealer.
pub const LEVELS: [Points; 6] = [1_200, 2_300, 4_500, 7_900, 12_000, 18_000];
const LEVEL_ENDS: [Points; 5] = [1_800, 3_000, 6_000, 10_000, 14_000];

pub(super) const WIDTH: usize = Tells::WIDTH + 12;
pub(super) const OUTPUTS: usize = 1 + LEVELS.len();

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Value {
    pub(super) network: Network,
    /// Of the training wins' log points: the baseline.
    mean: f32,
}

/// A hand's worth, seen by the seat before the winner just before the winning tile appears.
pub(crate) struct Case {
    pub view: SeatView,
    pub winner: Seat,
    /// Without counters and deposits.
    pub points: Points,
}

impl Case {
    /// The paper judges only winners who had shown their intent.
    pub fn is_declared(&self) -> bool {
        let exposed = self.view.table.seat(self.winner);
        exposed.in_riichi() || !exposed.is_closed()
    }

    /// The log points, less what is known without any model.
    pub fn excess(&self) -> f32 {
        (self.points as f32 / typical(&self.view, self.winner)).ln()
    }

    fn level(&self) -> u8 {
        let points = self.points as f32 / dealer_factor(&self.view, self.winner);
        LEVEL_ENDS.iter().filter(|end| points > **end as f32).count() as u8
    }

    pub(crate) fn features(&self) -> Rows {
        let mut row = Rows::default();
        write(&self.view, &Tells::of(&self.view.table, self.winner), &self.view.unseen(), &mut row);
        row
    }
}

pub(super) fn dealer_factor(view: &SeatView, seat: Seat) -> f32 {
    if seat == view.table.dealer() { 1.5 } else { 1.0 }
}

/// The points that an output of zero stands for.
pub(super) fn typical(view: &SeatView, seat: Seat) -> f32 {
    4_000.0 * dealer_factor(view, seat)
}

/// Every win of a game.
pub(crate) fn wins(game: &PlayedGame) -> Vec<Case> {
    let (mut cases, mut current, mut before_tile) = (Vec::new(), None::<Position>, None::<Position>);
    game.for_each_position(|position, event| {
        match *event {
            Event::Draw { .. } | Event::Discard { .. } | Event::Call { .. } => before_tile = current,
            Event::Win(win) => {
                let case = |before: Position| Case {
                    view: before.view(win.seat.after(3)),
                    winner: win.seat,
                    points: win.points,
                };
                cases.extend(before_tile.map(case));
            }
            _ => {}
        }
        current = Some(*position);
    });
    cases
}

/// The ready hands that did not win, each at what a ron on its first wait would have paid. Wins
/// alone favour the hands that win easily.
fn near_wins(game: &PlayedGame) -> Vec<Case> {
    let mut cases = Vec::new();
    game.for_each_position(|position, event| {
        let (Event::EndKyoku, Phase::Over(outcome)) = (event, position.table.phase()) else { return };
        let lost = |seat: &Seat| !matches!(outcome, Outcome::Won(winners) if winners.contains(*seat));
        for winner in Seat::ALL.into_iter().filter(lost) {
            let own = position.view(winner);
            let value = |kind: Kind| own.value_of(*own.hand(), kind.plain(), false);
            if let Some(score) = own.own.waits.iter().filter(|_| own.hand().len() % 3 == 1).find_map(value) {
                let points = score.base.ron(winner == position.table.dealer());
                cases.push(Case { view: position.view(winner.after(3)), winner, points });
            }
        }
    });
    cases
}

pub(super) fn write(view: &SeatView, tells: &Tells, unseen: &TileCounts, row: &mut Rows) {
    let table = &view.table;
    tells.write(table, row);
    let dora = || table.dora_indicators().iter().map(|indicator| indicator.kind().indicated());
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

fn loss((excess, level): &(f32, u8), outputs: &[f32], slope: &mut [f32]) -> f32 {
    let (number, levels) = slope.split_at_mut(1);
    loss::squared(excess, outputs, number) + loss::one_of(level, &outputs[1..], levels)
}

pub(crate) struct Settings {
    start: Start,
    near_wins: bool,
}

impl Model for Value {
    const NAME: &'static str = "score-mlp";
    const SHIPPED: &'static [u8] = include_bytes!("../../../weights/score-mlp.bin");
    const GOAL: Goal = Goal::Lower("rmse");

    type Settings = Settings;

    fn settings(options: &mut Options<'_>) -> Result<Settings, SpecError> {
        Ok(Settings { start: Start::read(options)?, near_wins: options.flag("all-tenpai")?.unwrap_or(false) })
    }

    fn train(
        games: &[PlayedGame],
        settings: &Settings,
        training: &Training<'_>,
    ) -> Result<Value, ModelError> {
        let network =
            settings.start.network(training, &[WIDTH, 48, 24, OUTPUTS], |live: &Value| &live.network);
        let examples = |game: &PlayedGame, examples: &mut Examples<(f32, u8)>| {
            let extra = if settings.near_wins { near_wins(game) } else { Vec::new() };
            for case in wins(game).iter().chain(&extra) {
                examples.push(&case.features(), (case.excess(), case.level()));
            }
        };
        let step = Step { rate: settings.start.rate(2e-3), weight_decay: 0.2, dropout: 0.0 };
        let lesson = Lesson { model: Self::NAME, examples: &examples, loss };
        let network =
            lesson.fit(network, games, Schedule::new(games.len(), 60_000, 8, 64, step), training)?;
        let log_points = |game| {
            wins(game)
                .iter()
                .filter(|case| case.is_declared())
                .map(|case| Cluster::of(f64::from(case.points).ln()))
                .sum()
        };
        Ok(Value { network, mean: Estimate::of(games.iter().map(log_points)).mean as f32 })
    }

    fn evaluate(&self, games: &[PlayedGame]) -> Metrics {
        let of_game = |game: &PlayedGame| {
            let mut sums = [Cluster::default(); 4];
            for case in wins(game).iter().filter(|case| case.is_declared()) {
                let outputs = self.network.forward(&case.features());
                let error = (outputs[0] - case.excess()).powi(2);
                sums[0].add(error);
                sums[1].add(((case.points as f32).ln() - self.mean).powi(2));
                sums[2].add(loss::one_of(&case.level(), &outputs[1..], &mut [0.0; LEVELS.len()]));
                if case.view.table.seat(case.winner).in_riichi() {
                    sums[3].add(error);
                }
            }
            sums
        };
        let sums: Vec<_> = games.par_iter().map(of_game).collect();
        let mean = |index: usize| Estimate::of(sums.iter().map(|game| game[index]));
        let values = [
            ("rmse", mean(0).sqrt()),
            ("baseline_rmse", mean(1).sqrt()),
            ("level_log_loss", mean(2)),
            ("riichi_rmse", mean(3).sqrt()),
        ];
        Metrics::new(sums.iter().map(|game| game[0].count).sum(), values)
    }

    fn is_sound(&self) -> bool {
        self.network.is_sound(WIDTH, OUTPUTS) && self.mean.is_finite()
    }
}
