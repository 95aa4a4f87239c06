//! Tells which of the checker's problems only follow from another.

use super::catalogue::float_twin;
use crate::check::{Fault, Problem};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{NodeId, Op};
use crate::types::{Con, Shape, Types};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Echo {
    No,
    /// It is reported after the others, and goes under one of them only if a fix shows that it belongs there.
    Perhaps,
    /// Mending the other mends this one too, so it is not reported.
    Surely,
}

pub struct Echoes<'a> {
    program: &'a Program,
    /// The type of each marked term, and the one expected of it.
    mismatches: FxHashMap<NodeId, (Shape, Shape)>,
}

impl<'a> Echoes<'a> {
    pub fn new(program: &'a Program) -> Echoes<'a> {
        let mismatches = program.statics.problems.iter().filter_map(|problem| match problem.fault {
            Fault::Mismatch { own, expected } => Some((problem.node, (own.shape, expected.shape))),
            _ => None,
        });
        Echoes { program, mismatches: mismatches.collect() }
    }

    pub fn judge(&self, types: &mut Types, problem: &Problem) -> Echo {
        let (tree, node) = (&self.program.tree, problem.node);
        let surely_if = |holds| if holds { Echo::Surely } else { Echo::No };
        match (&problem.fault, tree.expression(node)) {
            (&Fault::Mismatch { own, expected }, _) => {
                (self.second_operand(types, node, own.shape, expected.shape))
                    .max(self.wrong_operator(types, node, expected.shape))
                    .max(self.wrong_grouping(types, node))
            }
            // A branch that has the wrong operator has that operator's type.
            (&Fault::Branches(first, second), _) => {
                let mut echo = |this, other| {
                    self.wrong_operator(types, tree.without_parens(this), self.program.facts(other).own.shape)
                };
                echo(first, second).max(echo(second, first))
            }
            // While a `case` is being typed, its other arms are still to come.
            (Fault::Inexhaustive(_), Expression::Case(_)) => {
                surely_if(!tree.tokens[tree.token_range(node).end - 1].is_visible())
            }
            // In `a or b` or `not x`, the syntax error is about that very word.
            (Fault::UnboundVariable, _) => surely_if(
                tree.parent(node)
                    .is_some_and(|form| matches!(tree.expression(form), Expression::Adjacent(_)))
                    && matches!(tree.name(node), "not" | "and" | "or"),
            ),
            _ => Echo::No,
        }
    }

    fn mismatch_at(&self, node: NodeId) -> Option<(Shape, Shape)> {
        self.mismatches.get(&self.program.tree.without_parens(node)).copied()
    }

    /// In `1.5 + 2.5` there is one mistake: the operator.
    fn second_operand(&self, types: &mut Types, node: NodeId, own: Shape, expected: Shape) -> Echo {
        let tree = &self.program.tree;
        match tree.context(node).map(|(form, child)| (tree.expression(form), child)) {
            Some((Expression::Binary(_, operands) | Expression::Append(operands), child))
                if child == operands.right && self.mismatch_at(operands.left) == Some((own, expected)) =>
            {
                self.if_operator_has_twin(types, operands.node, own)
            }
            _ => Echo::No,
        }
    }

    /// Whether `node` is an operator that was given the very type which is wanted of its result.
    fn wrong_operator(&self, types: &mut Types, node: NodeId, wanted: Shape) -> Echo {
        let (tree, given) = (&self.program.tree, Some((wanted, self.program.facts(node).own.shape)));
        let is_operator = matches!(tree.expression(node), Expression::Binary(..) | Expression::Negate(_));
        if is_operator && tree.children(node).iter().any(|&operand| self.mismatch_at(operand) == given) {
            self.if_operator_has_twin(types, node, wanted)
        } else {
            Echo::No
        }
    }

    /// Without an operator that does the same job for that type, the two may well be separate mistakes.
    fn if_operator_has_twin(&self, types: &mut Types, operator: NodeId, operand: Shape) -> Echo {
        let has_twin = match (self.program.tree.expression(operator), head(types, operand)) {
            (Expression::Binary(op, _), Con::Float) => float_twin(op).is_some(),
            (Expression::Binary(op, _), Con::Int) => op.text().ends_with('.'),
            (Expression::Binary(Op::Add | Op::FloatAdd | Op::Concat, _), Con::String | Con::List) => true,
            (Expression::Binary(op, _), Con::String) => op.text().starts_with(['<', '>']),
            (Expression::Append(_), Con::String) | (Expression::Negate(_), Con::Float) => true,
            _ => false,
        };
        if has_twin { Echo::Surely } else { Echo::Perhaps }
    }

    /// `f(a, b)` for `f(a)(b)`, or the reverse, may also give the call an unexpected type.
    fn wrong_grouping(&self, types: &mut Types, node: NodeId) -> Echo {
        let Expression::Call(call) = self.program.tree.expression(node) else { return Echo::No };
        match self.mismatch_at(call.argument) {
            Some((own, expected))
                if (head(types, own) == Con::Tuple) != (head(types, expected) == Con::Tuple) =>
            {
                Echo::Perhaps
            }
            _ => Echo::No,
        }
    }
}

fn head(types: &mut Types, shape: Shape) -> Con {
    let head = types.shapes.expose(shape);
    types.shapes.con(head)
}
