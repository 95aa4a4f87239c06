//! Commas where there should be brackets, and the reverse.

use super::Proposals;
use super::terms::LONGEST_ROW;
use crate::fix::change::{Change, Likeness, Row};
use crate::fix::edits::{insert, replace};
use crate::syntax::ast::Expression;
use crate::syntax::{Bytes, NodeId, TextEdit};
use crate::types::Con;

impl Proposals<'_> {
    /// Puts `text` in place of the punctuation between two terms, and keeps any comment or line end there.
    fn separate(&self, left: NodeId, right: NodeId, text: &str) -> TextEdit {
        let gap = Bytes { start: self.bytes(left).end, end: self.bytes(right).start };
        let written = self.tree.source.slice(gap);
        let kept = match written.find(['#', '\n']) {
            Some(start) => written[start..].trim_end_matches('('),
            None => "",
        };
        replace(gap, format!("{}{kept}", if kept.is_empty() { text } else { text.trim_end() }))
    }
}

/// `f(a, b)` to `f(a)(b)`.
pub fn curry(p: &mut Proposals, node: NodeId) {
    let Some((items, Row::Arguments)) = p.as_call(node).and_then(|call| p.row(call.argument)) else { return };
    let splits: Vec<TextEdit> = items.windows(2).map(|pair| p.separate(pair[0], pair[1], ")(")).collect();
    p.add(Change::Curry(Row::Arguments), node, splits.clone());
    for split in splits {
        p.add_unlikely(4, Change::Curry(Row::Arguments), node, [split]);
    }
}

/// `f(a)(b)` to `f(a, b)`.
pub fn uncurry(p: &mut Proposals, node: NodeId) {
    let Some(chain) = p.chain(node) else { return };
    let joins: Vec<TextEdit> =
        chain.calls.windows(2).map(|pair| p.separate(pair[0].argument, pair[1].argument, ", ")).collect();
    for first in 0..joins.len() {
        for last in first..joins.len() {
            let doubt = if last - first + 1 == joins.len() { 0 } else { 4 };
            p.add_unlikely(doubt, Change::Uncurry(Row::Arguments), node, joins[first..=last].to_vec());
        }
    }
}

/// `f(a(b))` to `f(a, b)`, and `a(b)` to `(a, b)`.
pub fn call_to_comma(p: &mut Proposals, node: NodeId) {
    let Some(chain) = p.chain(node).filter(|_| !p.is_final_result(node)) else { return };
    let parts: Vec<NodeId> =
        std::iter::once(chain.head).chain(chain.calls.iter().map(|call| call.argument)).collect();
    let is_in_row = p.is_in_row(node);
    if !is_in_row && p.checked.own_head(chain.head) == Some(Con::Arrow) {
        return;
    }
    let (opener, closer, doubt) = if is_in_row { ("", "", 0) } else { ("(", ")", 6) };
    let around = [insert(p.bytes(node).start, opener), replace(p.last_token(node), closer)];
    let mut all: Vec<TextEdit> = parts.windows(2).map(|pair| p.separate(pair[0], pair[1], ", ")).collect();
    all.extend(around.into_iter().filter(|edit| !edit.bytes.is_empty() || !edit.text.is_empty()));
    p.add_unlikely(doubt, Change::CallToComma, node, all);
    for call in chain.calls.iter().filter(|_| is_in_row) {
        p.add_unlikely(2, Change::CallToComma, node, [insert(p.bytes(call.function).end, ", ")]);
    }
}

/// `(f, x)` to `(f(x))`.
pub fn comma_to_call(p: &mut Proposals, node: NodeId) {
    let Some((items, _)) = p.row(node) else { return };
    for (position, pair) in items.windows(2).enumerate() {
        if let Expression::Variable(_) | Expression::Constructor(_) | Expression::Call(_) =
            p.tree.expression(pair[0])
        {
            for &last in &items[position + 1..] {
                let edits = [p.separate(pair[0], pair[1], "("), insert(p.bytes(last).end, ")")];
                p.add(Change::CommaToCall, node, edits);
            }
        }
    }
}

/// `fun (a, b) ->` to `fun a -> fun b ->`, and back.
pub fn parameters(p: &mut Proposals, node: NodeId) {
    let as_function = |node| if let Expression::Fun(it) = p.tree.expression(node) { Some(it) } else { None };
    let nest = std::iter::successors(as_function(node), |function| as_function(function.body));
    let binders: Vec<NodeId> = nest.take(LONGEST_ROW).map(|function| function.binder).collect();
    let Some(&first) = binders.first() else { return };
    if let Some((items, _)) = p.row(p.tree.without_parens(first))
        && items.iter().all(|&item| p.tree.labelled(item).is_none())
    {
        let each: Vec<&str> = items.iter().map(|&item| p.text(item)).collect();
        p.add(Change::Curry(Row::Parameters), first, [replace(p.bytes(first), each.join(" -> fun "))]);
    }
    for count in 2..=binders.len() {
        let all: Vec<&str> = binders[..count].iter().map(|&binder| p.text(binder)).collect();
        let edit = replace(p.bytes(first).to(p.bytes(binders[count - 1])), format!("({})", all.join(", ")));
        p.add(Change::Uncurry(Row::Parameters), first, [edit]);
    }
}

/// `let a = 1, b = 2 in` to `let a = 1 in let b = 2 in`, and `type T = A, B` to `type T = A + B`.
pub fn between_definitions(p: &mut Proposals, node: NodeId) {
    let (Some(tuple), Some(form)) = (p.tree.tuple(node), p.tree.parent(node)) else { return };
    let separator = match p.tree.expression(form) {
        Expression::Let(it)
            if it.definition == node
                && tuple.items[1..].iter().all(|&item| p.tree.labelled(item).is_some()) =>
        {
            " in let"
        }
        Expression::Alias(it) if it.definition == node => " +",
        _ => return,
    };
    let edits: Vec<TextEdit> = p.tokens(node).into_iter().map(|comma| replace(comma, separator)).collect();
    let change =
        Change::Replace { old: ",".into(), new: separator.trim().into(), likeness: Likeness::Foreign };
    p.add(change, node, edits);
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn arguments_are_curried_and_uncurried() {
        mends("let f = fun a : Int -> fun b : Int -> a in f«(1, 2)→(1)(2)» + 1");
        mends("let f = fun (a : Int, b : Int) -> a in f«(1)(2)→(1, 2)»");
        mends("let f = fun a : Int -> fun b : Int -> a in f(1«, →)(»# wide #\n  2) + 1");
    }

    #[test]
    fn a_call_and_a_comma_change_places() {
        mends("let n = 1 in mod(«n(2)→n, 2»)");
        mends("string_of_int(«abs, 2→abs(2)»)");
    }

    #[test]
    fn a_comma_separates_neither_definitions_nor_variants() {
        mends("let x = 1«,→ in let» y = 2 in x + y");
        mends("type C = Red«, Green,→ + Green +» Blue in Red");
    }

    #[test]
    fn the_definition_changes_to_suit_several_calls() {
        mends("let f = fun «a : Int -> fun b : Int→(a : Int, b : Int)» -> a in f(1, 2) + f(3, 4)");
        mends("let f = fun «(a : Int, b : Int)→a : Int -> fun b : Int» -> a in f(1)(2) + f(3)(4)");
    }
}
