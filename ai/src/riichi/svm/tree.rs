//! Hand trees, and the tree kernel as an explicit map to features.
//!
//! The kernel of two trees counts the fragments that they share, each weighted by λ to the power
//! of its size. A fragment is a leaf, or a node with all its children, each of which may be cut
//! off or go on in the same way; its size is the number of nodes that go on. Listing the fragments
//! with the root of that weight turns the kernel into a dot product, so a linear solver trains it
//! in time and memory that grow with the positions, not with their square.

use yomi_engine::riichi::{KindCounts, KindSet};

use super::blocks::{Block, Group, Shape};
use super::sparse::{Features, Key, key};

pub struct Node {
    label: Key,
    children: Vec<Node>,
}

/// What the paper's trees do not know. Each mark adds to a leaf's label, or is a leaf itself.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub yakuhai: KindSet,
    pub dora: KindSet,
    /// The honors that lie face up.
    pub spent: KindCounts,
    /// The concealed tiles, which tell whether a block touches others.
    pub held: KindCounts,
}

impl Marks {
    fn on(&self, label: Key, block: &Block) -> Key {
        let kind = block.lowest;
        if kind.is_honor() {
            return label.and(self.yakuhai.contains(kind)).and(self.spent.count(kind));
        }
        let nearby = self.held.count_in(block.kinds().with_neighbours());
        label.and(nearby.saturating_sub(block.shape.steps().len()).min(3))
    }
}

impl Node {
    /// The hand; sets, partial sets and isolated tiles; shapes; suits; and the blocks as leaves.
    /// `blocks` are sorted.
    pub fn of_hand(blocks: &[Block], marks: Option<&Marks>) -> Node {
        let members = |group: Group| {
            let start = blocks.partition_point(|block| block.shape.group() < group);
            &blocks[start..blocks.partition_point(|block| block.shape.group() <= group)]
        };
        let branch = |group: Group| {
            let shapes = members(group).chunk_by(|a, b| a.shape == b.shape);
            let children = shapes.map(|blocks| Node::of_shape(blocks, marks)).collect();
            Node { label: key!("group", group as u8), children }
        };
        let mut children = Vec::from([Group::Set, Group::Partial, Group::Isolated].map(branch));
        if marks.is_some() {
            let pairs = blocks.iter().filter(|block| block.shape == Shape::Pair).count();
            let (sets, partials) = (members(Group::Set).len(), members(Group::Partial).len());
            children.push(Node::leaf(key!("tally", sets, partials, pairs)));
        }
        Node { label: key!("hand"), children }
    }

    fn of_shape(blocks: &[Block], marks: Option<&Marks>) -> Node {
        let shape = blocks[0].shape as u8;
        let leaf = |block: &Block| {
            let label = key!("block", shape, block.lowest.index());
            Node::leaf(marks.map_or(label, |marks| marks.on(label, block)))
        };
        let suit = |blocks: &[Block]| Node {
            label: key!("suit", shape, blocks[0].lowest.suit() as u8),
            children: blocks.iter().map(leaf).collect(),
        };
        let mut children: Vec<Node> =
            blocks.chunk_by(|a, b| a.lowest.suit() == b.lowest.suit()).map(suit).collect();
        let has_dora = |block: &&Block| marks.is_some_and(|marks| block.kinds().intersects(marks.dora));
        children.extend(blocks.iter().filter(has_dora).map(|_| Node::leaf(key!("dora block", shape))));
        Node { label: key!("shape", shape), children }
    }

    fn leaf(label: Key) -> Node {
        Node { label, children: Vec::new() }
    }

    fn production(&self) -> Key {
        self.children.iter().fold(self.label, |key, child| key.and(child.label))
    }
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct Kernel {
    pub lambda: f32,
    /// Larger fragments are left out.
    pub largest: u8,
}

impl Kernel {
    /// No hand tree has a fragment of this size.
    pub const UNLIMITED: u8 = 32;

    /// Adds the image of a tree, times `scale`.
    pub fn map(&self, tree: &Node, scale: f32, features: &mut Features) {
        let mut fragments = Vec::with_capacity(64);
        self.list(tree, &mut fragments);
        let decay = self.lambda.sqrt();
        features.0.extend(fragments.iter().map(|&(key, size)| (key, scale * decay.powi(size.into()))));
    }

