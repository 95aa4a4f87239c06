//! Omits terms from a slice for as long as what is left still suffices.

use crate::model::Terms;
use crate::syntax::{NodeId, Tree};
use std::cell::Cell;

pub(super) struct Pruner<'a> {
    pub tree: &'a Tree,
    /// `suffices` spends it, and nothing more is omitted once it is 0.
    pub budget: &'a Cell<usize>,
    pub suffices: &'a dyn Fn(&Terms) -> bool,
}

impl Pruner<'_> {
    /// For `nodes` of which most can go.
    pub fn omit_by_halves(&self, terms: &mut Terms, nodes: &[NodeId]) {
        if self.budget.get() > 0
            && !self.omit(terms, nodes)
            && nodes.len() > 1
            && nodes.iter().any(|&node| terms.has(node))
        {
            let (earlier, later) = nodes.split_at(nodes.len() / 2);
            // A definition can go only after its uses.
            self.omit_by_halves(terms, later);
            self.omit_by_halves(terms, earlier);
        }
    }

    /// Tries each of the `candidates` until none can go, since omitting one term can make another spare.
    pub fn omit_each(&self, terms: &mut Terms, candidates: impl Fn(&Terms) -> Vec<NodeId>) {
        while candidates(terms).into_iter().rev().filter(|&node| self.omit(terms, &[node])).count() > 0 {}
    }

    /// Omits `nodes` if the slice can do without them, and says whether that changed it.
    fn omit(&self, terms: &mut Terms, nodes: &[NodeId]) -> bool {
        if self.budget.get() == 0 {
            return false;
        }
        let mut smaller = terms.clone();
        nodes.iter().rev().for_each(|&node| smaller.omit_subterm(self.tree, node));
        let is_spare = smaller != *terms && (self.suffices)(&smaller);
        if is_spare {
            *terms = smaller;
        }
        is_spare
    }
}
