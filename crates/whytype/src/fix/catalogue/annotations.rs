//! A written type that is wrong, where the code is right.

use super::Proposals;
use crate::fix::change::Change;
use crate::fix::checked::Checked;
use crate::fix::edits::{Edits, delete, replace};
use crate::syntax::ast::{Expression, Type};
use crate::syntax::{NodeId, Sort};
use crate::types::Shape;

/// A written type as it must stand beside a `->`, or after the parameter of a `fun`.
fn as_operand(ty: &str) -> String {
    let mut depth = 0;
    let has_bare_symbol = ty.chars().any(|character| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        depth == 0 && "-+".contains(character)
    });
    if has_bare_symbol { format!("({ty})") } else { ty.into() }
}

/// `Int -> Int` to `Int -> String`: one part becomes a base type, a list, or the type that the code has.
pub fn component(p: &mut Proposals, node: NodeId) {
    let mut types: Vec<String> = match p.tree.written_type(node) {
        Type::Name(_) if !p.is_unbound(node) => vec![format!("[{}]", p.text(node))],
        Type::List(list) => vec![p.text(list.element).into()],
        Type::Unit => Vec::new(),
        _ => return,
    };
    types.extend(Shape::BASES.map(|(name, _)| name.into()));
    types.extend(p.checked.annotation(p.subject).map(|ty| as_operand(&ty)));
    let is_part =
        |&up: &NodeId| p.tree.sort(up) == Sort::Type && !matches!(p.tree.written_type(up), Type::Sum(_));
    let whole = p.tree.ancestors(node).take_while(is_part).last().unwrap_or(node);
    for ty in types {
        p.add(Change::Annotation, whole, [replace(p.bytes(node), ty)]);
    }
}

/// `let twice : Int = fun …` to `let twice : Int -> Int = fun …`: what would be inferred without it.
pub fn inferred(p: &mut Proposals, node: NodeId) {
    let Some(ascription) = p.tree.ascription(node) else { return };
    let (term, annotation) = (p.bytes(ascription.term), p.bytes(ascription.annotation));
    let erased = Edits::new([delete(term.end, annotation.end)]);
    let Some(bare) = erased.and_then(|it| Checked::new(&it.apply(p.checked.text()), p.budget)) else {
        return;
    };
    let same_term = bare.tree().descendants(bare.tree().root()).find(|&it| bare.tree().bytes(it) == term);
    let Some(ty) = same_term.and_then(|term| bare.annotation(term)) else { return };
    let ends_at_arrow =
        p.tree.parent(node).is_some_and(|form| matches!(p.tree.expression(form), Expression::Fun(_)));
    let ty = if ends_at_arrow { as_operand(&ty) } else { ty };
    p.add_unlikely(1, Change::Annotation, ascription.annotation, [replace(annotation, ty)]);
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_part_of_an_annotation_changes() {
        mends("let f : Int -> «Int→String» = fun n -> if n > 0 then \"a\" else \"b\" in f(1) ++ \"c\"");
        mends("let xs : «Int→[Int]» = [1, 2] in length(xs)");
        mends("type P = (name=«Int→String», age=Int) in let p : P = (name=\"Rex\", age=1) in p");
    }

    #[test]
    fn a_whole_annotation_is_inferred() {
        mends("let twice : «Int→Int -> Int» = fun n -> n * 2 in twice(1) + twice(2)");
        mends("let add : «Int -> Int -> Int→(Int, Int) -> Int» = fun (a, b) -> a + b in add(1, 2)");
    }
}
