//! One tree for all four seats. Its edges are moves alone: what was drawn differs on every visit.

use yomi_engine::riichi::{Action, Actions, BySeat, Kyoku, Seat};

/// A move as the tree knows it, whether or not its tile was the one just drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Move {
    seat: Seat,
    action: Action,
}

impl Move {
    /// Nobody takes the tile on offer.
    pub const NO_CALL: Move = Move { seat: Seat::ALL[0], action: Action::Pass };

    pub fn new(seat: Seat, action: Action) -> Move {
        let action = action.discarded().map_or(action, |tile| Action::Discard { tile, tsumogiri: false });
        Move { seat, action }
    }
}

#[derive(Debug, Default)]
pub(super) struct Node {
    reached_by: Move,
    pub visits: u32,
    /// Each seat's own mean reward.
    pub means: BySeat<f32>,
    children: Vec<Node>,
}

impl Node {
    pub fn child(&self, step: Move) -> Option<&Node> {
        self.children.iter().find(|child| child.reached_by == step)
    }

    pub fn child_or_new(&mut self, step: Move) -> &mut Node {
        let index = self.children.iter().position(|child| child.reached_by == step).unwrap_or_else(|| {
            self.children.push(Node { reached_by: step, ..Node::default() });
            self.children.len() - 1
        });
        &mut self.children[index]
    }

    pub fn update(&mut self, rewards: BySeat<f32>) {
        self.visits += 1;
        for seat in Seat::ALL {
            self.means[seat] += (rewards[seat] - self.means[seat]) / self.visits as f32;
        }
    }
}

/// The legal moves, with a drawn tile and its twin in the hand counted once.
pub(super) fn distinct_moves(kyoku: &Kyoku, seat: Seat) -> Actions {
    let mut moves = kyoku.legal(seat);
    let own = kyoku.concealed(seat);
    moves.retain(|action| action.discarded().is_none_or(|tile| own.discard(tile) == *action));
    moves
}
