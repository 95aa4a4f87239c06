//! Settles, by checking again, the few slices that reasons cannot vouch for.
//!
//! Reasons assume that omitting code only makes types vaguer, which is not so of the terms in
//! [`check::Statics::non_monotone`]. Elsewhere that is harmless: a slice has no use for such a term, and keeps it
//! only if it is around the focus, where its type flows away from the focus. But a recursive function with an
//! inferred type is checked more than once, and its type flows back in.
//!
//! Nor do reasons tell what type a slice gives a term in [`check::Statics::retyped`].

use super::circuit::Circuit;
use super::pruner::Pruner;
use super::resolved::{Goal, ResolvedQuery};
use super::{AskedPaths, FocusedType};
use crate::check;
use crate::model::{Query, Side, Terms};
use crate::program::Program;
use crate::syntax::ast::{Alias, Expression, Let};
use crate::syntax::{Excerpt, Kind, NodeId};
use crate::types::Types;
use std::cell::Cell;

/// The nodes checked for one question, which take about a second.
const BUDGET: usize = 4_000_000;
/// What starting a check costs, in nodes.
const OVERHEAD: usize = 2_000;
/// Skipping this many nodes of the program costs as much as checking one.
const SKIPPED_PER_NODE: usize = 64;

pub struct Recheck<'a> {
    program: &'a Program,
    focused: FocusedType,
    /// By goal.
    goals: Vec<WrittenGoal>,
    budget: Cell<usize>,
}

/// What a slice has to give, in terms that mean the same in any slice.
struct WrittenGoal {
    query: Query,
    closed_sums: usize,
}

/// A slice, checked as a program, and the question that it answers there.
pub struct Rechecked {
    pub program: Program,
    pub types: Types,
    pub resolved: ResolvedQuery,
}

fn closed_sums(types: &Types, resolved: &ResolvedQuery, goal: &Goal) -> usize {
    let (view, asked) = resolved.view(goal);
    (0..asked.len()).filter(|&at| asked[at] && view.asks_closedness(types, at, &asked)).count()
}

/// The `let`s whose definition is around `focus` and can use itself, innermost first.
fn recursive_definitions(program: &Program, focus: NodeId) -> impl Iterator<Item = Let> {
    let tree = &program.tree;
    tree.ancestors(focus).filter_map(move |node| match tree.expression(tree.parent(node)?) {
        Expression::Let(form) if form.definition == node && program.facts(form.node).recursive => Some(form),
        _ => None,
    })
}

/// Whether the focus gets its type from a recursive function around it, and a slice may keep a non-monotone term.
fn is_in_doubt(program: &Program, circuit: &Circuit, focus: NodeId) -> bool {
    let (tree, non_monotone) = (&program.tree, &program.statics.non_monotone);
    if non_monotone.is_empty() {
        return false;
    }
    let is_used = |form: &Let| tree.descendants(form.pattern).any(|node| circuit.input(node).is_some());
    let Some(Let { definition, .. }) = recursive_definitions(program, focus).filter(is_used).last() else {
        return false;
    };
    let mut candidates = Terms::frame(tree, focus);
    for node in tree.descendants(definition).filter(|&node| circuit.input(node).is_some()) {
        candidates.keep(tree, node);
    }
    non_monotone.iter().any(|&term| candidates.has(term) && tree.contains(definition, term))
}

