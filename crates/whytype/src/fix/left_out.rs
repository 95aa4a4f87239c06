//! The problems that come from Hazel's built-ins that we leave out. Each feature is reported once.

use crate::check::{Fault, Problem};
use crate::program::Program;
use crate::syntax::{Feature, NodeId, Slip, SyntaxError, Tree};
use rustc_hash::FxHashSet;

/// The feature that an unbound name belongs to.
pub fn feature(tree: &Tree, problem: &Problem) -> Option<Feature> {
    let is_unbound = matches!(problem.fault, Fault::UnboundVariable | Fault::UnboundType);
    Feature::of_builtin(tree.sort(problem.node), tree.name(problem.node)).filter(|_| is_unbound)
}

/// Drops each problem that names the same feature as an earlier one.
pub fn keep_first_uses(tree: &Tree, problems: &mut Vec<&Problem>) {
    let mut named = Vec::new();
    problems.retain(|problem| match feature(tree, problem) {
        Some(feature) if named.contains(&feature) => false,
        found => {
            named.extend(found);
            true
        }
    });
}

/// The syntax errors, without those about the bare labels that are given to a built-in that takes labels.
pub fn syntax_errors(program: &Program) -> impl Iterator<Item = &SyntaxError> {
    let tree = &program.tree;
    let takes_labels = |problem: &&Problem| feature(tree, problem) == Some(Feature::LabelFunctions);
    let functions: FxHashSet<NodeId> =
        program.statics.problems.iter().filter(takes_labels).map(|problem| problem.node).collect();
    let is_argument = move |label: NodeId| {
        let around = tree.ancestors(label).skip(1).take(2);
        around.filter_map(|node| tree.application(node)).any(|call| functions.contains(&call.function))
    };
    tree.errors.iter().filter(move |error| {
        error.slip != Slip::BareLabel || !is_argument(tree.owner(tree.token_at(error.bytes.start)))
    })
}
