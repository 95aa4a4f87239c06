//! An operator for another type, or none at all.

use super::Proposals;
use super::literals::{as_float, as_int};
use crate::fix::change::{Change, Likeness};
use crate::fix::edits::{delete, insert, replace};
use crate::syntax::ast::{Expression, Literal};
use crate::syntax::{NodeId, Op, TextEdit, Tree};
use crate::types::Con;

/// Each operator on `Int`, with its twin on `Float`.
const TWINS: [(Op, Op); 9] = [
    (Op::Add, Op::FloatAdd),
    (Op::Subtract, Op::FloatSubtract),
    (Op::Multiply, Op::FloatMultiply),
    (Op::Divide, Op::FloatDivide),
    (Op::Power, Op::FloatPower),
    (Op::Less, Op::FloatLess),
    (Op::LessEqual, Op::FloatLessEqual),
    (Op::Greater, Op::FloatGreater),
    (Op::GreaterEqual, Op::FloatGreaterEqual),
];

/// A larger term is not rewritten as a whole.
const MOST_NODES: usize = 400;

pub fn float_twin(op: Op) -> Option<Op> {
    TWINS.iter().find(|(int, _)| *int == op).map(|&(_, float)| float)
}

fn int_twin(op: Op) -> Option<Op> {
    TWINS.iter().find(|(_, float)| *float == op).map(|&(int, _)| int)
}

/// The operators that put two things together are taken for one another.
fn alternatives(form: Expression) -> Vec<(&'static str, Likeness)> {
    use Likeness::{Related, Twin};
    let Expression::Binary(op, _) = form else {
        return match form {
            Expression::Append(_) => vec![("++", Twin), ("+", Related)],
            Expression::Cons(_) => vec![("++", Related), ("+", Related)],
            _ => Vec::new(),
        };
    };
    let mut alternatives = match op {
        Op::Add | Op::FloatAdd => vec![("++", Twin), ("@", Twin), ("::", Related)],
        Op::Concat => vec![("@", Twin), ("+", Related), ("::", Related)],
        Op::StringEqual | Op::FloatEqual => vec![("==", Twin)],
        Op::FloatNotEqual => vec![("!=", Twin)],
        Op::And => vec![("++", Related)],
        _ => Vec::new(),
    };
    alternatives.extend(float_twin(op).or(int_twin(op)).map(|twin| (twin.text(), Twin)));
    alternatives
}

fn is_operator(tree: &Tree, node: NodeId) -> bool {
    use Expression::*;
    matches!(tree.expression(node), Binary(..) | Append(_) | Cons(_) | Negate(_) | Parens(_))
}

/// The operators that are joined to the one at `node` with no other form between.
fn formula(tree: &Tree, node: NodeId) -> (NodeId, Vec<NodeId>) {
    let above = tree.ancestors(node).take_while(|&up| is_operator(tree, up));
    let top = above.take_while(|&up| tree.subtree(up).len() <= MOST_NODES).last();
    let mut operators = Vec::from_iter(top);
    let mut done = 0;
    while let Some(&operator) = operators.get(done) {
        operators.extend(tree.children(operator).iter().filter(|&&operand| is_operator(tree, operand)));
        done += 1;
    }
    (top.unwrap_or(node), operators)
}

/// `a + b` to `a ++ b`, at one place or all along `a + b + c`.
pub fn twin(p: &mut Proposals, node: NodeId) {
    for (new, likeness) in alternatives(p.tree.expression(node)) {
        let symbol = p.first_token(node);
        p.add_replacement(node, symbol, new, likeness);
        let (old, (top, operators)) = (p.tree.source.slice(symbol), formula(p.tree, node));
        let symbols = operators.into_iter().map(|operator| p.first_token(operator));
        let all: Vec<TextEdit> =
            symbols.filter(|&it| p.tree.source.slice(it) == old).map(|it| replace(it, new)).collect();
        p.add_unlikely(1, Change::Replace { old: old.into(), new: new.into(), likeness }, top, all);
    }
}

