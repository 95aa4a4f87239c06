//! Literals and variables.

use crate::check::checker::Checker;
use crate::check::scope::Namespace;
use crate::check::{Fault, builtin};
use crate::syntax::ast::Literal;
use crate::syntax::{NodeId, Symbol};
use crate::types::{Rule, Shape, Ty};

impl Checker<'_> {
    /// ```text
    /// c is a literal of type b
    /// ────────────────────────
    ///        Γ ⊢ c ⇒ b
    /// ```
    pub(super) fn literal(&mut self, node: NodeId, literal: Literal) -> Ty {
        let shape = match literal {
            Literal::Int => Shape::INT,
            Literal::Float => Shape::FLOAT,
            Literal::Bool => Shape::BOOL,
            Literal::String => Shape::STRING,
            Literal::Unit => Shape::UNIT,
        };
        self.types.leaf(shape, Rule::Literal, node)
    }

    /// ```text
    /// x : τ ∈ Γ
    /// ─────────
    /// Γ ⊢ x ⇒ τ
    /// ```
    pub(super) fn variable(&mut self, node: NodeId, name: Symbol) -> Ty {
        if let Some(bound) = self.scope.get(Namespace::Values, name) {
            self.record(node, |facts| facts.binder = Some(bound.binder));
            return self.types.through(Rule::Variable, node, bound.ty);
        }
        match builtin(self.tree.spell(name)) {
            Some(signature) => signature.at(node, &mut self.types),
            None => self.mark_unknown(node, Fault::UnboundVariable),
        }
    }
}
