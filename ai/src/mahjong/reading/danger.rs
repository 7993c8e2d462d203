//! `danger`: the chance that a tile deals in to a seat, given that the seat is ready.

use crate::mahjong::others;
use crate::mahjong::shipped;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Kind, KindSet, Position, Seat};

use super::tells::Tells;
use super::waits::{Waits, by_kind};
use crate::learning::forecasts::{self, Forecasts};
use crate::learning::{Goal, Metrics, Model, ModelError, Schedule, Start, Training, TrainingTask};
use crate::mahjong::played::PlayedGame;
use crate::network::{Examples, Network, Rows, Step, loss};
use crate::options::{Options, SpecError};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Danger<const N: usize = 4>(pub(super) Network);

/// Neighbouring discards see nearly the same thing, so training takes one in this many. It shares
/// no factor with four, so that every seat gets its turn.
const TRAINING_STRIDE: usize = 5;

/// One tile that a seat about to discard cannot prove safe against a ready one.
pub(crate) struct Case<'a, const N: usize> {
    pub against: Seat,
    pub waits: &'a Waits<'a, N>,
    pub kind: Kind,
    pub held: bool,
    pub deals_in: bool,
}

/// The kinds on which a seat could call ron now.
fn ron_kinds<const N: usize>(position: &Position<N>, seat: Seat) -> KindSet {
    let view = position.view(seat);
    let has_yaku = |kind: &Kind| view.value_of(*view.hand(), kind.plain(), false).is_some();
    if view.is_furiten() { KindSet::EMPTY } else { view.own.waits.iter().filter(has_yaku).collect() }
}

/// Visits the cases of every `stride`th discard. Kinds with no copy left to discard are skipped.
pub(crate) fn for_each_case<const N: usize>(
    game: &PlayedGame<N>,
    stride: usize,
    mut visit: impl FnMut(Case<'_, N>),
) {
    let mut discards = 0;
    game.for_each_choice(|choice| {
        discards += usize::from(choice.action.discarded().is_some());
        if choice.action.discarded().is_none() || !discards.is_multiple_of(stride) {
            return;
        }
        let ready = others::<N>(choice.seat)
            .into_iter()
            .filter(|seat| game.teaches(*seat) && !choice.position.concealed[*seat].waits.is_empty());
        for against in ready {
            let view = choice.view();
            let (tells, unseen) = (Tells::of(&view.table, against), by_kind(&view.unseen()));
            let (waits, winning) = (Waits::of(&view, &tells, &unseen), ron_kinds(choice.position, against));
            for kind in KindSet::ALL - waits.safe {
                let held = view.hand().kinds().contains(kind);
                if held || unseen[kind.index()] > 0 {
                    visit(Case { against, waits: &waits, kind, held, deals_in: winning.contains(kind) });
                }
            }
        }
    });
}

impl<const N: usize> Model for Danger<N> {
    const NAME: &'static str = shipped!(N, "danger").0;
    const SHIPPED: &'static [u8] = shipped!(N, "danger").1;
    const GOAL: Goal = Goal::Lower("log_loss");
    /// Waits are much alike whoever plays.
    const ALLOWED_DRIFT: f64 = 0.01;

    type Game = PlayedGame<N>;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(
        games: &[PlayedGame<N>],
        start: &Start,
        training: &Training<'_>,
    ) -> Result<Danger<N>, ModelError> {
        let network = start.network(training, &[Waits::<N>::WIDTH, 48, 16, 1], |live: &Danger<N>| &live.0);
        let examples = |game: &PlayedGame<N>, examples: &mut Examples<bool>| {
            let mut row = Rows::default();
            for_each_case(game, TRAINING_STRIDE, |case| {
                row.clear();
                case.waits.write(case.kind, &mut row);
                examples.push(&row, case.deals_in);
            });
        };
        let step = Step { rate: start.rate(2e-3), weight_decay: 0.05, dropout: 0.0 };
        let task = TrainingTask { model: Self::NAME, examples: &examples, loss: loss::binary_cross_entropy };
        task.fit(
            network,
            games,
            Schedule { epochs: start.epochs(games.len(), 2_000, 6), batch: 512, step },
            training,
        )
        .map(Danger)
    }

    fn evaluate(&self, games: &[PlayedGame<N>]) -> Metrics {
        let of_game = |game: &PlayedGame<N>| -> (Forecasts, Forecasts) {
            let (mut rows, mut truths) = (Rows::default(), Vec::new());
            for_each_case(game, 1, |case| {
                case.waits.write(case.kind, &mut rows);
                truths.push((case.deals_in, case.held));
            });
            let cases = self.0.forward(&rows).into_iter().map(loss::sigmoid).zip(truths);
            let held = cases.clone().filter(|(_, (_, held))| *held);
            let forecast = |(chance, (deals_in, _))| (chance, deals_in);
            (cases.map(forecast).collect(), held.map(forecast).collect())
        };
        let (all, held): (Vec<_>, Vec<_>) = games.par_iter().map(of_game).unzip();
        let mut metrics = forecasts::judge(&all);
        metrics.values.insert("auc_in_hand".to_owned(), forecasts::auc(&held));
        metrics
    }

    fn is_valid(&self) -> bool {
        self.0.is_valid(Waits::<N>::WIDTH, 1)
    }
}
