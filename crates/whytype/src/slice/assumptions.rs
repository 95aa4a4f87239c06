//! The definitions that a slice relies on.

use super::derivation::Derivation;
use crate::model::{Assumption, NameKind};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::{Holds, Types, describe_part};

const MOST: usize = 100;

/// Each has the part of its type that `holds` in the slice.
pub fn used(
    program: &Program,
    types: &mut Types,
    derivation: &Derivation,
    mut holds: Holds,
) -> Vec<Assumption> {
    let tree = &program.tree;
    let mut binders = Vec::new();
    for &(_, node) in &derivation.links {
        // An alias is relied on through its constructors too, with no use of its name.
        let binder = program.facts(node).binder.or((tree.sort(node) == Sort::TypeBinder).then_some(node));
        binders.extend(binder.filter(|&binder| !binders.contains(&binder) && is_definition(tree, binder)));
        if binders.len() == MOST {
            break;
        }
    }
    let assumption = |binder| {
        let name = tree.tokens[tree.token_range(binder).start].bytes;
        Assumption {
            name: tree.name(binder).into(),
            kind: name_kind(tree, binder),
            ty: describe_part(program, types, program.facts(binder).own, binder, &mut holds),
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
fn definition(tree: &Tree, binder: NodeId) -> crate::syntax::Bytes {
    let outermost =
        tree.ancestors(binder).take_while(|&up| tree.sort(up) == Sort::Pattern).last().unwrap_or(binder);
    match tree.parent(outermost).filter(|&form| matches!(tree.kind(form), Kind::Let | Kind::Alias)) {
        Some(form) => {
            let closer = tree.own_tokens(form).filter(|&position| tree.tokens[position].is_visible()).last();
            let end = closer.map_or(tree.bytes(outermost), |position| tree.tokens[position].bytes);
            tree.bytes(form).to(end.max(tree.bytes(tree.child(form, 1))))
        }
        None => tree.bytes(outermost),
    }
}
