//! Tells a derivation in plain words, one typing rule at a time.

use super::derivation::Derivation;
use super::rule_words::{is_step, tell, written_root};
use crate::model::{Lit, Role, Step};
use crate::program::Program;
use crate::syntax::{NodeId, Sort};
use crate::types::Rule;
use rustc_hash::FxHashMap;
use std::ops::{Range, RangeInclusive};

/// A derivation with more steps than this is summarised.
pub const MOST_STEPS: usize = 12;
const MOST_SPANS: usize = 400;

/// The links that make one step.
struct Group {
    /// The one that the step tells of.
    head: (Rule, NodeId),
    /// The positions of its first and last. The links of other groups may lie between them.
    links: RangeInclusive<usize>,
    has_source: bool,
}

/// The steps of a derivation, and each node of theirs with the position of its step.
fn group(program: &Program, derivation: &Derivation) -> (Vec<Group>, Vec<(NodeId, usize)>) {
    let tree = &program.tree;
    // The pieces of one written type make one step. So does a variable with its binder, told as the binder.
    let is_use_of = |Group { head: (rule, variable), links, .. }: &Group, binder| {
        *rule == Rule::Variable
            && links.start() == links.end()
            && program.facts(*variable).binder == Some(binder)
    };
    let (mut groups, mut members) = (Vec::<Group>::new(), Vec::new());
    let mut group_of_type = FxHashMap::default();
    for &(rule, node) in derivation.links.iter().filter(|&&(rule, node)| is_step(tree, rule, node)) {
        let position = match tree.sort(node) {
            Sort::Type => *group_of_type.entry(written_root(tree, node)).or_insert(groups.len()),
            Sort::Pattern if groups.last().is_some_and(|last| is_use_of(last, node)) => groups.len() - 1,
            _ => groups.len(),
        };
        let (link, is_source) = (members.len(), derivation.role(node) == Role::Source);
        members.push((node, position));
        let Some(group) = groups.get_mut(position) else {
            groups.push(Group { head: (rule, node), links: link..=link, has_source: is_source });
            continue;
        };
        if rule == Rule::PatternVariable && tree.sort(node) == Sort::Pattern {
            group.head = (rule, node);
        }
        group.links = *group.links.start()..=link;
        group.has_source |= is_source;
    }
    (groups, members)
}

/// Adds the tokens of `node` to the `spans` of a step, as far as there is room.
pub fn add_spans(program: &Program, node: NodeId, role: Role, spans: &mut Vec<Lit>) {
    program.each_lit_token(node, |position| {
        if spans.len() < MOST_SPANS {
            spans.push(Lit { span: program.span_of(program.tree.tokens[position].bytes), role });
        }
    });
}

pub fn steps(program: &Program, derivation: &Derivation) -> Vec<Step> {
    let (groups, members) = group(program, derivation);
    let mut sources = 0;
    let is_told: Vec<bool> = (groups.iter().enumerate())
        .map(|(position, group)| {
            sources += usize::from(group.has_source);
            groups.len() <= MOST_STEPS
                || position < 4
                || position + 2 >= groups.len()
                || group.has_source && sources <= 4
        })
        .collect();
    let light = |run: Range<usize>| {
        let last = groups[run.clone()].iter().fold(0, |last, group| last.max(*group.links.end()));
        let mut spans: Vec<Lit> = Vec::new();
        for &(node, group) in &members[*groups[run.start].links.start()..=last] {
            if spans.len() >= MOST_SPANS {
                break;
            }
            if run.contains(&group) {
                add_spans(program, node, derivation.role(node), &mut spans);
            }
        }
        spans.sort_by_key(|lit| lit.span);
        spans.dedup();
        spans
    };
    let mut steps = Vec::new();
    let mut next = 0;
    for run in is_told.chunk_by(|&left, &right| !left && !right) {
        let text = match run.len() {
            1 => tell(program, groups[next].head),
            count => format!("The type passes through {count} more steps."),
        };
        steps.push(Step { text, spans: light(next..next + run.len()) });
        next += run.len();
    }
    steps
}
