//! The flagship's reasons, for reviews and hints.

use std::sync::Arc;

use yomi_engine::mahjong::{Action, KindSet, SeatView, Tile};

use super::cost_of_winning;
use super::network::PolicyNetwork;
use crate::learning::Models;
use crate::mahjong::analysis::{Aim, AnalysisModels, Analyst, Effort, Ending, EndingValuer, Objective};
use crate::mahjong::reading::Reading;
use crate::mahjong::style::Styles;
use crate::network::loss::softmax;

/// What the flagship makes of one action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Appraisal {
    pub action: Action,
    /// The tile that goes: with this action, or as planned after a call or riichi.
    pub discard: Option<Tile>,
    /// How strongly it leans to this action. These add up to one, and decide its choice.
    pub preference: f32,
    /// For its choice, the final rank to expect. For any other, that and the places that the move
    /// costs, with second and third place valued by the table's uma. So its choice has the least.
    pub expected_rank: f32,
    pub win_chance: f32,
    /// The points expected of a win.
    pub hand_value: f32,
    /// -1 for a win.
    pub shanten: i8,
    pub improvers: KindSet,
    /// The unseen copies of the improvers.
    pub acceptance: u8,
    /// The chance that the discard deals in: 0 only if it is provably safe.
    pub risk: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// One for each distinct action, with the flagship's choice first.
    pub appraisals: Vec<Appraisal>,
    /// What it reads in the other hands.
    pub reading: Reading,
}

/// Explains one seat's decisions exactly as `yomi` would make them.
pub struct Adviser<const N: usize = 4> {
    analyst: Analyst<N>,
    network: Arc<PolicyNetwork>,
}

impl<const N: usize> Adviser<N> {
    pub(crate) fn with_styles(models: &Models, styles: Styles) -> Adviser<N> {
        let network = PolicyNetwork::shipped::<N>();
        Adviser { analyst: network.analyst(AnalysisModels::new(models), styles, Aim::Uma), network }
    }

    /// `None` if the seat has nothing to decide.
    pub fn advise(&mut self, view: &SeatView<N>) -> Option<Advice> {
        let legal = Some(view.legal()).filter(|legal| !legal.is_empty())?;
        let analysis = self.analyst.analyse(view, &legal, Effort::FULL);
        let evaluations = self.network.judge(&analysis);
        let mut preferences: Vec<f32> = evaluations.iter().map(|evaluation| evaluation.logit).collect();
        softmax(&mut preferences);
        let mut order: Vec<usize> = (0..evaluations.len()).collect();
        order.sort_by(|a, b| evaluations[*a].logit.total_cmp(&evaluations[*b].logit));
        order.reverse();
        let best = evaluations[order[0]];
        let best_rank = best.rank.clamp(1.0, N as f32);

        let appraise = |index: &usize| {
            let (candidate, evaluation) = (&analysis.candidates[*index], evaluations[*index]);
            Appraisal {
                action: candidate.action,
                discard: candidate.discard.filter(|_| candidate.action != Action::NineTerminals),
                preference: preferences[*index],
                expected_rank: (best_rank + evaluation.cost).min(N as f32),
                win_chance: evaluation.win,
                hand_value: candidate.outlook.points,
                shanten: candidate.shanten,
                improvers: candidate.improvers,
                acceptance: candidate.acceptance,
                risk: candidate.risk,
            }
        };
        let mut appraisals: Vec<Appraisal> = order.iter().map(appraise).collect();
        if let Some(win) = legal.iter().find(|action| action.is_win()) {
            let win = self.appraise_win(view, *win);
            if let Some(cost) = cost_of_winning(&self.analyst, view, &analysis, &best) {
                let expected_rank = win.expected_rank.max((best_rank + cost).min(N as f32));
                appraisals.push(Appraisal { preference: 0.0, expected_rank, ..win });
            } else {
                let lift = (win.expected_rank - best_rank).max(0.0);
                for appraisal in &mut appraisals {
                    (appraisal.preference, appraisal.expected_rank) =
                        (0.0, (appraisal.expected_rank + lift).min(N as f32));
                }
                appraisals.insert(0, win);
            }
        }
        Some(Advice { appraisals, reading: analysis.reading })
    }

    fn appraise_win(&self, view: &SeatView<N>, action: Action) -> Appraisal {
        let valuer =
            EndingValuer { objective: Objective::RANK, ..self.analyst.valuer(&view.table, view.seat) };
        let (base, dealer) = (view.win_now().unwrap_or_default().base, view.seat == view.table.dealer());
        Appraisal {
            action,
            discard: None,
            preference: 1.0,
            expected_rank: valuer.cost(Ending::win_on_offer(view)),
            win_chance: 1.0,
            hand_value: if action == Action::Tsumo { base.tsumo_among::<N>(dealer) } else { base.ron(dealer) }
                as f32,
            shanten: -1,
            improvers: KindSet::EMPTY,
            acceptance: 0,
            risk: 0.0,
        }
    }
}
