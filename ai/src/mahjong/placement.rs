//! `placement`: the chance of each final place, from the scores and the hands left to play.
//! It does for any score what the α table does for a rank and a hand number.

use crate::mahjong::others;
use crate::mahjong::shipped;
use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Event, Rules, Seat, Seats, Setup};

use super::played::PlayedGame;
use crate::learning::{Goal, Metrics, Model, ModelError, Schedule, Start, Training, TrainingTask};
use crate::network::loss::{self, sigmoid, softmax};
use crate::network::{Examples, Network, Rows, Step};
use crate::options::{Options, SpecError};
use crate::stats::{Cluster, Estimate};

const WIDTH: usize = 22;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Placement<const N: usize = 4>(Network);

impl<const N: usize> Placement<N> {
    /// For each hand about to be dealt, the seat's chance of finishing first to fourth.
    pub fn chances(&self, rules: &Rules<N>, setups: &[Setup<N>], seat: Seat) -> Vec<[f32; 4]> {
        let mut rows = Rows::default();
        setups.iter().for_each(|setup| write(rules, setup, seat, &mut rows));
        let mut chances = self.0.forward(&rows).as_chunks().0.to_vec();
        chances.iter_mut().for_each(|logits: &mut [f32; 4]| {
            softmax(&mut logits[..N]);
            logits[N..].fill(0.0);
        });
        chances
    }
}

fn write<const N: usize>(rules: &Rules<N>, setup: &Setup<N>, seat: Seat, row: &mut Rows) {
    let last = rules.deals() - 1;
    let hands_left = last.saturating_sub(setup.deal) + 1;
    let deals_left = |seat: Seat| {
        (setup.deal..=last.max(setup.deal)).filter(|deal| usize::from(*deal) % N == seat.index()).count()
    };
    // Scores drift like a random walk, so leads are measured against the drift still to come.
    let drift = 4_500.0 * f32::from(hands_left).sqrt();
    let mut others = others::<N>(seat);
    others.sort_by_key(|other| (setup.scores[*other], std::cmp::Reverse(*other)));
    for other in others {
        let lead =
            (setup.scores[seat] - setup.scores[other]) as f32 + if seat < other { 50.0 } else { -50.0 };
        row.put(4.0 * sigmoid(lead / drift) - 2.0);
        row.put(2.0 * sigmoid(3.0 * lead / drift) - 1.0);
        row.put((deals_left(seat) as f32 - deals_left(other) as f32) / f32::from(hands_left).sqrt());
        row.put(other == setup.dealer());
    }
    row.zeros(4 * (4 - N));
    row.count(hands_left, 8);
    row.put(1.0 / f32::from(hands_left));
    row.put(setup.deal > last);
    row.put(seat == setup.dealer());
    row.put((f32::from(setup.deposits) * 1_000.0 + f32::from(setup.honba) * 300.0).min(8_000.0) / drift);
    let fragility =
        |points: i32| if rules.bankruptcy { (-points.max(0) as f32 / 6_000.0).exp() } else { 0.0 };
    row.put(fragility(setup.scores[seat]));
    row.put(fragility(setup.scores[others[0]]));
    let top = setup.scores.iter().copied().max().unwrap_or(0);
    row.put(rules.extension && top < rules.target_points && hands_left == 1);
    row.put(((setup.scores[seat] - rules.starting_points) as f32 / drift).clamp(-6.0, 6.0) / 2.0);
    row.put(rules.agari_yame);
}

/// Each seat at the start of each hand, with its final place from 0.
fn for_each_case<const N: usize>(game: &PlayedGame<N>, mut visit: impl FnMut(&Setup<N>, Seat, u8)) {
    let Some(standings) = game.standings() else { return };
    for event in game.events() {
        if let Event::StartKyoku { setup, .. } = event {
            Seats::<N>::ALL.into_iter().for_each(|seat| visit(&setup, seat, standings.ranks[seat] - 1));
        }
    }
}

impl<const N: usize> Model for Placement<N> {
    const NAME: &'static str = shipped!(N, "placement").0;
    const SHIPPED: &'static [u8] = shipped!(N, "placement").1;
    const GOAL: Goal = Goal::Lower("log_loss");
    /// A game has one outcome, however many hands it has.
    const MIN_GAMES: usize = 300;

    type Game = PlayedGame<N>;
    type Settings = Start;

    fn settings(options: &mut Options<'_>) -> Result<Start, SpecError> {
        Start::read(options)
    }

    fn train(
        games: &[PlayedGame<N>],
        start: &Start,
        training: &Training<'_>,
    ) -> Result<Placement<N>, ModelError> {
        let network = start.network(training, &[WIDTH, 32, 16, 4], |live: &Placement<N>| &live.0);
        let examples = |game: &PlayedGame<N>, examples: &mut Examples<u8>| {
            for_each_case(game, |setup, seat, place| {
                let mut row = Rows::default();
                write(&game.rules, setup, seat, &mut row);
                examples.push(&row, place);
            });
        };
        let step = Step { rate: start.rate(4e-3), weight_decay: 0.05, dropout: 0.0 };
        let task = TrainingTask { model: Self::NAME, examples: &examples, loss: loss::cross_entropy };
        task.fit(
            network,
            games,
            Schedule { epochs: start.epochs(games.len(), 60_000, 4), batch: 512, step },
            training,
        )
        .map(Placement)
    }

    fn evaluate(&self, games: &[PlayedGame<N>]) -> Metrics {
        let of_game = |game: &PlayedGame<N>| {
            let mut losses = Cluster::default();
            for_each_case(game, |setup, seat, place| {
                losses.add(loss::log_loss(self.chances(&game.rules, &[*setup], seat)[0][usize::from(place)]));
            });
            losses
        };
        let losses: Vec<Cluster> = games.iter().map(of_game).collect();
        Metrics::new(losses.iter().map(|game| game.count).sum(), [("log_loss", Estimate::of(losses))])
    }

    fn is_valid(&self) -> bool {
        self.0.is_valid(WIDTH, 4)
    }
}
