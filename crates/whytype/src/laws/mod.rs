//! The five laws of slices, tested against the slow definition.

mod casts;
mod corpus;
mod fixes;
mod generate;
mod inference;
mod inferred_rules;
mod judge;
mod marking;
mod namesakes;
mod recursive;
// The programs that the laws of running use, which split and join many casts.
#[path = "../../tests/run_laws/generate.rs"]
mod running;
mod steps;
mod unannotated;

use crate::check::{Fault, Problem};
use crate::syntax::ast::{Expression, Form, Pattern, Type};
use crate::syntax::{self, Kind, NodeId, Sort};
use crate::{Document, Query, Severity, Side, SideKind, Slice, Span, Terms};
use judge::Checked;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::collections::BTreeSet;
use strum::VariantNames;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn runner(cases: u64) -> TestRunner {
    TestRunner::new(Config {
        cases: setting("WHYTYPE_CASES", cases) as u32,
        rng_seed: RngSeed::Fixed(setting("WHYTYPE_SEED", 1)),
        failure_persistence: None,
        max_shrink_iters: 500,
        ..Config::default()
    })
}

fn programs() -> impl Strategy<Value = String> {
    (prop::collection::vec(any::<u8>(), 0..300), any::<bool>())
        .prop_map(|(tape, mistakes)| generate::program(&tape, mistakes))
}

/// One question about one program, to hold answers against.
struct Trial<'a> {
    document: &'a Document,
    original: &'a Checked,
    focus: NodeId,
    side: Side,
}

impl Trial<'_> {
    fn ask(&self, query: &Query) -> Slice {
        self.document.slice(self.document.program.span(self.focus), self.side, query).unwrap()
    }

    fn require(&self, holds: bool, law: &str, slice: &Slice) -> Result<(), String> {
        let (text, bytes) = (self.document.text(), self.original.tree.bytes(self.focus));
        let (start, end) = (bytes.start as usize, bytes.end as usize);
        holds.then_some(()).ok_or_else(|| {
            let printed = self.document.sliced_program(slice.terms()).program;
            let marked = format!("{}⟦{}⟧{}", &text[..start], &text[start..end], &text[end..]);
            format!("{law}\n{marked}\n{:?} {} of {}\n{printed}", self.side, slice.query, slice.ty)
        })
    }

    /// Law 1, and law 2 if the slice `is_minimal`.
    fn judge(&self, slice: &Slice, is_minimal: bool) -> Result<(), String> {
        let query = syntax::parse_type(&slice.query).unwrap();
        let focus = judge::address(&self.original.tree, self.focus);
        let mut sliced = Checked::new(&self.document.sliced_program(slice.terms()).program);
        self.require(
            query.errors.is_empty() && sliced.answers(&focus, self.side, &query, true),
            "not valid",
            slice,
        )?;
        let is_faithful =
            sliced.changed_names(self.original).iter().all(|&name| sliced.is_frame(name, &focus));
        self.require(is_faithful, "a name changes its meaning", slice)?;
        self.judge_steps(slice, &mut sliced)?;
        for text in if is_minimal { sliced.smaller(&focus) } else { Vec::new() } {
            let mut smaller = Checked::new(&text);
            let is_enough = smaller.answers(&focus, self.side, &query, false)
                && smaller.changed_names(&sliced).is_empty()
                && namesakes::are_told_apart(self.document, &smaller.tree);
            self.require(!is_enough, &format!("not minimal, as this will do:\n{text}"), slice)?;
        }
        Ok(())
    }

    /// Laws 1 to 4, for the whole type and each of its components.
    fn all_laws(&self, unfolded: Vec<String>) -> Result<Slice, String> {
        let base = Query { unfolded: Some(unfolded), ..Query::default() };
        let whole = self.ask(&base);
        self.judge(&whole, true)?;
        let paths: BTreeSet<&String> = whole.tokens.iter().filter_map(|token| token.path.as_ref()).collect();
        let mut questions: Vec<Vec<String>> = paths.iter().map(|&path| vec![path.clone()]).collect();
        // That a sum has no other variants is asked by naming all that it has.
        for sum in
            whole.tokens.iter().filter(|token| token.text == "+").filter_map(|token| token.path.as_ref())
        {
            let is_variant = |path: &&&String| path.rsplit_once('.').map_or("", |(parent, _)| parent) == sum;
            questions.push(paths.iter().filter(is_variant).map(|&path| path.clone()).collect());
        }
        let mut joined = Terms::default();
        let is_name = |path: &String| {
            let is_alias = whole.tokens.iter().any(|token| token.alias && token.path.as_ref() == Some(path));
            is_alias && base.unfolded.as_ref().unwrap().contains(path)
        };
        for parts in questions.into_iter().filter(|parts| !parts.iter().any(is_name)) {
            let part =
                self.ask(&Query { parts: Some(parts), within: Some(vec![base.clone()]), ..base.clone() });
            if part.terms() != whole.terms() {
                self.judge(&part, true)?;
            }
            self.require(part.terms().is_within(whole.terms()), "not nested", &part)?;
            joined = joined.join(part.terms());
        }
        // Laws 2 and 4 contradict each other where an error has to stay, but only for two components together.
        let (tree, non_monotone) = (&self.original.tree, &self.document.program.statics.non_monotone);
        let keeps_an_error = |node| {
            non_monotone.iter().any(|&term| tree.contains(term, node) && tree.contains(term, self.focus))
        };
        let is_excused = whole.terms().beyond(&joined).any(keeps_an_error);
        self.require(&joined == whole.terms() || is_excused, "not reconstructable", &whole)?;
        Ok(whole)
    }

    fn run(&self) -> Result<(), String> {
        let whole = self.all_laws(Vec::new())?;
        let aliases: Vec<String> =
            whole.tokens.iter().filter(|token| token.alias).filter_map(|token| token.path.clone()).collect();
        if !aliases.is_empty() {
            self.all_laws(aliases)?;
        }
        self.judge_picks(&whole)?;
        let by_text = self.ask(&Query { text: Some(whole.query.clone()), ..Query::default() });
        self.require(by_text.terms() == whole.terms(), "differs when asked as text", &by_text)?;
        let everything = self.ask(&Query { all: Some(true), ..Query::default() });
        self.require(whole.terms().is_within(everything.terms()), "not among all sources", &whole)?;
        if whole.more {
            let other = self.ask(&Query { alternative: Some(1), ..Query::default() });
            self.require(other.terms() != whole.terms(), "no other slice", &other)?;
            self.require(other.terms().is_within(everything.terms()), "not among all sources", &other)?;
            self.judge(&other, true)?;
        }
        Ok(())
    }
}

