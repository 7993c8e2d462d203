//! Which moves are searched, and in what order.

use yomi_engine::riichi::{Action, Hand, Phase, Riichi, Seat};

use super::guide::Guide;
use super::playout::Determinization;
use super::prior;
use crate::riichi::players::uct::tree::distinct_moves;

/// At most `moves` are kept, and none whose logit is `gap` below the best.
#[derive(Clone, Copy)]
struct Pruning {
    moves: usize,
    gap: f32,
}

const AT_ROOT: Pruning = Pruning { moves: 4, gap: 2.5 };
const IN_TREE: Pruning = Pruning { moves: 3, gap: 1.0 };
/// The policy network's share in the root's logits. The rest is the rule of thumb's.
const POLICY_SHARE: f32 = 0.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub action: Action,
    /// 0 for the likeliest move, and below it for the rest.
    pub logit: f32,
}

/// An opponent's decision, but for the searcher's own last discards.
type Situation = (Seat, Hand, Phase, Riichi, Riichi);

pub(super) struct Selector {
    searcher: Seat,
    guide: Option<Guide>,
    /// The network costs as much as several playouts, so the root's moves share its answers.
    answered: Vec<(Situation, Vec<Candidate>)>,
}

impl Selector {
    pub fn new(searcher: Seat, guide: Option<Guide>) -> Selector {
        Selector { searcher, guide, answered: Vec::new() }
    }

    pub fn forget_deal(&mut self) {
        self.answered.clear();
    }

    pub fn at_root(&mut self, world: &Determinization) -> Vec<Candidate> {
        let seat = self.searcher;
        shortlist(world, seat, AT_ROOT, |moves| {
            let mut logits = prior::logits(world, seat, moves);
            if let Some(guide) = &mut self.guide {
                for (logit, learned) in
                    logits.iter_mut().zip(guide.logits(&world.kyoku.view(seat), moves, false))
                {
                    *logit += POLICY_SHARE * (learned - *logit);
                }
            }
            logits
        })
    }

    pub fn in_tree(&mut self, world: &Determinization, seat: Seat) -> Vec<Candidate> {
        let Some(guide) = self.guide.as_mut().filter(|_| seat != self.searcher) else {
            return shortlist(world, seat, IN_TREE, |moves| prior::logits(world, seat, moves));
        };
        let (table, hand) = (world.kyoku.table(), world.kyoku.concealed(seat).hand);
        let situation =
            (seat, hand, table.phase(), table.seat(seat).riichi, table.seat(self.searcher).riichi);
        let legal = world.kyoku.legal(seat);
        let applies = |candidates: &[Candidate]| candidates.iter().all(|kept| legal.contains(&kept.action));
        if let Some((_, known)) = self.answered.iter().find(|known| known.0 == situation && applies(&known.1))
        {
            return known.clone();
        }
        let candidates =
            shortlist(world, seat, IN_TREE, |moves| guide.logits(&world.kyoku.view(seat), moves, true));
        self.answered.push((situation, candidates.clone()));
        candidates
    }
}

/// Likeliest first. A win is always taken.
fn shortlist(
    world: &Determinization,
    seat: Seat,
    pruning: Pruning,
    logits: impl FnOnce(&[Action]) -> Vec<f32>,
) -> Vec<Candidate> {
    let moves = distinct_moves(&world.kyoku, seat);
    if let Some(&action) = moves.iter().find(|action| action.is_win() || moves.len() == 1) {
        return vec![Candidate { action, logit: 0.0 }];
    }
    let logits = logits(&moves);
    let mut candidates: Vec<Candidate> =
        moves.into_iter().zip(logits).map(|(action, logit)| Candidate { action, logit }).collect();
    candidates.sort_by(|a, b| b.logit.total_cmp(&a.logit));
    let best = candidates[0].logit;
    candidates.iter_mut().for_each(|candidate| candidate.logit -= best);
    let close = candidates.iter().take_while(|candidate| candidate.logit >= -pruning.gap).count();
    candidates.truncate(close.clamp(1, pruning.moves));
    candidates
}
