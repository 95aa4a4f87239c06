//! Parentheses and annotations.

use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::{Goal, Mode};
use crate::syntax::ast::{Ascription, Parens};
use crate::types::Rule;

impl<'a> Checker<'a> {
    /// ```text
    ///  Γ ⊢ e ⇒ τ       Γ ⊢ e ⇐ τ
    /// ───────────     ───────────
    /// Γ ⊢ (e) ⇒ τ     Γ ⊢ (e) ⇐ τ
    /// ```
    pub(super) fn parens(&mut self, Parens { node, inner }: Parens, mode: Mode) -> Step<'a> {
        let mode = self.same_mode(Rule::Body, node, mode);
        self.then(inner, mode, |_, inner| inner)
    }

    /// ```text
    ///    Γ ⊢ e ⇐ τ
    /// ───────────────
    /// Γ ⊢ (e : τ) ⇒ τ
    /// ```
    pub(super) fn ascription(
        &mut self,
        Ascription { node, term, annotation }: Ascription,
        mode: Mode,
    ) -> Step<'a> {
        let ty = self.written(annotation);
        let own = self.types.through(Rule::AscriptionResult, node, ty);
        let expected = self.expecting(Rule::Ascribed, node, Goal::Check, ty);
        self.then_require(term, expected, move |checker, _| checker.subsume(node, mode, own))
    }
}
