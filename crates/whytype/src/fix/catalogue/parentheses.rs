//! Parentheses that are in the wrong place, or missing.

use super::Proposals;
use crate::fix::change::Change;
use crate::fix::edits::{delete, insert, replace, surround};
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{Bytes, NodeId, Op, Tok, Tree};

/// Places tried on each side of a `)`, and tokens read to find them.
const MOST_PLACES: usize = 6;
const MOST_TOKENS: usize = 200;

/// `f(g)(x)` to `f(g(x))`, `f(n) - 1` to `f(n - 1)`, and back.
pub fn move_closer(p: &mut Proposals, node: NodeId) {
    let inner = match p.tree.expression(node) {
        Expression::Call(call) if !p.tree.is_empty_argument(call.argument) => call.argument,
        Expression::Parens(parens) => parens.inner,
        _ => return,
    };
    let (closer, after) = (p.last_token(node), p.tree.token_range(node).end);
    let before_operator =
        p.tree.tokens.get(after).is_some_and(|next| !matches!(next.kind, Tok::OpenParen | Tok::Comma));
    for place in term_ends(p.tree, after..p.tree.tokens.len()) {
        if before_operator && !p.is_atom(inner) && !p.is_parens(node) {
            // What was between the parentheses stays together.
            let rest = Bytes { start: p.bytes(inner).start, end: place };
            p.add(Change::MoveParenthesis, node, surround(rest, "(", ")"));
        } else {
            p.add(Change::MoveParenthesis, node, [replace(closer, ""), insert(place, ")")]);
        }
    }
    let inside = p.tree.token_range(inner);
    let start = if let Expression::Fun(function) = p.tree.expression(inner) { function.body } else { inner };
    // A comma that is let out has to land between other brackets.
    let last_item = p.tree.tuple(inner).and_then(|tuple| tuple.items.last()).filter(|_| !p.is_in_row(node));
    let earliest = last_item.map_or(0, |&item| p.bytes(item).start);
    let places = term_ends(p.tree, p.tree.token_range(start).start..inside.end - 1);
    for place in places.into_iter().filter(|&place| place > earliest) {
        p.add_unlikely(1, Change::MoveParenthesis, node, [insert(place, ")"), replace(closer, "")]);
    }
}

/// The ends of the terms among `tokens`, outside any brackets, up to the first keyword.
fn term_ends(tree: &Tree, tokens: std::ops::Range<usize>) -> Vec<u32> {
    let (mut ends, mut depth) = (Vec::new(), 0);
    for token in tree.tokens[tokens].iter().take(MOST_TOKENS) {
        use Tok::*;
        match token.kind {
            OpenParen | OpenBracket | OpenAngle => depth += 1,
            CloseParen | CloseBracket | CloseAngle if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            Name | Capital | Int | Float | String | True | False | Hole => {}
            Op(_) | Cons | Append | Pipe | Comma | Not | Dot => continue,
            _ => break,
        }
        if depth == 0 {
            ends.push(token.bytes.end);
        }
    }
    ends.truncate(MOST_PLACES);
    ends
}

/// The terms on each side of an operator. One that stands before its operand has nothing on its left.
fn sides(tree: &Tree, node: NodeId) -> Option<(Option<NodeId>, NodeId)> {
    use Expression::*;
    Some(match tree.form(node) {
        Form::Expression(Binary(_, it) | Append(it)) => (Some(it.left), it.right),
        Form::Expression(Cons(it)) | Form::Pattern(Pattern::Cons(it)) => (Some(it.head), it.tail),
        Form::Expression(Pipe(it)) => (Some(it.argument), it.function),
        Form::Expression(Ascription(it)) | Form::Pattern(Pattern::Ascription(it)) => {
            (Some(it.term), it.annotation)
        }
        Form::Expression(Negate(it) | Not(it)) => (None, it.operand),
        _ => return None,
    })
}

/// `a == b |> f` to `a == (b |> f)`, and `!a == b` to `!(a == b)`.
pub fn regroup_operators(p: &mut Proposals, node: NodeId) {
    let Some((left, right)) = sides(p.tree, node) else { return };
    let whole = p.bytes(node);
    let inner = |operand: Option<NodeId>| sides(p.tree, operand?);
    let leftwards: Vec<_> =
        std::iter::successors(inner(left), |&(left, _)| inner(left)).take(MOST_PLACES).collect();
    for (_, middle) in leftwards {
        p.add(Change::AddParentheses, node, surround(p.bytes(middle).to(whole), "(", ")"));
    }
    if let Some((Some(middle), _)) = sides(p.tree, right) {
        p.add(Change::AddParentheses, node, surround(whole.to(p.bytes(middle)), "(", ")"));
    }
    if p.is_parens(right) {
        let opener = p.first_token(right);
        p.add_unlikely(4, Change::MoveParenthesis, node, [insert(whole.start, "("), replace(opener, "")]);
    }
}

