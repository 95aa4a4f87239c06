//! The laws of inference: its slices are valid, minimal and total (6), and its types are sound (7).

use super::judge::{Checked, address};
use super::{programs, runner, steps, unannotated};
use crate::fix::testing::edited;
use crate::syntax::ast::Expression;
use crate::syntax::{self, Kind, NodeId, Sort, Tree};
use crate::{Document, Query, Run, Severity, Slice, Span, TypeToken};
use proptest::prelude::*;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    holds.then_some(()).ok_or_else(fault)
}

/// The generators call their own type variables `r`, `s` and `t`.
fn is_variable(token: &TypeToken) -> bool {
    token.path.is_some() && token.text.len() == 1 && ("a"..="q").contains(&token.text.as_str())
}

/// The type `ty` with `?` for each variable, and the paths of each variable among its `tokens`.
fn without_variables(ty: &str, tokens: &[TypeToken]) -> (Tree, Vec<Vec<String>>) {
    let mut groups: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for token in tokens.iter().filter(|token| token.asked && is_variable(token)) {
        groups.entry(&token.text).or_default().extend(token.path.clone());
    }
    let words = ty.split_inclusive(|it: char| !it.is_alphanumeric());
    let blank = |word: &str| match word.split_at_checked(1) {
        Some((name, rest))
            if groups.contains_key(name)
                && !rest.starts_with(|it: char| it.is_alphanumeric() || it == '=') =>
        {
            format!("?{rest}")
        }
        _ => word.into(),
    };
    let query = syntax::parse_type(&words.map(blank).collect::<String>()).unwrap();
    (query, groups.into_values().collect())
}

/// The law of derivations, with inference in the checker's place. `ask` gives the slice, narrowed to any step.
fn judge_steps(
    document: &Document,
    sliced: &mut Checked,
    conflict: Option<(&[usize], usize)>,
    ask: impl Fn(Option<String>) -> Slice,
) -> Result<(), String> {
    let slice = ask(None);
    steps::is_well_formed(&slice)?;
    for step in &slice.steps {
        let Some(ty) = step.ty.as_ref().filter(|ty| !ty.contains('…')) else { continue };
        let picked = ask(Some(step.id.clone()));
        require(steps::narrows(&picked, &slice), || format!("picking {} goes wrong", step.id))?;
        let (query, groups) = without_variables(ty, &picked.picked.unwrap().tokens);
        // The first step looks inside any parentheses, which the slice may omit.
        let code = document.term_at(if step.depth == 0 { slice.focus } else { step.span });
        let shape = sliced.type_of(&address(&document.program.tree, code), conflict);
        let is_so = shape.is_some_and(|shape| sliced.is_instance(shape, &query, &groups, true));
        require(is_so, || format!("this is not so in the slice: {} ({}: {ty})", step.text, step.id))?;
    }
    Ok(())
}

/// Laws 1 and 2, with inference in the checker's place.
fn judge(document: &Document, original: &Checked, focus: NodeId, asked: &Query) -> Result<Slice, String> {
    let ask = |step: Option<String>| {
        let query = Query { rules: Some(step.is_some()), step, ..asked.clone() };
        document.inferred_slice(document.program.span(focus), &query).unwrap()
    };
    let slice = ask(None);
    let (query, groups) = without_variables(&slice.query, &slice.tokens);
    let (place, was_hole) = (address(&original.tree, focus), original.tree.kind(focus) == Kind::Hole);
    let printed = document.sliced_program(slice.terms()).program;
    let fault = |what: &str| {
        let Span(start, end) = slice.focus;
        let term = original.tree.text(focus);
        format!(
            "{what}\n{}\n`{term}` at {start}..{end}: {} of {}\n{printed}",
            document.text(),
            slice.query,
            slice.ty
        )
    };
    let infers = |program: &mut Checked, by_meaning| {
        let shape = program.inferred(&place, was_hole);
        shape.is_some_and(|shape| program.is_instance(shape, &query, &groups, by_meaning))
    };
    let mut sliced = Checked::new(&printed);
    require(infers(&mut sliced, true), || fault("not valid"))?;
    require(sliced.changed_names(original).is_empty(), || fault("a name changes its meaning"))?;
    judge_steps(document, &mut sliced, None, ask).map_err(|what| fault(&what))?;
    for text in sliced.smaller(&place) {
        let mut smaller = Checked::new(&text);
        let is_enough = infers(&mut smaller, false) && smaller.changed_names(&sliced).is_empty();
        require(!is_enough, || fault(&format!("not minimal, as this will do:\n{text}")))?;
    }
    Ok(slice)
}

