//! Sorting mistakes into kinds.

use yomi_engine::mahjong::Table;
use yomi_protocol::api::{Candidate, LeakKind};
use yomi_protocol::mjai::MoveKind;

/// From this difference in the chance of dealing in, two moves differ in safety.
const RISK_GAP: f64 = 0.008;

/// What kind of mistake it is to make the move `played` in place of `best`.
pub fn leak_of<const N: usize>(table: &Table<N>, played: &Candidate, best: &Candidate) -> LeakKind {
    let kind = leak_in_any_hand(played, best);
    let is_last_hand = table.setup().deal + 1 >= table.rules().deals();
    // A slower hand is the same fault in any round, but every other judgement now turns on the places.
    let is_slower = kind == LeakKind::Efficiency && is_faster(best, played);
    if is_last_hand && !is_slower { LeakKind::LastHands } else { kind }
}

pub(in crate::games) fn leak_in_any_hand(played: &Candidate, best: &Candidate) -> LeakKind {
    let extra_risk = played.risk - best.risk;
    match (played.action.kind, best.action.kind) {
        (MoveKind::Dahai, MoveKind::Dahai) if extra_risk >= RISK_GAP => LeakKind::Pushing,
        (MoveKind::Dahai, MoveKind::Dahai) if extra_risk <= -RISK_GAP => LeakKind::Folding,
        (MoveKind::Dahai, MoveKind::Dahai) => LeakKind::Efficiency,
        // The question is not whether to declare, if the other move gives tenpai up for safety.
        (MoveKind::Reach, MoveKind::Dahai) if best.shanten > 0 && extra_risk >= RISK_GAP => LeakKind::Pushing,
        (MoveKind::Dahai, MoveKind::Reach) if played.shanten > 0 && extra_risk <= -RISK_GAP => {
            LeakKind::Folding
        }
        (MoveKind::Dahai, MoveKind::Reach) if played.shanten > 0 => LeakKind::Efficiency,
        (MoveKind::Reach, MoveKind::Dahai) | (MoveKind::Dahai, MoveKind::Reach) => LeakKind::Riichi,
        _ => LeakKind::Calls,
    }
}

/// Nearer to tenpai, or as near with more tiles that help.
pub(in crate::games) fn is_faster(one: &Candidate, other: &Candidate) -> bool {
    (other.shanten, one.acceptance) > (one.shanten, other.acceptance)
}
