//! The forms of values, and how one that no arm matches is written.

use crate::syntax::ast::Literal;
use crate::syntax::{NodeId, Symbol, Tree, escape};

/// The outermost form of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Anything,
    /// A base value, as it is written.
    Literal(String),
    Tuple(usize),
    Nil,
    Cons,
    Variant(Symbol, bool),
}

impl Form {
    pub fn of_literal(tree: &Tree, node: NodeId, literal: Literal) -> Form {
        Form::Literal(match literal {
            Literal::Unit => return Form::Tuple(0),
            Literal::String => format!("\"{}\"", escape(&tree.string(node))),
            Literal::Int => without_leading_zeros(&tree.number(node)),
            Literal::Float => format!("{:?}", tree.float(node)),
            Literal::Bool => tree.text(node).into(),
        })
    }

    pub fn arity(&self) -> usize {
        match *self {
            Form::Tuple(width) => width,
            Form::Cons => 2,
            Form::Variant(_, has_payload) => usize::from(has_payload),
            _ => 0,
        }
    }
}

/// A value that no arm matches: its forms, outermost and leftmost first.
#[derive(Clone, Debug)]
pub struct Example {
    pub(super) forms: Vec<Form>,
    /// Whether only the patterns suggest that there can be such a value.
    pub is_of_unknown_type: bool,
}

impl Example {
    /// As a pattern, cut short if it is long.
    pub fn print(&self, tree: &Tree) -> String {
        const LONGEST: usize = 60;
        fn next<'e>(forms: &mut impl Iterator<Item = &'e Form>, tree: &Tree, is_head: bool) -> String {
            let Some(form) = forms.next() else { return "…".into() };
            let mut parts =
                (0..form.arity().min(LONGEST)).map(|at| next(forms, tree, *form == Form::Cons && at == 0));
            match form {
                Form::Anything => "_".into(),
                Form::Literal(text) => text.clone(),
                Form::Nil => "[]".into(),
                Form::Tuple(_) => format!("({})", parts.collect::<Vec<_>>().join(", ")),
                Form::Variant(name, _) => match parts.next() {
                    Some(tuple) if tuple.starts_with('(') && !tuple.contains(") ::") => {
                        format!("{}{tuple}", tree.spell(*name))
                    }
                    Some(payload) => format!("{}({payload})", tree.spell(*name)),
                    None => tree.spell(*name).into(),
                },
                Form::Cons => {
                    let (head, tail) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
                    match tail.strip_prefix('[').filter(|_| !tail.contains("] ::")) {
                        Some("]") => format!("[{head}]"),
                        Some(rest) => format!("[{head}, {rest}"),
                        None if is_head => format!("({head} :: {tail})"),
                        None => format!("{head} :: {tail}"),
                    }
                }
            }
        }
        next(&mut self.forms.iter().take(LONGEST), tree, false)
    }
}

fn without_leading_zeros(number: &str) -> String {
    match number.trim_start_matches(['-', '0']) {
        "" => "0".into(),
        digits if number.starts_with('-') => format!("-{digits}"),
        digits => digits.into(),
    }
}
