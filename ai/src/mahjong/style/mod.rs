//! What is known of one player. Each part has a plain meaning, so a style outlives any version of the
//! population's networks.

mod comparison;
mod habits;
pub(crate) mod preferences;
mod tallies;

use std::sync::Arc;

pub use comparison::{Comparison, Finding};
pub(crate) use habits::{DANGER, MOVES, TENPAI, VALUE};
use preferences::Preferences;
use serde::{Deserialize, Serialize};
pub(crate) use tallies::Spot;
use tallies::Tally;
pub use tallies::{Moment, Tendency};
use yomi_engine::riichi::BySeat;

use super::rates::Rates;
use crate::belief::{Belief, HabitEstimate};
use crate::learning::ModelError;

/// The first byte of a stored style.
const FORMAT: u8 = 2;
const FIRST_FORMAT: u8 = 1;

/// The style of the player in each seat, where one is known.
pub type Styles = BySeat<Option<Arc<Style>>>;

/// How a player differs from the population, in its moves and in the hands that it holds.
/// The default is a stranger.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Style {
    pub(crate) games: u32,
    pub(crate) moves: Belief<{ MOVES.len() }>,
    pub(crate) tenpai: Belief<{ TENPAI.len() }>,
    pub(crate) danger: Belief<{ DANGER.len() }>,
    pub(crate) value: Belief<{ VALUE.len() }>,
    pub(crate) rates: Rates,
    pub(crate) preferences: Preferences,
    /// One for each [`Tendency`], or none before the first game.
    pub(crate) tallies: Vec<Tally>,
    /// The population's preferences, once [`Style::among`] has supplied them.
    #[serde(skip)]
    pub(crate) shared: Arc<Vec<f32>>,
}

/// A style as the first release stored it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct FirstStyle {
    games: u32,
    moves: Belief<{ MOVES.len() }>,
    tenpai: Belief<{ TENPAI.len() }>,
    danger: Belief<{ DANGER.len() }>,
    value: Belief<{ VALUE.len() }>,
}

impl From<FirstStyle> for Style {
    fn from(FirstStyle { games, moves, tenpai, danger, value }: FirstStyle) -> Style {
        Style { games, moves, tenpai, danger, value, ..Style::default() }
    }
}

impl Style {
    pub fn games(&self) -> u32 {
        self.games
    }

    #[doc(hidden)]
    pub fn leanings(&self) -> Vec<HabitEstimate> {
        self.habits()
    }

    /// [`HabitEstimate::among`] measures these from the other people.
    pub fn habits(&self) -> Vec<HabitEstimate> {
        let of_hands = self.tenpai.estimates(&TENPAI).chain(self.danger.estimates(&DANGER));
        self.moves.estimates(&MOVES).chain(of_hands).chain(self.value.estimates(&VALUE)).collect()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(self, vec![FORMAT]).expect("a style is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Style, ModelError> {
        let style = match bytes {
            [FORMAT, body @ ..] => postcard::from_bytes(body).ok(),
            [FIRST_FORMAT, body @ ..] => postcard::from_bytes::<FirstStyle>(body).ok().map(Style::from),
            _ => None,
        };
        style.filter(Style::is_valid).ok_or(ModelError::Unreadable("opponent"))
    }

    pub(crate) fn is_valid(&self) -> bool {
        let beliefs = self.moves.is_valid()
            && self.tenpai.is_valid()
            && self.danger.is_valid()
            && self.value.is_valid();
        beliefs
            && self.rates.is_valid()
            && self.preferences.is_valid()
            && self.tallies.iter().all(Tally::is_valid)
    }

    /// Turns `policy`'s logits into this player's.
    pub(crate) fn shift_logits(&self, logits: &mut [f32], habits: &[[f32; MOVES.len()]], traits: &[f32]) {
        if self.games > 0 && self.preferences.weights.is_empty() {
            // A style of the first release has only its named habits, which hold the population's too.
            return logits
                .iter_mut()
                .zip(habits)
                .for_each(|(logit, habits)| *logit += self.moves.shift(habits));
        }
        preferences::shift_logits(logits, &self.shared, traits);
        preferences::shift_logits(logits, &self.preferences.weights, traits);
    }

    /// `spots` are those of the game after the last one learned. `name` is as in [`Moment`].
    pub(crate) fn count_spots(&mut self, spots: &[Spot], seat: u8, name: Option<&str>) {
        self.tallies.resize_with(Tendency::ALL.len(), Tally::default);
        for (tendency, tally) in Tendency::ALL.iter().zip(&mut self.tallies) {
            let own: Vec<Spot> = spots.iter().copied().filter(|spot| spot.tendency == *tendency).collect();
            tally.learn(&own, self.games as usize % 2, seat, name);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_style_of_the_first_release_still_shifts_the_moves() {
        // Its games, and then for each belief a list of means and one of evidence.
        let belief = |len: usize, mean: f32| (vec![mean; len], vec![0.0f32; len * len]);
        let stored = (7u32, belief(20, 0.5), belief(3, 0.0), belief(3, 0.0), belief(3, 0.0));
        let style = Style::from_bytes(&postcard::to_extend(&stored, vec![1]).unwrap()).unwrap();
        let mut logits = [0.0];
        style.shift_logits(&mut logits, &[[1.0; MOVES.len()]], &[0.0; preferences::TRAITS]);
        assert_eq!((style.games(), logits), (7, [10.0]));
    }
}
