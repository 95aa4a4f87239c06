//! A name that is wrong where it is bound, and so wherever it is used.

use super::Proposals;
use crate::check::{Fault, names_in_scope};
use crate::fix::change::Change;
use crate::fix::edits::replace;
use crate::library;
use crate::program::Program;
use crate::syntax::ast::{Expression, Form, Type};
use crate::syntax::{NodeId, Sort, TextEdit};
use crate::types::Con;

fn with_first_letter(name: &str, case: fn(&str) -> String) -> String {
    let (first, rest) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
    case(first) + rest
}

fn respell(p: &Proposals, places: &[NodeId], new: &str) -> Vec<TextEdit> {
    places.iter().map(|&place| replace(p.first_token(place), new)).collect()
}

/// `let Total = 1 in Total` to `let total = 1 in total`. In an arm, a capital that nothing uses is more likely
/// a constructor that was never declared.
pub fn capital_variable(p: &mut Proposals, node: NodeId) {
    if !matches!(p.checked.fault_at(node), Some(Fault::UnboundConstructor)) {
        return;
    }
    let places = p.unbound_namesakes(node);
    let is_variable = |&place: &NodeId| {
        let form = p.tree.ancestors(place).find(|&up| p.tree.sort(up) != Sort::Pattern);
        match form.filter(|&form| form != place).map(|form| p.tree.form(form)) {
            Some(Form::Arm(arm)) => places.iter().any(|&other| p.tree.contains(arm.body, other)),
            other => other.is_some(),
        }
    };
    let Some(&binder) = places.iter().find(|place| is_variable(place)) else { return };
    let edits = respell(p, &places, &uncapitalised(p.tree.name(node)));
    p.add(
        Change::Rename { old: p.tree.name(node).into(), new: uncapitalised(p.tree.name(node)) },
        node,
        edits,
    );

    let pattern =
        p.tree.ancestors(binder).take_while(|&up| p.tree.sort(up) == Sort::Pattern).last().unwrap_or(binder);
    let others =
        p.tree.descendants(pattern).filter(|&it| p.tree.sort(it) == Sort::Pattern && p.is_unbound(it));
    let all = others.flat_map(|it| respell(p, &p.unbound_namesakes(it), &uncapitalised(p.tree.name(it))));
    let edits: Vec<TextEdit> = all.collect();
    p.add(Change::UncapitaliseVariables, node, edits);
}

fn uncapitalised(name: &str) -> String {
    if name.contains(char::is_lowercase) {
        with_first_letter(name, str::to_lowercase)
    } else {
        name.to_lowercase()
    }
}

/// `type T = red + green` to `type T = Red + Green`, with every use of those names.
pub fn small_variants(p: &mut Proposals, node: NodeId) {
    let Type::Sum(sum) = p.tree.written_type(node) else { return };
    let is_small = |&&variant: &&NodeId| matches!(p.tree.written_type(variant), Type::Name(_));
    let names: Vec<_> = sum.variants.iter().filter(is_small).map(|&variant| p.tree.symbol(variant)).collect();
    if names.is_empty() {
        return;
    }
    let places = p
        .tree
        .descendants(p.tree.root())
        .filter(|&place| p.tree.token_range(place).len() == 1 && names.contains(&p.tree.symbol(place)));
    let edits: Vec<_> =
        places.map(|it| replace(p.bytes(it), with_first_letter(p.text(it), str::to_uppercase))).collect();
    p.add(Change::CapitaliseVariants, node, edits);
}

/// The binder that the variable at `node` refers to, if that is no function and hides one of its name.
pub fn hidden_function(
    program: &Program,
    mut is_function: impl FnMut(NodeId) -> bool,
    node: NodeId,
) -> Option<NodeId> {
    let tree = &program.tree;
    let Expression::Variable(name) = tree.expression(node) else { return None };
    let binder = program.facts(node).binder.filter(|&binder| !is_function(binder))?;
    let form = tree.ancestors(binder).find(|&up| matches!(tree.form(up), Form::Expression(_)))?;
    let is_namesake = |&other: &NodeId| tree.symbol(other) == name && tree.sort(other) == Sort::Pattern;
    let hides_function = match names_in_scope(tree, &program.statics, form).into_iter().find(is_namesake) {
        Some(hidden) => is_function(hidden),
        None => library::find(tree.spell(name))
            .is_some_and(|entry| matches!(entry.general, library::Signature::Arrow(..))),
    };
    hides_function.then_some(binder)
}

/// `fun length -> length(xs) > length` to `fun length2 -> length(xs) > length2`.
pub fn hiding_name(p: &mut Proposals, node: NodeId) {
    let is_function = |binder| p.checked.head(binder) == Some(Con::Arrow);
    let called = p.call_of(node).and_then(|_| hidden_function(&p.checked.program, is_function, node));
    let Some(binder) = called else { return };
    let everything = || p.tree.descendants(p.tree.root());
    let is_value =
        |&it: &NodeId| p.checked.program.facts(it).binder == Some(binder) && p.call_of(it).is_none();
    let places: Vec<NodeId> = everything().filter(is_value).chain([binder]).collect();
    let mut names = (2..).map(|number| format!("{}{number}", p.text(node)));
    if let Some(new) = names.find(|name| everything().all(|other| p.tree.name(other) != name)) {
        let edits = respell(p, &places, &new);
        p.add(Change::Unhide { old: p.text(node).into(), new }, binder, edits);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_variable_has_a_small_letter() {
        mends("let «Total = 10 in Total + Total→total = 10 in total + total»");
        mends("case [1] | [] => 0 | «H :: T => H→h :: t => h» end");
        mends("fun «MAX : Int -> MAX→max : Int -> max»");
    }

    #[test]
    fn a_variant_has_a_capital() {
        mends("type Light = «red + green in [red]→Red + Green in [Red]»");
    }

    #[test]
    fn a_name_stops_hiding_a_function() {
        mends("fun (xs : [Int], «length→length2» : Int) -> length(xs) > «length→length2»");
        mends("let f = fun n : Int -> n in case [1] | [] => 0 | «f→f2» :: _ => f(«f→f2») end");
        mends("let f = fun n : Int -> n in fun «f→f2» : Int -> f(«f→f2»)");
    }
}
