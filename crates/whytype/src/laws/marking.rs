//! The marker of exercises agrees with the slicer, although it shares none of its search.

use super::{programs, recursive, runner};
use crate::exercise::{Picks, Subject, owner};
use crate::syntax::Sort;
use crate::{About, Attempt, Document, Feedback, Query, Role, Side, Slice, Span, Task};
use proptest::prelude::*;
use std::cell::Cell;

/// Each term of a program is tried only now and then, since marking checks the program once for each pick.
const TERMS_PER_PROGRAM: usize = 6;

struct Trial<'a> {
    document: &'a Document,
    subject: Subject,
    task: Task,
    slice: Slice,
}

impl Trial<'_> {
    fn mark(&self, picks: &[Span]) -> Feedback {
        self.document.mark(&self.task, &Attempt { picks: Some(picks.to_vec()), written: None }).unwrap()
    }

    fn require(&self, picks: &[Span], right: bool) -> Result<(), String> {
        let feedback = self.mark(picks);
        (feedback.right == right).then_some(()).ok_or_else(|| {
            let (document, slice) = (self.document, &self.slice);
            let (program, printed) = (&document.program, document.sliced_program(slice.terms()).program);
            let picks: Vec<_> =
                picks.iter().map(|&span| program.tree.source.slice(program.bytes_of(span))).collect();
            let (text, task, said) = (document.text(), &self.task, feedback.message);
            format!("{text}\n{task:?} {} of {}\n{printed}\n{picks:?}\n{said}", slice.query, slice.ty)
        })
    }

    /// Gives the number of sources that were dropped.
    fn run(&self) -> Result<usize, String> {
        let (document, tree) = (self.document, &self.document.program.tree);
        let owner = |span| owner(&document.program, span);
        let lit = self.slice.spans.iter().map(|lit| lit.span);
        let lit: Vec<Span> = lit.filter(|&span| self.slice.terms().has(owner(span))).collect();
        self.require(&lit, true)?;

        let sources = self.slice.spans.iter().filter(|lit| lit.role == Role::Source);
        let mut dropped = 0;
        for source in sources.map(|lit| lit.span).filter(|span| lit.contains(span)) {
            let node = owner(source);
            let others: Vec<Span> =
                lit.iter().copied().filter(|&span| !tree.contains(node, owner(span))).collect();
            // A source such as a variant cannot be dropped while its constructor is picked: it follows.
            let picks = Picks::read(&document.program, self.subject, &others);
            // Every slice keeps the forms around the focus, and inference may get the same from another of them.
            let is_free = self.subject.about == About::Inferred && tree.contains(node, self.subject.focus);
            if !picks.chosen.has(node) && !is_free {
                self.require(&others, false)?;
                dropped += 1;
            }
        }
        Ok(dropped)
    }
}

fn ask(document: &Document, span: Span, about: About, query: &Query) -> Slice {
    match about {
        About::Has => document.slice(span, Side::Synthesis, query).unwrap(),
        About::Expected => document.slice(span, Side::Analysis, query).unwrap(),
        About::Inferred => document.inferred_slice(span, query).unwrap(),
    }
}

/// The whole type and one of its components, each with its first few minimal slices.
fn queries(whole: &Slice, turn: usize) -> impl Iterator<Item = Query> {
    let paths: Vec<&String> = whole.tokens.iter().filter_map(|token| token.path.as_ref()).collect();
    let parts = [None, paths.get(turn % paths.len().max(1)).map(|&path| vec![path.clone()])];
    parts.into_iter().flat_map(|parts| {
        (0..3).map(move |number| Query {
            parts: parts.clone(),
            alternative: Some(number),
            ..Query::default()
        })
    })
}

/// The marker knows an alias by its name, as a student does, and so takes two of one name for each other.
fn has_ambiguous_alias(document: &Document, slice: &Slice) -> bool {
    let tree = &document.program.tree;
    let binders = || tree.descendants(tree.root()).filter(|&node| tree.sort(node) == Sort::TypeBinder);
    let mut aliases = slice.tokens.iter().filter(|token| token.alias && token.asked);
    aliases.any(|alias| binders().filter(|&binder| tree.name(binder) == alias.text).count() > 1)
}

