//! A conversion, a constructor or a call that is missing, or should not be there.

use super::Proposals;
use crate::fix::change::{Change, Wrapper};
use crate::fix::edits::replace;
use crate::syntax::ast::{Expression, Pattern, Type};
use crate::syntax::{NodeId, Sort};
use crate::types::Con;

/// Each conversion, with the type that it takes, and how much less often it is the one that was meant.
pub const CONVERSIONS: [(&str, Con, u32); 7] = [
    ("float_of_int", Con::Int, 0),
    ("string_of_int", Con::Int, 0),
    ("string_of_float", Con::Float, 0),
    ("string_of_bool", Con::Bool, 0),
    ("int_of_float", Con::Float, 2),
    ("int_of_string", Con::String, 6),
    ("float_of_string", Con::String, 6),
];

/// Constructors or functions tried around one term.
const MOST_WRAPPERS: usize = 6;

fn wrap(p: &mut Proposals, node: NodeId, wrapper: Wrapper, name: &str, doubt: u32) {
    let edits = p.enclose(node, &format!("{name}("), ")");
    p.add_unlikely(doubt + p.bulk(node), Change::Wrap(wrapper, name.into()), node, edits);
}

fn is_operand(p: &Proposals, node: NodeId) -> bool {
    p.is_wrappable(node) && p.tree.sort(node) == Sort::Expression && !p.is_unbound(node)
}

/// `n` to `float_of_int(n)`. A constant is better just written in the other type.
pub fn convert(p: &mut Proposals, node: NodeId) {
    if !is_operand(p, node) {
        return;
    }
    let is_constant = matches!(p.tree.expression(node), Expression::Literal(_));
    let head = p.checked.head(node);
    for (name, from, doubt) in CONVERSIONS {
        if head.is_none_or(|head| head == from) && !(is_constant && from == Con::String) {
            wrap(p, node, Wrapper::Conversion, name, doubt + if is_constant { 6 } else { 0 });
        }
    }
}

/// `x` to `Some(x)`.
pub fn construct(p: &mut Proposals, node: NodeId) {
    if !p.is_wrappable(node) || p.is_unbound(node) || p.checked.head(node) == Some(Con::Sum) {
        return;
    }
    let expected = p.checked.variants(p.checked.program.facts(node).expected.shape);
    let (mut names, doubt): (Vec<&str>, u32) = if expected.is_empty() {
        let holds_value = |&variant: &NodeId| matches!(p.tree.written_type(variant), Type::Variant(it) if it.payload.is_some());
        let declared = p.in_scope(node, Sort::Type).into_iter().filter(holds_value);
        (std::iter::once("Some").chain(declared.map(|variant| p.tree.name(variant))).collect(), 4)
    } else {
        (expected, 0)
    };
    names.truncate(MOST_WRAPPERS);
    for name in names {
        wrap(p, node, Wrapper::Constructor, name, doubt);
    }
}

/// `xs` to `length(xs)`, or to a call of one of the student's own functions. Only the term that is reported
/// gets these, since they are guesses.
pub fn call(p: &mut Proposals, node: NodeId) {
    if node != p.subject || !is_operand(p, node) || matches!(p.tree.expression(node), Expression::Literal(_))
    {
        return;
    }
    let builtins: &[&str] = match p.checked.head(node) {
        Some(Con::List) => &["length", "hd"],
        Some(Con::String) => &["string_length"],
        Some(Con::Tuple) if p.tree.tuple(node).is_none() => &["fst", "snd"],
        _ => &[],
    };
    let is_function = |&binder: &NodeId| p.checked.head(binder) == Some(Con::Arrow);
    let own = p.in_scope(node, Sort::Pattern).into_iter().filter(is_function).take(MOST_WRAPPERS);
    let names: Vec<&str> = builtins.iter().copied().chain(own.map(|binder| p.tree.name(binder))).collect();
    for name in names {
        wrap(p, node, Wrapper::Function, name, 0);
    }
}

/// `Some(x)` or `f(x)` to `x`. That must not merely delete what is at fault, such as a name that is not defined.
pub fn unwrap(p: &mut Proposals, node: NodeId) {
    let (name, inner, wrapper) = match (p.as_call(node), p.tree.pattern(node)) {
        (Some(call), _) => match p.tree.expression(call.function) {
            Expression::Constructor(_) => (call.function, call.argument, Wrapper::Constructor),
            Expression::Variable(_) if CONVERSIONS.iter().any(|it| it.0 == p.text(call.function)) => {
                (call.function, call.argument, Wrapper::Conversion)
            }
            Expression::Variable(_) => (call.function, call.argument, Wrapper::Function),
            _ => return,
        },
        (_, Pattern::Constructor(it)) => match it.payload {
            Some(payload) => (node, payload, Wrapper::Constructor),
            None => return,
        },
        _ => return,
    };
    let is_at_fault = if p.is_unbound(name) { !p.names_a_type(name) } else { p.is_final_result(node) };
    if p.tree.is_empty_argument(inner) || is_at_fault {
        return;
    }
    let needs_parens = p.tree.tuple(inner).is_some() || !p.is_atom(inner) && !p.stands_alone(node);
    let (opener, closer) = if needs_parens { ("(", ")") } else { ("", "") };
    let Some(before) = p.tree.tokens.get(p.tree.token_range(inner).start - 1) else { return };
    let edits = [replace(p.bytes(node).to(before.bytes), opener), replace(p.last_token(node), closer)];
    p.add(Change::Unwrap(wrapper, p.tree.name(name).into()), node, edits);
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_conversion_comes_and_goes() {
        mends("let n = length([1]) in \"n is \" ++ «n→string_of_int(n)»");
        mends("fun x : Float -> sqrt(«float_of_int(x)→x»)");
    }

    #[test]
    fn a_constructor_comes_and_goes() {
        mends("type O = No + Yes(Int) in let o : O = «3→Yes(3)» in o");
        mends("type O = No + Yes(Int) in «Yes(3)→3» + 1");
        mends("type Point = (Int, Int) in «Point→»(1, 2)");
    }

    #[test]
    fn a_call_was_forgotten() {
        mends("let xs = [\"a\"] in «xs→length(xs)» > 0");
    }
}
