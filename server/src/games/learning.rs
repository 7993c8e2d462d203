//! What the AI learns from a game, and how it takes that to a table.

use yomi_ai::mahjong::Comparison;
use yomi_ai::models::Models;
use yomi_ai::models::PredictionMetrics;
use yomi_ai::{Knowledge, Played};
use yomi_protocol::api::StyleFinding;

use super::records::Recorded;
use crate::store::{GameId, Player, StoredPopulation, StoredStyle};

pub(crate) trait Learnable: Recorded {
    /// A finished game in the form that the models take.
    type Played: Played;
    type Style: StoredStyle;
    type Population: StoredPopulation;

    /// The models that a server retrains by itself, each after those that it is built on. Styles are
    /// learned with these.
    const RETRAINED: &'static [&'static str];
    /// A player is compared with the others once this many of them have [`Learnable::LEAST_GAMES`] each.
    const LEAST_PEOPLE: usize = Comparison::LEAST_PEOPLE;
    const LEAST_GAMES: u32 = Comparison::LEAST_GAMES;
    /// The field of an account's export that has its habits.
    const HABITS_FIELD: &'static str;

    /// `None` unless there is a player for each seat.
    fn played(record: &Self::Record, players: &[Player]) -> Option<Self::Played>;

    /// The seats that make no attempt to play well. May block.
    fn idle_seats(_: &Self::Played) -> Vec<usize> {
        Vec::new()
    }

    /// No model or population learns from the seat after this. Its own style still can.
    fn leave_out(game: &mut Self::Played, seat: usize);

    /// Updates the population and the seats' styles, and returns how well each style had predicted its seat.
    fn learn(
        population: &mut Self::Population,
        models: &Models,
        id: &GameId,
        game: &Self::Played,
        styles: &mut [(usize, Self::Style)],
    ) -> Vec<PredictionMetrics>;

    /// The habits that set a player apart from the `others`, the clearest first.
    fn findings(_style: &Self::Style, _others: &[Self::Style]) -> Vec<StyleFinding> {
        Vec::new()
    }

    /// Tells the AI at a table of an account that sits there, which may have no style yet.
    fn add_style(
        knowledge: &mut Knowledge,
        seat: usize,
        style: Option<Self::Style>,
        population: &Self::Population,
    );
}
