//! Ways to name code and types in a sentence.

use super::focus::noun;
use crate::program::Program;
use crate::syntax::ast::{Ascription, Expression, Form, Pattern};
use crate::syntax::{Kind, NodeId, Tree};

/// The text of `node` between backticks, if it is short. A tuple has its parentheses.
pub fn code(program: &Program, node: NodeId) -> Option<String> {
    let (tree, quoted) = (&program.tree, program.quote(node)?);
    // The parts of `let f(p) : R = e` and of `typfun a, b -> e` make no sense by themselves.
    if tree.is_definition(node) || tree.kind(node) == Kind::Returns || tree.text(node).starts_with(',') {
        return None;
    }
    Some(if tree.kind(node) == Kind::Tuple { format!("`({})`", tree.text(node)) } else { quoted })
}

pub fn code_or(program: &Program, node: NodeId, otherwise: &str) -> String {
    code(program, node).unwrap_or_else(|| otherwise.into())
}

/// `node`, to start a sentence with.
pub fn subject(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let is_arguments = || {
        let call = tree.parent(node).map(|call| tree.expression(call));
        matches!(call, Some(Expression::Call(call)) if call.argument == node)
    };
    match (tree.form(node), code(program, node)) {
        _ if tree.kind(node) == Kind::Hole => "The hole".into(),
        (Form::Expression(Expression::Tuple(_)), _) if is_arguments() => "The tuple of arguments".into(),
        _ if tree.is_definition(node) => {
            defined(program, node).map_or("This function".into(), |name| format!("The function {name}"))
        }
        _ if tree.kind(node) == Kind::Returns => "Its result".into(),
        (Form::Pattern(Pattern::Variable(_)), Some(code)) => code,
        (Form::Pattern(_), Some(code)) => format!("The pattern {code}"),
        (_, Some(code)) => code,
        (form, None) => opening(program, node).unwrap_or_else(|| format!("This {}", noun(form))),
    }
}

/// The `f` of the `let f(p) = e` whose function is `node`.
pub fn defined(program: &Program, node: NodeId) -> Option<String> {
    match program.tree.expression(program.tree.parent(node)?) {
        Expression::Let(form) => code(program, form.pattern),
        _ => None,
    }
}

/// What an annotation is on.
pub fn annotated(program: &Program, form: Ascription) -> Option<String> {
    if program.tree.kind(form.node) != Kind::Returns {
        return code(program, form.term);
    }
    let function = program.tree.parent(form.node).and_then(|function| defined(program, function));
    Some(function.map_or("the result".into(), |name| format!("the result of {name}")))
}

/// How a long form starts, such as `fun x -> …`.
fn opening(program: &Program, node: NodeId) -> Option<String> {
    let (keyword, head, rest) = match program.tree.expression(node) {
        Expression::Fun(form) => ("fun", form.binder, "-> …"),
        Expression::TypFun(form) => ("typfun", form.binder, "-> …"),
        Expression::If(form) => ("if", form.condition, "then …"),
        Expression::Case(form) => ("case", form.scrutinee, "…"),
        Expression::Let(form) => ("let", form.pattern, "= …"),
        Expression::Call(call) => {
            return program
                .quote(call.function)
                .map(|_| format!("`{}(…)`", program.tree.text(call.function)));
        }
        _ => return None,
    };
    program.quote(head).map(|_| format!("`{keyword} {} {rest}`", program.tree.text(head)))
}

/// A type, cut to what a sentence can bear.
pub fn shortened(ty: &str) -> String {
    const LONGEST: usize = 80;
    ty.char_indices()
        .nth(LONGEST)
        .map_or_else(|| ty.into(), |(end, _)| format!("{}…", ty[..end].trim_end_matches('…')))
}

/// Such as "an `Int`", for a type that is one capitalised name.
pub fn a_value_of(ty: &str) -> Option<String> {
    let is_name = ty.starts_with(char::is_uppercase) && ty.len() > 1 && ty.chars().all(char::is_alphanumeric);
    is_name.then(|| format!("{} `{ty}`", if ty.starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" }))
}

pub fn a_value(ty: &str) -> String {
    a_value_of(ty).unwrap_or_else(|| format!("a value of type `{ty}`"))
}

/// Such as "a function", for a type that is one constructor with `?` for each part.
pub fn a_shape_of(ty: &str) -> Option<String> {
    match ty {
        "? -> ?" => Some("a function".into()),
        "[?]" => Some("a list".into()),
        "(?, ?)" => Some("a pair".into()),
        _ => {
            let mut items = ty.strip_prefix("(?, ")?.strip_suffix(')')?.split(", ");
            let width = 1 + items.clone().count();
            items.all(|item| item == "?").then(|| format!("a tuple of {width}"))
        }
    }
}

pub fn would_be(ty: &str) -> String {
    a_value_of(ty).map_or_else(|| format!("would have type `{ty}`"), |value| format!("would be {value}"))
}

/// Counts from 1.
pub fn ordinal(number: usize) -> String {
    const WORDS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    WORDS.get(number - 1).map_or_else(|| format!("{number}{suffix}"), |&word| word.into())
}

/// "a", "a and b", "a, b and c".
pub fn list(items: &[String]) -> String {
    match items {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

pub fn operator(tree: &Tree, node: NodeId) -> Option<&'static str> {
    match tree.expression(node) {
        Expression::Binary(op, _) => Some(op.text()),
        Expression::Negate(_) => Some("-"),
        Expression::Not(_) => Some("!"),
        _ => None,
    }
}
