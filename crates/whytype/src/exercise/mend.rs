//! "Mend it": the student edits a program until it has no problem and its tests pass.
//!
//! The tests have to stay as they were set, and no type may be given up for `?`.

use super::subject::one_source;
use crate::messages::exercises as say;
use crate::model::{Error, Explanation, Feedback, Fix, Help, Outcome, Pause, Prompt, Span, Verdict};
use crate::program::Program;
use crate::syntax::ast::{Form, Pattern};
use crate::syntax::{Kind, NodeId, Sort, Tree};

/// The steps that a mended program may take, which is well under a second's work.
pub const MOST_STEPS: u32 = 5_000_000;

/// A program, with what checking and running it found.
pub struct Examined<'a> {
    pub program: &'a Program,
    /// The one to mend first.
    pub problem: Option<Explanation>,
    pub outcome: Outcome,
}

fn nodes(tree: &Tree) -> impl Iterator<Item = NodeId> {
    tree.descendants(tree.root())
}

fn tests(tree: &Tree) -> impl Iterator<Item = NodeId> {
    nodes(tree).filter(|&node| tree.kind(node) == Kind::Test)
}

/// The tokens at these positions, so that layout and comments make no difference.
fn words(tree: &Tree, positions: std::ops::Range<usize>) -> Vec<&str> {
    tree.tokens[positions].iter().map(|token| tree.source.slice(token.bytes)).collect()
}

/// The first of `nodes` that has no counterpart among `others`, each of which serves once.
fn unmatched<Key: PartialEq>(
    mut nodes: impl Iterator<Item = (NodeId, Key)>,
    others: impl Iterator<Item = (NodeId, Key)>,
) -> Option<NodeId> {
    let mut others: Vec<Key> = others.map(|(_, key)| key).collect();
    let mut take = |key: &Key| others.iter().position(|other| other == key).map(|at| others.swap_remove(at));
    nodes.find(|(_, key)| take(key).is_none()).map(|(node, _)| node)
}

fn worded_tests(tree: &Tree) -> impl Iterator<Item = (NodeId, Vec<&str>)> {
    tests(tree).map(|test| (test, words(tree, tree.token_range(test))))
}

/// Each `?` in a type, with the tokens before it, which tell one from another.
fn unknown_types(tree: &Tree) -> impl Iterator<Item = (NodeId, Vec<&str>)> {
    nodes(tree).filter(|&node| tree.kind(node) == Kind::Hole && tree.sort(node) == Sort::Type).map(|hole| {
        let position = tree.token_range(hole).start;
        (hole, words(tree, position.saturating_sub(2)..position))
    })
}

/// The variables that patterns bind, each with whether its type is `?`.
fn variables(program: &Program) -> impl Iterator<Item = (NodeId, bool)> {
    let tree = &program.tree;
    nodes(tree)
        .filter(|&node| matches!(tree.form(node), Form::Pattern(Pattern::Variable(_))))
        .map(|node| (node, program.facts(node).own.is_unknown()))
}

/// A variable that had a written type, and now has the type `?`.
fn stripped_variable(original: &Examined, edited: &Examined) -> Option<NodeId> {
    let (before, after) = (&original.program.tree, &edited.program.tree);
    let is_annotated = |node| {
        let mut patterns = before.ancestors(node).take_while(|&up| before.sort(up) == Sort::Pattern);
        patterns.any(|pattern| before.ascription(pattern).is_some())
    };
    let (vague, known): (Vec<_>, Vec<_>) = variables(original.program).partition(|it| it.1);
    let was_annotated = |name| known.iter().any(|&(node, _)| before.name(node) == name && is_annotated(node));
    let now =
        variables(edited.program).filter(|&(node, is_vague)| is_vague && was_annotated(after.name(node)));
    unmatched(
        now.map(|(node, _)| (node, after.name(node))),
        vague.iter().map(|&(node, _)| (node, before.name(node))),
    )
}

fn blaming(span: Span, message: impl Into<String>) -> Feedback {
    Feedback { culprit: Some(span), ..Feedback::saying(message) }
}

