//! Names, modules and methods of other languages, which parse but mean nothing here.

use super::Proposals;
use crate::check::Fault;
use crate::fix::change::{Change, Likeness};
use crate::fix::edits::{insert, replace};
use crate::library;
use crate::syntax::ast::Expression;
use crate::syntax::{Bytes, NodeId, Sort};

/// What other languages call a value, and what it might be here.
const VALUES: [(&[&str], &[&str]); 21] = [
    (&["len", "size", "count", "length"], &["length", "string_length"]),
    (
        &["str", "show", "string", "toString", "to_string"],
        &["string_of_int", "string_of_float", "string_of_bool"],
    ),
    (&["int", "truncate", "trunc", "round", "parseInt", "to_int"], &["int_of_float", "int_of_string"]),
    (&["float", "fromIntegral", "toFloat", "parseFloat", "to_float"], &["float_of_int", "float_of_string"]),
    (&["null", "nil", "Nil", "Empty", "empty"], &["[]", "None", "is_empty"]),
    (&["Nothing", "NONE"], &["None"]),
    (&["Just"], &["Some"]),
    (&["Left"], &["L"]),
    (&["Right"], &["R"]),
    (&["first", "car"], &["hd", "fst"]),
    (&["second"], &["snd"]),
    (&["tl", "rest", "cdr"], &["tail"]),
    (&["foldl", "fold", "reduce"], &["fold_left"]),
    (&["foldr"], &["fold_right"]),
    (&["elem", "member", "includes"], &["mem"]),
    (&["reversed"], &["reverse"]),
    (&["fabs"], &["abs_float"]),
    (&["rem", "modulo", "remainder"], &["mod"]),
    (&["substring", "substr"], &["string_sub"]),
    (&["upper", "toUpperCase", "uppercase_ascii"], &["string_uppercase"]),
    (&["lower", "toLowerCase", "lowercase_ascii"], &["string_lowercase"]),
];

const TYPES: [(&[&str], &str); 6] = [
    (&["integer", "long", "number", "nat"], "Int"),
    (&["double", "real", "number"], "Float"),
    (&["boolean"], "Bool"),
    (&["str", "char", "text"], "String"),
    (&["unit", "void"], "()"),
    (&["maybe", "optional"], "Option"),
];

fn translations(name: &str) -> impl Iterator<Item = &'static str> {
    VALUES.iter().filter(move |(theirs, _)| theirs.contains(&name)).flat_map(|(_, ours)| ours.iter().copied())
}

/// The built-ins that a method, or a member of a module, might be.
fn builtins_for(member: &str) -> Vec<&'static str> {
    let spellings =
        ["{}", "string_{}", "{}_float", "int_{}", "float_{}"].map(|form| form.replace("{}", member));
    let own = spellings.iter().filter_map(|name| library::find(name)).map(|entry| entry.name);
    own.chain(translations(member)).collect()
}

/// `len` to `length`, `Integer` to `Int`, and `not(x)` to `!x`.
pub fn name(p: &mut Proposals, node: NodeId) {
    if !p.is_unbound(node) {
        return;
    }
    let name = p.tree.name(node);
    if p.tree.sort(node) == Sort::Type {
        for (_, ours) in TYPES.iter().filter(|(theirs, _)| theirs.contains(&&*name.to_lowercase())) {
            p.add_respelling(node, ours, Likeness::Foreign);
        }
    } else if let Some(call) = p.call_of(node).filter(|_| name == "not") {
        let mut edits = vec![replace(p.bytes(node), "!")];
        if p.is_atom(call.argument) {
            edits.extend(p.tokens(call.node).into_iter().map(|bracket| replace(bracket, "")));
        }
        p.add(Change::Idiom, call.node, edits);
    } else {
        for ours in translations(name).chain(builtins_for(name)) {
            p.add_respelling(node, ours, Likeness::Foreign);
        }
    }
}

/// `List.length` to `length`, `Shape.Dot` to `Dot`, and `List.map(f, xs)` to `map(xs, f)`.
pub fn module(p: &mut Proposals, node: NodeId) {
    let Expression::Projection(projection) = p.tree.expression(node) else { return };
    if !p.is_unbound(projection.tuple) {
        return;
    }
    let items = p.call_of(node).map_or(&[][..], |call| p.tree.arguments(call.node));
    let member = p.tree.spell(projection.label);
    p.add_replacement(node, p.bytes(node), member, Likeness::Foreign);
    for builtin in builtins_for(member) {
        p.add_replacement(node, p.bytes(node), builtin, Likeness::Foreign);
        if let [others @ .., last] = items {
            let moved = std::iter::once(last).chain(others).zip(items);
            let mut edits: Vec<_> =
                moved.map(|(&term, &place)| replace(p.bytes(place), p.text(term))).collect();
            edits.push(replace(p.bytes(node), builtin));
            p.add(Change::Idiom, node, edits);
        }
    }
}

/// `s.length` to `string_length(s)`, and `xs.map(f)` to `map(xs, f)`.
pub fn method(p: &mut Proposals, node: NodeId) {
    let Expression::Projection(projection) = p.tree.expression(node) else { return };
    if !matches!(p.checked.fault_at(node), Some(Fault::MissingLabel)) {
        return;
    }
    let (receiver, member) = (p.bytes(projection.tuple), p.tree.spell(projection.label));
    let (end, rest) = match p.call_of(node) {
        Some(call) if p.tree.is_empty_argument(call.argument) => (p.bytes(call.node).end, ")"),
        Some(call) => (p.first_token(call.node).end, ", "),
        None => (p.bytes(node).end, ")"),
    };
    let own = p.in_scope(node, Sort::Pattern).iter().any(|&binder| p.tree.name(binder) == member);
    for function in own.then_some(member).into_iter().chain(builtins_for(member)) {
        let after = replace(Bytes { start: receiver.end, end }, rest);
        p.add(Change::Idiom, node, [insert(receiver.start, format!("{function}(")), after]);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn names_are_translated() {
        mends("«len→string_length»(\"abc\")");
        mends("«str→string_of_float»(1.5)");
        mends("fun b : «Boolean→Bool» -> b");
        mends("fun b : Bool -> «not(b)→!b»");
    }

    #[test]
    fn there_are_no_modules() {
        mends("«String.length→string_length»(\"abc\")");
        mends("«List.map(abs, [1])→map([1], abs)»");
    }

    #[test]
    fn there_are_no_methods() {
        mends("«\"abc\".length→string_length(\"abc\")»");
        mends("«[1].map(abs)→map([1], abs)»");
    }
}
