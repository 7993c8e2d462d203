//! `tenpai`: the chance that a seat not in riichi is ready.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Event, Position, Seat};

use super::tells::Tells;
use crate::learning::forecasts::{self, Forecasts};
use crate::learning::{Goal, Metrics, Model, ModelError, Schedule, Start, Training, TrainingTask};
use crate::mahjong::played::PlayedGame;
use crate::mahjong::shipped;
use crate::network::{Examples, Network, Rows, Step, loss};
use crate::options::{Options, SpecError};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tenpai<const N: usize = 4>(pub(super) Network);

/// Visits each seat not in riichi just after each of its discards, with whether it is ready.
pub(crate) fn for_each_case<const N: usize>(
    game: &PlayedGame<N>,
    mut visit: impl FnMut(&Position<N>, Seat, bool),
) {
    game.for_each_position(|position, event| {
        if let Event::Discard { seat, .. } = *event
            && game.teaches(seat)
            && !position.table.seat(seat).in_riichi()
        {
            visit(position, seat, !position.concealed[seat].waits.is_empty());
        }
    });
}

fn features<const N: usize>(position: &Position<N>, seat: Seat) -> Rows {
    let mut row = Rows::default();
    Tells::of(&position.table, seat).write(&position.table, &mut row);
    row
}

impl<const N: usize> Model for Tenpai<N> {
    const NAME: &'static str = shipped!(N, "tenpai").0;
    const SHIPPED: &'static [u8] = shipped!(N, "tenpai").1;
    const GOAL: Goal = Goal::Lower("log_loss");
    /// People give other signs than the AI: a club's games cost about 4% here, and random ones 190%.
    const ALLOWED_DRIFT: f64 = 0.1;

    type Game = PlayedGame<N>;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(
        games: &[PlayedGame<N>],
        start: &Start,
        training: &Training<'_>,
    ) -> Result<Tenpai<N>, ModelError> {
        let network = start.network(training, &[Tells::WIDTH, 48, 16, 1], |live: &Tenpai<N>| &live.0);
        let examples = |game: &PlayedGame<N>, examples: &mut Examples<bool>| {
            for_each_case(game, |position, seat, ready| examples.push(&features(position, seat), ready));
        };
        let step = Step { rate: 2e-3, weight_decay: 0.05, dropout: 0.0 };
        let task = TrainingTask { model: Self::NAME, examples: &examples, loss: loss::binary_cross_entropy };
        task.fit(
            network,
            games,
            Schedule { epochs: start.epochs(games.len(), 4_000, 5), batch: 256, step },
            training,
        )
        .map(Tenpai)
    }

    fn evaluate(&self, games: &[PlayedGame<N>]) -> Metrics {
        let of_game = |game: &PlayedGame<N>| -> Forecasts {
            let (mut rows, mut truths) = (Rows::default(), Vec::new());
            for_each_case(game, |position, seat, ready| {
                rows.put_all(&features(position, seat));
                truths.push(ready);
            });
            self.0.forward(&rows).into_iter().map(loss::sigmoid).zip(truths).collect()
        };
        forecasts::judge(&games.par_iter().map(of_game).collect::<Vec<_>>())
    }

    fn is_valid(&self) -> bool {
        self.0.is_valid(Tells::WIDTH, 1)
    }
}
