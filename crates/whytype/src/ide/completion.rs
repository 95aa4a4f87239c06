//! The names that could be written at a place.

use crate::check;
use crate::library::entries;
use crate::model::{Completion, LibraryEntry, NameKind};
use crate::program::Program;
use crate::slice::name_kind;
use crate::syntax::NodeId;
use crate::types::{Types, describe_type};

/// The names in scope at `node` that start with `prefix` in either case, nearest first and built-ins last.
pub fn completions(program: &Program, types: &mut Types, node: NodeId, prefix: &str) -> Vec<Completion> {
    let fits = |name: &str| name.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix));
    let tree = &program.tree;
    let own =
        check::names_in_scope(tree, &program.statics, node).into_iter().filter(|&it| fits(tree.name(it)));
    let mut names: Vec<Completion> = own
        .map(|binder| Completion {
            name: tree.name(binder).into(),
            kind: name_kind(tree, binder),
            ty: describe_type(program, types, program.facts(binder).own, node, &[]),
            description: None,
        })
        .collect();
    for entry in entries().iter().filter(|entry| fits(entry.name)) {
        if !names.iter().any(|other| other.name == entry.name && other.kind == NameKind::Variable) {
            let (name, ty) = (entry.name.into(), entry.checked.to_string());
            names.push(Completion {
                name,
                kind: NameKind::Variable,
                ty,
                description: Some(entry.description),
            });
        }
    }
    names
}

pub fn library() -> Vec<LibraryEntry> {
    let listed = entries().iter().map(|entry| LibraryEntry {
        name: entry.name,
        ty: entry.checked.to_string(),
        general: entry.general.to_string(),
        group: entry.group,
        description: entry.description,
    });
    listed.collect()
}
