//! Tells a derivation in plain words, one typing rule at a time.

use super::derivation::Derivation;
use super::rule_words::{is_step, tell, written_root};
use crate::api::{Lit, Role, Step};
use crate::program::Program;
use crate::syntax::{NodeId, Sort};
use crate::types::Rule;
use rustc_hash::FxHashMap;

/// A derivation with more steps than this is summarised.
pub const MOST_STEPS: usize = 12;
pub const MOST_SPANS: usize = 400;

pub fn steps(program: &Program, derivation: &Derivation) -> Vec<Step> {
    let tree = &program.tree;
    // The pieces of one written type make one step. So does a variable with its binder, told as the binder.
    let is_use_of = |group: &[(Rule, NodeId)], binder| matches!(group, &[(Rule::Uses, variable)] if program.facts(variable).binder == Some(binder));
    let mut groups: Vec<Vec<(Rule, NodeId)>> = Vec::new();
    let mut group_of_type = FxHashMap::default();
    for &(rule, node) in derivation.links.iter().filter(|&&(rule, node)| is_step(tree, rule, node)) {
        let position = match tree.sort(node) {
            Sort::Type => *group_of_type.entry(written_root(tree, node)).or_insert(groups.len()),
            Sort::Pattern if groups.last().is_some_and(|last| is_use_of(last, node)) => groups.len() - 1,
            _ => groups.len(),
        };
        match groups.get_mut(position) {
            Some(group) if rule == Rule::Binds && tree.sort(node) == Sort::Pattern => {
                group.insert(0, (rule, node))
            }
            Some(group) => group.push((rule, node)),
            None => groups.push(vec![(rule, node)]),
        }
    }

    let has_source =
        |group: &[(Rule, NodeId)]| group.iter().any(|&(_, node)| derivation.role(node) == Role::Source);
    let mut sources = 0;
    let is_told: Vec<bool> = (groups.iter().enumerate())
        .map(|(position, group)| {
            sources += usize::from(has_source(group));
            groups.len() <= MOST_STEPS
                || position < 4
                || position + 2 >= groups.len()
                || has_source(group) && sources <= 4
        })
        .collect();
    let light = |groups: &[Vec<(Rule, NodeId)>]| {
        let nodes = groups.iter().flatten();
        let mut spans: Vec<Lit> = nodes
            .flat_map(|&(_, node)| program.light(node, derivation.role(node)))
            .take(MOST_SPANS)
            .collect();
        spans.sort_by_key(|lit| lit.span);
        spans.dedup();
        spans
    };
    let mut steps = Vec::new();
    let mut rest = &groups[..];
    for run in is_told.chunk_by(|left, right| left == right) {
        let (now, later) = rest.split_at(run.len());
        rest = later;
        if run[0] || run.len() == 1 {
            steps.extend(now.chunks(1).map(|one| Step { text: tell(program, one[0][0]), spans: light(one) }));
        } else {
            steps.push(Step {
                text: format!("The type passes through {} more steps.", run.len()),
                spans: light(now),
            });
        }
    }
    steps
}
