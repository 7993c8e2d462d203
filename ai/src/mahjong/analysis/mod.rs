//! Everything that can be worked out about a decision: what each choice may win, what it risks,
//! and what either is worth in final placement. The `policy` model and the `yomi` player both
//! choose from this.

pub(crate) mod breadth;
mod candidate;
mod completions;
mod context;
mod cost_scale;
mod detail;
mod ending;
mod estimate;
mod features;
pub(crate) mod habits;
mod lookahead;
mod objective;
mod prior;
mod shape;
mod stakes;
#[cfg(test)]
mod tests;
pub(crate) mod traits;

use std::sync::Arc;

pub(crate) use candidate::Candidate;
use context::Context;
pub(crate) use cost_scale::CostScale;
use detail::Detail;
pub(crate) use detail::WIDTH as DETAILED_WIDTH;
pub(crate) use ending::{Ending, EndingValuer};
pub(crate) use features::WIDTH;
pub(crate) use objective::{Aim, Objective};
use serde::{Deserialize, Serialize};
use stakes::Stakes;
use yomi_engine::mahjong::{Action, Kind, Seat, SeatView, Table};

use super::placement::Placement;
use super::reading::tiles::TileModel;
use super::reading::{Reader, Reading};
use super::style::Styles;
use crate::learning::{Model, Models};
use crate::network::Rows;

/// The most that a player who is not watching the others takes their chance of tenpai to be.
const UNNOTICED_TENPAI: f32 = 0.02;

/// How a hand is likely to fare if it is played on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Outlook {
    /// Places gained, by winning or by being ready at a draw.
    pub gain: f32,
    pub win: f32,
    /// If it wins.
    pub points: f32,
    /// The chance of being ready when the wall runs out.
    pub tenpai: f32,
}

/// The models that an analysis rests on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct AnalysisModels<const N: usize = 4> {
    pub reader: Reader<N>,
    pub placement: Arc<Placement<N>>,
}

impl<const N: usize> AnalysisModels<N> {
    pub fn new(models: &Models) -> AnalysisModels<N> {
        AnalysisModels { reader: Reader::new(models), placement: models.get() }
    }

    pub fn is_valid(&self) -> bool {
        self.reader.is_valid() && self.placement.is_valid()
    }
}

/// How much care goes into an analysis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// The greatest shanten that is searched.
    pub depth: i8,
    pub sees_threats: bool,
}

impl Effort {
    pub const FULL: Effort = Effort { depth: 2, sees_threats: true };
}

/// Analyses one seat's decisions, keeping what carries over from one to the next.
#[derive(Clone, Debug)]
pub(crate) struct Analyst<const N: usize = 4> {
    models: AnalysisModels<N>,
    styles: Styles,
    aim: Aim,
    /// Only the flagship has this, and with it the further features.
    tiles: Option<Arc<TileModel>>,
    stakes: Option<Stakes<N>>,
}

pub(crate) struct Analysis {
    /// One for each distinct action other than a win.
    pub candidates: Vec<Candidate>,
    /// [`WIDTH`] features for each, or [`DETAILED_WIDTH`] from a detailed analyst.
    pub rows: Rows,
    /// A logit for each, from the hand-written value alone.
    pub priors: Vec<f32>,
    pub reading: Reading,
    /// As in [`Stakes`].
    pub rank_at_deal: f32,
    pub cost_at_deal: f32,
    pub cost_standing_by: f32,
    pub swing: f32,
    pub tenpai_gain: f32,
    pub scale: CostScale,
    /// By kind: how much drawing it would improve the hand. Only a detailed analyst fills this in.
    pub draw_gains: [f32; Kind::COUNT],
}

impl<const N: usize> Analyst<N> {
    pub fn new(models: AnalysisModels<N>, styles: Styles) -> Analyst<N> {
        Analyst { models, styles, aim: Aim::Rank, tiles: None, stakes: None }
    }

    pub fn detailed(
        models: AnalysisModels<N>,
        styles: Styles,
        tiles: Arc<TileModel>,
        aim: Aim,
    ) -> Analyst<N> {
        Analyst { models, styles, aim, tiles: Some(tiles), stakes: None }
    }

    pub fn valuer<'a>(&'a self, table: &'a Table<N>, seat: Seat) -> EndingValuer<'a, N> {
        EndingValuer {
            table,
            seat,
            placement: &self.models.placement,
            objective: self.aim.under(table.rules()),
        }
    }

    #[inline(never)]
    pub fn analyse(&mut self, view: &SeatView<N>, legal: &[Action], effort: Effort) -> Analysis {
        let kept = self.stakes.take().filter(|stakes| stakes.is_for(&view.table, view.seat));
        let stakes = kept.unwrap_or_else(|| Stakes::new(&self.valuer(&view.table, view.seat)));
        let stakes = self.stakes.insert(stakes);
        let mut reading = self.models.reader.read(view, &self.styles, view.hand().kinds());
        if !effort.sees_threats {
            reading.0.0.iter_mut().for_each(|read| read.tenpai = read.tenpai.min(UNNOTICED_TENPAI));
        }
        let mut context = Context {
            sees_threats: effort.sees_threats,
            minds_placement: self.aim != Aim::Points,
            ..Context::new(view, stakes, &reading)
        };
        let tiles = self.tiles.as_ref().map(|model| model.read(view, &context.unseen));
        tiles.iter().for_each(|tiles| context.read_wall(tiles));

        let mut candidates = candidate::list(&context, legal, effort.depth);
        context.weigh(&mut candidates);
        prior::keep_best_sequels(&mut candidates);
        let priors = prior::priors(&candidates);
        let mut rows = features::write(&context, &candidates, &priors);
        let mut draw_gains = [0.0; Kind::COUNT];
        if let Some(tiles) = &tiles {
            let mut detail = Detail::new(&context, tiles);
            rows = detail.write(&self.styles, &candidates, &priors, &rows);
            draw_gains = detail.draw_gains();
        }
        Analysis {
            scale: CostScale::new(&context, &candidates),
            candidates,
            rows,
            priors,
            reading,
            rank_at_deal: stakes.rank_at_deal,
            cost_at_deal: stakes.cost_at_deal,
            cost_standing_by: stakes.cost_standing_by,
            swing: stakes.swing,
            tenpai_gain: stakes.tenpai_gain,
            draw_gains,
        }
    }
}
