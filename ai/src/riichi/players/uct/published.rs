//! The paper's algorithm 1: hidden tiles dealt at random, UCB1 in the tree, and random playouts.

use std::cmp::Reverse;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use tinyvec::ArrayVec;
use yomi_engine::riichi::{Action, BySeat, Hand, Kyoku, Phase, Seat, SeatView, Tile};

use super::tree::{Move, Node, distinct_moves};
use super::{Budget, SearchResult, Settings};
use crate::rng::Rng;
use crate::stats::Cluster;

pub(super) fn search(view: &SeatView, settings: &Settings, mut budget: Budget, rng: Rng) -> SearchResult {
    let mut search = Search { view, settings, rng };
    let mut unseen: Vec<Tile> = view.unseen().iter().collect();
    let mut root = Node::default();
    while budget.spend(1) {
        let mut kyoku = deal(view, &mut unseen, &mut search.rng);
        // Other seats' claims are not among the root's moves.
        for other in kyoku.to_act().iter().filter(|seat| *seat != view.seat) {
            kyoku.act_unchecked(other, Action::Pass, &mut ());
        }
        let rewards = search.descend(&mut root, &mut kyoku);
        root.update(rewards);
    }
    let tried = |action: Action| {
        let child = root.child(edge(view.seat, action))?;
        let sum = f64::from(child.means[view.seat]) * f64::from(child.visits);
        let action = action.discarded().map_or(action, |tile| view.own.discard(tile));
        Some((action, Cluster { sum, count: child.visits.into() }))
    };
    view.legal().into_iter().filter_map(tried).collect()
}

/// Shuffles the unseen tiles into the other hands and the wall.
pub(super) fn deal(view: &SeatView, unseen: &mut [Tile], rng: &mut Rng) -> Kyoku {
    unseen.shuffle(rng);
    let mut rest = &*unseen;
    let mut hands = BySeat::<Hand>::default();
    for seat in view.seat.others() {
        let tiles;
        (tiles, rest) = rest.split_at(view.table.hand_len(seat));
        hands[seat] = tiles.iter().copied().fold(Hand::default(), Hand::with);
    }
    Kyoku::determinize(view, &hands, rest)
}

/// Every seat takes a win, and otherwise any legal move with equal chance.
pub(super) fn play_out(kyoku: &mut Kyoku, rng: &mut Rng) {
    while let Some(seat) = kyoku.to_act().first() {
        let tiles = kyoku.discardable(seat);
        let others = if tiles.is_empty() { kyoku.legal(seat) } else { kyoku.declarations(seat) };
        let action = others.iter().copied().find(|action| action.is_win()).unwrap_or_else(|| {
            let index = rng.random_range(0..(tiles.len() + others.len()) as u32) as usize;
            match tiles.iter().nth(index) {
                Some(tile) => kyoku.concealed(seat).discard(tile),
                None => others[index - tiles.len()],
            }
        });
        kyoku.act_unchecked(seat, action, &mut ());
    }
}

fn edge(seat: Seat, action: Action) -> Move {
    if action == Action::Pass { Move::NO_CALL } else { Move::new(seat, action) }
}

/// A seat and what it does.
type Play = (Seat, Action);

struct Search<'a> {
    view: &'a SeatView,
    settings: &'a Settings,
    rng: Rng,
}

impl Search<'_> {
    /// Plays one move from `node`, and visits the child.
    fn descend(&mut self, node: &mut Node, kyoku: &mut Kyoku) -> BySeat<f32> {
        let moves: ArrayVec<[Play; 32]> = (kyoku.to_act().iter())
            .flat_map(|seat| distinct_moves(kyoku, seat).into_iter().map(move |action| (seat, action)))
            .collect();
        let on_offer = matches!(kyoku.table().phase(), Phase::Offer { .. });
        let (seat, action) = select(node, &moves, on_offer, self.settings.exploration, &mut self.rng);
        for actor in kyoku.to_act() {
            kyoku.act_unchecked(actor, if actor == seat { action } else { Action::Pass }, &mut ());
        }
        let unclaimed = action.discarded().is_some() && matches!(kyoku.table().phase(), Phase::Turn { .. });
        self.visit(node.child_or_new(edge(seat, action)), kyoku, unclaimed)
    }

    /// A call node follows every discard. If it is `unclaimed`, this deal leaves the node one move.
    fn visit(&mut self, node: &mut Node, kyoku: &mut Kyoku, unclaimed: bool) -> BySeat<f32> {
        let rewards = if node.visits == 0 || kyoku.is_over() {
            play_out(kyoku, &mut self.rng);
            self.settings.reward.of(self.view.table.scores(), kyoku.table())
        } else if unclaimed {
            self.visit(node.child_or_new(Move::NO_CALL), kyoku, false)
        } else {
            self.descend(node, kyoku)
        };
        node.update(rewards);
        rewards
    }
}

/// An untried move if there is one. Otherwise the highest UCB on a turn, and for a tile on offer
/// the first claim in order of priority that its seat rates above letting the tile go.
pub(super) fn select(node: &Node, moves: &[Play], on_offer: bool, exploration: f32, rng: &mut Rng) -> Play {
    let log_visits = (node.visits as f32).ln();
    let ucb = |(seat, action): Play| {
        let child = node.child(edge(seat, action))?;
        Some(child.means[seat] + exploration * (log_visits / child.visits as f32).sqrt())
    };
    let mut untried = ArrayVec::<[Play; 32]>::new();
    let mut rated = ArrayVec::<[(Play, f32); 32]>::new();
    for &play in moves {
        match ucb(play) {
            Some(bound) => rated.push((play, bound)),
            None => untried.push(play),
        }
    }
    if let Some(play) = untried.choose(rng) {
        return *play;
    }
    if on_offer {
        rated.retain(|&((seat, _), bound)| Some(bound) > ucb((seat, Action::Pass)));
    }
    let priority = |action: Action| Reverse(if on_offer { action.priority() } else { 0 });
    let first = rated.iter().min_by(|a, b| priority(a.0.1).cmp(&priority(b.0.1)).then(b.1.total_cmp(&a.1)));
    first.map_or((moves[0].0, Action::Pass), |(play, _)| *play)
}