impl<'a> Recheck<'a> {
    pub fn if_needed(
        program: &'a Program,
        types: &Types,
        resolved: &ResolvedQuery,
        circuit: &Circuit,
    ) -> Option<Recheck<'a>> {
        let focused = resolved.focused;
        let is_retyped = program.statics.retyped.iter().any(|&node| circuit.input(node).is_some());
        if focused.as_checked || !is_retyped && !is_in_doubt(program, circuit, focused.focus) {
            return None;
        }
        let goal = |goal| {
            let (view, asked) = resolved.view(goal);
            let query = Query { text: Some(view.print_query(program, types, &asked)), ..Query::default() };
            WrittenGoal { query, closed_sums: closed_sums(types, resolved, goal) }
        };
        Some(Recheck {
            program,
            focused,
            goals: resolved.goals.iter().map(goal).collect(),
            budget: Cell::new(BUDGET),
        })
    }

    pub fn is_spent(&self) -> bool {
        self.budget.get() == 0
    }

    /// `terms` as a program whose nodes have their old numbers, if it answers the last goal.
    pub fn as_program(&self, terms: &Terms) -> Option<Rechecked> {
        self.check(self.goals.len() - 1, &Excerpt::whole(&self.program.tree, &|node| terms.has(node)))
    }

    /// `excerpt` as a program, if each name keeps its meaning there and the focus has what `goal` asks about.
    fn check(&self, goal: usize, excerpt: &Excerpt) -> Option<Rechecked> {
        let (original, goal, tree) = (self.program, &self.goals[goal], excerpt.to_tree());
        let (focus, side) = (excerpt.copy_of(self.focused.focus), self.focused.side);
        let (statics, mut types) = check::check(&tree).ok()?;
        let program = Program { tree, statics };
        // A constructor in a pattern around the focus has to stay, whether or not it means anything.
        let keeps_meaning = |node| {
            let binder = program.facts(node).binder.map(|binder| excerpt.original(binder));
            binder == original.facts(excerpt.original(node)).binder
                || program.tree.kind(node) == Kind::Hole
                || node != focus && program.tree.contains(node, focus)
        };
        if !(0..excerpt.node_count() as u32).map(NodeId).all(keeps_meaning) {
            return None;
        }
        let focused = FocusedType::of(&program, focus, side);
        let resolved =
            ResolvedQuery::read(&program, &mut types, &[], focused, &goal.query, &AskedPaths::default())
                .ok()?;
        let is_as_closed = closed_sums(&types, &resolved, resolved.last()) >= goal.closed_sums;
        is_as_closed.then_some(Rechecked { program, types, resolved })
    }

    fn suffices(&self, goal: usize, terms: &Terms) -> bool {
        if self.is_spent() {
            return false;
        }
        let keeps = |node| terms.has(node);
        let excerpt = Excerpt::least(&self.program.tree, &keeps, self.focused.focus);
        let cost = excerpt.node_count() + OVERHEAD + self.program.tree.node_count() / SKIPPED_PER_NODE;
        self.budget.update(|budget| budget.saturating_sub(cost));
        self.check(goal, &excerpt).is_some()
    }

    /// The valid and minimal slice nearest to `proposal`, inside `wider` if there is one.
    pub fn settle(&self, goal: usize, proposal: Terms, wider: Option<&Terms>) -> Terms {
        let tree = &self.program.tree;
        let pruner = Pruner { tree, budget: &self.budget, suffices: &|terms| self.suffices(goal, terms) };
        // A query that unfolds an alias asks more than the one before it.
        let wider = wider.filter(|wider| self.suffices(goal, wider));
        let mut terms = wider.map_or_else(|| proposal.clone(), |wider| proposal.meet(wider));
        if !self.suffices(goal, &terms) {
            let widest = || Some(self.widest()).filter(|widest| self.suffices(goal, widest));
            let Some(larger) = wider.cloned().or_else(widest) else { return proposal };
            let extra: Vec<NodeId> = larger.beyond(&terms).collect();
            terms = larger;
            pruner.omit_by_halves(&mut terms, &extra);
        }
        let frame = Terms::frame(tree, self.focused.focus);
        pruner.omit_each(&mut terms, |terms| terms.beyond(&frame).collect());
        terms
    }

    /// All that could bear on the focus: the program, but for the earlier definitions and statements that
    /// nothing kept uses, and the code that follows the outermost recursive function around the focus.
    fn widest(&self) -> Terms {
        let (program, tree, FocusedType { focus, side, .. }) =
            (self.program, &self.program.tree, self.focused);
        let (mut terms, mut used) = (Terms::frame(tree, focus), Terms::frame(tree, focus));
        // An expected type is explained without the focus, and so without uses of what it binds.
        let is_of_focus = |term| side == Side::Analysis && tree.contains(focus, term);
        let mut keep = |used: &mut Terms, node| {
            let binder = program.facts(node).binder;
            if !is_of_focus(node) && !binder.is_some_and(is_of_focus) {
                terms.keep(tree, node);
                binder.into_iter().for_each(|binder| used.keep(tree, binder));
            }
        };
        tree.descendants(focus).for_each(|node| keep(&mut used, node));
        let outermost =
            recursive_definitions(program, focus).last().map_or(tree.root(), |form| form.definition);
        for (form, child) in tree.ancestors(focus).skip(1).zip(tree.ancestors(focus)) {
            let skipped = match tree.expression(form) {
                Expression::Let(Let { pattern: name, definition, body, .. })
                | Expression::Alias(Alias { binder: name, definition, body, .. })
                    if child == body && !used.has(name) && !used.has(definition) =>
                {
                    continue;
                }
                Expression::Sequence(sequence) if child == sequence.right => continue,
                Expression::Let(form) if child >= outermost => form.body,
                _ => child,
            };
            keep(&mut used, form);
            for &other in tree.children(form).iter().filter(|&&other| other != child && other != skipped) {
                tree.descendants(other).for_each(|node| keep(&mut used, node));
            }
        }
        terms
    }
}
