//! What each problem is called, and what is said about it. A disagreement blames neither side.

use crate::check::{Fault, Problem};
use crate::program::Program;
use crate::slice::sides_of;
use crate::syntax::ast::{Expression, Form, Type};
use crate::syntax::{NodeId, Sort};
use crate::types::{Con, Ty, Types, describe_type};

pub fn code(fault: &Fault) -> &'static str {
    match fault {
        Fault::Mismatch { .. } => "mismatch",
        Fault::Branches(..) => "branches",
        Fault::Comparison | Fault::ComparesFunctions => "comparison",
        Fault::UnboundVariable | Fault::UnboundConstructor | Fault::UnboundType => "unbound",
        Fault::StrayUnderscore | Fault::ArgumentCount { .. } => "arguments",
        Fault::MissingPayload | Fault::UnexpectedPayload => "payload",
        Fault::DuplicateVariable | Fault::DuplicateLabel | Fault::DuplicateConstructor => "duplicate",
        Fault::MissingLabel => "label",
        Fault::ExtendsNonTuple(_) => "extension",
        Fault::TypeArgumentCount { .. } => "bad-type",
        Fault::BadVariant | Fault::VariantOutsideSum | Fault::BaseTypeAsBinder | Fault::CircularAlias => {
            "bad-type"
        }
        Fault::Inexhaustive(_) => "inexhaustive",
        Fault::Redundant => "redundant",
    }
}

pub fn message(program: &Program, types: &mut Types, problem: &Problem) -> String {
    let (tree, node) = (&program.tree, problem.node);
    let name = tree.name(node);
    match &problem.fault {
        &Fault::Mismatch { own, expected } => mismatch(program, types, problem, own, expected),
        Fault::Branches(..) => {
            let [first, second] = both_types(program, types, problem);
            match tree.expression(node) {
                Expression::If(_) => {
                    format!("The branches of this `if` have different types: `{first}` and `{second}`.")
                }
                Expression::Case(_) => {
                    format!("The arms of this `case` give different types: `{first}` and `{second}`.")
                }
                Expression::Append(_) => {
                    format!("`@` joins two lists of the same type, but these are `{first}` and `{second}`.")
                }
                _ => format!("The elements of this list have different types: `{first}` and `{second}`."),
            }
        }
        Fault::Comparison => {
            let [left, right] = both_types(program, types, problem);
            format!("The two sides of this comparison have different types: `{left}` and `{right}`.")
        }
        Fault::ComparesFunctions => "Functions cannot be compared, nor can values that hold them.".into(),
        Fault::UnboundVariable => format!("Nothing called `{name}` is defined here."),
        Fault::UnboundConstructor => format!("There is no constructor `{name}` here."),
        Fault::UnboundType => format!("There is no type `{name}` here."),
        Fault::StrayUnderscore => {
            "`_` belongs in a pattern, or in place of an argument, as in `f(_, 1)`.".into()
        }
        Fault::ArgumentCount { wanted, .. } => {
            let function = tree.application(node).and_then(|call| program.quote(call.function));
            format!(
                "{} takes {}, but is given {}.",
                function.as_deref().unwrap_or("This function"),
                count(*wanted, "argument"),
                tree.arguments(node).len()
            )
        }
        Fault::MissingPayload => {
            format!("`{name}` is declared to hold a value, but this pattern has no place for it.")
        }
        Fault::UnexpectedPayload => {
            format!("`{name}` is declared to hold nothing, but this pattern looks for a value inside it.")
        }
        Fault::DuplicateVariable => format!("`{name}` appears twice in this pattern."),
        Fault::DuplicateLabel => format!("The label `{name}` appears twice in this tuple."),
        Fault::DuplicateConstructor => format!("The constructor `{name}` appears twice in this type."),
        Fault::MissingLabel if tree.sort(node) == Sort::Type => {
            let whole = if let Type::Projection(it) = tree.written_type(node) { it.tuple } else { node };
            format!("The type {} has no item labelled `{name}`.", program.quote_or(whole, "before this `.`"))
        }
        Fault::MissingLabel => {
            let tuple = if let Expression::Projection(it) = tree.expression(node) { it.tuple } else { node };
            let ty = describe_type(program, types, program.facts(tuple).own, tuple, &[]);
            format!(
                "{} has type `{ty}`, which has no item labelled `{name}`.",
                program.quote_or(tuple, "This")
            )
        }
        &Fault::ExtendsNonTuple(side) => {
            let ty = describe_type(program, types, program.facts(side).own, side, &[]);
            format!("`...` joins two tuples, but {} is of type `{ty}`.", program.quote_or(side, "one side"))
        }
        Fault::TypeArgumentCount { wanted, given } => {
            format!("`{name}` takes {} in its parentheses, but is given {given}.", count(*wanted, "type"))
        }
        Fault::BadVariant => {
            format!("{} is not a constructor, so it cannot be a variant.", program.quote_or(node, "This"))
        }
        Fault::VariantOutsideSum => format!("`{name}(…)` is a variant, so it needs a `+` before it."),
        Fault::BaseTypeAsBinder => format!("`{name}` is a built-in type, so it cannot be defined again."),
        Fault::CircularAlias => "This type is defined as nothing but itself.".into(),
        Fault::Inexhaustive(example) => match tree.expression(node) {
            Expression::Case(_) => format!("This `case` has no arm for `{}`.", example.print(tree)),
            _ => format!("This pattern does not match `{}`.", example.print(tree)),
        },
        Fault::Redundant => {
            "This arm is never used: the arms before it match everything that it does.".into()
        }
    }
}

