//! The hand-written value of each candidate, from which the networks start.

use yomi_engine::mahjong::Action;

use super::{Candidate, Context, Outlook};

impl<const N: usize> Context<'_, N> {
    /// Fills in each candidate's outlook, risk and value. The value only has to be a fair start:
    /// the networks learn where it is wrong.
    pub(super) fn weigh(&self, candidates: &mut [Candidate]) {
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
            if let Some(tile) = candidate.offered() {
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
pub(super) fn keep_best_sequels(candidates: &mut Vec<Candidate>) {
    candidates.dedup_by(|next, kept| {
        if next.action == kept.action && next.value > kept.value {
            std::mem::swap(next, kept);
        }
        next.action == kept.action
    });
}

/// Logits that fall off slowly, so that learning can overrule even a large lead in value.
pub(super) fn priors(candidates: &[Candidate]) -> Vec<f32> {
    let best = |of: fn(&Candidate) -> f32| candidates.iter().map(of).fold(f32::MIN, f32::max);
    let (top, unit) =
        (best(|candidate| candidate.value), 0.025 * best(|candidate| candidate.outlook.gain).max(0.0) + 5e-4);
    candidates.iter().map(|candidate| (-2.5 * ((top - candidate.value) / unit).ln_1p()).max(-12.0)).collect()
}
