//! Ways of writing, from mathematics or from other languages, that mean something else here.

use super::Proposals;
use crate::fix::change::{Change, Likeness};
use crate::fix::edits::{insert, replace, surround};
use crate::syntax::ast::{Expression, Type};
use crate::syntax::{Bytes, NodeId, Op};
use crate::types::Con;

fn is_ordering(op: Op) -> bool {
    op.text().starts_with(['<', '>'])
}

/// `n = 0`, which puts a label on `0`, to `n == 0`.
pub fn equals(p: &mut Proposals, node: NodeId) {
    let Expression::Tuple(tuple) = p.tree.expression(node) else { return };
    if let [only] = *tuple.items
        && let [_, sign] = p.tokens(only)[..]
        && p.tree.labelled(only).is_some()
    {
        p.add_replacement(node, sign, "==", Likeness::Foreign);
    }
}

/// `a < b < c` to `a < b && b < c`, `n == 1 || 2` to `n == 1 || n == 2`, and the order of strings.
pub fn comparison(p: &mut Proposals, node: NodeId) {
    let Expression::Binary(op, outer) = p.tree.expression(node) else { return };
    match p.tree.expression(outer.left) {
        Expression::Binary(first, inner) if is_ordering(first) || first == Op::Equal => {
            let edit = match op {
                Op::Or | Op::And => {
                    insert(p.bytes(outer.right).start, format!("{} {} ", p.text(inner.left), first.text()))
                }
                _ => insert(p.bytes(inner.right).end, format!(" && {}", p.text(inner.right))),
            };
            p.add(Change::SplitComparison, node, [edit]);
        }
        _ if is_ordering(op) && p.checked.head(outer.left) == Some(Con::String) => {
            let between = Bytes { start: p.bytes(outer.left).end, end: p.bytes(outer.right).start };
            let call = surround(p.bytes(node), "string_compare(", format!(") {} 0", op.text()));
            p.add(Change::Idiom, node, call.into_iter().chain([replace(between, ", ")]));
        }
        _ => {}
    }
}

/// `if n then` to `if n != 0 then`, and likewise for an empty list or string.
pub fn truth(p: &mut Proposals, node: NodeId) {
    let nothing = match p.checked.head(node) {
        Some(Con::Int) => "0",
        Some(Con::List) => "[]",
        Some(Con::String) => "\"\"",
        _ => return,
    };
    let is_condition = p.checked.parts(p.checked.program.facts(node).expected.shape).0 == Con::Bool;
    if is_condition && p.is_wrappable(node) && !matches!(p.tree.expression(node), Expression::Literal(_)) {
        let (opener, closer) = p.parens_for_operator(node);
        p.add(
            Change::CompareWithZero,
            node,
            surround(p.bytes(node), opener, format!(" != {nothing}{closer}")),
        );
    }
}

/// `h : t`, which gives `h` a type, to `h :: t`.
pub fn colon_for_cons(p: &mut Proposals, node: NodeId) {
    let Some(ascription) = p.tree.ascription(node) else { return };
    let could_be_list = match p.tree.written_type(ascription.annotation) {
        Type::Name(_) => p.is_unbound(ascription.annotation),
        other => matches!(other, Type::List(_)),
    };
    if could_be_list && p.text(ascription.annotation).starts_with(|first: char| !first.is_uppercase()) {
        p.add_replacement(node, p.first_token(node), "::", Likeness::Foreign);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn one_equals_sign_does_not_compare() {
        mends("fun n : Int -> if n «=→==» 1 then 2 else 3");
    }

    #[test]
    fn each_comparison_has_two_sides() {
        mends("fun x : Int -> 1 < x «→&& x »< 9");
        mends("fun x : Int -> x == 1 || «→x == »2");
        mends("fun (a : String, b : String) -> «a < b→string_compare(a, b) < 0»");
    }

    #[test]
    fn a_number_is_not_true_or_false() {
        mends("fun n : Int -> if mod(n, 2)«→ != 0» then 1 else 2");
    }

    #[test]
    fn one_colon_does_not_make_a_list() {
        mends("fun xs : [Int] -> case xs | [] => 0 | h «:→::» t => h end");
    }
}
