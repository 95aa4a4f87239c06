//! The definitions that a slice relies on.

use super::derivation::Derivation;
use super::premises::Claim;
use super::sliced::Sliced;
use crate::model::{Assumption, NameKind, Side};
use crate::syntax::ast::{Alias, Expression, Let};
use crate::syntax::{Bytes, Kind, NodeId, Sort, Tree};

const MOST: usize = 100;

/// In the order of the steps that use them, each with the part of its type that the slice keeps.
pub fn used(sliced: &mut Sliced, derivation: &Derivation) -> Vec<Assumption> {
    let (program, tree) = (sliced.program, &sliced.program.tree);
    let mut nearest: Vec<(u32, NodeId)> = Vec::new();
    // Later code tends to be nearer to the focus, so in this order most uses are too far to need a look.
    for (at, (&node, &step)) in sliced.kept.nodes.iter().zip(&derivation.owners).enumerate().rev() {
        if nearest.get(MOST - 1).is_some_and(|&(furthest, _)| furthest < step)
            || !derivation.shares.takes_part(at)
        {
            continue;
        }
        // An alias is relied on through its constructors too, with no use of its name.
        let binder = program.facts(node).binder.or((tree.sort(node) == Sort::TypeBinder).then_some(node));
        let Some(binder) = binder.filter(|&binder| is_definition(tree, binder)) else { continue };
        let earlier = nearest.iter().position(|&(_, other)| other == binder).map(|it| nearest.remove(it));
        let used = earlier.map_or((step, binder), |earlier| earlier.min((step, binder)));
        nearest.insert(nearest.partition_point(|&other| other < used), used);
        nearest.truncate(MOST);
    }
    let assumption = |(_, binder)| {
        let name = tree.tokens[tree.token_range(binder).start].bytes;
        Assumption {
            name: tree.name(binder).into(),
            kind: name_kind(tree, binder),
            ty: sliced.type_of(Claim { node: binder, side: Side::Synthesis }),
            span: program.span_of(name),
            definition: program.span_of(definition(tree, binder)),
        }
    };
    nearest.into_iter().map(assumption).collect()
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
