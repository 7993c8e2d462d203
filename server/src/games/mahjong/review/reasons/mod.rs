//! Why one move is better than another, as a teacher would put it.
//!
//! The flagship's network gives no reasons of its own. Each one here is a difference between the two
//! moves that can be counted, and that is large enough to matter.

mod routes;
mod safety;
mod sequel;
mod shape;
#[cfg(test)]
mod tests;
mod value;

pub(in crate::games) use safety::safety;
use sequel::Sequel;
use yomi_engine::mahjong::{Action, SeatView, TileCounts};
use yomi_protocol::api::{Advice, HandRead, Reason};

use super::CLOSE;

const MOST_REASONS: usize = 3;
const MOST_MERITS: usize = 2;
/// A close move that the flagship likes at least this share as much as its choice is about equal.
const EQUAL_PREFERENCE: f64 = 0.6;
/// Below this chance to win, a hand's shape and value decide nothing while somebody looks ready.
const HOPELESS: f64 = 0.03;

/// What all the moves of a decision share.
struct Scene<'a, const N: usize> {
    view: &'a SeatView<N>,
    unseen: TileCounts,
    /// The other seat that is likeliest to be ready.
    threat: &'a HandRead,
}

impl<const N: usize> Scene<'_, N> {
    fn is_threatened(&self) -> bool {
        self.threat.tenpai > 0.5
    }
}

/// Two moves, for the reasons that speak for the first.
struct Pair<'a, const N: usize> {
    scene: &'a Scene<'a, N>,
    own: &'a Sequel<'a, N>,
    other: &'a Sequel<'a, N>,
    /// Whether `own` is the flagship's choice. Only for that can a reason say what outweighs what.
    is_advised: bool,
}

/// Gives each candidate but the first its reasons and merits. `actions` are the candidates'.
pub(super) fn fill_in<const N: usize>(view: &SeatView<N>, actions: &[Action], advice: &mut Advice) {
    let Some(threat) = advice.reads.iter().max_by(|a, b| a.tenpai.total_cmp(&b.tenpai)) else { return };
    let scene = &Scene { view, unseen: view.unseen(), threat };
    let sequels: Vec<Sequel<'_, N>> = actions
        .iter()
        .zip(&advice.candidates)
        .map(|(action, figures)| Sequel::new(scene, *action, figures))
        .collect();
    let explained: Vec<_> = sequels[1..].iter().map(|other| explain(scene, &sequels[0], other)).collect();
    for (candidate, (reasons, merits)) in advice.candidates[1..].iter_mut().zip(explained) {
        (candidate.reasons, candidate.merits) = (reasons, merits);
    }
}

fn explain<const N: usize>(
    scene: &Scene<'_, N>,
    best: &Sequel<'_, N>,
    other: &Sequel<'_, N>,
) -> (Vec<Reason>, Vec<Reason>) {
    let mut reasons = Pair { scene, own: best, other, is_advised: true }.reasons();
    let is_close = other.figures.expected_rank - best.figures.expected_rank < CLOSE;
    let is_liked = other.figures.preference >= EQUAL_PREFERENCE * best.figures.preference;
    if is_close && (is_liked || reasons.is_empty()) {
        return (vec![Reason::AboutEqual], Vec::new());
    }
    let mut merits = Pair { scene, own: other, other: best, is_advised: false }.reasons();
    reasons.truncate(MOST_REASONS);
    merits.truncate(MOST_MERITS);
    (reasons, merits)
}

impl<const N: usize> Pair<'_, N> {
    /// The weightiest first.
    fn reasons(&self) -> Vec<Reason> {
        let (own, other) = (self.own.figures, self.other.figures);
        match (self.own.action, self.other.action) {
            (Action::Tsumo | Action::Ron, _) => vec![Reason::Wins { points: own.hand_value }],
            (Action::NineTerminals, _) => vec![Reason::Redeals],
            (_, Action::Tsumo | Action::Ron | Action::NineTerminals) if !self.is_advised => Vec::new(),
            (_, Action::Tsumo | Action::Ron) => vec![Reason::PlaysOn],
            (_, Action::NineTerminals) => vec![Reason::WorthPlaying { win_chance: own.win_chance }],
            _ => {
                let gives_up =
                    own.win_chance < HOPELESS || (self.is_safer() && own.win_chance < other.win_chance);
                let reasons = if self.scene.is_threatened() && gives_up {
                    self.for_folding()
                } else {
                    self.for_playing()
                };
                reasons.into_iter().flatten().collect()
            }
        }
    }

    fn for_folding(&self) -> Vec<Option<Reason>> {
        vec![
            self.safer(),
            self.not_worth_pushing(),
            self.keeps_guard(),
            self.sets_north_aside(),
            self.ready_at_draw(),
            self.leads(),
            self.safe_again(),
            self.keeps_safe_tile(),
            self.stays_silent(),
            self.closer(),
        ]
    }

    fn for_playing(&self) -> Vec<Option<Reason>> {
        let (safer_first, safer_last) =
            if self.scene.is_threatened() { (self.safer(), None) } else { (None, self.safer()) };
        vec![
            safer_first,
            self.keeps_guard(),
            self.avoids_no_yaku(),
            self.avoids_furiten(),
            self.ready_at_draw().or_else(|| self.closer()),
            self.sets_north_aside(),
            self.gives_yaku(),
            self.worth_pushing(),
            self.guest_wind().or_else(|| self.isolated()),
            self.call_gains_nothing(),
            self.wider().or_else(|| self.easier_wait()),
            self.keeps_dora(),
            self.keeps_yaku(),
            self.keeps_value_honor().filter(|_| self.guest_wind().is_none()),
            self.stays_closed(),
            self.richer(),
            self.leads().or_else(|| self.trails()),
            self.wider_later().or_else(|| self.more_upgrades()),
            safer_last,
            self.keeps_safe_tile(),
            self.stays_silent(),
            self.extra_draw(),
            self.likelier().filter(|_| self.worth_pushing().is_none()),
        ]
    }
}
