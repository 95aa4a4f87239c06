//! Operators on base types, equality, and tests.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Step;
use crate::check::mode::{Goal, Mode, Typed};
use crate::syntax::ast::{Operands, Prefixed};
use crate::syntax::{NodeId, Op};
use crate::types::{Rule, Shape, Ty};

/// The type of an operator's operands, unless it takes any, and of its result.
fn operator_type(op: Op) -> (Option<Shape>, Shape) {
    use Op::*;
    match op {
        Add | Subtract | Multiply | Divide | Power => (Some(Shape::INT), Shape::INT),
        Less | LessEqual | Greater | GreaterEqual => (Some(Shape::INT), Shape::BOOL),
        FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | FloatPower => {
            (Some(Shape::FLOAT), Shape::FLOAT)
        }
        FloatLess | FloatLessEqual | FloatGreater | FloatGreaterEqual | FloatEqual | FloatNotEqual => {
            (Some(Shape::FLOAT), Shape::BOOL)
        }
        Equal | NotEqual => (None, Shape::BOOL),
        StringEqual => (Some(Shape::STRING), Shape::BOOL),
        Concat => (Some(Shape::STRING), Shape::STRING),
        And | Or => (Some(Shape::BOOL), Shape::BOOL),
    }
}

impl<'a> Checker<'a> {
    /// ```text
    /// op : (b, b) -> b′    Γ ⊢ e₁ ⇐ b    Γ ⊢ e₂ ⇐ b
    /// ─────────────────────────────────────────────
    ///              Γ ⊢ e₁ op e₂ ⇒ b′
    /// ```
    pub(super) fn binary(&mut self, op: Op, form: Operands, mode: Mode) -> Step<'a> {
        let (Some(operand), result) = operator_type(op) else { return self.equality(form, mode) };
        let Operands { node, left, right } = form;
        let operand = self.demanding(Rule::Operand, node, operand);
        let (near, rest) = if op.groups_right() { (left, right) } else { (right, left) };
        self.require(near, operand);
        self.then_require(rest, operand, move |checker, _| checker.operator_result(node, result, mode))
    }

    /// ```text
    /// op : b -> b    Γ ⊢ e ⇐ b
    /// ────────────────────────
    ///       Γ ⊢ op e ⇒ b
    /// ```
    pub(super) fn unary(
        &mut self,
        Prefixed { node, operand }: Prefixed,
        base: Shape,
        mode: Mode,
    ) -> Step<'a> {
        let expected = self.demanding(Rule::Operand, node, base);
        self.then_require(operand, expected, move |checker, _| checker.operator_result(node, base, mode))
    }

    /// ```text
    /// Γ ⊢ e₁ ⇐ ? giving τ₁    Γ ⊢ e₂ ⇐ ? giving τ₂    τ₁ ⊔ τ₂ holds no function
    /// ─────────────────────────────────────────────────────────────────────────
    ///                           Γ ⊢ e₁ == e₂ ⇒ Bool
    /// ```
    fn equality(&mut self, Operands { node, left, right }: Operands, mode: Mode) -> Step<'a> {
        let anything = Mode::new(Goal::Refine, self.types.unknown(node));
        let right = self.require(right, anything).in_context;
        self.then_require(left, anything, move |checker, left| {
            let shapes = &mut checker.types.shapes;
            match shapes.join(left.in_context.shape, right.shape) {
                None => checker.mark(node, Fault::Comparison),
                Some(both) if shapes.has_function(both) => checker.mark(node, Fault::ComparesFunctions),
                Some(_) => {}
            }
            checker.operator_result(node, Shape::BOOL, mode)
        })
    }

    /// ```text
    ///    Γ ⊢ e ⇐ Bool
    /// ───────────────────
    /// Γ ⊢ test e end ⇒ ()
    /// ```
    pub(super) fn test(&mut self, Prefixed { node, operand }: Prefixed) -> Ty {
        let condition = self.demanding(Rule::TestCondition, node, Shape::BOOL);
        self.require(operand, condition);
        self.types.leaf(Shape::UNIT, Rule::TestResult, node)
    }

    /// Terms with no known operator between them keep their own types, and together have none.
    pub(super) fn adjacent(&mut self, Operands { node, left, right }: Operands, mode: Mode) -> Step<'a> {
        self.require(right, Mode::SYNTHESISE);
        self.then(left, Mode::SYNTHESISE, move |checker, _| {
            let own = checker.types.unknown(node);
            checker.subsume(node, mode, own)
        })
    }

    /// The mode of a child of which `rule` needs a base type.
    pub(super) fn demanding(&mut self, rule: Rule, node: NodeId, base: Shape) -> Mode {
        Mode::check(self.types.leaf(base, rule, node))
    }

    fn operator_result(&mut self, node: NodeId, result: Shape, mode: Mode) -> Typed {
        let own = self.types.leaf(result, Rule::OperatorResult, node);
        self.subsume(node, mode, own)
    }
}
