//! Why a name is not defined where it is used.

use super::faults::listed;
use crate::check::names_in_scope;
use crate::program::Program;
use crate::syntax::ast::{Expression, Pattern};
use crate::syntax::{NodeId, Sort, Tree, is_capitalised};
use crate::types::{Con, Types};

/// Whether `form` is a `let` that binds the name used at `node`.
fn defines(tree: &Tree, form: NodeId, node: NodeId) -> bool {
    let Expression::Let(definition) = tree.expression(form) else { return false };
    (tree.descendants(definition.pattern))
        .any(|part| matches!(tree.pattern(part), Pattern::Variable(name) if name == tree.symbol(node)))
}

pub fn variable(program: &Program, node: NodeId) -> Option<String> {
    let (tree, name) = (&program.tree, program.tree.name(node));
    for form in tree.ancestors(node) {
        match tree.expression(form) {
            Expression::Let(it) if tree.contains(it.definition, node) && defines(tree, form, node) => {
                return Some(format!(
                    "`{name}` can be used in its own definition only if that is a `fun` with a function's type."
                ));
            }
            Expression::Tuple(tuple) => {
                let earlier = tuple.items.iter().take_while(|&&item| item < node);
                let body = |&link: &NodeId| match tree.expression(link) {
                    Expression::Let(definition) => Some(definition.body),
                    _ => None,
                };
                if earlier
                    .flat_map(|&item| std::iter::successors(Some(item), body))
                    .any(|it| defines(tree, it, node))
                {
                    return Some(format!(
                        "A comma ends the body of a `let`, so `{name}` is out of reach after it."
                    ));
                }
            }
            _ => {}
        }
    }
    let elsewhere = tree.descendants(tree.root()).find(|&form| defines(tree, form, node));
    Some(match (name, elsewhere) {
        (_, Some(form)) if tree.bytes(form).start > tree.bytes(node).start => {
            format!("`{name}` is defined further down. A name can be used only after its definition.")
        }
        (_, Some(_)) => {
            format!("There is a `let {name}` above, but it holds only in the code after its own `in`.")
        }
        ("failwith" | "raise" | "throw", _) => {
            "There are no exceptions. A `?` can stand where there is no answer to give.".into()
        }
        ("printf" | "print" | "println" | "print_string" | "print_endline" | "print_int", _) => {
            "Printing is left out of whytype: a program's result is its value.".into()
        }
        ("sprintf", _) => "Strings are built with `++`, `string_of_int` and `string_of_float`.".into(),
        ("return", _) => "There is no `return`: a function's result is the value of its body.".into(),
        _ => return None,
    })
}

pub fn constructor(program: &Program, types: &mut Types, node: NodeId) -> String {
    let (tree, name) = (&program.tree, program.tree.name(node));
    let is_namesake = |&binder: &NodeId| tree.sort(binder) == Sort::TypeBinder && tree.name(binder) == name;
    if names_in_scope(tree, &program.statics, node).iter().any(is_namesake) {
        return format!("`{name}` is the name of a type, and not of one of its constructors.");
    }
    if tree.parent(node).is_some_and(|form| matches!(tree.expression(form), Expression::Projection(_))) {
        return "Modules are left out of whytype. Built-in functions have plain names, such as `length`."
            .into();
    }
    let sum = types.shapes.expose(program.facts(node).expected.shape);
    let variants = if types.shapes.con(sum) == Con::Sum { types.shapes.children(sum) } else { &[] };
    let names: Vec<&str> =
        variants.iter().filter_map(|&it| types.shapes.name(it)).map(|it| tree.spell(it)).collect();
    match names.len() {
        1.. => format!("The type that is expected here has only {}.", listed(&names)),
        _ => "A capital letter starts a constructor, which a `type` has to declare. A variable has a small one.".into(),
    }
}

pub fn type_name(name: &str) -> String {
    match name.to_lowercase().as_str() {
        "list" | "array" => "The type of a list is written in brackets, such as `[Int]`.".into(),
        "int" | "float" | "bool" | "string" => "The built-in types start with a capital letter.".into(),
        _ if is_capitalised(name) => {
            "The built-in types are `Int`, `Float`, `Bool` and `String`. A `type` defines others.".into()
        }
        _ => format!("A type variable has to be introduced by `forall {name} ->` or `typfun {name} ->`."),
    }
}
