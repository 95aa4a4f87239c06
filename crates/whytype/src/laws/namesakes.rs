//! The part of law 2 about constructors of one name: what tells one from another in the student's program
//! stays, even if the other's declaration is omitted.

use super::judge;
use crate::Document;
use crate::check::{self, Statics};
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::{Con, Shapes};

/// Whether in `slice` each constructor that another hides in `document` is still told by its expected type.
pub fn are_told_apart(document: &Document, slice: &Tree) -> bool {
    let (whole, facts) = (&document.program.tree, &document.program.statics);
    let is_hidden = |&constructor: &NodeId| {
        let address = judge::address(slice, constructor);
        let twin = address.iter().fold(whole.root(), |node, &position| whole.children(node)[position]);
        let is_namesake =
            |&other: &NodeId| whole.sort(other) == Sort::Type && whole.symbol(other) == whole.symbol(twin);
        check::names_in_scope(whole, facts, twin).into_iter().find(is_namesake) != facts.facts(twin).binder
    };
    let (statics, mut types) = check::check(slice).unwrap();
    let is_use = |&node: &NodeId| slice.kind(node) == Kind::Constructor && slice.sort(node) != Sort::Type;
    let mut hidden = slice.descendants(slice.root()).filter(is_use).filter(is_hidden);
    hidden.all(|constructor| is_expected(slice, &statics, &mut types.shapes, constructor))
}

/// Whether a sum with this constructor is expected of it, of its result, or of its call.
fn is_expected(tree: &Tree, statics: &Statics, shapes: &mut Shapes, constructor: NodeId) -> bool {
    let call = tree.context(constructor).and_then(|(form, _)| tree.application(form));
    let term =
        call.filter(|call| tree.contains(call.function, constructor)).map_or(constructor, |call| call.node);
    let mut expected = shapes.expose(statics.facts(term).expected.shape);
    if shapes.con(expected) == Con::Arrow {
        expected = shapes.expose(shapes.child(expected, 1));
    }
    shapes.con(expected) == Con::Sum && shapes.position(expected, tree.symbol(constructor)).is_some()
}

#[test]
fn what_tells_two_constructors_apart_stays() {
    let declarations = "type S = +A(Int) in type T = +A(String) in";
    let text = format!("{declarations} let A(x) : S = A(1) in x");
    let (document, end) = (Document::new(&text).unwrap(), text.len() as u32);
    let slice = document.slice(crate::Span(end, end), crate::Side::Synthesis, &Default::default()).unwrap();
    assert_eq!(
        document.sliced_program(slice.terms()).program,
        "type S = +A(Int) in type ? = ? in let A(x) : S = ? in x"
    );

    let others = "type T = C + E in type U = C + D(T) in";
    for text in
        [text, format!("{others} let t : T = C in t"), format!("{others} case C | D(C) => 1 | _ => 2 end")]
    {
        super::obeys_laws(&text).unwrap_or_else(|fault| panic!("{fault}"));
    }
}