pub fn count(number: usize, thing: &str) -> String {
    format!("{number} {thing}{}", if number == 1 { "" } else { "s" })
}

/// Such as "`a`, `b` and `c`". A long list is cut short.
pub fn listed(words: &[impl AsRef<str>]) -> String {
    const MOST: usize = 12;
    let mut quoted: Vec<String> =
        words.iter().take(MOST).map(|word| format!("`{}`", word.as_ref())).collect();
    quoted.extend((words.len() > MOST).then(|| format!("{} more", words.len() - MOST)));
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// The labels that a tuple lacks or has too many, if that accounts for the difference in its length.
fn label_difference(program: &Program, types: &mut Types, tuples: [Ty; 2]) -> Option<String> {
    let mut only_in = |this: Ty, other: Ty| -> Vec<&str> {
        let items = types.shapes.children(this.shape).iter();
        let mut labels: Vec<_> = items.filter_map(|&item| types.shapes.name(item)).collect();
        labels.retain(|&label| types.shapes.position(other.shape, label).is_none());
        labels.into_iter().map(|label| program.tree.spell(label)).collect()
    };
    let [own, expected] = tuples;
    let (extra, missing) = (only_in(own, expected), only_in(expected, own));
    match (&extra[..], &missing[..]) {
        _ if types.width(own) + missing.len() != types.width(expected) + extra.len() => None,
        ([], _) => Some(format!("is missing {}", listed(&missing))),
        (_, []) => Some(format!("has an extra {}", listed(&extra))),
        _ => Some(format!("is missing {}, and has an extra {}", listed(&missing), listed(&extra))),
    }
}

/// The two types by name, or unfolded where the names do not tell them apart.
fn both_types(program: &Program, types: &mut Types, problem: &Problem) -> [String; 2] {
    let sides = sides_of(program, types, problem);
    let mut describe = |unfolds: bool| {
        [&sides[0], &sides[1]].map(|side| {
            describe_type(
                program,
                types,
                side.focused.ty,
                side.focused.focus,
                if unfolds { &side.clash.unfolded } else { &[] },
            )
        })
    };
    Some(describe(false)).filter(|[first, second]| first != second).unwrap_or_else(|| describe(true))
}

/// The call that `node` is the function of, through any branches and definitions that it is the result of.
pub fn caller(program: &Program, types: &Types, node: NodeId, expected: Ty) -> Option<NodeId> {
    match program.tree.expression(types.origin(expected)?) {
        Expression::Call(call) | Expression::Pipe(call) | Expression::TypeCall(call) => {
            program.tree.contains(call.function, node).then_some(call.node)
        }
        _ => None,
    }
}

fn mismatch(program: &Program, types: &mut Types, problem: &Problem, own: Ty, expected: Ty) -> String {
    let (tree, node) = (&program.tree, problem.node);
    let [has, wanted] = both_types(program, types, problem);
    let is_pattern = tree.sort(node) == Sort::Pattern;
    let this = if tree.tuple(node).is_some_and(|tuple| tuple.items.len() > 1) {
        "This tuple".into()
    } else {
        program.quote_or(node, "This")
    };
    if let Some(call) = caller(program, types, node, expected) {
        let own = types.expose(own);
        return match (tree.expression(call), types.con(own)) {
            (Expression::TypeCall(_), _) => format!(
                "{this} is given a type with `@<…>`, but its type `{has}` has no `forall` to take one."
            ),
            (_, Con::Forall(_)) => {
                format!("{this} is given a value, but its type `{has}` says that it needs a type first.")
            }
            _ => format!("{this} is given an argument like a function, but it has type `{has}`."),
        };
    }
    let [own, expected] = [own, expected].map(|ty| types.expose(ty));
    let widths = [own, expected].map(|ty| types.width(ty));
    match (types.con(own), types.con(expected)) {
        (Con::Label(label), Con::Label(other)) => {
            format!(
                "This item has the label `{}`, but `{}` is expected here.",
                tree.spell(label),
                tree.spell(other)
            )
        }
        (Con::Label(label), _) => format!(
            "This item has the label `{}`, but a plain `{wanted}` is expected here.",
            tree.spell(label)
        ),
        (Con::Tuple, Con::Tuple) if widths[0] != widths[1] && !widths.contains(&0) => {
            let this = if is_pattern { "This pattern" } else { &this };
            if let Some(labels) = label_difference(program, types, [own, expected]) {
                return format!("{this} {labels}: `{wanted}` is expected here.");
            }
            if let Some(Expression::Call(call)) = tree.parent(node).map(|form| tree.expression(form))
                && tree.tuple(call.argument).is_some()
            {
                let function = program.quote_or(call.function, "This function");
                return format!(
                    "{function} takes {}, but is given {}: `{wanted}` is expected here.",
                    count(widths[1], "argument"),
                    widths[0]
                );
            }
            format!(
                "{this} has {}, but a tuple of {} is expected here: `{wanted}`.",
                count(widths[0], "item"),
                widths[1]
            )
        }
        _ if is_pattern => {
            format!("This pattern matches a value of type `{has}`, but the value here has type `{wanted}`.")
        }
        _ if tree.is_empty_argument(node) => {
            format!("This call has no argument, but one of type `{wanted}` is expected.")
        }
        _ => match tree.context(node).map(|(form, _)| tree.form(form)) {
            Some(Form::Expression(Expression::Binary(op, _))) => {
                format!("{this} has type `{has}`, but `{}` works on `{wanted}`.", op.text())
            }
            _ => format!("{this} has type `{has}`, but `{wanted}` is expected here."),
        },
    }
}
