//! Says where a `?` in a type comes from.

use crate::program::Program;
use crate::syntax::ast::{Expression, Form, Pattern, Type};
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::FamilyId;

const ERROR: &str = "There is an error here, so the type is not known.";
const HOLE: &str = "This is a hole, still to be filled, and it could have any type.";
const ANY_VALUE: &str = "`_` stands for a value of any type.";
const EMPTY_LIST: &str = "An empty list says nothing about the type of its elements.";
const DISAGREEMENT: &str = "The parts of this have different types, so it has no one type.";
const OPEN_SUM: &str = "The type has a `?` among its variants, so what this holds is not known.";
const NOTHING_SAID: &str = "Nothing here says what the type is.";

/// `node` made the `?`.
pub fn cause(program: &Program, node: NodeId) -> String {
    let (tree, is_marked) = (&program.tree, program.facts(node).marked);
    let name = tree.name(node);
    let text = match tree.form(node) {
        Form::Pattern(Pattern::Variable(_)) => return unannotated(program, node),
        Form::Expression(Expression::Variable(_)) if crate::check::builtin(name).is_some() => {
            return format!("The built-in `{name}` works on values of any type.");
        }
        _ if tree.kind(node) == Kind::Hole && tree.bytes(node).is_empty() => {
            "Something is missing here, and it could have any type."
        }
        Form::Expression(Expression::List(list)) | Form::Pattern(Pattern::List(list))
            if list.elements.is_empty() =>
        {
            EMPTY_LIST
        }
        _ if is_marked => ERROR,
        Form::Expression(Expression::Constructor(_)) | Form::Pattern(Pattern::Constructor(_))
            if program.facts(node).binder.is_some() || FamilyId::declaring(tree.symbol(node)).is_some() =>
        {
            return format!(
                "`{name}` belongs to a type with parameters, and nothing here says what they are."
            );
        }
        Form::Type(Type::Name(_)) => {
            return format!("`{name}` is written without types in parentheses, so each of them is `?`.");
        }
        Form::Expression(expression) => in_expression(expression),
        Form::Pattern(Pattern::Hole) => HOLE,
        Form::Pattern(Pattern::Wildcard) => ANY_VALUE,
        Form::Pattern(Pattern::List(_)) => DISAGREEMENT,
        Form::Pattern(Pattern::Constructor(_)) => OPEN_SUM,
        Form::Pattern(Pattern::Invalid | Pattern::Adjacent(_) | Pattern::Labelled(_))
        | Form::Type(Type::Invalid | Type::Labelled(_)) => ERROR,
        Form::Type(Type::Hole) | Form::TypeBinder(None) => "A `?` is written here for the type.",
        Form::Type(Type::Rec(_)) => "This type is nothing but itself, so it says nothing about its values.",
        Form::Pattern(_) | Form::Type(_) | Form::TypeBinder(_) | Form::Arm(_) => NOTHING_SAID,
    };
    text.into()
}

fn in_expression(expression: Expression) -> &'static str {
    use Expression::*;
    match expression {
        Hole | Undefined => HOLE,
        Deferred => ANY_VALUE,
        Invalid | Adjacent(_) | Labelled(_) => ERROR,
        Case(case) if case.arms().len() == 0 => "This `case` has no arms to give it a type.",
        If(_) | Case(_) | List(_) | Append(_) => DISAGREEMENT,
        Binary(..) => "Values of any type can be compared, as long as both sides have the same.",
        Constructor(_) => OPEN_SUM,
        Projection(_) => "A label is still a `?`, so it is not known which item this is.",
        Extension(_) => "The items of one side of this `...` are not known.",
        Call(_) | Pipe(_) | TypeCall(_) => "It is not known what this function takes or gives.",
        Variable(_) | Literal(_) | Parens(_) | Tuple(_) | Cons(_) | Ascription(_) | Negate(_) | Not(_)
        | Fun(_) | Fix(_) | TypFun(_) | Let(_) | Alias(_) | Sequence(_) | Test(_) => NOTHING_SAID,
    }
}

fn unannotated(program: &Program, variable: NodeId) -> String {
    let tree = &program.tree;
    let name = tree.name(variable);
    let form = tree.ancestors(variable).find(|&up| tree.sort(up) != Sort::Pattern);
    match form.map(|form| tree.expression(form)) {
        Some(Expression::Let(_)) => {
            format!("`{name}` has no annotation, so its type is not known inside its own definition.")
        }
        Some(Expression::Fun(_)) => format!("The parameter `{name}` has no annotation to give it a type."),
        _ => format!("`{name}` has no annotation."),
    }
}
