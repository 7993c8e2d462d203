//! Moves that plain reasoning shows to be worse than another. Such positions are too rare, or too
//! little is at stake in them, for self-play to settle them, yet a player would notice at once.

use yomi_engine::mahjong::Action;

use super::network::Evaluation;
use crate::mahjong::analysis::{Analysis, Candidate};

/// A difference of fewer places than this is no reason for anything.
const NEGLIGIBLE: f32 = 0.002;
/// With more than this to gain by a win, riichi may be worth it just to make the others fold.
const PLACE_IS_SETTLED: f32 = 0.1;
/// The safer tile must be this many times safer, or a pair of the other might buy more turns.
const MUCH_SAFER: f32 = 4.0;

/// Lowers the logit of each such move below that of the move that beats it.
pub(super) fn apply(analysis: &Analysis, evaluations: &mut [Evaluation]) {
    let discards =
        || analysis.candidates.iter().enumerate().filter(|(_, each)| each.action.discarded().is_some());
    let Some((safest, safe)) = discards().min_by(|a, b| a.1.loss.total_cmp(&b.1.loss)) else { return };
    for (index, candidate) in analysis.candidates.iter().enumerate() {
        let needless_risk =
            needless_risk(analysis, candidate, &evaluations[index], safe).map(|cost| (safest, cost));
        let silent = || {
            discards().find(|(_, silent)| {
                silent.discard == candidate.discard && is_needless_riichi(candidate, silent)
            })
        };
        if let Some((better, cost)) = needless_risk.or_else(|| silent().map(|(index, _)| (index, NEGLIGIBLE)))
        {
            let most = evaluations[better].logit - analysis.scale.gap(cost);
            evaluations[index].logit = evaluations[index].logit.min(most);
        }
    }
}

/// By how much a discard risks more than the hand can pay for. All that it is expected to bring must
/// cover this discard, and one like it for each step to tenpai.
fn needless_risk(
    analysis: &Analysis,
    candidate: &Candidate,
    evaluation: &Evaluation,
    safe: &Candidate,
) -> Option<f32> {
    let worth = gain_per_win(candidate).min(2.0 * analysis.swing);
    let hope = evaluation.win * worth + evaluation.ready * analysis.tenpai_gain.max(0.0);
    let excess = candidate.loss - safe.loss - hope / f32::from(candidate.shanten + 1);
    (candidate.shanten > 0 && candidate.risk > MUCH_SAFER * safe.risk && excess > NEGLIGIBLE)
        .then_some(excess)
}

/// Riichi gives up the freedom to fold, for nothing if the hand wins as often without it and needs no more points.
fn is_needless_riichi(candidate: &Candidate, silent: &Candidate) -> bool {
    candidate.action == Action::Riichi
        && silent.outlook.win > candidate.outlook.win
        && gain_per_win(candidate) < gain_per_win(silent) + NEGLIGIBLE
        && gain_per_win(silent) < PLACE_IS_SETTLED
}

fn gain_per_win(candidate: &Candidate) -> f32 {
    candidate.outlook.gain.max(0.0) / candidate.outlook.win.max(1e-3)
}
