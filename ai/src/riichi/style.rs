//! What is known of one player. Each habit has a plain meaning, so a style outlives any version of
//! the population's networks, and can be told to its owner in words.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use yomi_engine::riichi::BySeat;

use super::rates::Rates;
use crate::belief::{Belief, Habit, HabitEstimate};
use crate::learning::ModelError;

/// The first byte of a stored style.
const FORMAT: u8 = 2;
/// The same without the rates.
const FIRST_FORMAT: u8 = 1;

/// Each adds to the logit of the moves that show it.
pub(crate) const MOVES: [Habit; 20] = [
    ("predictability", 0.1),
    ("calls", 0.7),
    ("chi", 0.4),
    ("yakuhai_pon", 0.5),
    ("kans", 0.8),
    ("riichi", 0.8),
    ("narrow_riichi", 0.5),
    ("pushing", 0.3),
    ("genbutsu", 0.3),
    ("tsumogiri", 0.2),
    ("honors_first", 0.35),
    ("yakuhai_first", 0.3),
    ("spent_honors_first", 0.3),
    ("terminals_first", 0.2),
    ("parting_with_dora", 0.25),
    ("stepping_back", 0.3),
    ("width", 0.15),
    ("value", 0.25),
    ("flushes", 0.3),
    ("pairs", 0.15),
];
/// Each adds to the logit of being ready.
pub(crate) const TENPAI: [Habit; 3] =
    [("silent_tenpai", 0.4), ("ready_after_one_call", 0.25), ("ready_after_more_calls", 0.25)];
/// Each adds to the logit of a tile's dealing in.
pub(crate) const DANGER: [Habit; 3] = [("honor_waits", 0.2), ("suji_waits", 0.15), ("open_waits", 0.1)];
/// Each adds to the log of a win's points.
pub(crate) const VALUE: [Habit; 3] = [("riichi_value", 0.07), ("open_value", 0.15), ("silent_value", 0.2)];

/// The style of the player in each seat, where one is known.
pub type Styles = BySeat<Option<Arc<Style>>>;

/// How a player differs from the population, in its moves and in the hands that it holds.
/// The default is a stranger.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Style {
    pub(crate) games: u32,
    pub(crate) moves: Belief<{ MOVES.len() }>,
    pub(crate) tenpai: Belief<{ TENPAI.len() }>,
    pub(crate) danger: Belief<{ DANGER.len() }>,
    pub(crate) value: Belief<{ VALUE.len() }>,
    /// Stored apart, since the weights of `opponent` hold styles in the first format.
    #[serde(skip)]
    pub(crate) rates: Rates,
}

impl Style {
    pub fn games(&self) -> u32 {
        self.games
    }

    #[doc(hidden)]
    pub fn leanings(&self) -> Vec<HabitEstimate> {
        self.habits()
    }

    pub fn habits(&self) -> Vec<HabitEstimate> {
        let of_hands = self.tenpai.estimates(&TENPAI).chain(self.danger.estimates(&DANGER));
        self.moves.estimates(&MOVES).chain(of_hands).chain(self.value.estimates(&VALUE)).collect()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(&(self, self.rates), vec![FORMAT]).expect("a style is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Style, ModelError> {
        let style = match bytes {
            [FORMAT, body @ ..] => {
                postcard::from_bytes(body).ok().map(|(style, rates)| Style { rates, ..style })
            }
            [FIRST_FORMAT, body @ ..] => postcard::from_bytes(body).ok(),
            _ => None,
        };
        style.filter(Style::is_valid).ok_or(ModelError::Unreadable("opponent"))
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.moves.is_valid()
            && self.tenpai.is_valid()
            && self.danger.is_valid()
            && self.value.is_valid()
            && self.rates.is_valid()
    }
}
