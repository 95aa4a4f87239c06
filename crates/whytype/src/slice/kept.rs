//! Numbers the nodes that a slice keeps, so that the passes over it skip the rest of the program.

use crate::model::Terms;
use crate::syntax::{NodeId, Tree};

pub struct Kept {
    /// Children come before their parents.
    pub nodes: Vec<NodeId>,
    /// By node, one more than its position, or 0 if it is omitted.
    numbers: Vec<u32>,
}

impl Kept {
    pub fn new(tree: &Tree, terms: &Terms) -> Kept {
        let mut nodes = Vec::with_capacity(terms.0.iter().map(|word| word.count_ones() as usize).sum());
        let mut numbers = vec![0; tree.node_count()];
        for node in terms.beyond(&Terms::default()) {
            nodes.push(node);
            numbers[node.index()] = nodes.len() as u32;
        }
        Kept { nodes, numbers }
    }

    /// Where `node` is in [`Kept::nodes`].
    pub fn position(&self, node: NodeId) -> Option<usize> {
        (self.numbers[node.index()] as usize).checked_sub(1)
    }
}
