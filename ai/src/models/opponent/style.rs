//! What is known of one player.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use yomi_engine::riichi::{BySeat, Seat};

use super::belief::{self, Belief, Foresight, Leaning, Pull};
use super::habits::{self, DANGER, MOVES, TENPAI, VALUE};
use crate::PlayedGame;
use crate::models::policy::{self, Policy};
use crate::models::reading::tells::Tells;
use crate::models::reading::{Reader, danger, tenpai, value};
use crate::models::score::cases;
use crate::models::{ModelError, Models};
use crate::network::Rows;
use crate::network::loss::sigmoid;

/// The first byte of a stored style.
const FORMAT: u8 = 1;

/// The turns of one hand say much the same thing, so each counts as a part of an observation.
const TENPAI_WEIGHT: f32 = 0.3;
const DANGER_WEIGHT: f32 = 0.6;
const DANGER_STRIDE: usize = 9;
const VALUE_VARIANCE: f32 = 0.36;

/// The style of the player in each seat, where one is known.
pub type Styles = BySeat<Option<Arc<Style>>>;

/// How a player differs from the population, in its moves and in the hands that it holds.
/// The default is a stranger.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Style {
    games: u32,
    pub(crate) moves: Belief<{ MOVES.len() }>,
    pub(crate) tenpai: Belief<{ TENPAI.len() }>,
    pub(crate) danger: Belief<{ DANGER.len() }>,
    pub(crate) value: Belief<{ VALUE.len() }>,
}

pub(super) type Observation = belief::Observation<{ MOVES.len() }>;

/// The decisions of the seats that `wanted` picks.
pub(super) fn observe(
    policy: &Policy,
    game: &PlayedGame,
    wanted: impl Fn(Seat) -> bool,
) -> BySeat<Vec<Observation>> {
    let mut seen: BySeat<Vec<Observation>> = BySeat::default();
    policy::for_each_case(
        &policy.senses,
        game,
        |choice| wanted(choice.seat),
        |case| {
            let logits = policy.logits(&case.analysis);
            let options = habits::of_moves(&case.choice.view(), &case.analysis, &logits);
            seen[case.choice.seat].push(Observation { logits, options, chosen: case.chosen });
        },
    );
    seen
}

impl Style {
    pub fn games(&self) -> u32 {
        self.games
    }

    /// Learns from the player's seat in a finished game. It takes some tens of milliseconds.
    pub fn learn(&mut self, models: &Models, game: &PlayedGame, seat: Seat) -> Foresight {
        self.learn_hands(&Reader::new(models), game, seat);
        self.learn_moves(&observe(&models.get(), game, |other| other == seat)[seat])
    }

    pub(super) fn learn_moves(&mut self, observations: &[Observation]) -> Foresight {
        self.games = self.games.saturating_add(1);
        self.moves.learn(observations, &MOVES)
    }

    /// Learns how the player's hands differ from what is read in them.
    pub(crate) fn learn_hands(&mut self, reader: &Reader, game: &PlayedGame, seat: Seat) {
        let (mut rows, mut cases) = (Rows::default(), Vec::new());
        tenpai::for_each_case(game, |position, discarder, ready| {
            if discarder == seat {
                Tells::of(&position.table, seat).write(&position.table, &mut rows);
                cases.push((habits::of_tenpai(position.table.seat(seat)), ready));
            }
        });
        self.tenpai
            .absorb(&binary_pull(&self.tenpai, reader.tenpai_logits(&rows), &cases, TENPAI_WEIGHT), &TENPAI);

        let (mut rows, mut cases) = (Rows::default(), Vec::new());
        danger::for_each_case(game, DANGER_STRIDE, |case| {
            if case.against == seat {
                case.waits.write(case.kind, &mut rows);
                cases.push((habits::of_danger(case.waits, case.kind), case.deals_in));
            }
        });
        self.danger
            .absorb(&binary_pull(&self.danger, reader.danger_logits(&rows), &cases, DANGER_WEIGHT), &DANGER);

        let mut pull = Pull::default();
        for win in cases::wins(game).iter().filter(|win| win.winner == seat) {
            let habits = habits::of_value(win.view.table.seat(seat));
            let residual =
                value::excess(win) - reader.excess_value(&value::features(win)) - self.value.shift(&habits);
            pull.add(&habits, residual / VALUE_VARIANCE, 1.0 / VALUE_VARIANCE);
        }
        self.value.absorb(&pull, &VALUE);
    }

    pub fn leanings(&self) -> Vec<Leaning> {
        let of_hands = self.tenpai.leanings(&TENPAI).chain(self.danger.leanings(&DANGER));
        self.moves.leanings(&MOVES).chain(of_hands).chain(self.value.leanings(&VALUE)).collect()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(self, vec![FORMAT]).expect("a style is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Style, ModelError> {
        let style = bytes.strip_prefix(&[FORMAT]).and_then(|body| postcard::from_bytes(body).ok());
        style.filter(Style::is_sound).ok_or(ModelError::Unreadable("opponent"))
    }

    pub(super) fn is_sound(&self) -> bool {
        self.moves.is_sound() && self.tenpai.is_sound() && self.danger.is_sound() && self.value.is_sound()
    }
}

fn binary_pull<const N: usize>(
    belief: &Belief<N>,
    logits: Vec<f32>,
    cases: &[([f32; N], bool)],
    weight: f32,
) -> Pull<N> {
    let mut pull = Pull::default();
    for (logit, (habits, happened)) in logits.into_iter().zip(cases) {
        let chance = sigmoid(logit + belief.shift(habits));
        pull.add(habits, weight * (f32::from(*happened) - chance), weight * chance * (1.0 - chance));
    }
    pull
}