/// Gives the number of sources that were dropped.
fn agrees_with_slicer(text: &str) -> Result<usize, String> {
    let document = Document::new(text).unwrap();
    let (program, tree) = (&document.program, &document.program.tree);
    let mut dropped = 0;
    for focus in tree.descendants(tree.root()).rev().step_by(tree.node_count().div_ceil(TERMS_PER_PROGRAM)) {
        let span = program.span(focus);
        for about in [About::Has, About::Expected, About::Inferred] {
            let ask = |query: &Query| ask(&document, span, about, query);
            let whole = ask(&Query::default());
            let written = Attempt { picks: None, written: Some(whole.ty.clone()) };
            let typed = document.mark(&Task::Type { span, about }, &written).unwrap();
            if !typed.right {
                return Err(format!("{text}\n{about:?} {span:?}: {}\n{}", whole.ty, typed.message));
            }
            for query in queries(&whole, focus.index()) {
                if query.alternative > Some(0) && !whole.more {
                    continue;
                }
                let slice = ask(&query);
                let is_new = Some(slice.alternative) == query.alternative;
                // The task names no alternative: each has to be accepted for the same question.
                let task = Task::Why { span, about, query: Query { alternative: None, ..query } };
                if is_new && !has_ambiguous_alias(&document, &slice) && document.prompt(&task).is_ok() {
                    dropped += Trial {
                        document: &document,
                        subject: Subject::at(program, span, about),
                        task,
                        slice,
                    }
                    .run()?;
                }
            }
        }
    }
    Ok(dropped)
}

#[test]
fn the_marker_accepts_each_minimal_slice_and_refuses_it_without_a_source() {
    let dropped = Cell::new(0);
    let trial = |text: String| {
        dropped.set(dropped.get() + agrees_with_slicer(&text).map_err(TestCaseError::fail)?);
        Ok(())
    };
    runner(40).run(&programs(), trial).unwrap_or_else(|error| panic!("{error}"));
    runner(4).run(&recursive::programs(), trial).unwrap_or_else(|error| panic!("{error}"));
    assert!(dropped.get() > 200, "only {} sources were dropped", dropped.get());
}

/// The marker agrees with the slice of the term between ⟦ and ⟧.
fn agrees_at(marked: &str, about: About) {
    let (before, rest) = marked.split_once('⟦').unwrap();
    let (term, after) = rest.split_once('⟧').unwrap();
    let document = Document::new(&[before, term, after].concat()).unwrap();
    let (span, query) = (Span(before.len() as u32, (before.len() + term.len()) as u32), Query::default());
    let slice = ask(&document, span, about, &query);
    let (subject, task) = (Subject::at(&document.program, span, about), Task::Why { span, about, query });
    Trial { document: &document, subject, task, slice }.run().unwrap_or_else(|fault| panic!("{fault}"));
}

#[test]
fn the_only_item_of_the_focus_is_not_spare() {
    agrees_at("let (⟦x=b⟧) = (x=1) in b", About::Inferred);
}

#[test]
fn a_slice_may_give_more_for_a_type_variable() {
    agrees_at("(⟦fun (n : (Int, ?)) -> ?⟧)(1, _)(2)", About::Inferred);
}

#[test]
fn a_slice_may_give_the_same_for_each_place_of_a_type_variable() {
    agrees_at("(⟦fun ((g, ?), a, c) -> g⟧)(_, 1, true)((?, ?))", About::Inferred);
}

#[test]
fn what_ties_two_components_together_is_not_spare() {
    agrees_at("type Seq(e) = Nil + More(e, Seq(e)) in ⟦More⟧", About::Inferred);
}

#[test]
fn what_declares_a_constructor_around_an_inferred_focus_is_not_spare() {
    agrees_at("type T = C + D(Option) in case [] | D((⟦None⟧ : Option(Int))) => 1 end", About::Inferred);
}

#[test]
fn parentheses_alone_settle_no_label_of_an_extension() {
    agrees_at("if ? then (⟦x=None⟧) ... ((1, 2), y=3) else (x=Some(1), (1, 2), y=3)", About::Inferred);
}

#[test]
fn forms_that_only_pass_a_result_on_settle_no_label_of_an_extension() {
    for item in ["1; true", "let n = 1 in true", "type T = Int in true", "case 1 | _ => true end"] {
        agrees_at(&format!("let a : (Bool, Int) = (_=⟦({item})⟧) ... (_=1) in a"), About::Inferred);
    }
}

#[test]
fn what_tells_two_constructors_apart_is_not_spare() {
    agrees_at("type S = +A(Int) in type T = +A(String) in let A(x) : S = A(1) in ⟦x⟧", About::Has);
}
