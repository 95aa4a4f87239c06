//! The type checker: total, bidirectional, and the only home of the typing rules.
//!
//! It gives every node its types, with their reasons, and lists the problems as data. It knows nothing of
//! slices or of wording. The rules are in [`rules`]; `driver` and `passes` apply them.
//!
//! A browser's worker has little stack, and every level of nesting pays for all that is inlined into the
//! functions that recurse. So the larger rules are `#[inline(never)]`.

mod builtins;
mod checker;
mod coverage;
mod driver;
mod habits;
mod mode;
mod passes;
mod problem;
mod rules;
mod scope;

pub use builtins::builtin;
pub use coverage::Example;
pub use habits::{Habit, HabitKind, habits};
pub use problem::{Fault, Problem};
pub use scope::names_in_scope;

use crate::limits::Limit;
use crate::syntax::{NodeId, Tree};
use crate::types::{Ty, Types};
use rustc_hash::FxHashMap;
use scope::{ScopeId, Scopes};

/// What the checker found out about one node.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// The type that its form and its parts' own types give it. For a written type, the type that it means.
    pub own: Ty,
    /// What its surroundings expect, or [`Ty::FREE`].
    pub expected: Ty,
    /// The type at which its surroundings take it: its own if nothing is expected, and the expected one if it
    /// is marked. Otherwise it is the expected type, joined with its own where a rule goes on to use that.
    pub in_context: Ty,
    /// For a use of a name, the binder or variant that it refers to. Built-ins have none.
    pub binder: Option<NodeId>,
    /// Whether an error is marked on it.
    pub marked: bool,
    /// For a `let`, whether its names are in scope in its definition.
    pub recursive: bool,
    /// How many labelled 1-tuples are implied around it.
    pub implied_labels: u8,
    /// For `f@<A, B>`, whether it means `f@<A>@<B>` and not `f@<(A, B)>`.
    pub spreads: bool,
    /// See [`names_in_scope`].
    scope: ScopeId,
}

impl Facts {
    const UNCHECKED: Facts = Facts {
        own: Ty::FREE,
        expected: Ty::FREE,
        in_context: Ty::FREE,
        binder: None,
        marked: false,
        recursive: false,
        implied_labels: 0,
        spreads: false,
        scope: ScopeId::EMPTY,
    };
}

#[derive(Clone, Debug, Default)]
pub struct Statics {
    facts: Vec<Facts>,
    scopes: Scopes,
    /// For each tuple whose labels reorder it, the slot of each item as written.
    slots: FxHashMap<NodeId, Vec<u32>>,
    pub problems: Vec<Problem>,
    /// Whether some reason uses [`crate::types::Rule::Assumes`].
    pub assumes: bool,
    /// The terms, within a recursive function whose type is inferred, that could get a *different* type in a
    /// slice and not just a vaguer one: `if c then 1 else "a"` is `?`, but `if c then 1 else ?` is `Int`.
    pub non_monotone: Vec<NodeId>,
    /// The terms elsewhere that a slice may both rely on and give a different type. `Some` makes a `V` where
    /// `type V = Option(V)` is expected, and otherwise an `Option(?)`. Branches that agree only once their labels
    /// are put in order have no type of their own, until one of them is omitted.
    pub retyped: Vec<NodeId>,
}

impl Statics {
    pub fn facts(&self, node: NodeId) -> &Facts {
        &self.facts[node.index()]
    }

    /// Where the item written at `position` of `tuple` goes in its value.
    pub fn slot(&self, tuple: NodeId, position: usize) -> usize {
        self.slots.get(&tuple).map_or(position, |slots| slots[position] as usize)
    }
}

pub fn check(tree: &Tree) -> Result<(Statics, Types), Limit> {
    let (mut statics, mut types) = checker::run(tree);
    let uncovered = coverage::check(tree, &statics, &mut types.shapes);
    statics.problems.extend(uncovered);
    types.shapes.exceeded.map_or(Ok((statics, types)), Err)
}
