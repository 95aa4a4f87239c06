//! Advice about a problem: the rule behind it, or a way forward that is more than one edit.
//!
//! A hint is never tried, so it never proposes an edit. That is what fixes are for.

use super::faults::{caller, listed};
use super::undefined;
use crate::check::{Fault, Problem};
use crate::fix::hidden_function;
use crate::program::Program;
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{NodeId, Sort};
use crate::types::{Con, Shape, Ty, Types};

pub fn hint(program: &Program, types: &mut Types, problem: &Problem) -> Option<String> {
    let (tree, node) = (&program.tree, problem.node);
    let advice = match (&problem.fault, tree.expression(node)) {
        (&Fault::Mismatch { own, expected }, _) => return mismatch(program, types, node, own, expected),
        (Fault::Branches(..), Expression::If(_) | Expression::Case(_)) => {
            "Any of them might be the one that runs, so they have to agree."
        }
        (Fault::Branches(..), Expression::List(_)) => {
            "All the elements of a list have one type. It takes a tuple to hold values of different types."
        }
        (Fault::UnboundVariable, _) => return undefined::variable(program, node),
        (Fault::UnboundConstructor, _) => return Some(undefined::constructor(program, types, node)),
        (Fault::UnboundType, _) => return Some(undefined::type_name(tree.name(node))),
        (Fault::StrayUnderscore, _) => "A part that you will fill in later is written `?`.",
        (Fault::DuplicateVariable, _) => {
            "A pattern gives each part a name of its own. It takes `==` to see whether two are equal."
        }
        (Fault::MissingLabel, Expression::Projection(projection)) => {
            return labels(program, types, program.facts(projection.tuple).own.shape);
        }
        (Fault::BadVariant, _) => {
            "Each variant starts with a new capitalised name, as in `Count(Int) + Nothing`."
        }
        (Fault::Inexhaustive(_), Expression::Case(_)) => return None,
        (Fault::Inexhaustive(_), _) => "Use a `case`, which can have an arm for each possibility.",
        _ => return None,
    };
    Some(advice.into())
}

fn head(types: &mut Types, shape: Shape) -> Con {
    let head = types.shapes.expose(shape);
    types.shapes.con(head)
}

fn labels(program: &Program, types: &mut Types, shape: Shape) -> Option<String> {
    if head(types, shape) != Con::Tuple {
        return Some("Only a tuple has labels, and there are no methods.".into());
    }
    let tuple = types.shapes.expose(shape);
    let names = types.shapes.children(tuple).iter().filter_map(|&item| types.shapes.name(item));
    let names: Vec<&str> = names.map(|name| program.tree.spell(name)).collect();
    match names.len() {
        0 => Some("Its items have no labels. A pattern takes them apart: `let (a, b) = pair in`.".into()),
        _ => Some(format!("It has only {}.", listed(&names))),
    }
}

/// That the variable called at `node` is not the function which its name suggests.
fn hiding(program: &Program, types: &mut Types, node: NodeId) -> Option<String> {
    let is_function = |binder| head(types, program.facts(binder).own.shape) == Con::Arrow;
    hidden_function(program, is_function, node)?;
    let name = program.tree.name(node);
    Some(format!("Here `{name}` is a variable of your own, which hides the function `{name}`."))
}

fn mismatch(program: &Program, types: &mut Types, node: NodeId, own: Ty, expected: Ty) -> Option<String> {
    let tree = &program.tree;
    let heads = (head(types, own.shape), head(types, expected.shape));
    if caller(program, types, node, expected).is_some() {
        return match tree.expression(node) {
            Expression::Constructor(_) => Some(format!("`{}` is declared to hold nothing.", tree.name(node))),
            _ => hiding(program, types, node),
        };
    }
    let is_expression = tree.sort(node) == Sort::Expression;
    let around = tree.context(node).map(|(form, _)| tree.form(form));
    let advice = match (heads, tree.form(node), around) {
        ((Con::Free(binder), other) | (other, Con::Free(binder)), ..) if !matches!(other, Con::Free(_)) => {
            let name = tree.name(binder);
            return Some(format!(
                "`{name}` could be any type that a caller picks, so no one type can stand in for it."
            ));
        }
        (_, Form::Pattern(Pattern::Cons(_)), Some(Form::Pattern(Pattern::List(_)))) => {
            "`h :: t` is a list already, and `[h :: t]` is a list of lists."
        }
        (_, Form::Expression(Expression::Tuple(tuple)), _)
            if tuple.items.len() == 1 && heads.1 != Con::Tuple =>
        {
            "A single `=` puts a label on a value. It does not compare."
        }
        ((Con::Int, Con::Float) | (Con::Float, Con::Int), ..) => {
            "`Int` and `Float` never mix. A `Float` has a decimal point, and so do its operators."
        }
        ((Con::Int, Con::Bool), ..) if is_expression => "A number does not count as true or false.",
        ((Con::Forall(_), _), ..) => {
            "A value of a `forall` type is given a type, with `@<…>`, before it is used."
        }
        ((_, Con::Forall(_)), ..) => "A value of a `forall` type starts with `typfun`.",
        ((Con::Arrow, Con::Sum), Form::Expression(Expression::Constructor(_)), _) => {
            return Some(format!("`{}` is declared to hold a value.", tree.name(node)));
        }
        ((Con::Arrow, other), Form::Expression(Expression::Call(_) | Expression::Variable(_)), _)
            if other != Con::Arrow =>
        {
            "It is a function until it has been given all of its arguments."
        }
        ((Con::Sum, other), ..) if is_expression && other != Con::Sum => {
            "It could be any variant of its type. To get at what one holds, use a `case`, with an arm for each."
        }
        ((Con::Tuple, other), Form::Expression(Expression::Variable(_)), _) if other != Con::Tuple => {
            "It is a whole tuple. To get at its items, match it with a pattern such as `(a, b)`."
        }
        (_, _, Some(Form::Expression(Expression::Cons(_)))) => {
            "`::` has one element on its left, and a list on its right."
        }
        (_, _, Some(Form::Expression(Expression::Append(_)))) => "`@` has a list on each side.",
        _ => return None,
    };
    Some(advice.into())
}
