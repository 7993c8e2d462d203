//! Puzzles that ask for a move: a discard, push or fold, call or pass, and riichi or not.

use yomi_engine::riichi::{Action, Hand, Kind, SeatView};
use yomi_protocol::api::{Advice, Candidate, Explanation, Guess, LeakKind, PlannedMove, PuzzleKind};
use yomi_protocol::mjai::MoveKind;

use crate::games::mahjong::review::{is_faster, leak_in_any_hand};

/// Every other option gives up at least this many expected places: more than a review's noise, which is 0.015.
const MARGIN: f64 = 0.02;
/// A shipped choice between two moves is easier to guess, so the worse is at least a mistake in a review.
const JUDGEMENT_MARGIN: f64 = 0.04;
/// An opponent this likely to be ready is a threat, and one below the other figure can be ignored.
const THREAT: f64 = 0.8;
const NO_THREAT: f64 = 0.3;
/// A push has at least this chance of dealing in, and a fold at most the other.
const PUSH_RISK: f64 = 0.05;
const FOLD_RISK: f64 = 0.01;

/// A choice among some candidates of an advice, of which the flagship's is clearly the best.
pub(super) struct MoveChoice {
    pub kind: PuzzleKind,
    /// Indices among the candidates, in an order that does not give the answer away.
    pub options: Vec<usize>,
}

impl MoveChoice {
    /// The puzzle in a decision, if it has one that is worth a person's time.
    pub fn find(view: &SeatView, actions: &[Action], advice: &Advice) -> Option<MoveChoice> {
        let is_plain = |action: &Action| {
            matches!(
                action,
                Action::Discard { .. } | Action::Riichi | Action::Chi(_) | Action::Pon(_) | Action::Pass
            )
        };
        if actions.len() < 2 || !actions.iter().all(is_plain) || view.table.seat(view.seat).in_riichi() {
            return None;
        }
        let threat = advice.reads.iter().map(|read| read.tenpai).fold(0.0, f64::max);
        let candidates = &advice.candidates;
        if actions.contains(&Action::Pass) {
            call(candidates)
        } else if threat >= THREAT {
            push(candidates)
        } else if threat < NO_THREAT {
            riichi(candidates).or_else(|| discard(view.hand(), candidates))
        } else {
            None
        }
    }

    /// A mistake as a puzzle: among all discards if only one is right, and otherwise between the two moves.
    pub fn of_mistake(advice: &Advice, played: usize) -> Option<MoveChoice> {
        let candidates = &advice.candidates;
        let (best, other) = (&candidates[0], &candidates[played]);
        let is_win = |candidate: &Candidate| candidate.action.kind == MoveKind::Hora;
        if cost(candidates, played) < MARGIN || is_win(best) || is_win(other) {
            return None;
        }
        let kind = match leak_in_any_hand(other, best) {
            LeakKind::Calls => PuzzleKind::Call,
            LeakKind::Riichi => PuzzleKind::Riichi,
            LeakKind::Pushing if is_faster(other, best) => PuzzleKind::Push,
            LeakKind::Folding if is_faster(best, other) => PuzzleKind::Push,
            _ => PuzzleKind::Discard,
        };
        let open_choice = (kind == PuzzleKind::Discard).then(|| any_discard(candidates)).flatten();
        open_choice.or_else(|| Some(MoveChoice::among(kind, candidates, vec![0, played])))
    }

    fn among(kind: PuzzleKind, candidates: &[Candidate], mut options: Vec<usize>) -> MoveChoice {
        if kind == PuzzleKind::Push {
            options.sort_by(|a, b| candidates[*b].risk.total_cmp(&candidates[*a].risk));
        } else {
            options.sort_by_key(|index| {
                let action = &candidates[*index].action;
                let is_quiet = matches!(action.kind, MoveKind::Dahai | MoveKind::None);
                (is_quiet, action.pai, action.consumed.clone())
            });
        }
        MoveChoice { kind, options }
    }

    /// `None` unless the flagship's choice is an option, and every other costs `margin` for a reason that can be given.
    fn if_clear(self, candidates: &[Candidate], margin: f64) -> Option<MoveChoice> {
        let is_clear = |index: &usize| {
            *index == 0 || (cost(candidates, *index) >= margin && !candidates[*index].reasons.is_empty())
        };
        (self.options.contains(&0) && self.options.iter().all(is_clear)).then_some(self)
    }

    pub fn answer(&self) -> Guess {
        let option = self.options.iter().position(|index| *index == 0).expect("the best move is an option");
        Guess { option: option as u8, seat: None }
    }

