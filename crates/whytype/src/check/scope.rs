//! Which names are in scope.

use super::Statics;
use crate::syntax::{NodeId, Sort, Symbol, Tree};
use crate::types::Ty;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug)]
pub(super) enum Namespace {
    /// Variables and constructors, which differ in their first letter.
    Values,
    Types,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    /// A pattern variable, a type binder or a variant.
    pub binder: NodeId,
    /// For a constructor, the alias that declares it.
    pub ty: Ty,
}

/// The checker's scope: a stack of bindings, with a table of the topmost for each name.
pub(super) struct Scope {
    topmost: Vec<Option<u32>>,
    entries: Vec<Entry>,
    history: Scopes,
    current: ScopeId,
}

/// Every scope that the checker has been in. Each is a binder, and the scope that it was added to.
#[derive(Clone, Debug, Default)]
pub(super) struct Scopes(Vec<(NodeId, ScopeId)>);

/// One more than a position in [`Scopes`].
#[derive(Clone, Copy, Debug)]
pub(super) struct ScopeId(u32);

impl ScopeId {
    pub const EMPTY: ScopeId = ScopeId(0);
}

/// A scope to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    entries: u32,
    pub id: ScopeId,
}

struct Entry {
    key: u32,
    bound: Bound,
    hides: Option<u32>,
}

fn key(namespace: Namespace, name: Symbol) -> usize {
    name.index() * 2 + namespace as usize
}

impl Scope {
    pub fn new(tree: &Tree) -> Scope {
        Scope {
            topmost: vec![None; tree.symbol_count() * 2],
            entries: Vec::new(),
            history: Scopes::default(),
            current: ScopeId::EMPTY,
        }
    }

    pub fn get(&self, namespace: Namespace, name: Symbol) -> Option<Bound> {
        self.topmost[key(namespace, name)].map(|entry| self.entries[entry as usize].bound)
    }

    pub fn bind(&mut self, namespace: Namespace, name: Symbol, bound: Bound) {
        let key = key(namespace, name);
        let hides = self.topmost[key].replace(self.entries.len() as u32);
        self.entries.push(Entry { key: key as u32, bound, hides });
        self.offer(bound.binder);
    }

    /// Lists a name as in scope, where nothing uses it and so it needs no type.
    pub fn offer(&mut self, binder: NodeId) {
        self.history.0.push((binder, self.current));
        self.current = ScopeId(self.history.0.len() as u32);
    }

    pub fn into_history(self) -> Scopes {
        self.history
    }

    pub fn mark(&self) -> Mark {
        Mark { entries: self.entries.len() as u32, id: self.current }
    }

    pub fn restore(&mut self, mark: Mark) {
        self.current = mark.id;
        while self.entries.len() > mark.entries as usize
            && let Some(entry) = self.entries.pop()
        {
            self.topmost[entry.key as usize] = entry.hides;
        }
    }
}

/// Every binder and variant around `node`, nearest first, hidden or not.
fn binders_around(statics: &Statics, node: NodeId) -> impl Iterator<Item = NodeId> {
    let link = |ScopeId(id)| Some(statics.scopes.0[id.checked_sub(1)? as usize]);
    std::iter::successors(link(statics.facts(node).scope), move |&(_, outer)| link(outer))
        .map(|(binder, _)| binder)
}

/// The binders and variants that `node` can refer to, nearest first.
pub fn names_in_scope(tree: &Tree, statics: &Statics, node: NodeId) -> Vec<NodeId> {
    let mut seen = FxHashSet::default();
    binders_around(statics, node)
        .filter(|&binder| seen.insert((tree.sort(binder) == Sort::TypeBinder, tree.symbol(binder))))
        .collect()
}

/// The pattern variable that `name` would refer to at `node`.
pub(super) fn variable_in_scope(
    tree: &Tree,
    statics: &Statics,
    node: NodeId,
    name: Symbol,
) -> Option<NodeId> {
    binders_around(statics, node)
        .find(|&binder| tree.symbol(binder) == name && tree.sort(binder) == Sort::Pattern)
}
