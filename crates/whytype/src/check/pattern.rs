//! The typing rules of patterns.

use super::Fault;
use super::checker::{Checker, Goal, Matched, Mode, Typed};
use super::collections::Children;
use super::expression::literal_shape;
use super::scope::{Binding, Namespace};
use crate::syntax::{Kind, NodeId};
use crate::types::{Reason, Rule, Ty};

/// What becomes of the variables of a pattern.
#[derive(Clone, Copy, Debug)]
pub(super) enum Binder {
    /// Nothing. The pattern is synthesised to see what a `let` expects, and its variables expect nothing.
    Sketch,
    /// They enter the scope, and their uses need this reason.
    Because(Reason),
}

impl Binder {
    pub fn of(form: NodeId) -> Binder {
        Binder::Because(Reason::node(Rule::Supports, form))
    }
}

impl Checker<'_> {
    pub(super) fn bind_pattern(&mut self, root: NodeId, mode: Mode, binder: Binder) -> Typed {
        self.pattern(root, mode, binder, root)
    }

    /// What the pattern of a `let` expects of its definition.
    pub(super) fn sketch(&mut self, root: NodeId) -> Ty {
        if self.tree.kind(root) == Kind::Name {
            return Ty::FREE;
        }
        self.trial(true, |checker| checker.bind_pattern(root, Mode::SYNTHESISE, Binder::Sketch)).own
    }

    /// Goes through parentheses in a loop, since a browser's worker has little stack to spare for them.
    pub(super) fn pattern(
        &mut self,
        mut node: NodeId,
        mut mode: Mode,
        binder: Binder,
        root: NodeId,
    ) -> Typed {
        let mut parentheses = Vec::new();
        while self.tree.kind(node) == Kind::Parens {
            parentheses.push((node, mode));
            (node, mode) = (self.tree.child(node, 0), self.same(node, mode));
        }
        let mut typed = self.bare_pattern(node, mode, binder, root);
        for (node, mode) in parentheses.into_iter().rev() {
            typed = self.record_types(node, mode, typed);
        }
        typed
    }

    fn bare_pattern(&mut self, node: NodeId, outer: Mode, binder: Binder, root: NodeId) -> Typed {
        let tree = self.tree;
        let is_parameter = || tree.context(node).is_some_and(|(form, _)| tree.kind(form) == Kind::Fun);
        let (mode, wraps) = match tree.kind(node) {
            Kind::Tuple | Kind::List | Kind::Cons | Kind::Constructor => self.unwrap_literal(node, outer),
            // Elsewhere a variable names the whole 1-tuple, as in `let r = (n=1) in r.n`.
            Kind::Name => self.unwrap(node, outer, |_, _| is_parameter()),
            _ => (outer, 0),
        };
        let children = Children::Patterns { binder, root };
        let typed = match tree.kind(node) {
            Kind::Tuple => self.tuple(node, mode, children),
            Kind::List => self.list(node, mode, children),
            Kind::Cons => {
                let (mut matched, mut head) =
                    (Matched { mode, head: mode.ty, fits: true }, Typed::both(Ty::FREE));
                let tail = self.enter_cons(node, &mut matched, &mut head, children);
                self.child(tree.child(node, 1), tail, children);
                self.list_of(node, matched, head)
            }
            Kind::Constructor => {
                let (own, payload, binder) = self.constructor_pattern(node, mode, binder);
                if let Some(&inner) = tree.children(node).first() {
                    self.pattern(inner, payload, binder, root);
                }
                self.subsume(node, mode, own)
            }
            Kind::Ascription => {
                let ty = self.written(tree.child(node, 1));
                if let Binder::Because(_) = binder {
                    let inner = self.expecting(node, Goal::Check, ty);
                    self.child(tree.child(node, 0), inner, children);
                }
                let own = self.types.through(Rule::Gives, node, ty);
                self.subsume(node, mode, own)
            }
            Kind::Name => self.pattern_variable(node, mode, binder, root),
            kind => {
                for &inner in tree.children(node) {
                    self.child(inner, Mode::SYNTHESISE, children);
                }
                let own = match literal_shape(kind) {
                    Some(shape) => self.types.leaf(shape, Rule::Introduces, node),
                    None => self.unconstrained(node, binder),
                };
                self.subsume(node, mode, own)
            }
        };
        let typed = if wraps == 0 { typed } else { self.rewrap(node, outer, wraps, typed) };
        self.record_types(node, outer, typed)
    }

    /// The own type of a pattern that could match anything.
    fn unconstrained(&mut self, node: NodeId, binder: Binder) -> Ty {
        match binder {
            Binder::Sketch => Ty::FREE,
            Binder::Because(_) => self.types.unknown(node),
        }
    }

    #[inline(never)]
    fn pattern_variable(&mut self, node: NodeId, mode: Mode, binder: Binder, root: NodeId) -> Typed {
        let Binder::Because(form) = binder else { return Typed::both(Ty::FREE) };
        let name = self.tree.symbol(node);
        if self.scope.get(Namespace::Values, name).is_some_and(|other| self.tree.contains(root, other.binder))
        {
            self.mark(node, Fault::DuplicateVariable);
        }
        let bound = self.types.or_unknown(if mode.analyses() { mode.ty } else { Ty::FREE }, node);
        let own = self.types.through(Rule::Binds, node, bound);
        let ty = self.types.guard(form, own);
        self.scope.bind(Namespace::Values, name, Binding { binder: node, ty });
        Typed { own, in_context: if mode.analyses() { bound } else { own } }
    }

    /// The own type of `C` or `C(p)`, and how to check `p`.
    #[inline(never)]
    fn constructor_pattern(&mut self, node: NodeId, mode: Mode, binder: Binder) -> (Ty, Mode, Binder) {
        let has_payload = !self.tree.children(node).is_empty();
        let found = self.constructor(node, if mode.analyses() { mode.ty } else { Ty::FREE }, has_payload);
        match &found {
            None => self.mark(node, Fault::UnboundConstructor),
            Some(found) if found.payload.is_some() && !has_payload => self.mark(node, Fault::MissingPayload),
            Some(found) if found.payload.is_none() && has_payload => {
                self.mark(node, Fault::UnexpectedPayload)
            }
            Some(_) => {}
        }
        let payload =
            found.as_ref().and_then(|found| found.payload).unwrap_or_else(|| self.types.unknown(node));
        // A slice that keeps a variable inside keeps the constructor too, so it has to keep its meaning.
        let inside = match (binder, &found) {
            (Binder::Because(form), Some(found)) => {
                Binder::Because(self.types.reasons.all(form, found.reason))
            }
            _ => binder,
        };
        let own = found.map_or_else(|| self.unconstrained(node, binder), |found| found.result);
        (own, Mode::check(payload), inside)
    }
}
