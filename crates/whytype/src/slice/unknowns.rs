//! Says where a `?` in a type comes from.

use super::rule_words::binding_form;
use super::steps::{MOST_STEPS, add_spans};
use crate::check::builtin;
use crate::model::{Role, Step};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::{Ty, Types};

/// Where each of these unknown types comes from.
pub fn causes(program: &Program, types: &Types, unknown: impl Iterator<Item = Ty>) -> Vec<Step> {
    let mut causes: Vec<NodeId> = unknown.filter_map(|ty| types.origin(ty)).collect();
    causes.sort();
    causes.dedup();
    let step = |node| {
        let mut spans = Vec::new();
        add_spans(program, node, Role::Source, &mut spans);
        Step { text: cause(program, node), spans }
    };
    causes.into_iter().take(MOST_STEPS).map(step).collect()
}

fn cause(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let name = tree.name(node);
    let text = match (tree.kind(node), tree.sort(node)) {
        (Kind::Name, Sort::Pattern) => {
            return match tree.kind(binding_form(tree, node).0) {
                Kind::Let => {
                    format!("`{name}` has no annotation, so its type is not known inside its own definition.")
                }
                Kind::Fun => format!(
                    "The parameter `{name}` has no annotation. Writing `{name} : Int`, say, would give it a type."
                ),
                _ => format!("`{name}` has no annotation."),
            };
        }
        (Kind::Name, Sort::Expression) if builtin(name).is_some() => {
            return format!("The built-in `{name}` works on values of any type.");
        }
        _ if program.facts(node).marked => "There is an error here, so the type is not known.",
        (Kind::Hole, _) if tree.bytes(node).is_empty() => {
            "Something is missing here, and it could have any type."
        }
        (Kind::Hole, Sort::Type | Sort::TypeBinder) => "A `?` is written here for the type.",
        (Kind::Hole | Kind::Undefined, _) => {
            "This is a hole, still to be filled, and it could have any type."
        }
        (Kind::Underscore, _) => "`_` stands for a value of any type.",
        (Kind::List, _) if tree.children(node).is_empty() => {
            "An empty list says nothing about the type of its elements."
        }
        (Kind::Case, _) if tree.children(node).len() == 1 => "This `case` has no arms to give it a type.",
        (Kind::If | Kind::Case | Kind::List | Kind::Append, _) => {
            "The parts of this have different types, so it has no one type."
        }
        (Kind::Binary(_), _) => "Values of any type can be compared, as long as both sides have the same.",
        (Kind::Constructor, _) => "The type has a `?` among its variants, so what this holds is not known.",
        _ => "There is an error here, so the type is not known.",
    };
    text.into()
}