/// At every `stride`th term, for the whole type and for its last component.
fn inferred_slices_obey_the_laws(text: &str, stride: usize) -> Result<(), String> {
    let (document, original) = (Document::new(text).unwrap(), Checked::new(text));
    let tree = &original.tree;
    let is_term = |&node: &NodeId| {
        matches!(tree.sort(node), Sort::Expression | Sort::Pattern)
            && document.term_at(document.program.span(node)) == node
    };
    for focus in tree.descendants(tree.root()).filter(is_term).skip(text.len() % stride).step_by(stride) {
        let whole = judge(&document, &original, focus, &Query::default())?;
        let paths: BTreeSet<&String> = whole.tokens.iter().filter_map(|token| token.path.as_ref()).collect();
        if let Some(&last) = paths.last().filter(|last| !last.is_empty()) {
            let query = Query { parts: Some(vec![last.clone()]), ..Query::default() };
            judge(&document, &original, focus, &query)?;
        }
    }
    Ok(())
}

/// Gives the number of conflicts.
fn conflicts_obey_the_laws(text: &str) -> Result<usize, String> {
    let (document, original) = (Document::new(text).unwrap(), Checked::new(text));
    let (count, tree) = (document.conflicts().len(), &original.tree);
    // Omitting a label or a `_` can make another conflict. Elsewhere, an omission has to leave none at all.
    let can_gain_conflict = tree
        .descendants(tree.root())
        .any(|node| tree.labelled(node).is_some() || matches!(tree.expression(node), Expression::Deferred));
    for position in 0..count as u32 {
        let printed = document.sliced_program(&document.conflict_terms(position).unwrap()).program;
        let fault = |what: &str| format!("{what}\n{text}\nconflict {position}:\n{printed}");
        let mut sliced = Checked::new(&printed);
        let mut places = sliced.clash_places();
        require(!places.is_empty(), || fault("the conflict is lost"))?;
        require(sliced.changed_names(&original).is_empty(), || fault("a name changes its meaning"))?;
        for text in sliced.with_one_omitted() {
            let mut smaller = Checked::new(&text);
            if smaller.changed_names(&sliced).is_empty() {
                let left = smaller.clash_places();
                places
                    .retain(|place| if can_gain_conflict { !left.contains(place) } else { left.is_empty() });
            }
            require(!places.is_empty(), || fault(&format!("not minimal, as this will do:\n{text}")))?;
        }
        let sides = document.explain_conflict(position).unwrap().sides;
        require(sides.iter().all(|side| !side.spans.is_empty()), || fault("a side is dark"))?;
        let marked = address(&original.tree, document.term_at(sides[0].focus));
        for side in [0, 1] {
            let ask = |step: Option<String>| {
                let query = Query { rules: Some(step.is_some()), step, ..Query::default() };
                document.explain_side(document.findings.len() as u32 + position, side, &query).unwrap()
            };
            judge_steps(&document, &mut sliced, Some((&marked, side as usize)), ask)
                .map_err(|what| fault(&what))?;
        }
    }
    Ok(count)
}

