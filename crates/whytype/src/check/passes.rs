//! Trial passes, which find a type before the rules can be applied for good.

use super::Fault;
use super::checker::Checker;
use super::driver::Step;
use super::mode::{Goal, Mode, Typed};
use super::rules::Binding;
use crate::syntax::ast::Let;
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::{Reason, Rule, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pass {
    /// Only the resulting type matters: nothing is recorded, and terms that cannot affect it are skipped.
    /// That keeps nested recursive definitions from being checked an exponential number of times.
    Trial,
    Final,
}

/// A `let` whose definition uses the names that it defines.
#[derive(Clone, Copy)]
pub(super) struct Recursion {
    /// What a slice has to keep for the `let` to stay recursive.
    pub reason: Reason,
    /// Whether one of those names lacks an annotation.
    pub is_unannotated: bool,
}

impl<'a> Checker<'a> {
    pub fn in_pass<T>(&mut self, pass: Pass, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.pass, pass);
        let result = work(self);
        self.pass = outer;
        result
    }

    /// Checks a child that cannot affect the type of the form around it.
    pub fn require(&mut self, child: NodeId, mode: Mode) -> Typed {
        match self.pass {
            Pass::Trial => Typed::both(Ty::FREE),
            Pass::Final => self.expression(child, mode),
        }
    }

    /// [`Self::require`], for the child along which a form chains.
    pub fn then_require(
        &mut self,
        child: NodeId,
        mode: Mode,
        conclude: impl Fn(&mut Checker<'a>, Typed) -> Typed + Copy + 'a,
    ) -> Step<'a> {
        match self.pass {
            Pass::Trial => Step::Done(conclude(self, Typed::both(Ty::FREE))),
            Pass::Final => self.then(child, mode, conclude),
        }
    }

    /// What the pattern of a `let` expects of its definition.
    pub fn pattern_expectation(&mut self, pattern: NodeId) -> Ty {
        if self.tree.kind(pattern) == Kind::Name {
            return Ty::FREE;
        }
        self.in_pass(Pass::Trial, |checker| checker.pattern(pattern, Mode::SYNTHESISE, Binding::Nothing)).own
    }

    /// A written type means the same in every pass, so the first to meet it records it, even a trial.
    pub fn written(&mut self, node: NodeId) -> Ty {
        match self.statics.facts(node).own {
            Ty::FREE => self.in_pass(Pass::Final, |checker| checker.written_rule(node)),
            known => known,
        }
    }

    /// Records the meaning of a written type or a type binder, in any pass.
    pub fn means(&mut self, node: NodeId, ty: Ty) -> Ty {
        let facts = &mut self.statics.facts[node.index()];
        (facts.own, facts.scope) = (ty, self.scope.mark().id);
        ty
    }

    /// Marks a written type or a type binder, in any pass but only once.
    pub fn mark_written(&mut self, node: NodeId, fault: Fault) {
        if !self.statics.facts(node).marked {
            self.in_pass(Pass::Final, |checker| checker.mark(node, fault));
        }
    }

    /// Whether `variable` may be used before `end` ends.
    pub fn is_used_within(&self, variable: NodeId, end: NodeId) -> bool {
        self.next_use[variable.index()] <= end
    }

    /// The type of the definition of a `let`, whose pattern `expects` a type of it.
    pub fn definition_type(&mut self, form: Let, expects: Ty, recursion: Option<Recursion>) -> Ty {
        if self.pass == Pass::Trial && self.tree.ascription(self.tree.without_parens(form.pattern)).is_some()
        {
            return expects;
        }
        let mode = self.expecting(Rule::LetDefinition, form.node, Goal::Refine, expects);
        match recursion {
            None => self.expression(form.definition, mode).in_context,
            Some(Recursion { reason, is_unannotated: true }) if self.pass == Pass::Final => {
                self.find_by_trial(form, reason, mode)
            }
            Some(Recursion { reason, .. }) => self.assuming(form, reason, mode.ty, mode, self.pass),
        }
    }

    /// The type of a recursive function without an annotation is the one found with its name still unknown.
    /// If knowing that type changes the result, the function is held to it.
    fn find_by_trial(&mut self, form: Let, recursion: Reason, mode: Mode) -> Ty {
        let was_inferring = std::mem::replace(&mut self.is_inferring, true);
        let first = self.assuming(form, recursion, mode.ty, mode, Pass::Trial);
        let mut last = mode;
        if self.assuming(form, recursion, first, mode, Pass::Trial).shape != first.shape {
            self.statics.assumes = true;
            last = Mode::check(self.types.through(Rule::Assumes, form.node, first));
        }
        self.assuming(form, recursion, first, last, Pass::Final);
        self.is_inferring = was_inferring;
        first
    }

    /// One pass over a definition, with its own names in scope at the type `itself`.
    fn assuming(&mut self, form: Let, recursion: Reason, itself: Ty, mode: Mode, pass: Pass) -> Ty {
        let scope = self.scope.mark();
        let itself = self.expecting(Rule::LetPattern, form.node, Goal::Check, itself);
        let binding = Binding::Variables { root: form.pattern, reason: recursion };
        self.in_pass(Pass::Trial, |checker| checker.pattern(form.pattern, itself, binding));
        let typed = self.in_pass(pass, |checker| checker.expression(form.definition, mode));
        self.scope.restore(scope);
        typed.in_context
    }
}

pub(super) fn next_uses(tree: &Tree) -> Vec<NodeId> {
    const NEVER: NodeId = NodeId(u32::MAX);
    let mut by_name = vec![NEVER; tree.symbol_count()];
    let mut by_node = vec![NEVER; tree.node_count()];
    for node in tree.descendants(tree.root()).rev().filter(|&node| tree.kind(node) == Kind::Name) {
        match tree.sort(node) {
            Sort::Expression => by_name[tree.symbol(node).index()] = node,
            _ => by_node[node.index()] = by_name[tree.symbol(node).index()],
        }
    }
    by_node
}
