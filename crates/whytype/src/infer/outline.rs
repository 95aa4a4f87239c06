//! A program as a row of *pieces*: each `let`, `type` and `;` at its top level, and the expression that ends it.
//!
//! A piece's types depend only on the pieces that it names, so a few of them can be solved by themselves.

use crate::program::Program;
use crate::syntax::{NodeId, Sort, Tree};
use rustc_hash::FxHashSet;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct Outline {
    /// Nodes are numbered children first, so the nodes after this one are the other pieces, last first.
    last: NodeId,
}

/// The `let`, `fun`, `fix` or arm whose pattern holds `node`.
pub fn binding_form(tree: &Tree, node: NodeId) -> NodeId {
    tree.ancestors(node).find(|&up| tree.sort(up) != Sort::Pattern).unwrap_or(node)
}

impl Outline {
    pub fn of(tree: &Tree) -> Outline {
        let pieces = std::iter::successors(Some(tree.root()), |&node| tree.rest_of_chain(node));
        Outline { last: pieces.last().unwrap_or(tree.root()) }
    }

    pub(super) fn is_last(self, piece: NodeId) -> bool {
        piece == self.last
    }

    pub fn piece_of(self, tree: &Tree, node: NodeId) -> NodeId {
        tree.ancestors(node).find(|&up| up >= self.last).unwrap_or(node)
    }

    /// The numbers of the nodes inside a piece, without the pieces that follow it.
    fn inside(self, tree: &Tree, piece: NodeId) -> Range<u32> {
        tree.subtree(piece).start..tree.rest_of_chain(piece).map_or(piece.0, |rest| tree.subtree(rest).start)
    }

    /// The nodes of `pieces`.
    pub fn nodes(self, tree: &Tree, pieces: &[NodeId]) -> Vec<NodeId> {
        pieces.iter().flat_map(|&piece| self.inside(tree, piece).map(NodeId).chain([piece])).collect()
    }

    pub fn size(self, tree: &Tree, pieces: &[NodeId]) -> usize {
        pieces.iter().map(|&piece| self.inside(tree, piece).len() + 1).sum()
    }

    /// `nodes` and the terms around each of them, as far as its piece, in order.
    pub fn enclose(self, tree: &Tree, nodes: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut seen = FxHashSet::default();
        for node in nodes {
            tree.ancestors(node).find(|&up| !seen.insert(up) || up >= self.last);
        }
        let mut nodes: Vec<NodeId> = seen.into_iter().collect();
        nodes.sort_unstable();
        nodes
    }

    /// The pieces among nodes that have been [enclosed](Self::enclose), in source order.
    pub fn pieces(self, enclosed: &[NodeId]) -> Vec<NodeId> {
        enclosed.iter().rev().copied().take_while(|&node| node >= self.last).collect()
    }

    /// `pieces` and all that they name, in source order. `None` if that is more than `room` nodes.
    pub fn with_named(self, program: &Program, pieces: &[NodeId], room: usize) -> Option<Vec<NodeId>> {
        let tree = &program.tree;
        let (mut found, mut seen) = (pieces.to_vec(), pieces.iter().copied().collect::<FxHashSet<_>>());
        let (mut next, mut room) = (0, room);
        while let Some(&piece) = found.get(next) {
            let inside = self.inside(tree, piece);
            room = room.checked_sub(inside.len() + 1)?;
            let binders = inside.clone().filter_map(|node| program.facts(NodeId(node)).binder);
            let named =
                binders.filter(|binder| !inside.contains(&binder.0) && tree.contains(tree.root(), *binder));
            found.extend(named.map(|binder| self.piece_of(tree, binder)).filter(|&piece| seen.insert(piece)));
            next += 1;
        }
        found.sort_unstable_by(|left, right| right.cmp(left));
        Some(found)
    }
}
