//! Functions of values and of types.

use super::Binding;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::{Goal, Mode, Typed};
use crate::syntax::ast::Abstraction;
use crate::types::{Con, Rule};

impl<'a> Checker<'a> {
    /// ```text
    /// Γ ⊢ p ⇒ τ₁ ⊣ Γ′    Γ′ ⊢ e ⇒ τ₂      τ ▸ τ₁ -> τ₂    Γ ⊢ p ⇐ τ₁ ⊣ Γ′    Γ′ ⊢ e ⇐ τ₂
    /// ──────────────────────────────      ──────────────────────────────────────────────
    ///   Γ ⊢ fun p -> e ⇒ τ₁ -> τ₂                      Γ ⊢ fun p -> e ⇐ τ
    /// ```
    pub(super) fn function(
        &mut self,
        Abstraction { node, binder, body }: Abstraction,
        mode: Mode,
    ) -> Step<'a> {
        let arrow = self.matched(node, mode, |con, _| con == Con::Arrow);
        let expected = self.part_mode(Rule::FunctionParameter, node, arrow, 0);
        let parameter = self.pattern(binder, expected, Binding::by(node, binder));
        let expected = self.part_mode(Rule::FunctionBody, node, arrow, 1);
        self.then(body, expected, move |checker, result| {
            let own = checker.types.make(Con::Arrow, Rule::Function, node, &[parameter.own, result.own]);
            checker.introduce(node, arrow, own, |checker| {
                checker.types.make(
                    Con::Arrow,
                    Rule::Function,
                    node,
                    &[parameter.in_context, result.in_context],
                )
            })
        })
    }

    /// In analysis, `p` is analysed instead.
    ///
    /// ```text
    /// Γ ⊢ p ⇒ τ ⊣ Γ′    Γ′ ⊢ e ⇐ τ
    /// ────────────────────────────
    ///      Γ ⊢ fix p -> e ⇒ τ
    /// ```
    #[inline(never)]
    pub(super) fn fix(&mut self, Abstraction { node, binder, body }: Abstraction, mode: Mode) -> Typed {
        // An operand of `@` is a list to its own body whether or not anything is expected of the whole.
        let refines = mode.analyses() || self.types.con(mode.ty) == Con::List;
        let goal = if refines { Goal::Refine } else { mode.goal };
        let expected = self.expecting(Rule::FixPart, node, goal, mode.ty);
        let pattern = self.pattern(binder, expected, Binding::by(node, binder));
        // A pattern that cannot be called is one error. The body still has only to agree with it.
        let of_body = if refines { pattern.in_context } else { pattern.own };
        let expected = self.expecting(Rule::FixPart, node, Goal::Check, of_body);
        self.require(body, expected);
        let own = self.types.through(Rule::FixResult, node, pattern.own);
        Typed { own, in_context: if mode.goal == Goal::Synthesise { own } else { pattern.in_context } }
    }

    /// ```text
    ///           Γ, a ⊢ e ⇒ τ                 τ ▸ forall a -> τ′    Γ, a ⊢ e ⇐ τ′
    /// ─────────────────────────────────      ───────────────────────────────────
    /// Γ ⊢ typfun a -> e ⇒ forall a -> τ             Γ ⊢ typfun a -> e ⇐ τ
    /// ```
    #[inline(never)]
    pub(super) fn type_function(&mut self, form: Abstraction, mode: Mode) -> Typed {
        let node = form.node;
        let forall = self.matched(node, mode, |con, _| matches!(con, Con::Forall(_)));
        let variable = self.bind_type_variable(form.binder, node);
        let head = forall.head;
        let expected = if head.is_unknown() { head } else { self.types.instantiate(head, variable) };
        let expected = self.expecting(Rule::TypeFunctionBody, node, mode.goal, expected);
        self.type_variables.push(form.binder);
        let body = self.expression(form.body, expected);
        self.type_variables.pop();
        let own = self.quantify(Con::Forall, Rule::TypeFunction, form, body.own);
        self.introduce(node, forall, own, |checker| {
            checker.quantify(Con::Forall, Rule::TypeFunction, form, body.in_context)
        })
    }
}
