//! An element taken for a list, or a list for an element or a tuple.

use super::Proposals;
use crate::fix::change::{Change, Likeness};
use crate::fix::edits::{replace, surround};
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{NodeId, Tree};

fn elements(tree: &Tree, node: NodeId) -> Option<&[NodeId]> {
    match tree.form(node) {
        Form::Expression(Expression::List(list)) | Form::Pattern(Pattern::List(list)) => Some(list.elements),
        _ => None,
    }
}

/// `x` to `[x]`.
pub fn wrap(p: &mut Proposals, node: NodeId) {
    if !p.is_wrappable(node) {
        return;
    }
    let edits = match (p.tree.tuple(node), p.parens_around(node)) {
        (None, _) => p.enclose(node, "[", "]"),
        (Some(_), Some(parens)) => surround(p.bytes(parens), "[", "]"),
        (Some(_), None) => surround(p.bytes(node), "[(", ")]"),
    };
    let doubt = match p.tree.form(node) {
        Form::Pattern(_)
        | Form::Expression(Expression::List(_) | Expression::Cons(_) | Expression::Append(_)) => 8,
        Form::Expression(Expression::Fun(_) | Expression::If(_) | Expression::Case(_)) => 8,
        _ => 0,
    };
    p.add_unlikely(doubt + p.bulk(node), Change::WrapInList, node, edits);
}

/// `[x]` to `x`, and the pattern `[h :: t]` to `h :: t`.
pub fn unwrap(p: &mut Proposals, node: NodeId) {
    if let Some(&[only]) = elements(p.tree, node) {
        let (opener, closer) = if p.is_atom(only) { ("", "") } else { p.parens_for_operator(node) };
        let edits = [replace(p.first_token(node), opener), replace(p.last_token(node), closer)];
        p.add(Change::UnwrapList, node, edits);
    }
}

/// `(a, b)` to `[a, b]` and back, and `[h, t]` to `h :: t`.
pub fn brackets(p: &mut Proposals, node: NodeId) {
    if p.tree.tuple(node).is_some() && p.is_wrappable(node) {
        p.add(Change::TupleToList, node, p.enclose(node, "[", "]"));
    } else if elements(p.tree, node).is_some_and(|elements| elements.len() > 1) {
        let tokens = p.tokens(node);
        let [first, commas @ .., last] = &tokens[..] else { return };
        let (opener, closer) = if p.call_with(node).is_some() { ("", "") } else { ("(", ")") };
        p.add(Change::ListToTuple, node, [replace(*first, opener), replace(*last, closer)]);
        let (opener, closer) = p.parens_for_operator(node);
        let conses = commas.iter().map(|&comma| replace(comma, " ::"));
        p.add(Change::ListToCons, node, conses.chain([replace(*first, opener), replace(*last, closer)]));
    }
}

/// `xs :: ys` to `xs @ ys`, `x @ xs` to `x :: xs`, and `xs :: x` to `xs @ [x]`.
pub fn joiner(p: &mut Proposals, node: NodeId) {
    let symbol = p.first_token(node);
    match p.tree.expression(node) {
        Expression::Append(_) => p.add_replacement(node, symbol, "::", Likeness::Twin),
        Expression::Cons(cons) => {
            p.add_replacement(node, symbol, "@", Likeness::Twin);
            let brackets = surround(p.bytes(cons.tail), "[", "]");
            p.add(Change::AppendAtEnd, node, brackets.into_iter().chain([replace(symbol, "@")]));
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn brackets_come_and_go() {
        mends("fun (xs : [Int], n : Int) -> xs @ «(n + 1)→[n + 1]»");
        mends("case [1] | [] => 0 | «[h :: t]→h :: t» => h end");
    }

    #[test]
    fn a_tuple_was_a_list() {
        mends("let xs : [Int] = «(1, 2, 3)→[1, 2, 3]» in xs");
        mends("length(«1, 2→[1, 2]»)");
        mends("mod(«[1, 2]→1, 2»)");
    }

    #[test]
    fn lists_are_joined_in_the_right_way() {
        mends("let xs = [1] in xs «::→@» xs");
        mends("fun (xs : [Int], x : Int) -> xs «:: x→@ [x]»");
        mends("fun (x : Int, xs : [Int]) -> «[x, xs]→x :: xs»");
    }
}
