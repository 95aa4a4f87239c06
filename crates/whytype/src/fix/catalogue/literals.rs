//! A constant of the wrong type.

use super::Proposals;
use crate::fix::change::Likeness;
use crate::syntax::NodeId;
use crate::syntax::ast::{Expression, Form, Literal, Pattern};

/// What a sum, a join or a search starts from, in each type.
const EMPTY_VALUES: [&str; 6] = ["0", "[]", "\"\"", "0.0", "false", "()"];

fn literal(p: &Proposals, node: NodeId) -> Option<Literal> {
    match p.tree.form(node) {
        Form::Expression(Expression::Literal(it)) | Form::Pattern(Pattern::Literal(it)) => Some(it),
        _ => None,
    }
}

fn is_whole_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The `Int` constant at `node`, written as a `Float`.
pub fn as_float(p: &Proposals, node: NodeId) -> Option<String> {
    let digits =
        if let Expression::Negate(negation) = p.tree.expression(node) { negation.operand } else { node };
    (literal(p, digits) == Some(Literal::Int)).then(|| format!("{}.0", p.text(node)))
}

/// The `Float` constant at `node`, written as an `Int`, if nothing is lost.
pub fn as_int<'a>(p: &Proposals<'a>, node: NodeId) -> Option<&'a str> {
    let (whole, fraction) = p.text(node).split_once('.')?;
    (literal(p, node) == Some(Literal::Float) && fraction.bytes().all(|digit| digit == b'0')).then_some(whole)
}

/// `2` to `2.0`, `"4"` to `4`, `1` to `true`, and back.
pub fn same_value(p: &mut Proposals, node: NodeId) {
    use Likeness::{Empty, Related, Twin};
    let (text, mut values) = (p.text(node), Vec::new());
    values.extend(as_float(p, node).map(|float| (float, Twin)));
    values.extend(as_int(p, node).map(|int| (int.into(), Twin)));
    match literal(p, node) {
        Some(Literal::String) => {
            let inside = p.tree.string(node);
            let is_number = inside.split_once('.').map_or(is_whole_number(&inside), |(whole, fraction)| {
                is_whole_number(whole) && is_whole_number(fraction)
            });
            if is_number || inside == "true" || inside == "false" {
                values.push((inside, Twin));
            }
        }
        Some(Literal::Int | Literal::Float | Literal::Bool) => values.push((format!("\"{text}\""), Empty)),
        Some(Literal::Unit) | None => {}
    }
    for (number, truth) in [("0", "false"), ("1", "true")] {
        values.extend((text == number).then(|| (truth.into(), Empty)));
        values.extend((text == truth).then(|| (number.into(), Related)));
    }
    for (value, likeness) in values {
        p.add_replacement(node, p.bytes(node), &value, likeness);
    }
}

/// `[]` to `0`, as in the base case of a sum, and the like.
pub fn other_empty(p: &mut Proposals, node: NodeId) {
    let is_constant = literal(p, node).is_some() || p.is_wrappable(node);
    if is_constant && EMPTY_VALUES.contains(&p.text(node)) {
        for value in EMPTY_VALUES.into_iter().filter(|&value| value != "()") {
            p.add_replacement(node, p.bytes(node), value, Likeness::Empty);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_constant_keeps_its_value() {
        mends("sqrt(«2→2.0»)");
        mends("sqrt(«-2→-2.0»)");
        mends("abs(«\"4\"→4»)");
        mends("fun s : String -> case s | «1→\"1\"» => 1 | _ => 0 end");
    }

    #[test]
    fn a_base_case_has_the_type_of_the_others() {
        mends("let sum = fun xs -> case xs | [] => «[]→0» | h :: t => h + sum(t) end in sum");
    }
}
