//! Where a cure may lie. An edit that leaves a problem's slice whole leaves the problem too, so these are the
//! terms of the slice, and the forms that group them.

use super::checked::Checked;
use super::symptom::{Cause, Symptom, covering};
use crate::check::Problem;
use crate::infer;
use crate::model::Query;
use crate::slice;
use crate::syntax::ast::{Expression, Form};
use crate::syntax::{Bytes, NodeId, Tree};
use rustc_hash::FxHashSet;

/// Of a longer slice, only this many terms near the problem are tried.
const MOST_TERMS: usize = 120;

/// How many forms around a term may have grouped it wrongly.
const LEVELS_AROUND: usize = 6;

/// Steps through the tree, past which one term is as far from the problem as another.
const FAR: usize = 8;

/// The remoteness of another definition than the one that has the problem.
const ELSEWHERE: u32 = 10;

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub node: NodeId,
    /// How much less likely the slip is to be here than where the problem is reported.
    pub remoteness: u32,
}

/// The term that a problem is reported on, and the sites of its slice.
pub fn of_symptom(checked: &Checked, symptom: &Symptom) -> (NodeId, Vec<Site>) {
    let tree = checked.tree();
    let (subject, mut terms) = match symptom.cause {
        Cause::Syntax(_) | Cause::Habit(_) => return (symptom.subject(tree), Vec::new()),
        Cause::Checker(ref problem) => (problem.node, slice_of(checked, problem)),
        Cause::Conflict(position) => slice_of_conflict(checked, position),
    };
    terms.sort_by_key(|&term| tree.bytes(term).start.abs_diff(tree.bytes(subject).start));
    terms.truncate(MOST_TERMS);
    let home = definition_of(tree, subject);
    let site = |node| {
        let is_at_home = home.contains(tree.bytes(node));
        Site {
            node,
            remoteness: if is_at_home { distance(tree, subject, node) as u32 / 2 } else { ELSEWHERE },
        }
    };
    (subject, with_surroundings(tree, std::iter::once(subject).chain(terms)).into_iter().map(site).collect())
}

/// For a second edit: in the code that the first one changed, and at the problems that it brought to light.
pub fn after_edit(tree: &Tree, edited: Bytes, problems: impl Iterator<Item = Bytes>) -> Vec<Site> {
    let changed = covering(tree, edited);
    let inside = tree.descendants(changed).rev().take(MOST_TERMS / 4);
    let terms = problems.map(|bytes| covering(tree, bytes)).chain(inside);
    with_surroundings(tree, terms).into_iter().map(|node| Site { node, remoteness: 0 }).collect()
}

fn slice_of(checked: &Checked, problem: &Problem) -> Vec<NodeId> {
    let (program, types) = (&checked.program, &mut checked.types.borrow_mut());
    let mut terms = Vec::new();
    for side in slice::sides_of(program, types, problem) {
        let slice = slice::answer(program, types, &[], side.focused, &Query::default(), &side.clash);
        let lit = slice.into_iter().flat_map(|slice| slice.evidence.light.spans);
        terms.push(side.focused.focus);
        terms.extend(lit.map(|lit| covering(&program.tree, program.bytes_of(lit.span))));
    }
    terms
}

fn slice_of_conflict(checked: &Checked, position: usize) -> (NodeId, Vec<NodeId>) {
    let (solution, types) = (&checked.solution, &mut checked.types.borrow_mut());
    let whole = (solution, infer::Outline::of(checked.tree()));
    let blame =
        slice::inferred::conflict(&checked.program, types, whole, &solution.clashes()[position]).blame;
    (blame.node, blame.sides.iter().flat_map(|side| &side.trail).map(|link| link.node).collect())
}

/// Each term once, with the forms around it as far as the nearest keyword.
fn with_surroundings(tree: &Tree, terms: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
    use Expression::{Alias, Case, Fun, If, Let};
    let (mut nodes, mut seen) = (Vec::new(), FxHashSet::default());
    for term in terms {
        for node in tree.ancestors(term).take(LEVELS_AROUND) {
            let arguments =
                tree.application(node).map(|call| call.argument).filter(|&it| tree.tuple(it).is_some());
            nodes.extend(std::iter::once(node).chain(arguments).filter(|&node| seen.insert(node)));
            if let Form::Expression(Let(_) | Alias(_) | If(_) | Case(_) | Fun(_)) = tree.form(node) {
                // A comma after such a form may have been meant to be inside it.
                let tuple = tree.parent(node).filter(|&parent| tree.tuple(parent).is_some());
                nodes.extend(tuple.filter(|&tuple| seen.insert(tuple)));
                break;
            }
        }
    }
    nodes
}

fn distance(tree: &Tree, from: NodeId, to: NodeId) -> usize {
    let climb =
        |start, other| tree.ancestors(start).take(FAR).take_while(|&up| !tree.contains(up, other)).count();
    (climb(from, to) + climb(to, from)).min(FAR)
}

/// The outermost definition that holds `node`, or the code after the last one.
fn definition_of(tree: &Tree, node: NodeId) -> Bytes {
    let mut form = tree.root();
    while let Some(rest) = tree.rest_of_chain(form) {
        if !tree.contains(rest, node) {
            return Bytes { start: tree.bytes(form).start, end: tree.bytes(rest).start };
        }
        form = rest;
    }
    tree.bytes(form)
}
