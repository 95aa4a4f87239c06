//! Numbers the nodes that a slice keeps, so that what is known of them takes room in proportion to the slice.

use crate::model::Terms;
use crate::syntax::NodeId;

pub struct Kept<'a> {
    terms: &'a Terms,
    /// Children come before their parents.
    pub nodes: Vec<NodeId>,
    /// For each word of `terms`, how many nodes the earlier words keep.
    before: Vec<u32>,
}

impl<'a> Kept<'a> {
    pub fn new(terms: &'a Terms) -> Kept<'a> {
        let mut count = 0;
        let running = terms.0.iter().map(|word| {
            count += word.count_ones();
            count - word.count_ones()
        });
        let before = running.collect();
        let mut nodes = Vec::with_capacity(count as usize);
        nodes.extend(terms.beyond(&Terms::default()));
        Kept { terms, nodes, before }
    }

    /// Where `node` is in [`Kept::nodes`].
    pub fn position(&self, node: NodeId) -> Option<usize> {
        let (at, bit) = (node.index() / 64, 1 << (node.0 % 64));
        let word = self.terms.word(at);
        (word & bit != 0).then(|| (self.before[at] + (word & (bit - 1)).count_ones()) as usize)
    }
}