/// Laws 1 to 4 at every term of `text`.
fn obeys_laws(text: &str) -> Result<(), String> {
    let (document, original) = (Document::new(text).unwrap(), Checked::new(text));
    let tree = &original.tree;
    for focus in
        tree.descendants(tree.root()).filter(|&node| document.term_at(document.program.span(node)) == node)
    {
        for side in [Side::Synthesis, Side::Analysis] {
            Trial { document: &document, original: &original, focus, side }.run()?;
        }
    }
    // The sides of an error are slices too, unless they rest on what no slice can keep: a label that
    // is implied or misplaced at the focus, or the first look at a recursive definition.
    for (finding, position) in document.findings.iter().zip(0..).filter(|_| !document.program.statics.assumes)
    {
        let Some(Problem { fault: Fault::Mismatch { .. } | Fault::Branches(..), node }) = finding.problem
        else {
            continue;
        };
        let explanation = document.explain(position).unwrap();
        for (slice, &kind) in explanation.sides.iter().zip(&explanation.kinds) {
            let side = if kind == SideKind::Expected { Side::Analysis } else { Side::Synthesis };
            let focus = document.term_at(slice.focus);
            let is_as_written =
                document.program.facts(node).implied_labels == 0 && tree.kind(node) != Kind::Labelled;
            if side == Side::Synthesis || is_as_written {
                Trial { document: &document, original: &original, focus, side }.judge(slice, true)?;
            }
        }
    }
    Ok(())
}

