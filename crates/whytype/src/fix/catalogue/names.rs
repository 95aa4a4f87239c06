//! One name written for another.

use super::Proposals;
use super::wrappers::CONVERSIONS;
use crate::check::Fault;
use crate::fix::change::Likeness;
use crate::library;
use crate::syntax::ast::{Expression, Form};
use crate::syntax::{NodeId, Sort, is_capitalised};
use crate::types::Shape;

/// Names tried in place of one.
const MOST_NAMES: usize = 8;

/// A body of more nodes than this is taken to use all of its parameters.
const LARGEST_BODY: usize = 400;

/// Built-ins that do one job for different types.
const TWINS: [&[&str]; 6] = [
    &["abs", "abs_float"],
    &["length", "string_length"],
    &["mod", "int_mod", "float_mod"],
    &["int_compare", "float_compare", "string_compare"],
    &["concat", "append", "string_concat"],
    &["mem", "contains"],
];

/// Built-ins that do related jobs.
const RELATED: [&[&str]; 8] = [
    &["fst", "snd"],
    &["hd", "head", "tail"],
    &["fold_left", "fold_right"],
    &["map", "flat_map", "filter", "mapi"],
    &["cons", "append"],
    &["nth", "nth_opt"],
    &["find", "find_opt"],
    &["assoc", "assoc_opt"],
];

/// How many letters differ, if few enough do for `other` to be a misspelling of `name`. Capitals and
/// underscores count for nothing.
pub fn similar(name: &str, other: &str) -> Option<u32> {
    const LONGEST: usize = 64;
    let allowed = (name.len() / 3).min(3);
    if name == other || other.len() > LONGEST || other.len().abs_diff(name.len()) > allowed + 1 {
        return None;
    }
    let [name, other] = [name, other].map(|word| word.to_lowercase().replace('_', ""));
    Some(strsim::osa_distance(&name, &other)).filter(|&letters| letters <= allowed).map(|it| it as u32)
}

/// The constructors that could stand at `node`, those of the expected type first.
fn constructors<'a>(p: &Proposals<'a>, node: NodeId) -> Vec<&'a str> {
    let whole = p.call_of(node).map_or(node, |call| call.node);
    let mut names = p.checked.variants(p.checked.program.facts(whole).expected.shape);
    names.extend(p.in_scope(node, Sort::Type).into_iter().map(|variant| p.tree.name(variant)));
    names
}

/// `totl` to `total`, and `none` to `None`.
pub fn near_name(p: &mut Proposals, node: NodeId) {
    let spell = |sort| p.in_scope(node, sort).into_iter().map(|binder| p.tree.name(binder));
    let names: Vec<&str> = match p.checked.fault_at(node) {
        Some(Fault::UnboundType) => {
            spell(Sort::TypeBinder).chain(Shape::BASES.map(|base| base.0)).chain(["Option"]).collect()
        }
        Some(Fault::UnboundVariable | Fault::UnboundConstructor) => {
            let mut names = constructors(p, node);
            names.extend(["true", "false", "None", "Some"]);
            if p.tree.sort(node) == Sort::Expression {
                // Among so many, some built-in is near any short name.
                let builtins =
                    library::entries().iter().map(|entry| entry.name).filter(|name| name.len() > 3);
                names.extend(spell(Sort::Pattern).chain(builtins));
            }
            names
        }
        _ => return,
    };
    let near = names.into_iter().filter_map(|other| Some((similar(p.tree.name(node), other)?, other)));
    let mut near: Vec<(u32, &str)> = near.collect();
    near.retain(|&(letters, other)| {
        letters == 0 || is_capitalised(other) == is_capitalised(p.tree.name(node))
    });
    near.sort_by_key(|&(letters, _)| letters);
    for &(letters, name) in near.iter().take(MOST_NAMES) {
        p.add_respelling(node, name, Likeness::Spelling(letters));
    }
}

