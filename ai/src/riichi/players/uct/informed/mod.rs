//! The default search.
//!
//! One hand's result varies by thousands of points, and good moves differ by a hundred or two. So
//! only the likeliest moves are searched, each starts from its prior, and at the root all are
//! tried on the same deals, so that luck cancels. A move leaves the race once its upper confidence
//! bound falls below the leader's value.

mod candidates;
mod guide;
mod hands;
mod outlook;
mod plan;
mod playout;
mod pool;
mod prior;
#[cfg(test)]
mod tests;
mod waits;

use candidates::{Candidate, Selector};
pub(super) use guide::Guide;
use hands::{Belief, Dealer};
use outlook::Shown;
use playout::Determinization;
use yomi_engine::riichi::{Action, BySeat, Kyoku, Seat, SeatView};

use super::tree::{Move, Node};
use super::{Budget, SearchResult, Settings};
use crate::rng::Rng;
use crate::stats::Cluster;

/// A node plays out until it has this many visits, since fewer could not tell its moves apart.
const VISITS_TO_EXPAND: u32 = 256;
/// The bounds are narrow at first, when the root's log of visits is small.
const VISITS_BEFORE_DROPPING: u32 = 64;
/// A mean counts half when it rests on this many visits.
const VISITS_TO_TRUST: f32 = 150.0;
/// What one unit of logit is worth, as a share of the reward's scale.
const PRIOR_WEIGHT: f32 = 0.15;

pub(super) fn search(
    view: &SeatView,
    settings: &Settings,
    guide: Option<&Guide>,
    mut budget: Budget,
    mut rng: Rng,
) -> SearchResult {
    let read = guide.map(|guide| guide.beliefs(view));
    let dealer = Dealer::new(view, |seat| {
        read.map_or_else(|| Belief::plain(view.table.seat(seat)), |read| read[seat])
    });
    let shown = Shown::on(&view.table);
    let mut deal = || Determinization { kyoku: dealer.deal(&mut rng), shown };
    let mut search = Search { view, settings, selector: Selector::new(view.seat, guide.cloned()) };
    let mut racing = search.selector.at_root(&deal());
    let mut root = Node::default();
    let mut result = SearchResult::new();
    loop {
        let go_on = racing.len() > 1 && budget.spend(racing.len() as u32);
        if go_on {
            let world = deal();
            search.selector.forget_deal();
            for candidate in &racing {
                let rewards = search.try_move(&mut root, &mut { world }, view.seat, candidate.action);
                root.update(rewards);
            }
        }
        // Those still racing have had the same deals, so only they can be compared.
        let rate = |candidate: &Candidate| search.rate(&root, view.seat, candidate);
        let best = racing.iter().map(|candidate| rate(candidate).value).fold(f32::MIN, f32::max);
        racing.retain(|candidate| {
            let rating = rate(candidate);
            let stays =
                go_on && (root.visits < VISITS_BEFORE_DROPPING || rating.value + rating.doubt >= best);
            if !stays {
                result.push((candidate.action, Cluster::of((rating.value - best).into())));
            }
            stays
        });
        if !go_on {
            return result;
        }
    }
}

pub(super) fn one_playout(view: &SeatView, rng: &mut Rng) -> Kyoku {
    let dealer = Dealer::new(view, |seat| Belief::plain(view.table.seat(seat)));
    let mut world = Determinization { kyoku: dealer.deal(rng), shown: Shown::on(&view.table) };
    world.play_out(view.seat);
    world.kyoku
}

struct Rating {
    value: f32,
    /// UCB1's term for exploration.
    doubt: f32,
}

struct Search<'a> {
    view: &'a SeatView,
    settings: &'a Settings,
    selector: Selector,
}

impl Search<'_> {
    fn try_move(
        &mut self,
        node: &mut Node,
        world: &mut Determinization,
        seat: Seat,
        action: Action,
    ) -> BySeat<f32> {
        world.act(seat, action);
        let child = node.child_or_new(Move::new(seat, action));
        let rewards = match world.kyoku.to_act().first().filter(|_| child.visits >= VISITS_TO_EXPAND) {
            Some(next) => {
                let action = self.select(child, world, next);
                self.try_move(child, world, next, action)
            }
            None => {
                world.play_out(self.view.seat);
                self.settings.reward.of(self.view.table.scores(), world.kyoku.table())
            }
        };
        child.update(rewards);
        rewards
    }

    fn select(&mut self, node: &Node, world: &Determinization, seat: Seat) -> Action {
        let candidates = self.selector.in_tree(world, seat);
        let bound = |candidate: &Candidate| {
            let rating = self.rate(node, seat, candidate);
            rating.value + rating.doubt
        };
        candidates.iter().max_by(|a, b| bound(a).total_cmp(&bound(b))).expect("a move is kept").action
    }

    /// What a move gains over its node's mean, trusted as far as its visits allow, plus its prior.
    fn rate(&self, node: &Node, seat: Seat, candidate: &Candidate) -> Rating {
        let child = node.child(Move::new(seat, candidate.action));
        let (visits, gain) =
            child.map_or((0.0, 0.0), |child| (child.visits as f32, child.means[seat] - node.means[seat]));
        let evidence = visits + VISITS_TO_TRUST;
        let prior = PRIOR_WEIGHT * self.settings.reward.scale() * candidate.logit;
        Rating {
            value: gain * visits / evidence + prior,
            doubt: self.settings.exploration * ((node.visits.max(1) as f32).ln() / evidence).sqrt(),
        }
    }
}
