//! What the AI learns from a game, and how it takes that to a table.

use yomi_ai::models::Models;
use yomi_ai::models::PredictionMetrics;
use yomi_ai::{Knowledge, Played};

use super::records::Recorded;
use crate::store::{Player, StoredStyle};

pub(crate) trait Learnable: Recorded {
    /// A finished game in the form that the models take.
    type Played: Played;
    type Style: StoredStyle;

    /// The models that a server retrains by itself, each after those that it is built on.
    const RETRAINED: &'static [&'static str];
    /// The field of an account's export that has its habits.
    const HABITS_FIELD: &'static str;

    /// `None` unless there is a player for each seat.
    fn played(record: &Self::Record, players: &[Player]) -> Option<Self::Played>;

    /// Updates the style, and returns how well it predicted the seat's moves before that.
    fn learn(style: &mut Self::Style, models: &Models, game: &Self::Played, seat: usize)
    -> PredictionMetrics;

    /// Tells the AI at a table of an account that sits there, which may have no style yet.
    fn add_style(knowledge: &mut Knowledge, seat: usize, style: Option<Self::Style>);
}

/// Implements [`StoredStyle`] by the type's own methods of the same names.
macro_rules! stored_style {
    ($style:ty, $game:expr, $prefix:literal) => {
        impl $crate::store::StoredStyle for $style {
            const GAME: yomi_protocol::api::GameKind = $game;
            const KEY_PREFIX: &'static str = $prefix;

            fn from_bytes(bytes: &[u8]) -> Result<Self, yomi_ai::models::ModelError> {
                Self::from_bytes(bytes)
            }

            fn to_bytes(&self) -> Vec<u8> {
                self.to_bytes()
            }

            fn games(&self) -> u32 {
                self.games()
            }

            fn habits(&self) -> Vec<yomi_ai::models::HabitEstimate> {
                self.habits()
            }
        }
    };
}

pub(super) use stored_style;