    /// The discard after a call is left out, since it would hint at the answer.
    pub fn planned_moves(&self, advice: &Advice) -> Vec<PlannedMove> {
        let planned = |index: &usize| {
            let PlannedMove { action, discard } = PlannedMove::from(&advice.candidates[*index]);
            PlannedMove { discard: discard.filter(|_| action.consumed.is_none()), action }
        };
        self.options.iter().map(planned).collect()
    }
}

pub(super) fn explain(advice: Advice, options: &[PlannedMove]) -> Explanation {
    let is_same = |option: &PlannedMove, candidate: &Candidate| match option.action.kind {
        // A drawn tile and its twin in the hand are one candidate.
        MoveKind::Dahai => candidate.action.kind == MoveKind::Dahai && candidate.discard == option.discard,
        _ => candidate.action == option.action,
    };
    let index = |option| advice.candidates.iter().position(|candidate| is_same(option, candidate));
    let candidates = options.iter().map(|option| index(option).expect("options are legal") as u8).collect();
    Explanation::Move { advice, candidates }
}

fn cost(candidates: &[Candidate], index: usize) -> f64 {
    candidates[index].expected_rank - candidates[0].expected_rank
}

/// The best of those that fit, since candidates are in order of merit.
fn best_that(candidates: &[Candidate], fits: impl Fn(&Candidate) -> bool) -> Option<usize> {
    candidates.iter().position(fits)
}

fn any_discard(candidates: &[Candidate]) -> Option<MoveChoice> {
    let discards = (0..candidates.len()).filter(|index| candidates[*index].action.kind == MoveKind::Dahai);
    MoveChoice::among(PuzzleKind::Discard, candidates, discards.collect()).if_clear(candidates, MARGIN)
}

/// A hand near tenpai with real rivals to the best discard, which beats each in a way that can be counted.
fn discard(hand: &Hand, candidates: &[Candidate]) -> Option<MoveChoice> {
    let best = &candidates[0];
    let rivals = || candidates[1..].iter().filter(|other| other.shanten <= best.shanten);
    let is_beaten = |other: &Candidate| is_faster(best, other) || best.hand_value * 4 >= other.hand_value * 5;
    // Anybody would let an honor go, or the one tile that touches no other.
    let kind = best.discard?.kind();
    let is_obvious =
        kind.is_honor() || hand.kinds().iter().filter(|kind| is_isolated(hand, *kind)).eq([kind]);
    let is_worthwhile = best.shanten <= 2 && !is_obvious && rivals().count() >= 2 && rivals().all(is_beaten);
    any_discard(candidates).filter(|_| is_worthwhile)
}

fn is_isolated(hand: &Hand, kind: Kind) -> bool {
    let neighbours = [-2, -1, 1, 2].into_iter().filter_map(|step| kind.offset(step));
    neighbours.chain([kind]).map(|kind| hand.count(kind)).sum::<u8>() == 1
}

/// A hand that is worth a thought, between its best way forward, which is dangerous, and a safe step back.
fn push(candidates: &[Candidate]) -> Option<MoveChoice> {
    let nearest =
        candidates.iter().map(|candidate| candidate.shanten).min().filter(|shanten| *shanten <= 1)?;
    let push = best_that(candidates, |candidate| candidate.shanten == nearest)?;
    let fold = best_that(candidates, |candidate| candidate.shanten > nearest && candidate.risk <= FOLD_RISK)?;
    let choice = MoveChoice::among(PuzzleKind::Push, candidates, vec![push, fold]);
    choice.if_clear(candidates, JUDGEMENT_MARGIN).filter(|_| candidates[push].risk >= PUSH_RISK)
}

/// A call that tempts: it brings the hand nearer to a win that has a yaku.
fn call(candidates: &[Candidate]) -> Option<MoveChoice> {
    let pass = best_that(candidates, |candidate| candidate.action.kind == MoveKind::None)?;
    let call = best_that(candidates, |candidate| candidate.action.kind != MoveKind::None)?;
    let tempts = candidates[call].shanten < candidates[pass].shanten && candidates[call].hand_value > 0;
    let choice = MoveChoice::among(PuzzleKind::Call, candidates, vec![call, pass]);
    choice.if_clear(candidates, JUDGEMENT_MARGIN).filter(|_| tempts)
}

/// The same tenpai, declared or not.
fn riichi(candidates: &[Candidate]) -> Option<MoveChoice> {
    let declared = best_that(candidates, |candidate| candidate.action.kind == MoveKind::Reach)?;
    let is_silent_twin = |other: &Candidate| {
        other.action.kind == MoveKind::Dahai && other.discard == candidates[declared].discard
    };
    let options = vec![declared, best_that(candidates, is_silent_twin)?];
    MoveChoice::among(PuzzleKind::Riichi, candidates, options).if_clear(candidates, JUDGEMENT_MARGIN)
}
