//! The definitions that a slice relies on.

use super::derivation::Derivation;
use super::premises::Claim;
use super::sliced::Sliced;
use crate::model::{Assumption, NameKind, Side};
use crate::syntax::ast::{Alias, Expression, Let};
use crate::syntax::{Bytes, Kind, NodeId, Sort, Tree};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const MOST: usize = 100;

/// In the order of the steps that use them, each with the part of its type that the slice keeps.
pub fn used(sliced: &mut Sliced, derivation: &Derivation) -> Vec<Assumption> {
    let (program, tree) = (sliced.program, &sliced.program.tree);
    let uses = sliced.kept.nodes.iter().enumerate().filter_map(|(at, &node)| {
        // An alias is relied on through its constructors too, with no use of its name.
        let binder = program.facts(node).binder.or((tree.sort(node) == Sort::TypeBinder).then_some(node))?;
        derivation.shares.takes_part(at).then(|| Reverse((derivation.owners[at], binder)))
    });
    let (mut uses, mut binders) = (uses.collect::<BinaryHeap<_>>(), Vec::new());
    while let Some(Reverse((_, binder))) = uses.pop().filter(|_| binders.len() < MOST) {
        if !binders.contains(&binder) && is_definition(tree, binder) {
            binders.push(binder);
        }
    }
    let assumption = |binder| {
        let name = tree.tokens[tree.token_range(binder).start].bytes;
        Assumption {
            name: tree.name(binder).into(),
            kind: name_kind(tree, binder),
            ty: sliced.type_of(Claim { node: binder, side: Side::Synthesis }),
            span: program.span_of(name),
            definition: program.span_of(definition(tree, binder)),
        }
    };
    binders.into_iter().map(assumption).collect()
}

pub fn name_kind(tree: &Tree, binder: NodeId) -> NameKind {
    match tree.sort(binder) {
        Sort::TypeBinder => NameKind::Type,
        Sort::Type => NameKind::Constructor,
        _ => NameKind::Variable,
    }
}

/// The variable of a `forall` or a `rec` is part of a type, and defines nothing.
fn is_definition(tree: &Tree, binder: NodeId) -> bool {
    tree.parent(binder).is_some_and(|form| !matches!(tree.kind(form), Kind::Forall | Kind::Rec))
}

/// From `let` to `in`; or else the pattern or the variant.
fn definition(tree: &Tree, binder: NodeId) -> Bytes {
    let outermost =
        tree.ancestors(binder).take_while(|&up| tree.sort(up) == Sort::Pattern).last().unwrap_or(binder);
    match tree.parent(outermost).map(|form| tree.expression(form)) {
        Some(
            Expression::Let(Let { node: form, definition, .. })
            | Expression::Alias(Alias { node: form, definition, .. }),
        ) => {
            let closer = tree.own_tokens(form).filter(|&position| tree.tokens[position].is_visible()).last();
            let end = closer.map_or(tree.bytes(outermost), |position| tree.tokens[position].bytes);
            tree.bytes(form).to(end.max(tree.bytes(definition)))
        }
        _ => tree.bytes(outermost),
    }
}
