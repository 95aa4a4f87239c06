//! Tells which problems only follow from another.

use crate::check::{Fault, Problem};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{Kind, NodeId};
use crate::types::{Con, Types};
use rustc_hash::FxHashMap;

/// Whether `problem` follows from another, so that mending that one would mend it too.
pub fn is_echo(
    program: &Program,
    types: &mut Types,
    by_node: &FxHashMap<NodeId, &Fault>,
    problem: &Problem,
) -> bool {
    let (tree, node) = (&program.tree, problem.node);
    let mismatch_at = |node| match by_node.get(&tree.without_parens(node)) {
        Some(&&Fault::Mismatch { own, expected }) => Some((own.shape, expected.shape)),
        _ => None,
    };
    // Whether `node` is an operator that was given the very type which is wanted of its result.
    let is_wrong_operator = |node, wanted| {
        let given = Some((wanted, program.facts(node).own.shape));
        matches!(tree.kind(node), Kind::Binary(_) | Kind::Negate)
            && tree.children(node).iter().any(|&operand| mismatch_at(operand) == given)
    };
    match problem.fault {
        // In `1.5 + 2.5` there is one mistake: the operator.
        Fault::Mismatch { own, expected } => {
            let second_operand = tree.context(node).is_some_and(|(form, child)| {
                matches!(tree.expression(form), Expression::Binary(_, operands) | Expression::Append(operands)
                    if child == operands.right && mismatch_at(operands.left) == Some((own.shape, expected.shape)))
            });
            // `f(a, b)` for `f(a)(b)`, or the reverse, also gives the call an unexpected type.
            let mut is_tuple = |shape| {
                let head = types.shapes.expose(shape);
                types.shapes.con(head) == Con::Tuple
            };
            let wrong_grouping = matches!(tree.expression(node), Expression::Call(call)
                if mismatch_at(call.argument).is_some_and(|(own, expected)| is_tuple(own) != is_tuple(expected)));
            second_operand || is_wrong_operator(node, expected.shape) || wrong_grouping
        }
        // A branch that has the wrong operator has that operator's type.
        Fault::Branches(first, second) => {
            [[first, second], [second, first]].into_iter().any(|[this, other]| {
                is_wrong_operator(tree.without_parens(this), program.facts(other).own.shape)
            })
        }
        // While a `case` is being typed, its other arms are still to come.
        Fault::Inexhaustive(_) if tree.kind(node) == Kind::Case => {
            !tree.tokens[tree.token_range(node).end - 1].is_visible()
        }
        // In `a mod b` or `not x`, the syntax error has said how to write it.
        Fault::UnboundVariable => {
            tree.parent(node).is_some_and(|form| tree.kind(form) == Kind::Adjacent)
                && matches!(tree.name(node), "not" | "and" | "or")
        }
        _ => false,
    }
}
