//! From the terms that a student picks to the slice that they stand for.
//!
//! A student picks sources and uses. The forms around a pick follow, and so does the binder of each name.

use super::Subject;
use super::subject::owner;
use crate::check;
use crate::model::{About, Span, Terms};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort};

/// The forms that only hold others together are never picked. Nor is a term whose expected type is asked about.
fn is_choice(program: &Program, subject: Subject, node: NodeId) -> bool {
    use Kind::*;
    let tree = &program.tree;
    let only_holds = match tree.kind(node) {
        // The `_=` of `(_=7)` is what makes it a tuple.
        Parens => tree.tuple_of_only(node).is_none(),
        kind => matches!(kind, Let | Alias | Case | Arm | Sequence | Hole),
    };
    let is_omitted = subject.about == About::Expected && tree.contains(subject.focus, node);
    !only_holds && !is_omitted
}

pub fn tokens(program: &Program, node: NodeId) -> Vec<Span> {
    let tree = &program.tree;
    let own = tree.own_tokens(node).map(|position| tree.tokens[position]).filter(|token| token.is_visible());
    own.map(|token| program.span_of(token.bytes)).collect()
}

/// The tokens of each term that can be picked, in the order of their first.
pub fn choices(program: &Program, subject: Subject) -> Vec<Vec<Span>> {
    let nodes = program.tree.descendants(program.tree.root());
    let choices = nodes.filter(|&node| is_choice(program, subject, node)).map(|node| tokens(program, node));
    let mut choices: Vec<Vec<Span>> = choices.filter(|tokens| !tokens.is_empty()).collect();
    choices.sort();
    choices
}

pub struct Picks {
    /// In source order.
    pub nodes: Vec<NodeId>,
    /// The picks, and all that follows from them.
    pub chosen: Terms,
    /// Those, and the terms around the focus that every slice keeps.
    pub kept: Terms,
}

impl Picks {
    pub fn read(program: &Program, subject: Subject, spans: &[Span]) -> Picks {
        let (tree, focus) = (&program.tree, subject.focus);
        let owners = spans.iter().map(|&span| owner(program, span));
        let mut nodes: Vec<NodeId> = owners.filter(|&node| is_choice(program, subject, node)).collect();
        nodes.sort_by_key(|&node| (tree.bytes(node).start, node));
        nodes.dedup();

        let own_focus = (subject.about != About::Expected).then_some(focus);
        let mut chosen = Terms::frame(tree, tree.root());
        let mut waiting = nodes.clone();
        waiting.extend(own_focus.and_then(|focus| program.facts(focus).binder));
        while let Some(next) = waiting.pop() {
            let added: Vec<NodeId> = tree.ancestors(next).take_while(|&node| !chosen.has(node)).collect();
            chosen.keep(tree, next);
            for node in added {
                waiting.extend(program.facts(node).binder.filter(|_| !tree.contains(node, focus)));
                waiting.extend(name_defined_by(program, node));
                // The argument of `f()` has no token to pick.
                waiting.extend(tree.children(node).iter().filter(|&&child| tree.is_empty_argument(child)));
            }
        }
        let mut kept = chosen.join(&Terms::frame(tree, focus));
        own_focus.into_iter().for_each(|focus| kept.keep(tree, focus));
        Picks { nodes, chosen, kept }
    }

    /// The tokens that follow from the picks, in source order. A form around the focus follows only if it binds.
    pub fn following(&self, program: &Program, subject: Subject) -> Vec<Span> {
        let tree = &program.tree;
        let takes_part = |node: NodeId| {
            let is_aside = |&child: &NodeId| self.chosen.has(child) && !tree.contains(child, subject.focus);
            !tree.contains(node, subject.focus) || tree.children(node).iter().any(is_aside)
        };
        let nodes = tree.descendants(tree.root());
        let nodes =
            nodes.filter(|&node| self.chosen.has(node) && !self.nodes.contains(&node) && takes_part(node));
        let mut spans: Vec<Span> = nodes.flat_map(|node| tokens(program, node)).collect();
        spans.sort();
        spans
    }
}

/// The declarations that hide those of the constructors in `terms`. What tells the two apart is never spare.
pub fn namesakes(program: &Program, terms: &Terms) -> Terms {
    let tree = &program.tree;
    let mut found = Terms::frame(tree, tree.root());
    let is_use = |&node: &NodeId| tree.kind(node) == Kind::Constructor && tree.sort(node) != Sort::Type;
    for node in terms.beyond(&Terms::default()).filter(is_use) {
        let is_namesake = |&it: &NodeId| tree.sort(it) == Sort::Type && tree.symbol(it) == tree.symbol(node);
        let nearest = check::names_in_scope(tree, &program.statics, node).into_iter().find(is_namesake);
        if let Some(variant) = nearest.filter(|_| nearest != program.facts(node).binder) {
            let alias = tree.ancestors(variant).find_map(|up| name_defined_by(program, up));
            alias.into_iter().chain([variant]).for_each(|node| found.keep(tree, node));
        }
    }
    found
}

/// The name after `type`, if `node` is its definition.
fn name_defined_by(program: &Program, node: NodeId) -> Option<NodeId> {
    let tree = &program.tree;
    let form =
        tree.parent(node).filter(|&form| tree.kind(form) == Kind::Alias && tree.sort(node) == Sort::Type)?;
    tree.children(form).iter().copied().find(|&child| tree.sort(child) == Sort::TypeBinder)
}
