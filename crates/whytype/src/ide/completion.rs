//! The names that could be written at a place.

use crate::check;
use crate::model::{Completion, NameKind};
use crate::program::Program;
use crate::slice::name_kind;
use crate::syntax::NodeId;
use crate::types::{Ty, Types, describe_type};

/// The names in scope at `node` that start with `prefix` in either case, nearest first and built-ins last.
pub fn completions(program: &Program, types: &mut Types, node: NodeId, prefix: &str) -> Vec<Completion> {
    let fits = |name: &str| name.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix));
    let tree = &program.tree;
    let mut names: Vec<(&str, NameKind, Ty)> = (check::names_in_scope(tree, &program.statics, node)
        .into_iter())
    .filter(|&binder| fits(tree.name(binder)))
    .map(|binder| (tree.name(binder), name_kind(tree, binder), program.facts(binder).own))
    .collect();
    for (builtins, signature) in check::BUILTINS {
        let ty = signature.at(node, types);
        for &name in builtins.iter().filter(|name| fits(name)) {
            if !names.iter().any(|&(other, kind, _)| other == name && kind == NameKind::Variable) {
                names.push((name, NameKind::Variable, ty));
            }
        }
    }
    let complete = |(name, kind, ty): (&str, NameKind, Ty)| Completion {
        name: name.into(),
        kind,
        ty: describe_type(program, types, ty, node, &[]),
    };
    names.into_iter().map(complete).collect()
}
