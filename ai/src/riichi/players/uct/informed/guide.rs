//! What the learned models tell the search, shifted by what is known of each opponent.

use yomi_engine::riichi::{Action, BySeat, KindSet, SeatView};

use super::hands::Belief;
use crate::mahjong::policy::Predictor;
use crate::mahjong::reading::Reader;
use crate::mahjong::style::Styles;
use crate::spec::BuildContext;

#[derive(Clone)]
pub(in crate::riichi::players::uct) struct Guide {
    reader: Reader,
    predictor: Predictor,
    styles: Styles,
}

impl Guide {
    pub fn new(context: &BuildContext<'_>) -> Guide {
        let models = context.models;
        Guide { reader: Reader::new(models), predictor: Predictor::new(models), styles: context.opponents() }
    }

    pub(super) fn beliefs(&self, view: &SeatView) -> BySeat<Belief> {
        let reads = self.reader.read(view, &self.styles, KindSet::ALL).0;
        reads.map(|read| Belief { tenpai: read.tenpai, danger: Some(read.danger), points: Some(read.points) })
    }

    /// The logarithm of the chance that the view's seat plays each of `moves`. Only an opponent
    /// has a style.
    pub(super) fn logits(&mut self, view: &SeatView, moves: &[Action], is_opponent: bool) -> Vec<f32> {
        const UNLISTED: f32 = 1e-6;
        let style = self.styles[view.seat].as_deref().filter(|_| is_opponent);
        let chances = self.predictor.chances(view, &view.legal(), style);
        let chance = |action: &Action| {
            let is_it =
                |listed: Action| listed.discarded().map_or(listed, |tile| view.own.discard(tile)) == *action;
            chances.iter().filter(|listed| is_it(listed.0)).map(|listed| listed.1).sum::<f32>()
        };
        moves.iter().map(|action| chance(action).max(UNLISTED).ln()).collect()
    }
}
