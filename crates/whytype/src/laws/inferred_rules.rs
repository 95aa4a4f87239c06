//! Holds the rules that are shown for inferred types to the solver: each use of a rule is an instance of it.

use super::{runner, unannotated};
use crate::{Document, Query, RuleText, RuleUse};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The type in each judgement, without parentheses, which depend on where a type stands.
fn types(rule: &RuleText) -> Vec<String> {
    let types = rule.premises.iter().chain([&rule.conclusion]).filter_map(|it| it.split_once(" ⇔ "));
    types.map(|(_, rest)| rest.split(" ⊣ ").next().unwrap().replace(['(', ')'], "")).collect()
}

fn element(list: &str) -> Option<&str> {
    list.strip_prefix('[')?.strip_suffix(']')
}

/// `None` if it takes more than putting types for letters to tell, as with several items, or a `forall`.
fn is_instance(rule: &RuleUse) -> Option<bool> {
    let (general, instance) = (types(&rule.general), types(&rule.instance));
    let is_spelt_out = |ty: &String| !["…", "...", "forall"].iter().any(|mark| ty.contains(mark));
    let binds = |rule: &RuleText| rule.premises.iter().filter(|premise| premise.contains('⊣')).count();
    if (general.len(), binds(&rule.general)) != (instance.len(), binds(&rule.instance))
        || !general.iter().chain(&instance).all(is_spelt_out)
    {
        return None;
    }
    let is_letter = |word: &str| word.starts_with(['τ', 'b']) && !word.contains([' ', '[']);
    let pairs = general
        .iter()
        .zip(&instance)
        .map(|(stated, ty)| element(stated).zip(element(ty)).unwrap_or((stated, ty)));
    let meanings: BTreeMap<&str, &str> = pairs.filter(|&(stated, _)| is_letter(stated)).collect();
    let fill = |piece: &str| {
        let (word, after) = piece.split_at(piece.trim_end_matches([' ', '[', ']', ',']).len());
        Some(format!("{}{after}", if is_letter(word) { meanings.get(word)? } else { word }))
    };
    let filled = general.iter().map(|ty| ty.split_inclusive([' ', '[', ']', ',']).map(fill).collect());
    Some(filled.collect::<Option<Vec<String>>>()? == instance)
}

/// Judges the steps of each term, unless the program has a problem. Gives the names of the rules that it judged.
fn rules_are_used_as_stated(text: &str) -> Result<BTreeSet<&'static str>, String> {
    let (document, mut judged) = (Document::new(text).unwrap(), BTreeSet::new());
    if !document.report().diagnostics.is_empty() || !document.conflicts().is_empty() {
        return Ok(judged);
    }
    let (tree, query) = (&document.program.tree, Query { rules: Some(true), ..Query::default() });
    for span in tree.descendants(tree.root()).map(|node| document.program.span(node)) {
        let steps = document.inferred_slice(span, &query).unwrap().steps;
        // Outside its `type`, an alias prints as its definition.
        for rule in steps.iter().flat_map(|step| &step.rules).filter(|rule| rule.name != "Type") {
            match is_instance(rule) {
                Some(true) => _ = judged.insert(rule.name),
                Some(false) => return Err(format!("{text}\n{span:?}\n{rule:#?}")),
                None => {}
            }
        }
    }
    Ok(judged)
}

#[test]
fn generated_programs_use_the_rules_as_they_are_stated() {
    let check = |text: String| rules_are_used_as_stated(&text).map(drop).map_err(TestCaseError::fail);
    runner(300).run(&unannotated::programs(), check).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn the_rules_that_differ_from_the_checkers_are_used_as_they_are_stated() {
    let text = "let f = fun (x, y) -> if x == 1 then x :: y @ [x] else y in
        fun o -> case o | Some(n) => f(-n, []) | _ => [] end";
    let judged = rules_are_used_as_stated(text).unwrap_or_else(|fault| panic!("{fault}"));
    for rule in ["Append", "Bind", "Call", "Case", "Equality", "If", "Let", "List", "Var"] {
        assert!(judged.contains(rule), "{rule} is not among {judged:?}");
    }
}
