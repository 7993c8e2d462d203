//! Everything that can be worked out about a decision: what each choice may win, what it risks,
//! and what either is worth in final placement. The `policy` model and the `yomi` player both
//! choose from this.

pub(crate) mod breadth;
mod candidate;
mod estimate;
mod features;
pub(crate) mod habits;
mod lookahead;
pub(crate) mod stakes;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use candidate::Candidate;
pub(crate) use features::WIDTH;
use lookahead::MOST_DRAWS;
use serde::{Deserialize, Serialize};
use stakes::Stakes;
use yomi_engine::riichi::{Action, BySeat, Kind, KindSet, SeatView};

use super::placement::Placement;
use super::reading::waits::by_kind;
use super::reading::{Reader, Reading};
use super::style::Styles;
use crate::learning::{Model, Models};
use crate::network::Rows;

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
pub(crate) struct AnalysisModels {
    pub reader: Reader,
    pub placement: Arc<Placement>,
}

impl AnalysisModels {
    pub fn new(models: &Models) -> AnalysisModels {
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
pub(crate) struct Analyst {
    models: AnalysisModels,
    styles: Styles,
    stakes: Option<Stakes>,
}

pub(crate) struct Analysis {
    /// One for each distinct action other than a win.
    pub candidates: Vec<Candidate>,
    /// [`WIDTH`] features for each.
    pub rows: Rows,
    /// A logit for each, from the hand-written value alone.
    pub priors: Vec<f32>,
    pub reading: Reading,
    pub rank_at_deal: f32,
    pub rank_standing_by: f32,
}

/// What all the candidates of a decision share.
struct Context<'a> {
    view: &'a SeatView,
    stakes: &'a Stakes,
    reading: &'a Reading,
    unseen: [u8; Kind::COUNT],
    /// The chance that a draw is one given unseen tile.
    per_tile: f32,
    own_discards: KindSet,
    /// The places lost by dealing in to each seat.
    losses: BySeat<f32>,
    /// The chance, in each go-around, that a seat now ready wins.
    threat: f32,
    /// By draws left: the chance that nobody else wins in that go-around.
    survival: [f32; MOST_DRAWS + 1],
    /// The cost of waiting one go-around, as a share of what is waited for.
    hazard: f32,
}

impl Analyst {
    pub fn new(models: AnalysisModels, styles: Styles) -> Analyst {
        Analyst { models, styles, stakes: None }
    }

    pub fn models(&self) -> &AnalysisModels {
        &self.models
    }