/// `(a + b) / 2` to `(a +. b) /. 2.0`, and back: for one operator, a whole formula, or a whole function.
pub fn arithmetic(p: &mut Proposals, node: NodeId) {
    if !matches!(p.tree.expression(node), Expression::Binary(..) | Expression::Negate(_)) {
        return;
    }
    let small = p.tree.ancestors(node).take_while(|&up| p.tree.subtree(up).len() <= MOST_NODES);
    let function = small.filter(|&up| matches!(p.tree.expression(up), Expression::Fun(_))).last();
    let function = function.map(|function| (function, p.tree.descendants(function).collect()));
    let extents = [(node, vec![node]), formula(p.tree, node)].into_iter().chain(function);
    for (doubt, (shown, operators)) in (0..).step_by(2).zip(extents) {
        let to_float: Vec<_> = operators.iter().flat_map(|&operator| on_floats(p, operator)).collect();
        p.add_unlikely(doubt, Change::FloatArithmetic, shown, to_float);
        let to_int: Vec<_> = operators.iter().flat_map(|&operator| on_ints(p, operator)).collect();
        p.add_unlikely(doubt, Change::IntArithmetic, shown, to_int);
    }
}

fn on_floats(p: &Proposals, node: NodeId) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    let operands = match p.tree.expression(node) {
        Expression::Binary(op, operands) if float_twin(op).or(int_twin(op)).is_some() => {
            edits.extend(float_twin(op).map(|twin| replace(p.first_token(node), twin.text())));
            [operands.left, operands.right]
        }
        Expression::Negate(negation) => {
            let (opener, closer) = p.parens_for_operator(node);
            let (whole, operand) = (p.bytes(node), p.bytes(negation.operand));
            let sign = [insert(whole.start, format!("{opener}0.0 -. ")), delete(whole.start, operand.start)];
            return sign.into_iter().chain([insert(whole.end, closer)]).collect();
        }
        Expression::If(branches) => [branches.consequent, branches.alternative],
        _ => return edits,
    };
    for operand in operands.map(|operand| p.tree.without_parens(operand)) {
        if let Some(float) = as_float(p, operand) {
            edits.push(replace(p.bytes(operand), float));
        } else if !is_operator(p.tree, operand) && p.checked.own_head(operand) == Some(Con::Int) {
            edits.extend(p.enclose(operand, "float_of_int(", ")"));
        }
    }
    edits
}

fn on_ints(p: &Proposals, node: NodeId) -> Vec<TextEdit> {
    let Expression::Binary(op, operands) = p.tree.expression(node) else { return Vec::new() };
    let operands = [operands.left, operands.right].map(|operand| p.tree.without_parens(operand));
    let numbers = operands.into_iter().filter_map(|it| Some(replace(p.bytes(it), as_int(p, it)?)));
    int_twin(op).map(|twin| replace(p.first_token(node), twin.text())).into_iter().chain(numbers).collect()
}

/// `2(a + b)` to `2 * (a + b)`, and `"a"(s)` to `"a" ++ (s)`.
pub fn missing(p: &mut Proposals, node: NodeId) {
    let Some(call) = p.as_call(node) else { return };
    let operator = match p.checked.head(call.function) {
        Some(Con::Int) => "*",
        Some(Con::Float) => "*.",
        Some(Con::String) => "++",
        Some(Con::List) => "@",
        _ => return,
    };
    let is_written_out = matches!(
        p.tree.expression(call.function),
        Expression::Literal(Literal::Int | Literal::Float | Literal::String) | Expression::Parens(_)
    );
    let (end, opener) = (p.bytes(call.function).end, p.first_token(node));
    let edits = [insert(end, format!(" {operator} ")), delete(end, opener.start)];
    p.add_unlikely(if is_written_out { 0 } else { 6 }, Change::InsertOperator(operator), node, edits);
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn an_operator_gives_way_to_its_twin() {
        mends("1.5 «+→+.» 2.5");
        mends("[1] «++→@» [2]");
        mends("fun s : String -> \"<\" «+ s +→++ s ++» \">\"");
    }

    #[test]
    fn a_whole_formula_changes_type() {
        mends("let mean : (Float, Float) -> Float = fun (a, b) -> «(a + b) / 2→(a +. b) /. 2.0» in mean");
        mends("fun (sum : Float, xs : [Float]) -> sum «/ length(xs)→/. float_of_int(length(xs))»");
        mends("fun x : Float -> if x «< 0 then 0 else x * 2→<. 0.0 then 0.0 else x *. 2.0»");
        mends("fun x : Float -> «-x→0.0 -. x»");
    }

    #[test]
    fn an_operator_and_a_conversion_go_together() {
        mends("fun n : Int -> \"n is \" «+ n→++ string_of_int(n)»");
    }

    #[test]
    fn a_product_needs_its_sign() {
        mends("fun n : Int -> 2«→ * »(n + 1)");
    }
}
