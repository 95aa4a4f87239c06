//! What a name that is not defined was probably meant to be.

use crate::check::names_in_scope;
use crate::library;
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::{Con, Shape, Types};

/// The candidate that is fewest typing slips from `name`, if one is near enough. The first wins a tie.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    const LONGEST: usize = 64;
    let allowed = (name.len() / 3).min(3);
    let lower = name.to_ascii_lowercase();
    let candidates = candidates.filter(|other| {
        *other != name && other.len() <= LONGEST && other.len().abs_diff(name.len()) <= allowed
    });
    let distances =
        candidates.map(|other| (strsim::osa_distance(&lower, &other.to_ascii_lowercase()), other));
    let (_, best) =
        distances.filter(|&(distance, _)| distance <= allowed).min_by_key(|&(distance, _)| distance)?;
    Some(format!("Did you mean `{best}`?"))
}

fn in_scope(program: &Program, node: NodeId, sort: Sort) -> impl Iterator<Item = &str> {
    let tree = &program.tree;
    let binders = names_in_scope(tree, &program.statics, node).into_iter();
    binders.filter(move |&binder| tree.sort(binder) == sort).map(|binder| tree.name(binder))
}

pub fn variable(program: &Program, node: NodeId) -> Option<String> {
    let tree = &program.tree;
    let name = tree.name(node);
    let known = match name {
        "not" => "Write `!x` for \"not x\".",
        "failwith" | "raise" => "There are no exceptions. Write `?` where there is no answer to give.",
        "printf" | "print" | "print_string" | "print_endline" | "print_int" => {
            "A program prints nothing: its result is its value."
        }
        "sprintf" => "Build a string with `++`, `string_of_int` and `string_of_float`.",
        "float" => "Write `float_of_int` to turn an `Int` into a `Float`.",
        "append" => "Write `a @ b` to join two lists.",
        "tl" => "Take a list apart with a pattern: `case l | first :: rest => … | [] => … end`.",
        "map" | "filter" | "rev" | "combine" | "mem" | "fold_left" | "fold_right" | "split" | "nth" => {
            return Some(format!("`{name}` is not built in, but you can define it with `let`."));
        }
        _ => "",
    };
    let binds_it = |pattern| {
        tree.descendants(pattern).any(|inner| {
            tree.kind(inner) == Kind::Name
                && tree.sort(inner) == Sort::Pattern
                && tree.symbol(inner) == tree.symbol(node)
        })
    };
    for (form, child) in tree.ancestors(node).skip(1).zip(tree.ancestors(node)) {
        let children = tree.children(form);
        let is_earlier_let =
            |&item: &NodeId| item < child && tree.kind(item) == Kind::Let && binds_it(tree.child(item, 0));
        match tree.kind(form) {
            Kind::Let if child == children[1] && binds_it(children[0]) => {
                return Some(format!(
                    "`{name}` can be used in its own definition only if that is a `fun` with a function's type."
                ));
            }
            Kind::Tuple if children.iter().any(is_earlier_let) => {
                return Some(
                    "A comma ends the body of a `let`. Put the tuple in parentheses: `in (a, b)`.".into(),
                );
            }
            _ => {}
        }
    }
    if !known.is_empty() {
        return Some(known.into());
    }
    let builtins = library::entries().iter().map(|entry| entry.name);
    nearest(name, in_scope(program, node, Sort::Pattern).chain(builtins).chain(["true", "false"])).or_else(
        || {
            let is_later_let = |form: NodeId| {
                tree.kind(form) == Kind::Let && tree.child(form, 0) > node && binds_it(tree.child(form, 0))
            };
            let is_defined_later = tree.descendants(tree.root()).any(is_later_let);
            is_defined_later.then(|| {
                format!("`{name}` is defined further down. A name can be used only after its definition.")
            })
        },
    )
}

pub fn constructor(program: &Program, types: &mut Types, node: NodeId) -> Option<String> {
    let tree = &program.tree;
    let name = tree.name(node);
    if matches!(name, "True" | "False") {
        return Some(format!("Write `{}`, with a small letter.", name.to_ascii_lowercase()));
    }
    if tree.parent(node).is_some_and(|form| tree.kind(form) == Kind::Project) {
        return Some("There are no modules. Built-in functions have plain names, such as `length`.".into());
    }
    let sum = types.shapes.expose(program.facts(node).expected.shape);
    let variants = if types.shapes.con(sum) == Con::Sum { types.shapes.children(sum) } else { &[] };
    let variants =
        variants.iter().filter_map(|&variant| types.shapes.name(variant)).map(|name| tree.spell(name));
    let candidates =
        variants.chain(in_scope(program, node, Sort::Type)).chain(in_scope(program, node, Sort::Pattern));
    let near_miss = nearest(name, candidates);
    near_miss.or_else(|| {
        let is_sum = |&binder: &NodeId| {
            let head = types.shapes.expose(program.facts(binder).own.shape);
            tree.sort(binder) == Sort::TypeBinder && types.shapes.con(head) == Con::Sum
        };
        Some(match names_in_scope(tree, &program.statics, node).into_iter().find(is_sum) {
            Some(alias) => format!("If it is a new kind of `{}`, add `{name}` to the variants of that type.", tree.name(alias)),
            None => format!("A capital letter starts a constructor, which a type has to declare: `type T = {name} + … in`."),
        })
    })
}

pub fn type_name(program: &Program, node: NodeId) -> Option<String> {
    let tree = &program.tree;
    let name = tree.name(node);
    let known = match name {
        "unit" | "Unit" => "The unit type is written `()`.",
        "list" | "List" => "The type of a list is written in brackets, such as `[Int]`.",
        "char" | "Char" | "str" => "Text of any length is a `String`.",
        "Integer" => "Did you mean `Int`?",
        "Boolean" => "Did you mean `Bool`?",
        "Double" | "double" => "Did you mean `Float`?",
        _ => {
            let bases = Shape::BASES.iter().map(|base| base.0);
            return nearest(name, in_scope(program, node, Sort::TypeBinder).chain(bases)).or_else(|| {
                let is_whole_definition = tree.parent(node).is_some_and(|form| tree.kind(form) == Kind::Alias);
                Some(match crate::syntax::is_capitalised(name) {
                    true if is_whole_definition => format!("A type with one constructor needs a leading `+`: `+{name}`."),
                    true => format!("Define it first, with `type {name} = … in`."),
                    false => format!("A type variable has to be introduced by `forall {name} ->` or `typfun {name} ->`. Or write `?`."),
                })
            });
        }
    };
    Some(known.into())
}
