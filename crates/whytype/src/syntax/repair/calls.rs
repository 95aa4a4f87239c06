//! Repairs for calls and operators that are written as in other languages.

use super::{Repair, Site, TextEdit};
use crate::syntax::ast::{Call, Expression, Operands};
use crate::syntax::{Bytes, Kind, NodeId, Op, Tok};

/// Those that are tried where one is missing.
pub const OPERATORS: [&str; 8] = ["+", "*", "++", "::", "@", "&&", "+.", "=="];

/// One of several terms side by side.
#[derive(Clone, Copy)]
struct Term {
    bytes: Bytes,
    /// What is inside the parentheses around it, if it has some.
    inside: Option<NodeId>,
}

impl Site<'_> {
    /// The two terms that the error lies between.
    fn operands(&self) -> Option<Operands> {
        let tree = self.tree;
        tree.ancestors(tree.owner(self.position)).find_map(|node| match tree.expression(node) {
            Expression::Adjacent(pair) if tree.token_range(pair.left).end <= self.position => Some(pair),
            _ => None,
        })
    }

    fn term(&self, node: NodeId) -> Term {
        let inside = match self.tree.kind(node) {
            Kind::Parens => Some(self.tree.child(node, 0)),
            Kind::Unit => Some(node),
            _ => None,
        };
        Term { bytes: self.tree.bytes(node), inside }
    }

    /// The terms of `f a (b) c`. In `f (a) b`, the parser has read the first two as a call.
    fn terms(&self, first: Operands) -> Vec<Term> {
        let tree = self.tree;
        let mut terms = vec![self.term(first.left)];
        if let Expression::Call(Call { node, function, argument }) = tree.expression(first.left) {
            let parenthesis = tree.tokens[tree.token_range(function).end].bytes;
            let bytes = parenthesis.to(tree.bytes(node));
            terms = vec![self.term(function), Term { bytes, inside: Some(argument) }];
        }
        for (node, below) in
            tree.ancestors(first.node).zip(std::iter::once(first.left).chain(tree.ancestors(first.node)))
        {
            match tree.expression(node) {
                Expression::Adjacent(pair)
                    if pair.left == below && tree.own_tokens(node).next().is_none() =>
                {
                    terms.push(self.term(pair.right));
                }
                _ => break,
            }
        }
        terms
    }

    /// Puts `text` between two terms. A line break or a comment there stays.
    fn join(&self, left: Bytes, right: Bytes, text: &str) -> TextEdit {
        if self.is_blank(left.end, right.start) {
            return TextEdit::replace(Bytes { start: left.end, end: right.start }, text);
        }
        TextEdit::insert(left.end, text.trim_end())
    }

    pub(super) fn calls_and_operators(&self) -> Vec<Repair> {
        let Some(pair) = self.operands() else { return Vec::new() };
        let terms = self.terms(pair);
        let last = self.tree.ancestors(pair.node).take_while(|&node| self.tree.kind(node) == Kind::Adjacent);
        let is_bracketed = last.last().and_then(|node| self.tree.parent(node)).is_some_and(|form| {
            matches!(self.tree.kind(form), Kind::List | Kind::Tuple | Kind::Parens | Kind::Apply)
        });
        let [left, right] = [pair.left, pair.right].map(|node| self.tree.bytes(node));
        let mut repairs = vec![self.tupled_call(&terms), self.curried_call(&terms)];
        if is_bracketed {
            let later = terms.iter().map(|term| term.bytes).filter(|bytes| bytes.start > left.end);
            let items: Vec<Bytes> = std::iter::once(left).chain(later).collect();
            repairs.push(Repair::plain(items.windows(2).map(|pair| self.join(pair[0], pair[1], ", "))));
        }
        let operators = OPERATORS.iter().map(|operator| self.join(left, right, &format!(" {operator} ")));
        repairs.extend(operators.map(|edit| Repair::plain([edit])));
        repairs
    }

    /// `f(a, b)`
    fn tupled_call(&self, terms: &[Term]) -> Repair {
        let bare = |term: &Term| match term.inside {
            Some(inside) if !matches!(self.tree.kind(inside), Kind::Tuple | Kind::Unit) => {
                self.tree.bytes(inside)
            }
            _ => term.bytes,
        };
        let mut edits = Vec::new();
        for (pair, count) in terms.windows(2).zip(0..) {
            let (whole, kept) = (pair[1].bytes, bare(&pair[1]));
            edits.push(self.join(pair[0].bytes, whole, if count == 0 { "(" } else { ", " }));
            if kept != whole {
                edits.push(TextEdit::replace(Bytes { start: whole.start, end: kept.start }, ""));
                edits.push(TextEdit::replace(Bytes { start: kept.end, end: whole.end }, ""));
            }
        }
        edits.extend(terms.last().map(|last| TextEdit::insert(last.bytes.end, ")")));
        Repair::plain(edits)
    }

    /// `f(a)(b)`
    fn curried_call(&self, terms: &[Term]) -> Repair {
        Repair::plain(terms.windows(2).flat_map(|pair| {
            let (open, close) = if pair[1].inside.is_some() { ("", "") } else { ("(", ")") };
            [self.join(pair[0].bytes, pair[1].bytes, open), TextEdit::insert(pair[1].bytes.end, close)]
        }))
    }

    /// `xs[0]` is `nth(xs, 0)` or `string_sub(xs, 0, 1)`, and `f[1, 2]` is `f([1, 2])`.
    pub(super) fn indexing(&self) -> Vec<Repair> {
        let Some(pair) = self.operands() else { return Vec::new() };
        let terms = self.terms(pair);
        let indices = terms
            .iter()
            .map(|term| term.bytes)
            .filter(|&it| self.text(it).starts_with('[') && it.start >= self.error.bytes.start);
        let call = |function: &str, closer: &str| {
            let each = indices.clone().filter(|&index| self.text(index).ends_with(']')).flat_map(|index| {
                [
                    TextEdit::insert(terms[0].bytes.start, format!("{function}(")),
                    TextEdit::replace(Bytes { end: index.start + 1, ..index }, ", "),
                    TextEdit::replace(Bytes { start: index.end - 1, ..index }, closer),
                ]
            });
            Repair::plain(each)
        };
        vec![call("nth", ")"), call("string_sub", ", 1)"), self.curried_call(&terms)]
    }

    /// `(+)` is `fun (a, b) -> a + b`, and `(+ 1)` is `fun a -> a + 1`.
    pub(super) fn section_as_functions(&self) -> Vec<Repair> {
        let whole = self.tree.bytes(self.tree.owner(self.position));
        let (section, [a, b]) = (self.text(whole), ["a", "b"].map(|name| self.unused_name(name)));
        let functions = if whole == self.error.bytes {
            vec![
                format!("fun ({a}, {b}) -> {a} {section} {b}"),
                format!("fun {a} -> fun {b} -> {a} {section} {b}"),
            ]
        } else {
            vec![format!("fun {a} -> {a} {section}")]
        };
        functions.into_iter().map(|text| Repair::plain([TextEdit::replace(whole, text)])).collect()
    }

    /// Python's `not a > b` is `!(a > b)`.
    pub(super) fn negated_comparison(&self) -> Option<Repair> {
        let tree = self.tree;
        let start = self.error.bytes.start;
        let is_operation = |&node: &NodeId| {
            tree.bytes(node).start == start
                && matches!(tree.kind(node), Kind::Binary(op) if !matches!(op, Op::And | Op::Or))
        };
        let whole =
            tree.bytes(tree.ancestors(tree.owner(self.position)).skip(1).take_while(is_operation).last()?);
        let operand = self.text(Bytes { start: self.error.bytes.end, ..whole }).trim();
        Some(Repair::plain([TextEdit::replace(whole, format!("!({operand})"))]))
    }

    /// `a % b` is `mod(a, b)`, and `f $ x` is `f(x)`.
    pub(super) fn operator_as_call(&self) -> Vec<Repair> {
        let Some(pair) = self.operands() else { return Vec::new() };
        let [left, right] = [pair.left, pair.right].map(|node| self.tree.bytes(node));
        let between = Bytes { start: left.end, end: right.start };
        let close = TextEdit::insert(right.end, ")");
        let call = |name: &str| {
            let open = TextEdit::insert(left.start, format!("{name}("));
            Repair::plain([open, TextEdit::replace(between, ", "), close.clone()])
        };
        match self.here().trim_matches('`') {
            "%" | "mod" | "rem" => vec![call("mod"), call("float_mod")],
            "div" | "quot" => vec![self.replaced("/")],
            "!!" => vec![call("nth")],
            "$" | "<|" => vec![Repair::plain([TextEdit::replace(between, "("), close])],
            ".." => {
                let list = self.tree.parent(pair.node).filter(|&list| self.tree.kind(list) == Kind::List);
                let range = format!("range({}, {})", self.text(left), self.text(right));
                vec![Repair::plain([TextEdit::replace(self.tree.bytes(list.unwrap_or(pair.node)), range)])]
            }
            "~" => Vec::new(),
            name => vec![call(name)],
        }
    }

    /// `@(a)(b)` is `(a) @ (b)`.
    pub(super) fn call_as_operator(&self) -> Option<Repair> {
        let tree = self.tree;
        let mut calls =
            tree.ancestors(tree.owner(self.position)).skip(1).map_while(|node| tree.application(node));
        let first = calls.next()?;
        let operator = self.here();
        let between = match tree.arguments(first.node) {
            [left, _] => tree.tokens[tree.token_range(*left).end],
            _ => tree.tokens[tree.token_range(calls.next()?.function).end],
        };
        let infix = match between.kind {
            Tok::Comma => TextEdit::replace(between.bytes, format!(" {operator}")),
            _ => TextEdit::insert(between.bytes.start, format!(" {operator} ")),
        };
        Some(Repair::plain([TextEdit::replace(self.error.bytes, ""), infix]))
    }
}