#[test]
fn generated_programs_obey_the_laws() {
    let outcome = runner(150).run(&programs(), |text| obeys_laws(&text).map_err(TestCaseError::fail));
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn recursive_functions_without_annotations_obey_the_laws() {
    let outcome =
        runner(80).run(&recursive::programs(), |text| obeys_laws(&text).map_err(TestCaseError::fail));
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn the_generator_reaches_every_form() {
    let seen = std::cell::RefCell::new(BTreeSet::new());
    let note = |feature: String| seen.borrow_mut().insert(feature);
    let survey = |text: String| {
        let document = Document::new(&text).unwrap();
        let (program, tree) = (&document.program, &document.program.tree);
        prop_assert!(tree.errors.is_empty(), "{text}");
        let is_ill_typed =
            document.report().diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        note(if is_ill_typed { "ill-typed" } else { "well-typed" }.into());
        for node in tree.descendants(tree.root()) {
            match tree.form(node) {
                Form::Expression(form) => note(format!("Expression {}", <&str>::from(form))),
                Form::Pattern(form) => note(format!("Pattern {}", <&str>::from(form))),
                Form::Type(form) => note(format!("Type {}", <&str>::from(form))),
                Form::TypeBinder(_) | Form::Arm(_) => false,
            };
            if tree.is_definition(node) {
                note("definition with parameters".into());
            }
            if program.facts(node).spreads {
                note("several type arguments".into());
            }
            let slice = document.slice(program.span(node), Side::Synthesis, &Query::default()).unwrap();
            let binders: Vec<_> = tree
                .descendants(tree.root())
                .filter(|&node| slice.terms().has(node))
                .filter_map(|node| program.facts(node).binder)
                .collect();
            if slice.more {
                note("join".into());
            }
            if binders.iter().any(|&binder| {
                tree.sort(binder) == Sort::Pattern
                    && binders.iter().filter(|&&other| other == binder).count() > 1
            }) {
                note("shared variable".into());
            }
            if tree.kind(node) == Kind::Tuple && program.statics.slot(node, 0) != 0 {
                note("reordered tuple".into());
            }
        }
        Ok(())
    };
    runner(1_000).run(&programs(), survey).unwrap();
    let forms =
        [("Expression", Expression::VARIANTS), ("Pattern", Pattern::VARIANTS), ("Type", Type::VARIANTS)];
    // Syntax errors are left to the test of damaged programs.
    let forms = forms.into_iter().flat_map(|(sort, forms)| {
        forms
            .iter()
            .filter(|&&form| !matches!(form, "Invalid" | "Adjacent"))
            .map(move |form| format!("{sort} {form}"))
    });
    let features = [
        "well-typed",
        "ill-typed",
        "join",
        "shared variable",
        "reordered tuple",
        "definition with parameters",
        "several type arguments",
    ]
    .map(String::from);
    let missed: Vec<String> =
        forms.chain(features).filter(|feature| !seen.borrow().contains(feature)).collect();
    assert_eq!(missed, Vec::<String>::new());
}

/// Law 5, on programs with a piece cut out or moved.
#[test]
fn every_position_of_a_damaged_program_has_an_answer() {
    let damaged = (programs(), any::<[prop::sample::Index; 3]>()).prop_map(|(text, cuts)| {
        let characters: Vec<char> = text.chars().collect();
        let [start, length, source] = cuts.map(|cut| cut.index(characters.len()));
        let moved = characters[source..].iter().take(length % 7);
        characters[..start]
            .iter()
            .chain(moved)
            .chain(characters[start..].iter().skip(length % 13))
            .collect::<String>()
    });
    let is_total = |text: String| {
        let document = Document::new(&text).unwrap();
        let length = text.encode_utf16().count() as u32;
        for offset in 0..=length {
            let cursor = Span(offset, offset);
            for side in [Side::Synthesis, Side::Analysis] {
                let slice = document.slice(cursor, side, &Query::default()).unwrap();
                prop_assert_eq!(slice.focus, document.focus(cursor).span);
                prop_assert!(slice.spans.windows(2).all(|pair| pair[0].span.1 <= pair[1].span.0));
                prop_assert!(slice.spans.iter().all(|lit| lit.span.0 < lit.span.1 && lit.span.1 <= length));
            }
        }
        for position in 0..document.report().diagnostics.len() {
            prop_assert!(document.explain(position as u32).is_some(), "{text}");
        }
        Ok(())
    };
    runner(150).run(&damaged, is_total).unwrap();
}

#[test]
fn an_alias_that_is_recursive_through_an_instance_keeps_that_name() {
    let text = "type Box(e) = Empty + Full(e) in type U = (Box(Box(U)), Box(Int)) in 0";
    obeys_laws(text).unwrap_or_else(|fault| panic!("{fault}"));
}

#[test]
fn a_constructor_may_do_without_the_recursive_alias_that_is_expected_of_it() {
    for text in [
        "type V = Option(V) in let g = fun x : V -> x in g(Some(None))",
        "type Box(e) = Empty + Full(e) in type V = Box(V) in let Full(x) : V = Full(Empty) in x",
    ] {
        obeys_laws(text).unwrap_or_else(|fault| panic!("{fault}"));
    }
}

#[test]
fn steps_are_so_through_branches_that_agree_only_once_their_labels_are_in_order() {
    let first = "case ? | 0 => (x=None, y=Some(())) | _ => (None, ?) end";
    let second = "if ? then (y=Some(()), x=None) else (y=None@<()>, x=Some(!true))";
    obeys_laws(&format!("let (x=a, y=b) = (if ? then ({first}) else ({second})) in a"))
        .unwrap_or_else(|fault| panic!("{fault}"));
}

#[test]
fn all_sources_hold_each_slice_through_an_ill_typed_recursive_function() {
    for body in [
        "if ? then (if ? then ? else 1) else (if ? then case n | 0 => (if ? then f(n) else (f(n), 1)) | 1 => f(n) | _ => 2.5 end else 1)",
        "if ? then f(n) *. 2.5 else (if ? then 2.5 else (if ? then ? else (if ? then (f(n), 1) else (2.5, ?))))",
    ] {
        obeys_laws(&format!("let f = fun n -> {body} in f")).unwrap_or_else(|fault| panic!("{fault}"));
    }
}

#[test]
fn a_slice_keeps_an_error_that_a_recursive_type_depends_on() {
    let text = "let f = fun n -> if ? then 2.5 else if ? then 1.5 else f(n) + 1 in f";
    obeys_laws(text).unwrap_or_else(|fault| panic!("{fault}"));
    for (before, omitted) in [("", ""), ("let a = (1, 2) in a; ", "let ? = ? in ?; ")] {
        let text = before.repeat(5_000) + text;
        let (document, call) = (Document::new(&text).unwrap(), text.find("f(n)").unwrap() as u32);
        let slice = document.slice(Span(call, call + 4), Side::Synthesis, &Query::default()).unwrap();
        assert_eq!(
            document.sliced_program(slice.terms()).program.strip_prefix(&omitted.repeat(5_000)),
            Some("let f = fun ? -> if ? then 2.5 else if ? then 1.5 else f(?) + ? in ?")
        );
    }
}
