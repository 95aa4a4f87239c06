//! Copies of a tree with holes for some of its terms, for checking a slice without printing it.

use super::tree::Node;
use super::{Kind, NodeId, Symbol, Tree};

/// Some of a tree's nodes, which are numbered afresh in a copy.
pub struct Excerpt<'a> {
    tree: &'a Tree,
    keeps: &'a dyn Fn(NodeId) -> bool,
    /// In order.
    nodes: Vec<NodeId>,
}

fn is_link(kind: Kind) -> bool {
    matches!(kind, Kind::Let | Kind::Alias | Kind::Sequence)
}

impl<'a> Excerpt<'a> {
    /// Every node, so that each keeps its number. If `tree` is a copy too, some are no longer under its root.
    pub fn whole(tree: &'a Tree, keeps: &'a dyn Fn(NodeId) -> bool) -> Excerpt<'a> {
        Excerpt { tree, keeps, nodes: (0..tree.node_count() as u32).map(NodeId).collect() }
    }

    /// Just what affects the types at `focus`. Its text is of no use, since some tokens lose their node.
    pub fn least(tree: &'a Tree, keeps: &'a dyn Fn(NodeId) -> bool, focus: NodeId) -> Excerpt<'a> {
        let mut excerpt = Excerpt { tree, keeps, nodes: Vec::new() };
        let mut waiting = vec![tree.root()];
        while let Some(node) = waiting.pop() {
            excerpt.nodes.push(node);
            if excerpt.is_hole(node) {
                continue;
            }
            waiting.extend(tree.children(node));
            if let Some(body) = waiting.last_mut().filter(|_| is_link(tree.kind(node))) {
                while let Some(rest) = excerpt.after_empty_link(*body, focus) {
                    *body = rest;
                }
            }
        }
        excerpt.nodes.reverse();
        excerpt
    }

    /// What follows `let ? = ? in` or `?;` on the way to `focus`. Inside a chain, such a link changes nothing.
    fn after_empty_link(&self, node: NodeId, focus: NodeId) -> Option<NodeId> {
        let (&rest, others) = self.tree.children(node).split_last()?;
        let is_empty = is_link(self.tree.kind(node)) && !others.iter().any(|&other| (self.keeps)(other));
        (is_empty && self.tree.contains(rest, focus)).then_some(rest)
    }

    fn is_hole(&self, node: NodeId) -> bool {
        let term = self.tree.parent(node).filter(|_| self.tree.kind(node) == Kind::Arm).unwrap_or(node);
        !(self.keeps)(term)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The node of the copy that stands for `original`: for a link that is left out, what follows it.
    pub fn copy_of(&self, original: NodeId) -> NodeId {
        NodeId(self.nodes.partition_point(|&node| node <= original) as u32 - 1)
    }

    pub fn original(&self, copy: NodeId) -> NodeId {
        self.nodes[copy.index()]
    }

    pub fn to_tree(&self) -> Tree {
        let tree = self.tree;
        let (mut nodes, mut edges) = (Vec::<Node>::with_capacity(self.nodes.len()), Vec::new());
        for &original in &self.nodes {
            let id = NodeId(nodes.len() as u32);
            let mut node = Node { parent: id, first_descendant: id, ..tree.nodes[original.index()] };
            let mut children = tree.children(original);
            match (node.kind, children) {
                _ if self.is_hole(original) => {
                    (node.kind, node.name, children) = (Kind::Hole, Symbol::HOLE, &[])
                }
                // Without its label, `(l=1)` reads `(?)`.
                (Kind::Tuple, &[only]) if self.is_hole(only) => node.kind = Kind::Parens,
                _ => {}
            }
            for &child in children {
                let child = self.copy_of(child);
                edges.push(child);
                nodes[child.index()].parent = id;
                node.first_descendant = node.first_descendant.min(nodes[child.index()].first_descendant);
            }
            nodes.push(Node { end_edge: edges.len() as u32, ..node });
        }
        let (source, tokens, symbols) = (tree.source.clone(), tree.tokens.clone(), tree.symbols.clone());
        Tree { source, tokens, errors: Vec::new(), nodes, edges, symbols }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::parse;

    #[test]
    fn a_copy_of_a_copy_has_the_same_numbers() {
        let tree = parse("(1 + 2) * 3").unwrap();
        let keeps = |node| !tree.contains(tree.children(tree.root())[0], node);
        let copy = Excerpt::whole(&tree, &keeps).to_tree();
        assert_eq!(Excerpt::whole(&copy, &keeps).to_tree().root(), tree.root());
    }
}
