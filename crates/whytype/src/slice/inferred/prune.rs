//! Finds a least slice that, checked afresh, still does what is asked of it.

use crate::check;
use crate::infer::Outline;
use crate::model::Terms;
use crate::program::Program;
use crate::slice::pruner::Pruner;
use crate::syntax::{Excerpt, Kind, NodeId, Tree};
use crate::types::Types;
use std::cell::Cell;

/// What starting a check costs, in nodes.
const OVERHEAD: usize = 32;

/// A slice, checked as a program.
pub struct Trial<'a> {
    pub program: &'a Program,
    pub types: &'a mut Types,
    pub focus: NodeId,
    pub keeps_focus: bool,
    /// Whether it may still have much that the search did not start from.
    pub is_beyond_start: bool,
    /// The node of the whole program that one of this program stands for.
    pub original: &'a dyn Fn(NodeId) -> NodeId,
}

type Suffices<'a> = &'a dyn Fn(&mut Trial) -> bool;

#[derive(Clone, Copy)]
pub struct Pruning<'a> {
    pub program: &'a Program,
    pub outline: Outline,
    pub focus: NodeId,
    /// Whether the terms around the focus have to stay.
    pub keeps_frame: bool,
    /// In nodes checked.
    pub budget: usize,
}

/// `nodes`, and the terms around them and around `focus`.
pub fn terms(tree: &Tree, focus: NodeId, nodes: &[NodeId]) -> Terms {
    let mut terms = Terms::frame(tree, focus);
    nodes.iter().for_each(|&node| terms.keep(tree, node));
    terms
}

impl Pruning<'_> {
    /// The nodes, in order, of a minimal slice that `suffices`. It is looked for among those of `start`, then in
    /// their whole definitions, and then everywhere: a trail leaves out why a variable is not general, and what
    /// makes a definition recursive or gives a constructor its meaning.
    pub fn least(self, start: &[NodeId], suffices: Suffices) -> Vec<NodeId> {
        let (program, outline, tree) = (self.program, self.outline, &self.program.tree);
        let definitions = || {
            let pieces = outline.with_named(program, &outline.pieces(start), self.budget)?;
            Some(outline.nodes(tree, &pieces))
        };
        let everything =
            || (tree.node_count() <= self.budget).then(|| tree.descendants(tree.root()).collect());
        let within = |nodes: Vec<NodeId>| self.least_within(&nodes, start, suffices);
        let least =
            within(start.to_vec()).or_else(|| within(definitions()?)).or_else(|| within(everything()?));
        least.unwrap_or_else(|| start.to_vec())
    }

    fn least_within(self, nodes: &[NodeId], start: &[NodeId], suffices: Suffices) -> Option<Vec<NodeId>> {
        let widest = terms(&self.program.tree, self.focus, nodes);
        let keeps = |node| widest.has(node);
        // The pruning goes on in a copy of just these nodes, so that its cost owes nothing to the rest.
        let copy = Excerpt::least(&self.program.tree, &keeps, self.focus);
        let (tree, focus) = (&copy.to_tree(), copy.copy_of(self.focus));
        let nodes: Vec<NodeId> =
            tree.descendants(tree.root()).filter(|&node| keeps(copy.original(node))).collect();
        let mut kept = terms(tree, focus, &nodes);
        let (budget, is_beyond_start) = (Cell::new(self.budget), Cell::new(true));
        let is_enough = |terms: &Terms| {
            let keeps = |node| terms.has(node);
            let excerpt = Excerpt::least(tree, &keeps, focus);
            budget.update(|budget| budget.saturating_sub(excerpt.node_count() + OVERHEAD));
            self.try_out(&copy, &excerpt, is_beyond_start.get(), suffices)
        };
        if !is_enough(&kept) {
            return None;
        }
        let pruner = Pruner { tree, budget: &budget, suffices: &is_enough };
        let is_extra = |&node: &NodeId| start.binary_search(&copy.original(node)).is_err();
        let extra: Vec<NodeId> =
            nodes.iter().copied().filter(|&node| !tree.contains(node, focus)).filter(is_extra).collect();
        pruner.omit_by_halves(&mut kept, &extra);
        is_beyond_start.set(false);
        let can_go = |&node: &NodeId| !self.keeps_frame || node == focus || !tree.contains(node, focus);
        pruner.omit_each(&mut kept, |kept| {
            let left: Vec<NodeId> =
                nodes.iter().copied().filter(|&node| kept.has(node)).filter(can_go).collect();
            let is_affordable = left.len().saturating_mul(left.len()) <= budget.get();
            if is_affordable { left } else { Vec::new() }
        });
        let kept = nodes.into_iter().filter(|&node| kept.has(node));
        Some(self.outline.enclose(&self.program.tree, kept.map(|node| copy.original(node))))
    }

    /// Checks an `excerpt` of a `copy` of the program, in which each name has to keep its meaning.
    fn try_out(self, copy: &Excerpt, excerpt: &Excerpt, is_beyond_start: bool, suffices: Suffices) -> bool {
        let tree = excerpt.to_tree();
        let Ok((statics, mut types)) = check::check(&tree) else { return false };
        let focus = if self.keeps_frame { excerpt.copy_of(copy.copy_of(self.focus)) } else { tree.root() };
        let program = Program { tree, statics };
        let original = |node| copy.original(excerpt.original(node));
        let keeps_meaning = |node| {
            program.facts(node).binder.map(original) == self.program.facts(original(node)).binder
                || program.tree.kind(node) == Kind::Hole
        };
        program.tree.descendants(program.tree.root()).all(keeps_meaning)
            && suffices(&mut Trial {
                program: &program,
                types: &mut types,
                focus,
                keeps_focus: program.tree.kind(focus) == self.program.tree.kind(self.focus),
                is_beyond_start,
                original: &original,
            })
    }
}