/// The last part of a form that no keyword closes.
fn open_end(tree: &Tree, node: NodeId) -> Option<NodeId> {
    match tree.expression(node) {
        Expression::Let(it) => Some(it.body),
        Expression::Alias(it) => Some(it.body),
        Expression::Fun(it) => Some(it.body),
        Expression::If(it) => Some(it.alternative),
        _ => None,
    }
}

/// `let … in a, b` to `let … in (a, b)`, and `if … else a + b` to `(if … else a) + b`.
pub fn extend_body(p: &mut Proposals, node: NodeId) {
    let innermost = |form| std::iter::successors(Some(form), |&it| open_end(p.tree, it)).last();
    if let Some((items, _)) = p.row(node) {
        for (position, &item) in items.iter().enumerate() {
            let Some(body) = innermost(item).filter(|&body| body != item) else { continue };
            for &last in &items[position + 1..] {
                let tuple = p.bytes(body).to(p.bytes(last));
                p.add(Change::AddParentheses, body, surround(tuple, "(", ")"));
            }
        }
    } else if let Expression::If(_) | Expression::Fun(_) = p.tree.expression(node)
        && let Some((Some(left), _)) = open_end(p.tree, node).and_then(|body| sides(p.tree, body))
    {
        p.add_unlikely(6, Change::AddParentheses, node, surround(p.bytes(node).to(p.bytes(left)), "(", ")"));
    }
}

/// `(a, b, c)` to `((a, b), c)`, and back.
pub fn regroup_items(p: &mut Proposals, node: NodeId) {
    let Some((items, _)) = p.row(node) else { return };
    for (position, &item) in items.iter().enumerate() {
        if p.is_parens(item) && p.tree.tuple(p.tree.without_parens(item)).is_some() {
            let brackets = [p.first_token(item), p.last_token(item)];
            p.add(Change::RemoveParentheses, node, brackets.map(|bracket| replace(bracket, "")));
        }
        for (between, &last) in items[position + 1..].iter().enumerate() {
            if between + 2 < items.len() {
                let group = p.bytes(item).to(p.bytes(last));
                p.add_unlikely(4, Change::AddParentheses, node, surround(group, "(", ")"));
            }
        }
    }
}

/// `f -1` to `f(-1)`.
pub fn negative_argument(p: &mut Proposals, node: NodeId) {
    if let Expression::Binary(Op::Subtract, operands) = p.tree.expression(node)
        && let Expression::Variable(_) | Expression::Call(_) = p.tree.expression(operands.left)
    {
        let (function, number) = (p.bytes(operands.left), p.bytes(operands.right));
        let edits = [delete(function.end, number.start), insert(function.end, "(-"), insert(number.end, ")")];
        p.add(Change::NegativeArgument, node, edits);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_closer_moves() {
        mends("let up = fun s : String -> s in string_length«(up)(\"a\")→(up(\"a\"))»");
        mends("let f = fun n : Int -> [n] in 1 :: «f(3) - 1→f(3 - 1)»");
        mends("let f = fun a : Int -> fun b : Int -> a in «f(1(2))→f(1)(2)» + 1");
        mends("let f = fun l : [(Int, Int)] -> 0 in «f(1, 2) :: []→f((1, 2) :: [])»");
    }

    #[test]
    fn two_closers_move() {
        mends("let f = fun a : [Int] -> fun b : [Int] -> 0 in «f(0) :: [1](0) :: [2]→f(0 :: [1])(0 :: [2])»");
    }

    #[test]
    fn operators_regroup() {
        mends("2 == «[1] |> length→([1] |> length)»");
        mends("let n = 1 in !«n == 2→(n == 2)»");
    }

    #[test]
    fn a_body_takes_in_the_comma() {
        mends("let a = 1 in let b = 2 in «a, b→(a, b)»");
    }

    #[test]
    fn items_regroup() {
        mends("let f = fun (p : (Int, Int), s : String) -> s in f(«1, 2→(1, 2)», \"a\")");
    }

    #[test]
    fn a_subtraction_was_a_negative_argument() {
        mends("«abs -1→abs(-1)»");
    }
}
