//! What a player of any game may be told before it sits down.

use yomi_engine::gomoku::ByColor;

use crate::gomoku::Rival;
use crate::learning::Models;
use crate::mahjong::players::yomi::Adviser;
use crate::riichi::Styles;
use crate::spec::{BuildContext, Roster, SpecOf};

/// What a player brings to one game.
#[derive(Clone, Debug, Default)]
pub struct Knowledge {
    pub models: Models,
    /// What is known of the seats at a mahjong table.
    pub styles: Styles,
    /// What is known of the two sides at a gomoku board.
    pub rivals: ByColor<Rival>,
}

impl<R: Roster> SpecOf<R> {
    /// With other models than the shipped ones, or with what is known of the opponents.
    pub fn build_with(&self, knowledge: &Knowledge, seed: u64) -> Box<R::Player> {
        let Knowledge { models, styles, rivals } = knowledge;
        self.build_in(&BuildContext { models, opponents: &[styles, rivals] }, seed)
    }
}

impl<const N: usize> Adviser<N> {
    pub fn new(knowledge: &Knowledge) -> Adviser<N> {
        Adviser::with_styles(&knowledge.models, knowledge.styles.clone())
    }
}
