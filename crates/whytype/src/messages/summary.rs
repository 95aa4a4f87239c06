//! A slice in a sentence or two: the type, and where its components come from.

use super::phrases::{annotated, code, code_or, defined, list, subject};
use super::steps::statement;
use crate::model::{Side, Step, TypePart, TypeToken};
use crate::program::Program;
use crate::slice::{Answer, Claim};
use crate::syntax::ast::{Expression, Form, Pattern, Type};
use crate::syntax::{Kind, NodeId, Sort};

const LONGEST_TYPE: usize = 60;
const MOST_SOURCES: usize = 3;
const MOST_NAMES: usize = 3;

pub fn summary(program: &Program, answer: &Answer, steps: &[Step]) -> String {
    let (focused, ty) = (answer.focused, &answer.ty);
    let claim = Claim { node: focused.focus, side: focused.side };
    // One side of a cast can be just a part of the term's type.
    let is_whole = focused.ty.shape == claim.ty(program).shape;
    let opening = match steps {
        [] if !is_whole => return "The type is not known.".into(),
        [] if ty == "?" && claim.side == Side::Analysis => {
            format!("{} can have any type here.", subject(program, claim.node))
        }
        [] if ty == "?" => format!("{} has no known type.", subject(program, claim.node)),
        [only] if is_whole && only.ty.as_ref() == Some(ty) => return only.text.clone(),
        [first, ..] if program.tree.sort(claim.node) == Sort::Type => return first.text.clone(),
        _ if is_whole && ty.len() <= LONGEST_TYPE => format!(
            "{}.",
            statement(program, Claim { node: program.tree.without_parens(claim.node), ..claim }, ty)
        ),
        _ => String::new(),
    };
    [opening, origins(program, &answer.tokens, &answer.evidence.sources)].join(" ").trim().into()
}

/// Says where each innermost component that was asked about comes from.
pub fn origins(program: &Program, tokens: &[TypeToken], sources: &[(TypePart, NodeId)]) -> String {
    let has_base = sources.iter().any(|(part, _)| part.tint.is_some());
    let told = sources
        .iter()
        .enumerate()
        .filter(|&(at, (part, _))| part.tint.is_some() || !has_base && at + 1 == sources.len());
    let mut by_source: Vec<(String, Vec<String>)> = Vec::new();
    for (_, (part, node)) in told {
        let (source, name) = (source(program, *node), component(tokens, &part.path));
        match by_source.iter_mut().find(|(other, _)| *other == source) {
            Some((_, names)) if names.contains(&name) => {}
            Some((_, names)) => names.push(name),
            None => by_source.push((source, vec![name])),
        }
    }
    let is_cut = by_source.len() > MOST_SOURCES;
    let clauses = by_source.into_iter().take(MOST_SOURCES).enumerate().map(|(at, (source, mut names))| {
        if names.len() > MOST_NAMES {
            names.splice(MOST_NAMES - 1.., ["other parts".into()]);
        }
        match (at, names.len()) {
            (0, 1) => format!("The {} comes from {source}", list(&names)),
            (0, _) => format!("The {} come from {source}", list(&names)),
            _ => format!("the {} from {source}", list(&names)),
        }
    });
    let clauses: Vec<String> = clauses.chain(is_cut.then(|| "so on".into())).collect();
    match &clauses[..] {
        [] => String::new(),
        [only] => format!("{only}."),
        [earlier @ .., last] => format!("{}, and {last}.", earlier.join(", ")),
    }
}

fn component(tokens: &[TypeToken], path: &str) -> String {
    let first = tokens.iter().find(|token| token.path.as_deref() == Some(path));
    match first.map_or("", |token| &token.text) {
        "[" => "list".into(),
        "(" => "tuple".into(),
        text => format!("`{text}`"),
    }
}

fn source(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    match tree.form(node) {
        Form::Type(_) | Form::TypeBinder(_) => written(program, node),
        Form::Expression(Expression::Variable(_)) if program.facts(node).binder.is_none() => {
            format!("the built-in `{}`", tree.name(node))
        }
        Form::Expression(Expression::Call(call) | Expression::Pipe(call) | Expression::TypeCall(call)) => {
            code(program, call.function).map_or("a call".into(), |function| format!("the call of {function}"))
        }
        _ if tree.is_definition(node) => {
            defined(program, node).map_or("a definition".into(), |name| format!("the definition of {name}"))
        }
        _ => match tree.kind(node) {
            Kind::Int | Kind::Float => code_or(program, node, "a number"),
            Kind::String => code_or(program, node, "a string"),
            Kind::If => "the condition of an `if`".into(),
            Kind::Binary(op) => match code(program, node) {
                Some(whole) => format!("the `{}` in {whole}", op.text()),
                None => format!("`{}`", op.text()),
            },
            Kind::Unit => "`()`".into(),
            Kind::Tuple => code_or(program, node, "a tuple"),
            Kind::List => code_or(program, node, "a list"),
            _ => match program.lit_tokens(node).next() {
                Some(first) => format!("`{}`", tree.source.slice(tree.tokens[first].bytes)),
                None => "the code".into(),
            },
        },
    }
}

/// The annotation or the declaration that a written type is part of.
fn written(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let is_place = |&up: &NodeId| {
        !matches!(tree.sort(up), Sort::Type | Sort::TypeBinder)
            || matches!(tree.written_type(up), Type::Variant(_))
    };
    match tree.ancestors(node).find(is_place).map(|place| tree.form(place)) {
        Some(Form::Type(Type::Variant(variant))) => {
            format!("the declaration of `{}`", tree.name(variant.node))
        }
        Some(Form::Pattern(Pattern::Ascription(form)) | Form::Expression(Expression::Ascription(form))) => {
            annotated(program, form)
                .map_or("an annotation".into(), |term| format!("the annotation on {term}"))
        }
        Some(Form::Expression(Expression::Alias(alias))) => {
            format!("the definition of `{}`", tree.name(alias.binder))
        }
        Some(Form::Expression(Expression::TypeCall(call))) => {
            format!("the type given to {}", code_or(program, call.function, "a function"))
        }
        _ => "a written type".into(),
    }
}
