//! The pauses of a table at human pace.
//!
//! They also keep a secret. If play went on sooner when nobody could call a discard, every hesitation
//! would tell of a hand. So each discard is followed by the same pause, inside which an AI must decide,
//! and now and then by a longer one that looks like a person thinking.

use std::ops::Range;
use std::time::Duration;

use crate::games::EventRole;

const AFTER_DEAL: Duration = Duration::from_millis(1000);
const AFTER_CALL: Duration = Duration::from_millis(400);
const AFTER_CLAIMABLE: Duration = Duration::from_millis(500);

/// How long an AI may think about a claim, and when it is cut off. What is left of the pause is for
/// storing the outcome.
pub(super) const CLAIM_THINKING: Duration = Duration::from_millis(250);
pub(super) const CLAIM_CUTOFF: Duration = Duration::from_millis(420);

/// The least that a program's turn takes.
pub(super) const PROGRAM_TURN: Duration = Duration::from_millis(450);

/// How long a result stays on show for a reader whom others wait for, and for one who plays alone.
pub(super) const RESULT_WITH_OTHERS: Duration = Duration::from_secs(20);
pub(super) const RESULT_ALONE: Duration = Duration::from_secs(120);

const DECOY_CHANCE: f64 = 0.15;
const DECOY_MS: Range<u64> = 300..2500;

/// `decoys` is for tables at which somebody could be watching somebody else's timing.
pub(super) fn pause_after(role: EventRole, decoys: bool) -> Duration {
    match role {
        EventRole::Deal => AFTER_DEAL,
        EventRole::Call => AFTER_CALL,
        EventRole::Claimable if decoys && rand::random_bool(DECOY_CHANCE) => {
            AFTER_CLAIMABLE + Duration::from_millis(rand::random_range(DECOY_MS))
        }
        EventRole::Claimable => AFTER_CLAIMABLE,
        EventRole::Result | EventRole::Other => Duration::ZERO,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ais_claim_is_settled_inside_the_shortest_pause() {
        assert!(CLAIM_THINKING < CLAIM_CUTOFF);
        assert!((0..1000).all(|_| pause_after(EventRole::Claimable, true) > CLAIM_CUTOFF));
    }

    #[test]
    fn some_pauses_are_decoys_but_only_with_other_accounts() {
        let long = |decoys| {
            (0..1000).filter(|_| pause_after(EventRole::Claimable, decoys) > AFTER_CLAIMABLE).count()
        };
        assert!((50..300).contains(&long(true)));
        assert_eq!(long(false), 0);
    }
}