    /// Lists the fragments at and below `node`, and returns where those that begin at it start.
    fn list(&self, node: &Node, fragments: &mut Vec<(Key, u8)>) -> usize {
        let mut below = tinyvec::ArrayVec::<[(usize, usize); 16]>::new();
        for child in &node.children {
            let start = self.list(child, fragments);
            if !child.children.is_empty() {
                below.push((start, fragments.len()));
            }
        }
        let own = fragments.len();
        fragments.push((node.production(), 1));
        for (start, end) in below {
            for stem in own..fragments.len() {
                let (stem, size) = fragments[stem];
                for branch in start..end {
                    let (branch, added) = fragments[branch];
                    if size + added <= self.largest {
                        fragments.push((stem.and(branch), size + added));
                    }
                }
            }
        }
        own
    }
}

#[cfg(test)]
mod tests {
    use yomi_engine::riichi::Kind;

    use super::super::blocks::Splitter;
    use super::super::blocks::tests::random_hands;
    use super::super::sparse::Map;
    use super::*;

    fn nodes(tree: &Node) -> Vec<&Node> {
        std::iter::once(tree).chain(tree.children.iter().flat_map(nodes)).collect()
    }

    /// Collins and Duffy's Δ: nothing if the productions differ, and else λ ∏ (1 + Δ of the
    /// children). It is kept as the coefficients of the powers of λ, so that it can be cut short.
    fn delta(a: &Node, b: &Node) -> Vec<f64> {
        let labels = |node: &Node| node.children.iter().map(|child| child.label).collect::<Vec<_>>();
        if a.label != b.label || labels(a) != labels(b) {
            return vec![0.0];
        }
        let inner = a.children.iter().zip(&b.children).filter(|(child, _)| !child.children.is_empty());
        inner.fold(vec![0.0, 1.0], |product, (a, b)| {
            let mut factor = delta(a, b);
            factor[0] += 1.0;
            let mut next = vec![0.0; product.len() + factor.len() - 1];
            for (i, left) in product.iter().enumerate() {
                factor.iter().enumerate().for_each(|(j, right)| next[i + j] += left * right);
            }
            next
        })
    }

    fn recursive(kernel: Kernel, a: &Node, b: &Node) -> f64 {
        let pairs = nodes(a).into_iter().flat_map(|a| nodes(b).into_iter().map(move |b| (a, b)));
        let terms = pairs.flat_map(|(a, b)| delta(a, b).into_iter().zip(0..));
        let kept = terms.filter(|(_, power)| kernel.largest == Kernel::UNLIMITED || *power <= kernel.largest);
        kept.map(|(count, power)| count * f64::from(kernel.lambda).powi(power.into())).sum()
    }

    fn explicit(kernel: Kernel, a: &Node, b: &Node) -> f64 {
        let [a, b] = [a, b].map(|tree| {
            let mut features = Features::default();
            kernel.map(tree, 1.0, &mut features);
            let mut vector = Map::<Key, f64>::default();
            features.0.iter().for_each(|(key, value)| *vector.entry(*key).or_default() += f64::from(*value));
            vector
        });
        a.iter().filter_map(|(key, value)| Some(b.get(key)? * value)).sum()
    }

    #[test]
    fn the_explicit_map_equals_the_recursive_kernel() {
        let mut splitter = Splitter::default();
        let marked =
            Marks { yakuhai: KindSet::DRAGONS, dora: KindSet::in_every_suit(0b100), ..Marks::default() };
        for (index, hand) in random_hands(30).enumerate() {
            let marks = (index % 3 == 0).then_some(&marked);
            // Hands a tile apart share large fragments, which strangers do not.
            let near = hand.iter().step_by(4).map(|tile| hand.without(tile).with(Kind::HAKU.plain()));
            let hands = near.chain([hand]).chain(random_hands(1));
            let trees: Vec<Node> =
                hands.map(|hand| Node::of_hand(&splitter.decompose(&hand, &[], 1)[0], marks)).collect();
            for (lambda, largest) in [(0.4, Kernel::UNLIMITED), (1.0, Kernel::UNLIMITED), (0.4, 1), (0.7, 3)]
            {
                let kernel = Kernel { lambda, largest };
                for other in &trees {
                    let (fast, slow) =
                        (explicit(kernel, &trees[0], other), recursive(kernel, &trees[0], other));
                    assert!((fast - slow).abs() <= 1e-5 * slow, "{hand:?} {kernel:?}: {fast} against {slow}");
                }
            }
        }
    }

    #[test]
    fn a_lone_pair_has_the_fragments_counted_by_hand() {
        let blocks = Splitter::default().decompose(&"11z".parse().unwrap(), &[], 1);
        let tree = Node::of_hand(&blocks[0], None);
        // The leaf and two empty groups; then 1, 2, 3 and 4 from the suit, shape, group and hand.
        assert_eq!(explicit(Kernel { lambda: 1.0, largest: Kernel::UNLIMITED }, &tree, &tree), 13.0);
    }
}