#[test]
fn inferred_slices_are_valid_and_minimal() {
    let check = |text: String| inferred_slices_obey_the_laws(&text, 7).map_err(TestCaseError::fail);
    runner(40).run(&unannotated::programs(), check).unwrap_or_else(|error| panic!("{error}"));
    runner(40).run(&programs(), check).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn the_slice_of_a_conflict_has_it_and_nothing_more() {
    let conflicts = Cell::new(0);
    let check = |text: String| {
        conflicts.set(conflicts.get() + conflicts_obey_the_laws(&text).map_err(TestCaseError::fail)?);
        Ok(())
    };
    runner(200).run(&unannotated::programs(), check).unwrap_or_else(|error| panic!("{error}"));
    runner(200).run(&programs(), check).unwrap_or_else(|error| panic!("{error}"));
    assert!(conflicts.get() >= 100, "only {} conflicts were judged", conflicts.get());
}

#[test]
fn a_tuple_of_one_labelled_item_is_lit_on_its_own_side_of_a_conflict() {
    for text in ["(fun a -> a)((x=1)) *. 2.5", "(fun (a, _) -> a)(_, 1)((x=1)) *. 2.5"] {
        assert_eq!(conflicts_obey_the_laws(text), Ok(1));
    }
}

#[test]
fn omitting_a_label_from_an_extension_makes_no_other_conflict() {
    let text = "let f = fun x -> fun y -> [x, y] in let id = fun v -> v in
        f((k=id(1), v=2) ... (k=id(3)))((id(4), id(\"a\")))";
    assert_eq!(conflicts_obey_the_laws(text), Ok(1));
}

#[test]
fn a_conflict_that_an_omission_makes_is_no_substitute() {
    let labels =
        "let (x=(x=b, y=f), y=g) = if true then (x=(x=true, y=1)) ... (y=1) else ((y=1, x=2.5), 1) in b";
    let deferred = "let id = fun v -> v in [] @ (fun (x, y) -> find_opt(id(None), fun y -> true))(_, 2)";
    for (text, source) in [(labels, "x=true"), (deferred, "id(None)")] {
        assert_eq!(conflicts_obey_the_laws(text), Ok(1));
        let document = Document::new(text).unwrap();
        let printed = document.sliced_program(&document.conflict_terms(0).unwrap()).program;
        assert!(printed.contains(source), "{printed}");
    }
}

/// Law 5, on programs with a piece cut out.
#[test]
fn every_position_of_a_damaged_program_has_an_inferred_answer() {
    let whole = prop_oneof![unannotated::programs(), programs()];
    let damaged = (whole, any::<prop::sample::Index>(), 0..9usize).prop_map(|(text, start, length)| {
        let start = start.index(text.chars().count());
        text.chars().take(start).chain(text.chars().skip(start + length)).collect::<String>()
    });
    let is_total = |text: String| {
        let document = Document::new(&text).unwrap();
        for offset in (0..=text.encode_utf16().count() as u32).skip(text.len() % 11).step_by(11) {
            let cursor = Span(offset, offset);
            let slice = document.inferred_slice(cursor, &Query::default()).unwrap();
            prop_assert_eq!(slice.focus, document.focus(cursor).span);
            prop_assert!(slice.spans.windows(2).all(|pair| pair[0].span.1 <= pair[1].span.0));
            prop_assert!(
                document.inferred(cursor).is_none_or(|it| it.ty == slice.ty || it.note.is_some()),
                "{text}"
            );
        }
        let first = document.report().diagnostics.len() as u32;
        for (position, side) in (0..document.conflicts().len() as u32).flat_map(|it| [(it, 0), (it, 1)]) {
            let clash = document.explain_side(first + position, side, &Query::default()).unwrap();
            let parts = Some(clash.tokens.iter().filter_map(|token| token.path.clone()).collect());
            let unfolded =
                Some(clash.tokens.iter().filter(|it| it.alias).filter_map(|it| it.path.clone()).collect());
            let whole =
                document.explain_side(first + position, side, &Query { parts, unfolded, ..Query::default() });
            prop_assert!(whole.is_ok() || clash.tokens.iter().any(|token| token.alias), "{text}");
        }
        Ok(())
    };
    runner(60).run(&damaged, is_total).unwrap();
}

fn is_sound(document: &Document) -> bool {
    document.conflicts().is_empty()
        && document.report().diagnostics.iter().all(|it| it.severity != Severity::Error)
}

/// Law 7. Says whether there was anything to write. Only a program that `is_complete` is run.
fn annotating_is_sound(text: &str, is_complete: bool) -> Result<bool, String> {
    let document = Document::new(text).unwrap();
    if !is_sound(&document) {
        return Ok(false);
    }
    let written = edited(text, &document.annotations());
    require(is_sound(&Document::new(&written).unwrap()), || format!("{text}\n{written}"))?;
    for text in [text, &written].into_iter().filter(|_| is_complete) {
        let mut run = Run::new(text).unwrap();
        run.step(20_000);
        require(run.outcome(100).casts.iter().all(|cast| !cast.failed), || format!("a cast fails:\n{text}"))?;
    }
    Ok(written != text)
}

#[test]
fn writing_the_inferred_types_in_adds_no_error_and_no_cast_fails() {
    let annotated = Cell::new(0);
    let check = |text: String, is_complete: bool| {
        let was_annotated = annotating_is_sound(&text, is_complete).map_err(TestCaseError::fail)?;
        annotated.set(annotated.get() + usize::from(was_annotated));
        Ok(())
    };
    runner(600)
        .run(&unannotated::programs(), |text| check(text, true))
        .unwrap_or_else(|error| panic!("{error}"));
    runner(300).run(&programs(), |text| check(text, false)).unwrap_or_else(|error| panic!("{error}"));
    assert!(annotated.get() >= 50, "only {} programs were annotated", annotated.get());
}

/// Each value reaches each use, with or without labels, through a `?`.
#[test]
fn labels_conflict_wherever_a_cast_would_fail_on_them() {
    let values = ["named", "plain", "half", "(1, 2)", "(k=1, v=2)", "(k=1) ... (v=2)", "(id(1), id(2))"];
    let uses = [
        "let (x, y) = $ in x + y",
        "let (x : Int, y) = $ in x + y",
        "let (k=x, v=y) = $ in x + y",
        "case $ | (1, y) => y | _ => 0 end",
        "let add = fun r : (k=Int, v=Int) -> r.k + r.v in add($)",
        "let add = fun r -> let (x, y) = r in x + y in add($)",
        "int_mod($)",
    ];
    let prelude = "let id = fun v -> v in let (named, plain, half) = ((k=1, v=2), (1, 2), (k=1, 2)) in";
    for (value, using) in values.iter().flat_map(|value| uses.map(|using| (value, using))) {
        let text = format!("{prelude} {}", using.replace('$', &format!("id({value})")));
        let mut run = Run::new(&text).unwrap();
        run.step(20_000);
        let failures = usize::from(run.outcome(100).casts.iter().any(|cast| cast.failed));
        assert_eq!(conflicts_obey_the_laws(&text), Ok(failures), "{text}");
        annotating_is_sound(&text, true).unwrap_or_else(|fault| panic!("{fault}"));
    }
}
