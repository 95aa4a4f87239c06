//! The rules that only patterns have. `Γ ⊢ p ⇐ τ ⊣ Γ′` says that `p` adds its variables to `Γ`, giving `Γ′`.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Term;
use crate::check::mode::{Goal, Mode, Typed};
use crate::check::scope::{Bound, Namespace};
use crate::syntax::ast::{Ascription, Constructor, Operands};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Reason, Rule, Ty};

/// What a pattern binds.
#[derive(Clone, Copy, Debug)]
pub(in crate::check) enum Binding {
    /// The pattern is synthesised to see what a `let` expects, and its variables expect nothing.
    Nothing,
    /// The variables of the whole pattern at `root` enter the scope, and their uses need `reason`.
    Variables { root: NodeId, reason: Reason },
}

impl Binding {
    pub(super) fn by(form: NodeId, root: NodeId) -> Binding {
        Binding::Variables { root, reason: Reason::node(Rule::Supports, form) }
    }
}

impl Checker<'_> {
    pub(in crate::check) fn pattern(&mut self, node: NodeId, mode: Mode, binding: Binding) -> Typed {
        self.term(node, mode, Term::Pattern(binding))
    }

    /// ```text
    /// ────────────────────      ────────────────────
    /// Γ ⊢ x ⇒ ? ⊣ Γ, x : ?      Γ ⊢ x ⇐ τ ⊣ Γ, x : τ
    /// ```
    #[inline(never)]
    pub(super) fn pattern_variable(
        &mut self,
        node: NodeId,
        name: Symbol,
        mode: Mode,
        binding: Binding,
    ) -> Typed {
        let Binding::Variables { root, reason } = binding else { return Typed::both(Ty::FREE) };
        if self.scope.get(Namespace::Values, name).is_some_and(|other| self.tree.contains(root, other.binder))
        {
            self.mark(node, Fault::DuplicateVariable);
        }
        let bound = self.types.or_unknown(mode.analysed(), node);
        let own = self.types.through(Rule::PatternVariable, node, bound);
        let ty = self.types.guard(reason, own);
        self.scope.bind(Namespace::Values, name, Bound { binder: node, ty });
        Typed { own, in_context: if mode.analyses() { bound } else { own } }
    }

    /// ```text
    /// ─────────────
    /// Γ ⊢ _ ⇒ ? ⊣ Γ
    /// ```
    pub(super) fn wildcard(&mut self, node: NodeId, binding: Binding) -> Ty {
        match binding {
            Binding::Nothing => Ty::FREE,
            Binding::Variables { .. } => self.types.unknown(node),
        }
    }

    /// ```text
    ///    Γ ⊢ p ⇐ τ ⊣ Γ′
    /// ────────────────────
    /// Γ ⊢ (p : τ) ⇒ τ ⊣ Γ′
    /// ```
    pub(super) fn annotated_pattern(&mut self, form: Ascription, binding: Binding) -> Ty {
        let ty = self.written(form.annotation);
        if let Binding::Variables { .. } = binding {
            let inner = self.expecting(Rule::Ascribed, form.node, Goal::Check, ty);
            self.pattern(form.term, inner, binding);
        }
        self.types.through(Rule::AscriptionResult, form.node, ty)
    }

    /// ```text
    /// C : τ₁ -> τ₂    Γ ⊢ p ⇐ τ₁ ⊣ Γ′
    /// ───────────────────────────────
    ///       Γ ⊢ C(p) ⇒ τ₂ ⊣ Γ′
    /// ```
    #[inline(never)]
    pub(super) fn constructor_pattern(&mut self, form: Constructor, mode: Mode, binding: Binding) -> Ty {
        let node = form.node;
        let found = self.constructor(node, mode.analysed(), form.payload.is_some());
        match (&found, form.payload) {
            (None, _) => self.mark(node, Fault::UnboundConstructor),
            (Some(found), None) if found.payload.is_some() => self.mark(node, Fault::MissingPayload),
            (Some(found), Some(_)) if found.payload.is_none() => self.mark(node, Fault::UnexpectedPayload),
            _ => {}
        }
        if let Some(payload) = form.payload {
            let expected = found.as_ref().and_then(|found| found.payload);
            let expected = expected.unwrap_or_else(|| self.types.unknown(node));
            // A slice that keeps a variable inside keeps the constructor too, so it has to keep its meaning.
            let inside = match (binding, &found) {
                (Binding::Variables { root, reason }, Some(found)) => {
                    Binding::Variables { root, reason: self.types.reasons.all(reason, found.reason) }
                }
                _ => binding,
            };
            self.pattern(payload, Mode::check(expected), inside);
        }
        found.map_or_else(|| self.wildcard(node, binding), |found| found.result)
    }

    /// Patterns side by side still bind their variables, and together could match anything.
    pub(super) fn adjacent_patterns(&mut self, form: Operands, binding: Binding) -> Ty {
        self.pattern(form.left, Mode::SYNTHESISE, binding);
        self.pattern(form.right, Mode::SYNTHESISE, binding);
        self.wildcard(form.node, binding)
    }
}