/// `abs` to `abs_float`, and `int_of_float` to `float_of_int`.
pub fn twin_builtin(p: &mut Proposals, node: NodeId) {
    let is_variable = matches!(p.tree.expression(node), Expression::Variable(_));
    if !is_variable || p.checked.program.facts(node).binder.is_some() {
        return;
    }
    let name = p.text(node);
    let conversions = CONVERSIONS.map(|conversion| conversion.0);
    let twins = TWINS.into_iter().chain([&conversions[..]]).map(|group| (group, Likeness::Twin));
    for (group, likeness) in twins.chain(RELATED.map(|group| (group, Likeness::Related))) {
        for other in group.iter().filter(|_| group.contains(&name)) {
            p.add_replacement(node, p.bytes(node), other, likeness);
        }
    }
    for (own, other) in [("int_", "float_"), ("float_", "int_")] {
        if let Some(twin) = name.strip_prefix(own).and_then(|job| library::find(&format!("{other}{job}"))) {
            p.add_replacement(node, p.bytes(node), twin.name, Likeness::Twin);
        }
    }
}

/// `rest` to `first`: another of the nearest variables, and above all a parameter that nothing uses.
pub fn other_variable(p: &mut Proposals, node: NodeId) {
    if !matches!(p.tree.expression(node), Expression::Variable(_)) {
        return;
    }
    for binder in p.in_scope(node, Sort::Pattern).into_iter().take(MOST_NAMES) {
        let (name, other) = (p.text(node), p.tree.name(binder));
        let likeness = match similar(name, other) {
            Some(_) => Likeness::Related,
            None if is_unused_parameter(p, binder) => Likeness::Unused,
            // Any name would do for one that is not defined.
            None if p.is_unbound(node) && name.len().max(other.len()) > 2 => continue,
            None => Likeness::Nearby,
        };
        p.add_replacement(node, p.bytes(node), other, likeness);
    }
}

/// Whether a `fun` or an arm binds a variable that its body never mentions.
fn is_unused_parameter(p: &Proposals, binder: NodeId) -> bool {
    let form = p.tree.ancestors(binder).find(|&up| p.tree.sort(up) != Sort::Pattern);
    let body = match form.map(|form| p.tree.form(form)) {
        Some(Form::Arm(arm)) => arm.body,
        Some(Form::Expression(Expression::Fun(function))) => function.body,
        _ => return false,
    };
    p.tree.subtree(body).len() <= LARGEST_BODY
        && p.tree.descendants(body).all(|node| p.checked.program.facts(node).binder != Some(binder))
}

/// `Square` to `Circle`, and the name of a type to one of its constructors.
pub fn other_constructor(p: &mut Proposals, node: NodeId) {
    if !p.is_constructor(node) {
        return;
    }
    let likeness = if p.names_a_type(node) { Likeness::Related } else { Likeness::Nearby };
    for name in constructors(p, node).into_iter().take(MOST_NAMES) {
        p.add_replacement(node, p.first_token(node), name, likeness);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::{fixed, mends};

    #[test]
    fn a_misspelling_is_mended_wherever_it_stands() {
        mends("let total = 1 in «totl + totl→total + total»");
        mends("«stringLength→string_length»(\"a\")");
        mends("type T = Leaf + Node(Int) in «leaf→Leaf»");
        mends("fun x : «int→Int» -> x");
    }

    #[test]
    fn a_name_out_of_scope_is_not_offered() {
        let fixed = fixed("let f : forall elem -> elem = ? in let x : elm = 1 in x");
        assert!(fixed.iter().all(|text| !text.contains("x : elem")), "{fixed:?}");
    }

    #[test]
    fn a_builtin_gives_way_to_its_twin() {
        mends("fun x : Float -> «abs→abs_float»(x) +. 1.0");
        mends("«length→string_length»(\"abc\")");
    }

    #[test]
    fn another_name_was_meant() {
        mends("fun xs : [Int] -> case xs | [] => 0 | first :: rest => abs(«rest→first») end");
        mends("type Box = + Full(Int) in case Full(1) | «Box→Full»(n) => n end");
    }
}