/// What the student has done that does not count as mending.
fn escape(original: &Examined, edited: &Examined) -> Option<Feedback> {
    let (before, program, after) = (&original.program.tree, edited.program, &edited.program.tree);
    if let Some(test) = unmatched(worded_tests(before), worded_tests(after)) {
        return Some(Feedback::saying(say::test_gone(before.text(test))));
    }
    if let Some(hole) = unmatched(unknown_types(after), unknown_types(before)) {
        return Some(blaming(program.span(hole), say::NEW_UNKNOWN));
    }
    let variable = stripped_variable(original, edited)?;
    Some(blaming(program.span(variable), say::type_given_up(after.name(variable))))
}

/// The first thing that is still wrong with a program.
fn fault(Examined { program, problem, outcome, .. }: &Examined) -> Option<Feedback> {
    let tree = &program.tree;
    if let Some(Explanation { diagnostic, sides, .. }) = problem {
        let [has, expected] =
            [0, 1].map(|side| sides.get(side).map_or(Vec::new(), |slice| slice.spans.clone()));
        return Some(Feedback { has, expected, ..blaming(diagnostic.span, &diagnostic.message) });
    }
    let is_gap = |&node: &NodeId| {
        matches!(tree.kind(node), Kind::Hole | Kind::Undefined) && tree.sort(node) != Sort::Type
    };
    if let Some(gap) = nodes(tree).find(is_gap) {
        return Some(blaming(program.span(gap), say::UNFILLED));
    }
    if let Some(cast) = outcome.casts.iter().find(|cast| cast.failed) {
        let (has, expected) = (cast.from.spans.clone(), cast.to.spans.clone());
        return Some(Feedback { has, expected, ..blaming(cast.span, say::cast_fails(&cast.message)) });
    }
    if outcome.pause != Pause::Finished {
        return Some(Feedback::saying(say::NO_END));
    }
    tests(tree).find_map(|test| {
        let span = program.span(test);
        let verdict = outcome.tests.iter().find(|ran| ran.span == span).map(|ran| ran.verdict);
        (verdict != Some(Verdict::Pass)).then(|| blaming(span, say::test_fails(tree.text(test), verdict)))
    })
}

pub fn prompt(original: &Examined) -> Result<Prompt, Error> {
    let tree = &original.program.tree;
    if tests(tree).next().is_none() {
        return Err(say::no_tests());
    }
    if tests(tree).any(|test| tree.errors.iter().any(|error| tree.bytes(test).contains(error.bytes))) {
        return Err(say::broken_test());
    }
    if fault(original).is_none() {
        return Err(say::nothing_to_mend());
    }
    Ok(Prompt { question: say::MEND.into(), ..Prompt::default() })
}

pub fn mark(original: &Examined, edited: &Examined) -> Feedback {
    // Text that does not parse may only seem to have lost a test or gained a hole.
    let parses = edited.problem.as_ref().is_none_or(|problem| problem.diagnostic.code != "syntax");
    let escape = parses.then(|| escape(original, edited)).flatten();
    escape
        .or_else(|| fault(edited))
        .unwrap_or_else(|| Feedback::right(say::mended(tests(&edited.program.tree).count())))
}

/// `fixes` are those of its problem, best first.
pub fn help(edited: &Examined, help: Help, fixes: impl FnOnce() -> Vec<Fix>) -> Feedback {
    let Some(fault) = fault(edited) else { return Feedback::saying(say::NOTHING_LEFT) };
    let [has, expected] = [&fault.has, &fault.expected].map(|spans| one_source(edited.program, spans));
    match help {
        Help::Nudge => Feedback::saying(say::MEND_NUDGE),
        Help::Source if has.is_empty() && expected.is_empty() => fault,
        Help::Source => Feedback { has, expected, ..Feedback::saying(say::TWO_SOURCES) },
        Help::Answer => match edited.problem.as_ref().and_then(|_| fixes().into_iter().next()) {
            Some(fix) => Feedback { message: say::a_fix(&fault.message, &fix.title), ..fault },
            None => fault,
        },
    }
}
