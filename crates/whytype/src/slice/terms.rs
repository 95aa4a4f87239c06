//! Keeps and omits the nodes of a slice.

use crate::model::Terms;
use crate::syntax::{Kind, NodeId, Tree};

impl Terms {
    /// The terms around `focus`, which every slice keeps.
    pub(crate) fn frame(tree: &Tree, focus: NodeId) -> Terms {
        let mut frame = Terms(vec![0; tree.node_count().div_ceil(64)]);
        if let Some(parent) = tree.parent(focus) {
            frame.keep(tree, parent);
        }
        frame
    }

    pub(crate) fn has(&self, node: NodeId) -> bool {
        self.word(node.index() / 64) >> (node.0 % 64) & 1 == 1
    }

    /// Whether `node` is in the sliced program. An arm is no term, so it stays for as long as its `case` does.
    pub(crate) fn shows(&self, tree: &Tree, node: NodeId) -> bool {
        self.has(node) || tree.kind(node) == Kind::Arm && tree.parent(node).is_some_and(|case| self.has(case))
    }

    pub(crate) fn keep(&mut self, tree: &Tree, node: NodeId) {
        for node in tree.ancestors(node) {
            if self.has(node) {
                break;
            }
            self.0[node.index() / 64] |= 1 << (node.0 % 64);
        }
    }

    /// Omits a node that has no kept child.
    pub(crate) fn omit(&mut self, node: NodeId) {
        self.0[node.index() / 64] &= !(1 << (node.0 % 64));
    }

    pub(crate) fn omit_subterm(&mut self, tree: &Tree, root: NodeId) {
        if self.has(root) {
            tree.descendants(root).for_each(|node| self.omit(node));
        }
    }

    pub(crate) fn has_child_of(&self, tree: &Tree, node: NodeId) -> bool {
        tree.children(node).iter().any(|&child| self.has(child))
    }

    /// The last node that `other` lacks and that `is_wanted`.
    pub(crate) fn last_beyond(&self, other: &Terms, is_wanted: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        let words =
            (0..self.0.len() as u32).rev().filter(|&at| self.word(at as usize) != other.word(at as usize));
        let mut nodes = words.flat_map(|at| (at * 64..at * 64 + 64).rev().map(NodeId));
        nodes.find(|&node| self.has(node) && !other.has(node) && is_wanted(node))
    }

    /// The nodes that `other` lacks, children before their parents.
    pub(crate) fn beyond<'a>(&'a self, other: &'a Terms) -> impl Iterator<Item = NodeId> + 'a {
        let (mut next_word, mut bits) = (0, 0);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = self.0.get(next_word)? & !other.word(next_word);
                next_word += 1;
            }
            let node = NodeId((next_word as u32 - 1) * 64 + bits.trailing_zeros());
            bits &= bits - 1;
            Some(node)
        })
    }
}
