//! The checker's state, and how it records what the rules find.

use super::driver::Frame;
use super::mode::{Mode, Typed};
use super::passes::{Pass, next_uses};
use super::scope::{Scope, ScopeId};
use super::{Facts, Fault, Problem, Statics};
use crate::syntax::{NodeId, Tree};
use crate::types::{FamilyId, Ty, Types};
use bumpalo::Bump;
use rustc_hash::FxHashMap;

pub(super) struct Checker<'a> {
    pub tree: &'a Tree,
    pub types: Types,
    pub scope: Scope,
    pub statics: Statics,
    pub pass: Pass,
    /// Whether this is inside a recursive function whose type is found by trial.
    pub is_inferring: bool,
    /// The rules that wait for the rest of a chain.
    pub frames: Vec<Frame<'a>>,
    /// Holds what those rules do next.
    pub continuations: &'a Bump,
    /// For each pattern variable, the next expression that has its name.
    pub next_use: Vec<NodeId>,
    /// For each label, the last item that was seen to have it.
    pub last_labelled: Vec<NodeId>,
    /// The binders of the `typfun`s around the term in hand.
    pub type_variables: Vec<NodeId>,
    /// By binder, the aliases with parameters that a pass has declared.
    pub families: FxHashMap<NodeId, FamilyId>,
    /// The constructor at the head of the call in progress, and the sum that is expected of that call.
    pub expected_sum: Option<(NodeId, Ty)>,
    /// The `_` arguments of the partial applications in progress, with the types expected of them.
    pub deferred: Vec<(NodeId, Ty)>,
}

pub(super) fn run(tree: &Tree) -> (Statics, Types) {
    let continuations = Bump::new();
    let mut checker = Checker {
        tree,
        types: Types::new(tree.node_count()),
        scope: Scope::new(tree),
        statics: Statics { facts: vec![Facts::UNCHECKED; tree.node_count()], ..Statics::default() },
        pass: Pass::Final,
        is_inferring: false,
        frames: Vec::new(),
        continuations: &continuations,
        next_use: next_uses(tree),
        last_labelled: vec![tree.root(); tree.symbol_count()],
        type_variables: Vec::new(),
        families: FxHashMap::default(),
        expected_sum: None,
        deferred: Vec::new(),
    };
    checker.expression(tree.root(), Mode::SYNTHESISE);
    (Statics { scopes: checker.scope.into_history(), ..checker.statics }, checker.types)
}

impl Checker<'_> {
    pub fn record(&mut self, node: NodeId, update: impl FnOnce(&mut Facts)) {
        if self.pass == Pass::Final {
            update(&mut self.statics.facts[node.index()]);
        }
    }

    pub fn record_types(&mut self, node: NodeId, scope: ScopeId, mode: Mode, typed: Typed) -> Typed {
        self.record(node, |facts| {
            (facts.own, facts.in_context, facts.expected) = (typed.own, typed.in_context, mode.ty);
            facts.scope = scope;
        });
        typed
    }

    pub fn record_slots(&mut self, tuple: NodeId, slots: Vec<u32>) {
        if self.pass == Pass::Final {
            self.statics.slots.insert(tuple, slots);
        }
    }

    /// See [`Statics::non_monotone`].
    pub fn note_non_monotone(&mut self, node: NodeId) {
        if self.is_inferring {
            self.statics.non_monotone.push(node);
        }
    }

    pub fn mark(&mut self, node: NodeId, fault: Fault) {
        self.note_non_monotone(node);
        if self.pass == Pass::Final {
            self.statics.facts[node.index()].marked = true;
            self.statics.problems.push(Problem { node, fault });
        }
    }

    /// Marks an error that leaves the term with no type.
    pub fn mark_unknown(&mut self, node: NodeId, fault: Fault) -> Ty {
        self.mark(node, fault);
        self.types.unknown(node)
    }
}
