//! Which names are in scope.

use super::Statics;
use crate::syntax::{Kind, NodeId, Sort, Symbol, Tree};
use crate::types::Ty;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug)]
pub(super) enum Namespace {
    /// Variables and constructors, which differ in their first letter.
    Values,
    Types,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Binding {
    /// A pattern variable, a type binder or a variant.
    pub binder: NodeId,
    /// For a constructor, the alias that declares it.
    pub ty: Ty,
}

/// The checker's scope: a stack of bindings, with a table of the topmost for each name.
pub(super) struct Scope {
    topmost: Vec<Option<u32>>,
    entries: Vec<Entry>,
}

struct Entry {
    key: u32,
    binding: Binding,
    hides: Option<u32>,
}

fn key(namespace: Namespace, name: Symbol) -> usize {
    name.index() * 2 + namespace as usize
}

impl Scope {
    pub fn new(tree: &Tree) -> Scope {
        Scope { topmost: vec![None; tree.symbol_count() * 2], entries: Vec::new() }
    }

    pub fn get(&self, namespace: Namespace, name: Symbol) -> Option<Binding> {
        self.all(namespace, name).next()
    }

    /// The binding of `name`, and then those that it hides.
    pub fn all(&self, namespace: Namespace, name: Symbol) -> impl Iterator<Item = Binding> {
        let below = |&entry: &u32| self.entries[entry as usize].hides;
        let entries = std::iter::successors(self.topmost[key(namespace, name)], below);
        entries.map(|entry| self.entries[entry as usize].binding)
    }

    pub fn bind(&mut self, namespace: Namespace, name: Symbol, binding: Binding) {
        let key = key(namespace, name);
        let hides = self.topmost[key].replace(self.entries.len() as u32);
        self.entries.push(Entry { key: key as u32, binding, hides });
    }

    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    pub fn restore(&mut self, mark: usize) {
        while self.entries.len() > mark
            && let Some(entry) = self.entries.pop()
        {
            self.topmost[entry.key as usize] = entry.hides;
        }
    }
}

/// The variants that an alias with this definition brings into scope.
pub(super) fn declared_variants(tree: &Tree, definition: NodeId) -> impl Iterator<Item = NodeId> {
    let mut sum = tree.without_parens(definition);
    while tree.kind(sum) == Kind::Rec {
        sum = tree.without_parens(tree.child(sum, 1));
    }
    let variants = if tree.kind(sum) == Kind::Sum { tree.children(sum) } else { &[] };
    variants.iter().copied().filter(|&variant| tree.kind(variant) == Kind::Constructor)
}

/// The binders and variants that `node` can refer to, nearest first.
pub fn names_in_scope(tree: &Tree, statics: &Statics, node: NodeId) -> Vec<NodeId> {
    let mut binders = Vec::new();
    for (form, child) in tree.ancestors(node).skip(1).zip(tree.ancestors(node)) {
        let children = tree.children(form);
        let in_body = children.last() == Some(&child);
        let sees_binder = match tree.kind(form) {
            Kind::Fun | Kind::Fix | Kind::Arm | Kind::TypFun | Kind::Forall | Kind::Rec => in_body,
            Kind::Let => in_body || child == children[1] && statics.facts(form).recursive,
            Kind::Alias => child != children[0],
            _ => false,
        };
        if sees_binder {
            let is_binder =
                |&inner: &NodeId| tree.kind(inner) == Kind::Name && tree.sort(inner) != Sort::Type;
            binders.extend(tree.descendants(children[0]).rev().filter(is_binder));
        }
        if tree.kind(form) == Kind::Alias && in_body {
            binders.extend(declared_variants(tree, children[1]));
        }
    }
    let mut seen = FxHashSet::default();
    binders.retain(|&binder| {
        !statics.facts(binder).marked
            && seen.insert((tree.sort(binder) == Sort::TypeBinder, tree.symbol(binder)))
    });
    binders
}