    pub fn analyse(&mut self, view: &SeatView, legal: &[Action], effort: Effort) -> Analysis {
        let kept = self.stakes.take().filter(|stakes| stakes.is_for(&view.table, view.seat));
        let stakes = self
            .stakes
            .insert(kept.unwrap_or_else(|| Stakes::new(&view.table, view.seat, &self.models.placement)));
        let mut reading = self.models.reader.read(view, &self.styles, view.hand().kinds());
        if !effort.sees_threats {
            reading.0.0.iter_mut().for_each(|read| read.tenpai = read.tenpai.min(0.02));
        }
        let context = Context::new(view, stakes, &reading);
        let mut candidates = candidate::list(&context, legal, effort.depth);
        context.weigh(&mut candidates);
        keep_best_sequels(&mut candidates);
        let priors = priors(&candidates);
        let rows = features::write(&context, &candidates, &priors);
        Analysis {
            candidates,
            rows,
            priors,
            reading,
            rank_at_deal: stakes.rank_at_deal,
            rank_standing_by: stakes.rank_standing_by,
        }
    }
}

impl<'a> Context<'a> {
    fn new(view: &'a SeatView, stakes: &'a Stakes, reading: &'a Reading) -> Context<'a> {
        let unseen = by_kind(&view.unseen());
        let threat = 0.085 * reading.0.iter().map(|read| read.tenpai).sum::<f32>();
        let draws = usize::from(view.table.tiles_left() / 4);
        let survival = std::array::from_fn(|left| {
            // What is read now holds for a while, then gives way to how hands usually go.
            let usual = (0.017 * (15.0 - left as f32)).clamp(0.005, 0.14);
            let faded = 1.0 - 0.8f32.powi(draws.saturating_sub(left) as i32 + 1);
            1.0 - (threat + faded * (usual - 0.6 * threat).max(0.0))
        });
        Context {
            view,
            stakes,
            reading,
            unseen,
            per_tile: 1.0 / unseen.iter().map(|count| f32::from(*count)).sum::<f32>(),
            own_discards: view.table.seat(view.seat).discarded,
            losses: BySeat::from_fn(|seat| stakes.loss_to(seat, &reading.0[seat])),
            threat,
            survival,
            hazard: 1.0 - survival[draws / 2] + 0.8 / (draws as f32 + 1.0),
        }
    }

    /// The places that discarding a kind is expected to cost.
    fn loss(&self, kind: Kind) -> f32 {
        self.reading.0.iter().zip(self.losses.iter()).map(|(read, loss)| read.risk(kind) * loss).sum()
    }

    /// The cost of one more discard of ordinary danger.
    fn push_cost(&self) -> f32 {
        0.06 * self
            .reading
            .0
            .iter()
            .zip(self.losses.iter())
            .map(|(read, loss)| read.tenpai * loss)
            .sum::<f32>()
    }

    /// Fills in each candidate's outlook, risk and value. The value only has to be a fair start:
    /// the networks learn where it is wrong.
    fn weigh(&self, candidates: &mut [Candidate]) {
        let searched = candidates
            .iter()
            .filter_map(|candidate| candidate.exact.map(|exact| (exact.gain, candidate.rough.gain)));
        let (exact, rough) =
            searched.fold((0.0f32, 0.0f32), |best, gains| (best.0.max(gains.0), best.1.max(gains.1)));
        let scale = if rough > 0.0 { 0.8 * (exact / rough).min(1.2) } else { 1.0 };
        let least_shanten = candidates
            .iter()
            .filter(|candidate| !candidate.is_call())
            .map(|candidate| candidate.shanten)
            .min();
        for candidate in candidates {
            let behind = least_shanten.is_some_and(|least| candidate.shanten > least);
            // The search never steps back, which an open hand with no yaku has to.
            let scale =
                if candidate.closed { scale } else { scale.max(0.5) } * if behind { 0.93 } else { 1.0 };
            let rough = Outlook {
                gain: candidate.rough.gain * scale,
                win: candidate.rough.win * scale,
                ..candidate.rough
            };
            candidate.outlook = match candidate.exact {
                Some(exact) if candidate.closed || exact.gain > 0.7 * rough.gain => exact,
                Some(_) => Outlook { gain: 0.7 * rough.gain, ..rough },
                None => rough,
            };
            if let Some(tile) = candidate.discard {
                (candidate.risk, candidate.loss) = (self.reading.risk(tile.kind()), self.loss(tile.kind()));
            }
            candidate.value = self.value(candidate);
        }
    }

    fn value(&self, candidate: &Candidate) -> f32 {
        let gain = candidate.outlook.gain;
        let pushes = f32::from(candidate.draws).min(2.5 + f32::from(candidate.shanten));
        let pushing = gain - pushes * self.push_cost();
        let folding = 0.15 * gain - 0.5 * self.push_cost();
        let played = match candidate.action {
            Action::NineTerminals => return self.stakes.abort_gain + 0.03,
            _ if candidate.riichi => pushing - 0.5 * self.push_cost(),
            _ if candidate.is_kan() => pushing - 2.0 * self.push_cost(),
            // Opening a hand gives up safe tiles and hidden chances that no outlook counts.
            _ if candidate.is_call() => pushing - 0.05 * gain.abs() - 0.002,
            _ => pushing.max(folding),
        };
        played * (1.0 - candidate.risk) - candidate.loss
    }
}

/// Leaves one candidate for each action.
fn keep_best_sequels(candidates: &mut Vec<Candidate>) {
    candidates.dedup_by(|next, kept| {
        if next.action == kept.action && next.value > kept.value {
            std::mem::swap(next, kept);
        }
        next.action == kept.action
    });
}

/// Logits that fall off slowly, so that learning can overrule even a large lead in value.
fn priors(candidates: &[Candidate]) -> Vec<f32> {
    let best = |of: fn(&Candidate) -> f32| candidates.iter().map(of).fold(f32::MIN, f32::max);
    let (top, unit) =
        (best(|candidate| candidate.value), 0.025 * best(|candidate| candidate.outlook.gain).max(0.0) + 5e-4);
    candidates.iter().map(|candidate| (-2.5 * ((top - candidate.value) / unit).ln_1p()).max(-12.0)).collect()
}
